"""Train the model that tells names from common terms, and the class of a name.

python -m dictionaries.recipes.names CORPUS [--cross-validate]

CORPUS is the Wikipedia Annotated Corpus; only its train split is read. Run the `elements` recipe first.
"""

import argparse
import random
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path
from string import ascii_uppercase
from zlib import crc32

import numpy as np
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from assistant.concepts.evidence import Question
from assistant.concepts.name_features import form_features
from assistant.concepts.names import LABELS, NAME_CLASSES, WEIGHTS, features_of
from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of, labelled_heads
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable, read_rows
from assistant.model.collection import SmallCollection
from assistant.model.document import Sentence
from assistant.model.lexicon import Lexicon
from assistant.morphology.words import is_system_word

OF_ENTITY = {"PERSON": "person", "ORGANIZATION": "organization", "LOCATION": "place", "ARTIFACT": "artifact"}
NAMED_CATEGORIES = {
    "role",
    "person",
    "company",
    "team",
    "region",
    "landform",
    "facility",
    "work",
    "software",
    "product",
}
COMMON_CATEGORIES = {"plant", "chemical", "drug", "biomolecule", "disease", "method", "microbe", "material", "theory"}
OF_NAMES = ("personal-name", "region")
TECHNICAL_CATEGORIES = ("device", "component", "software", "data", "position")
ENTITY = re.compile(r"<NE:(\w+):(head|middle|tail|single)>")
MEANING = DICTIONARIES / "meaning"
NO_ENTRIES = Lexicon()


@dataclass(frozen=True)
class Example:
    term: str
    label: str
    features: dict[str, float]
    weight: float
    measured: bool = False


def features(term: str, text: str, *, encyclopedia: bool = True) -> dict[str, float]:
    question = Question(term, (Sentence(text),) if text else (), SmallCollection(), NO_ENTRIES)
    return features_of(question, encyclopedia=encyclopedia)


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


@cache
def written(name: str) -> dict[str, list[str]]:
    rows: dict[str, list[str]] = {}
    for label, texts in read_rows(MEANING / "examples" / name):
        rows.setdefault(label, []).extend(texts.split())
    return rows


def in_sentences(term: str, label: str, count: int, weight: float, chance: random.Random) -> Iterator[Example]:
    """Mostly in sentences that suit its class, but also in neutral ones, in another class's, and alone."""
    contexts = written("contexts.tsv")
    others = [*chance.sample(contexts["any"], 2), chance.choice(contexts[chance.choice(LABELS)]), ""]
    for text in chance.sample([*chance.sample(contexts[label], 6), *others], count):
        yield Example(term, label, features(term, text.replace("_", term)), weight)


def written_examples(chance: random.Random) -> Iterator[Example]:
    """The corpus has no shops, products or research prose, so model-written examples stand in for them."""
    for label, terms in written("terms.tsv").items():
        for term in terms:
            yield from in_sentences(term.replace("_", " "), label, 10, 0.35, chance)


def composed_examples(chance: random.Random) -> Iterator[Example]:
    """Terms put together at random, so that every head and every part of a name is seen after several stems."""
    rows = [
        row
        for row in read_rows(DICTIONARIES / "elements" / "words.tsv")
        if re.fullmatch("[一-鿿]{2}|[ァ-ー]{3,7}", row[0])
    ]
    plain, proper = [row[0] for row in rows if row[1] not in OF_NAMES], [row[0] for row in rows if row[1] in OF_NAMES]
    loans = [word for word in plain if len(word) > 2]
    titles = [title for title, _ in read_rows(MEANING / "broader.tsv") if re.fullmatch("[ァ-ー]{3,6}", title)]

    def acronym() -> str:
        return "".join(chance.choices(ascii_uppercase, k=chance.randint(2, 4)))

    for head, (category, *_) in labelled_heads().items():
        if class_of_category(category) not in NAME_CLASSES or category in TECHNICAL_CATEGORIES:
            stems = (chance.choice(plain), chance.choice([chance.choice(loans), chance.choice(titles), acronym()]))
            for stem in stems:
                yield from in_sentences(stem + head, "common", 1, 0.3, chance)
    technical = [
        head for head, (category, *_) in labelled_heads().items() if category in ("software", "data", "system")
    ]
    programs = [term for term in written("terms.tsv")["artifact"] if term.isascii()]
    for head in technical * 2:
        yield from in_sentences(
            f"{chance.choice([chance.choice(programs), acronym()])} {head}", "common", 1, 0.3, chance
        )
    # Wikipedia's 法 are mostly statutes, but after a technical verb it is a method.
    verbs = [row[0] for row in rows if row[1] in ("analysis", "processing", "activity", "change")]
    for verb in [
        *chance.sample(verbs, 150),
        *(head for head, senses in labelled_heads().items() if senses[0] in ("analysis", "processing")),
    ]:
        yield from in_sentences(f"{chance.choice(plain)}{verb}法", "common", 1, 0.3, chance)
    for _ in range(300):
        yield from in_sentences(f"{chance.choice(plain)}の{chance.choice(plain)}", "common", 1, 0.2, chance)
        symbol = (
            chance.choice([acronym(), acronym().title()]) + chance.choice(["", "", "-"]) + str(chance.randint(1, 20))
        )
        yield from in_sentences(symbol, "common", 1, 0.3, chance)
    for label, side, parts in read_rows(MEANING / "name_parts.tsv"):
        for part in parts.split() if label != "person" else ():
            for stem in (chance.choice(loans), chance.choice(titles), chance.choice(proper)):
                yield from in_sentences(stem + part if side == "last" else part + stem, label, 1, 0.3, chance)


def title_examples(chance: random.Random) -> Iterator[Example]:
    """Wikipedia's titles teach spelling alone. Each class gets as many, whatever Wikipedia has most of."""
    titles: dict[str, list[str]] = {label: [] for label in LABELS}
    for title, broader in read_rows(MEANING / "broader.tsv"):
        category = category_of(broader) or ""
        if not title.isascii() and category in NAMED_CATEGORIES | COMMON_CATEGORIES:
            titles["common" if category in COMMON_CATEGORIES else class_of_category(category) or ""].append(title)
    for label, found in titles.items():
        for title in chance.sample(found, min(len(found), 3000)):
            yield Example(title, label, features(title, "", encyclopedia=False), 0.15)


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
