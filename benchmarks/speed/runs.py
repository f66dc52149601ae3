"""Running a command for its time and memory, and reporting medians. Memory is measured on Linux only."""

import gzip
import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from itertools import islice
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Cost(NamedTuple):
    wall: float
    cpu: float
    """With that of the workers."""
    megabytes: float
    """The peak of all processes together, with shared pages counted once."""


def measure(*arguments: object, every: float = 0.25) -> Cost:
    """Run a module, and look at its memory every so many seconds."""
    # An installed program has its bytecode cached.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    start, before, peak = time.perf_counter(), os.times(), 0
    with (
        subprocess.Popen(
            [sys.executable, "-m", *map(str, arguments)], stdout=subprocess.DEVNULL, env=environment
        ) as run,
        ThreadPoolExecutor(1) as thread,
    ):
        ended = thread.submit(lambda: (run.wait(), time.perf_counter()))
        while not wait([ended], every).done:
            peak = max(peak, _kilobytes(run.pid))
    status, end = ended.result()
    if status:
        sys.exit(f"{arguments} ended with status {status}")
    return Cost(end - start, sum(os.times()[2:4]) - sum(before[2:4]), peak / 1024)


def _kilobytes(pid: int | str) -> int:
    with suppress(OSError):
        own = re.search(r"Pss:\s+(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text())
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return (int(own[1]) if own else 0) + sum(map(_kilobytes, children))
    return 0


def report(name: str, costs: Sequence[Cost], against: Sequence[Cost] = (), unit: str = "floor") -> float:
    """Print the medians, the range of the times and the highest peak. Returns the median ratio of the wall times.

    Each run is compared with the one of `against` that was made beside it.
    """
    walls = [cost.wall for cost in costs]
    line = f"{name}: {median(walls):.2f} s ({min(walls):.2f} to {max(walls):.2f})"
    line += f", CPU {median(cost.cpu for cost in costs):.2f} s, {max(cost.megabytes for cost in costs):.0f} MB"
    ratio = 1.0
    if pairs := list(zip(costs, against, strict=False)):
        ratio, cpu = median(a.wall / b.wall for a, b in pairs), median(a.cpu / b.cpu for a, b in pairs)
        line += f"; {ratio:.2f} x {unit}, CPU {cpu:.2f} x"
    print(line, flush=True)
    return ratio


def load_texts(path: Path, limit: int | None = None) -> list[str]:
    """The `text` of each line of a JSON Lines file, which may be compressed."""
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as file:
        return [json.loads(line)["text"] for line in islice(file, limit)]


def write_texts(path: Path, texts: Sequence[str]) -> Path:
    """As JSON Lines."""
    with path.open("w", encoding="utf-8") as file:
        file.writelines(json.dumps({"id": at, "text": t}, ensure_ascii=False) + "\n" for at, t in enumerate(texts))
    return path
