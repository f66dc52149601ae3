"""Train the model that tells names from common terms, and the class of a name.

python -m dictionaries.recipes.classes.names DATA CORPUS [--cross-validate]

CORPUS is the Wikipedia Annotated Corpus; only its train split is read. Run the `elements` recipe first.
"""

import argparse
import json
import lzma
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

from assistant.knowledge.elements import category_of, class_of, listed_broader
from assistant.knowledge.tables import SortedTable
from assistant.meaning.named_entities.classifier import LABELS, NAME_CLASSES, WEIGHTS
from assistant.meaning.named_entities.features import form_features
from assistant.morphology.words import is_system_word, tokenize
from dictionaries.recipes.classes.name_examples import (
    NO_ENTRIES,
    NameExample,
    composed_examples,
    features,
    title_examples,
    written_examples,
)
from dictionaries.recipes.corpora import texts
from dictionaries.recipes.knp import ENTITY_CLASSES, KnpSentence, training_documents

OF_STOCKMARK = {
    "人名": "person", "法人名": "organization", "政治的組織名": "organization", "その他の組織名": "organization",
    "地名": "place", "施設名": "place", "製品名": "artifact",
}  # fmt: skip
KEYWORD_SHARE = 0.06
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


def stockmark_examples(data: Path, chance: random.Random) -> Iterator[NameExample]:
    """The named entities of Stockmark's set. A facility is an organisation where its head says so, as in the corpus."""
    seen = set()
    with lzma.open(data / "text-train" / "names.jsonl.xz", "rt", encoding="utf-8") as lines:
        for row in map(json.loads, lines):
            for term, label in ((entity["name"], OF_STOCKMARK.get(entity["type"])) for entity in row["entities"]):
                if label and len(term) > 1 and term not in seen:
                    seen.add(term)
                    label = "organization" if label == "place" and class_of(term) == "organization" else label
                    yield from term_examples(term, label, row["text"], chance)


def keyword_examples(data: Path, chance: random.Random) -> Iterator[NameExample]:
    """Authors' keywords are common terms, once those that may be names are left out."""
    for text in texts(data, "abstracts"):
        if text.keywords and chance.random() < KEYWORD_SHARE:
            term = chance.choice(text.keywords)
            sentences = [sentence for sentence in re.split("(?<=[。\n])", text.text) if term in sentence]
            if sentences and not is_system_word(term) and not may_be_name(term):
                yield from term_examples(term, "common", chance.choice(sentences), chance)


def may_be_name(term: str) -> bool:
    """By a proper noun at its end, or before the word for a place, a body, a person or a work."""
    words = tokenize(term)
    has_name = any(word.pos.is_proper_noun or word.is_oov for word in words) and not term.isascii()
    is_namable = class_of(term) in (*NAME_CLASSES, None) or class_of(listed_broader(term) or "") in NAME_CLASSES
    return (has_name and is_namable) or category_of(term) in ("law", "work")


def all_examples(data: Path, corpus: Path, chance: random.Random) -> list[NameExample]:
    """From every source."""
    annotated = [*corpus_examples(corpus, chance), *stockmark_examples(data, chance), *keyword_examples(data, chance)]
    return [*annotated, *written_examples(chance), *title_examples(chance), *composed_examples(chance)]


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


def store(vectorizer: DictVectorizer, model: LogisticRegression) -> None:
    """Write the weights of each class of name against being a common term."""
    weights = (model.coef_[: len(NAME_CLASSES)] - model.coef_[-1]).T
    weights[vectorizer.vocabulary_["bias"]] += model.intercept_[: len(NAME_CLASSES)] - model.intercept_[-1]
    kept = [(name, row) for name, row in zip(vectorizer.feature_names_, weights, strict=True) if abs(row).max() > 0.04]
    SortedTable.write(WEIGHTS, ([name, *(f"{weight:.2f}" for weight in row)] for name, row in kept))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--cross-validate", action="store_true", help="report accuracy and write nothing")
    arguments, chance = parser.parse_args(), random.Random(0)
    examples = all_examples(arguments.data, arguments.corpus, chance)
    if arguments.cross_validate:
        cross_validate(examples)
        return
    store(*train(examples))


if __name__ == "__main__":
    main()
