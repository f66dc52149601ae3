"""Entries in 五十音 order. A term without a reading is filed where Sudachi's reading of it belongs."""

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.order import kana_key
from assistant.model.text import has_japanese
from assistant.storage.dictionary import DictionaryStore, ListedEntry


@lru_cache(maxsize=65_536)
def filing_key(term: str, reading: str | None = None) -> str:
    """The `kana_key` of a term's reading, guessed if there is none."""
    if reading or not has_japanese(term):
        return kana_key(reading or term)
    from assistant.morphology.words import tokenize

    sounds = (word.reading if word.reading and has_japanese(word.surface) else word.surface for word in tokenize(term))
    return kana_key("".join(sounds))


def in_kana_order(entries: Iterable[Entry]) -> list[Entry]:
    """Kana first, then digits and Latin letters."""
    return sorted(entries, key=lambda entry: (filing_key(entry.term, entry.reading), entry.term, entry.sense))


def filed(dictionary: DictionaryStore, listed: list[ListedEntry]) -> list[tuple[str, str, int]]:
    """A listing of the store in order, each with its key. Guessed keys are kept for the next time."""
    if guessed := {term: filing_key(term) for key, term, _ in listed if key is None}:
        # Listing need neither wait for a colleague nor be able to write.
        with suppress(MichigoError), dictionary.file.without_waiting():
            dictionary.file_under(guessed)
    return sorted((key or guessed[term], term, sense) for key, term, sense in listed)
