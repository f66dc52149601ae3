"""How many parsing errors a simulated user removes by answering from gold, in the queue's order and at random.

    python -m benchmarks.questions GOLD/sentence.jsonl[.gz] [--questions 200]

The user may pick any later phrase as the head. A question whose phrase the gold does not have is spent for nothing.
"""

import argparse
import json
import random
import sys
import tempfile
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from assistant.review.ambiguities.notes import Note
from assistant.review.ambiguities.ranking import AmbiguityQuestion
from assistant.review.ambiguities.reviewer import Ambiguities
from assistant.workspace.services import Services
from benchmarks.score import as_documents, read_gold, width

BAR = 3
Arcs = dict[int, int]
Pick = Callable[[Ambiguities, set], AmbiguityQuestion]


def gold_arcs(row: dict) -> Arcs:
    ends = [width(row["text"][:end]) for _, end, _ in row["phrases"]]
    return {end: ends[head] for end, (_, _, head) in zip(ends, row["phrases"], strict=True) if head >= 0}


def visible_ends(note: Note) -> list[int]:
    return [width(note.sentence.text[:end]) for end in note.ends]


def errors(queue: Ambiguities, gold: dict[str, Arcs]) -> int:
    total = 0
    for text, note in queue.notes.items():
        ends = visible_ends(note)
        found = {end: ends[head] for end, head in zip(ends, note.outline.heads, strict=True) if head >= 0}
        total += note.copies * sum(found.get(end) != head for end, head in gold.get(text, {}).items())
    return total


def in_order(queue: Ambiguities, asked: set) -> AmbiguityQuestion:
    return next(question for question in queue.questions if (question.note, question.span) not in asked)


def at_random(seed: int, *, doubtful: bool) -> Pick:
    """Any attachment that has a choice of heads, or only one that the parser doubts."""
    dice, pool = random.Random(seed), []

    def pick(queue: Ambiguities, asked: set) -> AmbiguityQuestion:
        if not pool:
            for note in queue.notes.values():
                pool.extend((note, word) for word in (note.outline.doubts if doubtful else range(len(note.ends) - 2)))
            dice.shuffle(pool)
        note, word = pool.pop()
        return AmbiguityQuestion("", note, note.span(word), 0, 1, word)

    return pick


def simulate(folder: Path, gold: dict[str, Arcs], pick: Pick, count: int) -> dict[str, int]:
    with closing(Services(folder)) as services:
        queue = services.ambiguities.queue()
        queue.list_all()
        queue.read_all()
        before, asked, answers = errors(queue, gold), set(), []
        figures = {"asked wrong": 0, "like cases": 0}
        for _ in range(count):
            question = pick(queue, asked)
            note, word = question.note, question.phrase
            asked.add((note, question.span))
            ends = visible_ends(note)
            head = None if word is None else gold.get(note.sentence.text, {}).get(ends[word])
            if head in ends[(word or 0) + 1 :]:
                case = queue.case_of(note, word, every_head=True)
                figures["asked wrong"] += ends[note.outline.heads[word]] != head
                settled = queue.answer(case, [ends[choice.head] for choice in case.choices].index(head))
                figures["like cases"] += settled.like_cases
                answers.append(settled.answer)
        removed = before - errors(queue, gold)
    (folder / "dictionary.db").unlink()
    return {"errors": before, "removed": removed, "answered": len(answers), **figures}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--questions", type=int, default=200)
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    rows = read_gold(args.gold)
    gold = {row["text"].strip(): gold_arcs(row) for row in rows}
    with tempfile.TemporaryDirectory() as name:
        source, folder = Path(name, "input.jsonl"), Path(name, "workspace")
        source.write_text("".join(json.dumps(row) + "\n" for row in as_documents(rows)), encoding="utf-8")
        with closing(Services(folder)) as services:
            services.scanning.scan([str(source)], jobs=1)
        ours = simulate(folder, gold, in_order, args.questions)
        more = ours["removed"] - ours["asked wrong"]
        print(f"queue: {ours}; {more} more than were asked about, {more / ours['answered']:.2f} for each answer")
        for doubtful in (True, False):
            picks = (at_random(seed, doubtful=doubtful) for seed in range(args.seeds))
            removed = [simulate(folder, gold, pick, args.questions)["removed"] for pick in picks]
            ratio = ours["removed"] * len(removed) / max(1, sum(removed))
            print(f"random {'doubtful ' * doubtful}attachments: removed {removed}, ratio {ratio:.1f}")
    return ratio < BAR


if __name__ == "__main__":
    sys.exit(main())
