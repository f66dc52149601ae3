"""Which sense of a head fits its modifier and its sentences: the プログラム of a course, or that of a computer."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import log
from typing import NamedTuple

import numpy as np

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.class_models import category_model, sense_examples, sense_weights
from assistant.knowledge.elements import senses_of
from assistant.knowledge.vectors import Vector, vector_of
from assistant.meaning.classes.word_vectors import cosine, phrase_vector, softmax
from assistant.model.text import fold

_LIKE = 0.35
"""The cosine from which an example is worth showing as a reason."""


class HeadSense(NamedTuple):
    """A category of the head, with a labelled term that is like the one in question, if there is one."""

    category: str
    probability: float
    example: str | None = None


class SenseOption(NamedTuple):
    """One sense of a head, as the model sees it."""

    category: str
    features: dict[str, float]
    example: str | None


def head_senses(term: str, head: str, context: Vector | None) -> list[HeadSense]:
    """The likeliest first. `term` ends in the head, or is the head."""
    options = sense_options(term, head, context, sense_examples().get(fold(head), {}))
    if len(options) < 2:
        return [HeadSense(option.category, 1.0) for option in options]
    weights = sense_weights()
    scores = np.array([sum(weights[name] * value for name, value in option.features.items()) for option in options])
    found = (
        HeadSense(option.category, float(p), option.example) for option, p in zip(options, softmax(scores), strict=True)
    )
    return sorted(found, key=lambda sense: -sense.probability)


def sense_options(
    term: str, head: str, context: Vector | None, examples: Mapping[str, Sequence[str]]
) -> list[SenseOption]:
    """Each sense of the head. `examples` has the labelled modifiers of each."""
    listed = senses_of(head)
    categories = list(dict.fromkeys((*listed, *examples)))
    if len(categories) < 2:
        return [SenseOption(category, {}, None) for category in categories]
    modifier = fold(term).removesuffix(fold(head)).strip(" ・-")
    own, whole = phrase_vector(modifier) if modifier else None, vector_of(term)
    options = []
    for category in categories:
        theirs, typical = tuple(examples.get(category, ())), category_model().centre_of(category)
        nearest, likeness, centre = _compared(own, theirs)
        features = {
            "usual sense": float(category == categories[0]),
            "usual sense without examples": float(category == categories[0] and not examples),
            "examples": log(len(theirs) + 0.5),
            "nearest example": likeness,
            "example with the same ending": float(any(len(each) > 1 and modifier.endswith(each) for each in theirs)),
            "modifier and examples": cosine(own, centre),
            "context and examples": cosine(context, centre),
            "modifier and category": cosine(own, typical),
            "term and category": cosine(whole, typical),
            "context and category": cosine(context, typical),
        }
        options.append(
            SenseOption(category, features, nearest + head if likeness >= _LIKE and nearest != modifier else None)
        )
    return options


def _compared(own: Vector | None, theirs: tuple[str, ...]) -> tuple[str, float, Vector | None]:
    """The example that is most like the modifier, their cosine, and the centre of all examples."""
    names, vectors = _vectors(theirs)
    if not names:
        return "", 0.0, None
    total = vectors.sum(axis=0)
    cosines = np.zeros(len(names)) if own is None else vectors @ own
    return names[cosines.argmax()], float(cosines.max()), total / np.linalg.norm(total)


@lru_cache(maxsize=1024)
def _vectors(modifiers: tuple[str, ...]) -> tuple[list[str], np.ndarray]:
    known = {modifier: vector for modifier in modifiers if (vector := phrase_vector(modifier)) is not None}
    return list(known), np.array(list(known.values()))


def by_class(senses: Sequence[HeadSense]) -> list[HeadSense]:
    """The likeliest sense of each class, with the probability of the whole class."""
    merged: dict[str | None, HeadSense] = {}
    for sense in sorted(senses, key=lambda sense: -sense.probability):
        word_class = class_of_category(sense.category)
        first = merged.get(word_class, sense._replace(probability=0.0))
        merged[word_class] = first._replace(probability=first.probability + sense.probability)
    return sorted(merged.values(), key=lambda sense: -sense.probability)
