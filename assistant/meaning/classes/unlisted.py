"""The category of a word that no labelled head explains: from its vector, its spelling and its sentences."""

import numpy as np

from assistant.knowledge.class_models import category_model
from assistant.knowledge.elements import category_of, listed_broader, telling_ending
from assistant.knowledge.vectors import DIMENSIONS, Vector
from assistant.meaning.classes.scripts import script_shape
from assistant.meaning.classes.senses import HeadSense
from assistant.meaning.classes.word_vectors import softmax
from assistant.model.text import fold
from assistant.morphology.words import lookup


def word_features(word: str, listed: tuple[str, ...], has_vector: bool) -> list[str]:
    """`listed` are the categories that a dictionary gives the word or its ending."""
    key, shape, broader = fold(word), script_shape(word), listed_broader(word)
    told = telling_ending(key)
    return [
        f"vector={has_vector}",
        f"shape={shape[-3:]}",
        f"listed={listed[0] if listed else None}",
        *(f"also listed={category}" for category in listed[1:]),
        *([f"Wikipedia={category_of(broader)}"] if broader and not word.isascii() else []),
        *([f"telling={told[0]}"] if told else []),
        *(f"pos={detail}" for detail in sorted({entry.pos.detail for entry in lookup(word)})),
        *(f"ends={key[-size:]}" for size in (1, 2, 3, 4) if size < len(key)),
    ]


def word_senses(word: str, listed: tuple[str, ...], vector: Vector | None, context: Vector | None) -> list[HeadSense]:
    """Every category with its probability."""
    model = category_model()
    scores = model.scores(word_features(word, listed, vector is not None), dense_features(vector, context))
    return list(map(HeadSense, model.categories, softmax(scores).tolist()))


def dense_features(vector: Vector | None, context: Vector | None) -> np.ndarray:
    """The word's vector, and that of its sentences, which stands in where it has none."""
    nothing = np.zeros(DIMENSIONS, np.float32)
    return np.concatenate([nothing if each is None else each for each in (vector, context if vector is None else None)])
