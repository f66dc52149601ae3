"""How often a top hypothesis is right at each score, and how many terms reach 0.9.

    python -m benchmarks.meaning.calibration gold FOLDER...
    python -m benchmarks.meaning.calibration scan FILE... [--terms N] [--list]

A FOLDER holds the files of `benchmarks.gold`. Each task checks one field of the hypothesis. `scan` has no gold: it gives
the share of the first N terms that reach 0.9, and with --list prints them to be read.
"""

import argparse
import time
from contextlib import closing
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.workspace.services import Services
from benchmarks.score import IS_RIGHT, read_gold, share

SURE = 0.9
BANDS = (0, 0.3, 0.5, 0.7, SURE, 1.01)


def on_gold(services: Services, path: Path) -> list[tuple[float, bool]]:
    is_right, marks = IS_RIGHT[path.name.partition(".")[0]], []
    for row in read_gold(path):
        best = services.explaining.explain(row["term"], row.get("context", "")).hypotheses[0]
        marks.append((best.score, is_right(row, best.to_json("en"))))
    return marks


def report(name: str, marks: list[tuple[float, bool]]) -> None:
    bands = [(low, [right for score, right in marks if low <= score < high]) for low, high in pairwise(BANDS)]
    shown = "  ".join(f"{low}+: {share(rights):.1f} ({len(rights)})" for low, rights in bands if rights)
    print(f"{name} n={len(marks)}: {share(score >= SURE for score, _ in marks):.1f}% reach {SURE}. Right at {shown}")


def on_scan(services: Services, files: list[Path], count: int, listed: bool) -> None:
    terms = services.scanning.found_terms(services.scanning.scan([str(file) for file in files], jobs=1).sources)[:count]
    start = time.process_time()
    best = [(term.term, services.explaining.explain(term.term).hypotheses[0]) for term in terms]
    milliseconds = 1000 * (time.process_time() - start) / max(1, len(terms))
    for term, hypothesis in best:
        if listed and hypothesis.score >= SURE:
            print(term, f"{hypothesis.score:.2f}", hypothesis.paraphrase, hypothesis.word_class, hypothesis.broader)
    reach = share(hypothesis.score >= SURE for _, hypothesis in best)
    print(f"scan n={len(terms)}: {reach:.1f}% reach {SURE}; {milliseconds:.0f} ms of CPU a term")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("source", choices=("gold", "scan"))
    parser.add_argument("paths", type=Path, nargs="+")
    parser.add_argument("--terms", type=int, default=500)
    parser.add_argument("--list", action="store_true")
    args = parser.parse_args()
    with TemporaryDirectory() as workspace, closing(Services(workspace)) as services:
        if args.source == "scan":
            on_scan(services, args.paths, args.terms, args.list)
            return
        pooled = []
        for folder in args.paths:
            for task in IS_RIGHT:
                for path in sorted(folder.glob(f"{task}.jsonl*"))[:1]:
                    marks = on_gold(services, path)
                    report(f"{task} {folder.name}", marks)
                    pooled += marks
        report("all", pooled)


if __name__ == "__main__":
    main()
