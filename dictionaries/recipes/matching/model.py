"""Rebuild the boosted trees of dictionaries/matching from terms held out of vocabularies.

python -m dictionaries.recipes.matching.model DATA

It prints the cross-validated accuracy and calibration. No vocabulary is on both sides of a split.
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import lightgbm
import numpy as np

from assistant.references.index.postings import Floats, Integers
from assistant.references.index.reference_index import build_index
from assistant.references.matching.candidates import Neighbourhood
from assistant.references.matching.comparison import TermComparison
from assistant.references.matching.features import Columns, match_features
from assistant.references.matching.query import MatchQuery
from assistant.references.matching.scoring import RelationOdds, one_at_most
from assistant.references.tables import FOLDER
from dictionaries.recipes.boosted_trees import shipped_trees
from dictionaries.recipes.corpora import texts
from dictionaries.recipes.matching.classifications import keyword_classification, varied_exercises
from dictionaries.recipes.matching.examples import (
    Exercise,
    HeldOutTerm,
    KeywordUse,
    field_exercise,
    keyword_exercises,
    written_exercises,
    written_outlines,
)

_PARAMETERS = {
    "learning_rate": 0.1,
    "max_depth": 5,
    "num_leaves": 14,
    "min_data_in_leaf": 40,
    "min_sum_hessian_in_leaf": 1,
    "feature_fraction": 0.4,
    "lambda_l2": 10,
    "max_bin": 48,
    "num_threads": 1,
    "deterministic": True,
    "seed": 1,
    "verbose": -1,
}
_ROUNDS = {"same": 200, "broader": 150, "filed": 150, "narrower": 80, "related": 60}
# More of these can only speak for a relation, and more of those after a minus only against it.
_DIRECTIONS = {
    "same": """equal spelling sound any_order firm_name other_name reworded read_alike initials closeness characters
        direction heads term_covered form_covered least_in_term least_in_form remainders codes_shared -kind
        -worst_in_term -worst_in_form -only_in_term -only_in_form -codes_only_in_term -codes_only_in_form""",
    "broader": """ends_term ends_other_name hypernym votes blunt_votes centre best_child family_covers path_covers
        form_covered head_in_term least_in_form direction remainders best_pair subject class_number closeness
        -worst_in_form -codes_only_in_form""",
    "filed": """ends_term in_term hypernym characters spelling closeness direction rare_direction remainders best_pair
        term_covered form_covered path_covers common_covered heads same_ending same_beginning subject class_number
        votes_of_siblings centre_of_parent parent_closeness -children""",
    "narrower": "ends_form in_form term_covered least_in_term direction -codes_only_in_term",
    "related": "closeness direction subject",
}
_EXCLUSIVE = ("same", "broader", "filed")
_FOLDS = 4


class ScoredTerm(NamedTuple):
    """One held-out term with its candidates."""

    source: str
    fold: int
    term: HeldOutTerm
    labels: list[str]
    columns: Columns

    def answers(self, relation: str) -> Integers | None:
        """1 for each candidate that is right. None if the term says nothing of this relation."""
        term = self.term
        is_filed = self.source.startswith(("classes", "subjects", "fields"))
        placed = {"broader": not is_filed, "filed": is_filed, "narrower": True}
        if (relation == "related" and term.related is None) or (
            relation in placed and not (term.broader and placed[relation])
        ):
            return None
        right = getattr(term, "broader" if relation == "filed" else relation)
        return np.array([label in ((right,) if isinstance(right, str) else right) for label in self.labels], np.int8)


def scored_terms(exercise: Exercise, fold: int) -> Iterator[ScoredTerm]:
    index, numbers = build_index(exercise.headings), {label: at for at, label in enumerate(exercise.labels)}
    for term in exercise.terms:
        query = _query(term, exercise.source)
        subjects = _shares([[name for name in names if name != term.term] for _, names in term.records], numbers)
        classes = _shares([[name] for name, _ in term.records], numbers)
        near = Neighbourhood(TermComparison(query, index))
        headings, rows = near.candidates([*subjects, *classes])
        columns = {
            name: values.astype(np.float32)
            for name, values in match_features(near, headings, rows, subjects, classes).items()
        }
        yield ScoredTerm(exercise.source, fold, term, [exercise.labels[at] for at in headings], columns)


def _query(term: HeldOutTerm, source: str) -> MatchQuery:
    """Most keywords that were placed by the table of hypernyms are asked without it."""
    query = MatchQuery.of(term.term)
    is_given_away = source == "keywords" and term.broader in query.hypernyms and len(term.term) % 3
    return replace(query, names={}, hypernyms=()) if term.is_unlisted or is_given_away else query


def _shares(records: list[list[str]], numbers: dict[str, int]) -> dict[int, float]:
    counts = Counter(numbers[name] for names in records for name in names if name in numbers)
    return {at: count / (len(records) + 1) for at, count in counts.items()}


def all_terms(use: KeywordUse) -> list[ScoredTerm]:
    random = Random(1)
    exercises = [*enumerate(keyword_exercises(use, random)), (0, field_exercise(use, random))]
    exercises += enumerate(keyword_classification(use, fields, random) for fields in use.field_groups())
    for at, outline in enumerate(written_outlines()):
        varied = varied_exercises(outline, random) if any(outline.members.values()) else ()
        exercises += [(at, each) for each in (*written_exercises(outline, random), *varied)]
    return [term for at, exercise in exercises for term in scored_terms(exercise, at % _FOLDS)]


def rows_of(terms: Sequence[ScoredTerm]) -> Floats:
    return np.vstack([np.column_stack(list(term.columns.values())) for term in terms])


def train(relation: str, terms: Sequence[ScoredTerm]) -> lightgbm.Booster:
    """The exclusive relations choose one candidate or none. The others judge each candidate by itself."""
    answered = [(term, answers) for term in terms if (answers := term.answers(relation)) is not None]
    labels = np.concatenate([answers for _, answers in answered])
    groups = np.repeat(np.arange(len(answered)), [len(answers) for _, answers in answered])
    signs = {name.lstrip("-"): -1 if name[0] == "-" else 1 for name in _DIRECTIONS[relation].split()}
    directions = [signs.get(_measured(name), 0) for name in terms[0].columns]
    objective = _one_or_none(labels, groups) if relation in _EXCLUSIVE else "binary"
    data = lightgbm.Dataset(rows_of([term for term, _ in answered]), labels)
    return lightgbm.train(
        {**_PARAMETERS, "objective": objective, "monotone_constraints": directions}, data, _ROUNDS[relation]
    )


def _measured(name: str) -> str:
    """What a feature is a variety of."""
    for suffix in ("_lead", "_equal", "_by_use", "_by_description"):
        name = name.removesuffix(suffix)
    return name


def _one_or_none(labels: Integers, groups: Integers) -> Callable[[Floats, Any], tuple[Floats, Floats]]:
    """The gradients of a softmax over a term's candidates and one more outcome, fixed at 0, for none of them."""

    def gradients(odds: Floats, _: Any) -> tuple[Floats, Floats]:
        weights = np.exp(np.clip(odds, -30, 30))
        shares = weights / (1 + np.bincount(groups, weights))[groups]
        return shares - labels, np.maximum(2 * shares * (1 - shares), 1e-6)

    return gradients


