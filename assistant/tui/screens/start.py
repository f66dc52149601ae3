"""The first screen: resume a session, or open files."""

from pathlib import Path

from textual.app import ComposeResult

from assistant.model.answer import Session
from assistant.model.labels import local_time
from assistant.model.message import Message
from assistant.review.sessions import list_sessions, open_session
from assistant.tui.dialogs.open_files import open_form
from assistant.tui.keys import Shortcut
from assistant.tui.language import counted, tr
from assistant.tui.screens.scan import ScanDialog
from assistant.tui.screens.top import TopScreen
from assistant.tui.spans import Line, Span, folded, table_row
from assistant.tui.widgets.panel import Panel
from assistant.tui.widgets.rows import MOVING, RowList

_MOST_NAMED = 3


class StartScreen(TopScreen):
    NAME, KEY, LABEL = "start", "o", Message("Open", "開く")
    ABOUT = Message(
        "michigo finds the terms in your Japanese text that no dictionary knows, and suggests what each one means."
        " A session is the review of one set of files, and can be left and resumed at any time.",
        "michigo は日本語の文章から辞書にない語を見つけ、その意味の候補を示します。"
        "確認作業はファイルの組ごとにセッションとして保存され、いつでも中断・再開できます。",
    )
    SHORTCUTS = (
        Shortcut(
            "start.choose",
            "enter",
            "choose",
            Message("Resume the session, or open files", "セッションを再開する、またはファイルを開く"),
            Message("Choose", "決定"),
        ),
        Shortcut(
            "start.files",
            "n",
            "files",
            Message("Open files or a folder", "ファイルやフォルダーを開く"),
            Message("Open files", "ファイルを開く"),
        ),
        Shortcut(
            "start.rescan",
            "s",
            "rescan",
            Message("Scan the session's files again", "セッションのファイルをスキャンし直す"),
            Message("Scan again", "再スキャン"),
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
        sessions = list_sessions(self.resources)
        self.rows.fill([None, *sessions], 1)

    def action_open(self, row: int) -> None:
        self.action_point(row)
        self.action_choose()

    def action_choose(self) -> None:
        if session := self.rows.current:
            self.app.open_session(open_session(self.resources, session.sources))
        else:
            self.action_files()

    def action_files(self) -> None:
        self.ask(open_form(self.app.options, lambda files, options: self.ask(ScanDialog(files, options))))

    def action_rescan(self) -> None:
        if session := self.rows.current:
            if all(Path(source).is_absolute() for source in session.sources):
                self.ask(ScanDialog(session.sources, self.app.options))
            else:
                self.tell(tr("Standard input cannot be read again.", "標準入力は読み直せません。"), "warning")

    def _welcome(self, width: int) -> list[Line]:
        aim = tr(
            "Find unknown terms in Japanese text, and make a dictionary of them.",
            "文章から未知語を見つけ、意味を確かめて、辞書にします。",
        )
        place = [Span(tr("Workspace ", "保存先 ") + str(self.resources.folder), "quiet")]
        return [[Span("michigo 未知語", "term")], *folded(aim, width), *folded(place, width)]


def _row(session: Session | None, width: int) -> list[Line]:
    if session is None:
        return [[Span(tr("Open files or a folder…", "ファイルやフォルダーを開く…"), "strong")]]
    names = [
        Path(source).name if Path(source).is_absolute() else tr("standard input", "標準入力")
        for source in session.sources
    ]
    more = f" +{len(names) - _MOST_NAMED}" if len(names) > _MOST_NAMED else ""
    cells = (
        [Span(tr("Resume ", "再開 "), "strong"), Span(f"#{session.id}", "quiet")],
        ", ".join(names[:_MOST_NAMED]) + more,
        [Span(counted(session.answers, "answer", "answers", "件回答"), "quiet")],
        [Span(local_time(session.last_active), "quiet")],
    )
    return table_row(cells, (11, max(8, width - 44), 14, 16))
