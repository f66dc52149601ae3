"""A hypothesis in lines of text: its row in the ranking, its structure, and its evidence."""

from collections.abc import Container, Iterable, Sequence

from assistant.locale.numbers import percent
from assistant.model.hypothesis import Evidence, Hypothesis
from assistant.model.records.classes import class_label
from assistant.model.records.labels import FIELDS
from assistant.model.references.match import MATCH_RELATIONS
from assistant.model.tree import Tree
from assistant.tui.excerpts import excerpt
from assistant.tui.language import say, tr
from assistant.tui.screens.review.record import differences
from assistant.tui.spans import Line, Span, beside, flowed, folded, labelled, padded, restyled, width_of
from assistant.workspace.review import PendingRecord, category_label, relation_label

_LEAST_ROOM_FOR_FACTS = 28


def choice_rows(pending: PendingRecord, choices: Iterable[int], width: int) -> list[list[Line]]:
    """The lines of each hypothesis. A digit stores it at once, so they say how its record differs from the card's."""
    blocks = []
    for at in choices:
        other, is_chosen = pending.choosing(at), at == pending.choice
        hypothesis = other.hypothesis
        lead = [Span(f"{'▸' if is_chosen else ' '}{at + 1} ", "key"), Span(f"{percent(hypothesis.score)} ", "quiet")]
        words = [Span(hypothesis.paraphrase)]
        if other.record.status == "rejected":
            words = [Span(hypothesis.paraphrase, "warning"), Span(tr(" (not an entry)"), "quiet")]
        elif hypothesis.paraphrase == other.record.stated_definition:
            words = [Span(tr("as defined in the text"))] if other.record.definition_from == "text" else words
        changes = [] if is_chosen else differences(other.record, pending.record)
        lines = flowed([words, *changes], width - width_of(lead))
        lines = [[*(lead if not row else [Span(" " * width_of(lead))]), *line] for row, line in enumerate(lines)]
        blocks.append([restyled(padded(line, width), "cursor" * is_chosen, f"select({at})") for line in lines])
    return blocks


def heading_rows(pending: PendingRecord, width: int, with_reasons: bool) -> list[list[Line]]:
    """The lines of each matching heading of a reference."""
    blocks = []
    for heading in pending.question.headings:
        match, is_linked = heading.match, heading in pending.edits
        lead = [Span("✓ " if is_linked else "  ", "good"), Span(f"{percent(match.score)} ", "quiet")]
        notes = [say(MATCH_RELATIONS[match.relation]), match.vocabulary, say(match.reason) * with_reasons]
        words = [Span(match.label, "good" * is_linked), Span("  " + " · ".join(filter(None, notes)), "quiet")]
        blocks.append([restyled(line, action="heading") for line in folded(words, width, lead)])
    return blocks


def tree_lines(tree: Tree) -> list[tuple[str, str]]:
    """For each leaf, the branches that lead to it and the leaf."""
    if isinstance(tree, str):
        return [("─ ", tree)]
    left, right = tree_lines(tree[0]), tree_lines(tree[1])
    return [
        *((("─┬" if at == 0 else " │") + branches, leaf) for at, (branches, leaf) in enumerate(left)),
        *(((" └" if at == 0 else "  ") + branches, leaf) for at, (branches, leaf) in enumerate(right)),
    ]


def drawn_tree(tree: Tree, width: int) -> list[Line]:
    rows = tree_lines(tree)
    if max(len(branches) for branches, _ in rows) > width * 2 // 3:
        rows = [(branches[1:-1:2] + " ", leaf) for branches, leaf in rows]
    return [line for branches, leaf in rows for line in folded(leaf, width, [Span(branches, "bar")])]


def structure(hypothesis: Hypothesis, width: int) -> list[Line]:
    """The tree, and beside it what the hypothesis says of the term."""
    tree = drawn_tree(hypothesis.tree, width)
    left = max(map(width_of, tree)) + 3
    if width - left < _LEAST_ROOM_FOR_FACTS:
        return tree + labelled(_facts(hypothesis), width)
    return beside([tree, labelled(_facts(hypothesis), width - left)], [left, width - left], 0)


def evidence(
    pieces: Iterable[Evidence], words: Sequence[str], width: int, sentence_lines: int, shown: Container[str] = ()
) -> list[list[Line]]:
    """The lines of each piece of evidence. A sentence that is shown elsewhere is not repeated."""
    blocks = []
    for piece in pieces:
        lines = folded(say(piece.reason), width, [Span("• ", "bar")])
        if piece.sentence and piece.sentence.text not in shown:
            lines += excerpt(f"「{piece.sentence.text}」", words, width, sentence_lines, [Span("  ")], "quiet")
        blocks.append(lines)
    return blocks


def _facts(hypothesis: Hypothesis) -> list[tuple[str, str]]:
    classes = [
        *([say(class_label(hypothesis.word_class))] if hypothesis.word_class else []),
        *([say(category_label(hypothesis.category))] if hypothesis.category else []),
    ]
    relation = say(relation_label(hypothesis.relation)) if hypothesis.relation else ""
    return [
        (tr("Relation"), relation + (f"（{hypothesis.case}）" if hypothesis.case else "")),
        (say(FIELDS["word_class"]), " › ".join(dict.fromkeys(classes))),
        (tr("Broader"), hypothesis.broader or ""),
        (tr("Same as"), hypothesis.synonym or ""),
    ]
