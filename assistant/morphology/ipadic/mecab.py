"""How MeCab and Lindera cut a text with IPADIC and a user dictionary."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from assistant.morphology.ipadic.dictionary import IpadicWord, character_class, known_words, unknown_words
from assistant.morphology.ipadic.lattice import SENTENCE_END, Column, PrefixTable

_LONGEST_GROUP = 25


class Mecab:
    """A row is one more word of the lattice, and is never split."""

    def __init__(self) -> None:
        self.user: PrefixTable[IpadicWord] = PrefixTable()

    def spans(self, text: str) -> list[tuple[int, int]]:
        """The tokens, in order. Spaces are none."""
        text = text.rstrip(" \t\n\v")
        columns: defaultdict[int, Column] = defaultdict(Column, {0: Column.after()})
        for start in range(len(text)):
            if start in columns:
                for end, words in self._words_at(text, _past_spaces(text, start)):
                    columns[start].extend(start, words, columns[end])
        totals = columns[len(text)].joined(SENTENCE_END)
        found, end, index = [], len(text), totals.index(min(totals))
        while end:
            start, _, index = columns[end].arcs[index]
            found.append((_past_spaces(text, start), end))
            end = start
        return found[::-1]

    def _listed(self, text: str, start: int) -> list[tuple[int, Sequence[IpadicWord]]]:
        return [*known_words().matches(text, start), *((end, (row,)) for end, row in self.user.matches(text, start))]

    def _words_at(self, text: str, start: int) -> Iterator[tuple[int, Sequence[IpadicWord]]]:
        words = self._listed(text, start)
        yield from words
        kind = character_class(text[start])
        if words and not kind.always:
            return
        run = _run_end(text, start)
        ends = set(range(start + 1, min(run, start + kind.length) + 1))
        if kind.groups and run - start <= _LONGEST_GROUP:
            ends.add(run)
        for end in sorted(ends) or ([] if words else [start + 1]):
            yield end, unknown_words(kind.name)


class Lindera(Mecab):
    """In its normal mode. It makes one unknown word of a run, from the run's start only."""

    _unknown_end = 0

    def spans(self, text: str) -> list[tuple[int, int]]:
        self._unknown_end = 0
        return super().spans(text)

    def _words_at(self, text: str, start: int) -> Iterator[tuple[int, Sequence[IpadicWord]]]:
        words = self._listed(text, start)
        yield from words
        kind = character_class(text[start])
        if start >= self._unknown_end and (kind.always or not words):
            self._unknown_end = _run_end(text, start, len(text)) if kind.groups else start + 1
            yield self._unknown_end, unknown_words(kind.name)


def _run_end(text: str, start: int, longest: int = _LONGEST_GROUP + 1) -> int:
    end, limit = start + 1, min(len(text), start + longest)
    while end < limit and character_class(text[end]).kinds & character_class(text[end - 1]).kinds:
        end += 1
    return end


def _past_spaces(text: str, start: int) -> int:
    while start < len(text) - 1 and character_class(text[start]).name == "SPACE":
        start += 1
    return start
