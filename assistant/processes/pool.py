"""Running one function over batches on several cores.

Workers are fresh interpreters on pipes. Unlike `multiprocessing`, that is safe from a thread of the application, needs
no guard in the caller's script, and leaves nothing behind when the parent is killed: a worker ends with its input.
"""

import logging
import marshal
import os
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, suppress
from pkgutil import resolve_name
from queue import SimpleQueue
from tempfile import TemporaryFile
from typing import IO, Any

from assistant.locale.message import msg
from assistant.model.errors import MichigoError

_log = logging.getLogger(__name__)
_LOGGED_BYTES = 1 << 14

Preparation = Callable[[Any], Callable[[Any], Any]]
"""A top-level function or class that makes a worker's function from the settings. All values must be plain ones."""


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def name_of(function: Callable[..., Any]) -> str:
    """The name by which another process finds a top-level function."""
    return f"{function.__module__}:{function.__qualname__}"


def map_in_processes(
    prepare: Preparation, settings: Any, tasks: Iterable[Any], jobs: int
) -> Generator[Any, None, None]:
    """Each task's result, in order. Only a few tasks are under way at a time. Close it to stop the workers."""
    with closing(Pool(prepare, settings, jobs)) as pool:
        yield from pool.map(tasks)


class Pool:
    """Its workers start as tasks come, and end when it is closed."""

    def __init__(self, prepare: Preparation, settings: Any, jobs: int) -> None:
        self._preparation, self._jobs = (name_of(prepare), settings), jobs
        self._workers: list[_Worker] = []
        self._idle: SimpleQueue[_Worker] = SimpleQueue()
        self._threads = ThreadPoolExecutor(jobs)

    def submit(self, task: Any) -> Future[Any]:
        if len(self._workers) < self._jobs:
            self._workers.append(_Worker(self._preparation))
            self._idle.put(self._workers[-1])
        return self._threads.submit(self._perform, task)

    def map(self, tasks: Iterable[Any], submitted: Iterable[Future[Any]] = ()) -> Iterator[Any]:
        """The results of what was submitted before, then those of the tasks."""
        running = deque(submitted)
        for task in tasks:
            running.append(self.submit(task))
            if len(running) > 3 * self._jobs:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()

    def last(self, task: Any) -> Future[Any]:
        """Submit one more task when all others are done. Each worker ends once it is not needed, to free its memory."""
        while self._idle.qsize() > 1:
            self._idle.get().process.kill()
        self._jobs = 1
        future = self.submit(task)
        future.add_done_callback(lambda _: self._dismiss())
        return future

    def _dismiss(self) -> None:
        for worker in tuple(self._workers):
            worker.process.kill()

    def close(self) -> None:
        self._dismiss()
        self._threads.shutdown(cancel_futures=True)
        while self._workers:
            self._workers.pop().close()

    def _perform(self, task: Any) -> Any:
        worker = self._idle.get()
        try:
            return worker.perform(task)
        finally:
            self._idle.put(worker)


class _Worker:
    def __init__(self, preparation: tuple[str, Any]) -> None:
        # Each worker has a core to itself, and keeps freed memory rather than ask the system for it again.
        tuning = {"OPENBLAS_NUM_THREADS": "1", "MALLOC_TOP_PAD_": str(1 << 26), "MALLOC_MMAP_THRESHOLD_": str(1 << 25)}
        # A file, since a pipe that nobody reads would stop the worker when it is full.
        self._errors = TemporaryFile()  # noqa: SIM115
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            env=os.environ | tuning | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
        self._unsent: list[object] = [preparation]

    def perform(self, task: Any) -> Any:
        assert self.process.stdin and self.process.stdout
        try:
            while self._unsent:
                _send(self.process.stdin, self._unsent.pop())
            _send(self.process.stdin, task)
            failure, result = _receive(self.process.stdout)
        except (EOFError, OSError):
            raise MichigoError(
                msg("a worker process ended early, perhaps for lack of memory; try again, or with --jobs 1"),
            ) from None
        if failure:
            _log.error("worker %d failed:\n%s", self.process.pid, failure)
            raise RuntimeError(failure)
        return result

    def close(self) -> None:
        """Wait for the process to end, and log the last of what it wrote to standard error."""
        with suppress(OSError), self.process:
            pass
        with self._errors as errors:
            errors.seek(max(0, errors.seek(0, os.SEEK_END) - _LOGGED_BYTES))
            if said := errors.read().decode(errors="replace").strip():
                _log.warning("worker %d wrote:\n%s", self.process.pid, said)


def _send(pipe: IO[bytes], value: Any) -> None:
    data = marshal.dumps(value)
    pipe.write(len(data).to_bytes(8, "little") + data)
    pipe.flush()


def _receive(pipe: IO[bytes]) -> Any:
    return marshal.loads(pipe.read(int.from_bytes(pipe.read(8), "little")))


def _serve() -> None:
    import faulthandler
    import gc
    import signal
    import traceback

    # Ctrl-C is the parent's to handle. The caches hold no cycles, and walking them again and again is slow.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()
    faulthandler.enable()
    with suppress(EOFError, BrokenPipeError):
        name, settings = _receive(sys.stdin.buffer)
        work = None
        while True:
            task = _receive(sys.stdin.buffer)
            try:
                work = work or resolve_name(name)(settings)
                reply = None, work(task)
            except Exception:
                _send(sys.stdout.buffer, (traceback.format_exc(), None))
            else:
                _send(sys.stdout.buffer, reply)


if __name__ == "__main__":
    _serve()
