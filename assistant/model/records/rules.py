"""What makes an entry valid, and how two answers about one term combine."""

import re
from collections.abc import Iterable
from dataclasses import fields, replace
from typing import Any, get_args
from unicodedata import normalize

from assistant.locale.message import listed, msg
from assistant.model.errors import MichigoError
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry, Origin, PartOfSpeech, Status
from assistant.model.records.fields import SYNONYM_KINDS
from assistant.model.records.values import Citation, HeadingLink, LinkRelation, Notation, Translation, ValueSource
from assistant.model.text import fold, is_katakana, printable, to_katakana

LONGEST_TERM = 255
_MEANING = ("reading", "word_class", "broader", "definition", "tree", "relation")
_COMPARED = {"reading": "unspaced_reading", "definition": "stated_definition"}
_GATHERED = ("synonyms", *SYNONYM_KINDS, "narrower", "related", "translations", "notations", "links", "statements")
_CLASS_OF_LABEL = {label.ja: name for name, label in CLASSES.items()}
_NDC = re.compile(r"[0-9]{1,2}|[0-9]{3}(\.[0-9]+)?")
_STATUSES, _ORIGINS, _NOUNS, _SOURCES, _LINKS = map(get_args, (Status, Origin, PartOfSpeech, ValueSource, LinkRelation))


def tidied(entry: Entry) -> Entry:
    """The entry with stray spaces, repeats and blank values gone and its reading in katakana. Refuses a bad one."""
    term = _word(entry.term)
    if not term:
        raise MichigoError(msg("the term is empty"))
    _require_choices(entry)
    return entry.replacing(
        term=term,
        id=_word(entry.id or "") or None,
        reading=_reading(entry.reading or "", term),
        word_class=_word_class(entry.word_class or ""),
        category=_word(entry.category or "") or None,
        **_labels(entry, term),
        **_relations(entry, term),
        **_notes(entry),
        **_pointers(entry),
    )


def is_ndc_number(code: str) -> bool:
    """Whether it has the form of a class of the Nippon Decimal Classification, such as 01, 014 or 014.72."""
    return _NDC.fullmatch(code) is not None


def disagreements(first: Entry, second: Entry) -> list[str]:
    """The fields on which two answers contradict each other. Silence and a guessed reading contradict nothing."""
    if "rejected" in (first.status, second.status):
        return [] if first.status == second.status else ["status"]
    return [name for name in _MEANING if _contradict(first, second, name)]


def merged(entry: Entry, addition: Entry) -> Entry:
    """The entry with its gaps filled from an answer that agrees with it."""
    values: dict[str, Any] = {
        field.name: getattr(addition, field.name) for field in fields(Entry) if getattr(entry, field.name) in (None, ())
    }
    values |= {name: tuple(dict.fromkeys((*getattr(entry, name), *getattr(addition, name)))) for name in _GATHERED}
    values |= _better_reading(entry, addition) | _better_definition(entry, addition)
    values["status"] = "regular" if addition.status == "regular" else entry.status
    values["spellings"] = (*entry.spellings, addition.term, *addition.spellings)
    values["label_readings"] = (*addition.label_readings, *entry.label_readings)
    values["provenance"] = (*addition.provenance, *entry.provenance)
    if not _contradict(entry, addition, "broader"):
        others = (name for name in addition.broader_terms if fold(name) != fold(entry.term))
        values |= {"broader": None, "other_broader": (*entry.broader_terms, *others)}
    return tidied(replace(entry, **values))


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
    return replace(answer, term=first.term, sense=first.sense, spellings=spellings, id=first.id)


def _agrees(entry: Entry, answer: Entry, new_sense: bool) -> bool:
    if disagreements(entry, answer):
        return False
    # A further sense is the same as an old one only if it says the same, not if the old one is silent.
    return not new_sense or (entry.definition, entry.synonyms) == (answer.definition, answer.synonyms)


def _contradict(first: Entry, second: Entry, name: str) -> bool:
    ours, theirs = (getattr(entry, _COMPARED.get(name, name)) for entry in (first, second))
    if not ours or not theirs:
        return False
    if name == "broader":
        return set(map(fold, first.broader_terms)).isdisjoint(map(fold, second.broader_terms))
    return ours != theirs and (name != "reading" or (first.reading_certain and second.reading_certain))


def _better_reading(entry: Entry, addition: Entry) -> dict[str, Any]:
    """A sure reading replaces a guess, and one with word spacing the same one without."""
    if not addition.reading:
        return {}
    if entry.unspaced_reading == addition.unspaced_reading:
        reading = entry.reading if " " in (entry.reading or "") else addition.reading
        return {"reading": reading, "reading_certain": entry.reading_certain or addition.reading_certain}
    taken = addition if not entry.reading or (addition.reading_certain and not entry.reading_certain) else entry
    values = {name: getattr(taken, name) for name in ("reading", "reading_certain", "part_readings")}
    return values | ({"parts": taken.parts} if taken.parts else {})


