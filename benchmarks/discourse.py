"""Discourse on Japanese text: its coverage against the window, its cost, and a sample of its changes.

python -m benchmarks.discourse coverage FILE...
python -m benchmarks.discourse cost FILE... [--characters N ...]
python -m benchmarks.discourse sample FILE... [--size 50]
"""

import argparse
import gc
import random
import sys
import time
from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import accumulate, takewhile

import numpy as np

from assistant.discourse.context import ContextModel
from assistant.documents.loading import read_documents
from assistant.model.document import Document
from assistant.parsing.attachments import arc_label
from assistant.parsing.documents import ParseOptions, parse_documents
from assistant.parsing.outlines import outline_of, thesaurus_of

WINDOWS = (5, 10, 25, 50, 100, 150, 300, 500, 1000)
MOST_ADDED = 30


def recurrences(context, places, at, outline, word, heads) -> tuple[bool, bool, bool]:
    """Whether one of the words recurs in the window, whether a pattern does, and whether that tells the heads apart."""
    uses, window = (places[outline.words[other]] for other in (word, *heads)), context.window
    preferences = sorted(context.preference(outline.pattern(word, head), at) for head in heads)
    recurs = any(bisect_right(use, at + window) - bisect_left(use, at - window) > 1 for use in uses)
    return recurs, preferences[-1] > 0, preferences[-1] > preferences[-2]


def coverage(documents: list[Document]) -> None:
    """The three curves of the paper's figure 2."""
    sentences = list(parse_documents(documents, options=ParseOptions(discourse=False)))
    outlines, context = [outline_of(s) for s in sentences], ContextModel(0, thesaurus_of(sentences))
    places = defaultdict(list)
    for at, outline in enumerate(outlines):
        context.add(at, outline)
        for word in set(outline.words):
            places[word].append(at)
    doubts = [
        (at, o, word, [head for head, _ in found]) for at, o in enumerate(outlines) for word, found in o.doubts.items()
    ]
    print(
        f"{len(sentences)} sentences, {len(doubts)} ambiguous phrases\nwindow  word recurs  pattern recurs  tells apart"
    )
    for window in WINDOWS:
        context.window, counts = window, np.zeros(3)
        for at, outline, word, heads in doubts:
            counts += recurrences(context, places, at, outline, word, heads)
        print(f"{window:6}" + "".join(f"{100 * count / len(doubts):14.1f}" for count in counts))


def cost(documents: list[Document], sizes: list[int]) -> bool:
    """Processor time of parsing alone, without start-up or output, which would only flatter the share."""
    from assistant.parsing import disambiguation

    spent, disambiguate = 0.0, disambiguation.disambiguate

    def timed(*arguments):
        nonlocal spent
        start = time.process_time()
        result = disambiguate(*arguments)
        spent += time.process_time() - start
        return result

    disambiguation.disambiguate = timed
    gc.disable()  # As in the command's workers.
    list(parse_documents(documents[:1]))
    shares = []
    for size in sizes:
        totals = list(takewhile(size.__ge__, accumulate(len(document.text) for document in documents))) or [0]
        spent, start = 0.0, time.process_time()
        count = sum(1 for _ in parse_documents(documents[: len(totals)]))
        parsing = time.process_time() - start - spent
        shares.append(100 * spent / parsing)
        print(
            f"{totals[-1]:,} characters: parsing {parsing:.2f} s, discourse {spent:.2f} s,"
            f" {1e6 * spent / count:.0f} µs a sentence, {shares[-1]:.0f}% added (bar {MOST_ADDED})"
        )
    return max(shares) > MOST_ADDED


def sample(documents: list[Document], size: int) -> None:
    sentences = list(parse_documents(documents))
    changes = {(s.text, move.word): (s, move) for s in sentences for move in s.reattached}
    print(f"{len(changes)} distinct changes in {len(sentences)} sentences")
    for number, (sentence, move) in enumerate(
        random.Random(0).sample(list(changes.values()), min(size, len(changes))), 1
    ):
        was = sentence.phrases[move.was].text
        print(f"{number}. {sentence.text}\n   {arc_label(sentence, move.word, move.head)} (was {was}; {move.basis})")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("task", choices=("coverage", "cost", "sample"))
    parser.add_argument("files", nargs="+")
    parser.add_argument("--characters", type=int, nargs="+", default=[250_000, 500_000, 1_000_000, 2_000_000])
    parser.add_argument("--size", type=int, default=50)
    args = parser.parse_args()
    documents = list(read_documents(args.files))
    if args.task == "cost":
        return cost(documents, args.characters)
    if args.task == "coverage":
        coverage(documents)
    else:
        sample(documents, args.size)
    return 0


if __name__ == "__main__":
    sys.exit(main())
