"""A screen's purpose and keys."""

from collections.abc import Sequence

from assistant.locale.message import Message
from assistant.tui.dialogs.question import QuestionDialog
from assistant.tui.keys import Keymap, Shortcut
from assistant.tui.language import say, tr
from assistant.tui.spans import Line, Span, folded, rule, table_row

_KEYS_WIDTH = 13


def help_dialog(
    title: Message, about: Message, own: Sequence[Shortcut], shared: Sequence[Shortcut], keymap: Keymap
) -> QuestionDialog:
    def table(shortcuts: Sequence[Shortcut], width: int) -> list[Line]:
        rows = (([Span(" ".join(keymap.names(s)), "key")], say(s.help)) for s in shortcuts if s.help)
        return [line for row in rows for line in table_row(row, (_KEYS_WIDTH, width - _KEYS_WIDTH - 1))]

    def draw(width: int) -> list[Line]:
        return [
            *folded(say(about), width),
            [],
            rule(tr("Keys"), width),
            *table(own, width),
            [],
            rule(tr("On every screen"), width),
            *table(shared, width),
            [],
            *folded(
                tr(
                    "Keys work with the IME on. Rows, tabs and the keys at the foot can be clicked. Hold Shift to select text with the mouse."
                ),
                width,
            ),
        ]

    return QuestionDialog(tr("Help: {title}", title=title), draw)
