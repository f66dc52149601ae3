"""Putting a document together from titles, paragraphs and keywords."""

import re
from typing import Literal
from unicodedata import normalize

from assistant.documents.layout.wrapping import unwrap
from assistant.model.document import Document, Field
from assistant.model.records.values import Notation
from assistant.model.text import has_japanese, is_katakana, to_katakana

_SURROGATE = re.compile("[\ud800-\udfff]")
_INVISIBLE = re.compile("[\0\u00ad\u200b\u2060\ufeff]|\x1b\\[[0-9;]*m")
# The punctuation with which cataloguers set off subtitles, parallel titles and statements of responsibility.
_TITLE_PARTS = re.compile(r"(?<!\s)\s+[:;=]\s+")
_RESPONSIBILITY = re.compile(r"(?<!\s)\s+/\s(?:.{0,200}(?:著|編|訳|監修|編集|作|画|絵|撰)\]?\.?$|(?:\w+ )?by\s.*)")
_MEDIUM = re.compile(r"\s\[(?:microform|\w+ (?:resource|recording)|videorecording|[^\[\]]{2,6}資料)\]")
_NUMBERING = re.compile(r"(?:[^\W\d]{0,2}|vol\.|no\.)[\s-]*\d[\d\s.-]*[巻号集冊]?|[上中下]巻?", re.I)
# What cataloguers note about any book says nothing of its subject.
_ROUTINE_NOTE = re.compile(
    r"(?:\w{2,6}あり\s+)*\w{2,6}あり|(?:\w{2,4}種別|参考文献|文献|索引|付属資料|原タイトル)\s*[:：].*"
)
_KEYWORD_PARTS = re.compile(r"[;；、，|｜\r\n]|,(?!\d)|--|//|\s[/／]\s")
_QUALIFIER = re.compile(r"(?<=\S)\s+[(（][^()（）]*[)）]$")
_ACRONYM = re.compile(r"[A-Za-zＡ-Ｚａ-ｚ][^\s:]*")
_CLASS_NUMBER = re.compile(r"(?<![\w/.-])[A-Z]{0,3}\d+(?:[.-]\d+)*")
_CLASS_MARK = re.compile(r"[A-Z]{1,2}\d+(?:[.-]\w+)*|ND[CL].*")


class DocumentDraft:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._length = 0
        self._fields: list[Field] = []
        self._marked: set[tuple[str, str]] = set()
        self._readings: dict[tuple[str, str], None] = {}
        self._notations: dict[Notation, None] = {}

    def __bool__(self) -> bool:
        return bool(self._lines)

    def add(self, text: str, kind: Literal["title", "keyword"] | None = None) -> None:
        """Text as it stands, on lines of its own."""
        for line in _INVISIBLE.sub("", without_surrogates(text)).splitlines():
            if line := line.strip():
                if kind:
                    self._fields.append(Field(kind, self._length, self._length + len(line)))
                self._lines.append(line)
                self._length += len(line) + 1

    def add_title(self, title: str, reading: str = "") -> None:
        """A catalogue title. Records often give one twice, and it is taken once."""
        parts = _split_title(_MEDIUM.sub("", _RESPONSIBILITY.sub("", unwrap(title))))
        for part in parts:
            self._add_once(part, "title")
        self._pair([part for part in parts if has_japanese(part)], _split_title(unwrap(reading)))

    def add_note(self, note: str) -> None:
        """An abstract or a cataloguer's note."""
        if "。" in note or not _ROUTINE_NOTE.fullmatch(note.strip()):
            self.add(note)

    def add_keywords(self, keywords: str, reading: str = "") -> None:
        """A list of keywords or a subject heading with subdivisions. Class marks and foreign phrases are left out."""
        parts, readings = _split_keywords(keywords), _split_keywords(reading)
        for part in parts:
            if has_japanese(part) or (_ACRONYM.fullmatch(part) and not _CLASS_MARK.fullmatch(part)):
                self._add_once(part, "keyword" if has_japanese(part) or not part[1:].islower() else None)
        self._pair(parts, readings)

    def add_reading(self, text: str, reading: str) -> None:
        """Kept only if it is kana, which rules out romanisation and ruby used for emphasis or a gloss."""
        text, reading = _INVISIBLE.sub("", text).strip(), " ".join(to_katakana(_INVISIBLE.sub("", reading)).split())
        japanese = "".join(filter(has_japanese, reading))
        if text and is_katakana(japanese):
            self._readings[without_surrogates(text), without_surrogates(reading)] = None

    def add_class_numbers(self, codes: str, scheme: str) -> None:
        """They are evidence for matching, and no part of the text. Without a known scheme they are of no use."""
        for code in _CLASS_NUMBER.findall(normalize("NFKC", codes)) if scheme else ():
            self._notations[Notation(code, scheme)] = None

    def document(self, identifier: str, source: str) -> Document:
        text, notations = "\n".join(self._lines), tuple(self._notations)
        return Document(identifier, text, source, tuple(self._fields), tuple(self._readings), notations=notations)

    def _add_once(self, text: str, kind: Literal["title", "keyword"] | None) -> None:
        if (kind or "", text) not in self._marked:
            self._marked.add((kind or "", text))
            self.add(text, kind)

    def _pair(self, texts: list[str], readings: list[str]) -> None:
        # A reading may leave out the subtitle, but where the parts differ in any other way none can be trusted.
        if len(readings) in (1, len(texts)):
            for text, reading in zip(texts, readings, strict=False):
                self.add_reading(text, reading)


def without_surrogates(text: str) -> str:
    """JSON can spell half a character, which nothing can store. Offsets are kept."""
    return _SURROGATE.sub("\ufffd", text)


def _split_title(title: str) -> list[str]:
    first, *others = _TITLE_PARTS.split(title)
    return [first, *(part for part in others if not _NUMBERING.fullmatch(part))]


def _split_keywords(text: str) -> list[str]:
    return [_QUALIFIER.sub("", part.strip().rstrip(".。．")) for part in _KEYWORD_PARTS.split(text) if part.strip()]
