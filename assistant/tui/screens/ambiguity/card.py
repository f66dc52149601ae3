"""One question, fitted to the room that there is."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING

from assistant.locale.message import Message, msg_count
from assistant.locale.numbers import percent
from assistant.tui.language import say, tr
from assistant.tui.screens.ambiguity.sentences import Mark, marked, tree_lines
from assistant.tui.spans import Line, Span, beside, flowed, folded, padded, restyled, rule, shortened, width_of

if TYPE_CHECKING:
    from assistant.workspace.ambiguities import Case, Stake, SupportingSentence

_ROOMY_HEIGHT = 28
_SIDE_BY_SIDE = 84
_EVERYTHING = 1000


@dataclass(frozen=True, slots=True)
class AmbiguityCard:
    case: Case
    choice: int = 0
    terms: Sequence[str] = ()
    """The unknown terms of the sentence."""
    term_key: str = ""
    stake: Callable[[Case], Stake] | None = None
    """Tells what answering a case would change."""

    def fitted(self, width: int, height: int) -> list[Line]:
        """The sentence and the choices stay in place while one compares. The tree and the examples share the rest."""
        gap: list[Line] = [[]] if height >= _ROOMY_HEIGHT else []
        lines = [*gap, *self._sentence(width, max(3, height // 4)), *self._terms(width)[:1], *gap]
        lines += [
            *self._question(width),
            *self._choices(width, self._room_for_choices(height)),
            *self._stake(width),
            *gap,
        ]
        room = height - len(lines)
        if width >= _SIDE_BY_SIDE:
            left = width * 2 // 5
            columns = [self._tree(left, room), self._supports(width - left - 2, room, 3)]
            return lines + beside(columns, [left, width - left - 2], 2)
        tree = self._tree(width, max(4, room - max(3, room // 3)))
        return lines + tree + self._supports(width, room - len(tree), 2)

    def whole(self, width: int) -> list[Line]:
        source = folded([Span(self.case.note.sentence.doc, "quiet")], width)
        lines = [*self._sentence(width, _EVERYTHING), *source, *self._terms(width), [], *self._tree(width, _EVERYTHING)]
        for at, choice in enumerate(self.case.choices):
            if supports := self.case.supports(at):
                lines += [[], *folded([Span(f"{at + 1} {choice.label}", "heading")], width)]
                for support in supports:
                    lines += _example(support, width, _EVERYTHING)
                    lines += folded([Span(support.note.sentence.doc, "quiet")], width, [Span("  ")])
        return lines

    def outcome(self, choice: int) -> Message | None:
        """What a waiting term's record would hold after this answer, if that depends on it."""
        head = self.case.choices[choice].head
        return self.stake(self.case).outcome(self.case.note.anchors[head]) if self.stake and head else None

    def _room_for_choices(self, height: int) -> int:
        return max(3, height // (2 if self.stake and self.stake(self.case).outcomes else 3))

    def _marks(self) -> list[Mark]:
        case = self.case
        heads = [
            Mark(
                *case.note.span(choice.head),
                "active" if at == self.choice else "cursor",
                f"({at + 1})",
                f"select({at})",
            )
            for at, choice in enumerate(case.choices)
            if choice.head is not None and (at == self.choice or choice.chance)
        ]
        return [Mark(*case.span, "found"), *heads]

    def _sentence(self, width: int, most: int) -> list[Line]:
        return marked(self.case.note.sentence.text, self._marks(), width, most)

    def _terms(self, width: int) -> list[Line]:
        lead = [Span(self.term_key, "key", "term"), Span(tr(" unknown:"), "quiet", "term")]
        return flowed([lead, *([Span(term, "warning", "term")] for term in self.terms)], width, 1) if self.terms else []

    def _stake(self, width: int) -> list[Line]:
        if not self.stake:
            return []
        return folded([Span(say(self.stake(self.case).described()), "quiet")], width, [Span(" → ", "quiet")])

    def _question(self, width: int) -> list[Line]:
        text = " ".join(self.case.note.sentence.text[slice(*self.case.span)].split())
        if self.case.choices[0].head is None:
            before, after = tr("How is "), tr(" divided into words?")
        else:
            before, after = tr("What does "), tr(" go with?")
        return folded([Span(before, "heading"), Span(text, "term"), Span(after, "heading")], width)

    def _choices(self, width: int, room: int) -> list[Line]:
        rows = []
        for at, choice in enumerate(self.case.choices):
            chosen = at == self.choice
            lead = [Span(f"{'▸' if chosen else ' '}{at + 1:<2}", "key"), Span(f"{percent(choice.chance)} ", "quiet")]
            role = "cursor strong" if chosen else ""
            lines = [*folded(choice.label, width, lead), *self._outcome(at, width, width_of(lead))]
            rows.append([restyled(padded(line, width), role, f"choose({at})") for line in lines])
        first, last = self.choice, self.choice + 1
        while first and sum(map(len, rows[first - 1 : last])) <= room:
            first -= 1
        while last < len(rows) and sum(map(len, rows[first : last + 1])) <= room:
            last += 1
        hidden = len(rows) - last + first
        note = [[Span(tr("    ←→ {hidden} more", hidden=hidden), "quiet")]] if hidden else []
        return [*chain(*rows[first:last]), *note]

    def _outcome(self, choice: int, width: int, indent: int) -> list[Line]:
        """One line is enough, since quotations differ in how they begin."""
        outcome = self.outcome(choice)
        return [[Span(" " * indent), Span(shortened(say(outcome), width - indent), "good")]] if outcome else []

    def _tree(self, width: int, room: int) -> list[Line]:
        tree = tree_lines(self.case.tree(self.choice), self._marks(), width, room - 1)
        return [rule(tr("Tree"), width), *tree]

    def _supports(self, width: int, room: int, longest: int) -> list[Line]:
        supports = self.case.supports(self.choice)
        count = (
            [Span(say(msg_count("{count:,} sentence", "{count:,} sentences", len(supports))), "quiet", "more")]
            if supports
            else None
        )
        lines = [rule(tr("Elsewhere"), width, count)]
        for at, support in enumerate(supports):
            example = _example(support, width, max(1, min(longest, room - 1)))
            if at and len(lines) + len(example) > room:
                break
            lines += example
        return lines if supports else [*lines, [Span(tr("  No other sentence has this"), "quiet")]]


def _example(support: SupportingSentence, width: int, most: int) -> list[Line]:
    sign = Span("✓ ", "good") if support.answered else Span("• ", "bar") if support.certain else Span("? ", "quiet")
    return marked(support.note.sentence.text, [Mark(*span, "term") for span in support.spans], width, most, [sign])
