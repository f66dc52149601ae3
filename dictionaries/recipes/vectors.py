"""Word vectors: skip-gram over the content words of the training text.

python -m dictionaries.recipes.vectors DATA
"""

import argparse
import tempfile
import zlib
from collections import Counter
from collections.abc import Iterator, Set
from itertools import chain
from pathlib import Path

import numpy as np

from assistant.knowledge.tables import SortedTable
from assistant.knowledge.vectors import FOLDER
from assistant.model.text import fold
from dictionaries.recipes.corpora import CORPORA, TokenizedCorpus, WordType, texts, tokenized

_DIMENSIONS = 100
_FEWEST_USES = 12
"""Each text is read twice, so this is six uses of most words."""
_FEWEST_AUTHORS = 3
_LONGEST_KEYWORD = 5
_LONGEST_LINE = 2000
_CONTENT = ("名詞", "動詞", "形容詞", "形状詞", "接頭辞", "接尾辞")


def _key(word: WordType) -> str:
    """Nothing for a function word or a numeral."""
    if word.pos.major not in _CONTENT or word.pos.is_numeral or word.pos.can_be_auxiliary:
        return ""
    return "_".join(fold(word.lemma if word.pos.conjugates else word.surface).split())


def _with_keywords_joined(words: list[str], keywords: Set[str]) -> Iterator[str]:
    start = 0
    while start < len(words):
        end, text = start + 1, words[start]
        for at in range(start + 1, min(start + _LONGEST_KEYWORD, len(words))):
            if not (text and words[at]):
                break
            text += words[at]
            end = at + 1 if text in keywords else end
        yield "".join(words[start:end])
        start = end


def _established_keywords(data: Path) -> set[str]:
    authors = Counter(fold(keyword) for text in texts(data, "abstracts") for keyword in set(text.keywords))
    return {keyword for keyword, count in authors.items() if count >= _FEWEST_AUTHORS}


def _lines(corpus: TokenizedCorpus, keywords: Set[str]) -> Iterator[list[str]]:
    """Each text twice: in shortest units, and in whole terms. Parts and compounds then share one space."""
    keys = [_key(word) for word in corpus.types]
    units = [[keys[unit] for unit in word.units] or [key] for word, key in zip(corpus.types, keys, strict=True)]
    for whole in corpus:
        for start in range(0, len(whole), _LONGEST_LINE):
            tokens = whole[start : start + _LONGEST_LINE]
            yield list(filter(None, chain.from_iterable(units[token] for token in tokens)))
            yield list(filter(None, _with_keywords_joined([keys[token] for token in tokens], keywords)))


def build(data: Path) -> None:
    from gensim.models import Word2Vec

    keywords = _established_keywords(data)
    lines = [" ".join(line) + "\n" for name in reversed(CORPORA) for line in _lines(tokenized(data, name), keywords)]
    np.random.default_rng(0).shuffle(lines)  # type: ignore[arg-type, unused-ignore]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "text.txt")
        file.write_text("".join(lines), encoding="utf-8")
        # One worker and a fixed hash make the result repeatable.
        model = Word2Vec(
            corpus_file=str(file),
            vector_size=_DIMENSIONS,
            min_count=_FEWEST_USES,
            sg=1,
            sample=1e-4,
            epochs=2,
            alpha=0.04,
            workers=1,
            seed=0,
            hashfxn=lambda word: zlib.crc32(word.encode()),
        ).wv
    # Without their common direction, unrelated words have a cosine near 0.
    vectors = model.get_normed_vectors()
    vectors = vectors - vectors.mean(axis=0)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    FOLDER.mkdir(exist_ok=True)
    np.save(FOLDER / "vectors.npy", np.clip(np.rint(vectors * 254), -127, 127).astype(np.int8))
    SortedTable.write(FOLDER / "words.tsv", ((word, row) for row, word in enumerate(model.index_to_key)))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    build(parser.parse_args().data)
