"""Names for people of an entry's states and fields, and of logged actions."""

from datetime import datetime
from typing import get_args

from assistant.locale.message import Language, Message, msg, msg_in, verbatim
from assistant.model.records.classes import class_label
from assistant.model.records.entry import Entry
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
FIELDS = {
    "status": msg("Status"),
    "reading": msg_in("labels", "Reading"),
    "spellings": msg("Spellings"),
    "word_class": msg("Class"),
    "broader": msg("Broader term"),
    "synonyms": msg("Synonyms"),
    "definition": msg("Definition"),
    "tree": msg("Structure"),
}
_ACTIONS = {
    "accept": msg_in("action", "accept"),
    "add": msg_in("action", "add"),
    "attach": msg_in("action", "attach"),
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
    "promote": msg_in("action", "promote"),
    "reject": msg_in("action", "reject"),
    "replay": msg_in("action", "replay"),
    "resolve": msg_in("action", "resolve"),
    "segment": msg_in("action", "segment"),
    "skip": msg_in("action", "skip"),
    "undo": msg_in("action", "undo"),
}


def state_label(entry: Entry) -> Message:
    """The one word that says most about an entry's state."""
    if entry.rival:
        return STATES["conflict"]
    return STATES["inferred" if entry.status == "provisional" and entry.origin == "inferred" else entry.status]


def action_label(action: str) -> Message:
    return _ACTIONS.get(action) or verbatim(action)


def headword(entry: Entry) -> str:
    return entry.term if entry.sense == 1 else f"{entry.term} ({entry.sense})"


def shown_fields(entry: Entry, language: Language) -> dict[str, str]:
    """The text of each of `FIELDS`, empty where the entry has none."""
    doubt = "" if entry.reading_certain else UNCERTAIN.in_language(language)
    inferred = entry.status == "provisional" and entry.origin == "inferred"
    return {
        "status": STATES["inferred" if inferred else entry.status].in_language(language),
        "reading": entry.reading + doubt if entry.reading else "",
        "spellings": "、".join(entry.spellings),
        "word_class": class_label(entry.word_class).in_language(language) if entry.word_class else "",
        "broader": entry.broader or "",
        "synonyms": "、".join(entry.synonyms),
        "definition": entry.definition or "",
        "tree": bracketed(entry.tree) if entry.tree else "",
    }


def describe_change(before: Entry | None, after: Entry | None, language: Language) -> str:
    """For example "Reading: ア → イ". Empty when an entry came or went as a whole."""
    if before is None or after is None:
        return ""
    if after.rival and after.rival != before.rival:
        return f"{STATES['conflict'].in_language(language)}: {describe_rival(after, language)}"
    old, new = shown_fields(before, language), shown_fields(after, language)
    changed = (name for name in FIELDS if old[name] != new[name])
    return "; ".join(
        f"{FIELDS[name].in_language(language)}: {old[name] or '-'} → {new[name] or '-'}" for name in changed
    )


def describe_rival(entry: Entry, language: Language) -> str:
    """Where the contradicting answer differs, for example "Reading: ア / イ"."""
    ours, theirs = shown_fields(entry, language), shown_fields(entry.rival or entry, language)
    rejects = "rejected" in (entry.status, entry.rival and entry.rival.status)
    names = ["status"] if rejects else [name for name in FIELDS if name not in ("status", "spellings", "synonyms")]
    differing = (name for name in names if ours[name] and theirs[name] and ours[name] != theirs[name])
    return "; ".join(f"{FIELDS[name].in_language(language)}: {ours[name]} / {theirs[name]}" for name in differing)


def disagreement(entry: Entry) -> Message:
    """`describe_rival` in both languages."""
    return Message(*(describe_rival(entry, language) for language in get_args(Language)))


def local_time(at: str) -> str:
    return datetime.fromisoformat(at).astimezone().strftime("%Y-%m-%d %H:%M")
