"""Sentences of equal length as arrays: what the network reads of each phrase and of each possible arc."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.vectors import DIMENSIONS, Vector, vector_of
from assistant.model.text import is_katakana
from assistant.model.token import Token
from assistant.syntax import grammar
from assistant.syntax.bunsetsu import HIDDEN, Bunsetsu, Content, Ending
from assistant.syntax.valency import CASE_NUMBERS, CLASS_NUMBERS, Expectation, Verb, filler_code

Integers: TypeAlias = NDArray[np.int64]
VERB_FEATURES = 5
NO_VERB = ("",) * VERB_FEATURES
# How many values each feature of an arc has, in the order of `arc_features`. The last five come from frames.
ARC_SIZES = (9, 4, 4, 3, 4, 3, 3, 4, 4, 5, 4, 4, 8, 4, 4, 3, 6, 3, 6, 14, 5, 3, 6)
VALENCY_FEATURES = 5
_STEPS = np.array([0, 0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 7, 8])
_COSINE_STEPS = (0.1, 0.25, 0.4, 0.55)
_NO_VECTOR = np.zeros(DIMENSIONS, np.float32)
_NOTHING = Expectation(None, "active")


class SentenceBunsetsu(NamedTuple):
    """One sentence's phrases, each with its verb if it can take arguments."""

    chunks: Sequence[Bunsetsu]
    verbs: Sequence[Verb | None]


class Arcs(NamedTuple):
    """`[sentence, arc]`, with the arcs in the order of `arc_ends`."""

    features: NDArray[np.int8]
    """With a last axis for the feature."""
    points: NDArray[np.int8]
    ungrammatical: NDArray[np.bool_]
    meanings: Vector
    """`[sentence, phrase, dimension]`: the word vector of each content word, or zeros."""


