"""A term's words with only what spelling needs, several times faster than `tokenize`."""

import threading
from functools import lru_cache

from assistant.model.token import Token
from assistant.morphology.sudachi import Mode, pieces, pos_tag, system_dictionary

_of_thread = threading.local()


def parts_of(text: str, mode: Mode = "C") -> list[Token]:
    """Shared tokens that join up to the text, without offset, lemma or reading."""
    if not hasattr(_of_thread, mode):
        setattr(_of_thread, mode, system_dictionary().tokenizer(mode, fields={"pos", "normalized_form"}))
    return [
        _part(surface, morpheme.normalized_form(), morpheme.part_of_speech_id(), morpheme.is_oov())
        for _, piece in pieces(text)
        for morpheme in getattr(_of_thread, mode).tokenize(piece)
        if (surface := morpheme.raw_surface())
    ]


@lru_cache(maxsize=1 << 16)
def _part(surface: str, normalized: str, pos_id: int, is_oov: bool) -> Token:
    return Token(surface, 0, pos_tag(pos_id), normalized=normalized, is_oov=is_oov)
