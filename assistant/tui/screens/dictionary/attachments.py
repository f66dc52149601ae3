"""Learned attachments: each entry's table, and the section of people's answers."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from assistant.model.discourse import Usage
from assistant.model.message import Message
from assistant.model.text import fold
from assistant.review.attachments import Ruling, forget, stored_rulings
from assistant.tui.excerpts import highlighted
from assistant.tui.keys import Shortcut
from assistant.tui.language import counted, say, tr
from assistant.tui.screens.dictionary.section import Section
from assistant.tui.spans import Line, Span, beside, flowed, folded, rule

if TYPE_CHECKING:
    from assistant.review.term_attachments import TermAttachments
    from assistant.tui.screens.dictionary.screen import DictionaryScreen

_MOST_WORDS = 6
_MOST_ROWS = 8
_RELATIONS = {"adnominal": Message("before", "連体"), "adverbial": Message("adverb", "連用"), "": Message("–", "–")}
_TAGS = {"名詞": "noun", "動詞": "verb", "形容詞": "adj.", "形状詞": "adj.", "副詞": "adverb", "代名詞": "pronoun"}


class AttachmentTables:
    """A term's table takes a parse of its sentences, so it is made in the background when it is first drawn."""

    def __init__(self, screen: "DictionaryScreen") -> None:
        self._screen = screen
        self._made: tuple[object, TermAttachments | None] = (None, None)

    def lines(self, term: str, width: int) -> list[Line]:
        screen = self._screen
        wanted = (term, screen.app.scans, screen.resources.dictionary.log.revision())
        if self._made[0] != wanted:
            self._made = (wanted, None)
            screen.in_background(partial(self._make, term, wanted), partial(self._show, wanted), "attachments")
        return attachment_lines(table, width) if (table := self._made[1]) else []

    def _make(self, term: str, wanted: object) -> "TermAttachments | None":
        from assistant.review.term_attachments import attachments_of

        return attachments_of(self._screen.resources, term) if self._made[0] == wanted else None

    def _show(self, wanted: object, table: "TermAttachments | None") -> None:
        if self._made[0] == wanted:
            self._made = (wanted, table)
            self._screen.details.redraw()


def attachment_lines(table: "TermAttachments", width: int) -> list[Line]:
    if not table.answers and not table.usage:
        return []
    note = [Span(counted(table.sentences, "sentence", "sentences", "文"), "quiet")]
    lines = [[], rule(tr("Attachments", "係り受け"), width, note)]
    for ruling in table.answers:
        lines += folded(ruling.reading, width, [Span("✓ ", "good")])
    for modifies, title in ((True, tr("Modifies", "係り先の語")), (False, tr("Modified by", "係ってくる語"))):
        if cells := [cell for cell in table.usage if cell.modifies == modifies]:
            lines += [[Span(title, "strong"), Span(tr(" (preference)", "（選好度）"), "quiet")], *_rows(cells, width)]
    return lines


def _rows(cells: Sequence[Usage], width: int) -> list[Line]:
    """A row for each part of speech and relation, the strongest first."""
    order = list(dict.fromkeys((cell.tag, cell.relation) for cell in cells))
    ranked = sorted(cells, key=lambda cell: order.index((cell.tag, cell.relation)))
    widths = (7, 6, width - 15)
    lines = []
    for (tag, relation), row in groupby(ranked, lambda cell: (cell.tag, cell.relation)):
        if order.index((tag, relation)) < _MOST_ROWS:
            words = [[Span(cell.other), Span(f" {cell.preference}", "quiet")] for cell in row][:_MOST_WORDS]
            name = say(_RELATIONS[relation]) if relation in _RELATIONS else relation
            kind = folded([Span(tr(_TAGS.get(tag, "other"), tag), "quiet")], widths[0])
            lines += beside([kind, folded([Span(name, "bar")], widths[1]), flowed(words, widths[2])], widths)
    return lines


class AttachmentAnswers(Section[Ruling]):
    label = Message("Attachments", "係り受け")
    SHORTCUTS = (
        Shortcut(
            "dictionary.forget",
            "x delete",
            "forget",
            Message("Forget the answer", "この回答を削除する"),
            Message("Forget", "削除"),
        ),
    )

    def find(self, text: str) -> Sequence[Ruling]:
        return [
            r for r in reversed(stored_rulings(self.screen.resources)) if fold(text) in fold(r.reading + r.sentence)
        ]

    def row(self, key: Ruling, width: int) -> list[Line]:
        return folded(key.reading, width)

    def details(self, key: Ruling, width: int) -> list[Line]:
        return [
            *folded([Span(key.reading, "term")], width),
            [],
            *folded(highlighted(key.sentence, key.reading.split(" → ")), width),
            *folded([Span(str(key.doc), "quiet")], width),
        ]

    def action_forget(self) -> None:
        if rulings := self.screen.chosen():
            forget(self.screen.resources, rulings)
            number = counted(len(rulings), "answer", "answers")
            self.screen.tell(tr(f"✓ Forgot {number}", f"✓ {number}の回答を削除しました"))
            self.screen.changed()
