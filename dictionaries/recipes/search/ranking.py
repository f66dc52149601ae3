"""Fit the weights of the search ranking: python -m dictionaries.recipes.search.ranking DATA

Subjects are authors' keywords, searched for among abstracts; relevant are those whose authors gave the keyword.
Questions are on one paragraph of a Wikipedia article each. Some are model-written, and reword it. The others are cut
from it, as hasty people write them: a piece of a sentence with a word missing, and some words of their own.
"""

import argparse
import json
import random
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from assistant.dialogue.search.features import FEATURES, WEIGHTS, Matrix
from assistant.dialogue.search.finder import Search
from assistant.dialogue.understanding.cues import read_utterance
from assistant.dialogue.understanding.request import read_request
from assistant.knowledge.tables import read_rows
from assistant.model.sentences import split_sentences
from assistant.storage.collection.search import SearchTables
from assistant.workspace.scanning import ScanService
from assistant.workspace.stores import Stores
from dictionaries.recipes.corpora import Text, texts

_COLLECTIONS, _FIELDS, _ABSTRACTS_OF_A_FIELD, _SUBJECTS = 5, 6, 400, 400
_STEPS, _RATE, _PENALTY = 200, 0.3, 1e-3
_ROUNDS, _FACTORS, _LEAST_GAIN = 2, (0.7, 1.4), 0.03
_CUT = 200
_PHRASE = re.compile("[^ぁ-ん、。]+[ぁ-ん]*")


class RequestSet(NamedTuple):
    documents: dict[str, str]
    relevant: dict[str, set[str]]
    """By request."""


class Shortlist(NamedTuple):
    features: Matrix
    is_relevant: Matrix
    relevant: int


def subjects(data: Path) -> Iterator[RequestSet]:
    """Several collections of a few fields each. Weights fitted on one alone follow the habits of its authors."""
    chance, by_field = random.Random(0), defaultdict[str, list[Text]](list)
    for text in texts(data, "abstracts"):
        by_field[text.field].append(text)
    narrow = sorted(field for field, held in by_field.items() if _ABSTRACTS_OF_A_FIELD <= len(held) < 1000)
    fields = chance.sample(narrow, _COLLECTIONS * _FIELDS)
    for at in range(_COLLECTIONS):
        own = fields[at::_COLLECTIONS]
        yield _keywords([text for field in own for text in by_field[field][:_ABSTRACTS_OF_A_FIELD]], chance)


def _keywords(abstracts: list[Text], chance: random.Random) -> RequestSet:
    """Those that at least three of the abstracts have."""
    relevant = defaultdict(set)
    for text in abstracts:
        for keyword in text.keywords:
            relevant[keyword].add(text.id)
    shared = [keyword for keyword, ids in relevant.items() if len(ids) >= 3]
    asked = chance.sample(shared, min(_SUBJECTS, len(shared)))
    return RequestSet({text.id: text.text for text in abstracts}, {keyword: relevant[keyword] for keyword in asked})


def questions(data: Path) -> Iterator[RequestSet]:
    """Each line of the articles is a document, under the article's title."""
    rows = read_rows(Path(__file__).with_name("questions.tsv"))
    articles = {article for article, _, _ in rows}
    documents = {
        f"{text.id} {line.start()}": f"{text.id}\n{line[0]}"
        for text in texts(data, "wikipedia")
        if text.id in articles
        for line in re.finditer("[^\n]{30,}", text.text)
    }
    written = {question: {f"{article} {offset}"} for article, offset, question in rows}
    chance = random.Random(0)
    cut = {
        _cut_question(documents[name], list(written), chance): {name} for name in chance.sample(sorted(documents), _CUT)
    }
    yield RequestSet(documents, written | cut)


def _cut_question(document: str, written: list[str], chance: random.Random) -> str:
    title, _, paragraph = document.partition("\n")
    phrases = _PHRASE.findall(chance.choice(list(split_sentences(paragraph))).text)
    first = chance.randrange(max(1, len(phrases) - 3))
    kept = [phrase for phrase in phrases[first : first + chance.randint(3, 6)] if chance.random() < 0.75]
    ending = "".join(_PHRASE.findall(chance.choice(written))[-2:])
    return (f"{title}の" if chance.random() < 0.5 else "") + "".join(kept)[:80] + ending


