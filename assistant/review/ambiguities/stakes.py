"""What the answer to a question would change, which decides how early it is asked."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from assistant.locale.message import Message, listed, msg
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.connection.doubts import Doubt
from assistant.review.ambiguities.notes import Note


class Reach(IntEnum):
    """The farthest first."""

    WORDS = 0
    """Word bounds: the terms that a scan finds, what the checker reports, and what a search finds."""
    ENTRY = 1
    """What the dictionary shows of how an entry is used."""
    PARSE = 2


class Stake(NamedTuple):
    reach: Reach
    words: tuple[str, ...] = ()
    """The words that only one of the choices has, or the entries concerned."""

    def described(self) -> Message:
        """For the person who is about to answer."""
        if self.reach is Reach.WORDS:
            return msg("Changes search, scan and check: which of {words} this text has", words=listed(self.words))
        if self.reach is Reach.ENTRY:
            return msg("Changes the usage shown for the entry {terms}, and the parse", terms=listed(self.words))
        return msg("Changes only the parse: no term, correction or search")


def stake_in(note: Note, span: tuple[int, int], phrase: int | None, lexicon: Lexicon) -> Stake:
    """Of the phrase's attachment, or without a phrase, of the word bounds in the span."""
    if phrase is None:
        return Stake(Reach.WORDS, _contested_words(doubt for doubt in note.bounds if doubt.start == span[0]))
    outline = note.outline
    heads = [head for head, _ in outline.doubts.get(phrase, ())[:2]] or [outline.heads[phrase]]
    entries = tuple(dict.fromkeys(word for at in (phrase, *heads) if lexicon.is_label(fold(word := outline.words[at]))))
    return Stake(Reach.ENTRY if entries else Reach.PARSE, entries)


def _contested_words(doubts: Iterable[Doubt]) -> tuple[str, ...]:
    choices = [[word.surface for word in words] for doubt in doubts for words in doubt.choices]
    own = (word for words in choices for word in words if not all(word in other for other in choices))
    return tuple(dict.fromkeys(word for word in own if len(word) > 1))
