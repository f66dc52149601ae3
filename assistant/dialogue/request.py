"""Reading a request such as 音声認識の雑音対策について知りたい."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal
from unicodedata import normalize

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.locale.message import Message, joined, msg, msg_in
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, is_katakana
from assistant.model.token import Token
from assistant.morphology.words import tokenize

_ASKS_MEANING = re.compile(
    r"[「『]?(?P<term>[^「」『』]+?)[」』]?"
    r"(?:(?:とは|って|というのは|とはいったい)、?(?:(?:何|なに|なん|どういう(?:意味|こと|もの)|どんな(?:意味|もの))[ぁ-ん]*)?"
    r"|は(?:何|なに|なん)(?:です|でしょう)?か?"
    r"|の(?:意味|定義)(?:は[何ぁ-ん]*|[をが](?:教え|知り)[下ぁ-ん]*)?)[?。\s]*"
)
_QUOTED = re.compile('[「『"“]([^「」『』"“”]+)[」』"”]')
_EXCLUDING = re.compile("以外|を除|は除|を含まない|抜き")
_ENDS_IN_VERB = re.compile(r"(?:を)?(?:検索|調査|紹介|表示|お願い)(?:し[ぁ-ん下欲]*|でき[ぁ-ん]*|する)[?。\s]*$")
_NOMINAL = ("名詞", "接頭辞", "接尾辞", "形状詞", "記号")
_JOINERS = frozenset("・-+#./&")
_MOST_TOPICS = 8
_LONGEST_TOPIC = 60


@dataclass(frozen=True, slots=True)
class Request:
    text: str
    intent: Literal["search", "define"]
    topics: tuple[str, ...]
    excluded: tuple[str, ...] = ()

    def restated(self) -> Message:
        """How it was understood."""
        if not self.topics:
            return msg("No topic was found in it")
        if self.intent == "define":
            return msg("The meaning of {term}", term=self.topics[0])
        topics = joined(map(_quoted, self.topics), msg_in("between topics", " and "))
        if not self.excluded:
            return msg("Documents on {topics}", topics=topics)
        excluded = joined(map(_quoted, self.excluded), msg_in("between excluded topics", " or "))
        return msg("Documents on {topics}, without {excluded}", topics=topics, excluded=excluded)


def _quoted(topic: str) -> Message:
    return msg_in("a topic", "{topic}", topic=topic)


def read_request(text: str, lexicon: Lexicon, is_used: Callable[[str], bool]) -> Request:
    """`is_used` tells whether the collection has a compound, so that 音声を認識する can be read as 音声認識."""
    plain = " ".join(normalize("NFKC", text).split())
    if (asked := _ASKS_MEANING.fullmatch(plain)) and len(asked["term"]) <= _LONGEST_TOPIC:
        return Request(text, "define", (asked["term"].strip(),))
    quoted = _QUOTED.findall(plain)
    rest = _ENDS_IN_VERB.sub("", _QUOTED.sub("、", plain))
    words = tokenize(rest, lexicon)
    runs = list(_joined_with_verbs(words, list(_noun_runs(words)), lambda t: bool(lexicon.get(t)) or is_used(t)))
    excluded = [name for name, end in runs if _EXCLUDING.match(rest, end)]
    named = [name for name, _ in runs if name not in excluded]
    topics = _topics(quoted, named, words, lexicon)
    return Request(text, "search", topics[:_MOST_TOPICS], tuple(excluded[:_MOST_TOPICS]))


def _topics(quoted: list[str], named: list[str], words: list[Token], lexicon: Lexicon) -> tuple[str, ...]:
    """Where nothing telling is named, any noun will do, and then any content word."""
    telling = [name for name in named if name not in _framing_nouns() or lexicon.get(name)]
    others = [word.surface for word in words if word.pos.major in ("動詞", "形容詞", "副詞")]
    topics = quoted + telling or named[:1] or others[:1]
    distinct = {fold(topic): topic[:_LONGEST_TOPIC] for topic in reversed(topics)}
    return tuple(reversed(distinct.values()))


@cache
def _framing_nouns() -> frozenset[str]:
    return frozenset(
        word for (words,) in read_rows(DICTIONARIES / "dialogue" / "framing.tsv") for word in words.split()
    )


def _noun_runs(words: list[Token]) -> Iterator[tuple[int, int]]:
    first = 0
    for at in range(len(words) + 1):
        if at == len(words) or not _continues(words, at):
            run = words[first:at]
            if any(word.pos.major in ("名詞", "記号") for word in run):
                yield first, at
            first = at + 1


def _continues(words: list[Token], at: int) -> bool:
    word, before = words[at], words[at - 1] if at else None
    after = words[at + 1] if at + 1 < len(words) else None
    if word.entry or (is_katakana(word.surface) and word.surface != "・"):
        return True
    if word.surface in _JOINERS:
        # Between kanji, a dot coordinates two terms.
        return bool(before and before.surface.strip() and (before.surface.isascii() or is_katakana(before.surface)))
    if word.surface == " ":
        return bool(before and after and before.surface.isascii() and after.surface.isascii())
    if word.pos.is_verb:
        # くずし字, 読み込み速度
        return word.pos.form.startswith("連用形") and word.pos.sub == "一般" and bool(after and after.pos.is_noun)
    is_formal = word.pos.is_noun and word.surface in (
        "こと",
        "もの",
        "ため",
        "とき",
        "ところ",
        "以外",
        "関連",
        "抜き",
    )
    return word.pos.major in _NOMINAL and not is_formal and word.pos.sub != "助動詞語幹"


def _joined_with_verbs(
    words: list[Token], runs: list[tuple[int, int]], is_term: Callable[[str], bool]
) -> Iterator[tuple[str, int]]:
    """Each run's text and where it ends. An object and its verbal noun become one, if that is a term in use."""
    held, held_end = "", -1
    for first, end in runs:
        name = "".join(word.surface for word in words[first:end]).strip("・-./& ")
        is_verb = end < len(words) and words[end].lemma in ("する", "できる")
        if is_verb and first == held_end + 1 and words[held_end].surface in ("を", "が") and is_term(held + name):
            name = held + name
        elif held:
            yield held, words[held_end - 1].end
        held, held_end = name, end
    if held:
        yield held, words[held_end - 1].end
