"""Offering a term that sounds the same as another spelling."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.extraction.kinds.possible_variants import PossibleVariant, possible_variants
from assistant.locale.message import msg
from assistant.meaning.evidence import TermInContext
from assistant.model.hypothesis import Hypothesis
from assistant.model.records.proposal import Offer

# Such a pair is about as often two terms, or a term and a typo, as two spellings.
_MAYBE = 0.4


def with_possible_variants(question: TermInContext, hypotheses: Sequence[Hypothesis]) -> list[Hypothesis]:
    """The offer holds whichever meaning is right."""
    offers = [_offer(each) for each in possible_variants(question.term, question.collection, question.lexicon)]
    return [replace(each, offers=(*each.offers, *offers)) if offers else each for each in hypotheses]


def _offer(variant: PossibleVariant) -> Offer:
    if variant.sentence is None:
        reason = msg("Your entry {form} sounds the same, and may be another spelling", form=variant.text)
    else:
        reason = msg("The text also has {form}, which sounds the same and may be another spelling", form=variant.text)
    return Offer("spellings", variant.text, "text", _MAYBE, reason)
