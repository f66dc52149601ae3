"""The Ask screen: a request, the exchange that settles it, and the documents found."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from textual.app import ComposeResult

from assistant.locale.message import msg, msg_in
from assistant.model.errors import MichigoError
from assistant.tui.dialogs.fields import FormField
from assistant.tui.dialogs.form import Form
from assistant.tui.excerpts import excerpt, highlighted
from assistant.tui.keys import Shortcut
from assistant.tui.language import language, tr
from assistant.tui.screens.top import UNDO, TopScreen
from assistant.tui.spans import Line, Span, folded, restyled, width_of
from assistant.tui.widgets.panel import Panel
from assistant.tui.widgets.text_box import TextBox

if TYPE_CHECKING:
    from assistant.workspace.dialogue import Conversation, Paragraph, Reply

_LISTED = 10
_EXCERPT_LINES = 2
_TURNS_SHOWN = 3
_EXAMPLES = (
    "音声認識の雑音対策について知りたい",
    "その中で病院のものだけ ／ もっと見せて ／ 2番目を開いて",
    "機関リポジトリとは ／ 下位語は？ ／ 音声認識と音声合成の違い",
    "IRは機関リポジトリと同じ",
)
_SAVE = Shortcut("ask.save", "ctrl+s", "save", msg("Save the results to a file"), msg_in("results", "Save"))
_SCROLLING = (
    Shortcut("ask.down", "down", "slide(2)", msg("Scroll"), msg("Scroll"), "↑↓"),
    Shortcut("ask.up", "up", "slide(-2)"),
    Shortcut("ask.page_down", "pagedown", "page(1)"),
    Shortcut("ask.page_up", "pageup", "page(-1)"),
)


class AskScreen(TopScreen):
    NAME, KEY, LABEL = "ask", "i", msg("Ask")
    ABOUT = msg(
        "Type a request in Japanese, or just a term, and follow up: narrow, widen, show more, open a document by its number. Ask about a term's meaning, reading, English or relations. Only an answer that you type enters the dictionary."
    )
    SHORTCUTS = (
        Shortcut("ask.type", "enter /", "type", msg("Type a request"), msg("Type")),
        *(Shortcut(f"ask.pick_{number}", str(number), f"pick({number})") for number in range(1, 10)),
        _SAVE,
        UNDO,
        *_SCROLLING,
    )
    WHILE_TYPING = (
        Shortcut("ask.send", "enter", "send", hint=msg("Send")),
        *_SCROLLING,
        _SAVE,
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
        if self.reply and self.reply.request.groups:
            self._turn(lambda conversation: conversation.refresh())
        else:
            self.exchange.show(self._draw_welcome)

    def action_type(self) -> None:
        self.set_focus(self.box)

    def action_send(self) -> None:
        if text := self.box.value.strip():
            self._say(text)
        elif self.reply and self.reply.question and self.reply.question.kind == "repair":
            self._turn(lambda conversation: conversation.enter())

    def action_pick(self, number: int) -> None:
        if self.reply and self.reply.question and self.reply.question.choices:
            self._say(str(number))
            self.action_type()
        else:
            self.action_open(number)

    def action_open(self, row: int) -> None:
        if self.reply:
            self._turn(lambda conversation: conversation.open(row))
            self.action_type()

    def action_save(self) -> None:
        if self._busy or not (self.reply and self.reply.results.hits and (conversation := self._conversation)):
            self.tell(tr("There are no results to save."), "warning")
            return

        def save(values: dict[str, str]) -> None:
            file = Path(values["path"]).expanduser()
            self.tell(tr("Documents saved to {path}: {count:,}", path=file, count=conversation.save(file, language())))

        field = FormField("path", tr("Write to"), _unused_name())
        self.ask(Form(tr("Save the results as .csv, .tsv or .jsonl"), (field,), save))

    def action_slide(self, lines: int) -> None:
        self.found.slide(lines)

    def action_page(self, pages: int) -> None:
        self.found.slide(pages * max(1, self.found.size.height - 1))

    def _say(self, text: str) -> None:
        if self._busy or (self.reply and self.reply.question and not self.has_seen(self.exchange, self.reply)):
            return

        def said(reply: "Reply") -> None:
            self._said = [*self._said[1 - _TURNS_SHOWN :], text]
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
            self._present(reply)

        if not self._busy:
            self._busy = True
            if then:
                self.tell(tr("Looking…"), "quiet")
            self.in_background(work, show)

    def _present(self, reply: "Reply") -> None:
        """A remark leaves the documents or the answer in view."""
        self.reply = reply
        self.exchange.show(partial(self._draw_exchange, reply), reply)
        if reply.intent == "save":
            self.action_save()
        elif reply.intent != "remark" or not reply.request.groups:
            self.found.top = 0
            self.found.show(partial(_draw_found, reply))

    def _draw_welcome(self, width: int) -> list[Line]:
        lines = folded([Span(tr("What are you looking for? For example:"), "strong")], width)
        return lines + [line for text in _EXAMPLES for line in folded([Span(text, "quiet")], width, [Span("  ")])]

    def _draw_exchange(self, reply: "Reply", width: int) -> list[Line]:
        from assistant.workspace.dialogue import transcript

        said = [Span(f"{text} › ", "quiet") for text in self._said[:-1]] + [
            Span(text, "term") for text in self._said[-1:]
        ]
        while said[1:] and width_of(said) > width - 2:
            del said[0]
        paragraphs = [*transcript.understanding(reply, language())]
        paragraphs += transcript.question(reply.question, language()) if reply.question else ()
        return folded(said, width, [Span("> ", "key")]) + _drawn(paragraphs, width)


def _unused_name() -> str:
    names = (f"results{f'-{number}' if number > 1 else ''}.csv" for number in count(1))
    return next(name for name in names if not Path(name).exists())


def _draw_found(reply: "Reply", width: int) -> list[Line]:
    from assistant.workspace.dialogue import transcript

    lines = _drawn(transcript.findings(reply, language()), width)
    way_back = tr("「戻る」 returns to the list, and 「次を開いて」 opens the next.")
    return [*lines, [], *folded([Span(way_back, "quiet")], width)] if reply.opened else lines


def _drawn(paragraphs: Iterable["Paragraph"], width: int) -> list[Line]:
    return [restyled(line, "", _action_of(each)) for each in paragraphs for line in _lines(each, width)]


def _action_of(paragraph: "Paragraph") -> str:
    return f"pick({paragraph.choice})" if paragraph.choice else f"open({paragraph.hit})" if paragraph.hit else ""


def _lines(paragraph: "Paragraph", width: int) -> list[Line]:
    lead = [Span(paragraph.lead, "key" if paragraph.choice or paragraph.lead.strip().isdigit() else "quiet")]
    aside = [Span(f"  {paragraph.aside}", "quiet")] if paragraph.aside else []
    if paragraph.is_excerpt:
        return excerpt(paragraph.text, paragraph.marked, width, _EXCERPT_LINES, lead, paragraph.role, aside)
    return folded([*highlighted(paragraph.text, paragraph.marked, paragraph.role), *aside], width, lead)
