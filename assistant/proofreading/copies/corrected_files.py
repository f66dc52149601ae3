"""Accepted corrections go to a copy or a diff. The user's own file is only ever read."""

import json
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path

from assistant.documents.encodings import Encoding
from assistant.documents.faults import fault
from assistant.documents.loading import ReadOptions
from assistant.documents.opening import open_input
from assistant.documents.recognition import recognise
from assistant.locale.message import msg
from assistant.model.atomic import write_atomically
from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.model.finding import Finding
from assistant.model.identifier import json_id
from assistant.proofreading.copies.locating import CharacterFinder
from assistant.proofreading.copies.rewriting import Edit, FileSpan, diff_of, edited, edits_at_span, edits_of_characters
from assistant.proofreading.copies.splicing import KEEP, spliced

_BY_OFFSET = ("text", "markdown", "roff")
_UNESCAPED = ("latex", "subtitles", "po", "mrk", "nacsis")
"""A correction that could pass for their markup is not placed."""
_MARKUP = re.compile(r'[\\{}$%&#_^~"<>|\r\n]')
_REWRITTEN = (*_BY_OFFSET, *_UNESCAPED, "html", "xml", "json", "jsonl", "table", "ris", "bibtex")
_ENDS_A_CELL = re.compile('[",;|\t\r\n]')


@dataclass(frozen=True, slots=True)
class CorrectedFile:
    source: str
    name: str
    """For the copy. That of a file which cannot be rewritten, such as a PDF, ends in .txt or .jsonl."""
    before: bytes
    after: bytes
    encoding: Encoding
    applied: int
    unplaced: tuple[Finding, ...]
    """Accepted, but not found in the file as it is now."""

    def diff(self) -> bytes:
        """In the file's own encoding, so that `patch` applies it. A file in UTF-16 or UTF-32 gives UTF-8."""
        before, after = self.before, self.after
        if self.is_wide:
            before, after = (data.decode(self.encoding.codec).encode() for data in (before, after))
        label = self.source if self.source == "-" else os.path.relpath(self.source)
        return diff_of(Path(self.source).name if label.startswith("..") else label, before, after)

    def diff_text(self) -> str:
        """The diff, to be shown to a person."""
        return self.diff().decode("utf-8" if self.is_wide else self.encoding.codec, "replace")

    @property
    def is_wide(self) -> bool:
        return self.encoding.codec.startswith(("utf-16", "utf-32"))


def corrected_files(
    documents: Iterable[Document], findings: Iterable[Finding], options: ReadOptions
) -> list[CorrectedFile]:
    """Each file of these documents with its accepted findings applied. Other findings change nothing."""
    of_source: dict[str, list[Document]] = {}
    for document in documents:
        of_source.setdefault(document.source, []).append(document)
    accepted: dict[str, list[Finding]] = {}
    for finding in findings:
        if finding.status == "accepted":
            accepted.setdefault(finding.source, []).append(finding)
    return [_corrected(source, some, accepted.get(source, []), options) for source, some in of_source.items()]


def write_copies(files: Sequence[CorrectedFile], target: Path) -> list[Path]:
    """One file goes to `target`. Several go into it as a folder, under their paths below their common folder."""
    if len(files) == 1 and not target.is_dir():
        paths = [target]
    else:
        folders = [Path(file.source).absolute().parent for file in files]
        common = os.path.commonpath(folders) if folders else ""
        paths = [target / folder.relative_to(common) / file.name for folder, file in zip(folders, files, strict=True)]
    refuse_to_overwrite(paths, [file.source for file in files])
    if len(set(paths)) < len(paths):
        raise fault(str(target), msg("two copies would have the same name"))
    for path, file in zip(paths, files, strict=True):
        if path != target:
            _make_folder(path.parent)
        write_atomically(path, file.after)
    return paths


def write_diff(files: Sequence[CorrectedFile], target: Path) -> None:
    refuse_to_overwrite([target], [file.source for file in files])
    write_atomically(target, b"".join(file.diff() for file in files))


def refuse_to_overwrite(targets: Iterable[Path], sources: Iterable[str]) -> None:
    """By identity and not by name, so that no link or second path gets round it. `-` may be a redirected file."""
    protected = {_identity(0 if source == "-" else source) for source in sources} - {None}
    for target in targets:
        if _identity(target) in protected and target.is_file():
            raise fault(
                str(target),
                msg("this is a file being checked, and michigo never changes one; choose another name"),
            )


