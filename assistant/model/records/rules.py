"""What makes an entry valid, and how two answers about one term combine."""

from dataclasses import fields, replace
from typing import Any, get_args

from assistant.locale.message import listed, msg
from assistant.model.errors import MichigoError
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry, Origin, PartOfSpeech, Status
from assistant.model.text import fold, is_katakana, printable, to_katakana

LONGEST_TERM = 255
_MEANING = ("reading", "word_class", "broader", "definition", "tree", "relation")
_CLASS_OF_LABEL = {label.ja: name for name, label in CLASSES.items()}


def tidied(entry: Entry) -> Entry:
    """The entry with stray spaces, repeats and blank values gone and its reading in katakana. Refuses a bad one."""
    term = _word(entry.term)
    if not term:
        raise MichigoError(msg("the term is empty"))
    broader = _word(entry.broader or "") or None
    if broader and fold(broader) == fold(term):
        raise MichigoError(msg("{term} cannot be its own broader term", term=term))
    _require_choices(entry)
    return replace(
        entry,
        term=term,
        spellings=_others(entry.spellings, term),
        synonyms=_others(entry.synonyms, term),
        reading=_reading(entry.reading or "", term),
        word_class=_word_class(entry.word_class or ""),
        category=_word(entry.category or "") or None,
        broader=broader,
        definition=(entry.definition or "").strip().encode(errors="replace").decode() or None,
    )


def disagreements(first: Entry, second: Entry) -> list[str]:
    """The fields on which two answers contradict each other. Silence and a guessed reading contradict nothing."""
    if "rejected" in (first.status, second.status):
        return [] if first.status == second.status else ["status"]
    both_sure = first.reading_certain and second.reading_certain
    pairs = ((name, getattr(first, name), getattr(second, name)) for name in _MEANING if name != "reading" or both_sure)
    return [name for name, ours, theirs in pairs if ours and theirs and ours != theirs]


def merged(entry: Entry, addition: Entry) -> Entry:
    """The entry with its gaps filled from an answer that agrees with it."""
    values: dict[str, Any] = {
        field.name: getattr(addition, field.name) for field in fields(Entry) if getattr(entry, field.name) in (None, ())
    }
    if addition.reading and (not entry.reading or (addition.reading_certain and not entry.reading_certain)):
        values |= {"reading": addition.reading, "reading_certain": addition.reading_certain}
    if addition.status == "regular":
        values["status"] = "regular"
    values["spellings"] = _others((*entry.spellings, addition.term, *addition.spellings), entry.term)
    values["synonyms"] = _others((*entry.synonyms, *addition.synonyms), entry.term)
    return replace(entry, **values)


def contested(entry: Entry, rival: Entry) -> Entry:
    """The entry held back by one more contradicting answer."""
    if entry.rival is None:
        return replace(entry, rival=rival)
    return replace(entry, rival=(contested if disagreements(entry.rival, rival) else merged)(entry.rival, rival))


def combined(existing: list[Entry], answer: Entry, *, new_sense: bool = False) -> Entry:
    """What to store for an answer, given the entries that are spelled like it. It has a `rival` if they conflict."""
    vouched = [entry for entry in existing if entry.origin != "inferred" or entry.status == "regular"]
    if agreeing := next((entry for entry in vouched if _agrees(entry, answer, new_sense)), None):
        return merged(agreeing, answer)
    if not existing:
        return answer
    first = existing[0]
    if new_sense:
        return replace(answer, term=first.term, sense=max(entry.sense for entry in existing) + 1)
    if vouched:
        return contested(vouched[0], answer)
    spellings = _others((answer.term, *answer.spellings, *first.spellings), first.term)
    return replace(answer, term=first.term, sense=first.sense, spellings=spellings)


def _agrees(entry: Entry, answer: Entry, new_sense: bool) -> bool:
    if disagreements(entry, answer):
        return False
    # A further sense is the same as an old one only if it says the same, not if the old one is silent.
    return not new_sense or (entry.definition, entry.synonyms) == (answer.definition, answer.synonyms)


def _require_choices(entry: Entry) -> None:
    for value, allowed in (
        (entry.status, Status),
        (entry.origin, Origin),
        (entry.part_of_speech or "common", PartOfSpeech),
    ):
        if value not in get_args(allowed):
            choices = ", ".join(get_args(allowed))
            raise MichigoError(
                msg("{term}: {value} is not one of {choices}", term=entry.term, value=value, choices=choices)
            )


def _word(text: str) -> str:
    word = text.strip()
    if printable(word) != word or len(word.splitlines()) > 1 or "\t" in word:
        shown = ascii(word) if word.isascii() else repr(word)
        raise MichigoError(msg("{shown} has a control character or line break", shown=shown))
    if len(word) > LONGEST_TERM:
        raise MichigoError(
            msg("{word}… is longer than {longest_term} characters", word=word[:20], longest_term=LONGEST_TERM),
        )
    return word


def _others(words: tuple[str, ...], term: str) -> tuple[str, ...]:
    return tuple(word for word in dict.fromkeys(map(_word, words)) if word and word != term)


def _reading(text: str, term: str) -> str | None:
    reading = "".join(to_katakana(text).split())
    if reading and not is_katakana(reading):
        raise MichigoError(msg("{term}: the reading {text} is not in kana", term=term, text=text))
    return reading or None


def _word_class(text: str) -> str | None:
    name = _CLASS_OF_LABEL.get(text.strip(), fold(text.strip()))
    if name and name not in CLASSES:
        # Japanese users type the labels, and others the names, which the English labels equal.
        raise MichigoError(
            msg("{text} is not a class; choose from {classes}", text=text, classes=listed(CLASSES.values()))
        )
    return name or None
