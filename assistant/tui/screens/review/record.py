"""A pending record in lines of text: its fields, and the offers that it could take."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from rich.cells import cell_len

from assistant.locale.message import Message, msg_in
from assistant.locale.numbers import percent
from assistant.model.records.classes import class_label
from assistant.model.records.entry import Entry
from assistant.model.records.fields import VALUE_FIELDS, FieldValue, text_of, texts_of, values_of
from assistant.model.records.labels import FIELDS, LINK_RELATIONS, SOURCES, UNCERTAIN, shown_value
from assistant.model.records.proposal import Offer
from assistant.model.records.provenance import provenance_of
from assistant.model.records.values import Citation, HeadingLink
from assistant.model.tree import bracketed
from assistant.tui.excerpts import excerpt
from assistant.tui.language import language, say, tr
from assistant.tui.spans import Line, Span, flowed, folded, padded, restyled
from assistant.workspace.review import PREFERRED, STRUCTURE, PendingRecord, category_label, has_field

KeyOf: TypeAlias = Callable[[str], str]
"""The key of a shortcut's id."""

_FIRST = ("reading", "word_class", "broader", "definition", "synonyms", "abbreviations", "english", "spellings")
_LAST = ("scope_note", "example", STRUCTURE)
CARD_FIELDS = (*_FIRST, *(field for field in VALUE_FIELDS if field not in (*_FIRST, *_LAST)), *_LAST)
"""In the order of the card."""


class FieldRow(NamedTuple):
    field: str
    label: str
    key: str
    value: Line
    action: str = ""


def field_label(field: str) -> Message:
    return msg_in("field", "Preferred form") if field == PREFERRED else FIELDS[field]


def record_lines(pending: PendingRecord, key_of: KeyOf, width: int, example_lines: int) -> list[Line]:
    """All that accepting would store."""
    record, term, margin = pending.record, pending.term, [Span("  ")]
    if record.status == "rejected":
        meant = pending.hypothesis.synonym
        warning = tr("Likely a typo for {meant}", meant=meant) if meant else pending.hypothesis.paraphrase
        lines = folded([Span(warning, "warning strong")], width, [Span("! ", "warning strong")])
        return lines + folded(tr("A rejection: no entry, and no more questions about it"), width, margin)
    under = [Span(tr("under {term}", term=record.term), "warning strong")]
    lines = folded(under, width, margin) if record.term != term.term else []
    rows = field_rows(pending, key_of)
    indent, words = label_width(row.label for row in rows), (term.term, *term.spellings)
    lines += (line for row in rows for line in row_lines(row, indent, width, words, example_lines))
    return lines or folded([Span(tr("The term alone"), "quiet")], width, margin)


def field_rows(pending: PendingRecord, key_of: KeyOf, record: Entry | None = None) -> list[FieldRow]:
    """A row for each field that has a value, or had one until it was dropped."""
    record, rows = record or pending.record, []
    for field in CARD_FIELDS:
        if has_field(record, field):
            value = field_value(record, field) + (_other_readings(pending, key_of) if field == "reading" else [])
        elif earlier := pending.before_dropping(field):
            struck = "".join(span.text for span in field_value(earlier, field, sources=False))
            value = [Span(tr("(dropped) "), "warning"), Span(struck, "dropped")]
        else:
            continue
        # Without parts there is no structure, only a gloss such as "short for …".
        is_gloss = field == STRUCTURE and not (pending.before_dropping(field) or record).tree
        label = say(msg_in("field", "Gloss") if is_gloss else field_label(field))
        rows.append(FieldRow(field, label, key_of(f"review.drop_{field}"), value, f"drop('{field}')"))
    return rows


def field_value(record: Entry, field: str, *, sources: bool = True) -> Line:
    """The values of a field, each with where it came from unless that is the term itself."""
    if field == STRUCTURE:
        paraphrase = record.definition if record.definition_from == "structure" else None
        parts = [bracketed(record.tree) if record.tree else None, paraphrase]
        return [Span("  ".join(filter(None, parts)) or record.relation or "", "quiet")]
    line: Line = []
    for value in values_of(record, field):
        line += [Span("、")] * bool(line) + _value(record, field, value)
        if sources and (source := _source(record, field, value)):
            line.append(Span(f" [{source}]", "quiet"))
    return line


def label_width(labels: Iterable[str]) -> int:
    """Of the column of keys and labels."""
    return max(map(cell_len, labels), default=0) + 4


