"""Ending the application when its terminal is closed."""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_LOOK_EVERY = 0.25
_GRACE = 5
_STREAMS = (0, 1, 2)
_HUNG_UP = 129


@contextmanager
def ending_with_the_terminal(leave: Callable[[], object]) -> Iterator[None]:
    """Call `leave` from another thread once the terminal is gone.

    Under `make` or `nohup` no signal says so, and Textual would go on reading the dead terminal at full speed.
    """
    ended, signalled = threading.Event(), threading.Event()

    def watch() -> None:
        while os.isatty(_STREAMS[-1]) and not signalled.is_set():
            if ended.wait(_LOOK_EVERY):
                return
        if not os.isatty(_STREAMS[-1]):
            _discard_output()
        threading.Thread(target=leave, daemon=True).start()
        if not ended.wait(_GRACE):
            # Textual waits for ever for a writer that the dead terminal has killed. Every answer is on disk already.
            os._exit(_HUNG_UP)

    hangup = getattr(signal, "SIGHUP", None)
    former = signal.signal(hangup, lambda *_: signalled.set()) if hangup else None
    threading.Thread(target=watch, name="michigo-hangup", daemon=True).start()
    try:
        yield
    finally:
        ended.set()
        if hangup:
            signal.signal(hangup, former)


def _discard_output() -> None:
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in _STREAMS[1:]:
        os.dup2(nowhere, stream)
    os.close(nowhere)
