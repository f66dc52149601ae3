"""The dialogs of the review screen."""

from collections.abc import Callable, Sequence
from itertools import chain

from assistant.locale.message import msg, msg_count
from assistant.locale.numbers import percent
from assistant.model.document import Sentence
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Hypothesis
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.tui.dialogs.entry_form import word_suggestions
from assistant.tui.dialogs.fields import FormField, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.dialogs.question import DialogOption, QuestionDialog
from assistant.tui.excerpts import excerpt
from assistant.tui.language import say, tr
from assistant.tui.screens.review.meaning import wording
from assistant.tui.spans import Line, Span, flowed, table_row
from assistant.workspace.services import Services


def accept_dialog(terms: Sequence[Term], firsts: Sequence[Hypothesis], accept: Callable[[], object]) -> QuestionDialog:
    def draw(width: int) -> list[Line]:
        widths = (width // 3, 4, width - width // 3 - 6)
        rows = (
            ([Span(term.term, "term")], [Span(percent(first.score), "quiet")], wording(first))
            for term, first in zip(terms, firsts, strict=True)
        )
        return [line for row in rows for line in table_row(row, widths)]

    number = say(msg_count("{count:,} term", "{count:,} terms", len(terms)))
    title = tr("Accept the first hypothesis of {number}?", number=number)
    return QuestionDialog(title, draw, DialogOption("enter y", msg("Accept"), accept))


def reject_dialog(terms: Sequence[Term], reject: Callable[[], object]) -> QuestionDialog:
    number = say(msg_count("{count:,} term", "{count:,} terms", len(terms)))
    return QuestionDialog(
        tr("Reject {number}?", number=number),
        lambda width: flowed(([Span(term.term, "term")] for term in terms), width),
        DialogOption("enter y", msg("Reject"), reject),
    )


def synonym_form(services: Services, term: Term, link: Callable[[str], object]) -> Form:
    def submit(values: dict[str, str]) -> None:
        if fold(values["synonym"]) in ("", fold(term.term)):
            raise MichigoError(msg("type another word, or choose one with ↓"))
        link(values["synonym"])

    field = FormField(
        "synonym",
        tr("Same as"),
        placeholder=tr("the beginning of a word or of its reading"),
        complete=lambda typed: word_suggestions(services, term.term, typed),
    )
    title = tr("What means the same as {term}?", term=term.term)
    return Form(title, [field], submit, verb=msg("Link"))


def bounds_form(
    term: Term,
    sentences: Sequence[Sentence],
    other_bounds: Callable[[], list[tuple[str, int]]],
    fix: Callable[[str], object],
) -> Form:
    def suggest(typed: str) -> list[Suggestion]:
        return [
            Suggestion(text, text, say(msg_count("{count:,} sentence", "{count:,} sentences", count)) if count else "")
            for text, count in other_bounds()
        ]

    def context(width: int) -> list[Line]:
        words = (term.term, *term.spellings)
        return [*chain(*(excerpt(s.text, words, width, 1, [Span("• ", "bar")]) for s in sentences[:3]))]

    return Form(
        tr("Where does the term begin and end?"),
        [FormField("term", tr("Term"), term.term, complete=suggest)],
        lambda values: fix(values["term"]),
        intro=context,
        verb=msg("Ask about this instead"),
    )
