"""Cutting text into sentences."""

import re
from collections.abc import Iterator

from assistant.model.document import Sentence

_LINE = re.compile("[^\n\r\x0b\x0c\x85\u2028\u2029]+")
_OPENERS = "「『（(【〈《［“"
_CLOSERS = "」』）)】〉》］”"
_ALPHANUMERIC = "0-9０-９A-Za-zＡ-Ｚａ-ｚ"
_BRACKETS = re.escape(_OPENERS + _CLOSERS)
# It begins with one set of characters, which the search can skip to, and then looks back at which it has met.
_MARK = re.compile(
    rf"[{_BRACKETS}。｡！？!?．.](?:(?<=[{_BRACKETS}])"
    r"|(?<=[。｡])[。｡！？!?]*"
    # Not the exclamation mark of Yahoo!ニュース, nor one that a particle follows.
    rf"|(?<=[！？!?])(?<![{_ALPHANUMERIC}].)[！？!?]*(?![！？!?とのっをがはでに、])[。｡]?"
    # Not a decimal point, an initial or an item number.
    rf"|(?<=．)(?<![{_ALPHANUMERIC}．].)(?!．)"
    r"|(?<=[ぁ-ん]\.)(?![.0-9A-Za-z]))"
)
# A bracket that stays open for longer than this was never meant to enclose sentences.
_LONGEST_QUOTATION = 200


def split_sentences(text: str, doc: str = "") -> Iterator[Sentence]:
    """The sentences, trimmed of spaces. A line break always ends one; a full stop inside brackets does not."""
    for line in _LINE.finditer(text):
        start = line.start()
        for end in (*_stops(text, start, line.end()), line.end()):
            piece = text[start:end]
            if trimmed := piece.strip():
                yield Sentence(trimmed, doc, start + len(piece) - len(piece.lstrip()))
            start = end


def _stops(text: str, start: int, end: int) -> list[int]:
    stops: list[int] = []
    opened: list[int] = []
    for mark in _MARK.finditer(text, start, end):
        if mark[0] in _OPENERS:
            opened.append(mark.start())
        elif mark[0] not in _CLOSERS:
            stops.append(mark.end())
        elif opened and mark.start() - (since := opened.pop()) <= _LONGEST_QUOTATION:
            while stops and stops[-1] > since:
                stops.pop()
    return stops
