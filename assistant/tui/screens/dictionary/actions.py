"""What can be done to the entries of a section, whichever way it lists them."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeAlias

from assistant.locale.message import Message, msg, msg_count, msg_in
from assistant.model.records.entry import Entry
from assistant.model.records.fields import SYNONYM_KINDS, edited, texts_of
from assistant.model.records.labels import FIELDS, PREFERRED_FORM, headword
from assistant.model.records.provenance import awaits_approval
from assistant.tui.dialogs.conflict import conflict_dialog
from assistant.tui.dialogs.entry_form import entry_form, further_form
from assistant.tui.dialogs.question import DialogOption, QuestionDialog
from assistant.tui.keys import Shortcut
from assistant.tui.language import say, tr
from assistant.tui.screens.dictionary.attachments import attachment_lines
from assistant.tui.screens.dictionary.dialogs import choice_form, merge_into_form, merge_marked_form, move_form
from assistant.tui.screens.dictionary.entry_lines import entry_details, history_lines
from assistant.tui.screens.dictionary.examples import Examples
from assistant.tui.screens.dictionary.section import Key, Section, SectionHost
from assistant.tui.spans import Line, Span, flowed
from assistant.workspace.records import RecordService, Stored

Name: TypeAlias = tuple[str, int]
"""An entry's term and sense."""

SETTLE = Shortcut("dictionary.settle", "enter y", "settle", msg("Confirm an inferred entry, or resolve a conflict"))
CHANGING = (
    Shortcut("dictionary.edit", "e", "edit", msg("Edit the entry"), msg("Edit")),
    Shortcut(
        "dictionary.edit_more",
        "E",
        "edit_more",
        msg("Edit abbreviations, English, class numbers and links"),
        gives_way=True,
    ),
    Shortcut("dictionary.add", "n", "add", msg("Add a new entry"), msg("New")),
    Shortcut(
        "dictionary.move",
        "m",
        "move_under",
        msg("Move under another broader term"),
        msg_in("verb", "Move"),
        gives_way=True,
    ),
    Shortcut(
        "dictionary.merge",
        "=",
        "merge",
        msg("Merge into another term, or the marked ones into one"),
        msg_in("verb", "Merge"),
        gives_way=True,
    ),
    Shortcut(
        "dictionary.split",
        "s",
        "split",
        msg("Make a synonym an entry of its own"),
        msg_in("verb", "Split"),
        gives_way=True,
    ),
    Shortcut("dictionary.prefer", "f", "prefer", msg("Choose the preferred form"), gives_way=True),
    Shortcut("dictionary.example", "b", "example", msg("Choose the example from your text"), gives_way=True),
    Shortcut("dictionary.promote", "p +", "promote", msg("Promote to regular"), msg("Promote")),
    Shortcut("dictionary.demote", "-", "demote", msg("Demote to provisional")),
    Shortcut(
        "dictionary.delete", "x delete", "delete", msg("Delete, so that the term is asked about again"), msg("Delete")
    ),
    Shortcut("dictionary.history", "h", "history", msg("History: who, when and why"), msg("History")),
    Shortcut("dictionary.attachments", "A", "attachments", msg("How the term attaches in your text"), gives_way=True),
)
_EXAMPLES_OFFERED = 20
_NAMED = 2


