"""Choosing the few sentences of a common term that are worth analysing."""

import re

from assistant.model.collection import Collection
from assistant.model.document import Sentence
from assistant.model.text import fold

_MOST_READ = 300
MOST_ANALYSED = 30
_MOST_DEFINING = 10
_JOINED = re.compile("[一-鿿ァ-ヺー]")
_DEFINES = re.compile(r"[」』]?\s*(?:\([^()]*\))?\s*(?:とは|というのは|と(?:呼|よ|名付|定義|称))")
_DESCRIBES = re.compile(r"[」』]?\s*(?:[()]|という|など|等の|といった|は.*(?:である|です|[一-鿿ァ-ー])[。.]$)")
_INTRODUCES = re.compile(r"(?:である|一種の|一つの|ひとつの)[、,]?[「『]?$")


def telling_sentences(term: str, collection: Collection, most: int = MOST_ANALYSED) -> tuple[Sentence, ...]:
    """Each wording once. Those that may define the term lead, and those with it inside a longer term come last."""
    found = collection.sentences_with(term, _MOST_READ)
    if len(found) == _MOST_READ:
        found += collection.sentences_with(f"{term}とは", _MOST_DEFINING)
    by_text: dict[str, Sentence] = {}
    for sentence in found:
        by_text.setdefault(sentence.text, sentence)
    ranked = sorted(by_text.values(), key=lambda sentence: -_promise(fold(term), fold(sentence.text)))
    return tuple(ranked[:most])


def _promise(term: str, text: str) -> int:
    start = text.find(term)
    if start < 0:
        return 0
    left, right = text[max(0, start - 8) : start], text[start + len(term) :][:400]
    if _JOINED.match(left[-1:]) or _JOINED.match(right.removeprefix("等")):
        # 転写因子Nrf2 and grep コマンド name the kind of thing.
        return int(term.isascii())
    return 3 if _DEFINES.match(right) else 2 if _DESCRIBES.match(right) or _INTRODUCES.search(left) else 1
