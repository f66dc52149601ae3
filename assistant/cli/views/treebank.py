"""Another parser's trees after disambiguation, as CoNLL-U or as JSON."""

import sys
from collections.abc import Iterable
from typing import Any

from assistant.cli.output import write_json
from assistant.cli.views.parse_formats import decision_row
from assistant.model.parses.treebank import UNATTACHED
from assistant.workspace.parsing import RevisedTree


def write_treebanks(trees: Iterable[RevisedTree], as_json: bool) -> None:
    if as_json:
        write_json(_row(tree) for tree in trees if tree.sentence.tokens)
        return
    missing = ""
    for tree in trees:
        text = "".join(tree.sentence.lines)
        sys.stdout.buffer.write((missing + text).encode())
        # A file's last sentence may lack the blank line that must part it from the next file's first.
        ends = text[len(text.rstrip()) :].count("\n")
        missing = "\n" * max(0, (2 if tree.sentence.tokens else 1) - ends)


def _row(tree: RevisedTree) -> dict[str, Any]:
    sentence, moves = tree.sentence, {move.word: move for move in tree.reattached}
    words = []
    for at, token in enumerate(sentence.tokens):
        word: dict[str, Any] = {
            "text": token.form,
            "head": None if token.head == UNATTACHED else token.head,
            "relation": token.label,
        }
        if at in tree.preferences:
            word["candidates"] = [
                {"head": head, "lemma": sentence.tokens[head].lemma, "preference": preference}
                for head, preference in tree.preferences[at]
            ]
        if at in moves:
            word["decided_by"] = decision_row(moves[at])
        words.append(word)
    return {"doc": sentence.doc, "sent_id": sentence.name, "text": sentence.text, "words": words}
