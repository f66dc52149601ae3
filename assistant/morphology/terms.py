"""A term with its tokens, so that it is analysed once however many steps look at it."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.overlay import apply_entries
from assistant.morphology.words import tokenize


@dataclass(frozen=True)
class AnalysedTerm:
    """Each segmentation is made when first asked for."""

    text: str
    lexicon: Lexicon

    @cached_property
    def key(self) -> str:
        """The text with width and case folded."""
        return fold(self.text)

    @cached_property
    def system_words(self) -> tuple[Token, ...]:
        """Sudachi's longest words."""
        return tuple(tokenize(self.text))

    @cached_property
    def words(self) -> tuple[Token, ...]:
        """The same, with each of the user's entries as one word."""
        return tuple(apply_entries(list(self.system_words), self.lexicon)) if self.lexicon else self.system_words

    @cached_property
    def units(self) -> tuple[Token, ...]:
        """Sudachi's shortest words."""
        return tuple(tokenize(self.text, mode="A"))


@lru_cache(maxsize=256)
def analysed(text: str, lexicon: Lexicon) -> AnalysedTerm:
    """The analysis of a term or of one of its parts, shared by all who ask."""
    return AnalysedTerm(text, lexicon)
