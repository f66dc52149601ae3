"""nDCG@10 of the search: python -m benchmarks.search DOCUMENTS.jsonl[.gz] REQUESTS.jsonl[.gz]

A row of the second file is {"request": ..., "relevant": [document ids]}.
"""

import argparse
import gzip
import json
from math import log2
from statistics import mean
from tempfile import TemporaryDirectory

from assistant.workspace import Workspace

_DEPTH = 10


def ndcg(found: list[str], relevant: set[str]) -> float:
    best = sum(1 / log2(rank + 2) for rank in range(min(_DEPTH, len(relevant))))
    return sum(1 / log2(rank + 2) for rank, doc in enumerate(found) if doc in relevant) / best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("documents")
    parser.add_argument("requests")
    arguments = parser.parse_args()
    with (gzip.open if arguments.requests.endswith(".gz") else open)(arguments.requests, "rb") as lines:
        rows = [json.loads(line) for line in lines]
    with TemporaryDirectory() as folder, Workspace(folder, user="benchmark") as workspace:
        workspace.scan(arguments.documents)
        found = ([hit.doc for hit in workspace.search(row["request"], _DEPTH)] for row in rows)
        gains = [ndcg(docs, set(map(str, row["relevant"]))) for docs, row in zip(found, rows, strict=True)]
    print(f"{len(gains)} requests: nDCG@10 {100 * mean(gains):.1f}")


if __name__ == "__main__":
    main()
