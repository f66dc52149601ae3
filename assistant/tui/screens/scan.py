"""A scan under way."""

import threading
from collections.abc import Sequence

from textual.app import ComposeResult

from assistant.locale.message import Message, msg, msg_count, msg_in
from assistant.model.errors import MichigoError
from assistant.model.progress import Cancelled
from assistant.tui.dialogs.dialog import CANCEL, Dialog
from assistant.tui.keys import Shortcut
from assistant.tui.language import say, tr
from assistant.tui.spans import Line, Span, folded, meter, rule
from assistant.tui.widgets.panel import Panel
from assistant.workspace.documents import ReadOptions

_TICK = 0.1
_SCROLLING = (Shortcut("", "down j", "slide(1)"), Shortcut("", "up k", "slide(-1)"))


class ScanDialog(Dialog):
    """It leads straight on to the review, unless there are warnings to read."""

    def __init__(self, files: Sequence[str], options: ReadOptions) -> None:
        names = ", ".join(files[:3]) + (" …" if len(files) > 3 else "")
        super().__init__(tr("Scanning {names}", names=names))
        self._files = files
        self._options = options
        self._stop = threading.Event()
        self._progress: tuple[Message, int, int | None] = (msg("Starting"), 0, None)
        self._warnings: list[Message] = []
        self._warnings_shown = 0
        self._ticks = 0
        self._sources: Sequence[str] | None = None
        self._summary = ""
        self.ended = False
        self._meter = Panel(self._draw_meter, id="meter", scrolls=False)
        self._notes = Panel(self._draw_warnings, id="warnings")

    def body(self) -> ComposeResult:
        yield self._meter
        yield self._notes

    def shortcuts(self) -> Sequence[Shortcut]:
        if not self.ended:
            return (Shortcut("", CANCEL.keys, "stop", hint=msg("Stop")), *_SCROLLING)
        back = Shortcut("", f"{CANCEL.keys} enter q", "close", hint=msg("Back"))
        review = [] if self._sources is None else [Shortcut("", "enter", "review", hint=msg_in("scan", "Review"))]
        return (*review, back, *_SCROLLING)

    def on_mount(self) -> None:
        self._timer = self.set_interval(_TICK, self._tick)
        self.in_background(self._scan, self._end)

    def on_unmount(self) -> None:
        self._stop.set()

    def action_stop(self) -> None:
        self._stop.set()
        self.tell(tr("Stopping…"), "warning")

    def action_slide(self, lines: int) -> None:
        self._notes.slide(lines)

    def action_review(self) -> None:
        session = self.services.review.open_session(self._sources or ())
        self.action_close()
        self.app.open_session(session, self._summary)

    def _scan(self) -> MichigoError | Cancelled | None:
        try:
            result = self.services.scanning.scan(
                self._files, options=self._options, progress=self._advance, warn=self._warnings.append
            )
        except (MichigoError, Cancelled) as error:
            return error
        documents = say(msg_count("{count:,} document", "{count:,} documents", result.documents))
        self._summary = tr(
            "Scanned {documents}, {new_documents:,} new.", documents=documents, new_documents=result.new_documents
        )
        if promoted := len(result.promoted):
            entries = say(msg_count("{count:,} entry", "{count:,} entries", promoted))
            self._summary += tr(" {entries} became regular.", entries=entries)
        self._sources = result.sources
        return None

    def _advance(self, stage: Message, done: int, total: int | None) -> None:
        if self._stop.is_set():
            raise Cancelled
        self._progress = (stage, done, total)

    def _end(self, fault: MichigoError | Cancelled | None) -> None:
        self.ended = True
        self.app.scans += 1
        self._timer.stop()
        self._tick()
        self.hint_bar.redraw()
        if isinstance(fault, MichigoError):
            self.report(fault)
        elif fault:
            self.tell(
                tr("Stopped. Open the same files again to go on from here."),
                "warning",
            )
        elif self._warnings:
            self.tell(self._summary)
        else:
            self.action_review()

    def _tick(self) -> None:
        self._ticks += 1
        self._meter.redraw()
        if self._warnings_shown < len(self._warnings):
            self._warnings_shown = len(self._warnings)
            self._notes.redraw()

    def _draw_meter(self, width: int) -> list[Line]:
        stage, done, total = self._progress
        if self.ended:
            finished = self._sources is not None
            return [
                [Span(tr("Finished") if finished else tr("Not finished"))],
                meter(finished, width),
            ]
        if total:
            return [[Span(say(stage)), Span(f"  {min(1, done / total):.0%}", "quiet")], meter(done / total, width)]
        at = self._ticks * 2 % max(1, width - 8)
        return [
            [Span(say(stage)), Span(f"  {done:,}" if done else "", "quiet")],
            meter(0, at) + meter(1, 8) + meter(0, width - at - 8),
        ]

    def _draw_warnings(self, width: int) -> list[Line]:
        if not (warnings := self._warnings[:]):
            return []
        lines = (line for warning in warnings for line in folded(say(warning), width, [Span("! ", "warning")]))
        return [[], rule(say(msg_count("{count:,} warning", "{count:,} warnings", len(warnings))), width), *lines]
