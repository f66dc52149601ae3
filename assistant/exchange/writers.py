"""What the writers of all formats share."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from assistant.locale.message import Message, msg
from assistant.model.records.entry import Entry
from assistant.model.records.fields import without_value
from assistant.model.records.provenance import unapproved_synonyms

_GUESSED = msg("the reading is only a guess, so it is not written")
_TAKEN = msg("another entry has the same spelling, and the format holds one")
_ONE_SENSE = msg("the format holds one sense, so the first is written")
UNAPPROVED = msg("nobody has approved it as a synonym; `dict check` lists these, and `dict confirm` approves them")
NO_SYNONYMS = msg("no synonym or other spelling to write")


@dataclass(frozen=True, slots=True)
class Problem:
    term: str
    """The term, or the one of its spellings or synonyms that the message is about."""
    message: Message
    omitted: bool = False
    """Whether the word is missing from the file, and not just some fact about it."""


@dataclass(slots=True)
class Written:
    content: bytes = b""
    entries: int = 0
    problems: list[Problem] = field(default_factory=list)

    def omit(self, term: str, message: Message) -> None:
        self.problems.append(Problem(term, message, omitted=True))

    def note(self, term: str, message: Message) -> None:
        self.problems.append(Problem(term, message))

    def note_guessed_reading(self, entry: Entry) -> None:
        if entry.reading and not entry.reading_certain:
            self.note(entry.term, _GUESSED)


def with_approved_synonyms(entries: Sequence[Entry], written: Written) -> list[Entry]:
    """The entries without the synonyms that no person chose."""
    kept = []
    for entry in entries:
        for name in unapproved_synonyms(entry):
            written.omit(name, UNAPPROVED)
            entry = without_value(entry, "synonyms", name)
        kept.append(entry)
    return kept


def known_reading(entry: Entry) -> str | None:
    return entry.unspaced_reading if entry.reading_certain else None


def surfaces(
    entries: Sequence[Entry],
    written: Written,
    key: Callable[[str], str] = str,
    refusal: Callable[[str], Message | None] = lambda _: None,
) -> Iterator[tuple[Entry, str]]:
    """The spellings for a tokenizer, which can choose only one entry for each `key`. It counts and reports."""
    owners: dict[str, Entry] = {}
    # An entry's own term comes before another entry's spelling.
    for entry in entries:
        owners.setdefault(key(entry.term), entry)
    for entry in entries:
        held = []
        for surface in (entry.term, *entry.spellings):
            if reason := refusal(surface):
                written.omit(surface, reason)
            elif (owner := owners.setdefault(key(surface), entry)) is entry:
                held.append(surface)
            elif owner.term != entry.term:
                written.omit(surface, _TAKEN)
            elif surface == entry.term:
                written.note(surface, _ONE_SENSE)
        if held:
            written.entries += 1
            written.note_guessed_reading(entry)
        yield from ((entry, surface) for surface in held)


def csv_text(rows: Iterable[Sequence[object]], line_end: str = "\n") -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator=line_end).writerows(rows)
    return text.getvalue()
