"""Whether an imported record is a concept that the dictionary has under another name."""

from collections.abc import Iterator

from assistant.exchange.formats import FORMATS, TERM_LIST
from assistant.model.records.entry import Entry
from assistant.model.records.relations import stated_relations
from assistant.model.records.rules import disagreements
from assistant.model.text import fold
from assistant.vocabulary.merging import is_ambiguous, may_be_one

_OF_THE_CONCEPT = {"word_class", "broader", "definition"}


def lists_concepts(format_name: str) -> bool:
    """A row for a tokenizer or an input method is about its very spelling, which only an entry of its own gives back."""
    return format_name == TERM_LIST or "synonyms" in FORMATS[format_name].holds


def plain_names(entry: Entry) -> Iterator[str]:
    """Its folded synonyms, without the one-way ones and those that may stand for something else too."""
    return (fold(name) for name in entry.synonyms if name not in entry.one_way and not is_ambiguous(entry, name))


def may_join(concept: Entry, record: Entry) -> bool:
    """Whether the record can become part of the concept and nothing be lost."""
    both = (concept, record)
    if record.sense > 1 or record.parts or any(entry.rival or not entry.is_vouched_for for entry in both):
        return False
    labels = {*concept.label_keys, *record.label_keys}
    if any(fold(name) in labels for entry in both for _, name in stated_relations(entry)):
        return False
    return may_be_one(concept, record) and _OF_THE_CONCEPT.isdisjoint(disagreements(concept, record))
