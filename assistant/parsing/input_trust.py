"""How far to trust another parser's attachments. A good parser is right more often than the discourse method is."""

from collections.abc import Sequence

from assistant.discourse.adpositions import AdpositionAttacher, Attachment
from assistant.discourse.context import CERTAIN
from assistant.discourse.universal import OpenTree
from assistant.model.parses.treebank import UNATTACHED

Attachments = dict[int, Attachment]

_ABSOLUTE = 1000.0
# Fewer phrases than this that the text sends past their nearest head say nothing about the parser.
_TELLING = 8
# To overrule a parser takes more of them than to leave it alone.
_DAMNING = 20
# A parser that attaches to the nearest head agrees with none of those, and a good one with most.
_GOOD = 0.5


def attachments(
    attacher: AdpositionAttacher, trees: Sequence[OpenTree], heads: Sequence[Sequence[int]], trust: float | None
) -> list[Attachments]:
    """For each sentence. A head that the input leaves blank is always decided.

    Without `trust`, a good parser's heads all stay, a poor one's count for nothing, and where the text is too short to
    tell, a head moves only for a certain use of the same two words.
    """
    proposed = [attacher.attach(at, given, trust or 0) for at, given in enumerate(heads)]
    agreements = [agrees for row in zip(trees, heads, proposed, strict=True) for agrees in _agreements(*row)]
    is_good = len(agreements) >= _TELLING and sum(agreements) >= _GOOD * len(agreements)
    if trust is not None or (len(agreements) >= _DAMNING and not is_good):
        return proposed
    return [
        sentence if not is_good and _is_attested(sentence, given) else _only_blanks(attacher, at, given)
        for at, (sentence, given) in enumerate(zip(proposed, heads, strict=True))
    ]


def _agreements(tree: OpenTree, given: Sequence[int], proposed: Attachments) -> list[bool]:
    """For each phrase that the text sends past its nearest head, whether the input has it there too."""
    return [
        given[word] == found.head
        for word, found in proposed.items()
        if found.evidence and given[word] != UNATTACHED and found.head != tree.sites[word][0][0]
    ]


def _is_attested(proposed: Attachments, given: Sequence[int]) -> bool:
    """A move without evidence follows from another one."""
    reasons = [found.evidence for word, found in proposed.items() if given[word] not in (found.head, UNATTACHED)]
    return all(each.basis in ("pattern", "synonym") and each.preference >= CERTAIN for each in reasons if each)


def _only_blanks(attacher: AdpositionAttacher, position: int, given: Sequence[int]) -> Attachments:
    decided = attacher.attach(position, given, _ABSOLUTE)
    return decided if any(given[word] == UNATTACHED for word in decided) else {}
