"""Learned attachments: each entry's table, and the section of people's answers."""

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from assistant.locale.message import msg, msg_count, msg_in, verbatim
from assistant.model.parses.discourse import AttachmentUsage
from assistant.model.text import fold
from assistant.tui.excerpts import highlighted
from assistant.tui.keys import Shortcut
from assistant.tui.language import say, tr
from assistant.tui.screens.dictionary.section import Section
from assistant.tui.spans import Line, Span, beside, flowed, folded, rule
from assistant.workspace.parsing import AttachmentAnswer

if TYPE_CHECKING:
    from assistant.workspace.ambiguities import TermAttachments

_MOST_WORDS = 6
_MOST_ROWS = 8
_RELATIONS = {"adnominal": msg("before"), "adverbial": msg_in("attachments", "adverb"), "": verbatim("–")}
_TAGS = {
    "名詞": msg_in("tag", "noun"),
    "動詞": msg_in("tag", "verb"),
    "形容詞": msg_in("tag", "adj."),
    "形状詞": msg_in("adjectival noun", "adj."),
    "副詞": msg_in("tag", "adverb"),
    "代名詞": msg_in("tag", "pronoun"),
}
_OTHER = msg_in("tag", "other")


def attachment_lines(table: "TermAttachments", width: int) -> list[Line]:
    """What people answered about a term's attachments, and what its sentences show."""
    if not table.answers and not table.usage:
        return folded([Span(tr("No scanned sentence shows how it attaches."), "quiet")], width)
    note = [Span(say(msg_count("{count:,} sentence", "{count:,} sentences", table.sentences)), "quiet")]
    lines = [rule(tr("Attachments"), width, note)]
    for answer in table.answers:
        lines += folded(answer.label, width, [Span("✓ ", "good")])
    for modifies, title in ((True, tr("Modifies")), (False, tr("Modified by"))):
        if cells := [cell for cell in table.usage if cell.modifies == modifies]:
            lines += [[Span(title, "strong"), Span(tr(" (preference)"), "quiet")], *_rows(cells, width)]
    return lines


def _rows(cells: Sequence[AttachmentUsage], width: int) -> list[Line]:
    """A row for each part of speech and relation, the strongest first."""
    order = list(dict.fromkeys((cell.tag, cell.relation) for cell in cells))
    ranked = sorted(cells, key=lambda cell: order.index((cell.tag, cell.relation)))
    widths = (7, 6, width - 15)
    lines = []
    for (tag, relation), row in groupby(ranked, lambda cell: (cell.tag, cell.relation)):
        if order.index((tag, relation)) < _MOST_ROWS:
            words = [[Span(cell.other), Span(f" {cell.preference}", "quiet")] for cell in row][:_MOST_WORDS]
            name = say(_RELATIONS[relation]) if relation in _RELATIONS else relation
            kind = folded([Span(say(_TAGS.get(tag, _OTHER)), "quiet")], widths[0])
            lines += beside([kind, folded([Span(name, "bar")], widths[1]), flowed(words, widths[2])], widths)
    return lines


class AttachmentAnswers(Section[AttachmentAnswer]):
    label = msg("Attachments")
    SHORTCUTS = (
        Shortcut(
            "dictionary.forget",
            "x delete",
            "forget",
            msg("Forget the answer"),
            msg("Forget"),
        ),
    )

    def find(self, text: str) -> Sequence[AttachmentAnswer]:
        return [
            r
            for r in reversed(self.screen.services.parsing.attachment_answers())
            if fold(text) in fold(r.label + r.sentence)
        ]

    def row(self, key: AttachmentAnswer, width: int) -> list[Line]:
        return folded(key.label, width)

    def details(self, key: AttachmentAnswer, width: int) -> list[Line]:
        return [
            *folded([Span(key.label, "term")], width),
            [],
            *folded(highlighted(key.sentence, key.label.split(" → ")), width),
            *folded([Span(str(key.doc), "quiet")], width),
        ]

    def action_forget(self) -> None:
        if answers := self.screen.chosen():
            self.screen.services.parsing.forget_attachments(answers)
            number = say(msg_count("{count:,} answer", "{count:,} answers", len(answers)))
            self.screen.tell(tr("✓ Forgot {number}", number=number))
            self.screen.changed()
