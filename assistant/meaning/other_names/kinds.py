"""Telling abbreviations, English names and synonyms apart."""

from typing import Literal
from unicodedata import normalize

from rapidfuzz.distance import LCSseq

from assistant.extraction.acronyms import spelled_out
from assistant.meaning.other_names.parentheses import kind_of_name
from assistant.model.text import has_japanese


def is_short_for(short: str, full: str) -> bool:
    """For two names of one thing. The short one may be an acronym, hold one (iPS細胞), or be clipped (心臓リハ)."""
    short, full = normalize("NFKC", short), normalize("NFKC", full)
    kinds = kind_of_name(short), kind_of_name(full)
    if kinds[0] == "acronym" and kinds[1] != "acronym":
        return True
    if not has_japanese(short):
        is_symbol = kinds == ("symbol", "japanese") or (len(short) <= 4 and kinds[1] == "japanese")
        return is_symbol or (kinds[1] == "english" and bool(spelled_out(short, full)))
    japanese = "".join(letter for letter in short if not letter.isascii())
    is_shorter = len(japanese) < sum(not letter.isascii() for letter in full)
    return is_shorter and LCSseq.similarity(japanese, full) == len(japanese)


def name_field(term: str, name: str) -> Literal["abbreviations", "english", "synonyms"]:
    """The field of the term's record that the name belongs in."""
    if is_short_for(name, term):
        return "abbreviations"
    return "english" if kind_of_name(name) == "english" else "synonyms"
