"""Accuracy of `match`: python -m benchmarks.references.accuracy DATA/diseases-dev

The folder has vocabulary.ttl and match.jsonl.gz, whose rows give a `term` and the ids that are the `same` or `broader`.
"""

import argparse
import gzip
import json
from collections import defaultdict
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.workspace.services import Services


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder, marks = parser.parse_args().folder, defaultdict[str, list[bool]](list)
    with TemporaryDirectory() as workspace, closing(Services(workspace)) as services:
        services.references.add(str(folder / "vocabulary.ttl"))
        for row in map(json.loads, gzip.decompress((folder / "match.jsonl.gz").read_bytes()).splitlines()):
            matches, task = services.references.match(row["term"]), "same" if "same" in row else "broader"
            right = [match.id in row[task] for match in matches if task in ("same", match.relation)]
            marks[task].append(any(right[:1]))
            marks[f"{task} among five"].append(any(right[:5]))
            if matches[0].is_sure_same:
                marks["right when sure"].append(matches[0].id in row.get("same", ()))
    for name, values in marks.items():
        print(f"{name}: {100 * sum(values) / len(values):.1f} of {len(values)}")


if __name__ == "__main__":
    main()
