"""From the probability of each case frame to the chance that a reader accepts its wording."""

from collections import defaultdict
from collections.abc import Sequence

from assistant.knowledge.relations import CaseFrame

Ranked = Sequence[tuple[CaseFrame, float]]

PLAIN = "NN:subject"
_ONLY_A_GUESS, _ALSO_PLAIN = 0.6, 0.55
# AのB misses the point of an established term: 太陽電池 is more than 太陽の電池.
_PLAIN_IS_ENOUGH = 0.85
_OTHER_FRAME_OF_THE_CASE = 0.9


def offered(ranked: Ranked) -> Ranked:
    """The frames worth offering, best first."""
    ranked = _with_plain_frame(ranked)
    return _pooled(ranked)[:7] if _is_before_a_verb(ranked) else ranked[:6]


def _is_before_a_verb(ranked: Ranked) -> bool:
    return any(frame.pattern == "NV" for frame, _ in ranked)


def _best_first(shares: dict[CaseFrame, float]) -> Ranked:
    return sorted(shares.items(), key=lambda pair: -pair[1])


def _with_plain_frame(ranked: Ranked) -> Ranked:
    """AのB is true of most pairs of nouns, so it goes before a finer relation that is only a guess.

    It is false of coordinated nouns, which keep their share.
    """
    shares = dict(ranked)
    plain = next((frame for frame in shares if frame.name == PLAIN), None)
    caseless = sum(probability for frame, probability in ranked if frame.case is None)
    for frame, probability in ranked:
        implies_plain = frame.pattern in ("NN", "VN") and frame.relation != "coordinate"
        if plain and implies_plain and probability < _ONLY_A_GUESS * caseless:
            shares[frame] -= probability * _ALSO_PLAIN
            shares[plain] += probability * _ALSO_PLAIN
    if plain and not _is_before_a_verb(ranked):
        shares[plain] *= _PLAIN_IS_ENOUGH
    return _best_first(shares)


def _pooled(ranked: Ranked) -> Ranked:
    """Before a verb, frames of one case say nearly the same, so the best of them takes most of the others' share."""
    leaders: dict[str | None, CaseFrame] = {}
    shares: dict[CaseFrame, float] = defaultdict(float)
    for frame, probability in ranked:
        shares[leaders.setdefault(frame.case, frame)] += probability * _OTHER_FRAME_OF_THE_CASE
        shares[frame] += probability * (1 - _OTHER_FRAME_OF_THE_CASE)
    # The first three choices differ in their particle.
    ceiling = 0.99 * sorted((shares[frame] for frame in leaders.values()), reverse=True)[:3][-1]
    return _best_first({f: share if f in leaders.values() else min(share, ceiling) for f, share in shares.items()})
