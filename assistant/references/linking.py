"""What a record takes over from a heading."""

from collections.abc import Callable

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.fields import texts_of, with_value, without_value
from assistant.model.records.rules import tidied
from assistant.model.records.values import HeadingLink
from assistant.model.references.heading import Heading
from assistant.model.references.match import Match
from assistant.model.text import fold, is_katakana
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.editor import Editor
from assistant.vocabulary.entries import spelled_like


def linked(entry: Entry, match: Match) -> Entry:
    """The entry with a link to the heading and its place in the tree. What a person typed stays.

    The same heading also gives its reading, English and class numbers, and a broader one its class numbers.
    """
    heading, relation = match.heading, match.relation
    entry = with_value(entry, "links", HeadingLink(heading.id, relation, heading.label, match.vocabulary), "reference")
    if relation in ("narrower", "related"):
        return _with_new(entry, relation, (heading.label,))
    for notation in heading.notations:
        entry = with_value(
            entry, "notations", notation._replace(scheme=notation.scheme or match.vocabulary), "reference"
        )
    if relation == "broader":
        return _placed(entry, (heading.label,))
    return _placed(_with_new(_with_reading(entry, heading), "english", heading.english), heading.broader_labels)


def store_link(dictionary: DictionaryStore, term: str, match: Match, exists: Callable[[str], bool]) -> Entry:
    """One answer. Links to headings of that vocabulary whose ids no longer exist give way to it."""
    with dictionary.answering("edit", term, why=match.reason.en) as draft:
        old = next(iter(spelled_like(Entry(term.strip()), dictionary.lexicon())), None)
        if old and old.status == "rejected":
            raise MichigoError(msg("{term} is rejected; add it first", term=old.term))
        entry = old or Entry(term.strip())
        for link in entry.links:
            if link.vocabulary == match.vocabulary and not exists(link.id):
                entry = without_value(entry, "links", link)
        return Editor(dictionary, draft).put(tidied(linked(entry, match)), old)


def _with_reading(entry: Entry, heading: Heading) -> Entry:
    """A synonym has a reading of its own, so the heading's is taken only for a label that is written or read alike."""
    spellings = (entry.term, *entry.spellings)
    is_read_alike = heading.reading.replace(" ", "") == entry.unspaced_reading
    reading = next(filter(None, map(heading.reading_of, spellings)), heading.reading if is_read_alike else "")
    if not is_katakana(reading.replace(" ", "")) or _typed(entry, "reading"):
        return entry
    return with_value(entry, "reading", reading, "reference")


def _placed(entry: Entry, broader: tuple[str, ...]) -> Entry:
    """The vocabulary's broader terms take the place of guessed ones."""
    others = tuple(label for label in broader if fold(label) not in entry.keys)
    guessed = {
        mark.value
        for mark in entry.provenance
        if mark.field == "broader" and mark.source in ("structure", "text", "background", "model")
    }
    for term in entry.broader_terms if others else ():
        entry = without_value(entry, "broader", term) if term in guessed else entry
    return _with_new(entry, "broader", others)


def _with_new(entry: Entry, field: str, values: tuple[str, ...]) -> Entry:
    for value in values:
        if value not in texts_of(entry, field) and fold(value) not in entry.keys:
            entry = with_value(entry, field, value, "reference")
    return entry


def _typed(entry: Entry, field: str) -> bool:
    return any(mark.field == field and mark.source == "user" for mark in entry.provenance)
