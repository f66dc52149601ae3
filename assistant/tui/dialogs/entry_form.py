"""Editing the fields of an entry."""

from collections.abc import Callable
from functools import partial
from typing import Any

from assistant.locale.message import msg
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry
from assistant.model.records.labels import FIELDS
from assistant.tui.dialogs.fields import FormField, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.language import say, tr
from assistant.tui.spans import harmless
from assistant.workspace.services import Services

_LISTS = ("synonyms", "spellings")
_SEPARATOR = "、"


def word_suggestions(services: Services, term: str, typed: str) -> list[Suggestion]:
    """Words that begin with what is typed. Before anything is, those that the dictionaries relate to the term."""
    return [Suggestion(c.word, c.word, say(c.source)) for c in services.records.complete(typed, near=term)]


def entry_form(
    services: Services, title: str, entry: Entry, save: Callable[[dict[str, Any]], object], *, with_term: bool = False
) -> Form:
    """`save` gets only the fields that the person changed, by their names in `Entry`.

    An uncertain reading is always among them, because saving it vouches for it.
    """

    def complete_last(typed: str) -> list[Suggestion]:
        earlier, separator, last = typed.rpartition(_SEPARATOR)
        found = word_suggestions(services, entry.term, last)
        return [suggestion._replace(value=earlier + separator + suggestion.value) for suggestion in found]

    def field(name: str, **details: Any) -> FormField:
        value = getattr(entry, name)
        text = _SEPARATOR.join(word for word in value if word != entry.term) if name in _LISTS else value or ""
        return FormField(name, say(FIELDS.get(name) or msg("Term")), text, **details)

    several = tr("separate several with 、")
    fields = [
        *([field("term")] if with_term else []),
        field("reading", placeholder=tr("in kana")),
        field("word_class", choices=_classes(services)),
        field("broader", complete=partial(word_suggestions, services, "")),
        field("definition", placeholder=tr("in your own words")),
        field("synonyms", placeholder=several, complete=complete_last),
        field("spellings", placeholder=several),
    ]

    def submit(values: dict[str, str]) -> None:
        changed = {f.name: values[f.name] for f in fields if values[f.name] != harmless(f.value).strip()}
        if not entry.reading_certain:
            changed["reading"] = values["reading"]
        save({name: tuple(text.split(_SEPARATOR)) if name in _LISTS else text for name, text in changed.items()})

    return Form(title, fields, submit)


def _classes(services: Services) -> list[Suggestion]:
    def examples(name: str) -> str:
        return tr(", ").join(map(say, services.records.class_examples(name)))

    classes = (Suggestion(name, say(label), examples(name)) for name, label in CLASSES.items())
    return [Suggestion("", tr("(none)")), *classes]
