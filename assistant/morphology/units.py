"""Text as Sudachi's shortest units, each stored once, so that a whole collection fits in memory."""

import threading
from typing import NamedTuple

from sudachipy import Tokenizer

from assistant.model.pos import PosTag
from assistant.morphology.sudachi import encodable, pieces, pos_tag, system_dictionary, tokenizer

_of_thread = threading.local()
_MOST_KEPT = 500_000


class Unit(NamedTuple):
    surface: str
    lemma: str
    reading: str
    pos: PosTag
    is_oov: bool


_units: dict[tuple[int, str], Unit] = {}


def units_of(text: str) -> list[Unit]:
    """Units that join up to the text, none of them empty."""
    if len(_units) > _MOST_KEPT:
        _units.clear()
    units = []
    for _, piece in pieces(text):
        for morpheme in tokenizer("A").tokenize(piece):
            if surface := morpheme.raw_surface():
                key = (morpheme.word_id(), surface)
                if (unit := _units.get(key)) is None:
                    lemma, reading = morpheme.dictionary_form(), morpheme.reading_form()
                    unit = _units[key] = Unit(
                        surface, lemma, reading, pos_tag(morpheme.part_of_speech_id()), morpheme.is_oov()
                    )
                units.append(unit)
    return units


def analysis_cost(text: str) -> int:
    """The cost of Sudachi's best analysis of a short text. Rare words and odd sequences make it high."""
    if not hasattr(_of_thread, "tokenizer"):
        _of_thread.tokenizer = system_dictionary().tokenizer("C", fields=set())
    bare: Tokenizer = _of_thread.tokenizer
    return int(bare.tokenize(encodable(text)).get_internal_cost())
