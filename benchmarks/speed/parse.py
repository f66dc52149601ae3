"""Time `michigo parse` against SudachiPy alone on the same text.

python -m benchmarks.speed.parse DOCS.jsonl[.gz] [--limit N] [--at-most TIMES]

Each line of the file has a `text`. Exits 1 when a run takes more than --at-most times the floor in wall time.
"""

import argparse
import gzip
import json
import os
import subprocess
import sys
import tempfile
import time
from itertools import islice
from pathlib import Path

_FLOOR = """
import json, sys
from sudachipy import Dictionary
tokenizer = Dictionary().tokenizer("C")
for line in open(sys.argv[1], encoding="utf-8"):
    [(m.surface(), m.part_of_speech_id()) for m in tokenizer.tokenize(json.loads(line)["text"])]
"""
_VARIANTS = ([], ["--no-discourse"], ["--no-discourse", "--no-valency"])


def timed(*arguments: object) -> tuple[float, float]:
    """Wall time, and processor time with that of the workers."""
    wall, used = time.perf_counter(), sum(os.times()[2:4])
    subprocess.run([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - wall, sum(os.times()[2:4]) - used


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("documents", type=Path)
    parser.add_argument("--limit", type=int, help="use only the first N documents")
    parser.add_argument("--at-most", type=float, default=12.0, metavar="TIMES")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        source, long = Path(folder, "documents.jsonl"), Path(folder, "long.jsonl")
        with (gzip.open if options.documents.suffix == ".gz" else open)(options.documents, "rb") as lines:
            source.write_bytes(b"".join(islice(lines, options.limit)))
        long.write_text(json.dumps({"id": 1, "text": "図書館が古い資料を集め、" * 75}), encoding="utf-8")
        parse = ("-m", "assistant", "parse", "--json", "--workspace", Path(folder, "workspace"))
        floor, floor_used = timed("-c", _FLOOR, source)
        print(f"floor: {floor:.1f} s, processor {floor_used:.1f} s")
        slowest = 0.0
        for flags in _VARIANTS:
            wall, used = timed(*parse, source, *flags)
            slowest = max(slowest, wall / floor)
            name = " ".join(["parse", *flags])
            print(
                f"{name}: {wall:.1f} s = {wall / floor:.1f} x floor, processor {used:.1f} s = {used / floor_used:.1f} x"
            )
        wall, used = timed(*parse, long, "--readings", 10)
        print(f"ten readings of 300 phrases: {wall:.1f} s, processor {used:.1f} s")
    return slowest > options.at_most


if __name__ == "__main__":
    sys.exit(main())
