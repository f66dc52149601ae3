"""Sudachi's dictionary and tokenizers, within Sudachi's limits."""

import re
import threading
from collections.abc import Iterable, Iterator
from functools import cache, partial
from typing import Any, Literal

from sudachipy import Dictionary, Morpheme, Tokenizer

from assistant.model.pos import PosTag
from assistant.model.token import Token

Mode = Literal["A", "B", "C"]

# Sudachi takes 49,149 bytes a call and 65,535 after normalising, which can turn one character into 33 bytes.
_LONGEST_PIECE = 1900
_BREAKS = ("\n", "。", "．", "、", "，", " ", "を", "の")
_SURROGATE = re.compile("[\ud800-\udfff]")
_MOST_KEPT = 100_000
_of_thread = threading.local()
_listed: dict[int, tuple[Any, ...]] = {}
"""By word id."""
_new_token = partial(tuple.__new__, Token)


@cache
def system_dictionary() -> Dictionary:
    return Dictionary()


@cache
def pos_tag(pos_id: int) -> PosTag:
    return PosTag(*(system_dictionary().pos_of(pos_id) or ("",) * 6))


def tokenizer(mode: Mode = "C") -> Tokenizer:
    """This thread's tokenizer: one cannot be shared between threads."""
    if not hasattr(_of_thread, mode):
        setattr(_of_thread, mode, system_dictionary().tokenizer(mode))
    found: Tokenizer = getattr(_of_thread, mode)
    return found


def encodable(text: str) -> str:
    """The text without lone surrogates, which Sudachi refuses. Offsets are kept."""
    return _SURROGATE.sub("\ufffd", text)


def pieces(text: str) -> Iterator[tuple[int, str]]:
    """Offsets and pieces that Sudachi accepts, cut at the best break near each limit."""
    text, start = encodable(text), 0
    while len(text) - start > _LONGEST_PIECE:
        limit = start + _LONGEST_PIECE
        breaks = (text.rfind(mark, limit - _LONGEST_PIECE // 2, limit) + 1 for mark in _BREAKS)
        end = next((at for at in breaks if at), limit)
        yield start, text[start:end]
        start = end
    yield start, text[start:]


def to_word(morpheme: Morpheme, surface: str, start: int = 0) -> Token:
    """The morpheme, which must have all its fields, as a token with this surface and offset."""
    return _new_token((surface, start, *(_listed.get(morpheme.word_id()) or _fields(morpheme))))


def to_words(morphemes: Iterable[Morpheme], text: str, start: int) -> list[Token]:
    """Those that are not empty, as tokens of a text in which the first has this offset."""
    words = []
    for morpheme in morphemes:
        if size := len(morpheme):
            fields = _listed.get(morpheme.word_id()) or _fields(morpheme)
            words.append(_new_token((text[start : start + size], start) + fields))  # noqa: RUF005
            start += size
    return words


def _fields(morpheme: Morpheme) -> tuple[Any, ...]:
    """Those of a token after its offset. Asking Sudachi for them takes as long as its analysis, so they are kept."""
    is_oov = morpheme.is_oov()
    forms = morpheme.dictionary_form(), morpheme.normalized_form(), morpheme.reading_form()
    fields = (pos_tag(morpheme.part_of_speech_id()), *forms, is_oov, tuple(morpheme.synonym_group_ids()), None)
    if not is_oov:
        if len(_listed) > _MOST_KEPT:
            _listed.clear()
        _listed[morpheme.word_id()] = fields
    return fields
