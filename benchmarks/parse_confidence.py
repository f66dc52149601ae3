"""How the parser's confidence compares with its accuracy, what valency adds, and what more parses hold.

python -m benchmarks.parse_confidence sentence.jsonl[.gz]...
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

from assistant.model.parses.sentence import ParsedSentence
from assistant.syntax.parser import parse_sentences
from benchmarks.score import read_gold

_BOUNDS = (0.0, 0.5, 0.7, 0.9, 0.97)
_NBEST = 5


def arcs_of(ends: Sequence[int], heads: Sequence[int]) -> set[tuple[int, int]]:
    return {(end, ends[head]) for end, head in zip(ends, heads, strict=True) if head >= 0}


def rank_of(truth: set[tuple[int, int]], sentence: ParsedSentence) -> int:
    trees = [arcs_of([phrase.end for phrase in sentence.phrases], parse.heads) for parse in sentence.nbest]
    return trees.index(truth) if truth in trees else _NBEST


def report(path: Path, valency: bool) -> None:
    gold = read_gold(path)
    marks, wanted, ranks = [], 0, []
    parsed = parse_sentences([row["text"] for row in gold], nbest=_NBEST, valency=valency)
    for row, sentence in zip(gold, parsed, strict=True):
        truth = arcs_of([end for _, end, _ in row["phrases"]], [head for *_, head in row["phrases"]])
        ends = [phrase.end for phrase in sentence.phrases]
        wanted += len(truth)
        marks += [(phrase.confidence, (phrase.end, ends[phrase.head]) in truth) for phrase in sentence.phrases[:-1]]
        ranks.append(rank_of(truth, sentence))
    first, among = (sum(rank < limit for rank in ranks) / len(ranks) for limit in (1, _NBEST))
    print(
        f"{path.parent.name} {'with' if valency else 'without'} valency: arcs {sum(ok for _, ok in marks) / wanted:.1%},"
        f" whole tree first {first:.1%}, among {_NBEST} parses {among:.1%}"
    )
    if valency:
        calibration(marks)


def calibration(marks: list[tuple[float, bool]]) -> None:
    for low, high in zip(_BOUNDS, (*_BOUNDS[1:], 1.01), strict=True):
        if inside := [mark for mark in marks if low <= mark[0] < high]:
            sure, right = (sum(column) / len(inside) for column in zip(*inside, strict=True))
            print(f"  from {low:.2f}: {len(inside)} arcs, confidence {sure:.1%}, right {right:.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("gold", type=Path, nargs="+")
    for path in parser.parse_args().gold:
        report(path, True)
        report(path, False)


if __name__ == "__main__":
    main()
