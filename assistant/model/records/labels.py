"""Names for people of an entry's states and fields, and of logged actions."""

from datetime import datetime
from typing import get_args

from assistant.locale.message import Language, Message, listed, msg, msg_in, verbatim
from assistant.model.records.classes import class_label
from assistant.model.records.entry import Entry
from assistant.model.records.fields import VALUE_FIELDS, FieldValue, text_of, values_of
from assistant.model.records.rules import disagreements
from assistant.model.records.values import Citation, HeadingLink, Notation, Translation
from assistant.model.tree import bracketed

STATES = {
    "provisional": msg("provisional"),
    "regular": msg("regular"),
    "rejected": msg("rejected"),
    "inferred": msg("inferred"),
    "conflict": msg("conflict"),
}
UNCERTAIN = msg(" (uncertain)")
"""Follows a reading that is a guess."""
PREFERRED_FORM = msg_in("field", "Preferred form")
IDENTIFIER = msg_in("field", "ID")
FIELDS = {
    "status": msg("Status"),
    "reading": msg_in("labels", "Reading"),
    "spellings": msg("Spellings"),
    "synonyms": msg("Synonyms"),
    "abbreviations": msg_in("field", "Abbreviations"),
    "english": msg_in("field", "English"),
    "one_way": msg_in("field", "One-way"),
    "translations": msg_in("field", "Translations"),
    "word_class": msg("Class"),
    "broader": msg("Broader term"),
    "narrower": msg_in("field", "Narrower"),
    "related": msg_in("field", "Related"),
    "definition": msg("Definition"),
    "scope_note": msg_in("field", "Scope note"),
    "example": msg_in("field", "Example"),
    "notations": msg_in("field", "Class number"),
    "links": msg_in("field", "Links"),
    "tree": msg("Structure"),
}
SOURCES = {
    "text": msg_in("source", "your text"),
    "reference": msg_in("source", "reference"),
    "background": msg_in("source", "shipped data"),
    "model": msg_in("source", "language model"),
    "user": msg_in("source", "typed"),
    "structure": msg_in("source", "its parts"),
    "import": msg_in("source", "imported"),
}
LINK_RELATIONS = {
    "same": msg_in("link", "same"),
    "close": msg_in("link", "close"),
    "broader": msg_in("link", "broader"),
    "narrower": msg_in("link", "narrower"),
    "related": msg_in("link", "related"),
}
_ACTIONS = {
    "accept": msg_in("action", "accept"),
    "add": msg_in("action", "add"),
    "attach": msg_in("action", "attach"),
    "committee": msg_in("action", "committee"),
    "confirm": msg_in("action", "confirm"),
    "correct": msg_in("action", "correct"),
    "define": msg_in("action", "define"),
    "delete": msg_in("action", "delete"),
    "demote": msg_in("action", "demote"),
    "dismiss": msg_in("action", "dismiss"),
    "edit": msg_in("action", "edit"),
    "fix bounds": msg_in("action", "fix bounds"),
    "import": msg_in("action", "import"),
    "infer": msg_in("action", "infer"),
    "merge": msg_in("action", "merge"),
    "move": msg_in("action", "move"),
    "prefer": msg_in("action", "prefer"),
    "promote": msg_in("action", "promote"),
    "propose": msg_in("action", "propose"),
    "reject": msg_in("action", "reject"),
    "replay": msg_in("action", "replay"),
    "resolve": msg_in("action", "resolve"),
    "segment": msg_in("action", "segment"),
    "skip": msg_in("action", "skip"),
    "split": msg_in("action", "split"),
    "undo": msg_in("action", "undo"),
}


def state_label(entry: Entry) -> Message:
    """The one word that says most about an entry's state."""
    return STATES["conflict"] if entry.rival else status_label(entry)


def status_label(entry: Entry) -> Message:
    """The status, or that nobody has looked at the entry yet."""
    return STATES["inferred" if entry.status == "provisional" and entry.origin == "inferred" else entry.status]


