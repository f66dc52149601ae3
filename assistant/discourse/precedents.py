"""People's answers, applied to like cases."""

from collections.abc import Iterable, KeysView
from typing import NamedTuple

from assistant.model.parses.discourse import Candidates, Outline, Pattern, Source

PLAUSIBLE = 0.1


class Precedent(NamedTuple):
    pattern: Pattern
    rejected: frozenset[str]
    """The head words that the analysis had chosen, where the person corrected it."""
    source: Source


class Precedents:
    def __init__(self, oldest_first: Iterable[Precedent] = ()) -> None:
        self._by_phrase: dict[tuple[str, str], list[Precedent]] = {}
        for precedent in oldest_first:
            self._by_phrase.setdefault(precedent.pattern[:2], []).insert(0, precedent)

    @property
    def phrases(self) -> KeysView[tuple[str, str]]:
        """Each dependent word and relation that has been answered for."""
        return self._by_phrase.keys()

    def like(self, outline: Outline, word: int, candidates: Candidates) -> tuple[int, Precedent] | None:
        """The head that the latest fitting answer gives this word. The parser's own choice is the first candidate.

        An answer fits where its head is a plausible one here too, or is possible at all and the parser has made the
        very choice that the person corrected. So 画面に → 表示する leaves 画面にある文字を表示する alone.
        """
        words = outline.words
        for precedent in self._by_phrase.get((words[word], outline.relations[word]), ()):
            overruled = words[candidates[0][0]] in precedent.rejected
            for head, chance in candidates:
                if words[head] == precedent.pattern[2] and (overruled or chance >= PLAUSIBLE):
                    return head, precedent
        return None
