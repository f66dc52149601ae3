"""What a phrase is in itself, before it has a head: its content word, and what the words after that say."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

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
_TailWord: TypeAlias = tuple[str, str, PosTag]
"""A word's surface, dictionary form and part of speech."""

_FUNCTION = frozenset({"助詞", "助動詞", "補助記号"})
_INFLECTED = frozenset({"動詞", "形容詞"})
_NOMINAL = frozenset({"名詞", "代名詞", "記号", "補助記号", "接頭辞"})
_STYLE = frozenset({"ます", "です", "だ", "た", "ある", "する"})
_FORM_MARKS = {"意志推": "WILL ", "命令形": "ORDER "}


class Content(NamedTuple):
    key: str
    """Folded, as frames list their nouns."""
    word_class: str
    category: str
    features: tuple[str, ...]


class Ending(NamedTuple):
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


class Chunk(NamedTuple):
    cut: BunsetsuSpan
    word: Token
    content: Content
    ending: Ending
    opening: tuple[str, ...]
    """Features of the words before the content word."""
    opens: int
    closes: int


def describe(cut: BunsetsuSpan) -> Chunk:
    core = cut.core
    at = len(core) - 1
    while at and _is_function(core[at], core[at - 1]):
        at -= 1
    word, first = core[at], core[0]
    levels = [other.pos.sub for other in core]
    opens, closes = levels.count("括弧開"), levels.count("括弧閉")
    tail = tuple([(other.surface, other.lemma, other.pos) for other in core[at + 1 :]])
    return Chunk(
        cut,
        word,
        _content(word.surface, word.normalized, word.pos, word.entry),
        _ending(word.pos, tail),
        _opening(first.normalized if at else "", first.pos, min(at, 4), "数詞" in levels, opens > closes),
        opens,
        closes,
    )


def _is_function(word: Token, before: Token) -> bool:
    pos = word.pos
    if pos.major in _FUNCTION or pos.sub in ("助動詞語幹", "動詞的", "形容詞的"):
        return True
    if word.lemma in grammar.FORMAL_NOUNS:
        return before.pos.form != "*" or before.pos.is_particle
    if pos.major not in _INFLECTED or before.pos.is_prefix or before.pos.sub in ("括弧開", "読点"):
        return False
    return pos.can_be_auxiliary or before.pos.is_function_word


@lru_cache(maxsize=1 << 16)
def _content(surface: str, normalized: str, pos: PosTag, entry: Entry | None) -> Content:
    is_noun = pos.major in _NOMINAL or pos.sub == "名詞的"
    category = _category(surface, pos, entry) if is_noun or pos.major == "代名詞" else ""
    word_class = (entry and entry.word_class) or class_of_category(category) or ""
    features = (
        "w=" + ("0" if pos.is_numeral else normalized),
        "z=" + (normalized[-1:] if is_noun else ""),
        "p=" + pos.major,
        "t=" + "".join(pos[:4]),
        "k=" + word_class,
        "c=" + category,
        "s=" + script_of(surface[-1]) + str(min(len(surface), 3) if is_noun else ""),
    )
    return Content(fold(surface), word_class, category, features)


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
    return "f=" + word, "g=" + ("".join(pos[:3]) if length else ""), f"n={length}{has_number:d}", f"o={opens:d}"


