"""Checking text, and what a person decides about the findings."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from assistant.extraction.entry_keys import recall_spelling_keys
from assistant.model.document import Document
from assistant.model.finding import Finding
from assistant.model.progress import Progress, no_progress
from assistant.model.sentences import split_sentences
from assistant.morphology.answered_bounds import SEGMENTATION, AnsweredBounds, bound_rows
from assistant.proofreading.positions import LineIndex
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore

DECISION = "finding"
"""The kind of decision, keyed by a finding's id. Its `replacement` is None when the finding was dismissed,
and its `pair` of words is then dismissed wherever else it stands."""


class Corrections:
    """Findings come back in text order with their `status`. Dismissed ones are left out unless asked for."""

    def __init__(self, dictionary: DictionaryStore, collection: CollectionStore, session: int | None = None) -> None:
        self._dictionary = dictionary
        self._collection = collection
        self._session = session

    def check(
        self,
        documents: Iterable[Document],
        *,
        ocr: bool = False,
        dismissed: bool = False,
        progress: Progress = no_progress,
    ) -> list[Finding]:
        findings = self.refreshed(list(self.undecided(documents, ocr, progress)))
        return [finding for finding in findings if dismissed or finding.status != "dismissed"]

    def undecided(self, documents: Iterable[Document], ocr: bool, progress: Progress) -> Iterator[Finding]:
        """Each finding as soon as it is made, before `refreshed` gives it its status."""
        from assistant.proofreading.checker import check_sentences

        pairs = [(d, sentence) for d in documents for sentence in split_sentences(d.text, d.id)]
        sentences = [sentence for _, sentence in pairs]
        lexicon, collection = self._dictionary.lexicon(), self._collection
        recall_spelling_keys(collection, lexicon)
        # Files that are being checked already speak for themselves.
        scanned = collection if collection.sources().keys() - {document.source for document, _ in pairs} else None
        found = check_sentences(sentences, lexicon, scanned, ocr=ocr, progress=progress)
        placer, bounds = _Placer(), AnsweredBounds(bound_rows(self._dictionary.decisions(SEGMENTATION)))
        return (
            placer.place(finding, document)
            for (document, sentence), some in zip(pairs, found, strict=True)
            for finding in some
            # Word bounds say nothing of which spelling the dictionary prefers.
            if finding.kind == "variant" or not bounds.vouches_for(sentence.text, *finding.changed)
        )

    def check_text(self, text: str, *, ocr: bool = False) -> list[Finding]:
        """One short text, such as a request. `span` counts in that text; `corrected_text` applies findings to it."""
        return self.check([Document("", text)], ocr=ocr)

    def refreshed(self, findings: Iterable[Finding]) -> list[Finding]:
        """The findings with what has been decided by now, as after an undo."""
        decisions = self._dictionary.decisions(DECISION)
        pairs = {tuple(value.get("pair", ())) for value in decisions.values() if value["replacement"] is None}
        return [
            _decided(finding, decisions[finding.id]["replacement"])
            if finding.id in decisions
            else replace(finding, status="dismissed" if finding.pair in pairs else "open", chosen=None)
            for finding in findings
        ]

    def accept(self, finding: Finding, choice: int | str = 0) -> Finding:
        """Takes the index of a suggestion, or a replacement that the person typed."""
        replacement = choice if isinstance(choice, str) else finding.suggestions[choice]
        return self.decide([(finding, replacement)])[0]

    def dismiss(self, finding: Finding) -> Finding:
        return self.decide([(finding, None)])[0]

    def decide(self, choices: Sequence[tuple[Finding, str | None]]) -> list[Finding]:
        """Several findings as one answer, each with its replacement, or None to dismiss it."""
        if not choices:
            return []
        action = "dismiss" if all(replacement is None for _, replacement in choices) else "correct"
        subject = ", ".join(_subject(*choice) for choice in choices[:3]) + (", …" if len(choices) > 3 else "")
        with self._dictionary.answering(action, subject, why=choices[0][0].reason.en, session=self._session) as draft:
            for finding, replacement in choices:
                value = {"found": finding.found, "replacement": replacement, "pair": list(finding.pair)}
                draft.decide(DECISION, finding.id, value)
        return [_decided(*choice) for choice in choices]


def corrected_text(text: str, findings: Iterable[Finding]) -> str:
    """The text of `check_text` with each accepted replacement, or else the first suggestion."""
    for finding in sorted(findings, key=lambda finding: finding.span, reverse=True):
        if finding.status != "dismissed":
            replacement = finding.suggestions[0] if finding.chosen is None else finding.chosen
            text = text[: finding.span[0]] + replacement + text[finding.span[1] :]
    return text


def _decided(finding: Finding, replacement: str | None) -> Finding:
    return replace(finding, status="dismissed" if replacement is None else "accepted", chosen=replacement)


def _subject(finding: Finding, replacement: str | None) -> str:
    return finding.pair[0] if replacement is None else " → ".join(finding.shown_with(replacement))


class _Placer:
    """Gives findings their place in the document as read. They come document by document."""

    def __init__(self) -> None:
        self._document: Document | None = None
        self._lines = LineIndex("")

    def place(self, finding: Finding, document: Document) -> Finding:
        if document is not self._document:
            self._document = document
            self._lines = LineIndex(document.as_read)
        start, end = finding.sentence.start + finding.start, finding.sentence.start + finding.end
        span = document.span_as_read(start, end)
        if start == end:
            # What is missing belongs to the word before it, even where a wrapped line ends there.
            span = (document.span_as_read(start - 1, start)[1],) * 2
        line, column = self._lines.at(span[0])
        return replace(finding, span=span, line=line, column=column, source=document.source)
