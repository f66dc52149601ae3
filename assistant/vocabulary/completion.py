"""Completing a word from the user's dictionary and the system's."""

from collections.abc import Iterator
from dataclasses import dataclass

from assistant.knowledge.synonyms import synonyms_of
from assistant.locale.message import Message, msg
from assistant.model.text import fold, to_katakana
from assistant.morphology.completion import prepare_index, system_words_starting
from assistant.morphology.sudachi import encodable
from assistant.morphology.words import tokenize
from assistant.storage.dictionary import DictionaryStore

YOURS = msg("your dictionary")
SYSTEM = msg("system dictionary")
RELATED = msg("synonym dictionary")
_MOST_SEARCHED = 200


@dataclass(frozen=True, slots=True)
class Completion:
    word: str
    source: Message


def complete(dictionary: DictionaryStore, typed: str, *, near: str = "", limit: int = 30) -> list[Completion]:
    """Words whose spelling or reading begins with what is typed, the user's own first.

    With nothing typed, the words most like `near`. That term itself is never offered.
    """
    found: dict[str, Completion] = {}
    dictionary = getattr(dictionary, "dictionary", dictionary)
    prepare_index()
    typed = encodable(typed).strip()
    for completion in _starting(dictionary, typed, limit) if typed else _like(dictionary, near, limit):
        if fold(completion.word) != fold(near):
            found.setdefault(fold(completion.word), completion)
    return list(found.values())[:limit]


def _starting(dictionary: DictionaryStore, typed: str, limit: int) -> Iterator[Completion]:
    key, sound = fold(typed), to_katakana(typed)
    lexicon = dictionary.lexicon()
    spelled = sorted((spelling for spelling in lexicon.known_keys if key in spelling), key=len)
    first = [
        entry for spelling in [s for s in spelled if s.startswith(key)][:limit] for entry in lexicon.senses(spelling)
    ]
    read = [e for e in dictionary.containing(fold(sound), None, _MOST_SEARCHED) if (e.reading or "").startswith(sound)]
    yield from (Completion(entry.term, YOURS) for entry in (*first, *read) if entry.status != "rejected")
    inside = (entry for spelling in spelled[: limit // 6] for entry in lexicon.senses(spelling))
    yield from (Completion(entry.term, YOURS) for entry in inside)
    yield from (Completion(word, SYSTEM) for word in system_words_starting(typed, limit))


def _like(dictionary: DictionaryStore, term: str, limit: int) -> Iterator[Completion]:
    if not term:
        return
    yield from (Completion(word, RELATED) for word in synonyms_of(term))
    lexicon, parts = dictionary.lexicon(), [word.surface for word in tokenize(term)]
    for ending in (fold("".join(parts[at:])) for at in range(1, len(parts))):
        spelled = sorted((spelling for spelling in lexicon.known_keys if spelling.endswith(ending)), key=len)
        yield from (Completion(entry.term, YOURS) for spelling in spelled[:limit] for entry in lexicon.senses(spelling))
