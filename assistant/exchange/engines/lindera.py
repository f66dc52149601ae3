"""Lindera's simple user dictionary: a word, a part of speech and a reading. Janome's simple form is the same."""

import re
from collections.abc import Sequence

from assistant.documents.opening import Input
from assistant.exchange.engines.nouns import CONJUGATES, MAJOR_TAGS, conjugates, custom_tag, from_tags
from assistant.exchange.readers import LoadedDictionary, require_columns
from assistant.exchange.writers import Written, csv_text, known_reading, surfaces
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.text import is_katakana, to_katakana

_TAG = re.compile(r"カスタム\w+|\w*名詞(-.+)?")


def write(entries: Sequence[Entry]) -> Written:
    written = Written()
    rows = ((surface, custom_tag(entry), known_reading(entry) or "*") for entry, surface in surfaces(entries, written))
    written.content = csv_text(rows).encode()
    return written


def is_row(cells: Sequence[str]) -> bool:
    """Whether the cells are a word, a tag and a reading."""
    if len(cells) < 3 or any(cells[3:]) or not (_TAG.fullmatch(cells[1]) or cells[1] in MAJOR_TAGS):
        return False
    return cells[2] in ("*", "", cells[0]) or is_katakana("".join(to_katakana(cells[2]).split()))


def read(file: Input, loaded: LoadedDictionary) -> None:
    for line, cells, _ in loaded.rows(file):
        with loaded.row(line):
            require_columns(cells, 3)
            surface, tag, kana = (cell.strip() for cell in cells[:3])
            if not tag:
                raise MichigoError(msg("the part of speech is missing"))
            if conjugates(tags := tag.split("-")):
                loaded.note(line, CONJUGATES)
                continue
            (kind, word_class), reading = from_tags(tags), loaded.kana(line, kana, surface)
            loaded.add(
                line, Entry(surface, origin="imported", reading=reading, part_of_speech=kind, word_class=word_class)
            )
