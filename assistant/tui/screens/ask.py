"""The Ask screen: a request, the exchange that settles it, and the documents found."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING

from textual.app import ComposeResult

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.tui.excerpts import highlighted
from assistant.tui.keys import Shortcut
from assistant.tui.language import language, tr
from assistant.tui.screens.top import UNDO, TopScreen
from assistant.tui.spans import Line, Span, folded, restyled
from assistant.tui.widgets.panel import Panel
from assistant.tui.widgets.text_box import TextBox

if TYPE_CHECKING:
    from assistant.workspace.dialogue import Conversation, Paragraph, Reply

_LISTED = 30
_TURNS_SHOWN = 3
_EXAMPLES = ("音声認識の雑音対策について知りたい", "機関リポジトリとは", "IRは機関リポジトリと同じ")
_SCROLLING = (
    Shortcut("ask.down", "down", "slide(2)", msg("Scroll"), msg("Scroll"), "↑↓"),
    Shortcut("ask.up", "up", "slide(-2)"),
    Shortcut("ask.page_down", "pagedown", "page(1)"),
    Shortcut("ask.page_up", "pageup", "page(-1)"),
)


class AskScreen(TopScreen):
    NAME, KEY, LABEL = "ask", "i", msg("Ask")
    ABOUT = msg(
        "Type a request in Japanese, or just a term. Documents are found by concept: other spellings, synonyms, narrower terms and spelled-out forms. 「Xとは」 asks what a term means. Your answers enter the dictionary."
    )
    SHORTCUTS = (
        Shortcut("ask.type", "enter /", "type", msg("Type a request"), msg("Type")),
        *(Shortcut(f"ask.pick_{number}", str(number), f"pick({number})") for number in (1, 2, 3)),
        UNDO,
        *_SCROLLING,
    )
    WHILE_TYPING = (
        Shortcut("ask.send", "enter", "send", hint=msg("Send")),
        *_SCROLLING,
        Shortcut("ask.undo", "ctrl+z", "undo", hint=msg("Undo")),
        Shortcut("ask.leave", "escape tab ctrl+c", "leave_box", hint=msg("Leave the box")),
    )

    def __init__(self) -> None:
        super().__init__()
        self.box = TextBox(placeholder=tr("A request in Japanese, or an answer"))
        self.exchange = Panel(id="exchange")
        self.found = Panel(id="found")
        self.reply: Reply | None = None
        self._conversation: Conversation | None = None
        self._said: list[str] = []
        self._busy = False

    def body(self) -> ComposeResult:
        yield self.exchange
        yield self.box
        yield self.found

    def entered(self) -> None:
        self.action_type()
        if self.reply:
            self._turn(lambda conversation: conversation.refresh())
        else:
            self.exchange.show(self._draw_welcome)

    def action_type(self) -> None:
        self.set_focus(self.box)

    def action_send(self) -> None:
        text = self.box.value.strip()
        if text or (self.reply and self.reply.question and self.reply.question.choices):
            self._say(text or "1")

    def action_pick(self, number: int) -> None:
        if self.reply and self.reply.question:
            self._say(str(number))
            self.action_type()

    def action_slide(self, lines: int) -> None:
        self.found.slide(lines)

    def action_page(self, pages: int) -> None:
        self.found.slide(pages * max(1, self.found.size.height - 1))

    def _say(self, text: str) -> None:
        if self._busy or (self.reply and self.reply.question and not self.has_seen(self.exchange, self.reply)):
            return

        def said(reply: "Reply") -> None:
            is_new = not self.reply or reply.request.text == text
            self._said = [text] if is_new else [*self._said, text]
            self.box.value = self.box.value.strip().removeprefix(text)

        self._turn(lambda conversation: conversation.say(text), said)

    def _turn(self, step: Callable[["Conversation"], "Reply"], then: Callable[["Reply"], None] | None = None) -> None:
        """One at a time, since a conversation is not shared between threads. A failed one keeps what was typed."""

        def work() -> "Reply | MichigoError":
            session = self.app.session.id if self.app.session else None
            self._conversation = self._conversation or self.services.dialogue.conversation(
                limit=_LISTED, session=session
            )
            try:
                return step(self._conversation)
            except MichigoError as error:
                return error

        def show(reply: "Reply | MichigoError") -> None:
            self._busy = False
            if isinstance(reply, MichigoError):
                raise reply
            if then:
                self.tell("")
                then(reply)
            self.reply, self.found.top = reply, 0
            self.exchange.show(partial(self._draw_exchange, reply), reply)
            self.found.show(partial(_draw_found, reply))

        if not self._busy:
            self._busy = True
            if then:
                self.tell(tr("Looking…"), "quiet")
            self.in_background(work, show)

    def _draw_welcome(self, width: int) -> list[Line]:
        lines = folded([Span(tr("What are you looking for? For example:"), "strong")], width)
        return lines + [line for text in _EXAMPLES for line in folded([Span(text, "quiet")], width, [Span("  ")])]

    def _draw_exchange(self, reply: "Reply", width: int) -> list[Line]:
        from assistant.workspace.dialogue import transcript

        said = " › ".join(self._said[:1] + self._said[1:][-_TURNS_SHOWN:])
        paragraphs = [*transcript.understanding(reply, language())]
        paragraphs += transcript.question(reply.question, language()) if reply.question else ()
        return folded([Span(said, "term")], width, [Span("> ", "key")]) + _drawn(paragraphs, width)


def _draw_found(reply: "Reply", width: int) -> list[Line]:
    from assistant.workspace.dialogue import transcript

    return _drawn(transcript.findings(reply, language()), width)


def _drawn(paragraphs: Iterable["Paragraph"], width: int) -> list[Line]:
    return [
        restyled(line, "cursor" if each.choice == 1 else "", f"pick({each.choice})" if each.choice else "")
        for each in paragraphs
        for line in folded(
            highlighted(each.text, each.marked, each.role), width, [Span(each.lead, "key" if each.choice else "quiet")]
        )
    ]
