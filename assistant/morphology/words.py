"""Text to words, and words in the system dictionary."""

from assistant.model.records.lexicon import Lexicon
from assistant.model.token import Token
from assistant.morphology.lookalike_kana import with_katakana
from assistant.morphology.overlay import apply_entries
from assistant.morphology.sudachi import Mode, encodable, pieces, system_dictionary, to_word, to_words, tokenizer

_LONGEST_WORD = 255


def tokenize(text: str, lexicon: Lexicon | None = None, mode: Mode = "C") -> list[Token]:
    """Words that join up to the text, none of them empty. Each of the user's entries is one word."""
    words = []
    for offset, piece in pieces(text):
        words += to_words(tokenizer(mode).tokenize(with_katakana(piece)), text, offset)
    return apply_entries(words, lexicon) if lexicon else words


def lookup(text: str) -> list[Token]:
    """The system dictionary's words that are spelled so, whatever the width and case."""
    if not 0 < len(text) <= _LONGEST_WORD:
        return []
    return [to_word(morpheme, text) for morpheme in system_dictionary().lookup(encodable(text))]


def is_system_word(text: str) -> bool:
    return 0 < len(text) <= _LONGEST_WORD and len(system_dictionary().lookup(encodable(text))) > 0
