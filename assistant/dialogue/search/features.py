"""What speaks for each passage of a shortlist, and the weights that add it up."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.dialogue.search.clues import Clues, idf
from assistant.dialogue.search.feedback import likeness
from assistant.extraction.passages import fields_in
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.spelling import KANJI
from assistant.knowledge.tables import read_rows
from assistant.model.search import Wording
from assistant.storage.collection.index import indexed_form
from assistant.storage.collection.search import Passage

Matrix = NDArray[np.float64]

FEATURES = (
    "words",
    "coverage",
    "pairs",
    "bigrams",
    "sentence",
    "title_words",
    "concepts",
    "mentions",
    "title_concepts",
    "whole_mentions",
    "likeness",
)
WEIGHTS = DICTIONARIES / "dialogue" / "ranking.tsv"
SUBJECT, QUESTION = "subject", "question"
_K1, _B = 1.2, 0.75
# A request with up to so many content words names a subject; from the second number on it is a question.
_SUBJECT_WORDS, _QUESTION_WORDS = 3, 6
_SENTENCE_END = re.compile("[。￤]")
_IN_A_COMPOUND = re.compile(f"[{KANJI}ァ-ヺーa-z0-9]")


class Candidate(NamedTuple):
    text: int
    passage: Passage
    wordings: Mapping[int, Wording]
    """The best wording that its text has of each group of topics, by the group's position."""


@cache
def weights() -> dict[str, Matrix]:
    """For a subject and for a question."""
    rows = {name: values for name, *values in read_rows(WEIGHTS)}
    return {kind: np.array([float(rows[name][at]) for name in FEATURES]) for at, kind in enumerate((SUBJECT, QUESTION))}


def scores_of(features: Matrix, clues: Clues, is_question: bool) -> Matrix:
    """Between a subject and a question, the weights are mixed by the request's length."""
    share = min(1.0, max(float(is_question), (len(clues.words) - _SUBJECT_WORDS) / (_QUESTION_WORDS - _SUBJECT_WORDS)))
    scores: Matrix = features @ ((1 - share) * weights()[SUBJECT] + share * weights()[QUESTION])
    return scores


def features_of(candidates: Sequence[Candidate], clues: Clues, rarity: Sequence[float]) -> Matrix:
    """A row for each candidate, in the order of `FEATURES`. `rarity` is the idf of each group of topics."""
    spaced = [f" {each.passage.words}" for each in candidates]
    plain = [words.replace(" ", "") for words in spaced]
    titles = [_marked_text(each.passage) for each in candidates]
    lengths = np.array([len(text) + 1.0 for text in plain])
    damping = (_K1 * (1 - _B + _B * lengths / lengths.mean()))[:, None]

    def bm25(counts: Matrix, idfs: Matrix) -> Matrix:
        return _share(counts * (_K1 + 1) / (counts + damping), idfs)

    def by_shortlist(keys: list[str], texts: list[str]) -> Matrix:
        counts = _table([[text.count(key) for key in keys] for text in texts])
        return bm25(counts, np.array([idf(n, len(texts)) if n else 0 for n in (counts > 0).sum(axis=0)]))

    forms = [[f" {form} " for form in word.forms] for word in clues.words]
    idfs = np.array([word.idf for word in clues.words])
    rows = [[sum(map(text.count, keys)) for keys in forms] for text in spaced]
    counts, best_sentence = _table(rows), partial(_best_sentence, forms, idfs.tolist())
    strengths, mentions, marked, whole = _concepts(candidates, plain, titles, len(rarity))
    columns = [
        bm25(counts, idfs),
        _share(np.minimum(counts, 1), idfs),
        by_shortlist(clues.pairs, spaced),
        by_shortlist(clues.bigrams, plain),
        np.array(list(map(best_sentence, spaced, rows))) / (idfs.sum() or 1),
        _share(_in_titles(titles, clues), idfs),
        _share(strengths, np.array(rarity)),
        bm25(mentions, np.array(rarity)),
        _share(marked, np.array(rarity)),
        bm25(whole, np.array(rarity)),
    ]
    return np.column_stack([*columns, likeness(spaced, columns[0] + columns[6] + columns[7] + columns[8])])


def _table(rows: Sequence[Sequence[float]]) -> Matrix:
    return np.array(rows, float).reshape(len(rows), -1 if rows[0] else 0)


def _share(values: Matrix, idfs: Matrix) -> Matrix:
    """The mean over the request's words, each weighed by its idf, so that long and short requests compare."""
    shares: Matrix = values @ idfs / (idfs.sum() or 1)
    return shares


def _in_titles(titles: list[str], clues: Clues) -> Matrix:
    return _table([[word.forms[0] in title for word in clues.words] for title in titles])


def _marked_text(passage: Passage) -> str:
    """Its title and keywords."""
    return indexed_form(" ".join(passage.body[start:end] for _, start, end in fields_in(passage.fields)))


def _concepts(candidates: Sequence[Candidate], plain: list[str], titles: list[str], groups: int) -> Matrix:
    """For each candidate and group: the weight of its wording, its mentions, whether a title has it, and its
    mentions outside longer compounds.
    """
    values = np.zeros((4, len(candidates), groups))
    for row, (candidate, text, title) in enumerate(zip(candidates, plain, titles, strict=True)):
        for group, wording in candidate.wordings.items():
            keys = [indexed_form(word) for word in wording.words]
            whole = _whole_mentions(keys[0], text) if not keys[1:] else 0
            found = 1, min(map(text.count, keys)), all(key in title for key in keys), whole
            values[:, row, group] = [wording.weight * value for value in found]
    return values


def _places(key: str, text: str) -> Iterator[int]:
    at = text.find(key)
    while at >= 0:
        yield at
        at = text.find(key, at + max(1, len(key)))


def _whole_mentions(key: str, text: str) -> int:
    neighbours = (text[max(0, at - 1) : at] + text[at + len(key) : at + len(key) + 1] for at in _places(key, text))
    return sum(not _IN_A_COMPOUND.search(pair) for pair in neighbours)


def _best_sentence(forms: list[list[str]], idfs: list[float], text: str, counts: list[int]) -> float:
    """The most idf that one sentence holds."""
    present = [(keys, weight) for keys, weight, count in zip(forms, idfs, counts, strict=True) if count]
    if len(present) < 2:
        return sum(weight for _, weight in present)
    sentences = _SENTENCE_END.split(text)
    totals = [0.0] * len(sentences)
    for keys, weight in present:
        for at in {at for key in keys if key in text for at, each in enumerate(sentences) if key in each}:
            totals[at] += weight
    return max(totals)
