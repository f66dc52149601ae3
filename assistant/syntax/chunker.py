"""Cutting words into phrases: a logistic model of each gap between two words, over hashed features."""

import re
from array import array
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import chain
from operator import attrgetter
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.elements import senses_of
from assistant.knowledge.files import DICTIONARIES
from assistant.model.pos import PosTag
from assistant.model.token import Token
from assistant.syntax import grammar

CHUNKER_FILE = DICTIONARIES / "syntax" / "chunker.npz"
HASH_BITS = 21
_LONGEST_ASIDE = 60
# On held-out articles one half misses twice as many bounds as it adds.
_CUT_ABOVE = 0.35
_SCRIPTS = (("h", "[ぁ-ゖ]"), ("k", "[ァ-ヺーｦ-ﾟ]"), ("d", r"\d"), ("a", "[A-Za-zＡ-Ｚａ-ｚ]"), ("c", r"\w"))
_AUXILIARY_VERBS = frozenset({"知れる", "限る"})
_ATTRIBUTES = ("word", "tag", "pos", "form", "closed", "script", "kind", "last", "rule", "space")
_BEGINS_NOT, _ENDS_NOT, _LATIN = 1, 2, 4
# Offset 0 is the word after the gap.
_TEMPLATES = """
    word-2 word-1 word0 word1 closed-3 closed-2 closed-1 closed0 closed1 closed2 last-1 kind-1 kind0
    tag-1,tag0 pos-1,pos0 form-1,pos0 form-1,closed0 closed-1,closed0 word-1,pos0 pos-1,word0 word-1,word0
    word-1,tag0 tag-1,word0 script-1,script0 script-1,tag-1,script0,pos0 kind-1,kind0 kind-1,tag0 tag-1,kind0
    last-1,pos0 space0,tag-1,tag0 space0,script-1,script0 tag-2,tag-1,tag0 tag-1,tag0,tag1 closed-2,tag-1,pos0
    closed-2,word-1,pos0 closed-2,closed-1,closed0 closed-1,closed0,closed1 tag-1,tag0,closed1 pos-1,word0,closed1
    kind-1,pos0,closed1 closed-2,kind-1,pos0 form-2,closed-1,pos0 form-2,closed-1,closed0 pos-1,pos0,pos1,closed2
    closed-3,closed-2,closed-1,closed0 script-1,script0,script1,pos-1,pos0
    form-1,closed0,closed1,closed2 closed-2,closed-1,closed0,closed1 script-1,kind-1,script0,tag0 tag-1,tag0,word1
"""
_PARTS = [
    [(_ATTRIBUTES.index(name), int(offset)) for name, offset in re.findall(r"([a-z]+)(-?\d)", template)]
    for template in _TEMPLATES.split()
]
_MARGIN = 3


class BunsetsuSpan(NamedTuple):
    """The words of one phrase."""

    words: tuple[Token, ...]
    core: Sequence[Token]
    """Without spaces and parenthesised asides."""
    ends_here: float = 1.0
    """The probability that a phrase ends where this one does."""
    is_whole: float = 1.0
    """The probability that none ends inside it."""


def core_positions(words: Sequence[Token]) -> list[int]:
    """The words that count. An aside such as （NDL） stays in the phrase of the word that it follows."""
    if [word for word in words if word.surface in "(（" or word.pos.major == "空白"]:
        return _outside_asides(words)
    return list(range(len(words)))


def _outside_asides(words: Sequence[Token]) -> list[int]:
    kept: list[int] = []
    opened: list[int] = []
    for at, word in enumerate(words):
        if word.pos.is_space:
            continue
        kept.append(at)
        if word.surface in "(（":
            opened.append(len(kept) - 1)
        elif opened and word.surface in ")）":
            since = opened.pop()
            if word.start - words[kept[since]].start <= _LONGEST_ASIDE and (since or at < len(words) - 2):
                del kept[since:]
    return kept or [0][: len(words)]


@lru_cache(maxsize=1 << 14)
def script_of(character: str) -> str:
    return next((name for name, pattern in _SCRIPTS if re.match(pattern, character)), "s")


@lru_cache(maxsize=1 << 17)
def _attributes(surface: str, normalized: str, pos: PosTag) -> bytes:
    """All but the last of `_ATTRIBUTES`, packed."""
    tag, form = pos.major + pos.sub + pos.detail, pos.major + pos.form[:3]
    is_closed = pos.is_function_word or pos.sub in ("非自立可能", "助動詞語幹")
    is_closed = is_closed or surface in grammar.FORMAL_NOUNS or normalized in _AUXILIARY_VERBS
    word = "0" if pos.is_numeral else normalized + pos.major
    script = script_of(surface[0]) + script_of(surface[-1])
    kind = "".join(senses_of(surface)[:1]) + pos.detail if pos.major in ("名詞", "接尾辞") else tag
    texts = (word, tag, pos.major, form + pos.sub, word + form if is_closed else tag, f"{script}{min(len(surface), 3)}")
    rule = (
        _BEGINS_NOT * (pos.sub in grammar.NEVER_BEGINS_A_PHRASE)
        + _ENDS_NOT * ((normalized if pos.is_prefix else pos.sub) in grammar.NEVER_ENDS_A_PHRASE)
        + _LATIN * (surface.isascii() and surface not in ",;:")
    )
    codes = [crc32(text.encode(errors="replace")) for text in (*texts, kind, word[-len(pos.major) - 1 :])]
    return array("Q", (*codes, rule)).tobytes()


