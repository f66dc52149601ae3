"""Where each value of a record came from, and who approved it."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.model.records.entry import Entry
from assistant.model.records.fields import SYNONYM_KINDS, VALUE_FIELDS, FieldValue, provenance_field, text_of, texts_of
from assistant.model.records.values import Provenance, ValueSource
from assistant.model.text import fold

_OTHER_THAN_SYNONYMS = tuple(field for field in VALUE_FIELDS if field not in ("synonyms", *SYNONYM_KINDS))


def provenance_of(entry: Entry, field: str, value: FieldValue) -> Provenance | None:
    """Of one value of a field."""
    subject = (provenance_field(field), text_of(value))
    return next((mark for mark in entry.provenance if (provenance_field(mark.field), mark.value) == subject), None)


def complete_provenance(entry: Entry, before: Entry | None, source: ValueSource, who: str) -> tuple[Provenance, ...]:
    """One for each value that the entry has, and no other.

    A value that `before` had keeps its own. A new one gets `source` and `who`, unless it brings them.
    """
    given = {(provenance_field(mark.field), mark.value): mark for mark in entry.provenance}
    earlier = {mark[:2]: mark for mark in before.provenance} if before else {}
    marks = []
    for subject in _subjects(entry):
        mark, old = given.get(subject), earlier.get(subject)
        if old and not (mark and mark.who):
            marks.append(old)
        elif mark:
            marks.append(Provenance(*subject, mark.source, mark.who or who))
        else:
            stated = entry.definition_from if subject[0] == "definition" else None
            marks.append(Provenance(*subject, stated or source, who))
    return tuple(marks)


def approved(entry: Entry, who: str) -> Entry:
    """The entry with this person behind every value that had nobody."""
    return replace(entry, provenance=tuple(mark._replace(who=mark.who or who) for mark in entry.provenance))


def awaits_approval(entry: Entry) -> bool:
    """Whether it was inferred, or has a synonym that no person chose."""
    return entry.origin == "inferred" or bool(unapproved_synonyms(entry))


def unapproved_synonyms(entry: Entry) -> list[str]:
    """The synonyms of a stored entry that no person chose."""
    return [mark.value for mark in entry.provenance if mark.field == "synonyms" and not mark.who] if entry.id else []


def synonym_keys(entry: Entry) -> list[str]:
    """The folded synonyms that count as known words: those that a person stands behind."""
    if not entry.synonyms or not entry.is_vouched_for:
        return []
    unchosen = unapproved_synonyms(entry)
    return list(dict.fromkeys(fold(name) for name in entry.synonyms if name not in unchosen))


def _subjects(entry: Entry) -> Iterator[tuple[str, str]]:
    for field in _OTHER_THAN_SYNONYMS:
        if getattr(entry, field):
            yield from ((field, text) for text in dict.fromkeys(texts_of(entry, field)))
    yield from (("synonyms", name) for name in entry.synonyms)
