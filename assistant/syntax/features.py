"""Sentences as arrays: what the network reads of each phrase and of each possible arc."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.vectors import DIMENSIONS, Vector, vector_of
from assistant.model.text import is_katakana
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
_ABOVE_ANY_LIKENESS = 1000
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


def stacked(rows: Iterable[bytes], dtype: type[np.generic], count: int) -> NDArray[Any]:
    """A table of so many packed rows. Cached rows are joined several times sooner as bytes than as numbers."""
    return np.frombuffer(b"".join(rows), dtype).reshape(count, -1)


@lru_cache(maxsize=1 << 16)
def _content_codes(content: Content) -> bytes:
    _, last, _, tag, _, _, script = content.features
    names = map(filler_code, (content.key, content.category, last, tag, script[:3]))
    return array("q", (CLASS_NUMBERS.get(content.word_class, 0), *names, len(content.category))).tobytes()


@lru_cache(maxsize=1 << 15)
def _ending_codes(ending: Ending) -> bytes:
    names = map(filler_code, (ending.marker, ending.features[3][:3]))
    return array("q", (ending.flags, CASE_NUMBERS[ending.case], *names, ending.role == "adnominal")).tobytes()


def _other_codes(chunk: Bunsetsu) -> tuple[int, ...]:
    core, word = chunk.span.core, chunk.word
    first = core[chunk.opens > 0 and core[0].pos.sub == "括弧開" and len(core) > 1]
    length, groups = word.start + len(word.surface) - first.start, word.synonym_groups
    return ord(first.surface[0]), length, groups[0] if groups else 0, chunk.opens - chunk.closes


@lru_cache(maxsize=1 << 16)
def _word_vector(written: str, normalized: str) -> bytes:
    """A compound without a vector takes that of its last two characters, which are mostly its head."""
    vectors = map(vector_of, (written, normalized, "" if is_katakana(written) else written[-2:]))
    return next((vector for vector in vectors if vector is not None), _NO_VECTOR).tobytes()


class _Phrases:
    """The phrases of many sentences, numbered through, in columns. `i` and `j` are the two ends of every arc."""

    def __init__(self, sentences: Sequence[SentenceBunsetsu]) -> None:
        chunks = [chunk for sentence in sentences for chunk in sentence.chunks]
        _, words, contents, endings, *_ = zip(*chunks, strict=True)
        self.verbs = [verb for sentence in sentences for verb in sentence.verbs]
        table = stacked(map(_content_codes, contents), np.int64, len(chunks)).T.copy()
        self.word_class, self.key, self.category, self.last, self.tag, self.script, self.has_category = table
        table = stacked(map(_ending_codes, endings), np.int64, len(chunks)).T.copy()
        self.flags, self.case, self.marker, self.kind, self.adnominal = table
        table = np.fromiter(chain.from_iterable(map(_other_codes, chunks)), np.int64).reshape(len(chunks), -1).T.copy()
        self.first, self.length, self.group, self.bracket = table
        meanings = [_word_vector(w.lemma if w.pos.conjugates else w.surface, w.normalized) for w in words]
        self.meanings = stacked(meanings, np.float32, len(chunks))
        sizes = np.array([len(sentence.chunks) for sentence in sentences])
        self.end = np.repeat(sizes.cumsum(), sizes)
        """That of the phrase's sentence."""
        self.flags[self.end - 1] |= grammar.LAST
        heads = self.end - np.arange(1, len(chunks) + 1)
        self.i = np.repeat(np.arange(len(chunks)), heads)
        self._farthest = (heads.cumsum() - 1)[self.i]
        """The arc from the same dependent to the last phrase."""
        self.j = self.end[self.i] - 1 - (self._farthest - np.arange(len(self.i)))

    def same(self, values: Integers) -> NDArray[np.int8]:
        """1 for an arc whose ends have the same value."""
        equal: NDArray[np.bool_] = values.take(self.i) == values.take(self.j)
        return equal.view(np.int8)

    def between(self, marked: NDArray[np.bool_], most: int) -> Integers:
        """How many marked phrases each arc passes over."""
        sums = marked.cumsum()
        counts: Integers = np.minimum((sums - marked).take(self.j) - sums.take(self.i), most)
        return counts

    def rank(self, likeness: Integers) -> Integers:
        """2 for the head that is most like the dependent, 1 for one that is more like it than any nearer head."""
        # Each dependent's arcs are lifted above those before them, so that one running maximum serves for all.
        lifted = likeness + self.i * _ABOVE_ANY_LIKENESS
        so_far = np.maximum.accumulate(lifted)
        rank: Integers = (lifted > np.append(-1, so_far[:-1])) * (1 + (lifted == so_far.take(self._farthest)))
        return rank


