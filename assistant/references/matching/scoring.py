"""From the features of a term's candidates to the probability of each relation."""

from functools import cache
from typing import NamedTuple

import numpy as np

from assistant.knowledge.boosted_trees import BoostedTrees
from assistant.model.references.match import MatchRelation
from assistant.references.index.postings import Floats, Integers
from assistant.references.matching.features import Columns
from assistant.references.tables import FOLDER

# To miss the same heading makes a duplicate, which costs far more than to read one wrong match.
_WORTH: dict[MatchRelation, float] = {"same": 10, "broader": 1, "narrower": 0.7, "related": 0.3}


class RelationOdds(NamedTuple):
    """The log-odds that the trees give each candidate."""

    same: Floats
    broader: Floats
    """Of being the place for the term, if no heading is the same."""
    narrower: Floats
    related: Floats


def relation_odds(columns: Columns) -> RelationOdds:
    """By the shipped trees."""
    trees = map(_trees, RelationOdds._fields)
    return RelationOdds(
        *(each.score(np.column_stack([columns[n] for n in each.names]).astype(np.float32)) for each in trees)
    )


def one_at_most(odds: Floats, labels: Integers) -> Floats:
    """Probabilities where one label at most is right. Headings with the same number in `labels` are no rivals."""
    weights = np.exp(np.clip(odds, -30, 30).astype(np.float64))
    best = np.zeros(len(labels))
    np.maximum.at(best, labels, weights)
    shares: Floats = weights / (1 + best.sum())
    return shares


def probabilities(odds: RelationOdds, labels: Integers, is_parent: Floats) -> dict[MatchRelation, Floats]:
    """`is_parent[a, b]` is 1 if candidate a stands directly above candidate b."""
    same = one_at_most(odds.same, labels)
    shared = same / np.bincount(labels)[labels]
    broader = (1 - shared.sum()) * one_at_most(odds.broader, labels) + is_parent @ shared
    narrower = np.maximum(_logistic(odds.narrower), shared @ is_parent)
    return {
        "same": same,
        "broader": np.minimum(broader, 1 - same),
        "narrower": np.minimum(narrower, 1 - same),
        "related": _logistic(odds.related) * np.maximum(1 - same - broader - narrower, 0),
    }


def _logistic(odds: Floats) -> Floats:
    return 1 / (1 + np.exp(-np.clip(odds, -30, 30)))


@cache
def _trees(relation: str) -> BoostedTrees:
    return BoostedTrees.load(FOLDER / f"{relation}.npz")


def worth(relation: MatchRelation, score: float) -> float:
    """What matches are ordered by. A sure one of each relation stands in the order of the relations."""
    return _WORTH[relation] * score


def chosen_relations(scores: dict[MatchRelation, Floats], limit: int) -> list[tuple[int, MatchRelation, float]]:
    """The best candidates, each with its likeliest relation and the probability of that."""
    relations, table = list(scores), np.stack(list(scores.values()))
    # Whatever is close to a term is related to it, so that is said only where it is much the likeliest.
    likeliest = (table * np.array([min(1, _WORTH[relation]) for relation in relations])[:, None]).argmax(axis=0)
    chosen = [(at, relations[best], float(table[best, at])) for at, best in enumerate(likeliest.tolist())]
    return sorted(chosen, key=lambda each: -worth(*each[1:]))[:limit]
