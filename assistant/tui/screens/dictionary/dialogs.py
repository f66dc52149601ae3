"""The questions that moving, merging and splitting ask."""

from collections.abc import Callable, Sequence
from functools import partial

from assistant.locale.message import Message, msg_in
from assistant.model.records.entry import Entry
from assistant.model.records.labels import FIELDS, PREFERRED_FORM, headword
from assistant.tui.dialogs.entry_form import last_word_suggestions, word_suggestions
from assistant.tui.dialogs.fields import FormField, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.language import say, tr
from assistant.tui.spans import Span, folded
from assistant.tui.widgets.panel import Draw
from assistant.workspace.services import Services

_MERGE = msg_in("verb", "Merge")


def move_form(services: Services, what: str, broader: Sequence[str], move: Callable[[str], object]) -> Form:
    """Asks for the terms that take the place of these broader terms."""
    field = FormField(
        "under", say(FIELDS["broader"]), "", tr("empty: to the top"), partial(last_word_suggestions, services, "")
    )
    now = tr("Now under {terms}. ", terms="、".join(broader)) if broader else ""
    intro = _note(now + tr("Narrower terms move along."))
    return Form(
        tr("Move {what}", what=what),
        [field],
        lambda values: move(values["under"]),
        intro=intro,
        verb=msg_in("verb", "Move"),
    )


def merge_into_form(services: Services, entry: Entry, merge: Callable[[str], object]) -> Form:
    """Asks for the term that the entry becomes a synonym of."""
    field = FormField("into", say(PREFERRED_FORM), complete=partial(word_suggestions, services, entry.term))
    intro = _note(
        tr("{term} becomes a synonym of the term that you name, which takes over its relations.", term=entry.term)
    )
    return Form(
        tr("Merge {what}", what=headword(entry)),
        [field],
        lambda values: merge(values["into"]),
        intro=intro,
        verb=_MERGE,
    )


def merge_marked_form(what: str, entries: Sequence[Entry], merge: Callable[[int], object]) -> Form:
    """Asks which of the entries keeps its term."""
    choices = [(headword(entry), entry.stated_definition or "") for entry in entries]
    intro = tr("The others become its synonyms, and it takes over their relations.")
    return choice_form(tr("Merge {what}", what=what), intro, PREFERRED_FORM, choices, merge, _MERGE)


def choice_form(
    title: str,
    intro: str,
    label: Message,
    choices: Sequence[tuple[str, str]],
    take: Callable[[int], object],
    verb: Message,
) -> Form:
    """Asks for one of several texts, each with a note, and hands on its place."""
    field = FormField(
        "choice", say(label), "0", choices=[Suggestion(str(at), *choice) for at, choice in enumerate(choices)]
    )
    return Form(title, [field], lambda values: take(int(values["choice"])), intro=_note(intro), verb=verb)


def _note(text: str) -> Draw:
    return partial(folded, [Span(text, "quiet")])
