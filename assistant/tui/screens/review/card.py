"""Everything about the current term, fitted to the room that there is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from assistant.locale.message import Message, msg_count
from assistant.locale.numbers import percent
from assistant.model.document import Sentence
from assistant.model.term import KINDS, Term
from assistant.tui.excerpts import excerpt
from assistant.tui.language import say, tr
from assistant.tui.screens.review.editor import FieldEditor
from assistant.tui.screens.review.meaning import choice_rows, evidence, heading_rows, structure
from assistant.tui.screens.review.record import KeyOf, offer_lines, record_lines
from assistant.tui.spans import Line, Span, beside, flowed, folded, restyled, rule, shortened, width_of
from assistant.workspace.review import PendingRecord

END_OF_RECORD = "end_of_record"
"""Marks the last line of the record, which must have been in view before it is stored."""

_ROOMY_HEIGHT = 28
_TWO_COLUMNS_FROM = 112
_GUTTER = 3
_WHOLE = 200
# More than this is a wall of text, however large the terminal.
_MOST_SENTENCES, _MOST_EVIDENCE = 6, 4
_LEAST_SENTENCES = 3


class _Section(NamedTuple):
    """Blocks of lines under a title. `least` of them have the first claim on the room that the record leaves."""

    title: str
    blocks: list[list[Line]]
    least: int = 1
    note: Line | None = None
    most: int = 9
    is_needed: bool = False
    """Its first block is shown even if the card then scrolls."""


@dataclass(frozen=True)
class TermCard:
    term: Term
    pending: PendingRecord | None
    """None while it is being worked out."""
    key_of: KeyOf
    relatives: Sequence[str] = ()
    notes: Sequence[Message] = ()
    editor: FieldEditor | None = None
    is_current: bool = True
    """False for the moment in which the record is worked out again after an answer."""
    in_view: list[Sentence] = field(default_factory=list, init=False, compare=False)
    """The sentences that the last drawing showed."""

    def fitted(self, width: int, height: int) -> list[Line]:
        """The record is always whole. The other sections share what is left, and stand beside it if they can."""
        is_roomy = height >= _ROOMY_HEIGHT
        gap: list[Line] = [[]] * is_roomy
        top = [*gap, *self._heading(width)]
        if (pending := self.pending) is None:
            return [*top, [], [Span(tr("Working out hypotheses…"), "quiet")]]
        is_wide = width >= _TWO_COLUMNS_FROM
        left = (width - _GUTTER) * 11 // 20 if is_wide else width
        right = width - _GUTTER - left if is_wide else width
        record = [*gap, *self._record(pending, left, 4 if is_roomy else 3)]
        choices = [] if self.editor else self._choices(pending, left, is_roomy)
        support = self._support(pending, right, 4 if is_roomy else 2, is_roomy)
        room = height - len(top)
        if is_wide:
            columns = [record + self._filled(choices, left, room - len(record), gap)]
            columns.append(self._filled(support, right, room, gap))
            lines = top + beside(columns, (left, right), _GUTTER)
        else:
            lines = top + record + self._filled([*choices, *support], width, room - len(record), gap)
        self._note_sentences(pending, lines)
        return lines

    def whole(self, width: int) -> list[Line]:
        """Every sentence with its record's id, and every hypothesis with all its evidence."""
        lines = self._heading(width)
        if (pending := self.pending) is None:
            return lines
        lines += [[], rule(tr("Sentences"), width)]
        for sentence in pending.question.explanation.sentences:
            lines += excerpt(sentence.text, self._words, width, _WHOLE, [Span("• ", "bar")])
            lines += folded([Span(sentence.doc, "quiet")], width, [Span("  ")])
        for at, each in enumerate(pending.question.explanation.hypotheses):
            lines += [[], rule(tr("Hypothesis {at}", at=at + 1), width), *choice_rows(pending, [at], width)[0]]
            lines += [*structure(each, width), *chain(*evidence(each.evidence, self._words, width, _WHOLE))]
        if pending.offers:
            lines += [[], rule(tr("Offers"), width), *offer_lines(pending, self.key_of, width, True)]
        if pending.question.headings:
            lines += [[], rule(tr("Headings"), width), *chain(*heading_rows(pending, width, True))]
        return lines

    @property
    def _words(self) -> tuple[str, ...]:
        return (self.term.term, *self.term.spellings)

    def _heading(self, width: int) -> list[Line]:
        term, explanation = self.term, self.pending and self.pending.question.explanation
        kind = KINDS[explanation.kind if explanation and explanation.kind and term.kind else term.kind]
        uses = msg_count("{count:,} use", "{count:,} uses", term.count)
        documents = msg_count("{count:,} document", "{count:,} documents", term.documents)
        counts = Span(tr("{uses} in {documents}", uses=uses, documents=documents), "quiet")
        lines = flowed([[Span(term.term, "term")], [Span(say(kind), "bar")], [counts]], width)
        return lines + [line for note in self.notes for line in folded([Span(say(note), "warning")], width)]

    def _record(self, pending: PendingRecord, width: int, example_lines: int) -> list[Line]:
        if self.editor:
            return [rule(tr("Edit the record"), width), *self.editor.lines(pending, width)]
        score = [Span(f"{tr('Hypothesis {at}', at=pending.choice + 1)} {percent(pending.hypothesis.score)}", "quiet")]
        title = tr("{key} stores", key=self.key_of("review.accept")) if self.is_current else tr("Updating…")
        lines = [rule(title, width, score)]
        lines += record_lines(pending, self.key_of, width, example_lines)
        lines[-1] = [*lines[-1], Span("", action=END_OF_RECORD)]
        return lines + self._family(width)

    def _family(self, width: int) -> list[Line]:
        if not self.relatives:
            return []
        count = msg_count("With {count} relative", "With {count} relatives", len(self.relatives))
        lead = [Span(f"{self.key_of('review.family')} ", "key"), Span(f"{say(count)}  ", "bar")]
        names = Span(shortened("、".join(self.relatives), width - width_of(lead)), "quiet")
        return [restyled([*lead, names], action="family")]

    def _choices(self, pending: PendingRecord, width: int, is_roomy: bool) -> list[_Section]:
        offers = offer_lines(pending, self.key_of, width, is_roomy)
        link = self._key_note("review.heading", tr("link"), "heading")
        compare = self._key_note("review.next_hypothesis", tr("compare"), "compare(1)")
        others = choice_rows(pending, (at for at in pending.question.distinct_choices if at != pending.choice), width)
        headings = heading_rows(pending, width, is_roomy)
        return [
            _Section(tr("Offers, not stored unless taken"), [offers] if offers else [], is_needed=True),
            _Section(tr("Headings"), headings, 1 + _linked_at(pending), link, is_needed=True),
            _Section(tr("Other hypotheses"), others, 2 if is_roomy else 1, compare, is_needed=True),
        ]

    def _support(self, pending: PendingRecord, width: int, most: int, is_roomy: bool) -> list[_Section]:
        # Those that can never be in view are only counted.
        sentences = [
            _clickable(excerpt(each.text, self._words, width, most, [Span("• ", "bar")]), f"note({at})")
            if place < _MOST_SENTENCES
            else []
            for place, (at, each) in enumerate(self._other_sentences(pending))
        ]
        if not pending.question.explanation.sentences:
            sentences = [[[Span(tr("  None in the scanned text"), "quiet")]]]
        quote = None if self.editor else self._key_note("review.note", tr("as scope note"), "next_note")
        least, has_example = _LEAST_SENTENCES if is_roomy else 1, pending.record.example and not self.editor
        title = tr("Other sentences") if has_example else tr("Sentences")
        sections = [_Section(title, sentences, least, quote, _MOST_SENTENCES, is_needed=not has_example)]
        if not self.editor:
            own = [each for each in pending.hypothesis.evidence if not each.is_general]
            reasons = evidence(own, self._words, width, most, shown=self._quoted(pending))
            sections.append(_Section(tr("Evidence"), reasons, 2 * is_roomy, most=_MOST_EVIDENCE))
        return sections

    def _other_sentences(self, pending: PendingRecord) -> list[tuple[int, Sentence]]:
        """The example is in the record already, except while that is being edited."""
        example = None if self.editor else pending.record.example
        sentences = enumerate(pending.question.explanation.sentences)
        return [(at, each) for at, each in sentences if not example or each.text.strip() != example.text]

    def _quoted(self, pending: PendingRecord) -> set[str]:
        """Sentences that the card has elsewhere, or a definition's."""
        cited = (pending.record.example, pending.record.definition_source)
        listed = (sentence for _, sentence in self._other_sentences(pending)[:_LEAST_SENTENCES])
        return {each.text for each in (*cited, *listed) if each}

    def _note_sentences(self, pending: PendingRecord, lines: list[Line]) -> None:
        actions, others = {span.action for line in lines for span in line}, dict(self._other_sentences(pending))
        sentences = enumerate(pending.question.explanation.sentences)
        listed = [each for at, each in others.items() if f"note({at})" in actions]
        self.in_view[:] = [*listed, *(each for at, each in sentences if at not in others)]

    def _filled(self, sections: Iterable[_Section], width: int, room: int, gap: list[Line]) -> list[Line]:
        present = [section for section in sections if section.blocks]
        lines: list[Line] = []
        for section, count in zip(present, _shares(present, room, len(gap) + 1), strict=True):
            if count:
                left_out = len(section.blocks) - count
                more = self._key_note("review.more", tr("{count} more", count=left_out), "more") if left_out else []
                note = [*(section.note or []), *[Span("  ")] * bool(section.note and more), *more]
                lines += [*gap, rule(section.title, width, note), *chain(*section.blocks[:count])]
        return lines

    def _key_note(self, shortcut: str, words: str, action: str) -> Line:
        return [Span(self.key_of(shortcut), "key", action), Span(f" {words}", "quiet", action)]


def _clickable(lines: list[Line], action: str) -> list[Line]:
    return [restyled(line, action=action) for line in lines]


def _linked_at(pending: PendingRecord) -> int:
    return next((at for at, heading in enumerate(pending.question.headings) if heading in pending.edits), 0)


def _shares(sections: Sequence[_Section], room: int, title_height: int) -> list[int]:
    """How many blocks of each section to show. They take turns, first up to their least and then up to their most."""
    counts = [int(section.is_needed) for section in sections]
    room -= sum(len(section.blocks[0]) + title_height for section in sections if section.is_needed)
    for limits in ([section.least for section in sections], [section.most for section in sections]):
        for at in [*range(len(sections))] * max(limits, default=0):
            if counts[at] < min(limits[at], len(sections[at].blocks)):
                cost = len(sections[at].blocks[counts[at]]) + title_height * (counts[at] == 0)
                if cost <= room:
                    counts[at], room = counts[at] + 1, room - cost
    return counts
