"""A reply in paragraphs, which the command line and the application each draw in their own way."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import Literal, NamedTuple

from assistant.dialogue.reply import RELATED, DefinitionReply, Query, Reply
from assistant.locale.message import Language, msg
from assistant.locale.numbers import percent
from assistant.model.records.labels import FIELDS, UNCERTAIN, shown_fields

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


BLANK = Paragraph("")
_HOW_TO_ANSWER = msg(
    "Give a number, or 「Xと同じ」 (same as X), 「Yの一種」 (a kind of Y), 「違う」 (none of these), 「わからない」 (skip)."
)


def understanding(reply: Reply, language: Language) -> Iterator[Paragraph]:
    yield from (Paragraph(note.in_language(language), "good") for note in reply.notes)
    label = msg("Read as: ").in_language(language)
    yield Paragraph(reply.request.restated().in_language(language), "strong", label)
    yield from (Paragraph(assumed.in_language(language), "quiet") for assumed in reply.assumptions())


def question(query: Query, language: Language) -> Iterator[Paragraph]:
    yield Paragraph(query.prompt.in_language(language), "warning")
    for number, choice in enumerate(query.choices, 1):
        score = "" if choice.score is None else f"{percent(choice.score)} "
        yield Paragraph(choice.text, lead=f" {number} {score}", choice=number)
    if query.kind == "meaning":
        yield Paragraph(_HOW_TO_ANSWER.in_language(language), "quiet")


def findings(reply: Reply, language: Language) -> Iterator[Paragraph]:
    """The definition if one was asked for, and the documents."""
    if reply.definition:
        yield from _definition(reply.definition, language, with_hypotheses=not reply.question)
        yield BLANK
    yield Paragraph(reply.tally().in_language(language), "heading")
    for rank, hit in enumerate(reply.results.hits, 1):
        name = PurePath(hit.doc).name if hit.source.endswith(hit.doc) else hit.doc
        lead, words = f"{rank:2} ", tuple(hit.found_words)
        yield Paragraph(f"{hit.title}  [{name}]" if hit.title else name, "strong", lead, words)
        if hit.snippet != hit.title:
            yield Paragraph(hit.snippet, "", " " * len(lead), words)
        yield Paragraph(hit.why().in_language(language), "quiet", " " * len(lead) + "← ")


def _definition(definition: DefinitionReply, language: Language, with_hypotheses: bool) -> Iterator[Paragraph]:
    doubt = "" if definition.reading_certain else UNCERTAIN.in_language(language)
    yield Paragraph(definition.term + (f"  {definition.reading}{doubt}" if definition.reading else ""), "heading")
    for entry in definition.entries:
        values = shown_fields(entry, language)
        for name in ("definition", "word_class", "spellings", "status"):
            if values[name]:
                yield Paragraph(values[name], lead=f"{FIELDS[name].in_language(language)}: ")
    for hypothesis in definition.hypotheses if with_hypotheses else ():
        yield Paragraph(hypothesis.paraphrase, lead=f"{percent(hypothesis.score)} ")
    for kind, terms in definition.related:
        if terms:
            yield Paragraph("、".join(terms), lead=f"{RELATED[kind].in_language(language)}: ")
    label = msg("Example: ").in_language(language)
    yield from (Paragraph(sentence.text, "", label, (definition.term,)) for sentence in definition.examples)