def arc_features(groups: Sequence[Sequence[SentenceBunsetsu]], *, valency: bool = True) -> list[Arcs]:
    """For groups of sentences, each of one length above 1. All are worked out together."""
    phrases = _Phrases(list(chain.from_iterable(groups)))
    flags, i, j = phrases.flags, phrases.i, phrases.j
    meanings = list(_by_group(phrases.meanings, groups, lambda size: size))
    cosines = np.concatenate([(m @ m.transpose(0, 2, 1))[:, *arc_ends(m.shape[1])].ravel() for m in meanings])
    closes_at = _closing_phrases(phrases)
    fits, points = _fits(phrases)
    columns = [*_placing(phrases, closes_at), *_likeness(phrases), *_closeness(phrases, cosines)]
    features = np.zeros((len(ARC_SIZES), len(i)), np.int8)
    for number, column in enumerate(columns + fits if valency else columns):
        features[number] = column
    ungrammatical = grammar.violations(flags[i], flags[j], j - i == 1) | grammar.crosses_brackets(closes_at[i], j)
    arrays = (features.T.copy(), points * np.int8(valency), ungrammatical)
    parts = (_by_group(values, groups, lambda size: size * (size - 1) // 2) for values in arrays)
    return list(map(Arcs, *parts, meanings))


def _by_group(
    rows: NDArray[Any], groups: Sequence[Sequence[SentenceBunsetsu]], of_size: Callable[[int], int]
) -> Iterator[NDArray[Any]]:
    """With a first axis for the sentence. `of_size` gives the rows of a sentence from its length."""
    start = 0
    for group in groups:
        end = start + len(group) * of_size(len(group[0].chunks))
        yield rows[start:end].reshape(len(group), -1, *rows.shape[1:])
        start = end


def _placing(phrases: _Phrases, closes_at: Integers) -> list[Integers]:
    """How far an arc goes, and what it passes over."""
    flags, i, j, between = phrases.flags, phrases.i, phrases.j, phrases.between
    is_predicate, has_comma = flags & grammar.PREDICATE != 0, flags & grammar.COMMA != 0
    next_marker, last_kind = _nearest_alike(phrases.marker)[1], _nearest_alike(phrases.kind)[0]
    kinds_before = (last_kind[:-1], last_kind[last_kind[:-1]], last_kind[last_kind[last_kind[:-1]]])
    from_dependent, from_head = closes_at[i], closes_at[j]
    return [
        _STEPS.take(j - i, mode="clip"),
        np.minimum(phrases.end[j] - 1 - j, 3),
        between(has_comma, 3),
        between(flags & grammar.TOPIC != 0, 2),
        between(is_predicate, 3),
        between(is_predicate & has_comma, 2),
        between(is_predicate & (phrases.adnominal == 0), 2),
        (next_marker[i] < j) + 2 * phrases.same(phrases.marker),
        np.sum([before[j] > i for before in kinds_before], axis=0),
        np.where(from_head < phrases.end[j], 1 + (from_dependent == from_head), 3 * (from_dependent == j)),
    ]


def _likeness(phrases: _Phrases) -> list[Integers]:
    """How alike the two ends of an arc are in form and class, as conjuncts tend to be."""
    i, j, same = phrases.i, phrases.j, phrases.same
    last, tag, script, first, key = map(same, (phrases.last, phrases.tag, phrases.script, phrases.first, phrases.key))
    has_category = phrases.has_category > 0
    kinship = (has_category[i] & has_category[j]) * (1 + same(phrases.word_class) + same(phrases.category))
    marker_before = np.roll(np.where(phrases.flags & grammar.LAST, 0, phrases.marker), 1)
    return [
        kinship,
        np.maximum(last + key, 3 * same(phrases.group) * (phrases.group[i] > 0) * (1 - key)),
        tag + 2 * script + 4 * first,
        np.minimum(abs(phrases.length[i] - phrases.length[j]) + 1 >> 1, 3),
        same(marker_before) * (1 + same(np.roll(phrases.tag, 1)) + same(np.roll(phrases.last, 1))),
        phrases.rank(2 * last + tag + script + first + np.maximum(kinship - 1, 0)),
    ]


def _closeness(phrases: _Phrases, cosines: Vector) -> list[Integers]:
    """Conjuncts are close in meaning: the cosine in steps from 1, and its rank among the dependent's heads."""
    steps = (1 + np.searchsorted(_COSINE_STEPS, cosines)) * (cosines != 0)
    return [steps, phrases.rank((cosines.clip(min=0) * 100).astype(np.int64))]


def _nearest_alike(values: Integers) -> tuple[Integers, Integers]:
    """The nearest place with the same value before each, or -1, and after each, or the end. A last row stands for -1."""
    order = np.argsort(values, kind="stable")
    is_alike = values[order[1:]] == values[order[:-1]]
    earlier, later = order[:-1][is_alike], order[1:][is_alike]
    before, after = np.full(len(values) + 1, -1), np.full(len(values) + 1, len(values))
    before[later], after[earlier] = earlier, later
    return before, after


def _closing_phrases(phrases: _Phrases) -> Integers:
    """For each phrase the one that closes the innermost quotation around it, or the sentence's end."""
    closes_at, opened = phrases.end.copy(), list[int]()
    for at in np.flatnonzero(phrases.bracket).tolist():
        if opened and phrases.end[opened[0]] <= at:
            opened.clear()
        opened += [at] * (change := int(phrases.bracket[at]))
        for _ in range(min(-change, len(opened))):
            inside = closes_at[opened.pop() : at]
            np.minimum(inside, at, out=inside)
    return closes_at


def _fits(phrases: _Phrases) -> tuple[list[Integers], NDArray[np.int8]]:
    """The features that come from frames, and the valency points."""
    numbers, i, j = {_NOTHING: 0}, phrases.i, phrases.j
    frame = np.array([numbers.setdefault(verb.expectation, len(numbers)) if verb else 0 for verb in phrases.verbs])
    tables = zip(*((each.points, each.shares, each.affinity, each.fillers) for each in numbers), strict=True)
    points, shares, affinity, fillers = map(np.array, tables)
    arcs = np.flatnonzero((frame > 0)[j] & (phrases.case != CASE_NUMBERS[""])[i])
    nouns = i[arcs]
    slot, word_class = (frame[j[arcs]], phrases.case[nouns]), phrases.word_class[nouns]
    by_key, by_category = ((fillers[slot] == of[nouns, None]).any(axis=1) for of in (phrases.key, phrases.category))
    columns = np.zeros((VALENCY_FEATURES, len(i)), np.int8)
    fitting = (1 + points[*slot, word_class], 1 + shares[slot], affinity[*slot, word_class])
    columns[:4, arcs] = (*fitting, np.maximum(2 * by_key, by_category))
    # The noun that a relative clause modifies is an argument of the clause, with its case hidden.
    arcs = np.flatnonzero(((phrases.adnominal > 0) & (phrases.flags & grammar.PREDICATE != 0))[i])
    columns[4, arcs] = 1 + points[frame[i[arcs]], CASE_NUMBERS[HIDDEN], phrases.word_class[j[arcs]]]
    return list(columns), np.maximum(np.maximum(columns[0], columns[4]) - 1, 0)
