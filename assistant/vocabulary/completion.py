"""Completing a word from the user's dictionary and the system's."""

from collections.abc import Iterator
from dataclasses import dataclass

from assistant.knowledge.synonyms import synonyms_of
from assistant.locale.message import Message, msg
from assistant.model.records.lexicon import Lexicon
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
    prepare_index()
    typed = encodable(typed).strip()
    for completion in _starting(dictionary, typed, limit) if typed else _like(dictionary, near, limit):
        if fold(completion.word) != fold(near):
            found.setdefault(fold(completion.word), completion)
    return list(found.values())[:limit]


def _starting(dictionary: DictionaryStore, typed: str, limit: int) -> Iterator[Completion]:
    key, lexicon = fold(typed), dictionary.lexicon()
    containing = sorted((spelling for spelling in lexicon.known_keys if key in spelling), key=len)
    yield from _yours(lexicon, [spelling for spelling in containing if spelling.startswith(key)][:limit])
    yield from (Completion(name, YOURS) for name in dictionary.relations.names_starting(key, limit))
    yield from _read_so(dictionary, to_katakana(typed))
    yield from _yours(lexicon, containing[: limit // 6])
    yield from (Completion(word, SYSTEM) for word in system_words_starting(typed, limit))


def _yours(lexicon: Lexicon, spellings: list[str]) -> Iterator[Completion]:
    return (Completion(entry.term, YOURS) for spelling in spellings for entry in lexicon.senses(spelling))


def _read_so(dictionary: DictionaryStore, kana: str) -> Iterator[Completion]:
    for entry in dictionary.containing(fold(kana), None, _MOST_SEARCHED):
        if (entry.unspaced_reading or "").startswith(kana) and entry.status != "rejected":
            yield Completion(entry.term, YOURS)


def _like(dictionary: DictionaryStore, term: str, limit: int) -> Iterator[Completion]:
    if not term:
        return
    yield from (Completion(word, RELATED) for word in synonyms_of(term))
    lexicon, parts = dictionary.lexicon(), [word.surface for word in tokenize(term)]
    for ending in (fold("".join(parts[at:])) for at in range(1, len(parts))):
        spelled = sorted((spelling for spelling in lexicon.known_keys if spelling.endswith(ending)), key=len)
        yield from _yours(lexicon, spelled[:limit])