def cross_validated(relation: str, terms: Sequence[ScoredTerm]) -> Iterator[tuple[ScoredTerm, Floats]]:
    for fold in range(_FOLDS):
        booster, held = train(relation, [t for t in terms if t.fold != fold]), [t for t in terms if t.fold == fold]
        odds = np.asarray(booster.predict(rows_of(held), raw_score=True, num_threads=1))
        yield from zip(held, np.split(odds, np.cumsum([len(term.labels) for term in held])[:-1]), strict=True)


def report(relation: str, scored: Iterable[tuple[ScoredTerm, Floats]]) -> None:
    """Accuracy by kind of vocabulary, and how often the first candidate is right at each level of its score."""
    ranks, bands = defaultdict(list), defaultdict(list)
    for term, odds in scored:
        if (answers := term.answers(relation)) is not None and term.term.term != term.term.same:
            order = np.argsort(-odds)
            score = one_at_most(odds)[order[0]]
            bands[int(np.searchsorted([0.1, 0.3, 0.5, 0.7, 0.9], score))].append((score, answers[order[0]]))
            if term.term.same or relation != "same":
                ranks[term.source.partition("-")[0]].append(
                    (answers[order[0]], answers[order[:5]].any(), answers.any())
                )
    for source, marks in ranks.items():
        first, five, found = 100 * np.mean(marks, axis=0)
        print(
            f"{relation}, {source}: {first:.1f} first, {five:.1f} among five, {found:.1f} considered, of {len(marks)}"
        )
    for _, pairs in sorted(bands.items()):
        mean, right = np.mean(pairs, axis=0)
        print(f"{relation}, mean score {mean:.2f}: {right:.2f} right, of {len(pairs)}")


def write_trees(terms: Sequence[ScoredTerm]) -> None:
    for relation in RelationOdds._fields:
        shipped_trees(train(relation, terms), list(terms[0].columns)).save(FOLDER / f"{relation}.npz")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds text-train")
    terms = all_terms(KeywordUse((text.field, text.keywords) for text in texts(parser.parse_args().data, "abstracts")))
    for relation in _EXCLUSIVE:
        report(relation, cross_validated(relation, terms))
    write_trees(terms)


if __name__ == "__main__":
    main()
