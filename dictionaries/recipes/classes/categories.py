"""Fit the models of semantic classes: the category of an unlisted word, and the sense of a head.

python -m dictionaries.recipes.classes.categories DATA

It prints the accuracy of each on labelled terms that it was not fitted on.
"""

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import numpy as np
from scipy import optimize, sparse, special

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.class_models import SENSE_WEIGHTS_FILE, CategoryModel, sense_examples
from assistant.knowledge.elements import known_ending, labelled_heads, senses_of
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable, read_rows
from assistant.knowledge.vectors import DIMENSIONS, Vector, mean_vector, vector_of
from assistant.meaning.background.labelled import labelled_terms
from assistant.meaning.classes.guesses import telling_word
from assistant.meaning.classes.heads import family_of, head_of
from assistant.meaning.classes.senses import HeadSense, SenseOption, by_class, sense_options
from assistant.meaning.classes.unlisted import dense_features, word_features
from assistant.meaning.classes.word_vectors import context_vector, softmax
from assistant.meaning.evidence import TermInContext
from assistant.model.collection import SmallCollection
from assistant.model.document import Sentence
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from dictionaries.recipes.corpora import texts

_NO_ENTRIES = Lexicon()
# JUMAN files what it cannot place under these, so they teach nothing.
_VAGUE = ("concept", "activity", "artifact", "attribute", "personal-name", "region", "organization")
_DICTIONARY_WORDS = 2500
_DENSE_SCALE = 4.0
_PENALTY = 1.0


class CategorisedWord(NamedTuple):
    """An example for the model of unlisted words."""

    term: str
    category: str
    features: list[str]
    dense: np.ndarray
    weight: float


def contexts_of(data: Path, terms: Iterable[str]) -> dict[str, Vector | None]:
    """By folded term, for those that are keywords: the vector of up to three sentences that use them."""
    sentences: dict[str, list[Sentence]] = {fold(term): [] for term in terms}
    for text in texts(data, "abstracts"):
        for keyword in text.keywords:
            if (found := sentences.get(fold(keyword))) is not None and len(found) < 3:
                found += [Sentence(each) for each in text.text.split("。") if keyword in each][:1]
    questions = (TermInContext(term, tuple(found), SmallCollection(), _NO_ENTRIES) for term, found in sentences.items())
    return {question.term: context_vector(question) for question in questions}


def has_labelled_head(term: str) -> bool:
    """Such a term is never given to the model of unlisted words."""
    return head_of(term, _NO_ENTRIES) in labelled_heads()


def word_examples(
    labelled: dict[str, str], contexts: dict[str, Vector | None], chance: random.Random
) -> Iterator[CategorisedWord]:
    """Labelled keywords and heads, and a sample of the dictionary. Each is also seen as if it had no vector."""
    dictionary = {word: tuple(senses) for word, *senses in read_rows(DICTIONARIES / "elements" / "words.tsv")}
    for term, category in labelled.items():
        word, listed = telling_word(family_of(term) or term, head_of(term, _NO_ENTRIES), _NO_ENTRIES)
        yield from _with_and_without_vector(term, word, listed, category, contexts.get(fold(term)), 1.0)
    for head, (category, *_) in labelled_heads().items():
        listed = dictionary.get(head) or senses_of(known_ending(head[1:]) or "")
        yield from _with_and_without_vector(head, head, listed, category, contexts.get(head), 1.0)
    yield from _dictionary_examples(dictionary, chance)


def _dictionary_examples(dictionary: dict[str, tuple[str, ...]], chance: random.Random) -> Iterator[CategorisedWord]:
    telling = [word for word, senses in dictionary.items() if senses[0] not in _VAGUE and word not in labelled_heads()]
    for word in chance.sample([word for word in telling if vector_of(word) is not None], _DICTIONARY_WORDS):
        listed = dictionary[word] if chance.random() < 0.5 else ()
        yield from _with_and_without_vector(word, word, listed, dictionary[word][0], None, 0.4)


def _with_and_without_vector(
    term: str, word: str, listed: tuple[str, ...], category: str, context: Vector | None, weight: float
) -> Iterator[CategorisedWord]:
    if (vector := vector_of(word)) is not None:
        yield CategorisedWord(
            term, category, word_features(word, listed, True), dense_features(vector, context), weight
        )
    yield CategorisedWord(term, category, word_features(word, listed, False), dense_features(None, context), weight / 2)


def fit_categories(examples: Sequence[CategorisedWord]) -> CategoryModel:
    """A category's weights are its own plus those of its class, so that rare categories learn from their kin."""
    categories = sorted({example.category for example in examples})
    columns, named = _named_features(examples)
    dense = _DENSE_SCALE * np.array([example.dense for example in examples], np.float32)
    classes = np.array([class_of_category(category) for category in categories])
    sharing = np.vstack([np.eye(len(categories)), np.unique(classes)[:, None] == classes]).astype(np.float32)
    truth = np.array([categories.index(example.category) for example in examples])
    weights = _fit_softmax(named, dense, sharing, truth, np.array([example.weight for example in examples], np.float32))
    weights[len(columns) :] *= _DENSE_SCALE
    return CategoryModel(categories, columns, weights, _centres(categories))


def _named_features(examples: Sequence[CategorisedWord]) -> tuple[list[str], sparse.csr_array]:
    counts = Counter(name for example in examples for name in example.features)
    columns = {name: at for at, name in enumerate(sorted(name for name, count in counts.items() if count > 3))}
    cells = [(row, columns[name]) for row, each in enumerate(examples) for name in each.features if name in columns]
    ones = np.ones(len(cells), np.float32)
    return list(columns), sparse.csr_array((ones, np.array(cells).T), (len(examples), len(columns)))


