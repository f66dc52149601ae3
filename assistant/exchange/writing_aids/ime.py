"""User dictionaries of input methods: a reading, a word and a part of speech on each line, with tabs between."""

import csv
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from assistant.documents.opening import Input
from assistant.exchange.engines.nouns import noun_kind
from assistant.exchange.readers import LoadedDictionary, require_columns
from assistant.exchange.writers import Written, known_reading
from assistant.locale.message import msg
from assistant.model.records.entry import Entry, PartOfSpeech
from assistant.model.text import is_katakana, to_hiragana, to_katakana

_NO_READING = msg("an input method needs a reading, and none is certain")
_NO_NOUN = msg("passed over: it is a shortcut, a suppressed word or no noun")
_FURTHER_READING = msg("passed over: the word already has a reading")
_NOUNS: dict[tuple[PartOfSpeech | None, str | None], re.Pattern[str]] = {
    ("proper", "person"): re.compile("人名|姓|名|固有人[姓名他]|[234]"),
    ("proper", "place"): re.compile("(固有)?地名(その他)?|5"),
    ("proper", "organization"): re.compile("(固有)?組織|社名|6"),
    ("proper", None): re.compile("固有(名詞|一般|商品)|[78]"),
    ("verbal", None): re.compile("[さざサ]変(形動)?名詞|名詞[サザ]変|名サ形動|9|10|12"),
    ("common", None): re.compile("(普通|形動|副詞的)?名詞|名詞形動|1|11"),
    (None, None): re.compile("|品詞なし|アルファベット|独立語|その他自立語"),
}
_OTHER_TAG = re.compile(
    "短縮(よみ|読み)|抑制単語|サジェストのみ|顔文字|単漢字|記号|慣用句|.*(詞|五段|接頭語|接尾.*)|動詞.*"
)


@dataclass(frozen=True, slots=True)
class InputMethod:
    """One maker's dialect."""

    header: tuple[str, ...]
    codec: str
    line_end: str
    tags: Mapping[str, str]
    """For each kind of noun, and each class of proper noun."""

    def write(self, entries: Sequence[Entry]) -> Written:
        """Only preferred forms, so that the input method does not offer the spellings that they replace."""
        written, lines = Written(), dict.fromkeys(self.header)
        for entry in entries:
            if not (reading := known_reading(entry)):
                written.omit(entry.term, _NO_READING)
                continue
            kind = noun_kind(entry)
            tag = self.tags.get(entry.word_class or "", self.tags[kind]) if kind == "proper" else self.tags[kind]
            lines[f"{to_hiragana(reading).replace('・', '')}\t{entry.term}\t{tag}"] = None
            written.entries += 1
        mark = "" if self.codec == "utf-8" else "\ufeff"
        written.content = (mark + "".join(line + self.line_end for line in lines)).encode(self.codec)
        return written

    def read(self, file: Input, loaded: LoadedDictionary) -> None:
        """The tags of all three makers are understood in any file."""
        seen: set[str] = set()
        for line, text in loaded.lines(file):
            if text.startswith(("!", "#")):
                continue
            with loaded.row(line):
                require_columns(cells := _cells(text), 2)
                kana, word, tag = [*cells, ""][:3]
                if (noun := _noun(tag)) is None:
                    loaded.note(line, _NO_NOUN)
                elif word in seen:
                    loaded.note(line, _FURTHER_READING)
                else:
                    seen.add(word)
                    reading = loaded.kana(line, kana.replace("う゛", "ゔ"), word)
                    loaded.add(
                        line,
                        Entry(word, origin="imported", reading=reading, part_of_speech=noun[0], word_class=noun[1]),
                    )


def _cells(line: str) -> list[str]:
    """The input methods of macOS have the same columns, with commas between them."""
    delimiter = "\t" if "\t" in line else ","
    # Input methods know no quoting, but a spreadsheet may have quoted every cell.
    cells = next(csv.reader([line], delimiter=delimiter)) if line.startswith('"') else line.split(delimiter)
    return [cell.strip() for cell in cells]


def _noun(tag: str) -> tuple[PartOfSpeech | None, str | None] | None:
    # ATOK marks the words that were registered by hand or learned.
    return next((noun for noun, pattern in _NOUNS.items() if pattern.fullmatch(tag.rstrip("*$"))), None)


def is_row(cells: Sequence[str]) -> bool:
    """Whether a line without a header before it is an input method's."""
    if len(cells) not in (3, 4, 5) or not cells[2][:1].isalpha() or to_hiragana(cells[0]) != cells[0]:
        return False
    return is_katakana(to_katakana(cells[0])) and bool(_noun(cells[2]) or _OTHER_TAG.fullmatch(cells[2]))


def _tags(*names: str) -> dict[str, str]:
    return dict(zip(("common", "verbal", "proper", "person", "place", "organization"), names, strict=True))


MICROSOFT = InputMethod(
    ("!Microsoft IME Dictionary Tool", "!Format:WORDLIST"),
    "utf-16-le",
    "\r\n",
    _tags("名詞", "さ変名詞", "固有名詞", "人名", "地名その他", "固有名詞"),
)
GOOGLE = InputMethod((), "utf-8", "\n", _tags("名詞", "名詞サ変", "固有名詞", "人名", "地名", "組織"))
ATOK = InputMethod(
    ("!!ATOK_TANGO_TEXT_HEADER_1",),
    "utf-16-le",
    "\r\n",
    _tags("名詞", "名詞サ変", "固有一般", "固有人他", "固有地名", "固有組織"),
)
