"""Another parser's trees after disambiguation, as CoNLL-U or as JSON."""

import sys
from collections.abc import Sequence
from typing import Any

from assistant.cli.output import write_json
from assistant.cli.views.parse_formats import decision_row
from assistant.documents.conllu import read_conllu
from assistant.model.parses.treebank import UNATTACHED
from assistant.model.records.lexicon import Lexicon
from assistant.parsing.conllu import RevisedTree, revise_trees
from assistant.parsing.documents import ParseOptions


def write_treebanks(
    files: Sequence[str], encoding: str | None, lexicon: Lexicon, options: ParseOptions, trust: float, as_json: bool
) -> None:
    sentences = (sentence for path in files for sentence in read_conllu(path, encoding))
    if options.discourse:
        trees = revise_trees(sentences, options.window, lexicon, trust)
    else:
        trees = (RevisedTree(sentence, (), {}) for sentence in sentences)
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