def row_lines(row: FieldRow, indent: int, width: int, words: Sequence[str], example_lines: int) -> list[Line]:
    """Only an example is ever shortened. A click on the key or the label drops the field."""
    lead = padded([Span(f"{row.key:1} ", "key"), Span(f"{row.label} ", "quiet")], indent)
    lead = restyled(lead, action=row.action)
    if row.field != "example" or row.value[0].role:
        return folded(row.value, width, lead)
    quoted, *source = row.value
    return excerpt(quoted.text, words, width, example_lines, lead, tail=source)


def offer_lines(pending: PendingRecord, key_of: KeyOf, width: int, with_reasons: bool) -> list[Line]:
    """Each offer with its reason or, without, as many on a line as fit."""
    items: list[Line] = []
    lines: list[Line] = []
    indent = label_width(say(field_label(offer.field)) for offer in pending.offers) if with_reasons else 0
    for at, offer in enumerate(pending.offers):
        key, is_taken = key_of(f"review.offer_{at + 1}"), pending.has_taken(offer)
        lead = padded([Span(f"{key} ", "key"), Span(f"{say(field_label(offer.field))} ", "quiet")], indent)
        value = say(class_label(offer.value)) if offer.field == "word_class" else offer.value
        words = [*[Span("✓ ", "good")] * is_taken, Span(value, "good" * is_taken), _doubt(offer, with_reasons)]
        block = [restyled(line, action=f"offer({at})") for line in folded(words, width, lead)]
        if len(block) == 1 and not with_reasons:
            items += block
        else:
            lines, items = [*lines, *flowed(items, width), *block], []
    return lines + flowed(items, width)


def differences(record: Entry, shown: Entry) -> list[Line]:
    """What one record holds that the one on the card does not, and what it lacks."""
    if record.status == "rejected":
        return []
    items = [[Span(tr("under {term}", term=record.term), "warning")]] * (record.term != shown.term)
    for field in CARD_FIELDS:
        if field not in ("example", STRUCTURE) and texts_of(record, field) != texts_of(shown, field):
            value = field_value(record, field, sources=False) or [Span(tr("none"), "quiet")]
            items.append([Span(f"{say(field_label(field))} ", "quiet"), *value])
    return items


def _value(record: Entry, field: str, value: FieldValue) -> Line:
    if isinstance(value, HeadingLink):
        return [Span(value.label or value.id), Span(f" ({say(LINK_RELATIONS[value.relation])})", "quiet")]
    if isinstance(value, Citation) or field == "definition":
        return [Span(text_of(value))]
    if field == "reading":
        return [Span(text_of(value)), *[Span(say(UNCERTAIN), "warning")] * (not record.reading_certain)]
    line = [Span(shown_value(record, field, value, language()))]
    if field == "word_class" and record.category and (finer := say(category_label(record.category))) != line[0].text:
        line.append(Span(f" › {finer}", "quiet"))
    return line


def _source(record: Entry, field: str, value: FieldValue) -> str:
    mark = provenance_of(record, field, value)
    source = record.definition_from if field == "definition" else mark and mark.source
    citation = record.definition_source if field == "definition" else value
    if source != "model" and isinstance(citation, Citation) and (citation.doc or citation.source):
        return _place(citation)
    # Reading, class and spellings nearly always have the same source, so it would only be noise there.
    is_plain = field in ("reading", "word_class", "spellings") and source in ("text", "background")
    return "" if not source or source == "structure" or is_plain else say(SOURCES[source])


def _place(citation: Citation) -> str:
    return citation.doc.replace("\\", "/").rpartition("/")[2] or citation.doc or citation.source


def _other_readings(pending: PendingRecord, key_of: KeyOf) -> Line:
    parts = pending.question.explanation.reading_parts
    doubtful = [part.text for part in parts if part.alternatives]
    if len(pending.readings) < 2 or not (key := key_of("review.next_reading")):
        return []
    hint = tr("{parts}: other readings", parts="・".join(doubtful))
    return restyled([Span(f"  {key} ", "key"), Span(hint, "quiet")], action="reading(1)")


def _doubt(offer: Offer, with_reason: bool) -> Span:
    if offer.source == "model":
        return Span(f" [{say(SOURCES['model'])}]", "warning")
    score = f" {percent(offer.score).strip()}" if offer.score else ""
    reason = f" {say(offer.reason)}" if offer.reason else f" [{say(SOURCES[offer.source])}]"
    return Span(score + reason * with_reason, "quiet")
