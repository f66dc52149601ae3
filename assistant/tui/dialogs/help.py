"""A screen's purpose and keys."""

from collections.abc import Sequence

from assistant.model.message import Message
from assistant.tui.dialogs.question import Question
from assistant.tui.keys import Keymap, Shortcut
from assistant.tui.language import say, tr
from assistant.tui.spans import Line, Span, folded, rule, table_row

_KEYS_WIDTH = 13


def help_dialog(
    title: Message, about: Message, own: Sequence[Shortcut], shared: Sequence[Shortcut], keymap: Keymap
) -> Question:
    def table(shortcuts: Sequence[Shortcut], width: int) -> list[Line]:
        rows = (([Span(" ".join(keymap.names(s)), "key")], say(s.help)) for s in shortcuts if s.help)
        return [line for row in rows for line in table_row(row, (_KEYS_WIDTH, width - _KEYS_WIDTH - 1))]

    def draw(width: int) -> list[Line]:
        return [
            *folded(say(about), width),
            [],
            rule(tr("Keys", "キー"), width),
            *table(own, width),
            [],
            rule(tr("On every screen", "どの画面でも"), width),
            *table(shared, width),
            [],
            *folded(
                tr(
                    "Keys work with the IME on. Rows, tabs and the keys at the foot can be clicked. Hold Shift to select text with the mouse.",
                    "日本語入力がオンのままでも操作できます。行、タブ、画面下のキーはクリックできます。マウスで文字を選択するには Shift を押しながらドラッグします。",
                ),
                width,
            ),
        ]

    return Question(tr(f"Help: {title.en}", f"ヘルプ: {title.ja}"), draw)
