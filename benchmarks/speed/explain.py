"""The time of `michigo explain` for one term, from start to exit.

    python -m benchmarks.speed.explain [--workspace DIR] [TERM...]

Give a workspace with a scanned collection to include the search for sentences.
"""

import argparse
import resource
import subprocess
import sys
import time
from tempfile import TemporaryDirectory

RUNS = 5


def timed(command: list[str]) -> tuple[float, float]:
    """Seconds on the clock, and of CPU."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter() - start, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("terms", nargs="*", default=["音声自動認識"])
    parser.add_argument("--workspace")
    args = parser.parse_args()
    with TemporaryDirectory() as empty:
        for term in args.terms:
            command = [sys.executable, "-m", "assistant", "explain", term, "--workspace", args.workspace or empty]
            clock, cpu = map(min, zip(*(timed(command) for _ in range(RUNS)), strict=True))
            print(f"{term}: {clock:.2f} s, {cpu:.2f} s of CPU (best of {RUNS})")


if __name__ == "__main__":
    main()
