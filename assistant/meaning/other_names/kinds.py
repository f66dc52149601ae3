"""Telling abbreviations, English names and synonyms apart."""

import re
from typing import Literal
from unicodedata import normalize

from assistant.extraction.acronyms import singular, spelled_out
from assistant.extraction.spelling import spelling_key
from assistant.meaning.other_names.parentheses import kind_of_name
from assistant.meaning.other_names.translation import initials_of, stems_in, translates
from assistant.model.text import fold, has_japanese
from assistant.morphology.words import tokenize

_FOUR_LETTER_WORD = re.compile("(?=.*[aeiou])[A-Za-z][a-z]{3}")
_BINOMIAL = re.compile("[A-Z][a-z]+(?: [a-z]+(?:a|us|um|is|ii?|ae|ans|ens|oides)){1,2}")


def is_short_for(short: str, full: str) -> bool:
    """For two names of one thing. The short one may be an acronym, hold one (iPS細胞), or be clipped (心臓リハ)."""
    from rapidfuzz.distance import LCSseq

    short, full = normalize("NFKC", short), normalize("NFKC", full)
    kinds = kind_of_name(short), kind_of_name(full)
    if kinds[0] == "acronym" and kinds[1] != "acronym":
        return True
    if not has_japanese(short):
        is_symbol = kinds == ("symbol", "japanese") or (_is_clipped(short) and kinds[1] == "japanese")
        return is_symbol or (kinds[1] == "english" and bool(spelled_out(short, full)))
    japanese = "".join(letter for letter in short if not letter.isascii())
    is_shorter = len(japanese) < sum(not letter.isascii() for letter in full)
    return is_shorter and LCSseq.similarity(japanese, full) == len(japanese)


def _is_clipped(name: str) -> bool:
    """Cs and Wnt are, but clef is a word."""
    return len(name) < 4 or (len(name) == 4 and not _FOUR_LETTER_WORD.fullmatch(name))


def name_field(term: str, name: str) -> Literal["abbreviations", "english", "synonyms"]:
    """The field of the term's record that the name belongs in."""
    if is_short_for(name, term):
        return "abbreviations"
    return "english" if kind_of_name(name) == "english" and not _is_binomial(term, name) else "synonyms"


def _is_binomial(term: str, name: str) -> bool:
    """The Latin name of a species, by its form."""
    return bool(_BINOMIAL.fullmatch(name)) and has_japanese(term) and not names_agree(term, name, spare=0)


def names_agree(one: str, other: str, spare: int = 1) -> bool:
    """Whether the Japanese one accounts for the Latin one. A name often covers a longer phrase than the noun before it.

    `spare` words of a long English name, or letters in four, may go unaccounted for.
    """
    japanese, latin = sorted((one, other), key=lambda name: not has_japanese(name))
    if has_japanese(latin) or not has_japanese(japanese):
        return True
    words = [word.surface for word in tokenize(japanese)]
    if kind_of_name(latin) == "english":
        stems = stems_in(latin)
        return (
            len(set(stems).difference(*(translates(word, stems) for word in words)))
            <= (1, 0, spare)[min(len(stems), 3) - 1]
        )
    letters = set(filter(str.isalpha, singular(latin).lower()))
    return len(letters.difference(*map(initials_of, words))) <= spare * (len(letters) // 4)


def name_key(name: str) -> str:
    """The same for spellings of one name: Toll-like receptors, toll like receptor."""
    return re.sub(r"[\s\-‐–]|(?:ies|[sy])$", "", fold(name)) if fold(name).isascii() else spelling_key(name)
