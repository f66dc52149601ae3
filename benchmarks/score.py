"""Score the product's JSON output against gold files. `benchmarks.gold` makes them from the corpora.

    python -m benchmarks.score TASK GOLD.jsonl[.gz] [--command michigo] [--at-least NAME=VALUE ...] [-- EXTRA FLAGS]

Prints one line of figures. Exits 1 when a figure is under its --at-least value.
Every run gets an empty workspace. Standard library only.
"""

import argparse
import gzip
import json
import os
import shlex
import subprocess
import sys
import tempfile
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import accumulate
from pathlib import Path
from typing import Any

Row = dict[str, Any]
Run = Callable[[str, list[Row]], list[Row]]


def read_gold(path: Path) -> list[Row]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def share(hits: Iterable[object]) -> float:
    values = [bool(hit) for hit in hits]
    return 100 * sum(values) / len(values) if values else 0.0


def fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower()


def width(text: str) -> int:
    return len("".join(text.split()))


def flatten(tree: Any) -> str:
    return tree if isinstance(tree, str) else "".join(map(flatten, tree))


def spellings(term: Row) -> set[str]:
    return {fold(s) for s in [term["term"], *term.get("spellings", [])]}


def by_document(rows: list[Row]) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row["doc"]].append(row)
    return groups


def as_documents(sentences: list[Row]) -> list[Row]:
    return [{"id": doc, "text": "\n".join(s["text"] for s in rows)} for doc, rows in by_document(sentences).items()]


def explained(is_right: Callable[[Row, Row], bool]) -> Callable[[list[Row], Run], dict[str, float]]:
    def task(gold: list[Row], run: Run) -> dict[str, float]:
        found = run("explain --batch", [{"term": g["term"], "context": g.get("context", "")} for g in gold])
        marks = [[is_right(g, h) for h in f["hypotheses"][:3]] for g, f in zip(gold, found, strict=True)]
        return {"top1": share(any(m[:1]) for m in marks), "top3": share(any(m) for m in marks)}

    return task


def right_bracket(gold: Row, hypothesis: Row) -> bool:
    tree = hypothesis["tree"]
    return not isinstance(tree, str) and len(flatten(tree[0])) == gold["split"]


def right_broader(gold: Row, hypothesis: Row) -> bool:
    broader = fold(hypothesis["broader"] or "")
    return broader.endswith(fold(gold["broader"])) and broader != fold(gold["term"]) and len(broader) <= 20


def arcs(doc: str, sentences: Iterable[list[tuple[str, int]]]) -> list[tuple[str, int, int]]:
    """Each arc as the end positions of its two phrases, counted in visible characters of the document."""
    found, offset = [], 0
    for phrases in sentences:
        ends = list(accumulate((width(text) for text, _ in phrases), initial=offset))[1:]
        found += [(doc, end, ends[head]) for end, (_, head) in zip(ends, phrases, strict=True) if head >= 0]
        offset = ends[-1] if ends else offset
    return found


def guessed_arcs(doc: str, rows: list[Row]) -> list[tuple[float, object]]:
    found = arcs(doc, ([(p["text"], p["head"]) for p in s["phrases"]] for s in rows))
    return list(zip([p["confidence"] for s in rows for p in s["phrases"] if p["head"] >= 0], found, strict=True))


def parse(gold: list[Row], run: Run) -> dict[str, float]:
    right = set()
    for doc, rows in by_document(gold).items():
        right.update(arcs(doc, ([(s["text"][a:b], head) for a, b, head in s["phrases"]] for s in rows)))
    guesses = []
    for doc, rows in by_document(run("parse", as_documents(gold))).items():
        guesses += [(confidence, arc in right) for confidence, arc in guessed_arcs(doc, rows)]
    guesses.sort(key=lambda guess: guess[0])
    return {
        "arcs": 100 * sum(ok for _, ok in guesses) / len(right),
        "errors_in_least_sure_fifth": share(i < len(guesses) / 5 for i, (_, ok) in enumerate(guesses) if not ok),
    }


def extract(gold: list[Row], run: Run) -> dict[str, float]:
    """Recall of unknown compounds, and the share of extracted terms that lie on word bounds inside one phrase."""
    found = run("scan --all", as_documents(gold))
    whole = set()
    for s in gold:
        for start, end, _ in s["phrases"]:
            cuts = [start] + [e for e in s["word_ends"] if start < e <= end]
            whole.update(fold(s["text"][a:b]) for a in cuts for b in cuts if a < b)
    seen = set().union(*map(spellings, found))
    return {
        "recall": share(term in seen for term in {fold(t) for s in gold for t in s["terms"]}),
        "clean": share(spellings(term) & whole for term in found),
    }


