"""The keys of the ambiguity screen, and its help."""

from assistant.locale.message import msg, msg_in
from assistant.tui.keys import Shortcut
from assistant.tui.screens.top import UNDO
from assistant.tui.widgets.rows import MOVING

ABOUT = msg(
    "The analysis is unsure of these sentences. First come those that decide a term's definition or class, then word bounds, which change search, scan and check. The rest change only the parse, and are put away. Take the choice that the sentence means: it also settles like cases, here and in every later document."
)

SETTLING = (
    Shortcut(
        "ambiguity.accept",
        "enter y",
        "accept",
        msg("Answer with the selected choice"),
        msg("Accept"),
    ),
    Shortcut(
        "ambiguity.pick_1",
        "1",
        "pick(0)",
        msg("Answer with the choice of that number"),
        msg("Pick"),
        "1-9",
    ),
    *(Shortcut(f"ambiguity.pick_{n}", str(n), f"pick({n - 1})") for n in range(2, 10)),
    Shortcut(
        "ambiguity.next_choice",
        "right tab",
        "compare(1)",
        msg("See the tree and the sentences of another choice"),
        msg("Compare"),
        "←→",
    ),
    Shortcut("ambiguity.previous_choice", "left shift+tab", "compare(-1)"),
    Shortcut(
        "ambiguity.every_head",
        "h",
        "every_head",
        msg("None of these: offer every later phrase"),
        msg("Other heads"),
    ),
    Shortcut(
        "ambiguity.next_phrase",
        "]",
        "step(1)",
        msg("Correct another phrase of this sentence"),
        msg("Other phrase"),
        "[ ]",
    ),
    Shortcut("ambiguity.previous_phrase", "[", "step(-1)"),
    Shortcut("ambiguity.back", "escape", "back", msg("Back to the question")),
    Shortcut(
        "ambiguity.term",
        "e",
        "term",
        msg("Confirm an unknown term of this sentence"),
        msg_in("ambiguity", "Term"),
    ),
    Shortcut(
        "ambiguity.skip",
        "s",
        "skip",
        msg("Skip: ask again after the others"),
        msg("Skip"),
    ),
    Shortcut(
        "ambiguity.list_all",
        "p",
        "list_all",
        msg("List the questions that change only the parse too, or put them away"),
        msg("All"),
    ),
    UNDO,
    Shortcut(
        "ambiguity.more",
        "m",
        "more",
        msg("The whole sentence, its tree and all supporting sentences"),
        msg("More"),
    ),
    *MOVING,
)
