"""Examples for the model of names beyond the corpus: written ones, composed ones, and Wikipedia's titles."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from string import ascii_uppercase

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of, labelled_heads
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.meaning.evidence import TermInContext
from assistant.meaning.named_entities.classifier import LABELS, NAME_CLASSES, features_of
from assistant.model.collection import SmallCollection
from assistant.model.document import Sentence
from assistant.model.records.lexicon import Lexicon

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
STEM = re.compile("[一-鿿]{2}|[ァ-ー]{3,7}")
MEANING = DICTIONARIES / "meaning"
NO_ENTRIES = Lexicon()


@dataclass(frozen=True)
class NameExample:
    term: str
    label: str
    features: dict[str, float]
    weight: float
    measured: bool = False


def features(term: str, text: str, *, encyclopedia: bool = True) -> dict[str, float]:
    question = TermInContext(term, (Sentence(text),) if text else (), SmallCollection(), NO_ENTRIES)
    return features_of(question, encyclopedia=encyclopedia)


@cache
def written(name: str) -> dict[str, list[str]]:
    rows: dict[str, list[str]] = {}
    for label, texts in read_rows(MEANING / "examples" / name):
        rows.setdefault(label, []).extend(texts.split())
    return rows


def in_sentences(term: str, label: str, count: int, weight: float, chance: random.Random) -> Iterator[NameExample]:
    """Mostly in sentences that suit its class, but also in neutral ones, in another class's, and alone."""
    contexts = written("contexts.tsv")
    others = [*chance.sample(contexts["any"], 2), chance.choice(contexts[chance.choice(LABELS)]), ""]
    for text in chance.sample([*chance.sample(contexts[label], 6), *others], count):
        yield NameExample(term, label, features(term, text.replace("_", term)), weight)


def written_examples(chance: random.Random) -> Iterator[NameExample]:
    """The corpus has no shops, products or research prose, so model-written examples stand in for them."""
    for label, terms in written("terms.tsv").items():
        for term in terms:
            yield from in_sentences(term.replace("_", " "), label, 10, 0.35, chance)


class Stems:
    """Words to put terms together from, drawn at random."""

    def __init__(self, chance: random.Random) -> None:
        self.pick = chance.choice
        self._chance = chance
        self._words = {
            row[0]: row[1] for row in read_rows(DICTIONARIES / "elements" / "words.tsv") if STEM.fullmatch(row[0])
        }
        self.plain = [word for word, category in self._words.items() if category not in OF_NAMES]
        self.loans = [word for word in self.plain if len(word) > 2]
        self.proper = self._of(*OF_NAMES)
        self.surnames = [word for word in self._of("personal-name") if len(word) == 2]
        self.verbs = self._of("analysis", "processing", "activity", "change")
        self.titles = [title for title, _ in read_rows(MEANING / "broader.tsv") if re.fullmatch("[ァ-ー]{3,6}", title)]
        self.programs = list(filter(str.isascii, written("terms.tsv")["artifact"]))

    def _of(self, *categories: str) -> list[str]:
        return [word for word, category in self._words.items() if category in categories]

    def acronym(self) -> str:
        return "".join(self._chance.choices(ascii_uppercase, k=self._chance.randint(2, 4)))

    def ordinary(self) -> str:
        """A compound or phrase of ordinary words."""
        heads = self.pick([self.plain, self.loans, list(labelled_heads())])
        return self.pick(self.pick([self.plain, self.loans])) + self.pick(["", "", "", "の"]) + self.pick(heads)


def common_terms(stems: Stems) -> Iterator[str]:
    pick = stems.pick
    for head, (category, *_) in labelled_heads().items():
        if class_of_category(category) not in NAME_CLASSES or category in TECHNICAL_CATEGORIES:
            yield pick(stems.plain) + head
            yield pick([pick(stems.loans), pick(stems.titles), stems.acronym()]) + head
        if category in ("software", "data", "system"):
            yield from (f"{pick(stems.programs)} {head}", f"{stems.acronym()} {head}")
        # Wikipedia's 法 are mostly statutes, but after a technical verb it is a method.
        if category in ("analysis", "processing"):
            yield from (f"{pick(stems.plain)}{head}法", f"{pick(stems.plain)}{pick(stems.verbs)}法")
    for _ in range(300):
        yield f"{pick([stems.acronym(), stems.acronym().title()])}{pick(['', '', '-'])}{pick(range(1, 21))}"


def family_members(stems: Stems) -> Iterator[str]:
    """A number or letter after a substance or a microbe makes no product of it."""
    for head, (category, *_) in labelled_heads().items():
        if category in ("biomolecule", "chemical", "microbe") and len(head) > 2 and not head.isascii():
            yield f"{head}{stems.pick(['', '', '-'])}{stems.pick([*range(1, 100), *ascii_uppercase])}"


def marked_names(stems: Stems) -> Iterator[tuple[str, str]]:
    pick = stems.pick
    for label, side, parts in read_rows(MEANING / "name_parts.tsv"):
        for part in parts.split() if label != "person" else ():
            for stem in (pick(stems.loans), pick(stems.titles), pick(stems.proper)):
                yield stem + part if side == "last" else part + stem, label
    for _ in range(300):
        yield pick(stems.surnames) + pick(list(labelled_heads())), "organization"
        yield pick(stems.surnames) + pick(stems.plain)[:2], "person"


def composed_examples(chance: random.Random) -> Iterator[NameExample]:
    """Terms put together at random, so that every head and every part of a name is seen after several stems."""
    stems, contexts = Stems(chance), written("contexts.tsv")
    for term, label in [
        *((term, "common") for term in (*common_terms(stems), *family_members(stems))),
        *marked_names(stems),
    ]:
        yield from in_sentences(term, label, 1, 0.3, chance)
    # Any words can be the name of a shop or a book. Only the sentence tells, which teaches the model to heed it.
    for label, count in (("common", 3000), ("artifact", 1500), ("organization", 1200), ("place", 200), ("person", 200)):
        for _ in range(count):
            term, text = stems.ordinary(), chance.choice(contexts[label])
            if label == "artifact" and not re.search("[「『]_", text) and chance.random() < 0.6:
                text = text.replace("_", chance.choice(["「_」", "「_」", "『_』"]))
            yield NameExample(term, label, features(term, text.replace("_", term)), 0.35)


def title_examples(chance: random.Random) -> Iterator[NameExample]:
    """Wikipedia's titles teach spelling alone. Each class gets as many, whatever Wikipedia has most of."""
    titles: dict[str, list[str]] = {label: [] for label in LABELS}
    for title, broader in read_rows(MEANING / "broader.tsv"):
        category = category_of(broader) or ""
        if not title.isascii() and category in NAMED_CATEGORIES | COMMON_CATEGORIES:
            titles["common" if category in COMMON_CATEGORIES else class_of_category(category) or ""].append(title)
    for label, found in titles.items():
        for title in chance.sample(found, min(len(found), 3000)):
            yield NameExample(title, label, features(title, "", encyclopedia=False), 0.15)