def keywords(gold: list[Row], run: Run) -> dict[str, float]:
    """Per collection: how many of the first 100 terms are authors' keywords, and how many keywords are found."""
    precision, recall = [], []
    for name in dict.fromkeys(g["collection"] for g in gold):
        docs = [g for g in gold if g["collection"] == name]
        found = run("scan --all", [{"id": g["id"], "text": g["text"]} for g in docs])
        wanted = {fold(k) for g in docs for k in g["keywords"]}
        seen = set().union(*map(spellings, found))
        precision.append(sum(bool(spellings(term) & wanted) for term in found[:100]))
        recall.append(share(k in seen for k in wanted))
    return {"p100": sum(precision) / len(precision), "recall": sum(recall) / len(recall)}


def typos(gold: list[Row], run: Run) -> dict[str, float]:
    """An injected homophone counts as fixed when the first suggestion restores the text."""
    found = run("check", [{"id": g["id"], "text": g["text"]} for g in gold])
    docs = {g["id"]: g for g in gold}
    fixed = set()
    for f in found:
        doc = docs[f["doc"]]
        if (
            f["suggestions"]
            and doc["text"][: f["start"]] + f["suggestions"][0] + doc["text"][f["end"] :] == doc["clean"]
        ):
            fixed.add(f["doc"])
    homophones = [f for f in found if f["kind"] == "homophone"]
    return {
        "fixed": 100 * len(fixed) / sum(g["clean"] is not None for g in gold),
        "precision": 100 * len(fixed) / max(len(homophones), len(fixed), 1),
    }


def reading(gold: list[Row], run: Run) -> dict[str, float]:
    """Each row has a `term` and its acceptable `readings` in katakana."""
    found = run("explain --batch", [{"term": g["term"]} for g in gold])
    marks = [(f["reading"] in g["readings"], f["reading_certain"]) for g, f in zip(gold, found, strict=True)]
    return {
        "right": share(right for right, _ in marks),
        "certain": share(certain for _, certain in marks),
        "right_when_certain": share(right for right, certain in marks if certain),
    }


IS_RIGHT: dict[str, Callable[[Row, Row], bool]] = {
    "bracket": right_bracket,
    "case": lambda gold, hypothesis: hypothesis["case"] == gold["case"],
    "class": lambda gold, hypothesis: hypothesis["class"] == gold["class"],
    "broader": right_broader,
}
TASKS = {
    **{name: explained(is_right) for name, is_right in IS_RIGHT.items()},
    "parse": parse,
    "extract": extract,
    "keywords": keywords,
    "typos": typos,
    "reading": reading,
}


def main() -> int:
    words = sys.argv[1:]
    cut = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("task", choices=TASKS)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--command", default=shlex.join([sys.executable, "-m", "assistant"]))
    parser.add_argument("--at-least", nargs="*", default=[])
    args = parser.parse_args(words[:cut])

    def run(verb: str, rows: list[Row]) -> list[Row]:
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "input.jsonl")
            source.write_text("".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows), encoding="utf-8")
            call = [*shlex.split(args.command), *verb.split(), str(source), "--json", *words[cut + 1 :]]
            env = os.environ | {"MICHIGO_WORKSPACE": str(Path(folder, "workspace"))}
            done = subprocess.run(call, env=env, stdout=subprocess.PIPE, encoding="utf-8", check=False)
        if done.returncode not in ((0, 1) if verb == "check" else (0,)):
            sys.exit(f"{verb} ended with status {done.returncode}")
        return [json.loads(line) for line in done.stdout.split("\n") if line]

    gold = read_gold(args.gold)
    figures = TASKS[args.task](gold, run)
    floors = {name: float(value) for name, value in (pair.split("=") for pair in args.at_least)}
    shown = [
        f"{name} {value:.1f}" + (f" (bar {floors[name]})" if name in floors else "") for name, value in figures.items()
    ]
    print(f"{args.task} {args.gold.parent.name} n={len(gold)}:", ", ".join(shown))
    return any(figures[name] < floor for name, floor in floors.items())


if __name__ == "__main__":
    sys.exit(main())
