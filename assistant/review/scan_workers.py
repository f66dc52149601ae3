"""Analysing batches on several cores.

Workers are fresh interpreters on pipes. Unlike `multiprocessing`, that is safe from a thread of the application, needs
no guard in the caller's script, and leaves nothing behind when the parent is killed: a worker ends with its input.
"""

import marshal
import os
import subprocess
import sys
from collections import deque
from collections.abc import Generator, Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, TypeVar

from assistant.model.errors import MichigoError

Tag = TypeVar("Tag")
Task = tuple[str, Any]
"""A method of `Analyst` and its argument."""


class Analyst:
    """The work of one process. It takes and gives only plain values."""

    def __init__(self, entry_keys: Sequence[str]) -> None:
        from assistant.terms.entry_uses import EntryMatcher
        from assistant.terms.extraction import Extractor

        self._extractor = Extractor()
        self._matcher = EntryMatcher(entry_keys) if entry_keys else None

    def passages(
        self, batch: list[tuple[int, str, str, int | None]]
    ) -> tuple[bytes, dict[int, str], dict[str, set[int]]]:
        """The findings, the words to index, and for each entry the new documents that use it."""
        findings, words = self._extractor.extract(passage[:3] for passage in batch)
        uses: dict[str, set[int]] = {}
        for passage, _, _, novelty in batch:
            if self._matcher and novelty is not None:
                for key in self._matcher.used_in(words[passage]):
                    uses.setdefault(key, set()).add(novelty)
        return findings.to_bytes(), words, uses

    def entries(self, spellings: list[str]) -> list[tuple[str, int, int]]:
        return self._extractor.identities(spellings)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_tasks(
    tasks: Iterable[tuple[Tag, Task]], jobs: int, entry_keys: Sequence[str]
) -> Generator[tuple[Tag, Any], None, None]:
    """Each task's tag and result, in order. Only a few tasks are under way at a time. Close it to stop the workers."""
    if jobs == 1:
        analyst = Analyst(entry_keys)
        yield from ((tag, getattr(analyst, method)(argument)) for tag, (method, argument) in tasks)
        return
    workers: list[_Worker] = []
    idle: SimpleQueue[_Worker] = SimpleQueue()

    def perform(task: Task) -> Any:
        worker = idle.get()
        try:
            return worker.perform(task)
        finally:
            idle.put(worker)

    threads = ThreadPoolExecutor(jobs)
    try:
        for _ in range(jobs):
            workers.append(_Worker(entry_keys))
            idle.put(workers[-1])
        running: deque[tuple[Tag, Future[Any]]] = deque()
        for tag, task in tasks:
            running.append((tag, threads.submit(perform, task)))
            if len(running) > 3 * jobs:
                done, future = running.popleft()
                yield done, future.result()
        yield from ((tag, future.result()) for tag, future in running)
    finally:
        for worker in workers:
            worker.process.kill()
        threads.shutdown(cancel_futures=True)
        for worker in workers:
            worker.close()


class _Worker:
    def __init__(self, entry_keys: Sequence[str]) -> None:
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment,
        )
        self._unsent: list[object] = [list(entry_keys)]

    def perform(self, task: Task) -> Any:
        assert self.process.stdin and self.process.stdout
        try:
            while self._unsent:
                _send(self.process.stdin, self._unsent.pop())
            _send(self.process.stdin, task)
            failure, result = _receive(self.process.stdout)
        except (EOFError, OSError):
            raise MichigoError(
                "a scanning process ended early, perhaps for lack of memory; scan again to go on, or try --jobs 1",
                "解析プロセスが途中で終了しました（メモリ不足の可能性）。もう一度スキャンするか、--jobs 1 を試してください",
            ) from None
        if failure:
            raise RuntimeError(failure)
        return result

    def close(self) -> None:
        with suppress(OSError), self.process:
            pass


def _send(pipe: IO[bytes], value: Any) -> None:
    data = marshal.dumps(value)
    pipe.write(len(data).to_bytes(8, "little") + data)
    pipe.flush()


def _receive(pipe: IO[bytes]) -> Any:
    return marshal.loads(pipe.read(int.from_bytes(pipe.read(8), "little")))


def _serve() -> None:
    import gc
    import signal
    import traceback

    # Ctrl-C is the parent's to handle. The caches hold no cycles, and walking them again and again is slow.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()
    with suppress(EOFError, BrokenPipeError):
        analyst = Analyst(_receive(sys.stdin.buffer))
        while True:
            method, argument = _receive(sys.stdin.buffer)
            try:
                reply = None, getattr(analyst, method)(argument)
            except Exception:
                _send(sys.stdout.buffer, (traceback.format_exc(), None))
            else:
                _send(sys.stdout.buffer, reply)


if __name__ == "__main__":
    _serve()