def _attribute_table(sentences: Sequence[Sequence[Token]]) -> tuple[NDArray[np.uint64], NDArray[np.intp]]:
    """`[attribute, place]` with zeros around each sentence, and the place of each word."""
    words, sizes = list(chain.from_iterable(sentences)), list(map(len, sentences))
    surfaces, normalized, tags = (list(map(attrgetter(name), words)) for name in ("surface", "normalized", "pos"))
    at = np.arange(len(words)) + _MARGIN * np.repeat(np.arange(1, len(sizes) + 1), sizes)
    table = np.zeros((len(_ATTRIBUTES), len(words) + _MARGIN * (len(sizes) + 1)), np.uint64)
    rows = np.frombuffer(b"".join(map(_attributes, surfaces, normalized, tags)), np.uint64)
    table[:-1, at] = rows.reshape(-1, len(_ATTRIBUTES) - 1).T
    starts, ends = np.fromiter(map(attrgetter("start"), words), np.intp), np.zeros(table.shape[1], np.intp)
    ends[at] = starts + np.fromiter(map(len, surfaces), np.intp)
    table[-1, at] = starts > ends[at - 1]
    return table, at


def gap_features(sentences: Sequence[Sequence[Token]]) -> tuple[NDArray[np.uint64], NDArray[np.bool_]]:
    """For the gap before each word, its features `[template, word]`, and whether the grammar lets a phrase begin."""
    table, at = _attribute_table(sentences)
    columns = {part: table[part[0]].take(at + part[1]) for part in set(chain.from_iterable(_PARTS))}
    features = np.empty((len(_PARTS), len(at)), np.uint64)
    for number, parts in enumerate(_PARTS):
        features[number] = number << 32
        for part in parts:
            features[number] ^= columns[part]
            features[number] *= np.uint64(0x9E3779B97F4A7C15)
    before, after = table[_ATTRIBUTES.index("rule")][at - 1], table[_ATTRIBUTES.index("rule")][at]
    allowed = (before & _ENDS_NOT == 0) & (after & _BEGINS_NOT == 0) & (before & after & _LATIN == 0)
    features >>= np.uint64(64 - HASH_BITS)
    return features, allowed


class Chunker:
    def __init__(self, weights: NDArray[np.float16]) -> None:
        self.weights = weights

    def cut(self, sentences: Sequence[Sequence[Token]]) -> list[list[BunsetsuSpan]]:
        """The bunsetsu of each sentence."""
        positions = [core_positions(words) for words in sentences]
        cores = list(map(_core, sentences, positions))
        features, allowed = gap_features(cores)
        odds = self.weights.take(features.view(np.int64)).sum(axis=0, dtype=np.float32)
        chances = ((1 + np.tanh(odds / 2)) / 2 * allowed).tolist()
        found, offset = [], 0
        for words, kept, core in zip(sentences, positions, cores, strict=True):
            found.append(cut_at(words, kept, chances[offset : offset + len(core)]))
            offset += len(core)
        return found


def _core(words: Sequence[Token], kept: Sequence[int]) -> Sequence[Token]:
    return words if len(kept) == len(words) else [words[at] for at in kept]


def cut_at(words: Sequence[Token], kept: Sequence[int], chances: Sequence[float]) -> list[BunsetsuSpan]:
    """The phrases, given for each word that counts the probability that one begins with it."""
    core = _core(words, kept)
    cuts, first, start, whole = [], 0, 0, 1.0
    for at in range(1, len(core)):
        if chances[at] > _CUT_ABOVE:
            cuts.append(BunsetsuSpan(tuple(words[start : kept[at]]), core[first:at], chances[at], whole))
            first, start, whole = at, kept[at], 1.0
        else:
            whole *= 1 - chances[at]
    return [*cuts, BunsetsuSpan(tuple(words[start:]), core[first:], 1.0, whole)] if core else []


@cache
def shipped_chunker() -> Chunker:
    weights = np.zeros(1 << HASH_BITS, np.float16)
    with np.load(CHUNKER_FILE) as stored:
        weights[np.cumsum(stored["steps"])] = stored["weights"]
    return Chunker(weights)
