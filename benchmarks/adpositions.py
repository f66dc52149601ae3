"""Prepositional attachment in a CoNLL-U treebank, against attaching to the nearest candidate.

    python -m benchmarks.adpositions GOLD.conllu[.gz] [--window N ...]

`michigo parse` gets a copy in which the head, label and enhanced arcs of every such phrase are blanked.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from assistant.discourse.universal import open_tree
from assistant.discourse.windows import DEFAULT_WINDOW
from assistant.documents.conllu import parse_conllu, read_conllu
from assistant.model.parses.treebank import UNATTACHED, TreebankSentence

BAR = 13


def hidden(sentence: TreebankSentence) -> str:
    lines = list(sentence.lines)
    for token, head in zip(sentence.tokens, open_tree(sentence.tokens).fixed, strict=True):
        if head == UNATTACHED:
            cells = lines[token.line].split("\t")
            cells[6:9] = "___"
            lines[token.line] = "\t".join(cells)
    return "".join(lines)


def decided(text: str, window: int) -> list[TreebankSentence]:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "hidden.conllu")
        source.write_text(text, encoding="utf-8")
        call = [sys.executable, "-m", "assistant", "parse", str(source), "--window", str(window)]
        env = os.environ | {"MICHIGO_WORKSPACE": str(Path(folder, "workspace"))}
        output = subprocess.run(call, env=env, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    return list(parse_conllu(output.splitlines(keepends=True), "output"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("gold")
    parser.add_argument("--window", type=int, nargs="+", default=[DEFAULT_WINDOW])
    args = parser.parse_args()
    gold = list(read_conllu(args.gold))
    text = "".join(map(hidden, gold))
    blind = list(parse_conllu(text.splitlines(keepends=True), "hidden"))
    # Ambiguous as in the paper: two or more candidates before the phrase. A right head that is none of them is an error.
    sites = [
        (at, word, candidates[0][0])
        for at, sentence in enumerate(blind)
        for word, candidates in open_tree(sentence.tokens).sites.items()
        if sum(head < word for head, _ in candidates) > 1
    ]
    nearest = 100 * sum(gold[at].tokens[word].head == head for at, word, head in sites) / len(sites)
    for window in args.window:
        found = decided(text, window)
        right = (
            100 * sum(gold[at].tokens[word].head == found[at].tokens[word].head for at, word, _ in sites) / len(sites)
        )
        print(
            f"window {window}, {len(sites)} ambiguous phrases: nearest {nearest:.1f}, discourse {right:.1f},"
            f" gain {right - nearest:.1f} (bar {BAR})"
        )
    return right - nearest < BAR


if __name__ == "__main__":
    sys.exit(main())
