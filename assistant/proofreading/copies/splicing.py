"""Edits made in a file's own bytes. Encoding the text anew would change them: CP932 has two codes for some characters."""

import codecs
import re
from collections.abc import Iterator, Sequence

from assistant.documents.encodings import Encoding
from assistant.proofreading.copies.rewriting import Edit, edited, in_order

KEEP = "surrogateescape"
"""One bad record does not stop a file from being read, so it must not stop its copy either."""
_SHIFT = re.compile(rb"(\x1b(?:\$\(?|\()[@-Z])")
_SHIFTS = re.compile(_SHIFT.pattern + b"*")
_ASCII = b"\x1b(B"
_SAME_KANJI = {b"\x1b$@": b"\x1b$B"}


def spliced(data: bytes, text: str, encoding: Encoding, edits: Sequence[Edit]) -> bytes | None:
    """None if the bytes cannot be cut where the edits are. Raises UnicodeEncodeError for a character that they lack."""
    body, codec, ordered = data[len(encoding.bom) :], encoding.codec, list(in_order(edits))
    is_shifted = "2022" in codec or "5022" in codec
    parts, at = [], 0
    for start, end, replacement in _shifted(body, codec, ordered) if is_shifted else _plain(text, codec, ordered):
        parts += [body[at:start], replacement]
        at = end
    result = b"".join((*parts, body[at:]))
    return encoding.bom + result if result.decode(codec, KEEP) == edited(text, edits) else None


def _plain(text: str, codec: str, edits: Sequence[Edit]) -> Iterator[tuple[int, int, bytes]]:
    at = byte = 0
    for edit in edits:
        start = byte + len(text[at : edit.start].encode(codec, KEEP))
        at, byte = edit.end, start + len(text[edit.start : edit.end].encode(codec, KEEP))
        yield start, byte, edit.replacement.encode(codec)


def _shifted(data: bytes, codec: str, edits: Sequence[Edit]) -> Iterator[tuple[int, int, bytes]]:
    """ISO-2022-JP. The file's own shifts stay, and what follows an edit is in the state that it was in."""
    decoder, ends = codecs.getincrementaldecoder(codec)(KEEP), [0]
    for at in range(len(data) if edits else 0):
        ends += [at + 1] * len(decoder.decode(data[at : at + 1]))
    for edit in edits:
        start, end = ends[edit.start], ends[edit.end]
        if start < end and (shifts := _SHIFTS.match(data, start)):
            start = shifts.end()
        yield start, end, _between(_state(data, start), edit.replacement.encode(codec), _state(data, end))


def _state(data: bytes, at: int) -> bytes:
    found = _SHIFT.match(data, max(0, data.rfind(b"\x1b", 0, at)), at)
    return found[0] if found else _ASCII


def _between(state: bytes, encoded: bytes, wanted: bytes) -> bytes:
    pieces, result = [_ASCII, *_SHIFT.split(encoded)], b""
    for shift, characters in zip(pieces[::2], pieces[1::2], strict=True):
        if characters and shift != _SAME_KANJI.get(state, state):
            result, state = result + shift, shift
        result += characters
    return result if state == wanted else result + wanted
