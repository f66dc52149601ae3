"""Spellings of one term."""

from assistant.model.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.parts import parts_of
from assistant.morphology.words import is_system_word


def spelling_key(term: str) -> str:
    """Equal for spellings of one term."""
    return "".join(part.surface if part.surface.isascii() else part.normalized for part in parts_of(fold(term)))


def known_form(term: str, lexicon: Lexicon) -> str | None:
    """The known word that the term is another spelling of."""
    key = spelling_key(term)
    if entry := lexicon.get(term) or lexicon.get(key):
        return entry.term if entry.term != term else None
    return key if key != fold(term) and is_system_word(key) else None
