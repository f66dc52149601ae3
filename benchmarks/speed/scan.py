"""Time and memory of `michigo scan`, against the floor measured in the same run. Linux only.

python -m benchmarks.speed.scan DOCS.jsonl[.gz] [--cases rescan entries tenfold]
"""

import argparse
import gzip
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from assistant.workspace.services import Services

_CASES = ("rescan", "entries", "tenfold")
_ENTRIES = 100_000
_NOUN = re.compile("(?<=[ぁ-ん、])[一-鿿]{2}(?=[一-鿿]{2})")


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float
    """The peak of all processes together, with shared pages counted once."""


def measure(*arguments: object) -> Cost:
    start, before, peak = time.perf_counter(), os.times(), 0
    process = subprocess.Popen([sys.executable, "-m", *map(str, arguments)], stdout=subprocess.DEVNULL)
    while process.returncode is None:
        peak = max(peak, _kilobytes(process.pid))
        with suppress(subprocess.TimeoutExpired):
            process.wait(0.5)
    if process.returncode:
        sys.exit(f"{arguments} ended with status {process.returncode}")
    return Cost(time.perf_counter() - start, sum(os.times()[2:4]) - sum(before[2:4]), peak / 1024)


def _kilobytes(pid: int | str) -> int:
    try:
        own = re.search(r"Pss:\s+(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text())
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:
        return 0
    return (int(own[1]) if own else 0) + sum(map(_kilobytes, children))


def report(name: str, cost: Cost, against: Cost, unit: str) -> None:
    print(
        f"{name}: {cost.wall:.1f} s ({cost.wall / against.wall:.2f} x {unit}), "
        f"CPU {cost.cpu:.1f} s ({cost.cpu / against.cpu:.2f} x {unit}), {cost.megabytes:.0f} MB",
        flush=True,
    )


def write(path: Path, texts: list[str]) -> Path:
    lines = (json.dumps({"id": at, "text": text}, ensure_ascii=False) + "\n" for at, text in enumerate(texts))
    with path.open("w", encoding="utf-8") as file:
        file.writelines(lines)
    return path


def varied(texts: list[str], seed: int) -> list[str]:
    """The texts with the first word of each longer kanji compound replaced, so that the vocabulary keeps growing."""
    choose, nouns = random.Random(seed).choice, sorted({noun for text in texts for noun in _NOUN.findall(text)})
    return [_NOUN.sub(lambda _: choose(nouns), text) + f"\n{seed}" for text in texts]


def term_list(scanned: Path, source: Path) -> Path:
    """Terms drawn at random from those of the text, so that a scan finds their entries in use and promotes them."""
    with closing(Services(scanned)) as services:
        terms = services.scanning.found_terms([str(source.resolve())], include_tail=True)
    chosen = random.Random(1).sample(terms, min(_ENTRIES, len(terms)))
    path = source.with_name("entries.jsonl")
    path.write_text("".join(json.dumps({"term": term.term}) + "\n" for term in chosen))
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("documents", type=Path)
    parser.add_argument("--cases", nargs="*", choices=_CASES, default=_CASES)
    arguments = parser.parse_args()
    with (gzip.open if arguments.documents.suffix == ".gz" else open)(
        arguments.documents, "rt", encoding="utf-8"
    ) as file:
        texts = [json.loads(line)["text"] for line in file]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def scan(path: Path, workspace: str) -> Cost:
            return measure("assistant", "scan", path, "--json", "--workspace", folder / workspace)

        source = write(folder / "documents.jsonl", texts)
        floor = measure("benchmarks.speed.floor", source)
        report("floor", floor, floor, "floor")
        report("scan", first := scan(source, "plain"), floor, "floor")
        if "rescan" in arguments.cases:
            write(source, varied(texts[::100], 0) + texts)
            report("again with 1% new", scan(source, "plain"), floor, "floor")
            write(source, texts)
        if "entries" in arguments.cases:
            entries, workspace = term_list(folder / "plain", source), ("--workspace", folder / "entries")
            imported = measure("assistant", "import", entries, "--skip-bad", *workspace)
            report(f"importing {_ENTRIES:,} entries", imported, floor, "floor")
            report(f"with {_ENTRIES:,} entries", scan(source, "entries"), first, "scan")
            report("explain with them", measure("assistant", "explain", "機械学習モデル", *workspace), floor, "floor")
        if "tenfold" in arguments.cases:
            write(source, texts + [text for seed in range(1, 10) for text in varied(texts, seed)])
            report("ten times the text", scan(source, "tenfold"), first, "scan")


if __name__ == "__main__":
    main()
