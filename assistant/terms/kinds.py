"""The kinds of unknown word."""

from assistant.model.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.words import is_system_word, tokenize
from assistant.terms.variants import known_form


def kind_of(term: str, lexicon: Lexicon) -> int | None:
    """None for a known word, 1 for a variant of one, 2 for a compound of known parts, 3 with an unknown part."""
    if fold(term) in lexicon.known_keys or is_system_word(term):
        return None
    if known_form(term, lexicon):
        return 1
    return 3 if any(word.is_oov for word in tokenize(term, lexicon)) else 2
