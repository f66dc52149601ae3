"""Taking an answer back. The log keeps both the answer and its undoing."""

from dataclasses import dataclass
from typing import Any

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.answer import ENTRY, PARTS, Answer, Change, net_changes
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.promotion import AUTOMATIC


@dataclass(frozen=True, slots=True)
class Undone:
    answer: Answer
    kept: tuple[str, ...]
    """What later answers have changed since, and is therefore left alone."""


def undo(dictionary: DictionaryStore, number: int | None = None) -> Undone:
    """Take back the numbered answer, or this user's latest."""
    with dictionary.file.writing():
        answer = _standing_answer(dictionary, number)
        kept_parts = _undo_parts(dictionary, answer)
        with dictionary.answering("undo", answer.subject, session=answer.session, undoes=answer.id) as draft:
            changes = net_changes(dictionary.log.changes(answer.id))
            kept = [change.key for change in reversed(changes) if not _is_as_left(dictionary, change)]
            if kept and (len(kept) == len(changes) or _is_indivisible(answer, changes)):
                raise MichigoError(
                    msg(
                        "answer {id} ({subject}) cannot be undone: a later answer has changed it",
                        id=answer.id,
                        subject=answer.subject,
                    ),
                )
            # Removals first, so that an identifier is free to go back to its earlier term.
            for change in sorted(changes, key=lambda change: change.before is not None):
                if not kept or _is_as_left(dictionary, change):
                    draft.set(change, change.before)
    return Undone(answer, (*kept_parts, *kept))


def _undo_parts(dictionary: DictionaryStore, answer: Answer) -> list[str]:
    """Take back the answers that this one is made of, the last first. Gives what later answers keep from that."""
    kept: list[str] = []
    numbers = [
        number for change in dictionary.log.changes(answer.id) if change.kind == PARTS for number in change.after
    ]
    for part in filter(None, map(dictionary.log.get, reversed(numbers))):
        try:
            kept += () if part.undone else undo(dictionary, part.id).kept
        except MichigoError:
            kept.append(part.subject)
    return list(dict.fromkeys(kept))


def _is_indivisible(answer: Answer, changes: list[Change]) -> bool:
    """Half of a renaming, merge or split would leave one concept twice, or references to none."""
    removes = any(change.kind == ENTRY and change.after is None for change in changes)
    return answer.action == "split" or (removes and answer.action not in ("delete", "replay"))


def _standing_answer(dictionary: DictionaryStore, number: int | None) -> Answer:
    log = dictionary.log
    if number is None:
        if (latest := log.last_standing(dictionary.user)) is None:
            raise MichigoError(msg("there is nothing to undo"))
        return latest
    answer = log.get(number)
    if answer is None:
        raise MichigoError(msg("there is no answer {number}", number=number))
    if answer.undone or answer.undoes:
        raise MichigoError(msg("answer {number} is undone or is an undo", number=number))
    return answer


def _is_as_left(dictionary: DictionaryStore, change: Change) -> bool:
    current: Any = dictionary.value_of(change)
    if current == change.after:
        return True
    # Promotion by use is nobody's answer, so it does not stand in the way.
    if change.kind != ENTRY or not change.after or current != change.after | {"status": "regular"}:
        return False
    return [a.who for a in dictionary.log.about(change.key) if not a.undone and not a.undoes][-1] == AUTOMATIC
