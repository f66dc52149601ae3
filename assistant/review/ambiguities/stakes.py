"""What the answer to a question would change, which decides how early it is asked."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from assistant.locale.message import Message, listed, msg, msg_in
from assistant.model.records.classes import class_label
from assistant.model.records.entry import Entry
from assistant.model.records.labels import FIELDS
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.connection.doubts import Doubt
from assistant.review.ambiguities.notes import Note, Outcomes, stated_texts


class Reach(IntEnum):
    """The farthest first."""

    RECORD = 0
    """The definition, class or broader term that the review proposes for a waiting term."""
    WORDS = 1
    """Word bounds: the terms that a scan finds, what the checker reports, and what a search finds."""
    ENTRY = 2
    """What the dictionary shows of how an entry is used."""
    PARSE = 3

    @property
    def is_consequential(self) -> bool:
        """Whether it reaches a term, a definition, a correction or a search."""
        return self <= Reach.WORDS


class Stake(NamedTuple):
    reach: Reach
    words: tuple[str, ...] = ()
    """The words that only one of the choices has, or the entries concerned."""
    outcomes: Outcomes | None = None

    def described(self) -> Message:
        """For the person who is about to answer."""
        if outcomes := self.outcomes:
            fields = listed(FIELDS[name] for name in outcomes.fields)
            return msg("Changes the record proposed for {term}: {fields}", term=outcomes.term, fields=fields)
        if self.reach is Reach.WORDS:
            return msg("Changes search, scan and check: which of {words} this text has", words=listed(self.words))
        if self.reach is Reach.ENTRY:
            return msg("Changes the usage shown for the entry {terms}, and the parse", terms=listed(self.words))
        return msg("Changes the parse. No term, correction or search is known to depend on it")

    def outcome(self, head: int) -> Message | None:
        """The values that depend on the answer, if the phrase goes with the head of this anchor."""
        if not self.outcomes or not (record := self.outcomes.records.get(head)):
            return None
        return listed(_value(record, name) for name in self.outcomes.fields)


def _value(record: Entry, name: str) -> Message:
    texts = stated_texts(record, name)
    value = listed(map(class_label, texts) if name == "word_class" else texts) if texts else msg("none")
    return msg_in("outcome", "{field}: {value}", field=FIELDS[name], value=value)


def stake_in(note: Note, span: tuple[int, int], phrase: int | None, lexicon: Lexicon) -> Stake:
    """Of the phrase's attachment, or without a phrase, of the word bounds in the span."""
    if phrase is None:
        return Stake(Reach.WORDS, _contested_words(doubt for doubt in note.bounds if doubt.start == span[0]))
    outcomes = note.outcomes.get(note.anchors[phrase])
    if outcomes and not (lexicon.is_label(fold(outcomes.term)) or lexicon.is_rejected(outcomes.term)):
        return Stake(Reach.RECORD, (outcomes.term,), outcomes)
    entries = _entries_near(note, phrase, lexicon)
    return Stake(Reach.ENTRY if entries else Reach.PARSE, entries)


def _entries_near(note: Note, phrase: int, lexicon: Lexicon) -> tuple[str, ...]:
    outline = note.outline
    heads = [head for head, _ in outline.doubts.get(phrase, ())[:2]] or [outline.heads[phrase]]
    return tuple(dict.fromkeys(word for at in (phrase, *heads) if lexicon.is_label(fold(word := outline.words[at]))))


def _contested_words(doubts: Iterable[Doubt]) -> tuple[str, ...]:
    choices = [[word.surface for word in words] for doubt in doubts for words in doubt.choices]
    own = (word for words in choices for word in words if not all(word in other for other in choices))
    return tuple(dict.fromkeys(word for word in own if len(word) > 1))
