"""`michigo dict`: the dictionary without the TUI."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from assistant.cli.options import Fail, Json
from assistant.cli.output import show, show_table, write_json
from assistant.cli.record_options import (
    FIELD_OPTIONS,
    LIST_OPTIONS,
    Label,
    Sense,
    TermArgument,
    TermsArgument,
    Why,
    taking,
)
from assistant.cli.state import chosen, open_workspace, say, tr
from assistant.cli.views.entry import (
    show_entries,
    show_entry,
    show_sources,
    show_tree,
    tell_of_merges,
    warn_of_conflicts,
)
from assistant.locale.message import listed, msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry, Status
from assistant.model.records.fields import edited
from assistant.model.records.labels import action_label, describe_change, local_time
from assistant.model.records.reasons import shown_reason

if TYPE_CHECKING:
    from assistant.workspace.records import RecordService, Stored

group = typer.Typer(help="List and change the entries of your dictionary.")
_SHOWN_IN_FULL = 2


def register(app: typer.Typer) -> None:
    app.add_typer(group, name="dict")


@contextmanager
def _entries() -> Iterator["RecordService"]:
    with open_workspace() as services:
        yield services.records


def _report(entries: "RecordService", stored: "Stored", as_json: bool) -> None:
    in_full = [entries.in_full(entry) for entry in stored.entries]
    if as_json or len(in_full) > _SHOWN_IN_FULL:
        show_entries(in_full, as_json)
    else:
        for entry in in_full:
            show_entry(entry)
    tell_of_merges(stored, as_json)
    warn_of_conflicts(stored.entries)


@group.command("list")
def list_entries(
    text: Annotated[str, typer.Argument(metavar="[TEXT]", help="Only entries that contain this.")] = "",
    status: Annotated[Status | None, typer.Option(help="Only entries of this status.")] = None,
    inferred: Annotated[bool, typer.Option("--inferred", help="Only entries accepted by score alone.")] = False,
    conflicts: Annotated[bool, typer.Option("--conflicts", help="Only entries whose answers disagree.")] = False,
    order: Annotated[
        Literal["kana", "code"] | None,
        typer.Option(help="By reading, or by character code. Default: kana in Japanese."),
    ] = None,
    as_json: Json = False,
) -> None:
    """List or search entries."""
    with _entries() as entries:
        found = entries.search(text, status)
    if order == "kana" or (order is None and chosen.language == "ja"):
        from assistant.workspace.records import in_kana_order

        found = in_kana_order(found)
    show_entries([e for e in found if (e.origin == "inferred" or not inferred) and (e.rival or not conflicts)], as_json)


@group.command()
@taking(FIELD_OPTIONS)
def add(
    term: TermArgument,
    fields: dict[str, Any],
    new_sense: Annotated[bool, typer.Option("--new-sense", help="A further meaning of an existing entry.")] = False,
    why: Why = "",
    as_json: Json = False,
) -> None:
    """Add a provisional entry, or fill in an existing one."""
    entry = edited(Entry(term), **fields)
    with _entries() as entries:
        _report(entries, entries.add(entry, new_sense=new_sense, why=why), as_json)


@group.command()
@taking(FIELD_OPTIONS)
def edit(
    term: TermArgument,
    fields: dict[str, Any],
    rename: Annotated[str | None, typer.Option(help="A new preferred form.")] = None,
    sense: Sense = None,
    why: Why = "",
    as_json: Json = False,
) -> None:
    """Replace fields of an entry. An empty value clears the field."""
    values = fields | ({} if rename is None else {"term": rename})
    if not values:
        raise MichigoError(msg("name a field to change, such as --reading"))
    with _entries() as entries:
        _report(entries, entries.edit(entries.find(term, sense), why, **values), as_json)


def _linking(remove: bool) -> Callable[..., None]:
    @taking(LIST_OPTIONS)
    def command(
        term: TermArgument, fields: dict[str, Any], sense: Sense = None, why: Why = "", as_json: Json = False
    ) -> None:
        if not fields:
            raise MichigoError(msg("name a value, such as --broader TERM"))
        with _entries() as entries:
            _report(entries, entries.link(entries.find(term, sense), why, remove=remove, **fields), as_json)

    return command


group.command("link", help="Add relations, labels or class numbers to an entry, and keep those that it has.")(
    _linking(False)
)
group.command("unlink", help="Take single relations, labels or class numbers from an entry.")(_linking(True))


@group.command()
def move(
    terms: TermsArgument,
    under: Annotated[str, typer.Option(help="The new broader term. An empty one moves them to the top.")],
    instead_of: Annotated[str | None, typer.Option("--from", help="The broader term to leave. Default: all.")] = None,
    sense: Sense = None,
    why: Why = "",
    as_json: Json = False,
) -> None:
    """Put entries under another broader term, with all that is under them."""
    with _entries() as entries:
        moved = entries.move([entries.find(term, sense) for term in terms], under, why, instead_of=instead_of)
        _report(entries, moved, as_json)


@group.command()
def merge(
    preferred: Annotated[str, typer.Argument(metavar="PREFERRED")],
    others: TermsArgument,
    why: Why = "",
    as_json: Json = False,
) -> None:
    """Make one concept of several terms. The first is its preferred form, and the others become synonyms."""
    with _entries() as entries:
        _report(entries, entries.merge_terms(preferred, others, why), as_json)


@group.command()
def split(term: TermArgument, label: Label = None, sense: Sense = None, why: Why = "", as_json: Json = False) -> None:
    """Make a synonym an entry of its own. One that was merged in gets back what it brought."""
    with _entries() as entries:
        _report(entries, entries.split(entries.find(term, sense), label or term, why), as_json)


@group.command()
def prefer(term: TermArgument, label: Label = None, sense: Sense = None, why: Why = "", as_json: Json = False) -> None:
    """Make a synonym or spelling the preferred form. Every reference follows."""
    with _entries() as entries:
        _report(entries, entries.prefer(entries.find(term, sense), label or term, why), as_json)


@group.command()
def tree(
    term: Annotated[str | None, typer.Argument(metavar="[TERM]", help="Only what is above and below this.")] = None,
    as_json: Json = False,
) -> None:
    """Show the hierarchy of broader and narrower terms."""
    with _entries() as entries:
        rows = entries.outline(term)
    show_tree(rows, as_json)


@group.command()
def reject(term: TermArgument, why: Why = "", as_json: Json = False) -> None:
    """Remember that this is not a term."""
    with _entries() as entries:
        _report(entries, entries.add(Entry(term, "rejected"), why=why), as_json)


def _for_each_term(action: str) -> Callable[..., None]:
    def command(terms: TermsArgument, sense: Sense = None, why: Why = "", as_json: Json = False) -> None:
        with _entries() as entries:
            stored = getattr(entries, action)(
                [entries.find(term, sense, by_synonym=action != "delete") for term in terms], why
            )
            if action == "delete" and not as_json:
                show(tr("Deleted {terms}.", terms=listed(entry.term for entry in stored.entries)))
            else:
                _report(entries, stored, as_json)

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
        _report(entries, entries.resolve(entries.find(term, sense), choice, why), as_json)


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
        show_sources(entry)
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
        details = "; ".join(
            filter(
                None, (revision.term if revision.term != term else "", change, shown_reason(answer, chosen.language))
            )
        )
        rows.append((answer.id, local_time(answer.at), answer.who, say(action_label(answer.action)), details))
    show_table(["#", tr("When"), tr("Who"), tr("What"), tr("Details")], rows)


@group.command()
def check(fail: Fail = False, as_json: Json = False) -> None:
    """Find cycles and other wrong relations, duplicates, conflicting readings and doubtful values."""
    with open_workspace() as services:
        faults = services.records.audit()
    if as_json:
        write_json({"kind": fault.kind, "terms": fault.terms, "reason": say(fault.reason)} for fault in faults)
    elif not faults:
        show(tr("No cycles, duplicates or conflicting readings."))
    else:
        for fault in faults:
            show(f"{say(fault.label)}: {say(fault.reason)}")
    if fail and faults:
        raise typer.Exit(1)
