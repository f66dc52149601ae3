"""Sudachi's synonyms.txt: one word a row in 11 columns, with a number for each group."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from assistant.documents.opening import Input
from assistant.exchange.readers import ONE_WAY, LoadedDictionary, require_columns
from assistant.exchange.writers import NO_SYNONYMS, Written, csv_text
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.text import fold

# Clear of the numbers of SudachiDict's own groups, so that both files can be loaded.
_FIRST_GROUP = 100_001
_ALWAYS, _TARGET_ONLY, _NEVER = "012"
_OTHER_SPELLING, _MISSPELLING = "23"
_FLAGS = re.compile(r"\d+,[012]?,[012]?,(\d+(/\d+)*)?,\d?,\d?,\d?")
_UNUSED = msg("passed over: it is marked never to be expanded")


class _Word(NamedTuple):
    line: int
    text: str
    expansion: str
    lexemes: frozenset[str]
    form: tuple[str, str]
    """The kind of name and of abbreviation."""
    notation: str


def write(entries: Sequence[Entry]) -> Written:
    written, groups = Written(), []
    for entry in entries:
        words = [(1, "0", entry.term), *((1, _OTHER_SPELLING, spelling) for spelling in entry.spellings)]
        synonyms = (word for word in entry.synonyms if word not in entry.spellings)
        words += [(lexeme, "0", word) for lexeme, word in enumerate(synonyms, 2)]
        if len(words) == 1:
            written.omit(entry.term, NO_SYNONYMS)
            continue
        group = _FIRST_GROUP + written.entries
        written.entries += 1
        groups.append(
            csv_text(
                (group, 1, _ALWAYS, lexeme, 0, 0, notation, "()", word, "", "") for lexeme, notation, word in words
            )
        )
    written.content = "\n".join(groups).encode()
    return written


def _has_flags(cells: Sequence[str]) -> bool:
    return len(cells) >= 9 and _FLAGS.fullmatch(",".join(map(str.strip, cells[:7]))) is not None


def read(file: Input, loaded: LoadedDictionary) -> None:
    groups: dict[str, list[_Word]] = {}
    for line, untrimmed, _ in loaded.rows(file):
        cells = [cell.strip() for cell in untrimmed]
        with loaded.row(line):
            require_columns(cells, 9)
            if not _has_flags(cells):
                raise MichigoError(msg("the group number or a flag is not valid"))
            if not cells[8]:
                raise MichigoError(msg("the term is empty"))
            if cells[2] == _NEVER:
                loaded.note(line, _UNUSED)
                continue
            if cells[2] == _TARGET_ONLY:
                loaded.note(line, ONE_WAY)
            form = (cells[4] or "0", cells[5] or "0")
            word = _Word(line, cells[8], cells[2], frozenset(cells[3].split("/")), form, cells[6] or "0")
            groups.setdefault(fold(cells[0]).lstrip("0"), []).append(word)
    for words in groups.values():
        loaded.add_concept(*_concept(words))


def _concept(words: Sequence[_Word]) -> tuple[int, Entry]:
    head = min(words, key=lambda word: (word.expansion == _TARGET_ONLY, word.form, word.notation))
    spellings = tuple(word.text for word in words if _spells(word, head))
    synonyms = tuple(word.text for word in words if not _spells(word, head))
    return head.line, Entry(head.text, origin="imported", spellings=spellings, synonyms=synonyms)


def _spells(word: _Word, head: _Word) -> bool:
    is_same_word = bool(word.lexemes & head.lexemes) and word.form == head.form
    return is_same_word and word.notation in (_OTHER_SPELLING, _MISSPELLING)
