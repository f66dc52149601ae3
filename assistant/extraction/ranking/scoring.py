"""How much a term deserves an entry, and whether it is worth a person's time at all."""

import numpy as np

from assistant.extraction.batch_counts import Array
from assistant.extraction.ranking.termhood import weighted
from assistant.knowledge.termhood import ranking_weights

# A term that is met once, in no title, is listed only while the list is shorter than this.
_ROOM_FOR_RARE = 1000
# The weights are fitted to predict keywords, so they cannot say what it is worth that a file names one.
_NAMED_AS_KEYWORD = 3.0


def use_features(terms: Array) -> dict[str, Array]:
    """How each term of `tally.COUNTS` is used in the collection."""
    # Copies of one passage add to the count and to the documents alike, and must not add to the uses.
    passages, free = terms["passages"], terms["free"]
    return {
        "uses": np.log(terms["count"] * passages / terms["documents"].clip(min=passages)),
        "passages": np.log(passages),
        "free": np.log1p(free),
        "never free": free == 0,
        "in titles": np.log1p(terms["title"]),
        "free in titles": np.log1p(terms["free_title"]),
        "repeated": np.log1p(terms["repeated"]),
        "quoted or glossed": np.log1p(terms["marked"]),
        "as predicate": terms["predicate"] / passages,
        "as head": terms["head"] / passages,
    }


def scores(terms: Array, termhood: Array) -> Array:
    """The log odds that an author would choose the term as a keyword."""
    named = terms["keyword"]
    form = np.where(named > 0, termhood.clip(min=0) + _NAMED_AS_KEYWORD * np.log1p(named), termhood)
    value: Array = weighted(use_features(terms)) + form + ranking_weights()["constant"]
    return value


def worth_asking(terms: Array, termhood: Array, kinds: Array) -> Array:
    """For terms in ranked order. One with a negative termhood belongs to the tail however often it occurs."""
    plausible = (terms["free"] > 0) & (termhood >= 0)
    attested = (terms["free"] > 1) | (terms["free_title"] > 0) & (terms["repeated"] > 0) | (kinds == 1)
    chosen: Array = (terms["keyword"] > 0) | plausible & (attested | (np.cumsum(plausible) <= _ROOM_FOR_RARE))
    return chosen


def shown_score(value: Array, listed: Array) -> Array:
    """In the same order, but above 1 for listed terms and from 0 to 1 for the tail, which follows them."""
    shown: Array = np.where(listed, 1 + np.logaddexp(0, value), 1 / (1 + np.exp(-value)))
    return shown
