"""`michigo dict`: the dictionary without the TUI."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from assistant.cli.options import Json
from assistant.cli.output import show, show_table, write_json
from assistant.cli.state import chosen, open_workspace, say, tr
from assistant.cli.views.entry import show_entries, show_entry, warn_of_conflicts
from assistant.locale.message import listed, msg
from assistant.model.errors import MichigoError
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry, PartOfSpeech, Status
from assistant.model.records.labels import action_label, describe_change, local_time

if TYPE_CHECKING:
    from assistant.workspace.records import RecordService, Stored

group = typer.Typer(help="List and change the entries of your dictionary.")

TermArgument = Annotated[str, typer.Argument(metavar="TERM")]
TermsArgument = Annotated[list[str], typer.Argument(metavar="TERM...")]
Reading = Annotated[str | None, typer.Option(help="In kana.")]
WordClass = Annotated[
    str | None, typer.Option("--class", help=f"One of: {', '.join(CLASSES)}.", autocompletion=lambda: [*CLASSES])
]
Broader = Annotated[str | None, typer.Option(help="What it is a kind of.")]
Synonyms = Annotated[list[str] | None, typer.Option("--synonym", help="May be repeated.")]
Spellings = Annotated[list[str] | None, typer.Option("--spelling", help="Another way to write it. May be repeated.")]
Definition = Annotated[str | None, typer.Option(help="Its meaning in your own words.")]
Pos = Annotated[PartOfSpeech | None, typer.Option("--pos", help="The kind of noun.")]
Sense = Annotated[int | None, typer.Option(min=1, help="Which sense, where the term has several.")]
Why = Annotated[str, typer.Option(help="A reason, kept in the history.")]


def register(app: typer.Typer) -> None:
    app.add_typer(group, name="dict")


@contextmanager
def _entries() -> Iterator["RecordService"]:
    with open_workspace() as services:
        yield services.records


def _report(stored: "Stored", as_json: bool) -> None:
    show_entries(stored.entries, as_json)
    warn_of_conflicts(stored.entries)


def _given(**values: Any) -> dict[str, Any]:
    return {
        name: tuple(value) if isinstance(value, list) else value for name, value in values.items() if value is not None
    }


@group.command("list")
def list_entries(
    text: Annotated[str, typer.Argument(metavar="[TEXT]", help="Only entries that contain this.")] = "",
    status: Annotated[Status | None, typer.Option(help="Only entries of this status.")] = None,
    inferred: Annotated[bool, typer.Option("--inferred", help="Only entries accepted by score alone.")] = False,
    conflicts: Annotated[bool, typer.Option("--conflicts", help="Only entries whose answers disagree.")] = False,
    as_json: Json = False,
) -> None:
    """List or search entries."""
    with _entries() as entries:
        found = entries.search(text, status)
    show_entries([e for e in found if (e.origin == "inferred" or not inferred) and (e.rival or not conflicts)], as_json)


@group.command()
def add(
    term: TermArgument,
    reading: Reading = None,
    word_class: WordClass = None,
    broader: Broader = None,
    synonyms: Synonyms = None,
    spellings: Spellings = None,
    definition: Definition = None,
    pos: Pos = None,
    new_sense: Annotated[bool, typer.Option("--new-sense", help="A further meaning of an existing entry.")] = False,
    why: Why = "",
    as_json: Json = False,
) -> None:
    """Add a provisional entry, or fill in an existing one."""
    meaning = _given(word_class=word_class, broader=broader, synonyms=synonyms, definition=definition)
    entry = Entry(term, **meaning, **_given(reading=reading, spellings=spellings, part_of_speech=pos))
    with _entries() as entries:
        _report(entries.add(entry, new_sense=new_sense, why=why), as_json)


@group.command()
def edit(
    term: TermArgument,
    rename: Annotated[str | None, typer.Option(help="A new preferred form.")] = None,
    reading: Reading = None,
    word_class: WordClass = None,
    broader: Broader = None,
    synonyms: Synonyms = None,
    spellings: Spellings = None,
    definition: Definition = None,
    pos: Pos = None,
    sense: Sense = None,
    why: Why = "",
    as_json: Json = False,
) -> None:
    """Replace fields of an entry. An empty value clears the field."""
    meaning = _given(word_class=word_class, broader=broader, synonyms=synonyms, definition=definition)
    values = meaning | _given(term=rename, reading=reading, spellings=spellings, part_of_speech=pos)
    if not values:
        raise MichigoError(msg("name a field to change, such as --reading"))
    with _entries() as entries:
        _report(entries.edit(entries.find(term, sense), why, **values), as_json)


@group.command()
def reject(term: TermArgument, why: Why = "", as_json: Json = False) -> None:
    """Remember that this is not a term."""
    with _entries() as entries:
        _report(entries.add(Entry(term, "rejected"), why=why), as_json)


def _for_each_term(action: str) -> Callable[..., None]:
    def command(terms: TermsArgument, sense: Sense = None, why: Why = "", as_json: Json = False) -> None:
        with _entries() as entries:
            stored = getattr(entries, action)([entries.find(term, sense) for term in terms], why)
        if action == "delete" and not as_json:
            show(tr("Deleted {terms}.", terms=listed(terms)))
        else:
            _report(stored, as_json)

    return command


for _action, _help in {
    "confirm": "Vouch for inferred entries.",
    "promote": "Make entries regular.",
    "demote": "Make entries provisional again.",
    "delete": "Forget entries or rejections, so that the terms are asked about again.",
}.items():
    group.command(_action, help=_help)(_for_each_term(_action))


@group.command()
def resolve(
    term: TermArgument,
    choice: Annotated[
        Literal["keep", "replace", "both"],
        typer.Argument(help="Keep the entry, replace it with the later answer, or keep both as senses."),
    ],
    sense: Sense = None,
    why: Why = "",
    as_json: Json = False,
) -> None:
    """Decide between answers that disagree."""
    with _entries() as entries:
        _report(entries.resolve(entries.find(term, sense), choice, why), as_json)


@group.command("show")
def show_term(term: TermArgument, as_json: Json = False) -> None:
    """Show every sense of an entry in full."""
    with _entries() as entries:
        senses = entries.senses(term)
    if as_json:
        show_entries(senses, as_json)
        return
    for entry in senses:
        show_entry(entry)
    warn_of_conflicts(senses)


@group.command()
def history(term: TermArgument, as_json: Json = False) -> None:
    """Show who changed an entry, when and why."""
    with _entries() as entries:
        revisions = entries.history(term) or entries.history(entries.find(term).term)
    if as_json:
        write_json(revision.to_json() for revision in revisions)
        return
    rows = []
    for revision in revisions:
        answer, change = revision.answer, describe_change(revision.before, revision.after, chosen.language)
        details = "; ".join(filter(None, (change, answer.why)))
        rows.append((answer.id, local_time(answer.at), answer.who, say(action_label(answer.action)), details))
    show_table(["#", tr("When"), tr("Who"), tr("What"), tr("Details")], rows)


@group.command()
def check(as_json: Json = False) -> None:
    """Find broader-term cycles, duplicates and conflicting readings."""
    with open_workspace() as services:
        faults = services.records.audit()
    if as_json:
        write_json({"kind": fault.kind, "terms": fault.terms, "reason": say(fault.reason)} for fault in faults)
        return
    for fault in faults:
        show(f"{say(fault.label)}: {say(fault.reason)}")
    if not faults:
        show(tr("No cycles, duplicates or conflicting readings."))
