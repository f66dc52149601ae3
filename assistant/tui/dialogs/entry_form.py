"""Editing the fields of an entry."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeAlias

from assistant.locale.message import msg
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, SINGLE_VALUED, FieldValue, several, values_of
from assistant.model.records.labels import FIELDS
from assistant.model.records.typed import as_typed, typed_value
from assistant.tui.dialogs.fields import FormField, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.language import say, tr
from assistant.tui.spans import harmless
from assistant.workspace.services import Services

_MAIN = ("reading", "word_class", "broader", "definition", "synonyms", "spellings")
_OF_AN_ENTRY = ("term", *_MAIN, "related", "scope_note")
_FURTHER = ("abbreviations", "english", "one_way", "narrower", "notations", "links", "example")
_COMPLETED = ("synonyms", "one_way", *RELATIONS)
_SEPARATOR = "、"
_PLACEHOLDERS = {
    "reading": msg("in kana, with spaces between words"),
    "definition": msg("in your own words"),
    "scope_note": msg("when to use the term, and when not"),
    "one_way": msg("words that find the term, but are not found by it"),
    "notations": msg("NDC, such as 014.7"),
    "links": msg("URI of an outside heading"),
    "example": msg("a sentence that uses it"),
}

Save: TypeAlias = Callable[[dict[str, Any]], object]


def word_suggestions(services: Services, term: str, typed: str) -> list[Suggestion]:
    """Words that begin with what is typed. Before anything is, those that the dictionaries relate to the term."""
    return [Suggestion(c.word, c.word, say(c.source)) for c in services.records.complete(typed, near=term)]


def last_word_suggestions(services: Services, term: str, typed: str) -> list[Suggestion]:
    """The same for the last word of a list."""
    earlier, separator, last = typed.rpartition(_SEPARATOR)
    return [found._replace(value=earlier + separator + found.value) for found in word_suggestions(services, term, last)]


def entry_form(services: Services, title: str, entry: Entry, save: Save, *, with_term: bool = False) -> Form:
    """`save` gets only the fields that the person changed, as `fields.edited` takes them.

    An uncertain reading is always among them, because saving it vouches for it.
    """
    return _form(services, title, entry, save, _OF_AN_ENTRY if with_term else _MAIN)


def further_form(services: Services, title: str, entry: Entry, save: Save) -> Form:
    """The same for the fields that do not fit beside those on a small terminal."""
    return _form(services, title, entry, save, _FURTHER)


def _form(services: Services, title: str, entry: Entry, save: Save, names: Sequence[str]) -> Form:
    fields = [_field(services, entry, name) for name in names]

    def submit(values: dict[str, str]) -> None:
        changed = {f.name: values[f.name] for f in fields if values[f.name] != harmless(f.value).strip()}
        if not entry.reading_certain and "reading" in values:
            changed["reading"] = values["reading"]
        changes = {name: _parsed(entry, name, text) for name, text in changed.items()}
        save(changes | ({"definition_from": "user", "definition_source": None} if "definition" in changes else {}))

    return Form(title, fields, submit)


def _field(services: Services, entry: Entry, name: str) -> FormField:
    if name == "term":
        return FormField(name, tr("Term"), entry.term)
    is_list = name not in SINGLE_VALUED
    near = entry.term if name == "synonyms" else ""
    return FormField(
        name,
        say(FIELDS[name]),
        _SEPARATOR.join(typed for typed in _typed_values(entry, name) if not is_list or typed != entry.term),
        say(_PLACEHOLDERS[name]) if name in _PLACEHOLDERS else tr("separate several with 、"),
        partial(last_word_suggestions, services, near) if name in _COMPLETED else None,
        _classes(services) if name == "word_class" else (),
    )


def _typed_values(entry: Entry, name: str) -> dict[str, FieldValue]:
    return {as_typed(value): value for value in values_of(entry, name)}


def _parsed(entry: Entry, name: str, text: str) -> Any:
    """A value that is still there keeps what cannot be typed, such as a heading's label."""
    if name in ("term", "broader", *SINGLE_VALUED):
        return text
    old = _typed_values(entry, name)
    return tuple(old.get(typed) or typed_value(name, typed) for typed in several(text, old))


def _classes(services: Services) -> list[Suggestion]:
    def examples(name: str) -> str:
        return tr(", ").join(map(say, services.records.class_examples(name)))

    classes = (Suggestion(name, say(label), examples(name)) for name, label in CLASSES.items())
    return [Suggestion("", tr("(none)")), *classes]
