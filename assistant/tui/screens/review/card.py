"""Everything about the current term, fitted to the room that there is."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

from assistant.locale.message import msg_count
from assistant.model.hypothesis import TYPO, Explanation
from assistant.model.records.labels import UNCERTAIN
from assistant.model.term import KINDS, Term
from assistant.tui.excerpts import excerpt
from assistant.tui.language import say, tr
from assistant.tui.screens.review.meaning import evidence, ranking_row, structure
from assistant.tui.spans import Line, Span, flowed, folded, rule

_ROOMY_HEIGHT = 28
_LEAST_RANKING = 5
_WHOLE_SENTENCE = 12


@dataclass(frozen=True, slots=True)
class TermCard:
    term: Term
    explanation: Explanation | None
    """None while it is being worked out."""
    choice: int = 0
    more_key: str = ""

    def fitted(self, width: int, height: int) -> list[Line]:
        """The hypotheses come first in the claim for room, but leave some for a sentence and a piece of evidence."""
        gap: list[Line] = [[]] if height >= _ROOMY_HEIGHT else []
        lines = [*gap, *self._heading(width)]
        if self.explanation is None:
            return [*lines, [], [Span(tr("Working out hypotheses…"), "quiet")]]
        hypotheses, longest = self.explanation.hypotheses, 3 if gap else 2
        chosen = hypotheses[self.choice]

        def add(title: str, blocks: list[list[Line]], total: int = 0) -> None:
            lines.extend([*gap, rule(title, width, self._more(len(blocks), total)), *chain(*blocks)])

        # The shares do not depend on the choice, so that the ranking stays in place while one compares.
        room = height - len(lines) - 4 * (1 + len(gap)) - len(structure(hypotheses[0], width))
        rows = [ranking_row(each, at, at == self.choice, width) for at, each in enumerate(hypotheses)]
        for_ranking = max(_LEAST_RANKING, room - 2 * longest)
        ranking = _within(rows, for_ranking)
        uses = _within(self._sentences(width, longest), (room - sum(map(len, ranking)) + 1) // 2)
        if self.choice >= len(ranking):
            ranking = _within(rows[self.choice :: -1], for_ranking)[::-1]
        add(tr("Sentences"), uses, len(self.explanation.sentences))
        add(tr("Hypotheses"), ranking, len(rows))
        add(tr("Slip") if chosen.relation == TYPO else tr("Structure"), [structure(chosen, width)])
        if reasons := evidence(chosen, self._words, width, longest):
            add(tr("Evidence"), _within(reasons, height - len(lines) - len(gap) - 1), len(reasons))
        return lines

    def whole(self, width: int) -> list[Line]:
        sentences = chain(*self._sentences(width, _WHOLE_SENTENCE, with_source=True))
        lines = [*self._heading(width), [], rule(tr("Sentences"), width), *sentences]
        for at, each in enumerate(self.explanation.hypotheses if self.explanation else ()):
            lines += [[], rule(tr("Hypothesis {at}", at=at + 1), width)]
            lines += [*ranking_row(each, at, False, width), *structure(each, width)]
            lines += chain(*evidence(each, self._words, width, _WHOLE_SENTENCE))
        return lines

    @property
    def _words(self) -> tuple[str, ...]:
        return (self.term.term, *self.term.spellings)

    def _heading(self, width: int) -> list[Line]:
        term, explanation = self.term, self.explanation
        name = [[Span(term.term, "term")]]
        if explanation and explanation.reading:
            doubt = [] if explanation.reading_certain else [Span(say(UNCERTAIN), "warning")]
            name.append([Span(explanation.reading), *doubt])
        kind = KINDS[explanation.kind if explanation and explanation.kind and term.kind else term.kind]
        uses, documents = (
            say(msg_count("{count:,} use", "{count:,} uses", term.count)),
            say(msg_count("{count:,} document", "{count:,} documents", term.documents)),
        )
        facts = [[Span(say(kind), "bar")], [Span(tr("{uses} in {documents}", uses=uses, documents=documents), "quiet")]]
        if others := [spelling for spelling in term.spellings if spelling != term.term]:
            facts.append([Span(tr("also "), "quiet"), Span("、".join(others))])
        lines = flowed(name, width) + flowed(facts, width)
        if explanation and (first := explanation.hypotheses[0]).relation == TYPO:
            warning = tr("Likely a slip for {synonym}", synonym=first.synonym)
            lines += folded([Span(warning, "warning strong")], width, [Span("! ", "warning strong")])
        return lines

    def _sentences(self, width: int, most: int, with_source: bool = False) -> Iterable[list[Line]]:
        sentences = self.explanation.sentences if self.explanation else ()
        for sentence in sentences:
            lines = excerpt(sentence.text, self._words, width, most, [Span("• ", "bar")])
            yield lines + folded([Span(sentence.doc, "quiet")], width, [Span("  ")]) if with_source else lines
        if not sentences:
            yield [[Span(tr("  None in the scanned text"), "quiet")]]

    def _more(self, shown: int, total: int) -> Line | None:
        if shown >= total:
            return None
        note = tr(" {total} more", total=total - shown)
        return [Span(self.more_key, "key", "more"), Span(note, "quiet", "more")]


def _within(blocks: Iterable[list[Line]], room: int) -> list[list[Line]]:
    """The first block, and as many more as fit."""
    taken: list[list[Line]] = []
    for block in blocks:
        room -= len(block)
        if room < 0 and taken:
            break
        taken.append(block)
    return taken
