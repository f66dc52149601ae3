"""A term's words with only what spelling needs, several times faster than `tokenize`."""

import threading
from functools import lru_cache
from typing import NamedTuple

from assistant.model.pos import PosTag
from assistant.morphology.sudachi import Mode, pieces, pos_tag, system_dictionary

_of_thread = threading.local()


class Part(NamedTuple):
    surface: str
    normalized: str
    pos: PosTag
    is_oov: bool


def parts_of(text: str, mode: Mode = "C") -> list[Part]:
    if not hasattr(_of_thread, mode):
        setattr(_of_thread, mode, system_dictionary().tokenizer(mode, fields={"pos", "normalized_form"}))
    return [
        _part(surface, morpheme.normalized_form(), morpheme.part_of_speech_id(), morpheme.is_oov())
        for _, piece in pieces(text)
        for morpheme in getattr(_of_thread, mode).tokenize(piece)
        if (surface := morpheme.raw_surface())
    ]


@lru_cache(maxsize=1 << 16)
def _part(surface: str, normalized: str, pos_id: int, is_oov: bool) -> Part:
    return Part(surface, normalized, pos_tag(pos_id), is_oov)
