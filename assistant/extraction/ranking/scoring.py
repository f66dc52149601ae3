"""How much a term deserves an entry, and whether it is worth a person's time at all."""

import numpy as np

from assistant.extraction.batch_counts import Array
from assistant.extraction.ranking.termhood import NO_TERM

# A term that is met once, in no title, is listed only while the list is shorter than this.
_ROOM_FOR_RARE = 1000


def scores(terms: Array, termhood: Array) -> Array:
    """From `tally.COUNTS` and what the words alone say."""
    free, nested = terms["free"], terms["passages"] - terms["free"]
    titles = terms["free_title"] + 0.5 * (terms["title"] - terms["free_title"])
    value: Array = (
        np.log(free + 0.3 * nested)
        + np.log1p(titles)
        + np.log1p(terms["repeated"])
        + 0.5 * np.log1p(terms["marked"])
        + 2 * np.log1p(terms["keyword"])
        - 0.8 * np.log1p(terms["passages"])
        - 1.5 * terms["predicate"] / terms["passages"]
        - 1.0 * (free == 0)
        # A stock phrase piles up evidence too, so doubtful words weigh more as the evidence grows.
        + np.where(terms["keyword"] > 0, 0, termhood) * (1 + 0.2 * np.log(terms["passages"]))
    )
    return value


def worth_asking(terms: Array, termhood: Array, kinds: Array) -> Array:
    """For terms in ranked order."""
    plausible = (terms["free"] > 0) & (termhood > NO_TERM)
    attested = (terms["free"] > 1) | (terms["free_title"] > 0) & (terms["repeated"] > 0) | (kinds == 1)
    chosen: Array = (terms["keyword"] > 0) | plausible & (attested | (np.cumsum(plausible) <= _ROOM_FOR_RARE))
    return chosen


def shown_score(value: Array, listed: Array) -> Array:
    """In the same order, but above 1 for listed terms and from 0 to 1 for the tail, which follows them."""
    shown: Array = np.where(listed, 1 + np.logaddexp(0, value), 1 / (1 + np.exp(-value)))
    return shown
