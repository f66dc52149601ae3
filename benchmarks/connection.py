"""What the connection table does to Sudachi's words, cross-validated on text with gold UniDic tags.

python -m benchmarks.connection ud_gsd_dev.cabocha[.gz] [--entries sentence.jsonl.gz]

--entries takes a gold file with `terms` and `word_ends`, enters every term, and judges the places where one of them
begins or ends inside one of Sudachi's words.
"""

import argparse
import gzip
import json
from collections import Counter
from pathlib import Path

from assistant.knowledge.connection import ConnectionCounts
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.token import Token
from assistant.morphology.connection.doubts import doubts_in
from assistant.morphology.connection.ranking import ranked
from assistant.morphology.connection.segmentation import Policy, Segmentation
from assistant.morphology.connection.table import Thresholds
from dictionaries.recipes.connection import counted, gold_sentences

_FOLDS = 5
_SETTINGS = {
    "Sudachi alone": (Policy(when="never"), False),
    "difference 10, ratio 10": (Policy(Thresholds(10, 10)), False),
    "difference 3, ratio 3": (Policy(Thresholds(3, 3)), False),
    "difference 2, ratio 2": (Policy(Thresholds(2, 2)), False),
    "difference 1, ratio 1": (Policy(Thresholds(1, 1)), False),
    "difference 10, ratio 10, on all wins": (Policy(Thresholds(10, 10)), True),
}


def summed(parts: list[ConnectionCounts], *, all_wins: bool) -> ConnectionCounts:
    """`all_wins` takes every win for a correction, which is the paper's own rule."""
    total = ConnectionCounts()
    for part in parts:
        for name in ("right", "offered", "wins"):
            getattr(total, name).update(getattr(part, name))
        total.corrections.update(part.wins if all_wins else part.corrections)
    return total


def tagged(words: list[Token], levels: int) -> set[tuple[object, ...]]:
    return {(word.start, word.end, *(word.pos.major, word.pos.sub)[:levels]) for word in words}


def cross_validate(sentences: list[list[Token]]) -> None:
    folds = [sentences[at::_FOLDS] for at in range(_FOLDS)]
    counts = [counted(fold) for fold in folds]
    tallies = {name: Counter[str]() for name in _SETTINGS}
    rankings = Counter[str]()
    for at, fold in enumerate(folds):
        tables = {flag: summed(counts[:at] + counts[at + 1 :], all_wins=flag) for flag in (False, True)}
        for name, (policy, all_wins) in _SETTINGS.items():
            segmentation = Segmentation(policy=policy, counts=tables[all_wins])
            for gold in fold:
                found = segmentation.segment("".join(word.surface for word in gold))
                words, tags = (len(tagged(gold, levels) & tagged(found.words, levels)) for levels in (0, 2))
                tallies[name].update(words=words, tags=tags, all=len(gold) + len(found.words), moved=len(found.decided))
        tally_rankings(rankings, fold, Segmentation(policy=Policy(when="never"), counts=tables[False]))
    print(f"{len(sentences)} sentences, {sum(map(len, sentences))} words, {_FOLDS} folds")
    report(tallies, rankings)


def report(tallies: dict[str, Counter[str]], rankings: Counter[str]) -> None:
    for name, tally in tallies.items():
        words, tags = (200 * tally[kind] / tally["all"] for kind in ("words", "tags"))
        print(f"{name}: word F1 {words:.2f}, word and tag F1 {tags:.2f}, {tally['moved']} overrides")
    total = rankings.pop("spans")
    firsts = ", ".join(f"{name} {100 * count / total:.1f}%" for name, count in rankings.items())
    print(f"right segmentation first, of {total} spans with several: {firsts}")


def tally_rankings(tally: Counter[str], fold: list[list[Token]], segmentation: Segmentation) -> None:
    for gold in fold:
        right = tagged(gold, 2)
        for span in ranked(segmentation.segment("".join(word.surface for word in gold)), segmentation.table):
            choices = span.alternatives
            if good := [choice for choice in choices if tagged(list(choice.words), 2) <= right]:
                tally["spans"] += 1
                tally["chance"] += len(good) / len(choices)
                tally["table alone"] += max(choices, key=lambda choice: choice.lead) in good
                tally["Sudachi"] += any(choice.in_use for choice in good)
                tally["both"] += choices[0] in good


def judge_entries(path: Path) -> None:
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        rows = [json.loads(line) for line in lines]
    without_entries(rows)
    with_entries(rows)


def outcomes(found, segmentation: Segmentation) -> list[tuple]:
    """What became of each entry that Sudachi cut across."""
    asked = [doubt.choices[1] for doubt in doubts_in(found, segmentation.table)] if found.crossed else []
    taken = [("taken", rival) for rival, _ in found.decided]
    return taken + [("asked" if rival.words in asked else "refused", rival) for rival in found.crossed]


def with_entries(rows: list[dict]) -> None:
    segmentation = Segmentation(Lexicon(map(Entry, {term for row in rows for term in row["terms"]})))
    tally = Counter[tuple[str, bool]]()
    for row in rows:
        found, bounds = segmentation.settled(row["text"]), {0, *row["word_ends"]}
        for outcome, rival in outcomes(found, segmentation):
            tally[outcome, all({word.start, word.end} <= bounds for word in rival.words if word.entry)] += 1
    for outcome in ("taken", "asked", "refused"):
        print(f"entries {outcome}: {tally[outcome, True]} on gold word bounds, {tally[outcome, False]} not")


def without_entries(rows: list[dict]) -> None:
    plain = Segmentation()
    doubts = {
        d.text: (d, {*row["word_ends"]}) for row in rows for d in doubts_in(plain.segment(row["text"]), plain.table)
    }
    fits = Counter(tuple(all(w.end in ends for w in path) for path in d.choices) for d, ends in doubts.values())
    print(
        f"without entries, {len(doubts)} questions in {len(rows)} sentences: "
        f"only Sudachi on gold bounds {fits[True, False]}, only the other choice {fits[False, True]}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--entries", type=Path)
    options = parser.parse_args()
    cross_validate(list(gold_sentences(options.gold)))
    if options.entries:
        judge_entries(options.entries)


if __name__ == "__main__":
    main()
