"""References, matches and suggested headings as a person reads them in the terminal."""

from collections.abc import Sequence

from rich.cells import set_cell_size
from rich.text import Text

from assistant.cli.output import console, show, show_folded, show_table
from assistant.cli.state import chosen, say, tr
from assistant.locale.message import listed, msg_count
from assistant.locale.numbers import percent
from assistant.model.document import Document
from assistant.model.records.entry import Entry
from assistant.model.records.labels import FIELDS, local_time, shown_fields
from assistant.model.references.heading import BrokenLink, Heading, Reference, ReferenceChange
from assistant.model.references.match import MATCH_RELATIONS, Match, SuggestedHeading
from assistant.model.text import printable

_TAKEN_OVER = ("reading", "english", "broader", "narrower", "related", "notations")
_TERMS_SHOWN = 4


def show_references(references: Sequence[Reference]) -> None:
    if not references:
        show(tr("No references yet. Load one with `michigo reference add FILE`."))
        return
    rows = ((each.name, each.headings, local_time(each.loaded), each.file) for each in references)
    show_table([tr("Reference"), tr("Headings"), tr("Loaded"), tr("File")], rows)


def show_added(change: ReferenceChange) -> None:
    new, old = change.reference, change.replaced
    show(
        say(
            msg_count(
                "Loaded {name}: {count:,} heading.", "Loaded {name}: {count:,} headings.", new.headings, name=new.name
            )
        )
    )
    if old:
        show(
            tr(
                "It replaces the edition loaded {when}, which had {count:,}.",
                when=local_time(old.loaded),
                count=old.headings,
            )
        )
    if change.broken:
        show(
            tr(
                "These links of your entries no longer hold. The entries are unchanged; link them again with `michigo match TERM --link N`."
            )
        )
        show_table(
            [tr("Term"), tr("Linked to"), tr("Now")],
            ((each.term, each.link.label or each.link.id, _now(each)) for each in change.broken),
        )


def show_removed(change: ReferenceChange) -> None:
    show(tr("Removed {name}.", name=change.reference.name))
    if count := len(change.broken):
        show(
            say(msg_count("Your entries keep {count:,} link to it.", "Your entries keep {count:,} links to it.", count))
        )


def show_matches(term: str, matches: Sequence[Match], *, named: bool) -> None:
    """`named` adds the reference of each heading."""
    terminal = console()
    width = max(Text(say(label)).cell_len for label in MATCH_RELATIONS.values())
    show_folded(terminal, Text(printable(term), "bold cyan"))
    for number, match in enumerate(matches, 1):
        lead = f"{number:2} {percent(match.score)} {set_cell_size(say(MATCH_RELATIONS[match.relation]), width)} "
        show_folded(terminal, _described(match.heading, match.vocabulary if named else ""), lead)
        show_folded(terminal, Text(printable(say(match.reason)), "dim"), " " * (9 + width))
    terminal.print()


def show_linked(entry: Entry, match: Match) -> None:
    relation = MATCH_RELATIONS[match.relation]
    show(
        tr(
            "Linked {term} to {label} ({relation}, {name}).",
            term=entry.term,
            label=match.label,
            relation=relation,
            name=match.vocabulary,
        )
    )
    values = shown_fields(entry, chosen.language)
    for name in _TAKEN_OVER:
        if values[name]:
            show(f"  {say(FIELDS[name])}: {values[name]}")


def show_suggested(document: Document, suggested: Sequence[SuggestedHeading], *, named: bool) -> None:
    terminal = console()
    title = next((document.text[field.start : field.end] for field in document.fields if field.kind == "title"), "")
    show_folded(terminal, Text(printable(f"{title}  [{document.id}]" if title else document.id), "bold cyan"))
    for each in suggested:
        text = _described(each.heading, each.vocabulary if named else "")
        if each.is_assigned:
            text.append("  " + tr("(the record has it)"), "green")
        if each.terms:
            text.append(printable(f"  ← {say(listed(each.terms[:_TERMS_SHOWN]))}"), "dim")
        show_folded(terminal, text, f" {each.score:.2f} ")
    if not suggested:
        show(" " + tr("None of its terms leads to a heading."))
    terminal.print()


def _described(heading: Heading, vocabulary: str) -> Text:
    numbers = " ".join(dict.fromkeys(notation.code for notation in heading.notations))
    place = f"< {say(listed(heading.broader_labels))}" if heading.broader_labels else ""
    details = "".join(f"  {part}" for part in (numbers, place, vocabulary and f"[{vocabulary}]") if part)
    return Text.assemble((printable(heading.label), "bold"), printable(details))


def _now(broken: BrokenLink) -> str:
    if broken.now is None:
        return tr("no longer a heading")
    if broken.is_renamed:
        return tr("renamed {label}", label=broken.now.label)
    return tr("gone; see {label}", label=broken.now.label)
