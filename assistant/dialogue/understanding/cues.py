"""The words of an utterance that say what to do, told apart from those that say what it is about."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import NamedTuple
from unicodedata import normalize

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.model.pos import COMMON_NOUN
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.words import tokenize

ORDINAL = "ordinal"
_LONGEST_CUE = 6
_KANJI_DIGITS = "一二三四五六七八九"
_COUNTED = ("ひと", "ふた", "みっ", "よっ", "いつ")
_ORDINAL = re.compile(
    rf"(?:[上下]から|後ろから|最後から)?第?(?P<number>\d{{1,5}}|[{_KANJI_DIGITS}十]{{1,3}}|(?:{'|'.join(_COUNTED)})(?=つ[目め]))"
    r"(?:(?:番|ばん|件|つ|個|本|冊|点)[目め]|番(?![上下最])|位)|(?:no\.?|#|^(?=\d+(?:を|$))) ?(?P<numbered>\d{1,3}(?!\d))"
)
_FOR_A_PURPOSE = re.compile("で(?!の|は)|に(?:使|必要)|のため|用に|を書く(?:ので|のに|ため)")
_AS_THE_ASKER = re.compile("(?:の方|さん)?(?:から|より|に(?!つ|対|お|よ|関)|が)")
_QUOTED = re.compile('[「『"“]([^「」『』"“”]+)[」』"”]')
_QUOTATION = "「」"
"""The lemma of a token that stands for a whole quotation."""


class Cue(NamedTuple):
    name: str
    first: int
    end: int
    """Positions among the tokens."""
    number: int = 0
    """Of an ordinal. It is negative when counted from the end."""


@dataclass(frozen=True, slots=True)
class Utterance:
    """What was typed, in tokens, with its cues."""

    text: str
    words: Sequence[Token]
    cues: Sequence[Cue]

    @property
    def names(self) -> set[str]:
        return {cue.name for cue in self.cues}

    def has(self, *names: str) -> bool:
        return any(cue.name in names for cue in self.cues)

    def covered(self, names: set[str] | frozenset[str] | None = None) -> set[int]:
        """The tokens of these cues, or of all."""
        return {at for cue in self.cues if names is None or cue.name in names for at in range(cue.first, cue.end)}

    def content(self) -> list[int]:
        """The content words that are no cue."""
        covered = self.covered()
        return [at for at, word in enumerate(self.words) if at not in covered and is_content(word)]

    def span(self, first: int, end: int) -> str:
        return "".join(word.surface for word in self.words[first:end])

    def after(self, end: int) -> str:
        """The text from this token on."""
        return self.span(end, len(self.words))


def is_content(word: Token) -> bool:
    """Whether a document that shares the word is more likely to be about the same thing."""
    pos = word.pos
    if pos.is_verb or pos.is_adjective:
        return not pos.can_be_auxiliary
    return (pos.is_nominal and pos.sub != "助動詞語幹") or (pos.is_symbol and word.surface.isalnum())


def read_utterance(text: str, lexicon: Lexicon) -> Utterance:
    """The longest cue wins. An entry, a quotation and a part of a compound are never cues."""
    plain = " ".join(normalize("NFKC", text).split())
    words = _with_quotations(plain, lexicon)
    cues, at = [], 0
    while at < len(words):
        cue = _ordinal_at(words, at, plain) or _cue_at(words, at)
        cues += [cue] if cue else []
        at = cue.end if cue else at + 1
    cues = [cue for cue in cues if _holds(cue, Utterance(plain, words, cues))]
    while glued := [cue for cue in cues if _is_in_compound(cue, words, cues)]:
        cues = [cue for cue in cues if cue not in glued]
    return Utterance(plain, words, cues)


def is_quoted(word: Token) -> bool:
    return word.lemma == _QUOTATION


def _with_quotations(text: str, lexicon: Lexicon) -> list[Token]:
    """What stands in 「」 is one noun."""
    words = tokenize(text, lexicon)
    for found in _QUOTED.finditer(text):
        start, end = found.span(1)
        inside = [at for at, word in enumerate(words) if start <= word.start and word.end <= end]
        if inside and found[1].strip():
            whole = text[words[inside[0]].start : words[inside[-1]].end]
            words[inside[0] : inside[-1] + 1] = [Token(whole, words[inside[0]].start, COMMON_NOUN, _QUOTATION)]
    return words


@cache
def _table() -> dict[str, tuple[str, bool]]:
    """Each cue word with its cue, and whether it may follow a noun directly."""
    rows = read_rows(DICTIONARIES / "dialogue" / "cues.tsv")
    return {word.lstrip("~"): (name, word[0] == "~") for name, words in rows for word in words.split()}


def _spellings(words: Sequence[Token]) -> Iterator[str]:
    head, last = fold("".join(word.surface for word in words[:-1])).replace("、", ","), words[-1]
    yield head + fold(last.surface).replace("、", ",")
    if last.pos.conjugates:
        yield from (head + last.lemma, head + last.normalized)


def _listed(words: Sequence[Token]) -> tuple[str, bool] | None:
    return next(filter(None, map(_table().get, _spellings(words))), None)


def _cue_at(words: Sequence[Token], first: int) -> Cue | None:
    for end in range(min(len(words), first + _LONGEST_CUE), first, -1):
        if not any(word.entry or is_quoted(word) for word in words[first:end]) and (row := _listed(words[first:end])):
            # The 何か of 「…は何か」 asks, and that of 「何かありますか」 does not.
            ends_the_text = all(word.pos.is_punctuation for word in words[end:])
            asks = ends_the_text and (_listed(words[first : first + 1]) or ("",))[0] == "interrogative"
            return Cue("interrogative" if asks and row[0] == "about" else row[0], first, end)
    return None


def _ordinal_at(words: Sequence[Token], first: int, text: str) -> Cue | None:
    if not (found := _ORDINAL.match(text.lower(), words[first].start)):
        return None
    end = next((at + 1 for at, word in enumerate(words) if word.end >= found.end()), len(words))
    number = _value(found["number"] or found["numbered"])
    return Cue(ORDINAL, first, end, -number if found[0].startswith(("下", "後", "最後")) else number)


def _value(numeral: str) -> int:
    if numeral.isdigit():
        return int(numeral)
    if numeral in _COUNTED:
        return _COUNTED.index(numeral) + 1
    tens, ten, ones = numeral.rpartition("十")
    return (10 * max(1, _KANJI_DIGITS.find(tens) + 1) if ten else 0) + (_KANJI_DIGITS.find(ones) + 1 if ones else 0)


def _holds(cue: Cue, said: Utterance) -> bool:
    """Some words are cues only in a certain company. Elsewhere they are subjects, as in 学生の読書 and レポートの書き方."""
    match cue.name:
        case "patron":
            return _is_relayed(cue, said)
        case "relay":
            return _ends_a_clause(cue, said)
        case "purpose":
            return _FOR_A_PURPOSE.match(said.after(cue.end)) is not None
        case "format":
            return said.has("save")
        case "like":
            return said.has(ORDINAL, "that", "first", "last") or not said.content()
        case "and" | "not":
            return said.span(cue.first, cue.end).isupper()
        case _:
            return True


def _is_relayed(patron: Cue, said: Utterance) -> bool:
    """「学生から…と聞かれた」 and 「…という学生が来ています」 tell who is asking."""
    relays = (cue for cue in said.cues if cue.name == "relay" and cue.first > patron.first)
    return _AS_THE_ASKER.match(said.after(patron.end)) is not None and any(_ends_a_clause(cue, said) for cue in relays)


def _ends_a_clause(cue: Cue, said: Utterance) -> bool:
    """Not before a noun, as in 「利用者から聞かれた質問の分析」."""
    rest = (word for word in said.words[cue.end :] if not (word.pos.is_auxiliary or word.lemma in ("て", "いる")))
    is_verb = not said.words[cue.end - 1].pos.is_noun or said.after(cue.end).startswith(("があ", "を受け", "が来"))
    return is_verb and not any(word.pos.is_noun for word in islice(rest, 1))


def _is_in_compound(cue: Cue, words: Sequence[Token], cues: Sequence[Cue]) -> bool:
    """As 英語 is in 英語教育. An adverbial noun, such as 今度, may stand before a compound."""
    covered = {at for other in cues for at in range(other.first, other.end)}

    def is_noun(at: int) -> bool:
        return 0 <= at < len(words) and words[at].pos.is_nominal and words[at].pos.sub != "助動詞語幹"

    first, last = cue.first, cue.end - 1
    may_follow = (_listed(words[first : cue.end]) or ("", False))[1]
    joins_left = is_noun(first) and is_noun(first - 1) and first - 1 not in covered
    joins_right = is_noun(last) and is_noun(cue.end) and cue.end not in covered
    return (joins_left and not may_follow) or (joins_right and not words[last].pos.can_be_adverbial)
