"""Sudachi's synonyms.txt: one word a row in 11 columns, with a number for each group."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from assistant.documents.opening import Input
from assistant.exchange.engines.synonym_rules import SynonymRules, equivalents, group_ids
from assistant.exchange.readers import LoadedDictionary, require_columns
from assistant.exchange.writers import NO_SYNONYMS, Written, csv_text
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.text import fold, has_japanese

_Description = tuple[int, int, int, str, str]
"""A word after its lexeme, and its kinds of name, abbreviation and spelling."""
_TRANSLATION = 1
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
    written, groups, numbers = Written(), [], group_ids(entries)
    for entry in entries:
        words = list(_described(entry))
        if len(words) == 1 and not entry.one_way:
            written.omit(entry.term, NO_SYNONYMS)
            continue
        written.entries += 1
        if len(words) > 1:
            groups.append(csv_text(_rows(numbers[entry.term, entry.sense, ""], _ALWAYS, words)))
        for name in entry.one_way:
            # In a group of its own, so that two names for one term do not find each other.
            number = numbers[entry.term, entry.sense, name]
            trigger = _rows(number, _ALWAYS, [(len(words) + 1, 0, 0, "0", name)])
            groups.append(csv_text([*trigger, *_rows(number, _TARGET_ONLY, words)]))
    written.content = "\n".join(groups).encode()
    return written


def _described(entry: Entry) -> Iterator[_Description]:
    lexemes = count(2)
    for name in equivalents(entry):
        if name == entry.term or name in entry.spellings:
            yield 1, 0, 0, "0" if name == entry.term else _OTHER_SPELLING, name
        elif name in entry.abbreviations:
            yield 1, 0, 2 if has_japanese(name) else 1, "0", name
        else:
            yield (1, _TRANSLATION, 0, "0", name) if name in entry.english else (next(lexemes), 0, 0, "0", name)


def _rows(group: int, expansion: str, words: Sequence[_Description]) -> list[tuple[object, ...]]:
    return [(group, 1, expansion, *flags, "()", name, "", "") for *flags, name in words]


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
            form = (cells[4] or "0", cells[5] or "0")
            word = _Word(line, cells[8], cells[2], frozenset(cells[3].split("/")), form, cells[6] or "0")
            groups.setdefault(fold(cells[0]).lstrip("0"), []).append(word)
    rules = SynonymRules()
    for words in groups.values():
        _add_group(words, rules)
    rules.store(loaded)


def _add_group(words: Sequence[_Word], rules: SynonymRules) -> None:
    triggers = [word for word in words if word.expansion != _TARGET_ONLY]
    targets: dict[object, list[_Word]] = {}
    for word in words:
        if word.expansion == _TARGET_ONLY:
            targets.setdefault((word.lexemes, word.form) if any(word.lexemes) else word, []).append(word)
    if len(triggers) > 1 or not targets:
        rules.add_group(*_concept(triggers))
    rules.add_one_way(words[0].line, [word.text for word in triggers], [_concept(each)[1] for each in targets.values()])


def _concept(words: Sequence[_Word]) -> tuple[int, Entry]:
    head = min(words, key=lambda word: (word.form, word.notation))
    words = list(words)
    words.remove(head)
    others = [word for word in words if not _spells(word, head)]
    own = [word for word in others if word.lexemes & head.lexemes]
    entry = Entry(
        head.text,
        origin="imported",
        spellings=tuple(word.text for word in words if _spells(word, head)),
        synonyms=tuple(word.text for word in others),
        abbreviations=tuple(word.text for word in own if word.form[1] != "0"),
        english=tuple(word.text for word in own if _is_english(word)),
    )
    return head.line, entry


def _is_english(word: _Word) -> bool:
    return word.form == (str(_TRANSLATION), "0") and word.text.isascii()


def _spells(word: _Word, head: _Word) -> bool:
    is_same_word = bool(word.lexemes & head.lexemes) and word.form == head.form
    return is_same_word and word.notation in (_OTHER_SPELLING, _MISSPELLING)
