"""The time of `michigo explain` for one term, from start to exit.

    python -m benchmarks.speed.explain [--workspace DIR] [--runs N] [TERM...]

Give a workspace with a scanned collection to include the search for sentences.
"""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.speed.runs import Cost, measure, report


def explaining(term: str, workspace: Path | str, runs: int) -> list[Cost]:
    """After a run that is not counted, since it caches the bytecode."""
    return [measure("assistant", "explain", term, "--workspace", workspace) for _ in range(1 + runs)][1:]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("terms", nargs="*", default=["音声自動認識"])
    parser.add_argument("--workspace")
    parser.add_argument("--runs", type=int, default=5, metavar="N", help="report the medians of N runs")
    options = parser.parse_args()
    with TemporaryDirectory() as empty:
        for term in options.terms:
            report(term, explaining(term, options.workspace or empty, options.runs))


if __name__ == "__main__":
    main()