@lru_cache(maxsize=1 << 15)
def _ending(pos: PosTag, tail: tuple[_TailWord, ...]) -> Ending:
    tokens = [token for token in tail if token[2][0] != "補助記号"]
    marks = [token[2][1] for token in tail if token[2][0] == "補助記号"]
    comma = bool(tail) and tail[-1][2][1] == "読点"
    count = next((n for n, token in enumerate(reversed(tokens)) if token[2][0] != "助詞"), len(tokens))
    particles = [token[0] for token in tokens[len(tokens) - count :]]
    last = tokens[-1][2] if tokens else pos
    inflections = [p for p in (pos, *(token[2] for token in tokens)) if p[5] != "*"]
    form = inflections[-1][5][:3] if inflections else ""
    role = "particle" if particles else _role(last)
    marker = "".join(particles) or (role if role in ("adnominal", "adverbial") else "")
    is_noun = pos.major in _NOMINAL or pos.sub == "名詞的"
    is_predicate = bool(inflections) or pos.is_adjectival_noun
    nominalised = any(token[2][1] == "準体助詞" for token in tokens[len(tokens) - count :])
    case = _case(particles, last) if (is_noun and not is_predicate) or nominalised else ""
    verbal = pos.is_verb or (bool(tokens) and tokens[0][2][0] == "動詞")
    flags = (
        grammar.NOUN
        * (is_noun or nominalised or pos.major in ("形状詞", "接尾辞") or bool(marks and "括弧閉" in marks))
        | grammar.NOUN * (last[1] == "格助詞")
        | grammar.PREDICATE * is_predicate
        | grammar.VERBAL_NOUN * (pos.detail.startswith("サ変") or pos.is_suffix)
        | grammar.COMPLEMENT * (case in ("に", "と") or (is_noun and comma))
        | grammar.DETERMINER * (last[0] == "連体詞")
        | grammar.GENITIVE * (particles[-1:] == ["の"] and last[1] == "格助詞")
        | grammar.ATTRIBUTIVE * (role == "adnominal" and bool(tokens) and tokens[-1][0] == "な")
        | grammar.OBJECT * (case == "を")
        | grammar.SUBJECT * (case == "が")
        | grammar.LISTED * (is_noun and not is_predicate and marker == "や")
        | grammar.COMMA * comma
        | grammar.TOPIC * (particles[-1:] == ["は"])
    )
    sort = ("V" if verbal else "C" if is_noun else "A") if is_predicate else "N" if is_noun else pos.major
    # Politeness and tense hardly bear on attachment, so 読みましたが shares its features with 読むが.
    plain = [token[1] for token in tokens if token[1] not in _STYLE or token[2][0] == "助詞"]
    names = ["", "", "", *(token[1] + token[2][1] for token in tokens)]
    features = (
        f"m={marker}{last[1] if particles else ''}",
        f"M={sort}{marker}{'' if particles else form}{comma:d}",
        f"r={sort}{role}{comma:d}",
        f"R={sort}{form}",
        f"l={names[-1]}",
        f"L={names[-1]}{'' if particles else last[5]}{comma:d}",
        f"a={names[-2]}",
        f"a={names[-3]}",
        f"T={sort}{' '.join(plain[-3:])}",
        f"u={' '.join(marks[-2:])}",
    )
    return Ending(marker, case, role, flags, _auxiliaries(pos, tokens), verbal, features)


def _role(last: tuple[str, ...]) -> str:
    if last[0] == "連体詞" or last[5].startswith("連体形"):
        return "adnominal"
    if last[0] in ("副詞", "接続詞") or last[5].startswith(("連用形", "仮定形")):
        return "adverbial"
    return "bare" if last[5] == "*" else "final"


def _case(particles: Sequence[str], last: tuple[str, ...]) -> str:
    if not particles or (particles[-1] == "の" and last[1] == "格助詞"):
        return ""
    shown = [particle for particle in particles if particle in CASES]
    if shown:
        return HIDDEN if particles == ["と", "は"] else shown[-1]
    return HIDDEN if last[1] == "係助詞" or particles[-1] in ("しか", "だけ", "さえ", "のみ", "すら") else ""


def _auxiliaries(pos: PosTag, tokens: Sequence[_TailWord]) -> str:
    text = " " + _FORM_MARKS.get(pos.form[:3], "")
    for _, lemma, tag in tokens:
        if lemma == "そう":
            lemma = "HEARD" if tag[0] == "名詞" else "SEEM"
        text += ("た" if tag[4] == "助動詞-タ" else lemma) + " " + _FORM_MARKS.get(tag[5][:3], "")
        if tag[4] in ("助動詞-タ", "助動詞-ダ") and tag[5].startswith("仮定形"):
            text += "IF "
    return text