class EntrySection(Section[Key]):
    """A subclass lists the entries, and says which one each of its keys stands for."""

    def __init__(self, screen: SectionHost) -> None:
        super().__init__(screen)
        self._examples = Examples(screen)

    @property
    def records(self) -> RecordService:
        return self.screen.services.records

    def name_of(self, key: Key) -> Name:
        raise NotImplementedError

    def shown_under(self, keys: Sequence[Key]) -> str | None:
        """The broader term under which these rows stand, if the section shows one."""
        return None

    def new_entry(self) -> Entry:
        """What the form for a new entry starts from."""
        return Entry("")

    def entry(self, key: Key) -> Entry | None:
        return self.records.named(*self.name_of(key))

    def details(self, key: Key, width: int) -> list[Line]:
        if (entry := self.entry(key)) is None:
            return []
        progress = ""
        if uses := self.records.promotion_progress(entry):
            progress = tr(" (used in {uses} later documents)", uses=f"{uses[0]}/{uses[1]}")
        history = self.records.history(entry.term)
        return entry_details(self.records.in_full(entry), progress, self._examples.of(entry), history, width)

    def action_settle(self) -> None:
        entries = self._chosen()
        if unchecked := [entry for entry in entries if awaits_approval(entry) and not entry.rival]:
            self._apply(self.records.confirm, unchecked, tr("Confirmed"))
        elif contested := next((entry for entry in entries if entry.rival), None):
            self._ask_about(contested)
        elif entries:
            self.screen.tell(tr("Nothing to confirm or resolve here."), "quiet")

    def action_edit(self) -> None:
        if entry := self._current():
            title = tr("Edit {entry}", entry=headword(entry))
            self.screen.ask(entry_form(self.screen.services, title, entry, partial(self._save, entry), with_term=True))

    def action_edit_more(self) -> None:
        if entry := self._current():
            title = tr("Edit {entry}", entry=headword(entry))
            self.screen.ask(further_form(self.screen.services, title, entry, partial(self._save, entry)))

    def action_add(self) -> None:
        start = self.new_entry()

        def save(values: dict[str, Any]) -> None:
            self._done(tr("Added"), stored := self.records.add(edited(start, **values)))
            if stored.entry.rival:
                self._ask_about(stored.entry)

        self.screen.ask(entry_form(self.screen.services, tr("New entry"), start, save, with_term=True))

    def action_move_under(self) -> None:
        keys = self.screen.chosen()
        if entries := self._entries_of(keys):
            left = self.shown_under(keys)

            def move(broader: str) -> None:
                self._done(tr("Moved"), self.records.move(entries, broader, instead_of=left))

            now = [left] if left else [*dict.fromkeys(name for entry in entries for name in entry.broader_terms)]
            self.screen.ask(move_form(self.screen.services, _described(entries), now, move))

    def action_merge(self) -> None:
        entries = self._chosen()

        def keep(at: int) -> None:
            self._done(tr("Merged"), self.records.merge(entries[at], entries[:at] + entries[at + 1 :]))

        def merge_into(term: str) -> None:
            self._done(tr("Merged"), self.records.merge_terms(term, [entries[0].id or entries[0].term]))

        if len(entries) > 1:
            self.screen.ask(merge_marked_form(_described(entries), entries, keep))
        elif entries:
            self.screen.ask(merge_into_form(self.screen.services, entries[0], merge_into))

    def action_split(self) -> None:
        intro = tr("It becomes an entry of its own. One that was merged in gets back what it brought.")
        self._choose_label(
            self.records.split, intro, FIELDS["synonyms"], msg_in("verb", "Split"), say(msg_in("done", "Split"))
        )

    def action_prefer(self) -> None:
        intro = tr("The present form stays as another label, and every reference follows.")
        self._choose_label(self.records.prefer, intro, PREFERRED_FORM, msg("Save"), say(PREFERRED_FORM))

    def action_example(self) -> None:
        if (entry := self._current()) is None:
            return
        if not (found := self.records.examples(entry, _EXAMPLES_OFFERED)):
            self.screen.tell(tr("No scanned sentence has this term."), "quiet")
            return

        def cite(at: int) -> None:
            self._done(tr("Saved"), self.records.cite(entry, found[at]))

        intro, choices = tr("The sentence is stored with the id of its record."), [(each.text, "") for each in found]
        self.screen.ask(choice_form(headword(entry), intro, FIELDS["example"], choices, cite, msg("Save")))

    def action_promote(self) -> None:
        self._apply(self.records.promote, self._chosen(), tr("Promoted"))

    def action_demote(self) -> None:
        self._apply(self.records.demote, self._chosen(), tr("Demoted"))

    def action_delete(self) -> None:
        if entries := self._chosen():
            delete = partial(self._apply, self.records.delete, entries, tr("Deleted"))
            names = partial(flowed, [[Span(headword(entry), "term")] for entry in entries])
            title = tr("Delete {number}?", number=_counted(entries))
            self.screen.ask(QuestionDialog(title, names, DialogOption("enter y", msg("Delete"), delete)))

    def action_history(self) -> None:
        if entry := self._current():
            title = tr("History of {term}", term=entry.term)
            self.screen.ask(QuestionDialog(title, partial(history_lines, self.records.history(entry.term))))

    def action_attachments(self) -> None:
        if entry := self._current():
            self.screen.in_background(
                partial(self.screen.services.ambiguities.attachments_of, entry.term),
                lambda table: self.screen.ask(QuestionDialog(entry.term, partial(attachment_lines, table))),
                "attachments",
            )

    def action_visit(self, term: str) -> None:
        entry = self.records.find(term)
        self.screen.show_entry((entry.term, entry.sense))

    def stored(self, name: Name | None) -> None:
        """An answer has changed this entry, or several."""
        self.screen.changed(name)

    def _choose_label(
        self, change: Callable[[Entry, str], Stored], intro: str, label: Message, verb: Message, done: str
    ) -> None:
        if (entry := self._current()) is None:
            return
        kinds = ("synonyms", *SYNONYM_KINDS, "spellings")
        if not (labels := list({name: say(FIELDS[kind]) for kind in kinds for name in texts_of(entry, kind)}.items())):
            self.screen.tell(tr("{term} has no other label.", term=entry.term), "quiet")
            return

        def take(at: int) -> None:
            self._done(done, change(entry, labels[at][0]))

        self.screen.ask(choice_form(headword(entry), intro, label, labels, take, verb))

    def _save(self, entry: Entry, changes: dict[str, Any]) -> None:
        self._done(tr("Saved"), self.records.edit(entry, **changes))

    def _ask_about(self, contested: Entry) -> None:
        done = tr("Resolved")
        self.screen.ask(conflict_dialog(self.records, contested, lambda e: self._done(done, Stored((e,), None))))

    def _apply(self, change: Callable[[list[Entry]], Stored], entries: list[Entry], done: str) -> None:
        if entries:
            self._done(done, change(entries))

    def _done(self, done: str, stored: Stored) -> None:
        entries = stored.entries
        if stored.merged:
            self.screen.tell(f"✓ {tr('Merged')}: {'、'.join(stored.merged)} → {headword(stored.entry)}")
        else:
            self.screen.tell(f"✓ {done}: {_described(entries)}")
        self.stored((stored.entry.term, stored.entry.sense) if 0 < len(entries) <= _NAMED else None)

    def _current(self) -> Entry | None:
        key = self.screen.rows.current
        return next((self.records.in_full(entry) for entry in self._entries_of([key] if key else [])), None)

    def _chosen(self) -> list[Entry]:
        return self._entries_of(self.screen.chosen())

    def _entries_of(self, keys: Sequence[Key]) -> list[Entry]:
        names = dict.fromkeys(map(self.name_of, keys))
        entries = [entry for name in names if (entry := self.records.named(*name))]
        if names and not entries:
            self.screen.tell(tr("{name} is not in the dictionary", name=next(iter(names))[0]), "quiet")
        return entries


def _counted(entries: Sequence[Entry]) -> str:
    return say(msg_count("{count:,} entry", "{count:,} entries", len(entries)))


def _described(entries: Sequence[Entry]) -> str:
    return "、".join(map(headword, entries)) if 0 < len(entries) <= _NAMED else _counted(entries)
