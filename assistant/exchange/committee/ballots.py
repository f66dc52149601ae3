"""Reading one member's filled-in copy of the list."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby, islice
from pathlib import PurePath

from assistant.documents.faults import fault
from assistant.documents.opening import Input, open_input
from assistant.documents.tables.rows import Row, read_rows
from assistant.documents.vocabularies.cells import composed, means_nothing
from assistant.exchange.committee.cells import Edits, edited, typed_values
from assistant.exchange.committee.layout import EDITABLE, MEMBER_LABEL, MOST_ROWS, RECORD_SHEET, key_of, verdict_of
from assistant.exchange.committee.votes import Motion, Vote
from assistant.exchange.readers import Remark
from assistant.exchange.tables.jsonl import entry_from
from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.rules import tidied
from assistant.model.text import printable

_TITLE_ROWS = 20
# The list, its hidden sheet, and room for the rows that members add.
_MOST_READ = 3 * MOST_ROWS


@dataclass(slots=True)
class Ballot:
    """One copy, as it came back."""

    file: str
    member: str
    list_id: str
    """The same in all copies of one list."""
    votes: list[tuple[int, Motion, Vote]] = field(default_factory=list)
    """Each with its row."""
    bad: list[Remark] = field(default_factory=list)
    notices: list[Remark] = field(default_factory=list)

    def note(self, line: int | None, cause: Message) -> None:
        self.notices.append(Remark(self.file, line, cause))


def read_ballot(path: str, member: str | None = None) -> Ballot:
    """`member` overrides the name in the file. Bad rows are collected; MichigoError is for the file as a whole."""
    with open_input(path) as file:
        name, sheets = file.name, _sheets(file)
    list_id, motions = _motions(sheets.pop(RECORD_SHEET), name)
    found = next(((rows, top) for rows in sheets.values() if (top := _heading_row(rows)) is not None), None)
    if found is None:
        raise fault(name, msg("the heading row with 用語 and 採否 is missing"))
    rows, top = found
    signed = " ".join(printable(member or _signature(rows[:top])).split())
    ballot = Ballot(name, signed or PurePath(name).stem, list_id)
    if not signed:
        ballot.note(None, msg("記入者 is empty, so the votes go under the name {member}", member=ballot.member))
    _read_votes(ballot, _labelled(rows[top], rows[top + 1 :], ballot), motions)
    return ballot


def _sheets(file: Input) -> dict[str, list[Row]]:
    rows = list(islice(read_rows(file, hidden=True), _MOST_READ + 1)) if file.is_zip else []
    if len(rows) > _MOST_READ:
        raise fault(file.name, msg("far more rows than the {limit:,} that a candidate list may have", limit=MOST_ROWS))
    sheets = {sheet: list(each) for sheet, each in groupby(rows, lambda row: row.sheet)}
    if RECORD_SHEET not in sheets:
        cause = msg("not a workbook from `committee export`; it must be saved whole, as .xlsx, without a password")
        raise fault(file.name, cause)
    return sheets


def _motions(rows: Sequence[Row], name: str) -> tuple[str, dict[str, Motion]]:
    """The list's id, and its motions by number."""
    try:
        bodies = [json.loads("".join(row.cells)) for row in rows[1:]]
        motions = {
            str(body["number"]): Motion(
                tidied(Entry(body["term"])).term,
                tidied(entry_from({"definition_from": None} | body["record"])),
                bool(body["stored"]),
            )
            for body in bodies
        }
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, MichigoError):
        raise fault(name, msg("its hidden sheet is damaged; fill in a fresh copy")) from None
    return rows[0].cells[0], motions


def _heading_row(rows: Sequence[Row]) -> int | None:
    return next(
        (at for at, row in enumerate(rows[:_TITLE_ROWS]) if {"term", "verdict"} <= set(map(key_of, row.cells))), None
    )


def _signature(rows: Sequence[Row]) -> str:
    """Beside the label, or typed after it."""
    for row in rows:
        for cell, following in zip(row.cells, [*row.cells[1:], ""], strict=True):
            if cell.strip().startswith(MEMBER_LABEL):
                return cell.strip().removeprefix(MEMBER_LABEL).strip(":： 　") or following
    return ""


def _labelled(heading: Row, body: Sequence[Row], ballot: Ballot) -> list[tuple[int, dict[str, str]]]:
    keys = [key_of(cell) for cell in heading.cells]
    for at, (cell, key) in enumerate(zip(heading.cells, keys, strict=True)):
        if key and keys.index(key) != at:
            raise fault(ballot.file, msg("the column {label} stands twice", label=cell), heading.line)
        if cell.strip() and key is None:
            ballot.note(heading.line, msg("the column {label} is not read", label=cell.strip()))
    return [
        (row.line, {key: composed(row.cells[at]) if at < len(row.cells) else "" for at, key in enumerate(keys) if key})
        for row in body
    ]


def _read_votes(ballot: Ballot, rows: list[tuple[int, dict[str, str]]], motions: dict[str, Motion]) -> None:
    by_term = {composed(motion.term): motion for motion in reversed(motions.values())}
    present = {cells["term"].strip() for _, cells in rows}
    for line, cells in rows:
        try:
            motion = _motion_of(cells, motions, by_term, present)
            if motion and (vote := _vote(ballot, line, motion, cells)):
                ballot.votes.append((line, motion, vote))
        except MichigoError as error:
            ballot.bad.append(Remark(ballot.file, line, error.message))


def _motion_of(
    cells: dict[str, str], motions: dict[str, Motion], by_term: dict[str, Motion], present: set[str]
) -> Motion | None:
    """By the term before the number, since a careless sort or a copied row leaves the numbers wrong."""
    term, numbered = cells["term"].strip(), motions.get(cells.get("number", "").strip())
    if not term:
        if cells["verdict"].strip():
            raise MichigoError(msg("the term is empty"))
        return None
    if numbered and (
        composed(numbered.term) == term or (composed(numbered.term) not in present and term not in by_term)
    ):
        return numbered
    return by_term.get(term) or Motion(term, tidied(Entry(term)))


def _vote(ballot: Ballot, line: int, motion: Motion, cells: dict[str, str]) -> Vote | None:
    typed, comment = cells["verdict"].strip(), " ".join(printable(cells.get("comment", "")).split())
    verdict = verdict_of(typed)
    if verdict is None and not means_nothing(typed):
        raise MichigoError(msg("採否 is {typed}; choose 採用, 不採用 or 保留", typed=typed))
    if verdict == "reject":
        return Vote(ballot.member, verdict, comment=comment)
    edits = _edits(motion, cells)
    if verdict is None:
        if edits or comment:
            ballot.note(line, msg("the row is changed, but 採否 is empty, so nothing is taken from it"))
        return None
    if "term" in edits and motion.record.term != motion.term:
        raise MichigoError(
            msg("{term} is filed under another term; propose the new form in a row of its own", term=motion.term)
        )
    edited(motion.record, edits)
    return Vote(ballot.member, verdict, edits, comment)


def _edits(motion: Motion, cells: dict[str, str]) -> Edits:
    typed = {key: typed_values(cells[key], key, motion.shown(key)) for key in EDITABLE if key in cells}
    return {key: values for key, values in typed.items() if values != motion.shown(key)}
