"""Train the model that tells names from common terms, and the class of a name.

python -m dictionaries.recipes.classes.names CORPUS [--cross-validate]

CORPUS is the Wikipedia Annotated Corpus; only its train split is read. Run the `elements` recipe first.
"""

import argparse
import random
import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from zlib import crc32

import numpy as np
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from assistant.knowledge.tables import SortedTable
from assistant.meaning.named_entities.classifier import LABELS, NAME_CLASSES, WEIGHTS
from assistant.meaning.named_entities.features import form_features
from assistant.morphology.words import is_system_word
from dictionaries.recipes.classes.name_examples import (
    NO_ENTRIES,
    NameExample,
    composed_examples,
    features,
    title_examples,
    written_examples,
)
from dictionaries.recipes.knp import ENTITY_CLASSES, KnpSentence, training_documents

ENTITY = re.compile(r"<NE:(\w+):(head|middle|tail|single)>")


def named_entities(sentence: KnpSentence) -> Iterator[tuple[str, str]]:
    """Each with its class."""
    entity = ""
    for word in sentence.words:
        tag = ENTITY.search(word.tags)
        entity = (entity if tag[2] in ("middle", "tail") else "") + word.text if tag else ""
        if tag and tag[2] in ("tail", "single") and tag[1] in ENTITY_CLASSES:
            yield entity, ENTITY_CLASSES[tag[1]]


def common_nouns(sentence: KnpSentence) -> Iterator[tuple[str, str]]:
    """The runs of nouns that hold no named entity and no number."""
    for nominal, run in groupby(sentence.words, lambda word: word.nominal):
        words = list(run)
        if nominal and all(not ENTITY.search(word.tags) and word.subpos != "数詞" for word in words):
            yield "".join(word.text for word in words), "common"


def corpus_examples(corpus: Path, chance: random.Random) -> Iterator[NameExample]:
    """Each named entity and each other noun of the corpus, where it first occurs."""
    seen = set()
    for sentence in (sentence for _, sentences in training_documents(corpus) for sentence in sentences):
        for term, label in (*named_entities(sentence), *common_nouns(sentence)):
            if term not in seen and len(term) > 1:
                seen.add(term)
                yield from term_examples(term, label, sentence.text, chance)


def term_examples(term: str, label: str, text: str, chance: random.Random) -> Iterator[NameExample]:
    """The term in its sentence, and at times alone or with its spelling hidden."""
    known, found = is_system_word(term), features(term, text, encyclopedia=chance.random() < 0.5)
    weight = 0.4 if known else 1
    yield NameExample(term, label, found, weight, measured=not known)
    if (not known and chance.random() < 0.5) if label == "common" else chance.random() < 0.3:
        yield NameExample(term, label, features(term, ""), weight)
    if known and (label != "common" or chance.random() < 0.5):
        # The dictionary gives a known word away, and would leave nothing to learn about sentences.
        form = set(form_features(term, NO_ENTRIES))
        yield NameExample(term, label, {name: value for name, value in found.items() if name not in form}, weight)


def train(examples: list[NameExample]) -> tuple[DictVectorizer, LogisticRegression]:
    counts = Counter(name for example in examples for name in example.features)
    vectorizer = DictVectorizer()
    rows = vectorizer.fit_transform({k: v for k, v in e.features.items() if counts[k] > 1} for e in examples)
    model = LogisticRegression(C=0.5, max_iter=300, tol=1e-3 / 30)
    model.fit(rows, [LABELS.index(e.label) for e in examples], sample_weight=[e.weight for e in examples])
    return vectorizer, model


def cross_validate(examples: list[NameExample], folds: int = 4) -> None:
    marks: dict[bool, list[bool]] = {True: [], False: []}
    for fold in range(folds):
        vectorizer, model = train([e for e in examples if crc32(e.term.encode()) % folds != fold])
        held = [e for e in examples if crc32(e.term.encode()) % folds == fold and e.measured]
        for example, guess in zip(held, model.predict(vectorizer.transform(e.features for e in held)), strict=True):
            marks[example.label == "common"].append(LABELS[guess] == example.label)
    for common, right in marks.items():
        print(f"{'common terms' if common else 'names'}: {100 * np.mean(right):.1f}% of {len(right)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--cross-validate", action="store_true", help="report accuracy and write nothing")
    arguments, chance = parser.parse_args(), random.Random(0)
    examples = [*corpus_examples(arguments.corpus, chance), *written_examples(chance), *title_examples(chance)]
    examples += composed_examples(chance)
    if arguments.cross_validate:
        cross_validate(examples)
        return
    vectorizer, model = train(examples)
    weights = (model.coef_[: len(NAME_CLASSES)] - model.coef_[-1]).T
    weights[vectorizer.vocabulary_["bias"]] += model.intercept_[: len(NAME_CLASSES)] - model.intercept_[-1]
    kept = [(name, row) for name, row in zip(vectorizer.feature_names_, weights, strict=True) if abs(row).max() > 0.04]
    SortedTable.write(WEIGHTS, ([name, *(f"{weight:.2f}" for weight in row)] for name, row in kept))
    print(f"{len(examples)} examples, {len(kept)} features")


if __name__ == "__main__":
    main()
