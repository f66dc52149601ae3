"""The raw training text in `DATA/text-train`, and its tokens, which are worked out once and cached."""

import json
import lzma
import os
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from platformdirs import user_cache_path
from sudachipy import Morpheme

from assistant.model.digest import digest
from assistant.model.pos import PosTag
from assistant.morphology.sudachi import pieces, pos_tag, tokenizer
from assistant.morphology.tagging import analyser_version

Corpus = Literal["abstracts", "laws", "wikipedia"]
CORPORA: tuple[Corpus, ...] = ("abstracts", "laws", "wikipedia")
HELD_OUT_FIELDS = (
    "文化人類学および民俗学",
    "建築構造および材料",
    "腎臓内科学",
    "会計学",
    "水圏生産科学",
    "知覚情報処理",
    "日本史関連",
    "電力工学",
    "皮膚科学",
    "観光学",
    "園芸科学",
    "材料加工および組織制御",
)
"""Nothing is learned from these fields, so that cards can be judged on them."""
HELD_OUT_LAWS = ("個人情報の保護に関する法律", "下水道法", "測量法", "植物防疫法")


class Text(NamedTuple):
    id: str
    text: str
    field: str = ""
    keywords: tuple[str, ...] = ()

    @property
    def is_held_out(self) -> bool:
        return self.id in HELD_OUT_LAWS or any(field in self.field for field in HELD_OUT_FIELDS)


def texts(data: Path, corpus: Corpus, *, held_out: bool = False) -> Iterator[Text]:
    """The training texts of a corpus, or else those that are held out."""
    with lzma.open(data / "text-train" / f"{corpus}.jsonl.xz", "rt", encoding="utf-8") as lines:
        for row in map(json.loads, lines):
            text = Text(row["id"], row["text"], row.get("field") or "", tuple(row.get("keywords", ())))
            if text.is_held_out == held_out:
                yield text


class WordType(NamedTuple):
    surface: str
    pos: PosTag
    lemma: str
    normalized: str
    reading: str
    is_oov: bool
    units: tuple[int, ...]
    """The types of its shortest units, if it has several."""


@dataclass(frozen=True)
class TokenizedCorpus:
    """Sudachi's longest units. Those of the nth training text are `tokens[starts[n] : starts[n + 1]]`."""

    types: list[WordType]
    tokens: NDArray[np.int32]
    starts: NDArray[np.int64]

    def __iter__(self) -> Iterator[list[int]]:
        return (self.tokens[a:b].tolist() for a, b in zip(self.starts[:-1], self.starts[1:], strict=True))


def cache_folder() -> Path:
    """What is kept there holds for one version of Sudachi, and one choice of held-out texts."""
    held_out = digest(" ".join(HELD_OUT_FIELDS + HELD_OUT_LAWS)) % 10**8
    root = Path(os.environ.get("MICHIGO_RECIPE_CACHE") or user_cache_path("michigo-recipes"))
    return root / f"{analyser_version()}-{held_out}"


def tokenized(data: Path, corpus: Corpus) -> TokenizedCorpus:
    """The tokens of `texts(data, corpus)`, in the same order. They join up to each text."""
    folder = cache_folder() / corpus
    if not (folder / "types.json").exists():
        _tokenize(texts(data, corpus), folder)
    rows = json.loads((folder / "types.json").read_text(encoding="utf-8"))
    types = [WordType(s, pos_tag(p), lemma, n, r, oov, tuple(units)) for s, p, lemma, n, r, oov, units in rows]
    return TokenizedCorpus(types, np.load(folder / "tokens.npy", mmap_mode="r"), np.load(folder / "starts.npy"))


class _TypeNumbers:
    def __init__(self) -> None:
        self.rows: list[tuple[object, ...]] = []
        self._numbers: dict[tuple[str, int], int] = {}

    def of(self, word: Morpheme) -> int:
        key = (word.raw_surface(), word.word_id())
        if (number := self._numbers.get(key)) is None:
            units = [self.of(unit) for unit in word.split("A", add_single=False) if unit.raw_surface()]
            forms = (word.dictionary_form(), word.normalized_form(), word.reading_form())
            number = self._numbers[key] = len(self.rows)
            self.rows.append((key[0], word.part_of_speech_id(), *forms, word.is_oov(), units))
        return number


def _tokenize(corpus: Iterator[Text], folder: Path) -> None:
    types, tokens, starts = _TypeNumbers(), array("i"), [0]
    for text in corpus:
        for _, piece in pieces(text.text):
            tokens.extend(types.of(word) for word in tokenizer().tokenize(piece) if word.raw_surface())
        starts.append(len(tokens))
    folder.mkdir(parents=True, exist_ok=True)
    np.save(folder / "tokens.npy", np.frombuffer(tokens, np.int32))
    np.save(folder / "starts.npy", np.array(starts, np.int64))
    (folder / "types.json").write_text(json.dumps(types.rows, ensure_ascii=False), encoding="utf-8")
