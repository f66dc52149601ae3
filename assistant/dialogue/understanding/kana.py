"""A term typed in kana, turned into the spelling that the dictionary or the collection has."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from assistant.dialogue.understanding.cues import Utterance
from assistant.model.text import is_katakana, to_hiragana, to_katakana
from assistant.morphology.homophones import readings_of
from assistant.morphology.words import is_system_word
from assistant.storage.collection.search import SearchTables
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore

_KANA = re.compile("[ぁ-ゖ][ぁ-ゖー]{2,39}(?: [ぁ-ゖー]{2,20})*|[ァ-ヺ][ァ-ヺー]{2,39}(?: [ァ-ヺー]{2,20})*")
_AFTER_A_TERM = re.compile("$|[のとはをがにでもやか]|って|だけ|[^ぁ-ゖァ-ヺー]")
_BEFORE_A_TERM = ("の", "と", "や", "か", "で", "は", "、", ",", " ", "「")
_SHORTEST = 3
_MOST_WORDS = 30_000
_BEAM = 6
_MOST_ENTRIES = 50


class KanaSpeller:
    """It keeps the readings of the collection's words, once they have been needed."""

    def __init__(self, dictionary: DictionaryStore, collection: CollectionStore) -> None:
        self._dictionary, self._collection = dictionary, collection

    def respelled(self, said: Utterance) -> str:
        """The text, with the first such term replaced."""
        for start, end in self._spans(said):
            kana = said.text[start:end]
            if term := self._entry_read(kana) or self._phrase_read(to_katakana(kana).replace(" ", "")):
                return said.text[:start] + term + said.text[end:]
        return said.text

    def _spans(self, said: Utterance) -> Iterator[tuple[int, int]]:
        """Kana that end where a term may, the longest first, down to those that are a word as they stand."""
        reached = 0
        for start, content in _beginnings(said):
            run = _KANA.match(said.text, start) if start >= reached else None
            for end in range(run.end(), max(start + _SHORTEST - 1, content), -1) if run else ():
                if not _AFTER_A_TERM.match(said.text, end):
                    continue
                if self._is_known(said.text[start:end]):
                    reached = end
                    break
                yield start, end

    def _is_known(self, kana: str) -> bool:
        is_word = self._dictionary.lexicon().word(kana) or (
            is_katakana(kana) and is_system_word(kana) and len(kana) < 6
        )
        return bool(is_word) or self._collection.document_count(kana) > 0

    def _entry_read(self, kana: str) -> str | None:
        reading = to_katakana(kana).replace(" ", "")
        entries = self._dictionary.containing(reading, limit=_MOST_ENTRIES)
        return next(
            (e.term for e in entries if e.status != "rejected" and reading in (e.unspaced_reading, e.term)), None
        )

    def _phrase_read(self, reading: str) -> str | None:
        """The commonest phrase of the collection that is read so. Each step is checked against the index."""
        reaching: defaultdict[int, dict[str, int]] = defaultdict(dict, {0: {"": 0}})
        for start in range(len(reading)):
            for before in sorted(reaching[start], key=reaching[start].__getitem__, reverse=True)[:_BEAM]:
                for end, word in self._words_at(reading, start):
                    if count := self._collection.document_count(before + word):
                        reaching[end][before + word] = count
        return max(reaching[len(reading)], key=reaching[len(reading)].__getitem__, default=None)

    def _words_at(self, reading: str, start: int) -> Iterator[tuple[int, str]]:
        for end in range(start + 1, len(reading) + 1):
            sound = reading[start:end]
            in_kana = (sound, to_hiragana(sound)) if len(sound) >= _SHORTEST else ()
            yield from ((end, word) for word in (*self._words_by_reading.get(sound, ()), *in_kana))

    @cached_property
    def _words_by_reading(self) -> dict[str, list[str]]:
        words, found = SearchTables(self._collection.file).vocabulary(), defaultdict(list)
        for word, _ in sorted(words, key=lambda row: -row[1])[:_MOST_WORDS]:
            for reading in readings_of(word):
                found[reading].append(word)
        return found


def _beginnings(said: Utterance) -> Iterator[tuple[int, int]]:
    """Each offset at which a term may begin, with that of the next content word that is no cue."""
    covered, content = said.covered(), said.content()
    for at, word in enumerate(said.words):
        follows_a_break = at - 1 in covered or said.words[at - 1].surface in _BEFORE_A_TERM
        if at == 0 or (follows_a_break and at in content):
            yield word.start, next((said.words[place].start for place in content if place >= at), len(said.text))
