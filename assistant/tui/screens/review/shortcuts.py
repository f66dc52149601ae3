"""The keys of the review screen, and its help."""

from assistant.locale.message import Message, msg, msg_in
from assistant.model.records.labels import FIELDS
from assistant.tui.keys import Shortcut
from assistant.tui.screens.top import UNDO
from assistant.tui.widgets.rows import MARKING, MOVING

ABOUT = msg(
    "No dictionary knows these terms. The card shows the record that Enter stores, and nothing else is stored. Drop what is wrong, take the offers that are right, and accept. The entry is provisional, and at once guides the proposals for like terms."
)

FIELD_KEYS = {
    "reading": "R",
    "word_class": "C",
    "broader": "B",
    "definition": "D",
    "synonyms": "S",
    "abbreviations": "A",
    "english": "E",
    "spellings": "O",
    "related": "L",
    "notations": "K",
    "links": "H",
    "scope_note": "N",
    "example": "Q",
    "tree": "G",
}
_OFFER_KEYS = "TUVWXYZ"


def _added(name: str, keys: str, action: str, help: Message | None = None, hint: Message | None = None) -> Shortcut:
    return Shortcut(f"review.{name}", keys, action, help, hint, gives_way=True)


REJECT = Shortcut("review.reject", "x n", "reject", msg("Reject: not a term, never ask again"), msg("Reject"))
NEXT_READING = _added("next_reading", "p", "reading(1)", msg("Another reading of a doubtful part"))
DROPPING = tuple(
    _added(f"drop_{field}", key, f"drop('{field}')", msg("Drop or restore: {field}", field=FIELDS[field]))
    for field, key in FIELD_KEYS.items()
)
_ANSWERING = (
    Shortcut(
        "review.accept", "enter y", "accept", msg("Store the record on the card, or the marked terms"), msg("Accept")
    ),
    _added("term_only", "0", "term_only", msg("Store just the term and its reading"), msg("Term only")),
    Shortcut("review.pick_1", "1", "pick(0)", msg("Accept the hypothesis of that number"), shown_as="1-9"),
    *(Shortcut(f"review.pick_{n}", str(n), f"pick({n - 1})") for n in range(2, 10)),
    _added("family", "g", "family", msg("Answer the term together with its relatives")),
    Shortcut("review.skip", "s", "skip", msg_in("review", "Skip: ask again after the others"), msg("Skip")),
    REJECT,
    Shortcut("review.bounds", "b", "bounds", msg("Fix where the term begins and ends"), msg("Bounds")),
    Shortcut("review.edit", "e", "edit", msg("Type any field, on the card"), msg("Edit")),
    Shortcut("review.synonym", "l", "synonym", msg("Link to a synonym, making one concept of the two"), msg("Synonym")),
    UNDO,
)
_CHANGING = (
    Shortcut(
        "review.next_hypothesis", "right tab", "compare(1)", msg("The record of another hypothesis"), shown_as="←→"
    ),
    Shortcut("review.previous_hypothesis", "left shift+tab", "compare(-1)"),
    NEXT_READING,
    _added("previous_reading", "P", "reading(-1)"),
    _added("note", ".", "next_note", msg("A sentence on the card as the scope note; again for the next")),
    _added("heading", "h", "heading", msg("Link a heading and take over its values; again for the next")),
    Shortcut("review.offer_1", "T", "offer(0)", msg("Take that offer, or put it back"), None, "T-Z", gives_way=True),
    *(_added(f"offer_{at + 1}", key, f"offer({at})") for at, key in enumerate(_OFFER_KEYS) if at),
)
_LOOKING = (
    *MARKING,
    Shortcut("review.filter", "/", "filter", msg("Filter the queue by text"), msg("Filter")),
    Shortcut("review.kind", "f", "kind", msg("Filter the queue by kind")),
    _added("view", "v", "view", msg("Order the queue for search, or show only what the references lack")),
    Shortcut("list.clear", "escape", "clear", msg("Clear the marks, then the changes to the card, then the filter")),
    Shortcut("review.more", "m", "more", msg("All sentences and all evidence"), msg("More")),
)
REVIEWING = (*_ANSWERING, *_CHANGING, *_LOOKING, *DROPPING, *MOVING)

EDITING = (
    Shortcut("", "enter", "accept_typed", hint=msg("Accept")),
    Shortcut("", "tab", "next_field(1)", hint=msg("Next field")),
    Shortcut("", "shift+tab", "next_field(-1)"),
    Shortcut("", "down", "next_suggestion(1)", hint=msg("Choose"), shown_as="↑↓"),
    Shortcut("", "up", "next_suggestion(-1)"),
    Shortcut("", "escape ctrl+c", "stop_editing", hint=msg("Back to the card")),
)
