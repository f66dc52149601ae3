"""A file's content with accepted corrections in it, and nothing else changed."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from difflib import SequenceMatcher, unified_diff
from html import escape
from typing import NamedTuple

from assistant.documents.encodings import Encoding
from assistant.model.finding import Finding

_LETTER = re.compile("[ぁ-ヺー々\u3400-\u9fff]")
_KEEP = "surrogateescape"
_ESCAPES: dict[str, Callable[[str], str]] = {
    "text": lambda text: text,
    "markup": lambda text: escape(text, quote=False),
    "json": lambda text: json.dumps(text, ensure_ascii=False)[1:-1],
    "ascii json": lambda text: json.dumps(text)[1:-1],
    "table": lambda text: text.replace('"', '""'),
}


class Edit(NamedTuple):
    start: int
    end: int
    replacement: str


def edits_at_span(text: str, finding: Finding) -> list[Edit] | None:
    """For a text in which the finding's span counts. A line break or markup inside the word stays where it is."""
    offsets, at = [], finding.span[0]
    for character in finding.found:
        at = text.find(character, at, finding.span[1]) + 1
        if not at:
            return None
        offsets.append(at - 1)
    edits = []
    for start, end, replacement in _differences(finding.found, finding.chosen or ""):
        if start == end:
            at = offsets[start - 1] + 1 if start else finding.span[0]
            edits.append(Edit(at, at, replacement))
        for index, offset in enumerate(offsets[start:end]):
            edits.append(
                Edit(
                    offset,
                    offset + 1,
                    replacement[index:] if index == end - start - 1 else replacement[index : index + 1],
                )
            )
    return edits


def edits_by_search(text: str, finding: Finding, escapes: Sequence[str]) -> list[Edit] | None:
    """For records and pages, whose offsets do not count in the file: wherever the file has the whole sentence."""
    replacement = finding.chosen or ""
    if "table" in escapes and re.search('[",\t\r\n]', replacement):
        return None
    for name in escapes:
        before, found, after = map(_ESCAPES[name], (finding.before, finding.found, finding.after))
        starts = [start + len(before) for start in _whole_sentences(text, before + found + after, finding)]
        if starts:
            return [Edit(start, start + len(found), _ESCAPES[name](replacement)) for start in starts]
    return _in_marked_up_text(text, finding) if "markup" in escapes else None


def edited(text: str, edits: Iterable[Edit]) -> str:
    parts, at = [], 0
    for edit in _in_order(edits):
        parts += [text[at : edit.start], edit.replacement]
        at = edit.end
    return "".join((*parts, text[at:]))


def edited_bytes(data: bytes, text: str, encoding: Encoding, edits: Sequence[Edit]) -> bytes:
    """Spliced, because CP932 has two codes for some characters and encoding the text anew would change them."""
    wanted = edited(text, edits)
    parts, at, byte = [encoding.bom], 0, len(encoding.bom)
    for edit in _in_order(edits):
        kept, dropped = (
            len(text[a:b].encode(encoding.codec, _KEEP)) for a, b in ((at, edit.start), (edit.start, edit.end))
        )
        parts += [data[byte : byte + kept], edit.replacement.encode(encoding.codec)]
        at, byte = edit.end, byte + kept + dropped
    spliced = b"".join((*parts, data[byte:]))
    # An encoding with shift states cannot be spliced.
    is_sound = spliced[len(encoding.bom) :].decode(encoding.codec, "replace") == wanted
    return spliced if is_sound else encoding.bom + wanted.encode(encoding.codec, _KEEP)


def diff_of(name: str, before: bytes, after: bytes) -> bytes:
    """A unified diff that `patch` applies to the file as it is, whatever its line ends."""
    old, new = (re.findall("[^\n]*\n|[^\n]+", data.decode("latin-1")) for data in (before, after))
    label = name.encode(errors="replace").decode("latin-1")
    # The tab tells `patch` where a name with spaces ends.
    lines = unified_diff(old, new, label + "\t", label + "\t")
    return "".join(line if line.endswith("\n") else line + "\n\\ No newline at end of file\n" for line in lines).encode(
        "latin-1"
    )


def _whole_sentences(text: str, escaped: str, finding: Finding) -> Iterator[int]:
    """Where the finding's sentence starts, other than inside a longer one."""
    ends_openly = _LETTER.match(finding.sentence.text[-1])
    for start, end in (match.span() for match in re.finditer(re.escape(escaped), text)):
        if not _LETTER.match(text[start - 1 : start]) and not (ends_openly and _LETTER.match(text, end)):
            yield start


def _in_marked_up_text(text: str, finding: Finding) -> list[Edit] | None:
    """The sentence with tags or line breaks between its characters, if the corrected word itself has none."""
    gap = r"(?:\s|<[^<>]*>)*"
    before, after = (
        [re.escape(c) for c in part if not c.isspace()] for part in (finding.before[-15:], finding.after[:15])
    )
    pattern = (
        gap.join(before) + (gap if finding.found else "") + f"({re.escape(finding.found)})" + gap + gap.join(after)
    )
    found = list(re.finditer(pattern, text)) if before or after else []
    return [Edit(*match.span(1), _ESCAPES["markup"](finding.chosen or "")) for match in found] or None


def _differences(old: str, new: str) -> Iterator[tuple[int, int, str]]:
    for operation, start, end, new_start, new_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if operation != "equal":
            yield start, end, new[new_start:new_end]


def _in_order(edits: Iterable[Edit]) -> Iterator[Edit]:
    at = 0
    for edit in sorted(set(edits)):
        if edit.start >= at:
            yield edit
            at = edit.end
