"""IPADIC, searched in place in MeCab's binary files."""

import mmap
import struct
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

_HEADER = struct.Struct("<10I32s")
_WORD = struct.Struct("<HHHhII")
_NAME_BYTES = 32
_MOST_PREFIXES = 300_000


class IpadicWord(NamedTuple):
    connection: int
    """IPADIC's left and right ids are always equal."""
    cost: int


class CharacterClass(NamedTuple):
    """A class of char.def, which says how unknown words are made."""

    name: str
    always: bool
    """Whether an unknown word is tried even where a known one starts."""
    groups: bool
    """Whether a run of such characters is one unknown word."""
    length: int
    """MeCab also tries the unknown words up to so many characters."""
    kinds: int
    """A bit for each class that the character belongs to."""


Words = tuple[IpadicWord, ...]
# Lucene and Debian add the era that began after IPADIC's last release.
_PATCHED = {"令和": (IpadicWord(1288, 5904),)}


class WordTrie:
    """A .dic file: a double array over UTF-8, which leads to the words of each spelling."""

    def __init__(self, path: Path, added: Mapping[str, Words] | None = None) -> None:
        self._added = added or {}
        self._bytes = _mapped(path)
        size = _HEADER.unpack_from(self._bytes)[6]
        self._array = self._bytes[_HEADER.size : _HEADER.size + size].cast("i")
        self._words_at = _HEADER.size + size
        self._prefixes: dict[str, tuple[int, Words]] = {}

    def matches(self, text: str, start: int) -> Iterator[tuple[int, Words]]:
        """The end and the words of each spelling that starts there, the shortest first."""
        node, prefixes = self._array[0], self._prefixes
        for end in range(start + 1, len(text) + 1):
            prefix = text[start:end]
            node, words = prefixes.get(prefix) or self._step(node, prefix)
            if words:
                yield end, words
            if not node:
                return

    def get(self, text: str) -> Words:
        """The words that are spelled exactly so."""
        return next((words for end, words in self.matches(text, 0) if end == len(text)), ())

    def _step(self, node: int, prefix: str) -> tuple[int, Words]:
        array = self._array
        for byte in prefix[-1].encode(errors="replace"):
            cell = 2 * (node + byte + 1)
            if array[cell + 1] != node:
                node = 0
                break
            node = array[cell]
        words: Words = ()
        if node and array[2 * node + 1] == node and array[2 * node] < 0:
            first, count = divmod(-array[2 * node] - 1, 256)
            rows = (
                _WORD.unpack_from(self._bytes, self._words_at + _WORD.size * n) for n in range(first, first + count)
            )
            words = tuple(IpadicWord(row[0], row[3]) for row in rows)
        words += self._added.get(prefix, ())
        if len(self._prefixes) > _MOST_PREFIXES:
            self._prefixes.clear()
        self._prefixes[prefix] = node, words
        return node, words


@cache
def known_words() -> WordTrie:
    """The 392,000 words of IPADIC."""
    return WordTrie(_folder() / "sys.dic", _PATCHED)


@cache
def unknown_words(class_name: str) -> Words:
    """What an unknown word of this character class may be."""
    return WordTrie(_folder() / "unk.dic").get(class_name)


@cache
def costs_before(connection: int) -> list[int]:
    """The cost of joining a word of this id to one before it, by the earlier word's id."""
    matrix = _matrix()
    return matrix[2 + matrix[0] * connection : 2 + matrix[0] * (connection + 1)].tolist()


@lru_cache(maxsize=1 << 14)
def character_class(character: str) -> CharacterClass:
    """The class of char.def. Characters past U+FFFE have the default class."""
    table, code = _characters(), ord(character)
    (classes,) = struct.unpack_from("<I", table)
    (bits,) = struct.unpack_from("<I", table, 4 + _NAME_BYTES * classes + 4 * (code if code < 0xFFFF else 0))
    at = 4 + _NAME_BYTES * (bits >> 18 & 0xFF)
    name = bytes(table[at : at + _NAME_BYTES]).rstrip(b"\0").decode()
    return CharacterClass(name, bool(bits >> 31), bool(bits >> 30 & 1), bits >> 26 & 0xF, bits & 0x3FFFF)


@cache
def _matrix() -> memoryview:
    return _mapped(_folder() / "matrix.bin").cast("h")


@cache
def _characters() -> memoryview:
    return _mapped(_folder() / "char.bin")


def _mapped(path: Path) -> memoryview:
    with path.open("rb") as file:
        return memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))


def _folder() -> Path:
    import ipadic

    return Path(ipadic.DICDIR)
