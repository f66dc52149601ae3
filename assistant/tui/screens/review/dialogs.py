"""The dialogs of the review screen."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain

from assistant.locale.message import msg, msg_count
from assistant.model.document import Sentence
from assistant.model.errors import MichigoError
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.tui.dialogs.entry_form import word_suggestions
from assistant.tui.dialogs.fields import FormField, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.dialogs.question import DialogOption, QuestionDialog
from assistant.tui.excerpts import excerpt
from assistant.tui.language import say, tr
from assistant.tui.spans import Line, Span, flowed
from assistant.workspace.services import Services


def reject_dialog(terms: Sequence[Term], reject: Callable[[], object]) -> QuestionDialog:
    number = say(msg_count("{count:,} term", "{count:,} terms", len(terms)))
    return QuestionDialog(
        tr("Reject {number}?", number=number),
        lambda width: flowed(([Span(term.term, "term")] for term in terms), width),
        DialogOption("enter y", msg("Reject"), reject),
    )


def synonym_form(
    services: Services,
    term: Term,
    sentences: Sequence[Sentence],
    waiting_like: Callable[[str], list[str]],
    link: Callable[[str], object],
) -> Form:
    def complete(typed: str) -> list[Suggestion]:
        waiting = (Suggestion(name, name, tr("waiting in the queue")) for name in waiting_like(typed) if typed)
        words = word_suggestions(services, term.term, typed)
        unique = {each.value: each for each in (*words[:1], *waiting, *words) if each.value != term.term}
        return list(unique.values())

    def submit(values: dict[str, str]) -> None:
        if fold(values["synonym"]) in ("", fold(term.term)):
            raise MichigoError(msg("type another word, or choose one with ↓"))
        link(values["synonym"])

    field = FormField(
        "synonym",
        tr("Same as"),
        placeholder=tr("the beginning of a word or of its reading"),
        complete=complete,
    )
    title = tr("What means the same as {term}?", term=term.term)
    return Form(title, [field], submit, intro=partial(_context, term, sentences), verb=msg("Link"))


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

    return Form(
        tr("Where does the term begin and end?"),
        [FormField("term", tr("Term"), term.term, complete=suggest)],
        lambda values: fix(values["term"]),
        intro=partial(_context, term, sentences),
        verb=msg("Ask about this instead"),
    )


def _context(term: Term, sentences: Sequence[Sentence], width: int) -> list[Line]:
    words = (term.term, *term.spellings)
    return [*chain(*(excerpt(each.text, words, width, 1, [Span("• ", "bar")]) for each in sentences[:3]))]
