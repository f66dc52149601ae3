"""Parentheses that may give other names of the noun before them, and where that noun could begin."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias
from unicodedata import normalize

from assistant.extraction.acronyms import is_acronym, spelled_out
from assistant.knowledge.function_nouns import function_nouns
from assistant.model.text import has_japanese
from assistant.model.token import Token
from assistant.morphology.noun_runs.runs import final_run, is_nominal
from assistant.morphology.words import tokenize

NameKind: TypeAlias = Literal["acronym", "english", "symbol", "japanese"]

_PARENTHESIS = re.compile(r"\((?=((?:[^()]|\([^()]{1,12}\)){2,140})\))")
_THEN_ACRONYM = re.compile(r"([A-Za-z][A-Za-z\- ]+[a-z])(?: ?[/(\[]| )([A-Z][A-Za-z0-9]{1,7})[)\]]?")
_SEPARATOR = re.compile(
    r"\s*(?:[、;:=]|,(?!\d)|\s/\s|\s-\s|(?<=[ァ-ー一-鿿]{4}) (?=[A-Za-z]{2,}[A-Za-z ]*$)|(?=以下|以後|以降))\s*"
)
_DECLARATION = re.compile(
    r"(?:以下|以降|以後)(?:[^「]{0,30}(?=「)|では|は)?(?:単に|これを)?|略称|略して|通称|別名|別称|旧称|いわゆる|すなわち|即ち|または|もしくは"
)
_LABEL = re.compile(r"英語?|英語名|英名|英訳|原題|学名|読み|よみ|和名|正式名称")
_CALLED = re.compile(
    r"\s*(?:と(?:も)?(?:いう|言う|いいます|略[すし]?[るた]?|略記(?:する)?|略称する|呼ぶ|呼ばれる|称する?|記す|記載|表記(?:する)?|する)|の略称?)[。.]?$"
)
_QUOTES = "「」『』\"“”' "
_REMARK = re.compile(
    r"例えば|たとえば|^例|など|(?<!」)等$|特に|とくに|主に|主として|含む|除く|参照|^注|以上|et al|e\.g|etc|https?:|(?<![0-9A-Za-z-])(?:1[5-9]|20)\d\d(?!\d)"
)
_NO_NAME = re.compile(
    r"[\d\W]+|.|[図表].?\d.*|第.{1,6}[条章項].*|(?:明治|大正|昭和|平成|令和).{1,4}年.*|[約\d].*[%年月日名人件例個倍度]|.*[。<>~→_].*|.*[をがはや].*[るたい]|.*[をがで].*[るたな][^ぁ-ん]+|.*英語|[ぁ-ゖー・ ]+|[IVXivx]+"
)
_ENGLISH = re.compile(r"(?=.*[a-z]{3})[A-Za-zÀ-ÿα-ω0-9][A-Za-zÀ-ÿα-ω0-9'’+&./\-‐– ]*")
_LATIN_END = re.compile(r"[A-Za-zα-ω0-9][A-Za-zÀ-ÿα-ω0-9'’+&./\-‐– ]*$")
_QUOTED_END = re.compile('[「『“"]([^「」『』“”"]{2,40})[」』”"]$')
_CLAUSE = re.compile('[^、。,;:!?()「」『』“”"【】\\[\\]]{0,40}$')
_JOINTS = ("の", "な", "・", "-", "/", " ")
_LONGEST_NAME = 80
_LONGEST_JAPANESE = 24
_MOST_STARTS = 8
_MOST_ITEMS = 4


@dataclass(frozen=True, slots=True)
class Host:
    """A guess at the noun that a parenthesis glosses."""

    text: str
    words: tuple[Token, ...]
    before: Token | None
    is_run: bool
    """Whether it is the whole noun run, or the whole quotation."""


@dataclass(frozen=True, slots=True)
class Parenthesis:
    """Widths are normalised."""

    left: str
    """The sentence up to it."""
    items: tuple[str, ...]
    """What it holds that could be a name."""
    others: int
    """How many more things it holds."""
    is_declared: bool
    """Whether it says that it gives a name: 以下, 略称, 英:."""
    right: str

    def hosts(self, term: str | None = None) -> list[Host]:
        """The shortest first. A `term` that ends the text is among them if it begins with a word."""
        if quoted := _QUOTED_END.search(self.left):
            return [Host(quoted[1], tuple(tokenize(quoted[1])), None, True)]
        clause = _CLAUSE.search(self.left)
        latin = _LATIN_END.search(self.left[-2 * _LONGEST_NAME :])
        text = max(clause[0] if clause else "", latin[0] if latin else "", key=len)
        words = tokenize(text)
        whole = len(words) - len(final_run(words))
        asked = [at for at, word in enumerate(words) if text[word.start :] == term]
        return [
            Host(text[words[at].start :], tuple(words[at:]), words[at - 1] if at else None, at == whole)
            for at in sorted({*_starts(words, whole), *asked}, reverse=True)
        ]


def kind_of_name(name: str) -> NameKind:
    """A symbol is a Latin name that is neither an acronym nor words: p53, Nrf2."""
    if has_japanese(name):
        return "japanese"
    if is_acronym(name):
        return "acronym"
    return "english" if _ENGLISH.fullmatch(name) and not re.fullmatch(r"\w{1,5}-?\d+\w?", name) else "symbol"


def parentheses_in(sentence: str) -> Iterator[Parenthesis]:
    """Those that hold something like a name, inner ones too. Nothing is tokenised yet."""
    text = normalize("NFKC", sentence)
    for found in _PARENTHESIS.finditer(text):
        if found.start() and not _REMARK.search(found[1]):
            pieces = _pieces(found[1])
            names = [name for name in map(_name_in, pieces) if name]
            items = tuple(name for name in names if _could_be_name(name))
            if 0 < len(items) <= _MOST_ITEMS:
                is_declared = names != [piece.strip(_QUOTES) for piece in pieces]
                yield Parenthesis(
                    text[: found.start()].rstrip(),
                    items,
                    len(names) - len(items),
                    is_declared,
                    text[found.end(1) + 1 :],
                )


def _pieces(inside: str) -> list[str]:
    return [part for piece in _SEPARATOR.split(inside) if piece for part in _without_acronym(piece)]


def _without_acronym(piece: str) -> tuple[str, ...]:
    """English and its acronym, where a space, a slash or brackets are all that parts them."""
    found = _THEN_ACRONYM.fullmatch(piece)
    return found.groups() if found and spelled_out(found[2], found[1]) else (piece,)


def _name_in(piece: str) -> str:
    if _LABEL.fullmatch(piece):
        return ""
    declared = _DECLARATION.match(piece)
    return _CALLED.sub("", piece[declared.end() if declared else 0 :]).strip(_QUOTES)


def _could_be_name(name: str) -> bool:
    return len(name) <= (_LONGEST_JAPANESE if has_japanese(name) else _LONGEST_NAME) and not _NO_NAME.fullmatch(name)


def _starts(words: Sequence[Token], whole: int) -> list[int]:
    """Word bounds within the nouns at the end, across の and the like."""
    starts: list[int] = []
    for at in reversed(range(len(words))):
        word = words[at]
        is_part = is_nominal(word) or word.pos.is_symbol or at >= whole or word.surface.isascii()
        if not (is_part or (starts and (word.surface in _JOINTS or word.pos.is_adjective))):
            break
        if _can_begin(words, at):
            starts.append(at)
    return starts[:_MOST_STARTS]


def _can_begin(words: Sequence[Token], at: int) -> bool:
    word = words[at]
    joint = words[at - 1].surface[-1] + word.surface[0] if at else " "
    is_inside_latin = joint.isascii() and " " not in joint and joint[0] != "/"
    is_lone_letter = at == len(words) - 1 and len(word.surface) == 1
    is_modifier = word.surface in function_nouns("before-hypernym") and len(word.surface) > 1
    return not (word.surface in _JOINTS or is_modifier or word.pos.is_suffix or is_inside_latin or is_lone_letter)
