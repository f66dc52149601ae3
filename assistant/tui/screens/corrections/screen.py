"""The corrections screen: the slips in a session's text, one key for each."""

import threading
from collections.abc import Hashable
from dataclasses import replace
from functools import partial

from textual.app import ComposeResult
from textual.containers import Horizontal

from assistant.model.finding import Finding
from assistant.model.message import Message
from assistant.model.progress import Cancelled
from assistant.review.corrections import Corrections
from assistant.review.scanned_checks import check_scanned
from assistant.tui.dialogs.fields import Field
from assistant.tui.dialogs.form import Form
from assistant.tui.keys import Shortcut
from assistant.tui.language import tr
from assistant.tui.screens.corrections import lines
from assistant.tui.screens.top import UNDO, TopScreen
from assistant.tui.spans import Line, Span, folded
from assistant.tui.widgets.panel import Panel
from assistant.tui.widgets.rows import MOVING, RowList

_TICK = 0.2


def _key(name: str, keys: str, action: str, help: Message, en: str, ja: str, shown_as: str = "") -> Shortcut:
    return Shortcut(f"corrections.{name}", keys, action, help, Message(en, ja), shown_as)


class CorrectionsScreen(TopScreen):
    NAME, KEY, LABEL = "corrections", "c", Message("Check", "校正")
    ABOUT = Message(
        "Wrong conversions, missing or surplus particles, and spellings that differ from your entries."
        " Your files are never changed: accepted corrections go to a copy or a diff.",
        "変換ミス、助詞の脱落や重複、辞書と異なる表記を指摘します。元のファイルは変更せず、採用した訂正はコピーか差分に書き出します。",
    )
    SHORTCUTS = (
        _key(
            "accept",
            "enter y 1",
            "accept(0)",
            Message("Accept the first suggestion", "最初の候補を採用する"),
            "Accept",
            "採用",
        ),
        _key("pick_2", "2", "accept(1)", Message("Accept another", "ほかの候補を採用する"), "Other", "他の候補", "2-3"),
        Shortcut("corrections.pick_3", "3", "accept(2)"),
        _key(
            "dismiss",
            "x n",
            "leave_as_written",
            Message("It is right as written", "原文のままでよい"),
            "Dismiss",
            "却下",
        ),
        _key("edit", "e", "edit", Message("Type a correction", "訂正を入力する"), "Type", "入力"),
        _key(
            "save", "s", "save", Message("Write a corrected copy or a diff", "コピーか差分を書き出す"), "Save", "保存"
        ),
        _key(
            "ocr",
            "f",
            "ocr",
            Message("Also look for OCR's look-alikes, or stop", "OCR の誤読の点検を切り替える"),
            "OCR",
            "OCR",
        ),
        UNDO,
        *MOVING,
    )

    def __init__(self) -> None:
        super().__init__()
        self.rows: RowList[Finding] = RowList(lines.row)
        self.details = Panel(id="details")
        self._status = Panel(self._draw_status, id="tabs", scrolls=False)
        self._ocr = False
        self._checked: Hashable = None
        self._found: list[Finding] = []
        """Grows while the check runs in its thread."""
        self._stop = threading.Event()
        self._share: float | None = None
        """How much has been checked, while that goes on."""

    @property
    def corrections(self) -> Corrections:
        return Corrections(self.resources, self.app.session.id if self.app.session else None)

    def body(self) -> ComposeResult:
        yield self._status
        yield Horizontal(self.rows, self.details)

    def on_mount(self) -> None:
        self.set_interval(_TICK, self._take_new)

    def on_unmount(self) -> None:
        self._stop.set()

    def entered(self) -> None:
        session = self.app.session
        wanted = (session and session.id, self.app.scans, self._ocr, self.resources.lexicon())
        if session is None:
            self.rows.when_empty = tr("Open some files first.", "先にファイルを開いてください。")
        elif wanted != self._checked:
            self._checked = wanted
            self._start(session.sources)
        self._show(self.corrections.refreshed(self.rows.items))

    def left(self) -> None:
        if self._share is not None:
            self._stop.set()
            self._checked = self._share = None

    def undone(self) -> None:
        before = list(self.rows.items)
        self.entered()
        changed = (at for at, (old, new) in enumerate(zip(before, self.rows.items, strict=False)) if old != new)
        self.action_point(next(changed, self.rows.cursor))

    def moved(self) -> None:
        finding = self.rows.current
        self.details.top = 0
        self.details.show(partial(lines.card, finding) if finding else lambda width: [], finding)
        self._status.redraw()

    def action_accept(self, choice: int) -> None:
        if (finding := self._seen()) and choice < len(finding.suggestions):
            self._decided(self.corrections.accept(finding, choice))

    def action_leave_as_written(self) -> None:
        if finding := self._seen():
            self._decided(self.corrections.dismiss(finding))

    def action_edit(self) -> None:
        if finding := self._seen():
            field = Field("text", f"{finding.found or '␣'} →", finding.chosen or finding.suggestions[0])
            title = tr("Type a correction", "訂正を入力")
            self.ask(Form(title, [field], lambda typed: self._decided(self.corrections.accept(finding, typed["text"]))))

    def action_save(self) -> None:
        from assistant.tui.screens.corrections.saving import save_form

        if accepted := [finding for finding in self.rows.items if finding.status == "accepted"]:
            self.ask(save_form(self.resources, accepted, self.app.options.encoding, self.tell))
        else:
            self.tell(tr("No correction has been accepted yet.", "採用した訂正はまだありません。"), "warning")

    def action_ocr(self) -> None:
        self._ocr = not self._ocr
        self.entered()

    def _seen(self) -> Finding | None:
        finding = self.rows.current
        return finding if finding and self.has_seen(self.details, finding) else None

    def _decided(self, finding: Finding) -> None:
        # The same slip among the same characters is one decision, wherever else it stands.
        findings = [
            replace(other, status=finding.status, chosen=finding.chosen)
            if other.found == finding.found and other.id == finding.id
            else other
            for other in self.rows.items
        ]
        later = (at for at in range(self.rows.cursor, len(findings)) if findings[at].status == "open")
        self._show(findings, next(later, None))

    def _show(self, findings: list[Finding], cursor: int | None = None) -> None:
        self.rows.fill(findings, cursor)
        self.moved()

    def _start(self, sources: tuple[str, ...]) -> None:
        self._stop.set()
        stop, found, ocr = threading.Event(), list[Finding](), self._ocr
        self._stop, self._found, self._share = stop, found, 0.0
        self.rows.fill([], 0)
        self.rows.when_empty = ""

        def advance(stage: Message, done: int, total: int | None) -> None:
            if stop.is_set():
                raise Cancelled
            self._share = done / max(1, total or 0)

        def work() -> None:
            try:
                for finding in check_scanned(self.resources, sources, ocr=ocr, progress=advance):
                    found.append(finding)
            except Cancelled:
                return
            finally:
                if not stop.is_set():
                    self._share = None

        def end(_: None) -> None:
            self.rows.when_empty = "" if stop.is_set() else tr("No slips found.", "指摘はありません。")
            self._take_new()
            self.rows.redraw()
            self._status.redraw()

        self.in_background(work, end, "check")

    def _take_new(self) -> None:
        if new := self._found[len(self.rows.items) :]:
            with self.reporting_errors():
                self._show([*self.rows.items, *self.corrections.refreshed(new)])
        elif self._share is not None:
            self._status.redraw()

    def _draw_status(self, width: int) -> list[Line]:
        waiting = sum(finding.status == "open" for finding in self.rows.items)
        accepted = sum(finding.status == "accepted" for finding in self.rows.items)
        line = [
            Span(tr(f"Open {waiting:,}  Accepted {accepted:,}", f"未処理 {waiting:,}  採用 {accepted:,}"), "strong")
        ]
        if self._ocr:
            line.append(Span(tr("  with OCR look-alikes", "  OCR の誤読も点検"), "warning"))
        if self._share is not None:
            line.append(Span(tr(f"  Checking… {self._share:.0%}", f"  点検中… {self._share:.0%}"), "quiet"))
        return folded(line, width)
