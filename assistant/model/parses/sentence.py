"""A parsed sentence: its phrases, their dependencies, and its other parses."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from assistant.model.parses.discourse import Reattachment
from assistant.model.records.entry import Entry
from assistant.model.token import Token

ArcKind = Literal["dependency", "coordination", "apposition"]
Voice = Literal["active", "passive", "causative", "causative-passive", "potential"]


class Modality(NamedTuple):
    """What the auxiliaries say of a predicate."""

    tense: Literal["past", "nonpast"] = "nonpast"
    negated: bool = False
    voice: Voice = "active"
    polite: bool = False
    moods: tuple[str, ...] = ()
    """Such as `conjecture`, `desire` and `obligation`."""
    aspects: tuple[str, ...] = ()
    """The senses of ている and its kin, likeliest first."""


class FilledSlot(NamedTuple):
    case: str
    """In the active voice: 本が in 本が読まれる fills を. The causer of a causative fills `causer`."""
    phrase: int
    marker: str
    """As written, so は for a topic. Empty for the noun that a relative clause modifies."""
    hidden: bool
    """Whether the case had to be recovered."""
    points: int
    """How well the noun fits the frame, from 0 to 4."""


class Predicate(NamedTuple):
    lemma: str
    """The dictionary form, or the bare noun of a verbal noun or copula."""
    frame: str | None
    """The predicate whose frame was used. A compound or a user's term inherits one."""
    modality: Modality
    slots: tuple[FilledSlot, ...] = ()
    scope: tuple[int, ...] = ()
    """Earlier predicates over which this one's auxiliaries may also range."""


class Phrase(NamedTuple):
    """A bunsetsu. A tuple for the same reason as `Token`."""

    text: str
    words: tuple[Token, ...]
    """Their offsets count from the start of the sentence."""
    content: Token
    """The head word: the last of a compound noun, the verbal noun of 検索した."""
    marker: str
    """The particles that end the phrase, such as を, には or の. Without any, `adnominal`, `adverbial` or empty."""
    head: int
    """An index, or -1 for the root."""
    confidence: float
    alternatives: tuple[tuple[int, float], ...] = ()
    """Other heads with their probabilities, likeliest first."""
    kind: ArcKind = "dependency"
    predicate: Predicate | None = None

    @property
    def is_predicate(self) -> bool:
        return self.predicate is not None

    @property
    def start(self) -> int:
        return self.words[0].start

    @property
    def end(self) -> int:
        return self.words[-1].end


class RankedParse(NamedTuple):
    """One whole tree."""

    heads: tuple[int, ...]
    probability: float
    priority: float
    """The sum of its arcs' scores, learned and valency together. It orders the parses of one sentence."""
    valency: int
    """The sum of its arcs' valency points."""


@dataclass(frozen=True, slots=True)
class ParsedSentence:
    text: str
    phrases: tuple[Phrase, ...]
    """The best parse. Their texts join up to the sentence."""
    nbest: tuple[RankedParse, ...] = ()
    """As many as were asked for and exist, best first."""
    doc: str = ""
    start: int = 0
    """Offset in the document's `text`."""
    forest: Any = field(default=None, compare=False, repr=False)
    """The parser's own record of every possible arc, from which it decodes the sentence again."""
    reattached: tuple[Reattachment, ...] = ()
    """What other sentences and people's answers decided, and why."""

    @property
    def readings(self) -> tuple[RankedParse, ...]:
        """`nbest`, under the name that `parse --readings` and its JSON use."""
        return self.nbest

    @property
    def heads(self) -> tuple[int, ...]:
        return tuple(phrase.head for phrase in self.phrases)

    @property
    def entries(self) -> tuple[Entry, ...]:
        """The user's entries that the parse used, each once."""
        return tuple(dict.fromkeys(word.entry for phrase in self.phrases for word in phrase.words if word.entry))


class FilledCase(NamedTuple):
    """A slot that a term fills."""

    predicate: str
    """As `knowledge.frames.frame_of` takes it."""
    case: str
    """In the active voice."""
