"""Which ranked terms are spelled or sound like the user's entries."""

from contextlib import suppress

import numpy as np

from assistant.extraction.batch_counts import Array
from assistant.extraction.code_arrays import among
from assistant.extraction.ranking.ranked import RankedTerm
from assistant.model.errors import MichigoError
from assistant.model.records.lexicon import Lexicon
from assistant.model.term import Term
from assistant.storage.collection.store import CollectionStore

# What a misspelt entry scores at least: however rare, it is worth a question.
_MISSPELT_SCORE = 2.0


def entry_forms(collection: CollectionStore, lexicon: Lexicon) -> list[tuple[str, int, int]]:
    """Each spelling of an entry with the numbers of its key and sound. New ones are kept for the next time."""
    tables, known = collection.analysis, lexicon.known_keys
    forms = [row for row in tables.entry_forms() if row[0] in known] if lexicon else []
    if missing := sorted(known - {row[0] for row in forms}):
        from assistant.extraction.extractor import Extractor

        forms += (added := Extractor().identities(missing))
        # Showing a queue need neither wait for a running scan nor be able to write.
        with suppress(MichigoError), collection.file.without_waiting():
            tables.keep_entry_forms(added)
    return forms


class EntryForms:
    """The keys and sounds of the entries. They are compared with those of terms as numbers, to keep that quick."""

    def __init__(self, collection: CollectionStore, lexicon: Lexicon) -> None:
        forms = entry_forms(collection, lexicon)
        self._lexicon = lexicon
        self._spellings = [row[0] for row in forms]
        self._keys, self._sounds = (np.array([row[at] for row in forms], np.int64) for at in (1, 2))

    def may_be_misspelt(self, rows: Array) -> Array:
        alike: Array = among(rows["key"], self._keys) | among(rows["sound"], self._sounds)
        return alike

    def misspelt_among(self, ranked: RankedTerm) -> list[Term]:
        """The terms that are another spelling of an entry, or a typo for one."""
        alike = ranked.only(self.may_be_misspelt(ranked.rows))
        is_variant = among(alike.rows["key"], self._keys)
        typos = self._typos(alike.only(~is_variant))
        terms = []
        for line, row, variant in zip(alike.lines, alike.rows.tolist(), is_variant.tolist(), strict=True):
            spellings, (*_, count, documents, score) = tuple(line.split("\t")[:-1]), row
            if (meant := typos.get(spellings[0])) or variant:
                terms.append(Term(spellings[0], spellings, 1, count, documents, max(score, _MISSPELT_SCORE), meant))
        return terms

    def _typos(self, sounding_alike: RankedTerm) -> dict[str, str]:
        if not sounding_alike.lines:
            return {}
        from assistant.proofreading.term_typos import typos_of_entries

        places = np.flatnonzero(among(self._sounds, sounding_alike.rows["sound"])).tolist()
        entries = Lexicon(dict.fromkeys(e for at in places for e in self._lexicon.senses(self._spellings[at])))
        return typos_of_entries(entries, sounding_alike.names)
