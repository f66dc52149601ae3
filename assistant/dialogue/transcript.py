"""A reply in paragraphs, which the command line and the application each draw in their own way."""

from collections.abc import Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from assistant.dialogue.reply import Query, Reply
from assistant.dialogue.terms.answer import FACT_LABELS, TermAnswer, comparison
from assistant.locale.message import Language, msg
from assistant.locale.numbers import percent
from assistant.model.records.entry import Entry
from assistant.model.records.labels import FIELDS, shown_fields
from assistant.model.search import Hit
from assistant.model.text import file_name_of, fold

Role = Literal["heading", "strong", "quiet", "good", "warning", ""]


class Paragraph(NamedTuple):
    text: str
    role: Role = ""
    lead: str = ""
    """Stands before the text, which is indented by its width."""
    marked: tuple[str, ...] = ()
    """Words to highlight."""
    choice: int = 0
    """The number of the choice that it is, if any."""
    hit: int = 0
    """The rank of the hit that it belongs to, if any."""
    aside: str = ""
    """Follows the text, quietly."""
    is_excerpt: bool = False
    """Whether it may be shortened around its marked words."""


BLANK = Paragraph("")
_HOW_TO_ANSWER = msg("A number stores that record. Or say 「Xと同じ」, 「Yの一種」, 「違う」 or 「わからない」.")
_HOW_TO_TELL = msg("Say 「Xと同じ」 (same as X) or 「Yの一種」 (a kind of Y), or go on with another request.")
_ONLY_NEAR = msg("Near, but without the topic:")
_LINES_BEFORE_A_MATCH = 2


def understanding(reply: Reply, language: Language) -> Iterator[Paragraph]:
    """The notes, and how the request was read."""
    yield from (Paragraph(note.in_language(language), "good") for note in reply.notes)
    if reply.request.groups and not reply.answers:
        yield Paragraph(
            reply.request.restated().in_language(language), "strong", msg("Read as: ").in_language(language)
        )
    yield from (
        Paragraph(assumed.in_language(language), "quiet") for assumed in reply.assumptions() if not reply.answers
    )


def question(query: Query, language: Language) -> Iterator[Paragraph]:
    """Each choice is shown as the record that it would store."""
    yield Paragraph(query.prompt.in_language(language), "warning")
    for number, choice in enumerate(query.choices, 1):
        lead = f" {number} " + ("" if choice.score is None else f"{percent(choice.score)} ")
        yield Paragraph(_record(choice.record, choice.text, language), lead=lead, choice=number)
    if query.kind == "meaning":
        yield Paragraph((_HOW_TO_ANSWER if query.choices else _HOW_TO_TELL).in_language(language), "quiet")


def findings(reply: Reply, language: Language) -> Iterator[Paragraph]:
    """The opened passage; or the answers about terms, and the documents."""
    if reply.opened:
        yield from _passage(*reply.opened, language)
        return
    yield from about_terms(reply, language)
    if reply.request.groups and (reply.results.hits or not reply.answers):
        yield Paragraph(reply.tally().in_language(language), "heading", aside=_range(reply, language))
    yield from _listed(reply, language)


def _listed(reply: Reply, language: Language) -> Iterator[Paragraph]:
    """The documents that only fill the page are set apart."""
    hits = reply.results.hits
    loose = next((at for at in range(len(hits)) if not any(hit.matches for hit in hits[at:])), None)
    for at, hit in enumerate(hits):
        if at == loose and reply.results.complete:
            yield Paragraph(_ONLY_NEAR.in_language(language), "heading")
        yield from _hit(reply.results.first + at, hit, language)


def about_terms(reply: Reply, language: Language) -> Iterator[Paragraph]:
    """Each value with its source, and what is not known."""
    if len(reply.answers) == 2 and (relation := comparison(*reply.answers)):
        yield Paragraph(relation.in_language(language), "strong")
    for answer in reply.answers:
        yield from _answer(answer, language)
        yield BLANK


def _record(record: Entry | None, text: str, language: Language) -> str:
    if record is None or record.status == "rejected":
        return text
    values = shown_fields(record, language) | ({} if record.stated_definition else {"definition": ""})
    fields = [
        f"{FIELDS[name].in_language(language)}: {values[name]}"
        for name in FIELDS
        if values.get(name) and name != "status"
    ]
    return "／".join([record.term, *fields])


def _range(reply: Reply, language: Language) -> str:
    first, total = reply.results.first, reply.results.complete + reply.results.partial
    last = first + len(reply.results.hits) - 1
    if first == 1 and total <= last:
        return ""
    told = msg("{first}–{last}; 「もっと」 for more", first=first, last=last) if last < total else None
    return told.in_language(language) if told else f"{first}–{last}"


def _hit(rank: int, hit: Hit, language: Language) -> Iterator[Paragraph]:
    lead, words = f"{rank:2} ", tuple(hit.found_words)
    indent = " " * len(lead)
    yield Paragraph(hit.title or hit.name, "strong", lead, words, hit=rank, aside=f"[{hit.name}]" if hit.title else "")
    if hit.snippet != hit.title:
        yield Paragraph(hit.snippet, "", indent, words, hit=rank, is_excerpt=True)
    if hit.missing or any(wording.how != "written" for wording in hit.matches):
        yield Paragraph(hit.why().in_language(language), "quiet", indent + "← ", hit=rank)


def _passage(rank: int, hit: Hit, language: Language) -> Iterator[Paragraph]:
    """From shortly before the line that matches best, so that the match is in view."""
    words, where = tuple(hit.found_words), dict.fromkeys((hit.name, file_name_of(hit.source)))
    yield Paragraph(hit.title or hit.name, "heading", f"{rank:2} ", words, aside=f"[{', '.join(where)}]")
    lines = [line for line in hit.passage.splitlines() if line.strip() and line.strip() != hit.title]
    telling = fold(hit.snippet.strip("…"))
    first = max(0, next((at for at, line in enumerate(lines) if telling in fold(line)), 0) - _LINES_BEFORE_A_MATCH)
    if hit.start or first:
        yield Paragraph("…", "quiet", "   ")
    yield from (Paragraph(line, "", "   ", words) for line in lines[first:])
    yield Paragraph(hit.why().in_language(language), "quiet", "   ← ")


def _answer(answer: TermAnswer, language: Language) -> Iterator[Paragraph]:
    yield Paragraph(answer.term, "heading")
    yield from (Paragraph(gap.in_language(language), "warning") for gap in answer.gaps())
    for (field, source), facts in groupby(answer.facts, lambda fact: (fact.field, fact.source().in_language(language))):
        lead, values = f"{FACT_LABELS[field].in_language(language)}: ", [fact.value for fact in facts]
        is_quotation = field in ("definition", "example")
        for text in values if is_quotation else ["、".join(values)]:
            marked = (answer.term,) if field == "example" else ()
            yield Paragraph(text, "", lead, marked, aside=f"[{source}]", is_excerpt=bool(marked))
