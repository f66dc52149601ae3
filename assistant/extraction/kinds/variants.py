"""Kind 1: a term that is another spelling of a word in the user's or the system's dictionary."""

import re
import threading
from collections.abc import Callable, Set
from weakref import WeakSet

from assistant.extraction.spelling import spelling_key, tidy
from assistant.knowledge.spelling import words_by_key
from assistant.knowledge.tables import SortedTable
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, has_japanese
from assistant.morphology.words import is_system_word, lookup

__all__ = ["entry_spelled_like", "index_entry_spellings", "known_form", "spelling_key", "system_word_spelled_like"]

KeyCache = Callable[[Set[str]], list[SortedTable]]
"""Gives rows of a spelling key and a spelling for all of these spellings, or else nothing."""

# CD-R is not CDR.
_HYPHENATED_ACRONYM = re.compile("[A-Z]{1,3}-[A-Z]{1,2}")


def known_form(term: str, lexicon: Lexicon) -> str | None:
    """The standard form of the known word that the term spells in another way. The user's form comes first.

    A spelling that a dictionary lists, such as サーバ, is not unknown, but it still has a standard form.
    """
    if entry := entry_spelled_like(term, lexicon):
        form: str | None = entry.term
    elif is_system_word(fold(term)):
        form = _standard_form(fold(term))
    else:
        form = system_word_spelled_like(term)
    return None if form == term else form


def entry_spelled_like(term: str, lexicon: Lexicon) -> Entry | None:
    if not lexicon:
        return None
    entries = map(lexicon.get, (term, *_ENTRY_SPELLINGS.under(spelling_key(term), lexicon)))
    return next(filter(None, entries), None)


def index_entry_spellings(lexicon: Lexicon, cache: KeyCache) -> None:
    """Get ready for `entry_spelled_like`, with what a cache has for the spellings not yet indexed."""
    _ENTRY_SPELLINGS.index(lexicon, cache)


def system_word_spelled_like(term: str, key: str | None = None) -> str | None:
    """The system's word for a spelling that it does not list. Pass its spelling key if that is at hand."""
    if _HYPHENATED_ACRONYM.fullmatch(term):
        return None
    key = key or spelling_key(term)
    # The table may be older than the system dictionary.
    if (found := words_by_key().get(key)) and spelling_key(found) == key:
        return found
    for candidate in {tidy(term), key} - {term}:
        if is_system_word(candidate) and spelling_key(candidate) == key and (form := _standard_form(candidate)):
            return form
    return None


def _standard_form(listed: str) -> str | None:
    """None where homographs leave it open, or where it is no noun."""
    nouns = [word for word in lookup(listed) if word.pos.is_noun or word.pos.is_adjectival_noun]
    common = [word for word in nouns if not word.pos.is_proper_noun]
    # Sudachi also normalises "server" to サーバー, which is a translation.
    forms = {
        word.normalized
        for word in common or nouns
        if not word.pos.is_numeral and (has_japanese(listed) or fold(word.normalized) == listed)
    }
    return forms.pop() if len(forms) == 1 else None


class _EntrySpellings:
    """The spellings of entries by key. It only grows, so that each answer's new lexicon costs one key, not all."""

    def __init__(self) -> None:
        self._by_key: dict[str, list[str]] = {}
        self._remembered: list[SortedTable] = []
        self._spellings: Set[str] = frozenset()
        self._lexicons: WeakSet[Lexicon] = WeakSet()
        self._lock = threading.Lock()

    def under(self, key: str, lexicon: Lexicon) -> list[str]:
        self.index(lexicon)
        remembered = (row[1] for table in self._remembered for row in table.starting_with(key + "\t"))
        return sorted({*self._by_key.get(key, ()), *remembered})

    def index(self, lexicon: Lexicon, cache: KeyCache | None = None) -> None:
        if lexicon in self._lexicons:
            return
        with self._lock:
            spellings = lexicon.known_keys - self._spellings if self._spellings else lexicon.known_keys
            if cache and (tables := cache(spellings)):
                self._remembered += tables
            else:
                for spelling in spellings:
                    self._by_key.setdefault(spelling_key(spelling), []).append(spelling)
            self._spellings = {*self._spellings, *spellings} if self._spellings else spellings
            self._lexicons.add(lexicon)


_ENTRY_SPELLINGS = _EntrySpellings()