@lru_cache(maxsize=64)
def arc_ends(size: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    dependents, heads = np.triu_indices(size, 1)
    return dependents, heads


def phrase_features(chunk: Bunsetsu, verb: Verb | None) -> tuple[tuple[str, ...], ...]:
    return chunk.content.features, chunk.ending.features, chunk.opening, verb.features if verb else NO_VERB


@lru_cache(maxsize=1 << 16)
def _content_codes(content: Content) -> tuple[int, ...]:
    _, last, _, tag, _, _, script = content.features
    names = (content.key, content.category, last, tag, script[:3])
    return (CLASS_NUMBERS.get(content.word_class, 0), *map(filler_code, names), len(content.category))


@lru_cache(maxsize=1 << 15)
def _ending_codes(ending: Ending) -> tuple[int, ...]:
    kind = ending.features[3][:3]
    return (
        ending.flags,
        CASE_NUMBERS[ending.case],
        filler_code(ending.marker),
        filler_code(kind),
        ending.role == "adnominal",
    )


def _codes(chunk: Bunsetsu) -> tuple[int, ...]:
    core, groups = chunk.span.core, chunk.word.synonym_groups
    first = core[core[0].pos.sub == "括弧開" and len(core) > 1]
    others = (
        ord(first.surface[0]),
        chunk.word.end - first.start,
        groups[0] if groups else 0,
        chunk.opens - chunk.closes,
    )
    return _content_codes(chunk.content) + _ending_codes(chunk.ending) + others


def _meaning(word: Token) -> Vector:
    return _word_vector(word.lemma if word.pos.conjugates else word.surface, word.normalized)


@lru_cache(maxsize=1 << 16)
def _word_vector(written: str, normalized: str) -> Vector:
    """A compound without a vector takes that of its last two characters, which are mostly its head."""
    vectors = map(vector_of, (written, normalized, "" if is_katakana(written) else written[-2:]))
    return next((vector for vector in vectors if vector is not None), _NO_VECTOR)


def _closeness(meanings: Vector) -> list[Integers]:
    """Conjuncts are close in meaning: the cosine in steps from 1, and its rank among the dependent's heads."""
    size = meanings.shape[1]
    cosines = (meanings @ meanings.transpose(0, 2, 1))[:, *arc_ends(size)]
    steps = (1 + np.searchsorted(_COSINE_STEPS, cosines)) * (cosines != 0)
    return [steps, _rank((cosines.clip(min=0) * 100).astype(np.int64), size)]


def arc_features(sentences: Sequence[SentenceBunsetsu], *, valency: bool = True) -> Arcs:
    """For sentences of one length."""
    size = len(sentences[0].chunks)
    rows = [_codes(chunk) for sentence in sentences for chunk in sentence.chunks]
    table = np.fromiter(chain.from_iterable(rows), np.int64).reshape(len(sentences), size, -1).transpose(2, 0, 1)
    word_class, key, category, last, tag, script, has_category = table[:7]
    flags, case, marker, kind, adnominal, first, length, group, bracket = table[7:]
    flags[:, -1] |= grammar.LAST
    i, j = arc_ends(size)

    def between(marked: NDArray[np.bool_], most: int) -> Integers:
        sums = marked.cumsum(axis=1)
        counts: Integers = sums[:, j - 1] - sums[:, i]
        return counts.clip(max=most)

    def same(values: Integers) -> Integers:
        equal: Integers = (values[:, i] == values[:, j]).astype(np.int64)
        return equal

    def alike_between(values: Integers, end: NDArray[np.intp], most: int) -> Integers:
        sums = (values[:, :, None] == values[:, None, :]).cumsum(axis=2)
        counts: Integers = sums[:, end, j - 1] - sums[:, end, i]
        return counts.clip(max=most)

    is_predicate, has_comma = flags & grammar.PREDICATE != 0, flags & grammar.COMMA != 0
    closes_at = _closing_phrases(bracket)
    ungrammatical = grammar.violations(flags[:, i], flags[:, j], j - i == 1) | grammar.crosses_brackets(closes_at, i, j)
    kinship = np.where(has_category[:, i] * has_category[:, j] > 0, 1 + same(word_class) + same(category), 0)
    likeness = 2 * same(last) + same(tag) + same(script) + same(first) + np.maximum(kinship - 1, 0)
    before = np.roll(marker, 1, axis=1)
    before[:, 0] = 0
    meanings = np.array([[_meaning(chunk.word) for chunk in sentence.chunks] for sentence in sentences])
    columns = [
        _STEPS[np.minimum(j - i, len(_STEPS) - 1)],
        np.minimum(size - 1 - j, 3),
        between(has_comma, 3),
        between(flags & grammar.TOPIC != 0, 2),
        between(is_predicate, 3),
        between(is_predicate & has_comma, 2),
        between(is_predicate & (adnominal == 0), 2),
        np.minimum(alike_between(marker, i, 1) + 2 * same(marker), 3),
        alike_between(kind, j, 3),
        np.where(closes_at[:, j] < size, 1 + (closes_at[:, i] == closes_at[:, j]), 0)
        + 3 * (closes_at[:, j] == size) * (closes_at[:, i] == j),
        kinship,
        np.maximum(same(last) + same(key), 3 * same(group) * (group[:, i] > 0) * (1 - same(key))),
        same(tag) + 2 * same(script) + 4 * same(first),
        np.minimum(abs(length[:, i] - length[:, j]) + 1 >> 1, 3),
        same(before) * (1 + same(np.roll(tag, 1, axis=1)) + same(np.roll(last, 1, axis=1))),
        _rank(likeness, size),
        *_closeness(meanings),
    ]
    fits, points = _fits(sentences, case, word_class, key, category, adnominal * is_predicate)
    features = np.zeros((len(sentences), len(i), len(ARC_SIZES)), np.int8)
    for number, column in enumerate(columns + fits if valency else columns):
        features[..., number] = column
    return Arcs(features, points * np.int8(valency), ungrammatical, meanings)


def _closing_phrases(bracket: Integers) -> Integers:
    """For each phrase the one that closes the innermost quotation around it, or the sentence's length."""
    closes_at = np.full_like(bracket, bracket.shape[1])
    for row in np.flatnonzero(bracket.any(axis=1)):
        opened: list[int] = []
        for at, change in enumerate(bracket[row].tolist()):
            opened += [at] * change
            for _ in range(min(-change, len(opened))):
                inside = closes_at[row, opened.pop() : at]
                np.minimum(inside, at, out=inside)
    return closes_at


def _rank(likeness: Integers, size: int) -> Integers:
    """2 for the head that is most like the dependent, 1 for one that is more like it than any nearer head."""
    i, j = arc_ends(size)
    square = np.full((len(likeness), size, size), -1)
    square[:, i, j] = likeness
    so_far = np.maximum.accumulate(square, axis=2)
    rank: Integers = (likeness > so_far[:, i, j - 1]) * (1 + (likeness == so_far[:, i, -1]))
    return rank


def _fits(
    sentences: Sequence[SentenceBunsetsu],
    case: Integers,
    word_class: Integers,
    key: Integers,
    category: Integers,
    relative: Integers,
) -> tuple[list[Integers], NDArray[np.int8]]:
    numbers = {_NOTHING: 0}
    verbs = (verb for sentence in sentences for verb in sentence.verbs)
    listed = [numbers.setdefault(verb.expectation, len(numbers)) if verb else 0 for verb in verbs]
    frame = np.array(listed).reshape(case.shape)
    takes = np.array([verb is not None for sentence in sentences for verb in sentence.verbs]).reshape(case.shape)
    i, j = arc_ends(case.shape[1])
    points = np.stack([expectation.points for expectation in numbers])
    applies = takes[:, j] & (case[:, i] != CASE_NUMBERS[""])
    slot = (frame[:, j], case[:, i])
    forward = points[(*slot, word_class[:, i])] * applies
    # The noun that a relative clause modifies is an argument of the clause, with its case hidden.
    backward = points[frame[:, i], CASE_NUMBERS[HIDDEN], word_class[:, j]] * (relative[:, i] > 0)
    fillers = np.stack([expectation.fillers for expectation in numbers])[slot]
    listed_as = [(fillers == codes[:, i, None].astype(np.uint32)).any(axis=2) for codes in (key, category)]
    columns = [
        (1 + forward) * applies,
        (1 + np.stack([expectation.shares for expectation in numbers])[slot]) * applies,
        np.stack([expectation.affinity for expectation in numbers])[(*slot, word_class[:, i])] * applies,
        np.maximum(2 * listed_as[0], listed_as[1]) * applies,
        (1 + backward) * relative[:, i],
    ]
    return columns, np.maximum(forward, backward)
