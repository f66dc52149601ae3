"""Which of an entry's names go to a search engine, and in which direction."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from assistant.exchange.search.analysers import folded, same_width
from assistant.exchange.writers import Written
from assistant.locale.message import msg
from assistant.model.records.entry import Entry
from assistant.model.records.provenance import provenance_of

_AMBIGUOUS = msg("it may stand for other things too, so it finds its term but is not searched for it")
_LOSES_SYMBOLS = msg("analysers drop its symbols, and what is left is another word")
_SHORT = re.compile("[0-9a-z]{1,2}")
_SYMBOL = re.compile("[+#&/]")


def guarded(entries: Sequence[Entry], written: Written) -> list[Entry]:
    """A query for a term must not bring in every document that has AM or PD in it."""
    senses = Counter(folded(name) for entry in entries for name in entry.synonyms if name.isascii() and name.isupper())
    return [_guarded(entry, senses, written) for entry in entries]


def _guarded(entry: Entry, senses: Counter[str], written: Written) -> Entry:
    mangled = [
        name for name in entry.synonyms if _SYMBOL.search(name) and _SHORT.fullmatch(_SYMBOL.sub("", folded(name)))
    ]
    for name in mangled:
        written.omit(name, _LOSES_SYMBOLS)
    entry = _without(entry, mangled)
    vague = [name for name in entry.synonyms if name not in entry.one_way and _is_vague(folded(name), senses)]
    for name in vague:
        written.note(name, _AMBIGUOUS)
    return replace(entry, one_way=tuple(dict.fromkeys((*entry.one_way, *vague, *_shipped_english(entry)))))


def _shipped_english(entry: Entry) -> list[str]:
    """Such a name is not from the user's text. Adding it to the term's query gains little, and narrows an any-word one."""
    return [
        name
        for name in entry.english
        if (mark := provenance_of(entry, "english", name)) and mark.source == "background"
    ]


def as_analysed(entry: Entry) -> Entry:
    """Solr lowers the case of a rule but does not fold its width, and a name that stood twice would score twice."""
    seen = {folded(entry.term)}

    def distinct(names: Sequence[str]) -> tuple[str, ...]:
        first = {folded(name): same_width(name) for name in reversed(names) if folded(name) not in seen}
        seen.update(first)
        return tuple(name for name in dict.fromkeys(map(same_width, names)) if first.get(folded(name)) == name)

    spellings, both_ways = distinct(entry.spellings), distinct([s for s in entry.synonyms if s not in entry.one_way])
    one_way = distinct(entry.one_way)
    return replace(
        entry, term=same_width(entry.term), spellings=spellings, synonyms=both_ways + one_way, one_way=one_way
    )


def _is_vague(key: str, senses: Counter[str]) -> bool:
    return senses[key] > 1 or _SHORT.fullmatch(key) is not None


def _without(entry: Entry, names: Sequence[str]) -> Entry:
    synonyms, one_way = (tuple(name for name in old if name not in names) for old in (entry.synonyms, entry.one_way))
    return replace(entry, synonyms=synonyms, one_way=one_way)
