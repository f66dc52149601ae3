"""Offering a term that sounds the same as another spelling."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.extraction.kinds.possible_variants import PossibleVariant, possible_variants
from assistant.locale.message import msg
from assistant.meaning.evidence import TermInContext
from assistant.model.hypothesis import Hypothesis
from assistant.model.records.proposal import Offer
from assistant.proofreading.term_typos import commoner_term

# Such a pair is about as often two terms, or a term and a typo, as two spellings.
_MAYBE = 0.4


def with_possible_variants(question: TermInContext, hypotheses: Sequence[Hypothesis]) -> list[Hypothesis]:
    """The offer holds whichever meaning is right."""
    variants = possible_variants(question.term, question.collection, question.lexicon)
    offers = [_offer(each) for each in variants if not _is_typo(each, question)]
    return [replace(each, offers=(*each.offers, *offers)) if offers else each for each in hypotheses]


def _is_typo(variant: PossibleVariant, question: TermInContext) -> bool:
    """A stray wrong conversion of a common term gets a card of its own that says so, and is no spelling to keep."""
    commoner = commoner_term(variant.text, question.collection) if variant.sentence else None
    return commoner is not None and commoner[0] == question.term


def _offer(variant: PossibleVariant) -> Offer:
    if variant.sentence is None:
        reason = msg("Your entry {form} sounds the same, and may be another spelling", form=variant.text)
    else:
        reason = msg("The text also has {form}, which sounds the same and may be another spelling", form=variant.text)
    return Offer("spellings", variant.text, "text", _MAYBE, reason)
