"""What each engine indexes of a text: its tokens without punctuation, with width and case folded."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from unicodedata import normalize

from assistant.exchange.engines.mecab import row_cost
from assistant.morphology.ipadic.dictionary import IpadicWord
from assistant.morphology.ipadic.kuromoji import Kuromoji, is_punctuation
from assistant.morphology.ipadic.mecab import Lindera, Mecab
from assistant.morphology.user_dictionary import PlainSudachi

Terms = tuple[str, ...]

_OTHER_WIDTH = re.compile("[！-～･-ﾟ]+")
_COMMON_NOUN = 1285
_LINDERA_WORD = IpadicWord(0, -10_000)


def same_width(text: str) -> str:
    """As Lucene's width filter gives it, which is less than NFKC: Ⅲ and ㎏ stay."""
    return _OTHER_WIDTH.sub(lambda found: normalize("NFKC", found[0]), text)


def folded(text: str) -> str:
    """As the width and lower-case filters give it."""
    return same_width(text).lower()


def has_phrase(terms: Sequence[str], phrase: Sequence[str]) -> bool:
    """Whether a phrase query finds the text."""
    return bool(phrase) and f"\0{chr(0).join(phrase)}\0" in f"\0{chr(0).join(terms)}\0"


class Analyser(ABC):
    @abstractmethod
    def terms(self, text: str) -> Terms:
        """The indexed terms, in order."""


class IpadicAnalyser(Analyser):
    """An engine whose rows can be tried one at a time, since nothing is compiled."""

    splits = False
    """Whether a row can cut its surface into several tokens."""
    tokenizer: Kuromoji | Mecab

    @abstractmethod
    def add(self, segments: Sequence[str]) -> None:
        """Add the row whose surface these join up to."""

    def cut(self, text: str) -> Terms:
        """The tokens as they are written."""
        return tuple(text[start:end] for start, end in self.tokenizer.spans(text) if not is_punctuation(text[start]))

    def terms(self, text: str) -> Terms:
        return tuple(map(folded, self.cut(text)))


class KuromojiAnalyser(IpadicAnalyser):
    splits = True
    tokenizer: Kuromoji

    def __init__(self) -> None:
        self.tokenizer = Kuromoji()

    def add(self, segments: Sequence[str]) -> None:
        self.tokenizer.user.put("".join(segments), segments)

    def cut(self, text: str) -> Terms:
        # The segments of a row are kept even if they are punctuation.
        return tuple(text[start:end] for start, end in self.tokenizer.spans(text))


class MecabAnalyser(IpadicAnalyser):
    tokenizer: Mecab

    def __init__(self) -> None:
        self.tokenizer = Mecab()

    def add(self, segments: Sequence[str], word: IpadicWord | None = None) -> None:
        surface = "".join(segments)
        self.tokenizer.user.put(surface, word or IpadicWord(_COMMON_NOUN, row_cost(surface)))


class LinderaAnalyser(MecabAnalyser):
    def __init__(self) -> None:
        self.tokenizer = Lindera()

    def add(self, segments: Sequence[str], word: IpadicWord | None = None) -> None:
        super().add(segments, word or _LINDERA_WORD)


class SudachiAnalyser(Analyser):
    """Split mode A, with normalised forms."""

    def __init__(self, sudachi: PlainSudachi | None = None) -> None:
        self.sudachi = sudachi or PlainSudachi()

    def terms(self, text: str) -> Terms:
        tokens = self.sudachi.tokens(text, "A")
        return tuple(folded(t.normalized) for t in tokens if not all(map(is_punctuation, text[t.start : t.end])))


IPADIC_ANALYSERS: dict[str, Callable[[], IpadicAnalyser]] = {
    "kuromoji": KuromojiAnalyser,
    "mecab": MecabAnalyser,
    "janome": MecabAnalyser,
    "lindera": LinderaAnalyser,
}
"""By the name of the engine's format."""
