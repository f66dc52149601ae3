"""Annotated sentences, by character offsets so that they line up with Sudachi's words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from zlib import crc32

FOLDS = 10
_RELATION = re.compile(r'<rel type="([^"]*)"(?: mode="[^"]*")? target="[^"]*" sid="([^"]*)" id="(\d+)"')
_NODE = re.compile(r"([*+]) (-?\d+)([DPIA])")
_LABELLED = re.compile(r"(.+?)(?:/(\d*)([PA]?))?")


@dataclass
class Unit:
    """A basic phrase: one content word with its affixes and particles."""

    start: int
    end: int
    head: int
    relations: list[tuple[str, int]]
    """Each relation's type, and the unit of this sentence that it points to."""


@dataclass
class Gold:
    doc: str
    text: str = ""
    ends: list[int] = field(default_factory=list)
    heads: list[int] = field(default_factory=list)
    kinds: list[str] = field(default_factory=list)
    """D for a plain dependency, P for coordination, I for partial coordination, A for apposition."""
    units: list[Unit] = field(default_factory=list)

    @property
    def fold(self) -> int:
        return crc32(self.doc.encode()) % FOLDS


def read_corpus(folder: Path) -> Iterator[Gold]:
    """The train split of the Wikipedia Annotated Corpus, without the parentheses that it sets apart."""
    for doc in sorted((folder / "id" / "train.id").read_text().split()):
        yield from _read_knp(folder / "knp" / doc[:8] / f"{doc}.knp")


def _read_knp(path: Path) -> Iterator[Gold]:
    for block in path.read_text(encoding="utf-8").split("EOS\n"):
        header, *lines = block.strip("\n").split("\n")
        if not lines or "括弧始" in header:
            continue
        gold, identifier = Gold(path.stem), header.split()[1].removeprefix("S-ID:")
        for line in lines:
            node = _NODE.match(line)
            if not node:
                gold.text += line.split(" ")[0]
                gold.ends[-1] = gold.units[-1].end = len(gold.text)
            elif node[1] == "*":
                gold.ends.append(0)
                gold.heads.append(int(node[2]))
                gold.kinds.append(node[3])
            else:
                relations = [(kind, int(at)) for kind, where, at in _RELATION.findall(line) if where == identifier]
                gold.units.append(Unit(len(gold.text), 0, int(node[2]), relations))
        yield gold


def read_labelled(path: Path) -> Iterator[Gold]:
    """A sentence a line. Spaces part phrases; `/3` puts the head three phrases on, and P or A gives the arc's kind.

    `/0` is the last phrase, and a phrase without a number depends on the next.
    """
    for line in path.read_text(encoding="utf-8").split("\n"):
        if not line or line.startswith("#"):
            continue
        gold, phrases = Gold(line), line.split(" ")
        for at, phrase in enumerate(phrases):
            text, distance, kind = _LABELLED.fullmatch(phrase).groups()
            gold.text += text
            gold.ends.append(len(gold.text))
            gold.heads.append(len(phrases) - 1 if distance == "0" else at + int(distance or 1))
            gold.kinds.append(kind or "D")
        gold.heads[-1] = -1
        yield gold
