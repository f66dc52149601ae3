"""Checking sentences. Each kind of repair is taken as made, so that the next check reads a sound sentence."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace

from assistant.locale.message import msg
from assistant.model.collection import Collection
from assistant.model.document import Sentence
from assistant.model.finding import Finding
from assistant.model.progress import Progress, no_progress
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.entries import EntryCheck
from assistant.proofreading.false_alarms import is_a_false_alarm
from assistant.proofreading.homophones.check import HomophoneCheck
from assistant.proofreading.keystrokes.check import KeystrokeCheck
from assistant.proofreading.ngrams.usage import TextUsage
from assistant.proofreading.ocr.lookalikes import LookalikeCheck
from assistant.proofreading.particles.cases import Cases
from assistant.proofreading.particles.missing import missing_particles
from assistant.proofreading.particles.surplus import surplus_particles
from assistant.proofreading.sentence import LinkedSentence

_READING = msg("Learning the text's usage")
_CHECKING = msg("Checking")
_BATCH = 2000
_SENTENCES_A_STEP = 400
_HABITUAL = 4
_SAME_PLACE = 1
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
    spans = list(_batches(sentences))
    with closing(KeystrokeCheck(sentences, spans)) as keystrokes:
        analyses = list(_analysed(sentences, progress))
        usage = TextUsage(analyses)
        lookalikes, entries, cases = LookalikeCheck(lexicon, usage), EntryCheck(lexicon), Cases(lexicon, usage)
        homophones = HomophoneCheck(lexicon, usage, scanned)
        for first, end in spans:
            progress(_CHECKING, first, len(analyses))
            batch = [_Recovery(analysis) for analysis in analyses[first:end]]
            for recovery in batch:
                if ocr:
                    recovery.take(lookalikes.run(recovery.analysis))
                recovery.take(surplus_particles(recovery.analysis, cases))
                recovery.take_entries(entries)
                recovery.take(missing_particles(recovery.analysis, cases))
            searches = _SEARCHED_SITES * len(batch) // len(analyses) + 1
            found = homophones.run([(recovery.analysis, recovery.settled()) for recovery in batch], searches)
            for recovery, analysis, typed in zip(batch, analyses[first:end], keystrokes.run((first, end)), strict=True):
                recovery.note(found.get(recovery.analysis, ()))
                recovery.prefer(finding for finding in typed if not _is_vouched_for(finding, lexicon, scanned))
                analysis.forget_links()
                yield [f for f in recovery.findings if not is_a_false_alarm(f)]


def _batches(sentences: Sequence[Sentence]) -> Iterator[tuple[int, int]]:
    """Each ends with a document, unless that is a long one."""
    first = 0
    for end in range(1, len(sentences) + 1):
        is_last = end == len(sentences)
        if is_last or end - first >= _BATCH * (1 + (sentences[end].doc == sentences[end - 1].doc)):
            yield first, end
            first = end


def _analysed(sentences: Sequence[Sentence], progress: Progress) -> Iterator[LinkedSentence]:
    for done, sentence in enumerate(sentences):
        if done % _SENTENCES_A_STEP == 0:
            progress(_READING, done, len(sentences))
        yield LinkedSentence(sentence)


def _is_vouched_for(finding: Finding, lexicon: Lexicon, scanned: Collection | None) -> bool:
    """Whether the odd spelling is an entry, or the habit of the user's collection."""
    written = finding.pair[0]
    return lexicon.get(written) is not None or bool(scanned and scanned.document_count(written) >= _HABITUAL)


class _Recovery:
    """One sentence on its way through the checks."""

    def __init__(self, analysis: LinkedSentence) -> None:
        self.analysis = analysis
        self.findings: list[Finding] = []
        self._origins: list[int | None] = list(range(len(analysis.text)))
        """Where each character of the repaired text stood. None if it is a repair."""
        self._in_entries: set[int | None] = set()
        self._by_entries: list[Finding] = []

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
        earlier = list(self.findings)
        self.take(findings)
        self._by_entries = [finding for finding in self.findings if finding not in earlier]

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

    def prefer(self, typing_errors: Iterable[Finding]) -> None:
        """They count in the sentence as written. A stray kana misleads the other checks, so it displaces their finding."""
        for typed in typing_errors:
            start, end = typed.changed
            near = [
                f for f in self.findings if f.start - _SAME_PLACE <= typed.end and typed.start - _SAME_PLACE <= f.end
            ]
            is_in_an_entry = {start - (start == end), end - (start < end)} <= self._in_entries
            if not is_in_an_entry and not any(self._stands(finding, typed) for finding in near):
                kept = (finding for finding in self.findings if finding not in near)
                self.findings = sorted([*kept, typed], key=lambda finding: (finding.start, finding.end))

    def _stands(self, finding: Finding, typed: Finding) -> bool:
        meant = typed.before + typed.suggestions[0] + typed.after
        agrees = any(finding.before + suggestion + finding.after == meant for suggestion in finding.suggestions)
        is_one_repetition = (finding.mistake, typed.mistake) == ("surplus", "doubled")
        is_surer = finding.kind == "homophone" and finding.confidence > typed.confidence
        return agrees or is_one_repetition or is_surer or finding.kind == "lookalike" or finding in self._by_entries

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
