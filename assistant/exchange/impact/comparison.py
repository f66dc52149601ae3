"""How a user dictionary changes the words of a text."""

from collections.abc import Iterator, Sequence

from assistant.exchange.impact.effects import ChangeKind, EntryEffect, Example
from assistant.model.document import Document
from assistant.model.records.entry import Entry
from assistant.model.sentences import split_sentences
from assistant.morphology.user_dictionary import EngineToken, PlainSudachi, index_form

_EXAMPLES = 3


class Comparison:
    """Cuts each sentence with Sudachi alone and with the compiled entries, and tallies the difference by entry."""

    def __init__(self, entries: Sequence[Entry], with_entries: PlainSudachi) -> None:
        self._before, self._after = PlainSudachi(), with_entries
        self.effects = {entry.term: EntryEffect(entry.term) for entry in entries}
        self.sentences = self.changed_sentences = 0
        self._terms = {form: entry.term for entry in entries for form in entry.spellings}
        self._terms |= {entry.term: entry.term for entry in entries}
        self._terms = {index_form(form): term for form, term in self._terms.items()} | self._terms
        self._lengths: dict[str, set[int]] = {}
        for form in self._terms:
            self._lengths.setdefault(form[:2], set()).add(len(form))

    def add(self, document: Document) -> None:
        for sentence in split_sentences(document.text):
            text = sentence.text
            after = self._after.tokens(text)
            before = self._before.tokens(text) if any(token.is_users for token in after) else after
            self.sentences += 1
            self.changed_sentences += _bounds(before) != _bounds(after)
            for kind, term, start, end in (*self._matches(before, after), *self._misses(text, before, after)):
                effect = self.effects[term]
                effect.counts[kind] += 1
                if sum(example.kind == kind for example in effect.examples) < _EXAMPLES:
                    span = document.span_as_read(sentence.start + start, sentence.start + end)
                    example = Example(kind, document.id, *span, *_words_around(text, before, after, start, end))
                    if all((seen.before, seen.after) != (example.before, example.after) for seen in effect.examples):
                        effect.examples.append(example)

    def _matches(
        self, before: Sequence[EngineToken], after: Sequence[EngineToken]
    ) -> Iterator[tuple[ChangeKind, str, int, int]]:
        for token in after:
            if not token.is_users or token.normalized not in self.effects:
                continue
            self.effects[token.normalized].matches += 1
            if not any((old.start, old.end) == (token.start, token.end) for old in before):
                kind: ChangeKind = "breaks" if _cuts_a_word(before, token.start, token.end) else "changes"
                yield kind, token.normalized, token.start, token.end

    def _misses(
        self, text: str, before: Sequence[EngineToken], after: Sequence[EngineToken]
    ) -> Iterator[tuple[ChangeKind, str, int, int]]:
        """Where an entry's spelling stands in the text but is not the entry's token."""
        for start, end in self._spelled(text):
            term = self._terms[text[start:end]]
            around = next((token for token in after if token.start <= start and end <= token.end), None)
            if around and around.is_users:
                continue
            if around and (around.start, around.end) == (start, end):
                # The system dictionary's word of the same spelling has won, and cuts the text the same way.
                self.effects[term].matches += 1
            else:
                yield "inside" if _cuts_a_word(before, start, end) else "loses", term, start, end

    def _spelled(self, text: str) -> Iterator[tuple[int, int]]:
        for start in range(len(text)):
            for opening in {text[start], text[start : start + 2]}:
                for length in self._lengths.get(opening, ()):
                    if start + length <= len(text) and text[start : start + length] in self._terms:
                        yield start, start + length


def _bounds(tokens: Sequence[EngineToken]) -> set[int]:
    return {0, *(token.end for token in tokens)}


def _cuts_a_word(tokens: Sequence[EngineToken], start: int, end: int) -> bool:
    """Cutting a run of letters that no dictionary knows breaks nothing."""
    return any(not token.is_oov and token.start < cut < token.end for token in tokens for cut in (start, end))


def _words_around(
    text: str, before: Sequence[EngineToken], after: Sequence[EngineToken], start: int, end: int
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The words of both analyses around a span, from where they agree to where they agree again."""
    shared = _bounds(before) & _bounds(after)
    first = max(bound for bound in shared if bound <= start)
    last = min((bound for bound in shared if bound >= end), default=len(text))
    old, new = (tuple(text[t.start : t.end] for t in tokens if first <= t.start < last) for tokens in (before, after))
    return old, new
