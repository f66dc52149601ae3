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
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.noun_runs.runs import noun_runs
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
_AFTER_TOPIC = ("関連", "抜き")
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
    runs = list(_joined_with_verbs(words, _named_spans(words), lambda t: bool(lexicon.get(t)) or is_used(t)))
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


def _named_spans(words: list[Token]) -> list[tuple[int, int]]:
    runs = noun_runs(words, with_quantities=True, outside=_AFTER_TOPIC)
    return [run for run in runs if any(word.pos.is_noun or word.pos.is_symbol for word in words[slice(*run)])]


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
