"""The first screen: resume a session, or open files."""

from pathlib import Path

from textual.app import ComposeResult

from assistant.locale.message import msg, msg_count, msg_in
from assistant.model.records.answer import Session
from assistant.model.records.labels import local_time
from assistant.tui.dialogs.open_files import open_form
from assistant.tui.keys import Shortcut
from assistant.tui.language import say, tr
from assistant.tui.screens.scan import ScanDialog
from assistant.tui.screens.top import TopScreen
from assistant.tui.spans import Line, Span, folded, table_row
from assistant.tui.widgets.panel import Panel
from assistant.tui.widgets.rows import MOVING, RowList

_MOST_NAMED = 3


class StartScreen(TopScreen):
    NAME, KEY, LABEL = "start", "o", msg("Open")
    ABOUT = msg(
        "michigo finds the terms in your Japanese text that no dictionary knows, and suggests what each one means. A session is the review of one set of files, and can be left and resumed at any time."
    )
    SHORTCUTS = (
        Shortcut(
            "start.choose",
            "enter",
            "choose",
            msg("Resume the session, or open files"),
            msg_in("start", "Choose"),
        ),
        Shortcut(
            "start.files",
            "n",
            "files",
            msg("Open files or a folder"),
            msg("Open files"),
        ),
        Shortcut(
            "start.rescan",
            "s",
            "rescan",
            msg("Scan the session's files again"),
            msg("Scan again"),
        ),
        *MOVING,
    )

    def __init__(self) -> None:
        super().__init__()
        self.rows: RowList[Session | None] = RowList(_row)

    def body(self) -> ComposeResult:
        yield Panel(self._welcome, id="welcome", scrolls=False)
        yield self.rows

    def entered(self) -> None:
        sessions = self.services.review.sessions()
        self.rows.fill([None, *sessions], 1)

    def action_open(self, row: int) -> None:
        self.action_point(row)
        self.action_choose()

    def action_choose(self) -> None:
        if session := self.rows.current:
            self.app.open_session(self.services.review.open_session(session.sources))
        else:
            self.action_files()

    def action_files(self) -> None:
        self.ask(open_form(self.app.options, lambda files, options: self.ask(ScanDialog(files, options))))

    def action_rescan(self) -> None:
        if session := self.rows.current:
            if all(Path(source).is_absolute() for source in session.sources):
                self.ask(ScanDialog(session.sources, self.app.options))
            else:
                self.tell(tr("Standard input cannot be read again."), "warning")

    def _welcome(self, width: int) -> list[Line]:
        aim = tr("Find unknown terms in Japanese text, and make a dictionary of them.")
        place = [Span(tr("Workspace ") + str(self.services.folder), "quiet")]
        return [[Span("michigo 未知語", "term")], *folded(aim, width), *folded(place, width)]


def _row(session: Session | None, width: int) -> list[Line]:
    if session is None:
        return [[Span(tr("Open files or a folder…"), "strong")]]
    names = [Path(source).name if Path(source).is_absolute() else tr("standard input") for source in session.sources]
    more = f" +{len(names) - _MOST_NAMED}" if len(names) > _MOST_NAMED else ""
    answers = msg_count("{count:,} answer", "{count:,} answers", session.answers)
    cells = (
        [Span(tr("Resume "), "strong"), Span(f"#{session.id}", "quiet")],
        ", ".join(names[:_MOST_NAMED]) + more,
        [Span(say(msg_in("given in a session", "{answers}", answers=answers)), "quiet")],
        [Span(local_time(session.last_active), "quiet")],
    )
    return table_row(cells, (11, max(8, width - 44), 14, 16))