def _identity(file: str | Path | int) -> tuple[int, int] | None:
    try:
        status = os.fstat(file) if isinstance(file, int) else Path(file).stat()
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise fault(str(folder), msg("cannot make the folder: {cause}", cause=error.strerror)) from error


def _corrected(source: str, documents: list[Document], findings: list[Finding], options: ReadOptions) -> CorrectedFile:
    if source in ("", "-") or not Path(source).is_file():
        return _as_text(source or "-", documents, findings)
    with open_input(source, options.encoding) as file:
        kind = recognise(file)
        if kind not in _REWRITTEN or file.is_container:
            return _as_text(source, documents, findings)
        data, encoding = file.data(), file.encoding
    text = data[len(encoding.bom) :].decode(encoding.codec, KEEP)
    placed = _placed(text, kind, documents, findings, options)
    try:
        after = spliced(data, text, encoding, _all(placed))
    except UnicodeEncodeError as error:
        character = error.object[error.start]
        raise MichigoError(
            msg(
                "{source}: {codec} has no {character}; choose another correction",
                source=source,
                codec=encoding.codec,
                character=character,
            ),
        ) from None
    if after is None:
        after, placed = data, [None] * len(findings)
    unplaced = tuple(finding for finding, edits in zip(findings, placed, strict=True) if edits is None)
    name = Path(source).name.removesuffix(".gz")
    return CorrectedFile(source, name, data, after, encoding, len(findings) - len(unplaced), unplaced)


def _placed(
    text: str, kind: str, documents: list[Document], findings: list[Finding], options: ReadOptions
) -> list[list[Edit] | None]:
    """For each finding, its edits in the text of the documents' file."""
    if not findings or (kind in _BY_OFFSET and text == documents[0].as_read):
        return [edits_at_span(text, finding) for finding in findings]
    located = CharacterFinder(text, documents[0].source, documents, options.columns).spans_of(findings)
    return [_edits(text, kind, finding, copies) for finding, copies in zip(findings, located, strict=True)]


def _edits(text: str, kind: str, finding: Finding, copies: list[list[FileSpan]]) -> list[Edit] | None:
    """The edits of a finding in the file's text, or None where it cannot be placed."""
    if not copies or (kind == "table" and _ENDS_A_CELL.search(finding.chosen or "")):
        return None
    if kind in _UNESCAPED and _MARKUP.search(finding.chosen or ""):
        return None
    edits = []
    for spans in copies:
        start, end = spans[0]
        for edit in edits_of_characters(finding, spans, end if finding.before and not finding.found else start):
            edits.append(edit._replace(replacement=_escaped(edit.replacement, kind, text[start:end])))
    return edits


def _escaped(replacement: str, kind: str, neighbour: str) -> str:
    """In the manner of the character beside it."""
    if kind in ("json", "jsonl"):
        return json.dumps(replacement, ensure_ascii=neighbour.startswith("\\u"))[1:-1]
    if kind in ("html", "xml"):
        codec = "ascii" if neighbour.startswith("&#") else "utf-8"
        return escape(replacement).encode(codec, "xmlcharrefreplace").decode()
    return replacement


def _serialised(documents: list[Document], texts: list[str]) -> bytes:
    if len(documents) > 1:
        rows = ({"id": json_id(document.id), "text": text} for document, text in zip(documents, texts, strict=True))
        texts = [json.dumps(row, ensure_ascii=False) + "\n" for row in rows]
    return "".join(texts).encode(errors="replace")


def _as_text(source: str, documents: list[Document], findings: list[Finding]) -> CorrectedFile:
    """The text that was read: plain for one document, JSON Lines for several."""
    after: list[str] = []
    unplaced: list[Finding] = []
    of_document: dict[str, list[Finding]] = {}
    for finding in findings:
        of_document.setdefault(finding.sentence.doc, []).append(finding)
    for document in documents:
        own = [
            f for f in of_document.get(document.id, ()) if document.text.startswith(f.sentence.text, f.sentence.start)
        ]
        placed = [edits_at_span(document.as_read, finding) for finding in own]
        unplaced += [finding for finding, edits in zip(own, placed, strict=True) if edits is None]
        after.append(edited(document.as_read, _all(placed)))
    name = ("stdin" if source == "-" else Path(source).name) + (".txt" if len(documents) == 1 else ".jsonl")
    old, new = _serialised(documents, [document.as_read for document in documents]), _serialised(documents, after)
    return CorrectedFile(source, name, old, new, Encoding("utf-8"), len(findings) - len(unplaced), tuple(unplaced))


def _all(placed: list[list[Edit] | None]) -> list[Edit]:
    return [edit for edits in placed for edit in edits or ()]
