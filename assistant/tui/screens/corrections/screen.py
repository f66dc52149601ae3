"""The corrections screen: the typos in a session's text, one key for each."""

import threading
from functools import partial

from textual.app import ComposeResult
from textual.containers import Horizontal

from assistant.locale.message import Message, msg, msg_in, verbatim
from assistant.model.finding import Finding
from assistant.model.progress import Cancelled
from assistant.tui.dialogs.fields import FormField
from assistant.tui.dialogs.form import Form
from assistant.tui.keys import Shortcut
from assistant.tui.language import say, tr
from assistant.tui.screens.corrections import lines
from assistant.tui.screens.top import UNDO, TopScreen
from assistant.tui.spans import Line, Span, folded
from assistant.tui.widgets.panel import Panel
from assistant.tui.widgets.rows import MOVING, RowList
from assistant.workspace.proofreading import Corrections, next_open

_TICK = 0.2


def _key(name: str, keys: str, action: str, help: Message, label: Message, shown_as: str = "") -> Shortcut:
    return Shortcut(f"corrections.{name}", keys, action, help, label, shown_as)


class CorrectionsScreen(TopScreen):
    NAME, KEY, LABEL = "corrections", "c", msg("Check")
    ABOUT = msg(
        "Typing errors, wrong conversions, faulty particles, and spellings that differ from your entries. Your files are never changed: accepted corrections go to a copy or a diff."
    )
    SHORTCUTS = (
        _key(
            "accept",
            "enter y 1",
            "accept(0)",
            msg("Accept the first suggestion"),
            msg("Accept"),
        ),
        _key("pick_2", "2", "accept(1)", msg("Accept another"), msg("Other"), "2-3"),
        Shortcut("corrections.pick_3", "3", "accept(2)"),
        _key(
            "dismiss",
            "x n",
            "leave_as_written",
            msg("It is right as written"),
            msg("Dismiss"),
        ),
        _key("edit", "e", "edit", msg("Type a correction"), msg("Type")),
        _key("save", "s", "save", msg("Write a corrected copy or a diff"), msg("Save")),
        _key(
            "ocr",
            "f",
            "ocr",
            msg("Also look for OCR's look-alikes, or stop"),
            verbatim("OCR"),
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
        self._checked: object = None
        self._found: list[Finding] = []
        """Grows while the check runs in its thread."""
        self._stop = threading.Event()
        self._share: float | None = None
        """How much has been checked, while that goes on."""

    @property
    def corrections(self) -> Corrections:
        return self.services.proofreading.corrections(self.app.session.id if self.app.session else None)

    def body(self) -> ComposeResult:
        yield self._status
        yield Horizontal(self.rows, self.details)

    def on_mount(self) -> None:
        self.set_interval(_TICK, self._take_new)

    def on_unmount(self) -> None:
        self._stop.set()

    def entered(self) -> None:
        session = self.app.session
        wanted = (session and session.id, self.app.scans, self._ocr, self.services.proofreading.dictionary_state())
        if session is None:
            self.rows.when_empty = tr("Open some files first.")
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
            field = FormField("text", f"{finding.found or '␣'} →", finding.chosen or finding.suggestions[0])
            title = say(msg_in("corrections", "Type a correction"))
            self.ask(Form(title, [field], lambda typed: self._decided(self.corrections.accept(finding, typed["text"]))))

    def action_save(self) -> None:
        from assistant.tui.screens.corrections.saving import save_form

        if accepted := [finding for finding in self.rows.items if finding.status == "accepted"]:
            self.ask(save_form(self.services.proofreading, accepted, self.app.options, self.tell))
        else:
            self.tell(tr("No correction has been accepted yet."), "warning")

    def action_ocr(self) -> None:
        self._ocr = not self._ocr
        self.entered()

    def _seen(self) -> Finding | None:
        finding = self.rows.current
        return finding if finding and self.has_seen(self.details, finding) else None

    def _decided(self, _: Finding) -> None:
        """One answer may settle other findings too."""
        findings = self.corrections.refreshed(self.rows.items)
        self._show(findings, next_open(findings, self.rows.cursor))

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
                for finding in self.services.proofreading.check_scanned(sources, ocr=ocr, progress=advance):
                    found.append(finding)
            except Cancelled:
                return
            finally:
                if not stop.is_set():
                    self._share = None

        def end(_: None) -> None:
            self.rows.when_empty = "" if stop.is_set() else tr("No typos found.")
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
        line = [Span(tr("Open {waiting:,}  Accepted {accepted:,}", waiting=waiting, accepted=accepted), "strong")]
        if self._ocr:
            line.append(Span(tr("  with OCR look-alikes"), "warning"))
        if self._share is not None:
            line.append(Span(tr("  Checking… {share:.0%}", share=self._share), "quiet"))
        return folded(line, width)