def shortlists(requests: RequestSet) -> Iterator[Shortlist]:
    """The features that the search itself works out."""
    with TemporaryDirectory() as folder, closing(Stores(Path(folder), "recipe")) as stores:
        lines = (json.dumps({"id": name, "text": text}) + "\n" for name, text in requests.documents.items())
        (file := Path(folder, "documents.jsonl")).write_text("".join(lines), encoding="utf-8")
        ScanService(stores).scan([str(file)], jobs=1)
        lexicon, collection, tables = (
            stores.dictionary.lexicon(),
            stores.collection,
            SearchTables(stores.collection.file),
        )
        for text, relevant in requests.relevant.items():
            request = read_request(read_utterance(text, lexicon), lambda term: collection.document_count(term) > 0)
            if found := next(Search(request, lexicon, collection).shortlists(), None):
                marks = [tables.documents(each.text)[0][0] in relevant for each in found[0]]
                yield Shortlist(found[1], np.array(marks, float), len(relevant))


def fitted(lists: list[Shortlist], is_subject: bool) -> Matrix:
    """Softmax over each shortlist, by Adam. No weight is negative: to have more of a request never hurts.

    Cosines are small, so for a subject the weight of likeness is not held down. A question has one answer, and no kin.
    """
    usable = [each for each in lists if each.is_relevant.any()]
    weights, mean, square = np.ones(len(FEATURES)), np.zeros(len(FEATURES)), np.zeros(len(FEATURES))
    for step in range(1, _STEPS + 1):
        slope = 2 * _PENALTY * weights * ((np.array(FEATURES) != "likeness") | (not is_subject))
        for features, marks, _ in usable:
            odds = np.exp((scores := features @ weights) - scores.max())
            slope += (odds / odds.sum() - marks / marks.sum()) @ features / len(usable)
        mean, square = 0.9 * mean + 0.1 * slope, 0.99 * square + 0.01 * slope**2
        weights = np.maximum(0, weights - _RATE * mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.99**step)) + 1e-9))
    return climbed(usable, weights) if is_subject else weights


def climbed(lists: list[Shortlist], weights: Matrix) -> Matrix:
    """Coordinate ascent on nDCG. With many relevant documents, the softmax also labours for those far down the list."""
    best = ndcg(lists, weights)
    for _, at, factor in product(range(_ROUNDS), range(len(weights)), _FACTORS):
        tried = weights * np.where(np.arange(len(weights)) == at, factor, 1)
        if (score := ndcg(lists, tried)) > best + _LEAST_GAIN:
            weights, best = tried, score
    return weights


def ndcg(lists: list[Shortlist], weights: Matrix) -> float:
    """At 10, in per cent."""
    discounts = 1 / np.log2(np.arange(2, 12))
    tops = [marks[np.argsort(-features @ weights, kind="stable")[:10]] for features, marks, _ in lists]
    gains = [
        top @ discounts[: len(top)] / discounts[: each.relevant].sum() for top, each in zip(tops, lists, strict=True)
    ]
    return 100 * float(np.mean(gains))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data, columns = parser.parse_args().data, []
    for make in (subjects, questions):
        lists = [each for requests in make(data) for each in shortlists(requests)]
        unseen = np.mean([ndcg(lists[half::2], fitted(lists[1 - half :: 2], make is subjects)) for half in (0, 1)])
        print(
            f"{make.__name__}: nDCG@10 {unseen:.1f} cross-validated, {ndcg(lists, np.eye(len(FEATURES))[0]):.1f} by BM25"
        )
        columns.append(fitted(lists, make is subjects))
    rows = (
        f"{name}\t{subject:.2f}\t{question:.2f}\n" for name, subject, question in zip(FEATURES, *columns, strict=True)
    )
    heading = "# Each feature of a passage, with its weight for a subject and for a question.\n"
    WEIGHTS.write_text(heading + "".join(rows), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
