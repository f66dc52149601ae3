"""What the user's dictionary says of a sentence: typos of entries, and spellings that are not the preferred one."""

from collections.abc import Iterator

from assistant.extraction.kinds.variants import entry_spelled_like
from assistant.locale.message import msg
from assistant.model.finding import Finding
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.proofreading.sentence import NOMINAL, LinkedSentence
from assistant.proofreading.term_typos import Conversions, is_typo_of, why_typo_of_entry

_MOST_UNITS = 12


class EntryCheck:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._conversions = Conversions.of_entries(lexicon)

    def run(self, analysis: LinkedSentence) -> tuple[list[Finding], list[tuple[int, int]]]:
        """The findings, and the spans of text that are entries."""
        findings: list[Finding] = []
        covered: list[tuple[int, int]] = []
        keys = [fold(unit.surface) for unit in analysis.units] if self._lexicon else []
        first = 0
        while first < len(keys):
            matches = [*self._exact(analysis, keys, first), *self._near(analysis, keys, first)]
            end, finding = max(matches, key=lambda match: match[0], default=(first + 1, None))
            # An entry of one common word does not show that the word is meant wherever it stands.
            if matches and not finding and end - first > 1:
                covered.append((analysis.starts[first], analysis.starts[end]))
            findings += [finding] if finding else []
            first = end
        return findings, covered

    def _exact(self, analysis: LinkedSentence, keys: list[str], first: int) -> Iterator[tuple[int, Finding | None]]:
        key = ""
        for at in range(first, len(keys)):
            key += keys[at]
            if not self._lexicon.starts_an_entry(key):
                return
            if entry := self._lexicon.get(key):
                yield at + 1, self._variant(analysis, first, at + 1, entry)

    def _near(self, analysis: LinkedSentence, keys: list[str], first: int) -> Iterator[tuple[int, Finding | None]]:
        units, ends, joined = analysis.units, {}, ""
        if units[first].pos.major in ("助詞", "助動詞", "補助記号", "空白"):
            return
        for at in range(first, min(first + _MOST_UNITS, len(keys))):
            joined += keys[at]
            ends[len(joined)] = at + 1
        for length, key in self._conversions.starting(joined):
            if (end := ends.get(length)) and is_typo_of(analysis.written(first, end), key, self._lexicon):
                yield end, self._typo(analysis, first, end, self._lexicon.senses(key)[0])
        for end in ends.values():
            last = units[end - 1]
            if last.pos.major in NOMINAL:
                if entry := entry_spelled_like(analysis.written(first, end), self._lexicon):
                    yield end, self._variant(analysis, first, end, entry)
            elif last.pos.is_function_word or last.pos.sub in ("読点", "句点"):
                return

    def _variant(self, analysis: LinkedSentence, first: int, end: int, entry: Entry) -> Finding | None:
        written = analysis.written(first, end)
        if not entry.is_vouched_for or any(sense.term == written for sense in self._lexicon.senses(written)):
            return None
        if _is_a_verb(analysis, end):
            return None
        reason = msg("your dictionary prefers the spelling {term}", term=entry.term)
        confidence = 0.99 if fold(written) in entry.keys else 0.9
        start, stop = analysis.starts[first], analysis.starts[end]
        return Finding("variant", analysis.sentence, start, stop, (entry.term,), reason, confidence)

    def _typo(self, analysis: LinkedSentence, first: int, end: int, entry: Entry) -> Finding:
        reason = why_typo_of_entry(analysis.written(first, end), entry.term)
        start, stop = analysis.starts[first], analysis.starts[end]
        return Finding("homophone", analysis.sentence, start, stop, (entry.term,), reason, 0.95)


def _is_a_verb(analysis: LinkedSentence, end: int) -> bool:
    """The 受け付け of 受け付ける is a verb, whatever spelling the noun should have."""
    last = analysis.units[end - 1]
    following = analysis.units[end] if end < len(analysis.units) else None
    return last.pos.is_verb and following is not None and following.pos.sub != "格助詞" and not following.pos.is_noun
