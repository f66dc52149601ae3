"""What a phrase is in itself, before it has a head: its content word, and what the words after that say."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import takewhile
from operator import attrgetter
from sys import intern
from typing import NamedTuple

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of
from assistant.knowledge.frames import CASES
from assistant.model.pos import PosTag
from assistant.model.records.entry import Entry
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.syntax import grammar
from assistant.syntax.chunker import BunsetsuSpan, script_of

HIDDEN = "?"
"""The case of a noun whose particle, such as は, does not show it."""

_FUNCTION = frozenset({"助詞", "助動詞", "補助記号"})
_INFLECTED = frozenset({"動詞", "形容詞"})
_NOMINAL = frozenset({"名詞", "代名詞", "記号", "補助記号", "接頭辞"})
_STYLE = frozenset({"ます", "です", "だ", "た", "ある", "する"})
_FORM_MARKS = {"意志推": "WILL ", "命令形": "ORDER "}
_AS_TAIL_WORD = attrgetter("surface", "lemma", "pos")


class _TailWord(NamedTuple):
    """A word after the content word, without its position, so that equal endings are analysed once."""

    surface: str
    lemma: str
    pos: PosTag


@dataclass(frozen=True, slots=True, eq=False)
class Content:
    """The content word of a bunsetsu. Like an `Ending` it is shared and hashed by identity, to be a cheap key."""

    key: str
    """Folded, as frames list their nouns."""
    word_class: str
    category: str
    features: tuple[str, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Ending:
    """What the function words of a bunsetsu say."""

    marker: str
    case: str
    """A case particle, `HIDDEN`, or empty when the phrase is no argument."""
    role: str
    """`adnominal`, `adverbial`, `final`, `particle` or `bare`."""
    flags: int
    """Those of `grammar`."""
    auxiliaries: str
    """As `modality` reads them."""
    verbal: bool
    features: tuple[str, ...]


class Bunsetsu(NamedTuple):
    """A bunsetsu before it has a head."""

    span: BunsetsuSpan
    word: Token
    content: Content
    ending: Ending
    opening: tuple[str, ...]
    """Features of the words before the content word."""
    opens: int
    closes: int


def describe(span: BunsetsuSpan) -> Bunsetsu:
    """Find the content word, and the features of it and of the words on either side."""
    core = span.core
    at = len(core) - 1
    while at and (core[at].pos.major in _FUNCTION or _is_function(core[at], core[at - 1])):
        at -= 1
    word, first = core[at], core[0]
    levels = [other.pos.sub for other in core]
    opens, closes = levels.count("括弧開"), levels.count("括弧閉")
    tail = tuple(map(_AS_TAIL_WORD, core[at + 1 :]))
    return Bunsetsu(
        span,
        word,
        _content(word.surface, word.normalized, word.pos, word.entry),
        _ending(word.pos, tail),
        _opening(first.normalized if at else "", first.pos, min(at, 4), "数詞" in levels, opens > closes),
        opens,
        closes,
    )


def _is_function(word: Token, before: Token) -> bool:
    """For a word that is not one by its part of speech alone."""
    pos = word.pos
    if pos.sub in ("助動詞語幹", "動詞的", "形容詞的"):
        return True
    if word.lemma in grammar.FORMAL_NOUNS:
        return before.pos.form != "*" or before.pos.is_particle
    if pos.major not in _INFLECTED or before.pos.is_prefix or before.pos.sub in ("括弧開", "読点"):
        return False
    return pos.can_be_auxiliary or before.pos.is_function_word


@lru_cache(maxsize=1 << 16)
def _content(surface: str, normalized: str, pos: PosTag, entry: Entry | None) -> Content:
    is_noun = _is_nominal(pos)
    category = _category(surface, pos, entry) if is_noun else ""
    word_class = (entry and entry.word_class) or class_of_category(category) or ""
    features = (
        "w=" + ("0" if pos.is_numeral else normalized),
        "z=" + (normalized[-1:] if is_noun else ""),
        "p=" + pos.major,
        "t=" + pos.major + pos.sub + pos.detail + pos.kind,
        "k=" + word_class,
        "c=" + category,
        "s=" + script_of(surface[-1]) + str(min(len(surface), 3) if is_noun else ""),
    )
    return Content(fold(surface), word_class, category, _shared(features))


def _category(surface: str, pos: PosTag, entry: Entry | None) -> str:
    if entry:
        names = (entry.broader, *entry.synonyms, entry.term)
        found = [category for name in names if name and (category := category_of(name))]
        fitting = (name for name in found if entry.word_class in (None, class_of_category(name)))
        return entry.category or next(fitting, "")
    named = {"人名": "personal-name", "地名": "region"}.get(pos.detail) or ("quantity" if pos.is_numeral else "")
    return named or category_of(surface) or ""


@lru_cache(maxsize=1 << 16)
def _opening(first: str, pos: PosTag, length: int, has_number: bool, opens: bool) -> tuple[str, ...]:
    word = "0" if pos.is_numeral else first
    features = (
        "f=" + word,
        "g=" + (pos.major + pos.sub + pos.detail if length else ""),
        f"n={length}{has_number:d}",
        f"o={opens:d}",
    )
    return _shared(features)


def _shared(features: tuple[str, ...]) -> tuple[str, ...]:
    """Most are the same for thousands of cached words, and need be held only once."""
    return tuple(map(intern, features))


def _is_nominal(pos: PosTag) -> bool:
    return pos.major in _NOMINAL or pos.sub == "名詞的"


@lru_cache(maxsize=1 << 15)
def _ending(pos: PosTag, words: tuple[tuple[str, str, PosTag], ...]) -> Ending:
    tail = _Tail(pos, [_TailWord(*word) for word in words])
    flags = tail.head_flags() | tail.dependent_flags()
    auxiliaries = _auxiliaries(pos, tail.words)
    return Ending(tail.marker, tail.case, tail.role, flags, auxiliaries, tail.is_verbal, _shared(tail.features()))


class _Tail:
    """The words that follow a content word with the given part of speech."""

    def __init__(self, pos: PosTag, tail: Sequence[_TailWord]) -> None:
        self.pos = pos
        self.words = [word for word in tail if not word.pos.is_punctuation]
        self.marks = [word.pos.sub for word in tail if word.pos.is_punctuation]
        self.comma = bool(tail) and tail[-1].pos.sub == "読点"
        self.last = self.words[-1].pos if self.words else pos
        closing = list(takewhile(lambda word: word.pos.is_particle, reversed(self.words)))
        self.particles = [word.surface for word in reversed(closing)]
        self.is_nominalised = any(word.pos.sub == "準体助詞" for word in closing)
        self.is_noun = _is_nominal(pos)
        self.role = "particle" if closing else _role(self.last)

    @property
    def form(self) -> str:
        """The last form of conjugation, such as 連用形."""
        forms = [pos.form for pos in (self.pos, *(word.pos for word in self.words)) if pos.form != "*"]
        return forms[-1][:3] if forms else ""

    @property
    def is_predicate(self) -> bool:
        return bool(self.form) or self.pos.is_adjectival_noun

    @property
    def is_plain_noun(self) -> bool:
        return self.is_noun and not self.is_predicate

    @property
    def is_verbal(self) -> bool:
        return self.pos.is_verb or (bool(self.words) and self.words[0].pos.is_verb)

    @property
    def marker(self) -> str:
        return "".join(self.particles) or (self.role if self.role in ("adnominal", "adverbial") else "")

    @property
    def case(self) -> str:
        return _case(self.particles, self.last) if self.is_plain_noun or self.is_nominalised else ""

    def head_flags(self) -> int:
        """What the bunsetsu can be to its dependents."""
        pos = self.pos
        acts_as_noun = self.is_noun or self.is_nominalised or pos.is_adjectival_noun or pos.is_suffix
        return (
            grammar.NOUN * (acts_as_noun or "括弧閉" in self.marks or self.last.sub == "格助詞")
            | grammar.PREDICATE * self.is_predicate
            | grammar.VERBAL_NOUN * (pos.detail.startswith("サ変") or pos.is_suffix)
            | grammar.COMPLEMENT * (self.case in ("に", "と") or (self.is_noun and self.comma))
        )

    def dependent_flags(self) -> int:
        """What the bunsetsu is to its head, and to the arcs that pass over it."""
        return (
            grammar.DETERMINER * self.last.is_adnominal
            | grammar.GENITIVE * (self.particles[-1:] == ["の"] and self.last.sub == "格助詞")
            | grammar.ATTRIBUTIVE * (self.role == "adnominal" and bool(self.words) and self.words[-1].surface == "な")
            | grammar.OBJECT * (self.case == "を")
            | grammar.SUBJECT * (self.case == "が")
            | grammar.LISTED * (self.is_plain_noun and self.marker == "や")
            | grammar.COMMA * self.comma
            | grammar.TOPIC * (self.particles[-1:] == ["は"])
        )

    def _kind(self) -> str:
        """V for a verb, C for a noun with a copula, A for an adjective and N for a noun."""
        if self.is_predicate:
            return "V" if self.is_verbal else "C" if self.is_noun else "A"
        return "N" if self.is_noun else self.pos.major

    def features(self) -> tuple[str, ...]:
        """The names that the arc network looks up."""
        kind, marker, comma, particles = self._kind(), self.marker, self.comma, self.particles
        # Politeness and tense hardly bear on attachment, so 読みましたが shares its features with 読むが.
        plain = [word.lemma for word in self.words if word.lemma not in _STYLE or word.pos.is_particle]
        *_, third, second, last = ["", "", "", *(word.lemma + word.pos.sub for word in self.words)]
        return (
            f"m={marker}{self.last.sub if particles else ''}",
            f"M={kind}{marker}{'' if particles else self.form}{comma:d}",
            f"r={kind}{self.role}{comma:d}",
            f"R={kind}{self.form}",
            f"l={last}",
            f"L={last}{'' if particles else self.last.form}{comma:d}",
            f"a={second}",
            f"a={third}",
            f"T={kind}{' '.join(plain[-3:])}",
            f"u={' '.join(self.marks[-2:])}",
        )


def _role(last: PosTag) -> str:
    if last.is_adnominal or last.form.startswith("連体形"):
        return "adnominal"
    if last.major in ("副詞", "接続詞") or last.form.startswith(("連用形", "仮定形")):
        return "adverbial"
    return "bare" if last.form == "*" else "final"


def _case(particles: Sequence[str], last: PosTag) -> str:
    if not particles or (particles[-1] == "の" and last.sub == "格助詞"):
        return ""
    shown = [particle for particle in particles if particle in CASES]
    if shown:
        return HIDDEN if particles == ["と", "は"] else shown[-1]
    return HIDDEN if last.sub == "係助詞" or particles[-1] in grammar.FOCUS_PARTICLES else ""


def _auxiliaries(pos: PosTag, words: Sequence[_TailWord]) -> str:
    text = " " + _FORM_MARKS.get(pos.form[:3], "")
    for _, lemma, tag in words:
        if lemma == "そう":
            lemma = "HEARD" if tag.is_noun else "SEEM"
        text += ("た" if tag.conjugation == "助動詞-タ" else lemma) + " " + _FORM_MARKS.get(tag.form[:3], "")
        if tag.conjugation in ("助動詞-タ", "助動詞-ダ") and tag.form.startswith("仮定形"):
            text += "IF "
    return text
