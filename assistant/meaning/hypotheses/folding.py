"""Folding hypotheses that differ only in wording."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.model.hypothesis import Hypothesis

# A wording that is this likely is a meaning of its own: the reviewer may well pick it.
_STANDS_ALONE = 0.25
_SUREST = 0.89


def folded(ranked: Sequence[Hypothesis]) -> list[Hypothesis]:
    """Those that would store the same record, but for the paraphrase, go under the likeliest. The first stays first."""
    kept: list[Hypothesis] = []
    for each in ranked:
        at = next((at for at, other in enumerate(kept) if _meaning(other) == _meaning(each)), None)
        if at is None or each.score >= _STANDS_ALONE:
            kept.append(each)
        else:
            # Many doubtful wordings do not add up to one that could be accepted unseen.
            ceiling = max(kept[at].score, min(_SUREST, kept[0].score if at else 1))
            score = min(kept[at].score + each.score, ceiling)
            kept[at] = replace(kept[at], score=score, other_wordings=(*kept[at].other_wordings, each.paraphrase))
    return sorted(kept, key=lambda each: -each.score)


def _meaning(each: Hypothesis) -> tuple[object, ...]:
    return each.tree, each.case, each.word_class, each.broader, each.synonym, each.values, each.entry
