"""The grammar's constraints, all in one place.

The chart itself admits only trees in which every phrase but the last depends on one later phrase and no arcs cross.
What follows narrows that down. An arc that breaks a constraint loses `PENALTY`, so it is chosen only when nothing
grammatical is left, and a fragment still gets a tree.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

PENALTY = 5.0

# What a phrase can be to its dependents.
NOUN = 1 << 0
PREDICATE = 1 << 1
VERBAL_NOUN = 1 << 2
COMPLEMENT = 1 << 3
"""A noun with に or と, which takes an object when する is left out: 本を片手に."""
LAST = 1 << 4
# What a phrase is to its head.
DETERMINER = 1 << 5
GENITIVE = 1 << 6
ATTRIBUTIVE = 1 << 7
OBJECT = 1 << 8
SUBJECT = 1 << 9
LISTED = 1 << 10
# What stands between a dependent and its head.
COMMA = 1 << 11
TOPIC = 1 << 12


class Constraint(NamedTuple):
    example: str
    dependent: int
    heads: int
    """The head must be one of these."""
    next_heads: int = 0
    """Or one of these, if it is the very next phrase."""


CONSTRAINTS = (
    Constraint("この → 本", DETERMINER, NOUN | LAST, next_heads=PREDICATE),
    Constraint("図書館の → 本, 背の → 高い", GENITIVE, NOUN | LAST, next_heads=PREDICATE),
    Constraint("静かな → 部屋", ATTRIBUTIVE, NOUN | LAST, next_heads=PREDICATE),
    Constraint("本を → 読む, 本を → 検索, 本を → 片手に", OBJECT, PREDICATE | VERBAL_NOUN | COMPLEMENT | LAST, NOUN),
    Constraint("雨が → 降る", SUBJECT, PREDICATE | VERBAL_NOUN | COMMA | LAST, next_heads=NOUN),
    Constraint("本や → 雑誌", LISTED, NOUN | LAST, next_heads=PREDICATE),
)

# A predicate takes each of these cases once. The chart scores arcs singly, so this is checked on the best tree.
SINGLE_CASES = ("を",)

# Verbs that are part of a particle when nothing but the noun before them depends on them.
COMPOUND_PARTICLES = {
    "よる": "によって", "つく": "について", "おく": "において", "おける": "において", "とる": "にとって",
    "対する": "に対して", "関する": "に関して", "際する": "に際して", "わたる": "にわたって",
    "する": "として", "通じる": "を通じて", "めぐる": "をめぐって",
}  # fmt: skip

# The corpus keeps these in the predicate's phrase where they work as auxiliaries: 読むことができる.
FORMAL_NOUNS = frozenset({"こと", "事", "わけ", "訳", "はず", "つもり", "とも", "共", "同時", "違い", "まま"})

# Like は and も, these can stand in place of a case particle.
FOCUS_PARTICLES = frozenset({"しか", "だけ", "さえ", "のみ", "すら"})

# Apposition: a noun that ends in one of these and depends on a noun, or one whose head follows one of those.
EXEMPLIFIERS = frozenset({"など", "等", "ほか", "他"})
RESTATERS = frozenset({"すなわち", "即ち", "つまり", "いわゆる", "所謂", "特に", "例えば", "たとえば", "通称", "別名"})

# Phrase bounds, by UniDic's second level of part of speech, or by a prefix's normalised form.
NEVER_BEGINS_A_PHRASE = frozenset({"読点", "句点", "括弧閉"})
NEVER_ENDS_A_PHRASE = frozenset({"括弧開", "御"})


def violations(
    dependents: NDArray[np.int64], heads: NDArray[np.int64], adjacent: NDArray[np.bool_]
) -> NDArray[np.bool_]:
    """Which arcs break a constraint, given the flags of their two phrases."""
    broken = np.zeros(dependents.shape, dtype=bool)
    for rule in CONSTRAINTS:
        allowed = np.where(adjacent, rule.heads | rule.next_heads, rule.heads)
        broken |= (dependents & rule.dependent != 0) & (heads & allowed == 0)
    return broken


def crosses_brackets(closes_at: NDArray[np.int64], heads: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Only its last phrase leaves a quotation. `closes_at` is that phrase for each dependent that is inside one."""
    return closes_at < heads
