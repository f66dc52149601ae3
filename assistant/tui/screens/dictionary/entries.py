"""The sections that list entries, and what can be done to an entry."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, TypeAlias

from assistant.locale.message import msg, msg_count
from assistant.model.records.entry import Entry
from assistant.model.records.labels import headword
from assistant.tui.dialogs.conflict import conflict_dialog
from assistant.tui.dialogs.entry_form import entry_form
from assistant.tui.dialogs.question import DialogOption, QuestionDialog
from assistant.tui.keys import Shortcut
from assistant.tui.language import say, tr
from assistant.tui.screens.dictionary.attachments import AttachmentTables
from assistant.tui.screens.dictionary.entry_lines import entry_details, entry_row, history_lines
from assistant.tui.screens.dictionary.section import Section, SectionHost
from assistant.tui.spans import Line, Span, flowed
from assistant.workspace.records import RecordService, Stored

Name: TypeAlias = tuple[str, int]
"""An entry's term and sense."""


@lru_cache(maxsize=1)
def _counts(count: Callable[[], dict[str | None, int]], revision: int) -> dict[str | None, int]:
    """One pass over the entries serves all the tabs."""
    return count()


class AllEntries(Section[Name]):
    label = msg("All")
    state: str | None = None
    SHORTCUTS = (
        Shortcut(
            "dictionary.settle",
            "enter y",
            "settle",
            msg("Confirm an inferred entry, or resolve a conflict"),
            msg("Confirm/resolve"),
        ),
        Shortcut("dictionary.edit", "e", "edit", msg("Edit the entry"), msg("Edit")),
        Shortcut("dictionary.add", "n", "add", msg("Add a new entry"), msg("New")),
        Shortcut(
            "dictionary.promote",
            "p +",
            "promote",
            msg("Promote to regular"),
            msg("Promote"),
        ),
        Shortcut(
            "dictionary.demote",
            "-",
            "demote",
            msg("Demote to provisional"),
            msg("Demote"),
        ),
        Shortcut(
            "dictionary.delete",
            "x delete",
            "delete",
            msg("Delete, so that the term is asked about again"),
            msg("Delete"),
        ),
        Shortcut(
            "dictionary.history",
            "h",
            "history",
            msg("History: who, when and why"),
            msg("History"),
        ),
    )

    def __init__(self, screen: SectionHost) -> None:
        super().__init__(screen)
        self._attachments = AttachmentTables(screen)

    @property
    def _entries(self) -> RecordService:
        return self.screen.services.records

    def find(self, text: str) -> Sequence[Name]:
        return self._entries.names(text, self.state)

    def count(self) -> int:
        return _counts(self._entries.state_counts, self.screen.services.history.revision())[self.state]

    def row(self, key: Name, width: int) -> list[Line]:
        entry = self._entry(key)
        return entry_row(entry, width) if entry else flowed([[Span(key[0], "faint")]], width)

    def details(self, key: Name, width: int) -> list[Line]:
        if (entry := self._entry(key)) is None:
            return []
        progress = ""
        if uses := self._entries.promotion_progress(entry):
            progress = tr(" (used in {uses} later documents)", uses=f"{uses[0]}/{uses[1]}")
        learned = self._attachments.lines(entry.term, width)
        return entry_details(entry, self._entries.history(entry.term), progress, width, learned)

    def action_settle(self) -> None:
        entries = self._chosen()
        if inferred := [entry for entry in entries if entry.origin == "inferred" and not entry.rival]:
            self._apply(self._entries.confirm, inferred, tr("Confirmed"))
        elif contested := next((entry for entry in entries if entry.rival), None):
            self._ask_about(contested)
        elif entries:
            self.screen.tell(tr("Nothing to confirm or resolve here."), "quiet")

    def action_edit(self) -> None:
        if entry := self._current():

            def save(changes: dict[str, Any]) -> None:
                self._done(tr("Saved"), self._entries.edit(entry, **changes).entries)

            title = tr("Edit {entry}", entry=headword(entry))
            self.screen.ask(entry_form(self.screen.services, title, entry, save, with_term=True))

    def action_add(self) -> None:
        def save(values: dict[str, Any]) -> None:
            entry = self._entries.add(replace(Entry(""), **values)).entry
            self._done(tr("Added"), [entry])
            if entry.rival:
                self._ask_about(entry)

        self.screen.ask(entry_form(self.screen.services, tr("New entry"), Entry(""), save, with_term=True))

    def action_promote(self) -> None:
        self._apply(self._entries.promote, self._chosen(), tr("Promoted"))

    def action_demote(self) -> None:
        self._apply(self._entries.demote, self._chosen(), tr("Demoted"))

    def action_delete(self) -> None:
        if entries := self._chosen():
            number = say(msg_count("{count:,} entry", "{count:,} entries", len(entries)))
            delete = partial(self._apply, self._entries.delete, entries, tr("Deleted"))
            names = partial(flowed, [[Span(headword(entry), "term")] for entry in entries])
            title = tr("Delete {number}?", number=number)
            self.screen.ask(QuestionDialog(title, names, DialogOption("enter y", msg("Delete"), delete)))

    def action_history(self) -> None:
        if entry := self._current():
            title = tr("History of {term}", term=entry.term)
            self.screen.ask(QuestionDialog(title, partial(history_lines, self._entries.history(entry.term))))

    def _ask_about(self, contested: Entry) -> None:
        done = tr("Resolved")
        self.screen.ask(conflict_dialog(self._entries, contested, lambda entry: self._done(done, [entry])))

    def _apply(self, change: Callable[[list[Entry]], Stored], entries: list[Entry], done: str) -> None:
        if entries:
            self._done(done, change(entries).entries)

    def _done(self, done: str, entries: Sequence[Entry]) -> None:
        what = (
            headword(entries[0])
            if len(entries) == 1
            else say(msg_count("{count:,} entry", "{count:,} entries", len(entries)))
        )
        self.screen.tell(f"✓ {done}: {what}")
        self.screen.changed((entries[0].term, entries[0].sense) if len(entries) == 1 else None)

    def _entry(self, key: Name) -> Entry | None:
        return self._entries.named(*key)

    def _current(self) -> Entry | None:
        key = self.screen.rows.current
        return self._entry(key) if key else None

    def _chosen(self) -> list[Entry]:
        return [entry for key in self.screen.chosen() if (entry := self._entry(key))]


class Provisional(AllEntries):
    label, state = msg("Provisional"), "provisional"


class Regular(AllEntries):
    label, state = msg("Regular"), "regular"


class Inferred(AllEntries):
    label, state = msg("Inferred"), "inferred"


class Conflicts(AllEntries):
    label, state = msg("Conflicts"), "conflict"


class Rejected(AllEntries):
    label, state = msg("Rejected"), "rejected"
