"""The dialogs of the review screen."""

from collections.abc import Callable, Sequence
from itertools import chain

from assistant.model.document import Sentence
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Hypothesis
from assistant.model.message import Message
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.review.bounds import other_bounds
from assistant.review.resources import Resources
from assistant.tui.dialogs.entry_form import word_suggestions
from assistant.tui.dialogs.fields import Field, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.dialogs.question import Option, Question
from assistant.tui.excerpts import excerpt
from assistant.tui.language import counted, tr
from assistant.tui.screens.review.meaning import percent, wording
from assistant.tui.spans import Line, Span, flowed, table_row


def accept_dialog(terms: Sequence[Term], firsts: Sequence[Hypothesis], accept: Callable[[], object]) -> Question:
    def draw(width: int) -> list[Line]:
        widths = (width // 3, 4, width - width // 3 - 6)
        rows = (
            ([Span(term.term, "term")], [Span(percent(first.score), "quiet")], wording(first))
            for term, first in zip(terms, firsts, strict=True)
        )
        return [line for row in rows for line in table_row(row, widths)]

    number = counted(len(terms), "term", "terms", "語")
    title = tr(f"Accept the first hypothesis of {number}?", f"{number}の第 1 仮説をまとめて採用しますか？")
    return Question(title, draw, Option("enter y", Message("Accept", "採用"), accept))


def reject_dialog(terms: Sequence[Term], reject: Callable[[], object]) -> Question:
    number = counted(len(terms), "term", "terms", "語")
    return Question(
        tr(f"Reject {number}?", f"{number}をまとめて却下しますか？"),
        lambda width: flowed(([Span(term.term, "term")] for term in terms), width),
        Option("enter y", Message("Reject", "却下"), reject),
    )


def synonym_form(resources: Resources, term: Term, link: Callable[[str], object]) -> Form:
    def submit(values: dict[str, str]) -> None:
        if fold(values["synonym"]) in ("", fold(term.term)):
            raise MichigoError(
                "type another word, or choose one with ↓", "別の語を入力するか、↓ で候補を選んでください"
            )
        link(values["synonym"])

    field = Field(
        "synonym",
        tr("Same as", "同義語"),
        placeholder=tr("the beginning of a word or of its reading", "語か読みの先頭を入力"),
        complete=lambda typed: word_suggestions(resources, term.term, typed),
    )
    title = tr(f"What means the same as {term.term}?", f"「{term.term}」と同じ意味の語は？")
    return Form(title, [field], submit, verb=Message("Link", "登録"))


def bounds_form(term: Term, sentences: Sequence[Sentence], fix: Callable[[str], object]) -> Form:
    def suggest(typed: str) -> list[Suggestion]:
        found = other_bounds(term.term, [sentence.text for sentence in sentences])
        return [
            Suggestion(text, text, counted(count, "sentence", "sentences", "文") if count else "")
            for text, count in found
        ]

    def context(width: int) -> list[Line]:
        words = (term.term, *term.spellings)
        return [*chain(*(excerpt(s.text, words, width, 1, [Span("• ", "bar")]) for s in sentences[:3]))]

    return Form(
        tr("Where does the term begin and end?", "語の範囲を直す"),
        [Field("term", tr("Term", "用語"), term.term, complete=suggest)],
        lambda values: fix(values["term"]),
        intro=context,
        verb=Message("Ask about this instead", "この範囲で確認"),
    )
