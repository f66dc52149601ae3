"""Accuracy of `check` on single sentences, and its findings on text that is taken to be correct.

python -m benchmarks.typos sentences benchmarks/typo_sentences/fresh.txt [--show]
python -m benchmarks.typos alarms FILE... [--ocr] [--show]
python -m benchmarks.typos edits guides-dev/edits.jsonl.gz
"""

import argparse
import gzip
import json
import re
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.documents.loading import read_documents
from assistant.model.document import Document
from assistant.model.sentences import split_sentences
from assistant.proofreading.corrections import Corrections, corrected_text
from assistant.workspace.stores import Stores

_TYPO = re.compile(r"\{(.*?)\|(.*?)\}")


def marked_sentences(path: Path) -> Iterator[tuple[str, str, str]]:
    """The kind, the sentence as written, and as meant."""
    kind = ""
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            kind = line.strip("[]")
        elif line and not line.startswith("#"):
            yield kind, _TYPO.sub(r"\1", line), _TYPO.sub(r"\2", line)


def sentences(corrections: Corrections, arguments: argparse.Namespace) -> None:
    """Each sentence is checked alone, with no collection and no dictionary: the hardest case."""
    outcomes: dict[str, Counter[str]] = {}
    for kind, written, meant in (row for path in arguments.files for row in marked_sentences(Path(path))):
        result = corrected_text(written, corrections.check_text(written, ocr=kind in ("lookalike", "correct")))
        outcome = "right" if result == meant else "missed" if result == written else "wrong"
        outcomes.setdefault(kind, Counter())[outcome] += 1
        if arguments.show and outcome != "right":
            print(f"{outcome}: {written} -> {result}")
    for kind, counts in outcomes.items():
        print(
            f"{kind}: {counts['right']} of {counts.total()} right, {counts['missed']} missed, {counts['wrong']} wrong"
        )


def alarms(corrections: Corrections, arguments: argparse.Namespace) -> None:
    documents = [document for path in arguments.files for document in _documents(path)]
    count = sum(1 for document in documents for _ in split_sentences(document.text))
    started = time.process_time()
    findings = corrections.check(documents, ocr=arguments.ocr)
    seconds = time.process_time() - started
    for finding in findings if arguments.show else ():
        print(f"{finding.before[-15:]}[{finding.found}→{finding.suggestions[0]}]{finding.after[:15]}")
    kinds = dict(Counter(finding.kind for finding in findings))
    print(f"{count} sentences, {1000 * len(findings) / count:.1f} findings in 1,000 {kinds}, {seconds:.1f} s of CPU")


def edits(corrections: Corrections, arguments: argparse.Namespace) -> None:
    """Real typos with their authors' corrections. `quiet` is the share of corrected lines that draw no finding."""
    with gzip.open(arguments.files[0], "rt", encoding="utf-8") as file:
        rows = list(map(json.loads, file))
    documents = [Document(f"{side} {at}", row[side]) for at, row in enumerate(rows) for side in ("text", "clean")]
    fixed, noisy = set(), set()
    for finding in corrections.check(documents):
        side, at = finding.sentence.doc.split()
        if side == "clean":
            noisy.add(at)
        elif corrected_text(rows[int(at)]["text"], [finding]) == rows[int(at)]["clean"]:
            fixed.add(at)
    print(f"fixed {100 * len(fixed) / len(rows):.1f}, quiet {100 - 100 * len(noisy) / len(rows):.1f}")


def _documents(path: str) -> list[Document]:
    """A gold file of sentences is put together into its documents."""
    if not path.endswith("sentence.jsonl.gz"):
        return list(read_documents([path]))
    lines: dict[str, list[str]] = {}
    with gzip.open(path, "rt", encoding="utf-8") as file:
        for row in map(json.loads, file):
            lines.setdefault(row["doc"], []).append(row["text"])
    return [Document(name, "\n".join(texts)) for name, texts in lines.items()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("task", choices=("sentences", "alarms", "edits"))
    parser.add_argument("files", nargs="+")
    parser.add_argument("--ocr", action="store_true")
    parser.add_argument("--show", action="store_true", help="list the mistakes or the findings")
    arguments = parser.parse_args()
    with TemporaryDirectory() as folder:
        stores = Stores(Path(folder), "benchmark")
        {"sentences": sentences, "alarms": alarms, "edits": edits}[arguments.task](
            Corrections(stores.dictionary, stores.collection), arguments
        )
        stores.close()


if __name__ == "__main__":
    main()
