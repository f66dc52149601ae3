"""Terms that sound the same and differ in the kanji of one word. Only a person can say whether they are one term."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from assistant.extraction.spelling import spelling_key
from assistant.knowledge.synonyms import listed_spellings
from assistant.model.collection import Collection
from assistant.model.document import Sentence
from assistant.model.records.lexicon import Lexicon
from assistant.model.token import Token
from assistant.morphology.homophones import KANJI, inflected_forms_read, words_read
from assistant.morphology.words import lookup, tokenize

_MOST_WORDS, _MOST_FOR_A_WORD = 6, 5


class PossibleVariant(NamedTuple):
    text: str
    sentence: Sentence | None
    """Where the collection has it. None for an entry."""


def possible_variants(term: str, collection: Collection, lexicon: Lexicon) -> Iterator[PossibleVariant]:
    """Those that the user's dictionary or text has: 押さえ金具 for 抑え金具, and 統一教会 for 統一協会."""
    words = tokenize(term, mode="A")
    for word in words if 1 < len(words) <= _MOST_WORDS else ():
        for other in islice(_homophones(word), _MOST_FOR_A_WORD):
            text = term[: word.start] + other + term[word.end :]
            entry = lexicon.get(text)
            sentences = [] if entry else collection.sentences_with(text, 1)
            if (entry or sentences) and spelling_key(text) != spelling_key(term):
                yield PossibleVariant(text, next(iter(sentences), None))


def _homophones(word: Token) -> Iterator[str]:
    """A lone kanji has too many: 肝細胞 and 幹細胞 are not one term."""
    kanji = KANJI.findall(word.surface)
    if not kanji or len(word.surface) == 1:
        return
    others = [*words_read(word.reading)]
    if len(kanji) < len(word.surface):
        standard = (each.normalized for each in lookup(word.surface) if each.pos.is_noun)
        others += [*standard, *(form for form, _ in inflected_forms_read(word.reading, False))]
        others += listed_spellings(word.surface)
    yield from (other for other in dict.fromkeys(others) if KANJI.findall(other) not in ([], kanji))
