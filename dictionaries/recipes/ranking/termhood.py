"""Count the established terms, and fit termhood and the ranking on authors' keywords.

python -m dictionaries.recipes.ranking.termhood DATA

The weights of words and the counts that the ranking is fitted against leave a tenth of the fields out. Those fields are
then scanned as a user's collections would be, so that the ranking learns how far to trust knowledge of other fields.
"""

import argparse
import gc
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import numpy as np
from sklearn.linear_model import LogisticRegression

from assistant.extraction.extractor import Extractor
from assistant.extraction.passages import cut
from assistant.extraction.ranking.scoring import use_features
from assistant.extraction.ranking.termhood import form_features
from assistant.extraction.tally import PLACEMENT, tally
from assistant.extraction.word_codes import WordCodes
from assistant.knowledge.established import ESTABLISHED_FILE, EstablishedTerms
from assistant.knowledge.tables import SortedTable
from assistant.knowledge.termhood import RANKING_WEIGHTS_FILE
from assistant.model.digest import digest
from assistant.model.document import Document
from assistant.model.text import fold
from dictionaries.recipes.corpora import CORPORA, Text, texts
from dictionaries.recipes.ranking.usage import TermFinder, UsageCounts, count_usage
from dictionaries.recipes.ranking.words import WordModel

_SIZES = (400, 100, 25)
"""The numbers of abstracts in the collections, which the fields take in turn."""
_IN_A_LONG_TEXT = 25
_KEYWORDS_IN_THE_TAIL = 0.004


class ScannedField(NamedTuple):
    """The features of each term of a collection, and whether one of its authors chose it."""

    names: list[str]
    form: dict[str, np.ndarray]
    use: dict[str, np.ndarray]
    chosen: np.ndarray

    @property
    def matrix(self) -> np.ndarray:
        return np.column_stack([*self.form.values(), *self.use.values()])


def is_apart(text: Text) -> bool:
    """Whether the text is of one of the fields that the ranking is fitted on."""
    return text.field.startswith("小区分") and crc32(text.field.encode()) % 10 == 0


def fit_words(data: Path) -> EstablishedTerms:
    """Write the weights of words and the established terms. Returns the latter without the fields set apart."""
    model, most, apart = WordModel(), UsageCounts(), UsageCounts()
    for corpus in reversed(CORPORA):
        finder = TermFinder(data, corpus)
        counts, others = count_usage(finder, corpus, is_apart)
        # One title among an article's hundreds of terms says too little of them.
        if corpus != "wikipedia":
            model.add(finder.described(), counts)
        most, apart = most + counts, apart + others
    model.fit_and_store()
    np.save(ESTABLISHED_FILE, (most + apart).established().rows)
    return most.established()


def collections(data: Path) -> Iterator[list[Text]]:
    """A sample of each field that is set apart."""
    fields, chance = defaultdict(list), random.Random(0)
    for text in filter(is_apart, texts(data, "abstracts")):
        fields[text.field].append(text)
    for at, members in enumerate(fields.values()):
        sample = chance.sample(members, min(len(members), _SIZES[at % len(_SIZES)]))
        yield sample if at % 2 else list(_run_together(sample))


def _run_together(abstracts: Sequence[Text]) -> Iterator[Text]:
    """Long texts without titles, which stand in for manuals and statutes."""
    for start in range(0, len(abstracts), _IN_A_LONG_TEXT):
        group = abstracts[start : start + _IN_A_LONG_TEXT]
        keywords = tuple(keyword for text in group for keyword in text.keywords)
        yield Text(group[0].id, "\n".join(text.text.replace("\n", "。") for text in group), keywords=keywords)


def scanned(collection: Sequence[Text], established: EstablishedTerms) -> ScannedField:
    """The collection's terms as `scan` finds them, without being told its keywords."""
    passages = (passage for text in collection for passage in cut(Document(text.id, text.text)))
    counts, _ = Extractor().extract([(at, body, fields) for at, (_, body, fields) in enumerate(passages)])
    counted = tally(np.array([(0, at, at, 1) for at in counts.passages], PLACEMENT), lambda _: counts)
    usual, lines = counted.spellings[np.searchsorted(counted.spellings["key"], counted.terms["key"])], counts.lines
    names = [lines[at].decode().partition("\t")[0] for at in usual["line"]]
    codes = WordCodes()
    coded = codes.coded(names)
    odds = codes.odds.of(coded, names, [words.translate(codes.roles) for words in coded])
    keywords = {fold(keyword) for text in collection for keyword in text.keywords}
    form = form_features(odds, [digest(fold(name)) for name in names], established)
    return ScannedField(names, form, use_features(counted.terms), np.array([fold(name) in keywords for name in names]))


def fit_ranking(fields: Sequence[ScannedField]) -> dict[str, float]:
    """Logistic regression. Part of the constant is moved into termhood, so that few keywords have a negative one."""
    matrix, chosen = np.vstack([field.matrix for field in fields]), np.hstack([field.chosen for field in fields])
    model = LogisticRegression(fit_intercept=False, solver="newton-cholesky").fit(matrix, chosen)
    weights, size = model.coef_[0], len(fields[0].form)
    floor = np.quantile(matrix[chosen, :size] @ weights[:size], _KEYWORDS_IN_THE_TAIL)
    weights[0] -= floor
    names = [*fields[0].form, *fields[0].use, "constant"]
    return dict(zip(names, np.append(weights, floor).round(2).tolist(), strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data = parser.parse_args().data
    # Millions of small objects stay alive, and walking them again and again would double the time.
    gc.disable()
    established = fit_words(data)
    weights = fit_ranking([scanned(collection, established) for collection in collections(data)])
    SortedTable.write(RANKING_WEIGHTS_FILE, weights.items())


if __name__ == "__main__":
    main()
