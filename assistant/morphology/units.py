"""Text as Sudachi's shortest units, each stored once, so that a whole collection fits in memory."""

import threading

from sudachipy import Tokenizer

from assistant.model.token import Token
from assistant.morphology.sudachi import encodable, pieces, system_dictionary, to_word, tokenizer

_of_thread = threading.local()
_MOST_KEPT = 500_000


_units: dict[tuple[int, str], Token] = {}


def units_of(text: str) -> list[Token]:
    """Units that join up to the text, none of them empty. They are shared, so they carry no offset."""
    if len(_units) > _MOST_KEPT:
        _units.clear()
    units = []
    for _, piece in pieces(text):
        for morpheme in tokenizer("A").tokenize(piece):
            if surface := morpheme.raw_surface():
                key = (morpheme.word_id(), surface)
                if (unit := _units.get(key)) is None:
                    unit = _units[key] = to_word(morpheme, surface)
                units.append(unit)
    return units


def analysis_cost(text: str) -> int:
    """The cost of Sudachi's best analysis of a short text. Rare words and odd sequences make it high."""
    if not hasattr(_of_thread, "tokenizer"):
        _of_thread.tokenizer = system_dictionary().tokenizer("C", fields=set())
    bare: Tokenizer = _of_thread.tokenizer
    return int(bare.tokenize(encodable(text)).get_internal_cost())
