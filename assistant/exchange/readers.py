"""What the readers of all formats share."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from assistant.documents.faults import FileFault, about
from assistant.documents.opening import UNDECODABLE, Input
from assistant.documents.tables.rows import FENCE, Row, read_rows
from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.rules import tidied
from assistant.model.text import fold, is_katakana, to_katakana

_NUMBER = re.compile(r"\*?|[-−]?\d[\d\s.,]*(?:[eE][+-]?\d+)?")
_SENTENCE = re.compile(r"^.{120}|.{8}[ぁ-ん][。．]|.{20}。|[ぁ-ん]。.|(?: [a-z]+){4}\.(?: |$)")
HEADING = msg("passed over as a title or heading")
_A_SENTENCE = msg("a sentence rather than a term; to find the terms in a text, use scan or review")
_LIKE_A_SENTENCE = msg("read as a term, though it looks like a sentence")
_NOT_KANA = msg("the reading is not in kana and is left out")


@dataclass(frozen=True, slots=True)
class Remark:
    file: str
    line: int | None
    cause: Message

    @property
    def message(self) -> Message:
        return about(self.file, self.cause, self.line)


@dataclass(slots=True)
class LoadedDictionary:
    """What one file holds. A reader fills it."""

    name: str
    format: str = ""
    records: list[tuple[int | None, Entry]] = field(default_factory=list)
    """Each entry with its line."""
    bad: list[Remark] = field(default_factory=list)
    notices: list[Remark] = field(default_factory=list)
    """What was understood but could not be kept as it was."""
    has_senses: bool = False
    """Whether records that are spelled alike are different senses, and not repeats."""
    _senses: Counter[str] = field(default_factory=Counter)

    def add(self, line: int | None, entry: Entry) -> None:
        with self.row(line):
            self.records.append((line, tidied(entry)))

    def add_concept(self, line: int | None, entry: Entry) -> None:
        """For formats in which each record is one meaning, without a number of its own."""
        self.has_senses = True
        self._senses[entry.term] += 1
        self.add(line, replace(entry, sense=self._senses[entry.term]))

    def note(self, line: int | None, cause: Message) -> None:
        self.notices.append(Remark(self.name, line, cause))

    @contextmanager
    def row(self, line: int | None) -> Iterator[None]:
        """An error in the block makes this line a bad row."""
        try:
            yield
        except MichigoError as error:
            self.bad.append(Remark(self.name, line, error.message))

    def refuse_sentences(self) -> None:
        """Any text could pass for a list, so a document named by mistake must give itself away. A few may be titles."""
        lines = {line for line, e in self.records if any(map(_SENTENCE.search, (e.term, *e.synonyms)))}
        if len(lines) * 10 < len(self.records):
            self.notices += (Remark(self.name, line, _LIKE_A_SENTENCE) for line in sorted(filter(None, lines)))
        else:
            self.bad += (Remark(self.name, line, _A_SENTENCE) for line in lines)
            self.records = [record for record in self.records if record[0] not in lines]

    def kana(self, line: int | None, reading: str, surface: str) -> str | None:
        """A reading from a format where a star or the surface itself stands for none."""
        katakana = "".join(to_katakana(reading).split())
        if is_katakana(katakana):
            return katakana
        if katakana not in ("", "*") and fold(katakana) != fold("".join(to_katakana(surface).split())):
            self.note(line, _NOT_KANA)
        return None

    def rows(self, file: Input) -> Iterator[Row]:
        return read_rows(file, self.refuse)

    def lines(self, file: Input) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, trimmed."""
        for number, line in enumerate(file.lines(), 1):
            if UNDECODABLE in line:
                self.refuse(file.undecodable(number))
            elif text := line.lstrip("\ufeff").rstrip("\x1a").strip():
                if FENCE.fullmatch(text):
                    continue
                yield number, text

    def refuse(self, error: MichigoError) -> None:
        """Make a reader's error a bad row."""
        line, cause = (error.line, error.cause) if isinstance(error, FileFault) else (None, error.message)
        self.bad.append(Remark(self.name, line, cause))


def are_numbers(cells: Sequence[str]) -> bool:
    """Or blank. A spreadsheet may have rewritten 5000 as 5,000 or 5000.0."""
    return all(_NUMBER.fullmatch(cell.strip()) for cell in cells)


def require_word_row(numbers: Sequence[str], part_of_speech: str) -> None:
    """What tells a row of a Sudachi or MeCab dictionary from a title or a total."""
    if not are_numbers(numbers):
        raise MichigoError(msg("the ids and cost are not numbers"))
    if not part_of_speech:
        raise MichigoError(msg("the part of speech is missing"))


def require_columns(cells: Sequence[str], least: int) -> None:
    if len(cells) < least:
        raise MichigoError(msg("expected {least} columns, found {count}", least=least, count=len(cells)))


def synonym_group(term: str, others: Sequence[str]) -> Entry:
    """For formats that do not tell a spelling from a synonym: only width and case make it a spelling."""
    key = fold(term)
    return Entry(
        term,
        origin="imported",
        spellings=tuple(word for word in others if fold(word) == key),
        synonyms=tuple(word for word in others if fold(word) != key),
    )
