"""Writing for scripts and for people. A user's text is never markup and never steers the terminal."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from assistant.cli.state import say
from assistant.locale.message import Message
from assistant.model.progress import Progress, no_progress
from assistant.model.text import printable

if TYPE_CHECKING:
    from rich.console import Console
    from rich.text import Text

# JSON allows these raw, but they steer terminals or end lines for some readers.
_ESCAPED = {code: f"\\u{code:04x}" for code in (*range(0x7F, 0xA0), 0x2028, 0x2029)}
_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def json_line(row: dict[str, Any]) -> str:
    line = _encode(row)
    return line if line.isprintable() else line.translate(_ESCAPED)


def write_json(rows: Iterable[dict[str, Any]]) -> None:
    """A line for each row. Those of an iterator are written as they come, and those of a list at once."""
    lines = (json_line(row) + "\n" for row in rows)
    for text in ["".join(lines)] if isinstance(rows, list) else lines:
        sys.stdout.buffer.write(text.encode(errors="backslashreplace"))
    sys.stdout.buffer.flush()


def console(*, stderr: bool = False) -> "Console":
    from rich.console import Console

    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def show(line: str) -> None:
    print(printable(line))


def warn(message: Message) -> None:
    print(printable(f"michigo: {say(message)}"), file=sys.stderr)


def show_folded(terminal: "Console", text: "Text", lead: str = "") -> None:
    """Fold at the edge, under a lead. Rich would break at the last space, which leaves Japanese lines half empty."""
    from rich.cells import cell_len
    from rich.text import Text

    from assistant.tui.spans import line_ranges

    indent = cell_len(lead)
    for at, (start, end) in enumerate(line_ranges(text.plain, max(8, terminal.width - indent))):
        terminal.print(Text.assemble((" " * indent if at else lead, "dim"), text[start:end]), soft_wrap=True)


def show_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Numbers are set right, None is blank, and long cells fold."""
    from rich import box
    from rich.table import Table
    from rich.text import Text

    listed = list(rows)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for at, heading in enumerate(headings):
        numeric = any(isinstance(row[at], int | float) for row in listed)
        table.add_column(heading, justify="right" if numeric else "left", overflow="fold")
    for row in listed:
        table.add_row(*(Text(printable("" if cell is None else str(cell))) for cell in row))
    console().print(table)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    from rich import progress

    columns = (progress.TextColumn("{task.description}", markup=False), progress.BarColumn())
    with progress.Progress(
        *columns, progress.MofNCompleteColumn(), console=console(stderr=True), transient=True, redirect_stdout=False
    ) as bar:
        task = bar.add_task("", total=None)
        yield lambda stage, done, total: bar.update(task, description=say(stage), completed=done, total=total)