def action_label(action: str) -> Message:
    return _ACTIONS.get(action) or verbatim(action)


def headword(entry: Entry) -> str:
    return entry.headword


def shown_value(entry: Entry, field: str, value: FieldValue, language: Language) -> str:
    """One value of one of `VALUE_FIELDS`, with its source, scheme or reading."""
    match value:
        case Citation():
            return value.text + _cited(value)
        case Notation(code, scheme):
            return f"{scheme} {code}".strip()
        case HeadingLink(id_, relation, label):
            return f"{label} <{id_}> ({LINK_RELATIONS[relation].in_language(language)})".strip()
        case Translation(text, tongue):
            return f"{text} ({tongue})"
    return _shown_word(entry, field, text_of(value), language)


def shown_fields(entry: Entry, language: Language) -> dict[str, str]:
    """The text of each of `FIELDS`, empty where the entry has none."""
    shown = {"status": status_label(entry).in_language(language)}
    for field in VALUE_FIELDS:
        shown[field] = "、".join(shown_value(entry, field, value, language) for value in values_of(entry, field))
    return shown | {"tree": bracketed(entry.tree) if entry.tree else ""}


def _shown_word(entry: Entry, field: str, text: str, language: Language) -> str:
    if field == "reading":
        return text if entry.reading_certain else text + UNCERTAIN.in_language(language)
    if field == "word_class":
        return class_label(text).in_language(language)
    if field == "definition":
        return text + _cited(entry.definition_source) if entry.definition_source else text
    reading = dict(entry.label_readings).get(text)
    return f"{text}（{reading}）" if reading else text


def _cited(citation: Citation) -> str:
    where = " ".join(filter(None, (citation.source, citation.doc)))
    return f" [{where}]" if where else ""


def describe_change(before: Entry | None, after: Entry | None, language: Language) -> str:
    """For example "Reading: ア → イ". Empty when an entry came or went as a whole."""
    if before is None or after is None:
        return ""
    if after.rival and after.rival != before.rival:
        return f"{STATES['conflict'].in_language(language)}: {describe_rival(after, language)}"
    old, new = ({"term": entry.term} | shown_fields(entry, language) for entry in (before, after))
    changed = ((name, label) for name, label in ({"term": PREFERRED_FORM} | FIELDS).items() if old[name] != new[name])
    return "; ".join(
        f"{label.in_language(language)}: {old[name] or '-'} → {new[name] or '-'}" for name, label in changed
    )


def describe_provenance(entry: Entry, language: Language) -> list[tuple[str, str]]:
    """Each source and approver, with the names of the fields that have values from there."""
    groups: dict[tuple[str, str], dict[str, None]] = {}
    for mark in entry.provenance:
        if mark.field in FIELDS:
            groups.setdefault((mark.source, mark.who), {})[mark.field] = None
    return [
        (_approval(source, who).in_language(language), listed(FIELDS[name] for name in names).in_language(language))
        for (source, who), names in groups.items()
    ]


def _approval(source: str, who: str) -> Message:
    label = SOURCES.get(source, source)
    return (
        msg("{source}, approved by {who}", source=label, who=who)
        if who
        else msg("{source}, not approved", source=label)
    )


def describe_rival(entry: Entry, language: Language) -> str:
    """Where the contradicting answer differs, for example "Reading: ア / イ"."""
    ours, theirs = shown_fields(entry, language), shown_fields(entry.rival or entry, language)
    differing = (name for name in disagreements(entry, entry.rival or entry) if name in FIELDS)
    return "; ".join(f"{FIELDS[name].in_language(language)}: {ours[name]} / {theirs[name]}" for name in differing)


def disagreement(entry: Entry) -> Message:
    """`describe_rival` in both languages."""
    return Message(*(describe_rival(entry, language) for language in get_args(Language)))


def local_time(at: str) -> str:
    return datetime.fromisoformat(at).astimezone().strftime("%Y-%m-%d %H:%M")
