"""Listing, resuming, saving and replaying review sessions."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from assistant.locale.message import msg
from assistant.model.atomic import write_atomically
from assistant.model.errors import MichigoError
from assistant.model.records.answer import ENTRY, Change, Session, net_changes
from assistant.model.records.entry import Entry
from assistant.model.records.rules import combined, tidied
from assistant.model.text import LINE_END
from assistant.storage.dictionary import DictionaryStore
from assistant.storage.format_1 import SessionUpgrade
from assistant.vocabulary.entries import spelled_like

_MARK, _FORMAT = "michigo_session", 2
SKIP, BOUNDS, PROPOSED = "skip", "bounds", "proposed"
"""Kinds of decision that order one session's queue, and so mean nothing in another workspace."""


def find_session(dictionary: DictionaryStore, number: int | None = None) -> Session:
    """The numbered session, or the latest."""
    for session in dictionary.sessions.latest_first():
        if number in (None, session.id):
            return session
    if number is None:
        raise MichigoError(msg("there is no session yet; scan some files"))
    raise MichigoError(msg("there is no session {number}", number=number))


def save_session(dictionary: DictionaryStore, session: Session, path: Path) -> int:
    """Write the answers that still stand as JSON Lines, and return their number."""
    log = dictionary.log
    rows: list[dict[str, object]] = [{_MARK: _FORMAT, "sources": [Path(source).name for source in session.sources]}]
    for answer in log.of_session(session.id):
        changes = [asdict(change) for change in log.changes(answer.id) if change.kind not in (SKIP, BOUNDS, PROPOSED)]
        if changes and not answer.undone and not answer.undoes:
            heading = {name: getattr(answer, name) for name in ("at", "who", "action", "subject", "why")}
            rows.append({**heading, "changes": changes})
    lines = "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows)
    write_atomically(path, lines.encode(errors="backslashreplace"))
    return len(rows) - 1


def replay_session(dictionary: DictionaryStore, path: Path) -> list[Change]:
    """Give a saved session's answers here, as one step that can be undone. Contradictions become conflicts."""
    people, changes = _read_session(path)
    with dictionary.answering("replay", path.name, why="answers by " + ", ".join(people)) as draft:
        lexicon = dictionary.lexicon()
        for change in net_changes(changes):
            current = dictionary.value_of(change)
            if change.kind != ENTRY or not change.after:
                if _is_same(change, current):
                    draft.set(change, change.after)
                continue
            entry = tidied(Entry.from_json(change.after))
            if current is not None and _is_same(change, current):
                draft.put(entry)
            else:
                existing = dictionary.senses(entry.term) or spelled_like(entry, lexicon)
                draft.put(combined(existing, entry, new_sense=entry.sense > 1))
    return draft.changes


def _is_same(change: Change, current: Any) -> bool:
    """Whether the subject is here as it was before the change, whatever its identifiers and whoever approved it."""
    if change.kind != ENTRY or not (current and change.before):
        return bool(current == change.before)
    ours, theirs = (Entry.from_json(body | {"uri": None, "definition_from": None}) for body in (current, change.before))
    return ours == theirs


def _read_session(path: Path) -> tuple[list[str], list[Change]]:
    from assistant.documents.opening import read_text

    people: dict[str, None] = {}
    changes: list[Change] = []
    number, upgrade = 1, SessionUpgrade()
    header, *lines = LINE_END.split(read_text(str(path))[0])
    try:
        if (version := json.loads(header)[_MARK]) > _FORMAT:
            raise MichigoError(msg("it was saved by a newer michigo"))
        for number, line in enumerate(lines, 2):  # noqa: B007 - the error names the line
            if line.strip():
                row = json.loads(line)
                people[str(row["who"])] = None
                given = [_checked(Change(**change)) for change in row["changes"]]
                changes += (
                    given if version > 1 else upgrade(given, *(str(row.get(k, "")) for k in ("action", "why", "who")))
                )
    except MichigoError as error:
        cause = error.message
        raise MichigoError(msg("{path}, line {number}: {cause}", path=path, number=number, cause=cause)) from error
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise MichigoError(
            msg("{path}, line {number}: not a saved michigo session", path=path, number=number),
        ) from error
    return list(people), changes


def _checked(change: Change) -> Change:
    if not (isinstance(change.kind, str) and isinstance(change.key, str) and isinstance(change.sense, int)):
        raise TypeError(change)
    for body in filter(None, (change.before, change.after)) if change.kind == ENTRY else ():
        tidied(Entry.from_json(body))
    return change
