"""Time `michigo parse` against the floor measured in the same run.

python -m benchmarks.speed.parse DOCS.jsonl[.gz] [--runs N] [--limit N] [--variants] [--at-most TIMES]

Exits 1 when a median is more than --at-most times the floor in wall time.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks.speed.runs import Cost, load_texts, measure, report, write_texts

_VARIANTS = ("--no-discourse", "--no-discourse --no-valency")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("documents", type=Path)
    parser.add_argument("--runs", type=int, default=1, metavar="N", help="report the medians of N runs")
    parser.add_argument("--limit", type=int, metavar="N", help="use only the first N documents")
    parser.add_argument("--variants", action="store_true", help="also parse without discourse and without valency")
    parser.add_argument("--at-most", type=float, default=12.0, metavar="TIMES")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        source = write_texts(Path(folder, "documents.jsonl"), load_texts(options.documents, options.limit))
        long = write_texts(Path(folder, "long.jsonl"), ["図書館が古い資料を集め、" * 75])
        parse = ("assistant", "parse", "--json", "--workspace", Path(folder, "workspace"))
        # The first run makes the workspace and caches the bytecode.
        longest = [measure(*parse, long, "--readings", 10) for _ in range(1 + options.runs)][1:]
        floors, costs = [], {flags: list[Cost]() for flags in ("", *(_VARIANTS if options.variants else ()))}
        for _ in range(options.runs):
            floors.append(measure("benchmarks.speed.floor", source))
            for flags, runs in costs.items():
                runs.append(measure(*parse, source, *flags.split(), every=2))
    report("floor", floors)
    slowest = max(report(f"parse {flags}".strip(), runs, floors) for flags, runs in costs.items())
    report("the ten best parses of 300 bunsetsu", longest)
    return slowest > options.at_most


if __name__ == "__main__":
    sys.exit(main())
