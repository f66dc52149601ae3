"""Pairs that look like two names of one thing, but whose words show that they are not."""

import re

from assistant.extraction.acronyms import singular, spelled_out
from assistant.knowledge.elements import chemical_elements
from assistant.meaning.background.glossary import glossary_values
from assistant.meaning.other_names.parentheses import kind_of_name
from assistant.meaning.other_names.translation import initials_of, stems_in, translates
from assistant.model.token import Token
from assistant.morphology.words import tokenize

_ELEMENT_SYMBOL = re.compile("[A-Z][a-z]?")


def is_mismatch(host: str, item: str) -> bool:
    """The Latin one names a narrower or a wider thing, or the English does not spell its acronym."""
    kinds = {kind_of_name(host): host, kind_of_name(item): item}
    if kinds.keys() == {"acronym", "english"}:
        short, english = kinds["acronym"], kinds["english"]
        return " " in english and not spelled_out(short, english)
    if len(kinds) == 1 or "japanese" not in kinds:
        return False
    units = [unit.surface for unit in tokenize(kinds.pop("japanese"), mode="A") if _is_content(unit)]
    ((kind, latin),) = kinds.items()
    if len(units) < 2:
        return False
    if kind == "english":
        return _has_more_words(units, latin)
    is_element = bool(_ELEMENT_SYMBOL.fullmatch(latin)) and units[-1] in chemical_elements()
    return is_element or _has_more_letters(units, singular(latin))


def goes_on_past(term: str, short: str, english: str) -> bool:
    """Letters follow the initials of the term's English, and others give them to a longer term: DDS is no 薬物送達."""
    initials = "".join(stem[0] for stem in stems_in(english)).upper()
    if not (initials and singular(short).startswith(initials) and singular(short) != initials):
        return False
    forms = [said for said in glossary_values(singular(short)) if said.field == "name" and said.value.startswith(term)]
    return bool(forms) and forms[0].value != term


def _is_content(unit: Token) -> bool:
    return unit.surface.isalnum() and not (unit.pos.is_function_word or unit.pos.is_suffix)


def _has_more_words(units: list[str], english: str) -> bool:
    """Each Japanese word is translated, and English words are left: Graph Neural Network for ニューラルネットワーク."""
    stems = stems_in(english)
    given = [translates(unit, stems) for unit in units]
    return all(given) and len(stems) > len(units) and bool(set(stems).difference(*given))


def _has_more_letters(units: list[str], short: str) -> bool:
    """The last letters are the initials, and those before them stand for a word that is not there."""
    front, last = short[: -len(units)], short[-len(units) :].lower()
    is_spelled = bool(front) and all(letter in initials_of(unit) for letter, unit in zip(last, units, strict=True))
    return is_spelled and front.isupper() and not set(front.lower()) & initials_of(units[0])
