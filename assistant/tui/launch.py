"""Running the application on the terminal."""

import gc
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from tempfile import TemporaryFile
from typing import TYPE_CHECKING

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.tui.hangup import ending_with_the_terminal

if TYPE_CHECKING:
    from assistant.tui.shell import Shell

_TERMINAL = "CONIN$" if sys.platform == "win32" else "/dev/tty"
# Each call into SQLite hands the interpreter to the thread that thinks ahead, by default for 5 ms.
_SWITCH_INTERVAL = 0.0002
# Collecting as often as usual slows the start, and a full collection over a long queue holds up a key.
_RARE_COLLECTIONS = (50_000, 20, 100)


@contextmanager
def terminal(*, text_on_stdin: bool = False) -> Iterator[None]:
    """Make sure of a terminal. Text on standard input is set aside as `sys.stdin`, and keys come from the terminal."""
    streams = (sys.stdout, sys.stderr) if text_on_stdin else (sys.stdin, sys.stdout, sys.stderr)
    if not all(stream and stream.isatty() for stream in streams) or os.environ.get("TERM") == "dumb":
        raise _no_terminal()
    gc.set_threshold(*_RARE_COLLECTIONS)
    if not text_on_stdin:
        yield
        return
    try:
        keyboard = os.open(os.ttyname(sys.stderr.fileno()), os.O_RDWR | os.O_NOCTTY)
    except (OSError, AttributeError):
        try:
            keyboard = os.open(_TERMINAL, os.O_RDWR)
        except OSError:
            raise _no_terminal() from None
    original = sys.stdin
    with TemporaryFile("w+", encoding="utf-8") as text:
        if original:
            shutil.copyfileobj(original.buffer, text.buffer)
        text.seek(0)
        os.dup2(keyboard, 0)
        os.close(keyboard)
        sys.stdin = text
        try:
            yield
        finally:
            sys.stdin = original


def run(app: "Shell") -> int:
    """Run until the person quits, and give the exit status."""
    sys.setswitchinterval(_SWITCH_INTERVAL)
    with ending_with_the_terminal(lambda: app.call_from_thread(app.exit)):
        app.run()
    if app.session:
        # The analysers are loaded by now. With today's entries worked out, the next sitting can open without them.
        with suppress(MichigoError):
            app.services.scanning.prepare_entry_forms()
    return app.return_code or 0


def _no_terminal() -> MichigoError:
    return MichigoError(
        msg("the review needs a terminal; in scripts use scan, explain and dict"),
    )
