"""Checking sentences. Each kind of repair is taken as made, so that the next check reads a sound sentence."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from assistant.locale.message import msg
from assistant.model.collection import Collection
from assistant.model.document import Sentence
from assistant.model.finding import Finding
from assistant.model.progress import Progress, no_progress
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.entries import EntryCheck
from assistant.proofreading.homophones.check import HomophoneCheck
from assistant.proofreading.homophones.usage import TextUsage
from assistant.proofreading.ocr.lookalikes import LookalikeCheck
from assistant.proofreading.particles.cases import Cases
from assistant.proofreading.particles.missing import missing_particles
from assistant.proofreading.particles.surplus import surplus_particles
from assistant.proofreading.sentence import LinkedSentence

_READING = msg("Learning the text's usage")
_CHECKING = msg("Checking")
_BATCH = 400
_SEARCHED_SITES = 2000


def check_sentences(
    sentences: Sequence[Sentence],
    lexicon: Lexicon,
    scanned: Collection | None = None,
    *,
    ocr: bool = False,
    progress: Progress = no_progress,
) -> Iterator[list[Finding]]:
    """The findings of each sentence in turn. They never overlap."""
    analyses: list[LinkedSentence] = []

    def analysed() -> Iterator[LinkedSentence]:
        for done, sentence in enumerate(sentences):
            if done % _BATCH == 0:
                progress(_READING, done, len(sentences))
            analyses.append(LinkedSentence(sentence))
            yield analyses[-1]

    usage = TextUsage(analysed())
    lookalikes, entries, cases = LookalikeCheck(lexicon, usage), EntryCheck(lexicon), Cases(lexicon, usage)
    homophones = HomophoneCheck(lexicon, usage, scanned)
    for done in range(0, len(analyses), _BATCH):
        progress(_CHECKING, done, len(analyses))
        batch = [_Recovery(analysis) for analysis in analyses[done : done + _BATCH]]
        for recovery in batch:
            if ocr:
                recovery.take(lookalikes.run(recovery.analysis))
            recovery.take(surplus_particles(recovery.analysis, cases))
            recovery.take_entries(entries)
            recovery.take(missing_particles(recovery.analysis, cases))
        searches = _SEARCHED_SITES * len(batch) // len(analyses) + 1
        found = homophones.run([(recovery.analysis, recovery.settled()) for recovery in batch], searches)
        for recovery, analysis in zip(batch, analyses[done : done + _BATCH], strict=True):
            recovery.note(found.get(recovery.analysis, ()))
            analysis.forget_links()
            yield recovery.findings


class _Recovery:
    """One sentence on its way through the checks."""

    def __init__(self, analysis: LinkedSentence) -> None:
        self.analysis = analysis
        self.findings: list[Finding] = []
        self._origins: list[int | None] = list(range(len(analysis.text)))
        """Where each character of the repaired text stood. None if it is a repair."""
        self._in_entries: set[int | None] = set()

    def take(self, findings: Iterable[Finding]) -> None:
        text = self.analysis.text
        for finding in sorted(self.note(findings), key=lambda finding: -finding.start):
            text = text[: finding.start] + finding.suggestions[0] + text[finding.end :]
            self._origins[finding.start : finding.end] = [None] * len(finding.suggestions[0])
        if text != self.analysis.text:
            self.analysis = LinkedSentence(self.analysis.sentence, text)

    def take_entries(self, entries: EntryCheck) -> None:
        findings, spans = entries.run(self.analysis)
        for start, end in spans:
            self._in_entries.update(self._origins[start:end])
        self.take(findings)

    def settled(self) -> set[int]:
        """The positions of the units that an entry or a repair accounts for."""
        if not self._in_entries and not self.findings:
            return set()
        origins = (self._origins[start] for start in self.analysis.starts[:-1])
        return {at for at, origin in enumerate(origins) if origin is None or origin in self._in_entries}

    def note(self, findings: Iterable[Finding]) -> list[Finding]:
        """Keep those that touch no other, the surest first. They come back as given."""
        kept = []
        for finding in sorted(findings, key=lambda finding: -finding.confidence):
            placed = self._in_original(finding)
            if placed and not any(placed.overlaps(other) for other in self.findings):
                self.findings.append(placed)
                kept.append(finding)
        self.findings.sort(key=lambda finding: (finding.start, finding.end))
        return kept

    def _in_original(self, finding: Finding) -> Finding | None:
        origins = self._origins[finding.start : finding.end]
        if not origins:
            before, after = self._origins[finding.start - 1 : finding.start + 1]
            at = after if before is None else before + 1
            inside_an_entry = {before, after} <= self._in_entries
            return None if at is None or inside_an_entry else replace(finding, start=at, end=at)
        first, last = origins[0], origins[-1]
        if first is None or last is None or None in origins:
            return None
        return replace(finding, start=first, end=last + 1)
