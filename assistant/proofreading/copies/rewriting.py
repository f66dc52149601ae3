"""A file's content with accepted corrections in it, and nothing else changed."""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher, unified_diff
from typing import NamedTuple, TypeAlias

from assistant.model.finding import Finding

FileSpan: TypeAlias = tuple[int, int]
"""One character of a document, as the file's text has it: perhaps as an escape."""


class Edit(NamedTuple):
    start: int
    end: int
    replacement: str


def edits_at_span(text: str, finding: Finding) -> list[Edit] | None:
    """For a text in which the finding's span counts."""
    spans, at = [], finding.span[0]
    for character in finding.found:
        at = text.find(character, at, finding.span[1]) + 1
        if not at:
            return None
        spans.append((at - 1, at))
    return edits_of_characters(finding, spans, finding.span[0])


def edits_of_characters(finding: Finding, spans: Sequence[FileSpan], start_at: int) -> list[Edit]:
    """Character by character, so that a line break or markup inside the word stays where it is."""
    edits = []
    for start, end, replacement in _differences(finding.found, finding.chosen or ""):
        if start == end:
            at = spans[start - 1][1] if start else start_at
            edits.append(Edit(at, at, replacement))
        for index, span in enumerate(spans[start:end]):
            edits.append(Edit(*span, replacement[index : None if index == end - start - 1 else index + 1]))
    return edits


def edited(text: str, edits: Iterable[Edit]) -> str:
    parts, at = [], 0
    for edit in in_order(edits):
        parts += [text[at : edit.start], edit.replacement]
        at = edit.end
    return "".join((*parts, text[at:]))


def diff_of(name: str, before: bytes, after: bytes) -> bytes:
    """A unified diff that `patch` applies to the file as it is, whatever its line ends."""
    old, new = (re.findall("[^\n]*\n|[^\n]+", data.decode("latin-1")) for data in (before, after))
    label = name.encode(errors="replace").decode("latin-1")
    # The tab tells `patch` where a name with spaces ends.
    lines = unified_diff(old, new, label + "\t", label + "\t")
    return "".join(line if line.endswith("\n") else line + "\n\\ No newline at end of file\n" for line in lines).encode(
        "latin-1"
    )


def _differences(old: str, new: str) -> Iterator[tuple[int, int, str]]:
    for operation, start, end, new_start, new_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if operation != "equal":
            yield start, end, new[new_start:new_end]


def in_order(edits: Iterable[Edit]) -> Iterator[Edit]:
    at = 0
    for edit in sorted(set(edits)):
        if edit.start >= at:
            yield edit
            at = edit.end
