"""CoNLL-U, the format of Universal Dependencies. Every line is kept as it stands."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from assistant.documents.faults import fault
from assistant.documents.opening import UNDECODABLE, open_input
from assistant.locale.message import msg
from assistant.model.parses.treebank import ROOT, UNATTACHED, ConlluWord, TreebankSentence

_SUFFIXES = (".conllu", ".conll")
_NUMBER = re.compile("[0-9]{1,9}")
_RANGE_OR_EMPTY_NODE = re.compile("[0-9]+[-.][0-9]+")
_NEW_DOCUMENT = re.compile(r"#\s*newdoc(?:\s+id\s*=(.*))?")


def is_conllu(path: str) -> bool:
    return Path(path.lower().removesuffix(".gz")).suffix in _SUFFIXES


def read_conllu(path: str, encoding: str | None = None) -> Iterator[TreebankSentence]:
    # The format is UTF-8 by definition, and detection expects Japanese.
    with open_input(path, encoding or "utf-8") as file:

        def lines() -> Iterator[str]:
            for number, line in enumerate(file.lines(), 1):
                if UNDECODABLE in line:
                    raise file.undecodable(number)
                yield line

        yield from parse_conllu(lines(), file.name)


def parse_conllu(lines: Iterable[str], name: str) -> Iterator[TreebankSentence]:
    """Comments after the last sentence come as a sentence without tokens."""
    doc = name
    for count, (first, block) in enumerate(_blocks(lines), 1):
        for line in block:
            if opening := _NEW_DOCUMENT.match(line):
                doc = (opening[1] or "").strip() or name
        yield TreebankSentence(tuple(block), _tokens(block, name, first), doc, count)


def _blocks(lines: Iterable[str]) -> Iterator[tuple[int, list[str]]]:
    block: list[str] = []
    first, has_words = 1, False
    for number, line in enumerate(lines, 1):
        if has_words and line.strip() and not block[-1].strip():
            yield first, block
            block, first, has_words = [], number, False
        block.append(line)
        has_words = has_words or bool(line.strip() and not line.startswith("#"))
    if block:
        yield first, block


def _tokens(block: list[str], name: str, first: int) -> tuple[ConlluWord, ...]:
    tokens: list[ConlluWord] = []
    for at, line in enumerate(block):
        if line.startswith("#") or not line.strip():
            continue
        cells, number = line.rstrip("\r\n").split("\t"), first + at
        if len(cells) != 10:
            cause = msg("CoNLL-U has 10 columns separated by tabs, but this line has {count}", count=len(cells))
            raise fault(name, cause, number)
        if _RANGE_OR_EMPTY_NODE.fullmatch(cells[0]):
            continue
        if cells[0] != (wanted := str(len(tokens) + 1)):
            raise fault(name, msg("the ID should be {wanted}", wanted=wanted), number)
        if cells[6] != "_" and not _NUMBER.fullmatch(cells[6]):
            raise fault(name, msg("HEAD must be a number or _"), number)
        head = UNATTACHED if cells[6] == "_" else int(cells[6]) + ROOT
        tokens.append(ConlluWord(cells[1], cells[2], cells[3], cells[5], head, cells[7], at))
    for token in tokens:
        if token.head >= len(tokens):
            raise fault(name, msg("HEAD is not a word of this sentence"), first + token.line)
    return tuple(tokens)
