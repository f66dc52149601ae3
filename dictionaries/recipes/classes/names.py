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
    Example,
    composed_examples,
    features,
    title_examples,
    written_examples,
)

OF_ENTITY = {"PERSON": "person", "ORGANIZATION": "organization", "LOCATION": "place", "ARTIFACT": "artifact"}
ENTITY = re.compile(r"<NE:(\w+):(head|middle|tail|single)>")


def corpus_terms(corpus: Path) -> Iterator[tuple[str, str, str]]:
    """Each name and each other compound noun, with its label and sentence."""
    for name in (corpus / "id" / "train.id").read_text().split():
        for block in (corpus / "knp" / name[:8] / f"{name}.knp").read_text(encoding="utf-8").split("EOS\n"):
            if "括弧始" in block.partition("\n")[0]:
                continue
            lines = [line for line in block.split("\n") if line and not re.match(r"# S-ID|[*+] -?\d+[DPIA]", line)]
            words = [(line.split(" "), ENTITY.search(line)) for line in lines]
            text, entity = "".join(fields[0] for fields, _ in words), ""
            for fields, tag in words:
                entity = (entity if tag[2] in ("middle", "tail") else "") + fields[0] if tag else ""
                if tag and tag[2] in ("tail", "single") and tag[1] in OF_ENTITY:
                    yield entity, OF_ENTITY[tag[1]], text
            for nominal, run in groupby(words, lambda word: word[0][3] in ("名詞", "接頭辞") or "名詞性" in word[0][5]):
                parts = list(run)
                if nominal and all(not tag and fields[5] != "数詞" for fields, tag in parts):
                    yield "".join(fields[0] for fields, _ in parts), "common", text


def corpus_examples(corpus: Path, chance: random.Random) -> Iterator[Example]:
    seen = Counter[str]()
    for term, label, text in corpus_terms(corpus):
        seen[term] += 1
        if seen[term] > 1 or len(term) < 2:
            continue
        known, found = is_system_word(term), features(term, text, encyclopedia=chance.random() < 0.5)
        yield Example(term, label, found, 0.4 if known else 1, measured=not known)
        if label == "common" and not known and chance.random() < 0.5:
            yield Example(term, label, features(term, ""), 1)
        elif label != "common" and chance.random() < 0.3:
            yield Example(term, label, features(term, ""), 0.4 if known else 1)
        if known and (label != "common" or chance.random() < 0.5):
            # The dictionary gives a known word away, and would leave nothing to learn about sentences.
            form = set(form_features(term, NO_ENTRIES))
            yield Example(term, label, {name: value for name, value in found.items() if name not in form}, 0.4)


def train(examples: list[Example]) -> tuple[DictVectorizer, LogisticRegression]:
    counts = Counter(name for example in examples for name in example.features)
    vectorizer = DictVectorizer()
    rows = vectorizer.fit_transform({k: v for k, v in e.features.items() if counts[k] > 1} for e in examples)
    model = LogisticRegression(C=0.5, max_iter=300, tol=1e-3 / 30)
    model.fit(rows, [LABELS.index(e.label) for e in examples], sample_weight=[e.weight for e in examples])
    return vectorizer, model


def cross_validate(examples: list[Example], folds: int = 4) -> None:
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