def _fit_softmax(
    named: sparse.csr_array, dense: np.ndarray, sharing: np.ndarray, truth: np.ndarray, importance: np.ndarray
) -> np.ndarray:
    size, rows = named.shape[1], np.arange(len(truth))
    # Dividing by the root of a feature's curvature evens it out, so that few steps are needed.
    scale = (0.02 * np.append(importance @ named, importance @ dense**2) + _PENALTY)[:, None] ** -0.5

    def loss(flat: np.ndarray) -> tuple[float, np.ndarray]:
        own = flat.reshape(len(scale), -1) * scale
        weights = own.astype(np.float32) @ sharing
        logs = special.log_softmax(named @ weights[:size] + dense @ weights[size:], axis=1)
        errors = np.exp(logs)
        errors[rows, truth] -= 1
        errors *= importance[:, None]
        gradient = np.vstack([named.T @ errors, dense.T @ errors]) @ sharing.T + _PENALTY * own
        return _PENALTY / 2 * np.sum(own**2) - float(importance @ logs[rows, truth]), (gradient * scale).ravel()

    start = np.zeros(len(scale) * len(sharing))
    best = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 40, "maxcor": 5})
    return np.asarray(best.x.reshape(len(scale), -1) * scale @ sharing)


def _centres(categories: Sequence[str]) -> np.ndarray:
    words = defaultdict(list)
    for head, (category, *_) in labelled_heads().items():
        words[category].append(head)
    centres = (mean_vector(words[category]) for category in categories)
    return np.array([np.zeros(DIMENSIONS) if centre is None else centre for centre in centres])


def held_out_accuracy(examples: Sequence[CategorisedWord], labelled: dict[str, str]) -> str:
    """By class, on a quarter of the labelled keywords."""
    apart = {term for term in labelled if crc32(term.encode()) % 4 == 0}
    model, marks = fit_categories([example for example in examples if example.term not in apart]), defaultdict(list)
    for example in (each for each in examples if each.term in apart):
        senses = list(map(HeadSense, model.categories, softmax(model.scores(example.features, example.dense))))
        is_right = class_of_category(by_class(senses)[0].category) == class_of_category(example.category)
        marks[example.features[0]].append(is_right)
    return ", ".join(f"{name}: {np.mean(right):.1%} of {len(right)}" for name, right in marks.items())


def sense_choices(contexts: dict[str, Vector | None], chance: random.Random) -> Iterator[tuple[list[SenseOption], str]]:
    """Each labelled term, judged by the other examples of its head. At times it is left without them or its sentences."""
    for head, examples in sense_examples().items():
        for category, modifiers in examples.items():
            for modifier in modifiers:
                others = {name: [each for each in listed if each != modifier] for name, listed in examples.items()}
                context = contexts.get(fold(modifier + head)) if chance.random() < 0.8 else None
                yield sense_options(modifier + head, head, context, others), category
                if chance.random() < 0.2 and category in senses_of(head):
                    yield sense_options(modifier + head, head, context, {}), category


def fit_senses(choices: Sequence[tuple[list[SenseOption], str]]) -> dict[str, float]:
    """A conditional logit over the senses of each head."""
    choices = [(options, category) for options, category in choices if len(options) > 1]
    matrix = np.array([list(option.features.values()) for options, _ in choices for option in options])
    truth = np.array([option.category == category for options, category in choices for option in options])
    sizes = np.array([len(options) for options, _ in choices])

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds = np.exp(matrix @ weights)
        chances = odds / np.repeat(np.add.reduceat(odds, sizes.cumsum() - sizes), sizes)
        return 0.25 * weights @ weights - np.log(chances[truth]).sum(), (chances - truth) @ matrix + 0.5 * weights

    weights = optimize.minimize(loss, np.zeros(matrix.shape[1]), jac=True, method="L-BFGS-B").x
    print(_sense_figures(choices, weights))
    return dict(zip(choices[0][0][0].features, weights.round(2).tolist(), strict=True))


def _sense_figures(choices: Sequence[tuple[list[SenseOption], str]], weights: np.ndarray) -> str:
    marks = []
    for options, category in choices:
        best = max(options, key=lambda option: weights @ list(option.features.values()))
        marks.append([class_of_category(each.category) == class_of_category(category) for each in (best, options[0])])
    right, usual = np.mean(marks, axis=0)
    return f"senses of heads: {right:.1%} of {len(marks)} (always the usual sense: {usual:.1%})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data, chance = parser.parse_args().data, random.Random(0)
    written = {fold(keyword): keyword for text in texts(data, "abstracts") for keyword in text.keywords}
    terms = ((written.get(each.term, each.term), each.category) for each in labelled_terms())
    labelled = {term: category for term, category in terms if not has_labelled_head(term)}
    senses = (each + head for head, examples in sense_examples().items() for row in examples.values() for each in row)
    contexts = contexts_of(data, [*labelled, *labelled_heads(), *senses])
    examples = list(word_examples(labelled, contexts, chance))
    print("unlisted words,", held_out_accuracy(examples, labelled))
    fit_categories(examples).save()
    SortedTable.write(SENSE_WEIGHTS_FILE, fit_senses(list(sense_choices(contexts, chance))).items())


if __name__ == "__main__":
    main()
