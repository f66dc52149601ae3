"""Vocabularies with terms held out of them, whose right headings are therefore known."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from typing import NamedTuple
from unicodedata import normalize

from assistant.knowledge.synonyms import synonyms_of
from assistant.knowledge.tables import read_rows
from assistant.model.references.heading import Heading
from assistant.model.text import has_japanese
from assistant.references.index.forms import form_of
from assistant.references.tables import hypernyms, other_names

FOLDER = Path(__file__).with_name("vocabularies")
_FIELD = re.compile(r"小区分(\d\d)(\d+):(.+?)(?:関連)?$")
_FOLDS = 3
_KEYWORDS_OF_A_FIELD = 70
_RECORDS = 6


@dataclass
class Outline:
    """Each label with the label above it, its other names, and terms that belong under it."""

    name: str
    parents: dict[str, str] = field(default_factory=dict)
    synonyms: dict[str, list[str]] = field(default_factory=dict)
    members: dict[str, list[str]] = field(default_factory=dict)

    def children(self, label: str) -> list[str]:
        return [child for child, parent in self.parents.items() if parent == label]


class HeldOutTerm(NamedTuple):
    term: str
    same: str = ""
    broader: str = ""
    narrower: tuple[str, ...] = ()
    related: tuple[str, ...] | None = None
    """None where nothing is known of that."""
    is_unlisted: bool = False
    """Whether the tables are to be kept from it, because its answer came from them."""
    records: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """The class and the subjects of some records that have the term."""


class Exercise(NamedTuple):
    source: str
    labels: list[str]
    headings: list[Heading]
    terms: list[HeldOutTerm]


def exercise(
    outline: Outline, left_out: Iterable[str], terms: list[HeldOutTerm], shown: dict[str, str] | None = None
) -> Exercise:
    """The children of a label that is left out move up. `shown` gives a label as its heading writes it."""
    gone = set(left_out)
    labels = [label for label in outline.parents if label not in gone]
    numbers = {label: at for at, label in enumerate(labels)}

    def above(label: str) -> str:
        return above(outline.parents[label]) if outline.parents.get(label) in gone else outline.parents.get(label, "")

    headings = [
        Heading(label, (shown or {}).get(label, label), broader=(numbers[above(label)],) if above(label) else ())
        for label in labels
    ]
    placed = [each._replace(broader=above(each.term)) if each.term in gone else each for each in terms]
    return Exercise(outline.name, labels, headings, placed)


def written_outlines() -> Iterator[Outline]:
    """One space of indent for each level. `=` comes before other names, and `<` before members."""
    for path in sorted(FOLDER.glob("*.txt")):
        outline, path_down = Outline(path.stem), list[str]()
        for line in path.read_text(encoding="utf-8").splitlines():
            rest, _, members = line.strip().partition(" < ")
            label, _, names = rest.partition(" = ")
            path_down[len(line) - len(line.lstrip()) :] = [label]
            outline.parents[label] = path_down[-2] if len(path_down) > 1 else ""
            outline.synonyms[label], outline.members[label] = names.split(" | ") if names else [], members.split()
        yield outline


def written_exercises(outline: Outline, random: Random) -> Iterator[Exercise]:
    """A thesaurus is asked for the labels that are taken out of it, and a classification for its members."""
    labels = [label for label, parent in outline.parents.items() if parent]
    random.shuffle(labels)
    terms = [HeldOutTerm(name, same=label) for label, names in outline.synonyms.items() for name in names]
    terms += [HeldOutTerm(name, broader=label) for label, names in outline.members.items() for name in names]
    yield exercise(outline, (), terms + [HeldOutTerm(label, same=label) for label in labels[:12]])
    for fold in range(0 if any(outline.members.values()) else 2 * _FOLDS):
        gone = labels[fold :: 2 * _FOLDS]
        yield exercise(outline, gone, [HeldOutTerm(label, narrower=tuple(outline.children(label))) for label in gone])


class KeywordUse:
    """The authors' keywords of abstracts in the finest fields, grouped by the two digits that begin their codes."""

    def __init__(self, records: Iterable[tuple[str, tuple[str, ...]]]) -> None:
        self.records: dict[str, list[tuple[str, tuple[str, ...]]]] = defaultdict(list)
        self.area_of: dict[str, int] = {}
        for name, keywords in records:
            if found := _FIELD.match(name):
                self.area_of[found[3]] = int(found[1])
                record = (found[3], tuple(dict.fromkeys(normalize("NFKC", keyword) for keyword in keywords)))
                for keyword in record[1]:
                    self.records[keyword].append(record)
        self.of_field: dict[str, list[str]] = defaultdict(list)
        """The keywords that are mostly given in a field, the commonest first."""
        for keyword in sorted(self.records, key=lambda keyword: (-len(self.records[keyword]), keyword)):
            name, count = self.main_field(keyword)
            if count >= max(3, 0.4 * len(self.records[keyword])) and has_japanese(keyword) and 1 < len(keyword) < 20:
                self.of_field[name].append(keyword)

    def main_field(self, keyword: str) -> tuple[str, int]:
        return (
            Counter(name for name, _ in self.records[keyword]).most_common(1)[0]
            if self.records.get(keyword)
            else ("", 0)
        )

    def field_groups(self) -> list[list[str]]:
        """The fields of every four areas."""
        groups = sorted({area // 4 for area in self.area_of.values()})
        return [sorted(name for name, area in self.area_of.items() if area // 4 == group) for group in groups]

    def companions(self, keyword: str) -> tuple[str, ...]:
        """The keywords that authors give with it time and again."""
        counts = Counter(other for _, keywords in self.records[keyword] for other in keywords if other != keyword)
        return tuple(other for other, count in counts.items() if count >= max(2, len(self.records[keyword]) / 10))

    def term(self, keyword: str, random: Random, **answers: str) -> HeldOutTerm:
        """One in four comes with records, as if from a catalogue."""
        records = self.records.get(keyword, [])
        shown = random.sample(records, min(len(records), random.randint(1, _RECORDS))) if random.random() < 0.25 else []
        related = self.companions(keyword) if len(records) > 4 else None
        return HeldOutTerm(
            keyword, answers.get("same", ""), answers.get("broader", ""), related=related, records=tuple(shown)
        )


def keyword_exercises(use: KeywordUse, random: Random) -> Iterator[Exercise]:
    """A thesaurus for each group of fields: fields on top, and under them keywords, each under the one that it ends in."""
    pairs = [(a, b, verdict == "same") for a, b, verdict in read_rows(FOLDER / "keyword-pairs.tsv")]
    for fields in use.field_groups():
        own = [
            (*random.sample((a, b), 2), same)
            for a, b, same in pairs
            if use.main_field(max(a, b, key=lambda k: len(use.records[k])))[0] in fields
        ]
        yield _keyword_exercise(use, fields, [(str(a), str(b), bool(same)) for a, b, same in own], random)


def _keyword_exercise(
    use: KeywordUse, fields: list[str], pairs: list[tuple[str, str, bool]], random: Random
) -> Exercise:
    asked = _asked(pairs)
    common = [keyword for name in fields for keyword in use.of_field[name][:_KEYWORDS_OF_A_FIELD]]
    outline = keyword_outline(use, fields, [*(label for label, _ in asked.values()), *common], asked)
    terms = [
        _pair_term(use, term, label, same, random) for term, (label, same) in asked.items() if label in outline.parents
    ]
    used = {*fields, *(label for label, _ in asked.values())}
    free = [label for label in common if label in outline.parents and label not in used]
    random.shuffle(free)
    count = min(len(free) // 8, 90)
    gone, kept = free[:count], free[count:]
    terms += [use.term(label, random)._replace(narrower=tuple(outline.children(label))) for label in gone]
    terms += [use.term(label, random, same=label) for label in kept[: count // 5]]
    terms += _dictionary_synonyms(kept[count:], outline, random)[: count // 6]
    return exercise(outline, gone, terms, _bracketed(use, kept[: count // 20] + kept[-count // 2 :], terms[:3]))


def _asked(pairs: list[tuple[str, str, bool]]) -> dict[str, tuple[str, bool]]:
    """No term is both asked and a heading."""
    asked = {term: (label, same) for term, label, same in pairs}
    return {term: answer for term, answer in asked.items() if answer[0] not in asked}


def _bracketed(use: KeywordUse, qualified: list[str], named: list[HeldOutTerm]) -> dict[str, str]:
    """Some headings have a qualifier, or another name in brackets."""
    shown = {label: f"{label} ({use.main_field(label)[0]})" for label in qualified}
    return shown | {each.same: f"{each.same}({each.term})" for each in named if each.same}


def _pair_term(use: KeywordUse, term: str, label: str, same: bool, random: Random) -> HeldOutTerm:
    """The tables have every such pair, but few of the pairs that users will bring."""
    return use.term(term, random, same=label if same else "")._replace(is_unlisted=random.random() < 0.65)


def _dictionary_synonyms(labels: list[str], outline: Outline, random: Random) -> list[HeldOutTerm]:
    found = (
        (label, [name for name in synonyms_of(label) if name not in outline.parents])
        for label in labels
        if len(label) > 3
    )
    return [
        HeldOutTerm(random.choice(names), same=label, is_unlisted=random.random() < 0.5)
        for label, names in found
        if names
    ]


def keyword_outline(use: KeywordUse, fields: list[str], keywords: list[str], asked: Iterable[str]) -> Outline:
    """A keyword that is another name of an earlier one is left out, as it would be from a thesaurus."""
    outline, taken = Outline("keywords", dict.fromkeys(fields, "")), {form_of(name).text for name in fields}
    unwanted, labels = set(asked), []
    for keyword in keywords:
        text = form_of(keyword).text
        if keyword not in unwanted and text not in taken:
            labels.append(keyword)
            taken |= {text, *(form_of(name).text for name in other_names(form_of(keyword).key))}
    known = set(labels)
    for label in labels:
        home = name if (name := use.main_field(label)[0]) in fields else fields[0]
        outline.parents[label] = next(filter(known.__contains__, _possible_parents(label)), home)
    return outline


def _possible_parents(label: str) -> Iterator[str]:
    """Its endings, and then those of its hypernyms that cannot lead back to it."""
    yield from (label[at:] for at in range(2, len(label) - 1))
    for kind in hypernyms(form_of(label).key):
        if not hypernyms(form_of(kind).key) and not kind.endswith(label):
            yield kind


def field_exercise(use: KeywordUse, random: Random) -> Exercise:
    """The fields as a classification, with their keywords as members."""
    outline = Outline("fields", {f"その他{area}": "" for area in set(use.area_of.values())})
    outline.parents |= dict.fromkeys(use.area_of, "")
    members = [(name, keywords[:20]) for name, keywords in sorted(use.of_field.items())]
    return exercise(outline, (), [use.term(random.choice(some), random, broader=name) for name, some in members])
