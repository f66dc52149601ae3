"""How fast the review opens and answers: `python -m benchmarks.speed.review`.

It runs the real command on a pseudo-terminal, and times from starting it or sending a key until the text comes out.
Beside each time stands the processor time that the application used meanwhile (Linux), which other load does not blur.
"""

import argparse
import json
import os
import random
import select
import statistics
import subprocess
import sys
import termios
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.model.records.entry import Entry
from assistant.workspace.services import Services

TERM_DRAWN, RECORD_DRAWN, ENTRY_DRAWN = " document", "Enter stores", "Status"
Times = tuple[float, float]


class Terminal:
    def __init__(self, master: int, process: subprocess.Popen[bytes]) -> None:
        self._master, self._process = master, process
        self._output, self._since = b"", (time.perf_counter(), 0.0)

    def send(self, keys: str, pause: float) -> None:
        """Read on for as long as a person would look, then press."""
        end = time.perf_counter() + pause
        while (left := end - time.perf_counter()) > 0:
            self._read(left)
        self._output, self._since = b"", self._clocks()
        os.write(self._master, keys.encode())

    def until(self, text: str) -> Times:
        while text.encode() not in self._output:
            if not self._read(120):
                raise SystemExit(f"{text!r} was never drawn:\n{self._output[-2000:].decode(errors='replace')}")
        wall, processor = self._clocks()
        return wall - self._since[0], processor - self._since[1]

    def _read(self, timeout: float) -> bool:
        ready = bool(select.select([self._master], [], [], timeout)[0])
        self._output += os.read(self._master, 1 << 16) if ready else b""
        return ready

    def _clocks(self) -> Times:
        used = 0
        for thread in Path(f"/proc/{self._process.pid}/task").glob("*/schedstat"):
            with suppress(OSError):
                used += int(thread.read_text().split()[0])
        return time.perf_counter(), used / 1e9


@contextmanager
def reviewing(workspace: Path, size: Sequence[int], *arguments: str) -> Iterator[Terminal]:
    master, slave = os.openpty()
    termios.tcsetwinsize(slave, (size[1], size[0]))
    command = [sys.executable, "-m", "assistant", "--workspace", str(workspace), "--lang", "en", "review", *arguments]
    environment = {"TERM": "xterm-256color", "COLUMNS": str(size[0]), "LINES": str(size[1])}
    # An installed package has its bytecode, so this one may write it too.
    environment |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(workspace / "bytecode")}
    process = subprocess.Popen(command, stdin=slave, stdout=slave, stderr=slave, env=os.environ | environment)
    try:
        yield Terminal(master, process)
    finally:
        process.kill()
        process.wait()
        os.close(master)
        os.close(slave)


def compounds(count: int, seed: int) -> list[str]:
    rows = read_rows(DICTIONARIES / "elements" / "words.tsv")
    nouns = [row[0] for row in rows if len(row[0]) == 2 and all("一" <= character <= "龥" for character in row[0])]
    chance = random.Random(seed)
    nouns = chance.sample(nouns, 3000)
    return ["".join(chance.sample(nouns, chance.choice((2, 2, 3)))) for _ in range(count)]


def made_up_text(path: Path, terms: int) -> str:
    """A file with about so many terms, counting those nested in longer ones."""
    words = compounds(terms * 7 // 10, seed=0)
    texts = ("".join(f"{word}を調べた。" for word in words[at : at + 20]) for at in range(0, len(words), 20))
    path.write_text("".join(json.dumps({"id": at, "text": text}) + "\n" for at, text in enumerate(texts)))
    return str(path)


def prepare(workspace: Path, options: argparse.Namespace, tail: bool) -> int:
    """Make a session unless the workspace has one, and give the length of its queue."""
    with closing(Services(workspace)) as services:
        if not services.review.sessions():
            with services._stores.dictionary.answering("import", "made-up entries") as draft:
                for word in compounds(options.entries, seed=1):
                    draft.put(Entry(word, definition=f"{word}の説明"))
            files = options.files or [made_up_text(workspace / "text.jsonl", options.terms)]
            services.review.open_session(services.scanning.scan(files).sources)
        return len(services.scanning.found_terms(services.review.sessions()[0].sources, include_tail=tail))


def report(name: str, times: Sequence[Times]) -> None:
    def spread(values: Sequence[float]) -> str:
        high = sorted(values)[round(0.95 * (len(values) - 1))]
        return f"median {statistics.median(values) * 1000:6.0f}  95% {high * 1000:6.0f}"

    wall, processor = zip(*times, strict=True)
    print(f"{name:38} {spread(wall)} ms    processor {spread(processor)} ms", flush=True)


def measure(workspace: Path, options: argparse.Namespace) -> None:
    tail = not options.files
    print(f"{prepare(workspace, options, tail):,} terms queued, {options.size[0]}x{options.size[1]}")
    arguments, starts = ["--session", "1", *["--all"] * tail], []
    for _ in range(1 + options.starts):
        with reviewing(workspace, options.size, *arguments) as terminal:
            starts.append([terminal.until(text) for text in ("Review", TERM_DRAWN, RECORD_DRAWN)])
    for at, name in enumerate(("the frame", "queue and term", "the record")):
        report(f"resume to {name}", [start[at] for start in starts[1:]])
    with reviewing(workspace, options.size, *arguments) as terminal:
        terminal.until(RECORD_DRAWN)
        presses = []
        for key in random.Random(0).choices(["\r", "x", "s", "j"], [6, 2, 1, 1], k=options.keys):
            terminal.send(key, options.pause)
            presses.append([terminal.until(text) for text in (TERM_DRAWN, RECORD_DRAWN)])
        report("key to next term", [press[0] for press in presses])
        report("key to next term with its record", [press[1] for press in presses])
        terminal.send("d", options.pause)
        report("opening the dictionary", [terminal.until(ENTRY_DRAWN)])
        moves = []
        for _ in range(20):
            terminal.send("j", options.pause)
            moves.append(terminal.until(ENTRY_DRAWN))
        report("key to next entry", moves)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", help="text to review. Default: made-up text, with --all")
    parser.add_argument("--terms", type=int, default=100_000)
    parser.add_argument("--entries", type=int, default=0, help="entries in the dictionary beforehand")
    parser.add_argument("--keys", type=int, default=100)
    parser.add_argument("--starts", type=int, default=5)
    parser.add_argument("--pause", type=float, default=0.4, help="seconds between keys")
    parser.add_argument("--size", type=int, nargs=2, default=(120, 40), metavar=("COLUMNS", "LINES"))
    parser.add_argument("--keep", type=Path, metavar="DIR", help="a scratch workspace to keep for the next run")
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        measure(options.keep or Path(folder), options)


if __name__ == "__main__":
    main()
