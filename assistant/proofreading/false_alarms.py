"""Text that looks odd to the counts, but that something else shows to be right."""

import re
from collections.abc import Iterator

from assistant.knowledge.established import usage_of
from assistant.model.finding import Finding
from assistant.morphology.words import is_system_word, lookup
from assistant.proofreading.addresses import is_in_an_address
from assistant.proofreading.ngrams.words import is_counted
from assistant.proofreading.sentence import LinkedSentence

_SPLIT_WORD = re.compile("[一-鿿][ \u3000][一-鿿]")
_FAR_COMMONER = 15


def is_a_false_alarm(finding: Finding) -> bool:
    """What the user's own dictionary asks for is one only in an address."""
    text, (start, end) = finding.sentence.text, finding.changed
    if is_in_an_address(text, start, end):
        return True
    # A space that the layout has left in a word: 曲 率.
    is_guessed = finding.kind == "particle" or (finding.kind == "homophone" and len(finding.found) == 1)
    return is_guessed and bool(_SPLIT_WORD.search(text, max(0, start - 3), end + 3))


def is_in_a_known_compound(analysis: LinkedSentence, first: int, end: int, rival: str) -> bool:
    """Whether these units make a word or an established term with their neighbours, as the 電機 of 電機子 does."""
    for before, after in _neighbours(analysis, first, end):
        written, meant = before + analysis.written(first, end) + after, before + rival + after
        is_a_word = any(word.normalized != meant and not word.pos.is_proper_noun for word in lookup(written))
        if is_system_word(meant) and not is_a_word:
            continue
        # The public text has typos too, but far fewer than it has of what was meant.
        if _FAR_COMMONER * max(usage_of(written).documents, is_a_word) > usage_of(meant).documents:
            return True
    return False


def _neighbours(analysis: LinkedSentence, first: int, end: int) -> Iterator[tuple[str, str]]:
    units = analysis.units
    for left, right in ((1, 0), (0, 1), (1, 1), (2, 0), (0, 2)):
        around = [*units[max(0, first - left) : first], *units[end : end + right]]
        if len(around) == left + right and all(is_counted(unit) and unit.pos.is_nominal for unit in around):
            yield analysis.written(first - left, first), analysis.written(end, end + right)
