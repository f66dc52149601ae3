"""Sudachi's dictionary and tokenizers, within Sudachi's limits."""

import re
import threading
from collections.abc import Iterator
from functools import cache
from typing import Literal

from sudachipy import Dictionary, Morpheme, Tokenizer

from assistant.model.pos import PosTag
from assistant.model.token import Token

Mode = Literal["A", "B", "C"]

# Sudachi takes 49,149 bytes a call and 65,535 after normalising, which can turn one character into 33 bytes.
_LONGEST_PIECE = 1900
_BREAKS = ("\n", "。", "．", "、", "，", " ", "を", "の")
_SURROGATE = re.compile("[\ud800-\udfff]")
_of_thread = threading.local()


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
    return Token(
        surface,
        start,
        pos_tag(morpheme.part_of_speech_id()),
        morpheme.dictionary_form(),
        morpheme.normalized_form(),
        morpheme.reading_form(),
        morpheme.is_oov(),
        tuple(morpheme.synonym_group_ids()),
    )
