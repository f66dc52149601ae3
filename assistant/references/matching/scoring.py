"""From the features of a term's candidates to the probability of each relation."""

from functools import cache
from typing import NamedTuple

import numpy as np

from assistant.knowledge.boosted_trees import BoostedTrees
from assistant.model.references.match import SURE, MatchRelation
from assistant.references.index.forms import FormKind
from assistant.references.index.postings import Floats
from assistant.references.matching.features import Columns
from assistant.references.tables import FOLDER

_TO_THE_CHILD = 0.8
_SURELY_IN_SCOPE = 0.5
_OUTRIGHT = ("equal", "ends_term", "subject", "class_number")
# To miss the same heading makes a duplicate, which costs far more than to read one wrong match.
_WORTH: dict[MatchRelation, float] = {"same": 10, "broader": 1, "narrower": 0.7, "related": 0.3}


class RelationOdds(NamedTuple):
    """The log-odds that the trees give each candidate."""

    same: Floats
    broader: Floats
    """Of being the place for the term, if no heading is the same."""
    filed: Floats
    """The same, in a classification."""
    narrower: Floats
    related: Floats


def relation_odds(columns: Columns) -> RelationOdds:
    """By the shipped trees."""
    trees = map(_trees, RelationOdds._fields)
    return RelationOdds(
        *(each.score(np.column_stack([columns[n] for n in each.names]).astype(np.float32)) for each in trees)
    )


def one_at_most(odds: Floats) -> Floats:
    """Probabilities where one candidate at most is right."""
    weights = np.exp(np.clip(odds, -30, 30).astype(np.float64))
    shares: Floats = weights / (1 + weights.sum())
    return shares


def probabilities(columns: Columns, is_parent: Floats, leaf_filing: float) -> dict[MatchRelation, Floats]:
    """`is_parent[a, b]` is 1 if candidate a stands directly above candidate b."""
    odds = relation_odds(columns)
    # One word can tell two concepts apart, so nothing is sure that is not a label itself.
    is_label = columns["equal"] & (columns["kind"] == FormKind.WHOLE)
    alike = np.minimum(one_at_most(odds.same), np.where(is_label, 1, SURE - 0.01))
    # A heading that lists the term among others is broader than it.
    same = alike * (columns["kind"] != FormKind.MEMBER)
    place = (1 - leaf_filing) * one_at_most(odds.broader) + leaf_filing * one_at_most(odds.filed)
    place = _without_skipping(place, columns["ends_term"] * (columns["kind"] == FormKind.WHOLE), is_parent)
    inherited = is_parent @ (same * np.where(same > 0.5, 1, 1 - leaf_filing))
    broader = (1 - alike.sum()) * place + (alike - same) + inherited
    narrower = np.maximum(_logistic(odds.narrower), same @ is_parent)
    return {
        "same": same,
        "broader": np.minimum(broader, 1 - same),
        "narrower": np.minimum(narrower, 1 - same),
        "related": _logistic(odds.related) * np.maximum(1 - same - broader - narrower, 0),
    }


def scope_ceiling(columns: Columns) -> float:
    """The most that a broader heading may score. The trees take it for granted that the vocabulary covers the subject."""
    if any(columns[name].any() for name in _OUTRIGHT) or columns["hypernym"].max() == 1:
        return 1
    return float(np.clip(columns["best_closeness"][0] / _SURELY_IN_SCOPE, 0.01, 1))


def _without_skipping(place: Floats, endings: Floats, is_parent: Floats) -> Floats:
    """Where the term ends in a heading and in a child of it, as in 電池 and 燃料電池, the place is the child."""
    moved = place.copy()
    for parent in sorted(np.flatnonzero(endings).tolist(), key=lambda at: endings[at]):
        child = int(np.argmax(is_parent[parent] * endings))
        if is_parent[parent, child] and endings[child] > endings[parent]:
            moved[child], moved[parent] = (
                moved[child] + _TO_THE_CHILD * moved[parent],
                (1 - _TO_THE_CHILD) * moved[parent],
            )
    return moved


def _logistic(odds: Floats) -> Floats:
    return np.asarray(1 / (1 + np.exp(-np.clip(odds, -30, 30))))


@cache
def _trees(relation: str) -> BoostedTrees:
    return BoostedTrees.load(FOLDER / f"{relation}.npz")


class Ranked(NamedTuple):
    worth: float
    """What matches are ordered by."""
    candidate: int
    relation: MatchRelation
    score: float


def ranked(scores: dict[MatchRelation, Floats], limit: int) -> list[Ranked]:
    """The best candidates, each with its likeliest relation. A third of the places are kept for broader ones."""
    relations, table = list(scores), np.stack(list(scores.values()))
    weights = np.array([_WORTH[relation] for relation in relations])
    # Whatever is close to a term is related to it, so that is said only where it is much the likeliest.
    likeliest, worth = (table * np.minimum(weights, 1)[:, None]).argmax(axis=0).tolist(), (weights @ table).tolist()
    every = [Ranked(worth[at], at, relations[best], float(table[best, at])) for at, best in enumerate(likeliest)]
    every.sort(key=lambda each: -each.worth)
    places = sorted((each for each in every if each.relation == "broader"), key=lambda each: -each.score)
    ordered = iter(places)
    every = [next(ordered)._replace(worth=each.worth) if each.relation == "broader" else each for each in every]
    kept = {each.candidate for each in places[: limit // 3]}
    kept |= set([each.candidate for each in every if each.candidate not in kept][: limit - len(kept)])
    return [each for each in every if each.candidate in kept]
