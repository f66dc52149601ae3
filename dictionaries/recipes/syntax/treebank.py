"""Annotated sentences, by character offsets so that they line up with Sudachi's words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from zlib import crc32

from dictionaries.recipes.knp import KnpSentence, training_documents

FOLDS = 10
_MARK = re.compile(r"/(\d*)([PA]?)$")


@dataclass
class GoldUnit:
    """A base phrase: one content word with its affixes and particles."""

    start: int
    end: int
    relations: list[tuple[str, int]]
    """Each relation's type, and the unit of this sentence that it points to."""


@dataclass
class Gold:
    """A sentence with its bunsetsu and their heads. Only the corpus has units."""

    doc: str
    text: str = ""
    ends: list[int] = field(default_factory=list)
    heads: list[int] = field(default_factory=list)
    kinds: list[str] = field(default_factory=list)
    """D for a plain dependency, P for coordination, I for partial coordination, A for apposition."""
    units: list[GoldUnit] = field(default_factory=list)

    @property
    def fold(self) -> int:
        return crc32(self.doc.encode()) % FOLDS


def read_corpus(folder: Path) -> Iterator[Gold]:
    """The train split of the Wikipedia Annotated Corpus, without the parentheses that it sets apart."""
    return (_gold(doc, sentence) for doc, sentences in training_documents(folder) for sentence in sentences)


def _gold(doc: str, sentence: KnpSentence) -> Gold:
    ends = [units[-1].words[-1].end for _, units in sentence.phrases]
    units = [GoldUnit(unit.words[0].start, unit.words[-1].end, sentence.links(unit)) for unit in sentence.units]
    return Gold(doc, sentence.text, ends, [head for head, _ in sentence.phrases], sentence.kinds, units)


def read_labelled(path: Path) -> Iterator[Gold]:
    """A sentence a line. Spaces part bunsetsu; `/3` puts the head three on, and P or A gives the arc's kind.

    `/0` is the last bunsetsu, and one without a number depends on the next.
    """
    for line in path.read_text(encoding="utf-8").split("\n"):
        if not line or line.startswith("#"):
            continue
        gold, phrases = Gold(line), line.split(" ")
        for at, phrase in enumerate(phrases):
            mark = _MARK.search(phrase, 1)
            distance, kind = mark.groups() if mark else ("", "")
            gold.text += phrase[: mark.start()] if mark else phrase
            gold.ends.append(len(gold.text))
            gold.heads.append(len(phrases) - 1 if distance == "0" else at + int(distance or 1))
            gold.kinds.append(kind or "D")
        gold.heads[-1] = -1
        yield gold
