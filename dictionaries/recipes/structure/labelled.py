"""The model-labelled compounds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from zlib import crc32

from assistant.knowledge.tables import read_rows

FOLDER = Path(__file__).parent.parent / "labelled"


@dataclass(frozen=True)
class Labelled:
    term: str
    spans: frozenset[tuple[int, int]]
    split: int
    pattern: str
    relation: str

    @property
    def frame(self) -> str:
        """The name of its case frame. A verbal left side fills the frames of a noun."""
        return (
            "NN:coordinate"
            if self.relation == "coordinate"
            else f"{'NV' if self.pattern == 'VV' else self.pattern}:{self.relation}"
        )

    @property
    def is_held_out(self) -> bool:
        return is_held_out(self.term)


def is_held_out(term: str) -> bool:
    return crc32(term.encode()) % 6 == 0


def cased_compounds() -> Iterator[tuple[str, str, str | None]]:
    """Those with a case only: the noun, the verbal noun, and the case between them."""
    for verb, case, nouns in read_rows(FOLDER / "cases.tsv"):
        yield from ((noun, verb, case.strip("-") or None) for noun in nouns.split())


def labelled_compounds() -> Iterator[Labelled]:
    for path in sorted(FOLDER.glob("relations-*.tsv")):
        for written, pattern, relation in read_rows(path):
            yield _parsed(written, pattern, relation)


def bracketed_compounds() -> Iterator[Labelled]:
    """Those with a bracketing only."""
    return (_parsed(row[0], "", "") for row in read_rows(FOLDER / "brackets.tsv"))


def _parsed(written: str, pattern: str, relation: str) -> Labelled:
    term, opened, spans, top = "", [], set(), []
    for token in re.findall(r"[()]|[^() ]+", written):
        if token == "(":
            opened.append(len(term))
            continue
        start = opened.pop() if token == ")" else len(term)
        term += "" if token == ")" else token
        spans.add((start, len(term)))
        if not opened:
            top.append(len(term))
    if len(top) != 2 or opened:
        raise ValueError(f"not two sides: {written}")
    return Labelled(term, frozenset(spans), top[0], pattern, relation)
