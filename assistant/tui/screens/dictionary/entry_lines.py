"""An entry in lines of text."""

from collections.abc import Sequence

from rich.cells import cell_len

from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, VALUE_FIELDS, texts_of, values_of
from assistant.model.records.labels import (
    FIELDS,
    STATES,
    action_label,
    describe_change,
    describe_provenance,
    describe_rival,
    headword,
    local_time,
    shown_value,
    state_label,
    status_label,
)
from assistant.model.records.reasons import shown_reason
from assistant.model.records.values import Citation
from assistant.tui.excerpts import excerpt, highlighted
from assistant.tui.language import language, say, tr
from assistant.tui.spans import Line, Span, beside, folded, labelled, rule
from assistant.workspace.records import EntryRevision

_READING_FROM = 56
_MOST_TERMS = 30
_EXAMPLE_LINES = 3


def state(entry: Entry) -> Span:
    doubted = entry.rival or (entry.status == "provisional" and entry.origin == "inferred")
    role = "warning" if doubted else {"regular": "good", "provisional": "bar", "rejected": "quiet"}[entry.status]
    return Span(say(state_label(entry)), role)


def entry_row(entry: Entry, width: int, lead: Line) -> list[Line]:
    """The term after a lead, its reading if there is room, and its state."""
    status = max(cell_len(say(label)) for label in STATES.values())
    if width < _READING_FROM:
        name = width - status - 1
        return beside([folded(headword(entry), name, lead), [[state(entry)]]], (name, status))
    name = (width - status - 2) // 2
    rest = width - status - name - 2
    reading = folded([Span(entry.reading or "", "quiet")], rest)
    return beside([folded(headword(entry), name, lead), reading, [[state(entry)]]], (name, rest, status))


def entry_details(
    entry: Entry, progress: str, examples: Sequence[Citation], history: Sequence[EntryRevision], width: int
) -> list[Line]:
    """The record, then sentences that use the term, then where its values came from."""
    lines = folded([Span(headword(entry), "term")], width)
    fields = [(say(FIELDS[name]), _field(entry, name)) for name in VALUE_FIELDS]
    lines += labelled([*fields, (say(FIELDS["status"]), say(status_label(entry)) + progress)], width)
    if entry.rival:
        lines += [[], rule(tr("Conflict"), width)]
        lines += folded([Span(describe_rival(entry, language()), "warning", "settle")], width)
    if examples:
        lines += [[], rule(tr("In your text"), width)]
    for example in examples:
        lines += excerpt(example.text, entry.label_keys, width, _EXAMPLE_LINES, [Span("・", "quiet", "example")])
    lines += [[], rule(tr("Sources"), width, [Span(entry.id or "", "quiet")])]
    for approval, names in describe_provenance(entry, language()):
        lines += folded([Span(f"{approval}: ", "quiet"), Span(names)], width)
    return [*lines, *history_lines(history[-1:], width, in_full=False)]


def term_links(names: Sequence[str]) -> Line:
    """Terms that a click leads to."""
    links = [span for name in names[:_MOST_TERMS] for span in (Span("、"), Span(name, "bar", f"visit({name!r})"))]
    more = [Span(tr(" and {count:,} more", count=len(names) - _MOST_TERMS), "quiet")] if names[_MOST_TERMS:] else []
    return [*links[1:], *more]


def _field(entry: Entry, name: str) -> Line:
    if name in RELATIONS:
        return term_links(texts_of(entry, name))
    text = "、".join(shown_value(entry, name, value, language()) for value in values_of(entry, name))
    if not text:
        return []
    return highlighted(text, entry.label_keys) if name == "example" else [Span(text)]


def history_lines(history: Sequence[EntryRevision], width: int, *, in_full: bool = True) -> list[Line]:
    """The latest first."""
    lines = []
    for revision in reversed(history):
        answer = revision.answer
        action = say(action_label(answer.action)) + (tr(" (undone)") if answer.undone else "")
        lines += folded(
            [Span(f"{local_time(answer.at)} ", "quiet"), Span(action, "strong"), Span(f" {answer.who}", "quiet")], width
        )
        change = describe_change(revision.before, revision.after, language())
        for text, role in ((change, ""), (shown_reason(answer, language()), "quiet")) if in_full else ():
            lines += folded([Span(text, role)], width, [Span("  ")]) if text else []
    return lines
