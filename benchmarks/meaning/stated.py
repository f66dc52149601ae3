"""The definitions and other names that records take from sentences, against those that a model found by reading them.

    python -m benchmarks.meaning.stated DATA [--errors]

A stored definition counts by its sentence, so a span with a clause too many or too few is not noticed.
"""

import argparse
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from assistant.knowledge.tables import read_rows
from assistant.meaning.explain import explain
from assistant.meaning.other_names.kinds import name_key
from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from benchmarks.score import share
from dictionaries.recipes.corpora import texts
from dictionaries.recipes.meaning.labelled import span_in

LABELS = Path(__file__).with_suffix(".tsv")


@dataclass
class LabelledTerm:
    term: str
    sentences: dict[str, str] = field(default_factory=dict)
    """Each with its label."""
    names: dict[str, bool] = field(default_factory=dict)
    """By their keys, with whether each is wanted."""


def labelled_terms(data: Path) -> list[LabelledTerm]:
    abstracts = {text.id: text.text for text in texts(data, "abstracts", held_out=True)}
    terms: dict[str, LabelledTerm] = {}
    for number, doc, place, term, label, names in read_rows(LABELS):
        sentence = abstracts[doc][slice(*span_in(place))]
        each = terms.setdefault(number, LabelledTerm(sentence[slice(*span_in(term))]))
        each.sentences[sentence] = label
        for name in names.strip("-").split():
            each.names[name_key(sentence[slice(*span_in(name.rstrip("?")))])] = not name.endswith("?")
    return list(terms.values())


def marks(each: LabelledTerm, record: Entry) -> Iterator[tuple[str, bool, str]]:
    """The name of a figure, whether the record is right by it, and the value."""
    source = record.definition_source if record.definition_from == "text" else None
    label = each.sentences.get(source.text, "-") if source else None
    if label:
        yield "definitions: precision", label == "definition", record.definition or ""
        yield "definitions or kinds: precision", label != "-", record.definition or ""
    if "definition" in each.sentences.values():
        yield "definitions: recall", label == "definition", ""
    yield from _name_marks(each, record)


def _name_marks(each: LabelledTerm, record: Entry) -> Iterator[tuple[str, bool, str]]:
    stored = {name_key(name) for name in record.synonyms if name_key(name) in each.names or _is_quoted(name, record)}
    yield from (("names: precision", name in each.names, name) for name in stored)
    yield from (("names: recall", name in stored, name) for name, is_wanted in each.names.items() if is_wanted)


def _is_quoted(name: str, record: Entry) -> bool:
    return any(mark.value == name and mark.source == "text" for mark in record.provenance)


def measure(terms: list[LabelledTerm], *, errors: bool) -> None:
    figures: dict[str, list[bool]] = {}
    for each in terms:
        collection = SmallCollection([Document("", "\n".join(each.sentences))])
        proposal = explain(each.term, collection, Lexicon()).hypotheses[0].proposal
        for name, is_right, value in marks(each, proposal.record) if proposal else ():
            figures.setdefault(name, []).append(is_right)
            if errors and not is_right:
                print(name, each.term, value, sep="\t")
    for name, rights in sorted(figures.items()):
        print(f"{name} {share(rights):.1f} ({sum(rights)} of {len(rights)})")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--errors", action="store_true")
    args = parser.parse_args()
    measure(labelled_terms(args.data), errors=args.errors)
