"""The fast path of a scan: only each word's surface and part of speech."""

import re
import threading
from functools import cache
from importlib.metadata import version

from sudachipy import Morpheme, Tokenizer

from assistant.morphology.sudachi import system_dictionary

# Sudachi would swallow the reading in 膜厚(まくあつ) into the word before it.
_BEFORE_READING = re.compile("[(（](?<=[^ -ヿ][(（])[ぁ-ヿｦ-ﾟ]{1,4}[)）]")
_of_thread = threading.local()


def tagged(piece: str) -> list[tuple[str, int]]:
    """Surfaces, none of them empty, with part-of-speech ids. The text must be one of `sudachi.pieces`."""
    tokenizer = _tokenizer("C", "pos")
    cuts = [0, *(found.start() for found in _BEFORE_READING.finditer(piece)), len(piece)]
    words: list[tuple[str, int]] = []
    for at in range(len(cuts) - 1):
        morphemes = list(tokenizer.tokenize(piece[cuts[at] : cuts[at + 1]]))
        surfaces = list(map(Morpheme.raw_surface, morphemes))
        pairs = zip(surfaces, map(Morpheme.part_of_speech_id, morphemes), strict=True)
        words += pairs if all(surfaces) else (pair for pair in pairs if pair[0])
    return words


@cache
def part_of_speech(pos_id: int) -> tuple[str, ...]:
    return system_dictionary().pos_of(pos_id) or ("",) * 6


def short_units(word: str) -> list[str]:
    """The shortest words inside one word of Sudachi's longest kind."""
    return [unit for unit in map(Morpheme.raw_surface, _tokenizer("A", "pos").tokenize(word)) if unit]


def sound_of(word: str) -> str:
    return "".join(map(Morpheme.reading_form, _tokenizer("C", "reading_form").tokenize(word)))


@cache
def analyser_version() -> str:
    return f"{version('sudachipy')} {version('sudachidict-core')}"


def _tokenizer(mode: str, field: str) -> Tokenizer:
    tokenizers: dict[str, Tokenizer] = vars(_of_thread)
    if (name := mode + field) not in tokenizers:
        fields = {field, "pos", "split_a"} if mode == "A" else {field, "pos"}
        tokenizers[name] = system_dictionary().tokenizer(mode, fields=fields)  # type: ignore[arg-type]
    return tokenizers[name]
