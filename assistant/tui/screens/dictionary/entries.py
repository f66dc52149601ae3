"""The sections that list entries, and what can be done to an entry."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, TypeAlias

from assistant.model.entry import Entry
from assistant.model.labels import headword
from assistant.model.message import Message
from assistant.review.entries import Entries, Stored
from assistant.review.promotion import documents_needed
from assistant.tui.dialogs.conflict import conflict_dialog
from assistant.tui.dialogs.entry_form import entry_form
from assistant.tui.dialogs.question import Option, Question
from assistant.tui.keys import Shortcut
from assistant.tui.language import counted, tr
from assistant.tui.screens.dictionary.entry_lines import entry_details, entry_row, history_lines
from assistant.tui.screens.dictionary.section import Section
from assistant.tui.spans import Line, Span, flowed

Name: TypeAlias = tuple[str, int]
"""An entry's term and sense."""


@lru_cache(maxsize=1)
def _counts(count: Callable[[], dict[str | None, int]], revision: int) -> dict[str | None, int]:
    """One pass over the entries serves all the tabs."""
    return count()


class AllEntries(Section[Name]):
    label = Message("All", "すべて")
    state: str | None = None
    SHORTCUTS = (
        Shortcut(
            "dictionary.settle",
            "enter y",
            "settle",
            Message(
                "Confirm an inferred entry, or resolve a conflict", "自動推定の項目を承認する、または食い違いを解決する"
            ),
            Message("Confirm/resolve", "承認・解決"),
        ),
        Shortcut("dictionary.edit", "e", "edit", Message("Edit the entry", "項目を編集する"), Message("Edit", "編集")),
        Shortcut(
            "dictionary.add", "n", "add", Message("Add a new entry", "新しい項目を登録する"), Message("New", "新規")
        ),
        Shortcut(
            "dictionary.promote",
            "p +",
            "promote",
            Message("Promote to regular", "正規に昇格する"),
            Message("Promote", "昇格"),
        ),
        Shortcut(
            "dictionary.demote",
            "-",
            "demote",
            Message("Demote to provisional", "仮登録に戻す"),
            Message("Demote", "降格"),
        ),
        Shortcut(
            "dictionary.delete",
            "x delete",
            "delete",
            Message("Delete, so that the term is asked about again", "削除する（その語は再び確認の対象になる）"),
            Message("Delete", "削除"),
        ),
        Shortcut(
            "dictionary.history",
            "h",
            "history",
            Message("History: who, when and why", "履歴（いつ・誰が・なぜ）を見る"),
            Message("History", "履歴"),
        ),
    )

    @property
    def _entries(self) -> Entries:
        return Entries(self.screen.resources)

    def find(self, text: str) -> Sequence[Name]:
        return self._entries.names(text, self.state)

    def count(self) -> int:
        store = self.screen.resources.dictionary
        return _counts(store.state_counts, store.log.revision())[self.state]

    def row(self, key: Name, width: int) -> list[Line]:
        entry = self._entry(key)
        return entry_row(entry, width) if entry else flowed([[Span(key[0], "faint")]], width)

    def details(self, key: Name, width: int) -> list[Line]:
        if (entry := self._entry(key)) is None:
            return []
        progress, resources = "", self.screen.resources
        if entry.status == "provisional" and entry.is_vouched_for and not entry.rival:
            uses = f"{resources.dictionary.uses.count(entry.term)}/{documents_needed(resources)}"
            progress = tr(f" (used in {uses} later documents)", f"（その後の使用 {uses} 文書）")
        learned = self.screen.attachments.lines(entry.term, width)
        return entry_details(entry, self._entries.history(entry.term), progress, width, learned)

    def action_settle(self) -> None:
        entries = self._chosen()
        if inferred := [entry for entry in entries if entry.origin == "inferred" and not entry.rival]:
            self._apply(self._entries.confirm, inferred, tr("Confirmed", "承認しました"))
        elif contested := next((entry for entry in entries if entry.rival), None):
            self._ask_about(contested)
        elif entries:
            self.screen.tell(
                tr("Nothing to confirm or resolve here.", "承認や解決が必要な項目ではありません。"), "quiet"
            )

    def action_edit(self) -> None:
        if entry := self._current():

            def save(changes: dict[str, Any]) -> None:
                self._done(tr("Saved", "保存しました"), self._entries.edit(entry, **changes).entries)

            title = tr(f"Edit {headword(entry)}", f"「{headword(entry)}」を編集")
            self.screen.ask(entry_form(self.screen.resources, title, entry, save, with_term=True))

    def action_add(self) -> None:
        def save(values: dict[str, Any]) -> None:
            entry = self._entries.add(replace(Entry(""), **values)).entry
            self._done(tr("Added", "登録しました"), [entry])
            if entry.rival:
                self._ask_about(entry)

        self.screen.ask(
            entry_form(self.screen.resources, tr("New entry", "新しい項目"), Entry(""), save, with_term=True)
        )

    def action_promote(self) -> None:
        self._apply(self._entries.promote, self._chosen(), tr("Promoted", "昇格しました"))

    def action_demote(self) -> None:
        self._apply(self._entries.demote, self._chosen(), tr("Demoted", "降格しました"))

    def action_delete(self) -> None:
        if entries := self._chosen():
            number = counted(len(entries), "entry", "entries")
            delete = partial(self._apply, self._entries.delete, entries, tr("Deleted", "削除しました"))
            names = partial(flowed, [[Span(headword(entry), "term")] for entry in entries])
            title = tr(f"Delete {number}?", f"{number}を削除しますか？")
            self.screen.ask(Question(title, names, Option("enter y", Message("Delete", "削除"), delete)))

    def action_history(self) -> None:
        if entry := self._current():
            title = tr(f"History of {entry.term}", f"「{entry.term}」の履歴")
            self.screen.ask(Question(title, partial(history_lines, self._entries.history(entry.term))))

    def _ask_about(self, contested: Entry) -> None:
        done = tr("Resolved", "解決しました")
        self.screen.ask(conflict_dialog(self._entries, contested, lambda entry: self._done(done, [entry])))

    def _apply(self, change: Callable[[list[Entry]], Stored], entries: list[Entry], done: str) -> None:
        if entries:
            self._done(done, change(entries).entries)

    def _done(self, done: str, entries: Sequence[Entry]) -> None:
        what = headword(entries[0]) if len(entries) == 1 else counted(len(entries), "entry", "entries")
        self.screen.tell(f"✓ {done}: {what}")
        self.screen.changed((entries[0].term, entries[0].sense) if len(entries) == 1 else None)

    def _entry(self, key: Name) -> Entry | None:
        return next((entry for entry in self.screen.resources.dictionary.senses(key[0]) if entry.sense == key[1]), None)

    def _current(self) -> Entry | None:
        key = self.screen.rows.current
        return self._entry(key) if key else None

    def _chosen(self) -> list[Entry]:
        return [entry for key in self.screen.chosen() if (entry := self._entry(key))]


class Provisional(AllEntries):
    label, state = Message("Provisional", "仮登録"), "provisional"


class Regular(AllEntries):
    label, state = Message("Regular", "正規"), "regular"


class Inferred(AllEntries):
    label, state = Message("Inferred", "自動推定"), "inferred"


class Conflicts(AllEntries):
    label, state = Message("Conflicts", "食い違い"), "conflict"


class Rejected(AllEntries):
    label, state = Message("Rejected", "却下"), "rejected"
