"""Time and memory of `michigo scan`, against the floor measured in the same run.

python -m benchmarks.speed.scan DOCS.jsonl[.gz] [--runs N] [--limit N] [--cases rescan entries tenfold]

The floor, the scan and the explanations are repeated. Each of the other cases runs once.
"""

import argparse
import json
import random
import re
import shutil
import tempfile
from contextlib import closing
from pathlib import Path

from assistant.workspace.services import Services
from benchmarks.speed.explain import explaining
from benchmarks.speed.runs import Cost, load_texts, measure, report, write_texts

_CASES = ("rescan", "entries", "tenfold")
_ENTRIES = 100_000
_TERM = "機械学習モデル"
_NOUN = re.compile("(?<=[ぁ-ん、])[一-鿿]{2}(?=[一-鿿]{2})")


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


def scan(path: Path, workspace: Path) -> Cost:
    return measure("assistant", "scan", path, "--json", "--workspace", workspace)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("documents", type=Path)
    parser.add_argument("--runs", type=int, default=1, metavar="N", help="report the medians of N runs")
    parser.add_argument("--limit", type=int, metavar="N", help="use only the first N documents")
    parser.add_argument("--cases", nargs="*", choices=_CASES, default=_CASES[:2], help="default: rescan entries")
    options = parser.parse_args()
    texts = load_texts(options.documents, options.limit)
    with tempfile.TemporaryDirectory() as name:
        source, plain, entries, tenfold = (Path(name, part) for part in ("documents.jsonl", "plain", *_CASES[1:]))
        # This caches the bytecode.
        scan(write_texts(source, texts[:10]), plain)
        write_texts(source, texts)
        floors, scans = [], []
        for _ in range(options.runs):
            shutil.rmtree(plain)
            floors.append(measure("benchmarks.speed.floor", source))
            scans.append(scan(source, plain))
        report("floor", floors)
        report("scan", scans, floors)
        report("explain", explaining(_TERM, plain, options.runs))
        floor, first = sorted(floors)[len(floors) // 2], sorted(scans)[len(scans) // 2]
        if "entries" in options.cases:
            imported = measure("assistant", "import", term_list(plain, source), "--skip-bad", "--workspace", entries)
            report(f"importing {_ENTRIES:,} entries", [imported], [floor])
            report("scan with them", [scan(source, entries)], [first], "scan")
            report("explain with them", explaining(_TERM, entries, options.runs))
        if "rescan" in options.cases:
            report("again with 1% new", [scan(write_texts(source, varied(texts[::100], 0) + texts), plain)], [floor])
        if "tenfold" in options.cases:
            write_texts(source, texts + [text for seed in range(1, 10) for text in varied(texts, seed)])
            report("ten times the text", [scan(source, tenfold)], [first], "scan")


if __name__ == "__main__":
    main()
