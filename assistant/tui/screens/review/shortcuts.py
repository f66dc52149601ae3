"""The keys of the review screen, and its help."""

from assistant.locale.message import msg, msg_in
from assistant.tui.keys import Shortcut
from assistant.tui.screens.top import UNDO
from assistant.tui.widgets.rows import MARKING, MOVING

ABOUT = msg(
    "No dictionary knows these terms. Read the sentences, then accept the hypothesis that says what the term means. It becomes a provisional entry at once, and guides the hypotheses of like terms."
)

REVIEWING = (
    Shortcut(
        "review.accept",
        "enter y",
        "accept",
        msg("Accept the selected hypothesis, or the marked terms"),
        msg("Accept"),
    ),
    Shortcut(
        "review.pick_1",
        "1",
        "pick(0)",
        msg("Accept the hypothesis of that number"),
        msg("Pick"),
        "1-9",
    ),
    *(Shortcut(f"review.pick_{n}", str(n), f"pick({n - 1})") for n in range(2, 10)),
    Shortcut(
        "review.next_hypothesis",
        "right tab",
        "compare(1)",
        msg("Look at the next hypothesis"),
        msg("Compare"),
        "←→",
    ),
    Shortcut("review.previous_hypothesis", "left shift+tab", "compare(-1)"),
    Shortcut(
        "review.skip",
        "s",
        "skip",
        msg_in("review", "Skip: ask again after the others"),
        msg("Skip"),
    ),
    Shortcut(
        "review.reject",
        "x n",
        "reject",
        msg("Reject: not a term, never ask again"),
        msg("Reject"),
    ),
    Shortcut(
        "review.bounds",
        "b",
        "bounds",
        msg("Fix where the term begins and ends"),
        msg("Bounds"),
    ),
    Shortcut(
        "review.edit",
        "e",
        "edit",
        msg("Edit reading, class, broader term and definition"),
        msg("Edit"),
    ),
    Shortcut(
        "review.synonym",
        "l",
        "synonym",
        msg("Link to a synonym"),
        msg("Synonym"),
    ),
    UNDO,
    *MARKING,
    Shortcut(
        "review.filter",
        "/",
        "filter",
        msg("Filter the queue by text"),
        msg("Filter"),
    ),
    Shortcut("review.kind", "f", "kind", msg("Filter the queue by kind")),
    Shortcut(
        "list.clear",
        "escape",
        "clear",
        msg("Clear the marks, then the filter"),
    ),
    Shortcut(
        "review.more",
        "m",
        "more",
        msg("All sentences and all evidence"),
        msg("More"),
    ),
    *MOVING,
)
