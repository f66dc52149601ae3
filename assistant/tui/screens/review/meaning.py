"""A hypothesis in lines of text: its row in the ranking, its structure, and its evidence."""

from collections.abc import Sequence

from assistant.locale.numbers import percent
from assistant.model.hypothesis import TYPO, Hypothesis
from assistant.model.records.classes import class_label
from assistant.model.records.labels import FIELDS
from assistant.model.tree import Tree
from assistant.tui.excerpts import excerpt
from assistant.tui.language import say, tr
from assistant.tui.spans import Line, Span, beside, folded, labelled, meter, padded, restyled, width_of
from assistant.workspace.review import category_label, relation_label

_METER_FROM = 64
_LEAST_ROOM_FOR_FACTS = 28


def wording(hypothesis: Hypothesis) -> Line:
    if hypothesis.relation == TYPO:
        return [Span(hypothesis.paraphrase, "warning"), Span(tr(" (not an entry)"), "quiet")]
    return [Span(hypothesis.paraphrase)]


def ranking_row(hypothesis: Hypothesis, rank: int, chosen: bool, width: int) -> list[Line]:
    bar = [*meter(hypothesis.score, 8), Span(" ")] if width >= _METER_FROM else []
    lead = [Span(f"{'▸' if chosen else ' '}{rank + 1} ", "key"), Span(f"{percent(hypothesis.score)} ", "quiet"), *bar]
    lines = folded(wording(hypothesis), width, lead)
    return [restyled(padded(line, width), "cursor strong" if chosen else "", f"select({rank})") for line in lines]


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
    """The tree, and beside it what accepting would record."""
    if hypothesis.relation == TYPO:
        return labelled(
            [
                (tr("Meant"), hypothesis.synonym or ""),
                (tr("If chosen"), tr("rejected, and not asked again")),
            ],
            width,
        )
    tree = drawn_tree(hypothesis.tree, width)
    left = max(map(width_of, tree)) + 3
    if width - left < _LEAST_ROOM_FOR_FACTS:
        return tree + labelled(_facts(hypothesis), width)
    return beside([tree, labelled(_facts(hypothesis), width - left)], [left, width - left], 0)


def evidence(hypothesis: Hypothesis, words: Sequence[str], width: int, sentence_lines: int) -> list[list[Line]]:
    """The lines of each piece of evidence."""
    pieces = []
    for piece in hypothesis.evidence:
        lines = folded(say(piece.reason), width, [Span("• ", "bar")])
        if piece.sentence:
            lines += excerpt(f"「{piece.sentence.text}」", words, width, sentence_lines, [Span("  ")], "quiet")
        pieces.append(lines)
    return pieces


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
