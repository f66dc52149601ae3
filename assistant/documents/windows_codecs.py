"""EUC-JP and ISO-2022-JP as Windows writes them, with CP932's vendor characters such as ① and 髙.

Python has no such codecs, and its JIS X 0213 ones give other kanji for the same bytes: 郄 for 髙.
"""

import codecs
import re
from collections.abc import Iterable
from functools import cache, partial
from typing import Any

WINDOWS_FORM = {"euc_jp": "cp51932", "iso2022_jp_ext": "cp50221"}
_STANDARD_FORM = {windows: standard for standard, windows in WINDOWS_FORM.items()}
# NEC's symbols and its selection of IBM's kanji: each row of JIS X 0208, with its lead byte in CP932.
_VENDOR_ROWS = {13: 0x87, 89: 0xED, 90: 0xED, 91: 0xEE, 92: 0xEE}
_TO_KANJI, _TO_ASCII = b"\x1b$B", b"\x1b(B"
_NEEDLESS_SHIFTS = re.compile(rb"(\x1b\$B[^\x1b]*)\x1b\(B\Z")


@cache
def _characters(standard: str) -> dict[bytes, str]:
    """The vendor characters, by their two bytes."""
    origin = 0xA0 if standard == "euc_jp" else 0x20
    table = {}
    for row, lead in _VENDOR_ROWS.items():
        for cell in range(1, 95):
            trail = cell + 0x3F + (cell > 63) if row % 2 else cell + 0x9E
            if "\ufffd" not in (character := bytes((lead, trail)).decode("cp932", "replace")):
                table[bytes((origin + row, origin + cell))] = character
    return table


@cache
def _codes(standard: str) -> dict[str, bytes]:
    """Of the characters that JIS X 0208 lacks. The vendor rows repeat a few that it has."""
    pairs = _characters(standard).items()
    return {character: code for code, character in pairs if not character.encode("shift_jis", "ignore")}


def _vendor_character(standard: str, error: UnicodeDecodeError) -> str | None:
    is_pair = standard == "euc_jp" or error.end - error.start == 2
    return _characters(standard).get(error.object[error.start : error.start + 2]) if is_pair else None


def fitting_form(codec: str, blocks: Iterable[bytes]) -> str:
    """The Windows form of a standard codec, if the first thing that the codec cannot decode is a vendor character."""
    decoder = codecs.getincrementaldecoder(codec)()
    try:
        for block in blocks:
            decoder.decode(block)
    except UnicodeDecodeError as error:
        return WINDOWS_FORM[codec] if _vendor_character(codec, error) else codec
    return codec


@cache
def _handler(standard: str, errors: str) -> str:
    """The name of an error handler that supplies vendor characters, and leaves all else to `errors`."""

    def handle(error: Any) -> tuple[str | bytes, int]:
        character = _vendor_character(standard, error)
        return (character, error.start + 2) if character else codecs.lookup_error(errors)(error)

    codecs.register_error(name := f"michigo-{standard}-{errors}", handle)
    return name


def _decode(standard: str, data: Any, errors: str = "strict") -> tuple[str, int]:
    return bytes(data).decode(standard, _handler(standard, errors)), len(data)


def _encode(standard: str, text: str, errors: str = "strict") -> tuple[bytes, int]:
    codes = _codes(standard)
    parts: list[bytes] = []
    for piece in filter(None, re.split(f"([{''.join(codes)}])", text)):
        if piece not in codes:
            encoded = piece.encode(standard, errors)
        else:
            encoded = codes[piece] if standard == "euc_jp" else _TO_KANJI + codes[piece] + _TO_ASCII
        if parts and encoded.startswith(_TO_KANJI) and _NEEDLESS_SHIFTS.search(parts[-1]):
            encoded = parts.pop().removesuffix(_TO_ASCII) + encoded.removeprefix(_TO_KANJI)
        parts.append(encoded)
    return b"".join(parts), len(text)


def _find(name: str) -> codecs.CodecInfo | None:
    if not (standard := _STANDARD_FORM.get(name)):
        return None

    class Encoder(codecs.IncrementalEncoder):
        def encode(self, input: str, final: bool = False) -> bytes:
            return _encode(_STANDARD_FORM[name], input, self.errors)[0]

    def decoder(errors: str = "strict") -> codecs.IncrementalDecoder:
        return codecs.getincrementaldecoder(standard)(_handler(standard, errors))

    encode: Any = partial(_encode, standard)
    decode: Any = partial(_decode, standard)
    return codecs.CodecInfo(encode, decode, incrementalencoder=Encoder, incrementaldecoder=decoder, name=name)


codecs.register(_find)
