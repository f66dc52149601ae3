"""The spelling key, sound and kind of a candidate term.

A collection has several times more candidates than words. So a candidate is cut into chunks that do not affect each
other's spelling, and each chunk is analysed once.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
from zlib import crc32

from assistant.model.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.sudachi import pieces
from assistant.morphology.tagging import sound_of, tagged
from assistant.store.collection_intake import digest
from assistant.terms.kinds import unknown_parts
from assistant.terms.spelling import spelling_key
from assistant.terms.variants import system_word_spelled_like

_NO_ENTRIES = Lexicon()
_SCRIPTS = (("k", re.compile("[ァ-ヺーヽヾ]")), ("l", re.compile("[0-9a-zα-ω]")), ("h", re.compile("[ぁ-ゖ]")))


class Chunk(NamedTuple):
    key: str
    sound: str
    unknown: str
    """Its stretches that no dictionary has, each followed by a space."""


@lru_cache(maxsize=1 << 17)
def chunk_of(text: str) -> Chunk:
    if text.isspace():
        return Chunk("", "", "")
    unknown = unknown_parts(text, _NO_ENTRIES)
    return Chunk(spelling_key(text), sound_of(text), "".join(part + " " for part in unknown))


def clings(left: str, right: str) -> bool:
    """Whether two adjacent words belong to one chunk."""
    end, start = _edges(left)[1], _edges(right)[0]
    return "m" in (end, start) or (end == start and end in "kl1") or end + start in ("1h", "h1", "ch")


@lru_cache(maxsize=1 << 17)
def _edges(word: str) -> tuple[str, str]:
    """The script at each end: katakana, Latin, hiragana, a mark, a space, a lone kanji (1) or a kanji of several (c)."""
    text = fold(word)

    def script(character: str) -> str:
        if found := next((name for name, pattern in _SCRIPTS if pattern.match(character)), None):
            return found
        return " " if text == " " else "m" if not character.isalpha() else "1" if len(text) == 1 else "c"

    return script(text[0]), script(text[-1])


def joined(words: Sequence[str], glue: Sequence[bool]) -> Chunk:
    """The whole of these words. `glue` tells for each but the first whether it clings to the one before."""
    texts = [words[0]]
    for word, clinging in zip(words[1:], glue, strict=True):
        if clinging:
            texts[-1] += word
        else:
            texts.append(word)
    keys, sounds, unknown = zip(*map(chunk_of, texts), strict=True)
    return Chunk("".join(keys), "".join(sounds), "".join(unknown))


def whole(text: str) -> Chunk:
    """For a text that comes without its words, such as a keyword or an entry."""
    words = [surface for surface, _ in tagged(next(pieces(text))[1])] or [" "]
    return joined(words, list(map(clings, words, words[1:])))


def identity(form: Chunk) -> tuple[int, int]:
    """Numbers that stand for the key and the sound."""
    return digest(form.key), crc32(form.sound.encode())


def kind_without_entries(text: str, form: Chunk) -> int:
    """As `kinds.kind_of` with an empty dictionary, for a text that is not a system word."""
    if system_word_spelled_like(text, form.key):
        return 1
    return 3 if form.unknown else 2
