"""First-choice accuracy with and without precedent, for a simulated user who answers from gold labels.

    python -m benchmarks.precedent [GOLD.jsonl[.gz]...] [--entries N]

A gold file is `case` or `bracket` of `benchmarks.gold`. The model-labelled keywords of two fields are always measured.
--entries times explaining beside a dictionary of that size.
"""

import argparse
import random
import time
from collections import defaultdict
from collections.abc import Sequence
from itertools import islice, product
from pathlib import Path

from assistant.knowledge.elements import labelled_heads
from assistant.knowledge.tables import read_rows
from assistant.meaning.explain import explain
from assistant.model.collection import SmallCollection
from assistant.model.hypothesis import Hypothesis
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.tree import flatten
from benchmarks.score import read_gold, share
from dictionaries.recipes.structure.labelled import labelled_compounds

NO_TEXT = SmallCollection()


def is_right(gold: dict, hypothesis: Hypothesis) -> bool:
    if "case" in gold:
        return hypothesis.case == gold["case"] and gold.get("relation", hypothesis.relation) == hypothesis.relation
    return not isinstance(hypothesis.tree, str) and len(flatten(hypothesis.tree[0])) == gold["split"]


def answer(gold: dict, hypotheses: Sequence[Hypothesis]) -> Entry:
    """The first right hypothesis, or else the gold label typed in. Nothing that gold does not say is vouched for."""
    term, at = gold["term"], gold.get("split") or len(gold["parts"][0])
    if "case" not in gold:
        return Entry(term, tree=(term[:at], term[at:]))
    relation = next((each.relation for each in hypotheses if is_right(gold, each)), gold.get("relation"))
    return Entry(term, tree=(term[:at], term[at:]), relation=relation, case=gold["case"])


def simulate(name: str, rows: list[dict]) -> None:
    random.Random(0).shuffle(rows)
    lexicon, marks = Lexicon(), []
    for gold in rows:
        alone, helped = (explain(gold["term"], NO_TEXT, known).hypotheses for known in (Lexicon(), lexicon))
        marks.append((is_right(gold, alone[0]), is_right(gold, helped[0]), alone != helped, alone[0].score))
        lexicon = lexicon.updated([], [answer(gold, helped)])
    for label, part in (("all", marks), ("that had a precedent", [mark for mark in marks if mark[2]])):
        without, within = (share(mark[at] for mark in part) for at in (0, 1))
        print(f"{name}, {label} ({len(part)}): {without:.1f} without precedent, {within:.1f} with")
    for low, high in ((0, 0.4), (0.4, 0.7), (0.7, 0.9), (0.9, 1.01)):
        band = [mark[0] for mark in marks if low <= mark[3] < high]
        print(f"  scored {low} or more: {share(band):.1f} of {len(band)} right")


def fields() -> dict[str, list[dict]]:
    found = defaultdict(list)
    for field, verb, case, nouns in read_rows(Path(__file__).with_name("field-cases.tsv")):
        found[field] += [{"term": n + verb, "split": len(n), "case": case.strip("-") or None} for n in nouns.split()]
    return found


def time_beside(size: int) -> None:
    pairs = islice(product(sorted(labelled_heads()), repeat=2), size)
    lexicon = Lexicon(Entry(a + b, tree=(a, b), relation="object", case="を") for a, b in pairs)
    terms = [row.term for row in labelled_compounds() if row.is_held_out][:200]
    explain(terms[0], NO_TEXT, lexicon)
    started = time.process_time()
    for term in terms:
        explain(term, NO_TEXT, lexicon)
    print(f"beside {len(lexicon)} entries: {1000 * (time.process_time() - started) / len(terms):.1f} ms a term")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("gold", nargs="*", type=Path)
    parser.add_argument("--entries", type=int)
    arguments = parser.parse_args()
    for path in arguments.gold:
        simulate(f"{path.parent.name} {path.name.partition('.')[0]}", list(read_gold(path)))
    for field, rows in fields().items():
        simulate(field, rows)
    if arguments.entries:
        time_beside(arguments.entries)


if __name__ == "__main__":
    main()