def _better_definition(entry: Entry, addition: Entry) -> dict[str, Any]:
    """A stated definition replaces a paraphrase. Its source goes with it."""
    is_better = not entry.definition or (addition.stated_definition and not entry.stated_definition)
    taken = addition if is_better else entry
    return {name: getattr(taken, name) for name in ("definition", "definition_from", "definition_source")}


def _labels(entry: Entry, term: str) -> dict[str, Any]:
    kinds = {kind: _others(getattr(entry, kind), term) for kind in SYNONYM_KINDS}
    spellings = _others(entry.spellings, term)
    synonyms = _others((*entry.synonyms, *entry.abbreviations, *entry.english, *entry.one_way), term)
    readings = {label.strip(): _reading(kana, label) for label, kana in entry.label_readings}
    translations = (Translation(_word(text), _word(language)) for text, language in entry.translations)
    return kinds | {
        "spellings": spellings,
        "synonyms": synonyms,
        "label_readings": tuple((k, kana) for k, kana in readings.items() if kana and k in (*spellings, *synonyms)),
        "translations": tuple(dict.fromkeys(filter(all, translations))),
    }


def _relations(entry: Entry, term: str) -> dict[str, Any]:
    """A term that is broader or narrower is not also related."""
    broader, narrower = _others(entry.broader_terms, ""), _others(entry.narrower, "")
    above, below, own = set(map(fold, broader)), set(map(fold, narrower)), fold(term)
    if own in above or own in below:
        raise MichigoError(msg("{term} cannot be its own broader term", term=term))
    related = tuple(name for name in _others(entry.related, term) if fold(name) not in {own, *above, *below})
    return {
        "broader": next(iter(broader), None),
        "other_broader": broader[1:],
        "narrower": narrower,
        "related": related,
    }


def _notes(entry: Entry) -> dict[str, Any]:
    definition = _prose(entry.definition or "") or None
    source = entry.definition_source if definition else None
    return {
        "definition": definition,
        "definition_from": entry.definition_from if definition else None,
        "definition_source": _cited(source) if source and any(source) else None,
        "scope_note": _quoted(entry.scope_note),
        "example": _quoted(entry.example),
    }


def _pointers(entry: Entry) -> dict[str, Any]:
    numbers = (Notation(_word(normalize("NFKC", code)), _word(scheme)) for code, scheme in entry.notations)
    links = (HeadingLink(_line(id_), how, _line(label), _line(of)) for id_, how, label, of in entry.links)
    return {
        "uri": _line(entry.uri or "") or None,
        "notations": tuple(dict.fromkeys(number for number in numbers if number.code)),
        "links": _each_heading_once(links),
    }


def _each_heading_once(links: Iterable[HeadingLink]) -> tuple[HeadingLink, ...]:
    first: dict[tuple[str, str], HeadingLink] = {}
    for link in links:
        first.setdefault(link[:2], link)
    return tuple(link for link in first.values() if link.id)


def _quoted(citation: Citation | None) -> Citation | None:
    return _cited(citation) if citation and citation.text.strip() else None


def _cited(citation: Citation) -> Citation:
    return Citation(*(_prose(str(part)) for part in citation))


def _prose(text: str) -> str:
    return text.strip().encode(errors="replace").decode()


def _require_choices(entry: Entry) -> None:
    chosen = [
        (entry.status, _STATUSES),
        (entry.origin, _ORIGINS),
        (entry.part_of_speech or "common", _NOUNS),
        (entry.definition_from or "user", _SOURCES),
        *((link.relation, _LINKS) for link in entry.links),
        *((mark.source, _SOURCES) for mark in entry.provenance),
    ]
    for value, allowed in chosen:
        if value not in allowed:
            choices = ", ".join(allowed)
            raise MichigoError(
                msg("{term}: {value} is not one of {choices}", term=entry.term, value=value, choices=choices)
            )


def _line(text: str) -> str:
    line = text.strip()
    if not line.isprintable() and (printable(line) != line or len(line.splitlines()) > 1 or "\t" in line):
        shown = ascii(line) if line.isascii() else repr(line)
        raise MichigoError(msg("{shown} has a control character or line break", shown=shown))
    return line


def _word(text: str) -> str:
    word = _line(text)
    if len(word) > LONGEST_TERM:
        raise MichigoError(
            msg("{word}… is longer than {longest_term} characters", word=word[:20], longest_term=LONGEST_TERM),
        )
    return word


def _others(words: tuple[str, ...], term: str) -> tuple[str, ...]:
    return tuple(word for word in dict.fromkeys(map(_word, words)) if word and word != term) if words else ()


def _reading(text: str, term: str) -> str | None:
    reading = " ".join(to_katakana(text).split())
    if reading and not is_katakana(reading.replace(" ", "")):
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
