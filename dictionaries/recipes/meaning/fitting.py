"""Fitting and cross-validating the logistic regressions of `meaning.linear`."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, TypeAlias

from scipy.sparse import vstack
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from assistant.meaning.linear import Features
from assistant.model.atomic import write_atomically

Weights: TypeAlias = dict[str, float]
FOLDS = 5
_FEWEST_EXAMPLES = 3
_LEAST_WEIGHT = 0.02
_BANDS = (0.1, 0.3, 0.5, 0.7, 0.9)


class Choice(NamedTuple):
    """Candidates, and the place of the right one."""

    candidates: Sequence[Features]
    right: int


def fit(examples: Sequence[tuple[Features, float]], strength: float, *, intercept: bool = True) -> Weights:
    """A label between 0 and 1 counts as partly positive. Rare features are left out."""
    counts = Counter(name for features, _ in examples for name in features)
    rows = [{name: value for name, value in row.items() if counts[name] >= _FEWEST_EXAMPLES} for row, _ in examples]
    columns = DictVectorizer().fit(rows)
    labels = [label for _, label in examples]
    model = LogisticRegression(C=strength, fit_intercept=intercept, max_iter=1000)
    matrix = columns.transform(rows)
    model.fit(vstack([matrix, matrix]), [1] * len(rows) + [0] * len(rows), [*labels, *(1 - each for each in labels)])
    weights = dict(zip(columns.feature_names_, model.coef_[0].tolist(), strict=True))
    return weights | {"bias": weights["bias"] + float(model.intercept_[0])} if intercept else weights


def fit_choice(choices: Sequence[Choice], strength: float) -> Weights:
    """From the differences between the right candidate and each other one."""
    differences = [
        _difference(candidates[right], other)
        for candidates, right in choices
        for other in candidates
        if other is not candidates[right]
    ]
    return fit([(row, 1.0) for row in differences], strength, intercept=False)


def _difference(one: Features, other: Features) -> Features:
    return {name: value for name in one.keys() | other.keys() if (value := one.get(name, 0) - other.get(name, 0))}


def log_odds(weights: Weights, features: Features) -> float:
    """As `LinearModels` computes them."""
    return sum(weights.get(name, 0) * value for name, value in features.items())


def best(weights: Weights, candidates: Sequence[Features]) -> int:
    """The place of the likeliest candidate."""
    return max(range(len(candidates)), key=lambda at: log_odds(weights, candidates[at]))


def write_models(path: Path, models: Mapping[str, Weights]) -> None:
    """As `LinearModels` reads them."""
    rows = [["feature", *models]]
    for name in sorted(set[str]().union(*models.values())):
        values = [round(weights.get(name, 0), 2) for weights in models.values()]
        if max(map(abs, values)) >= _LEAST_WEIGHT and name.isprintable():
            rows.append([name, *(f"{value:g}" for value in values)])
    write_atomically(path, "".join("\t".join(row) + "\n" for row in rows).encode())


def report(name: str, marks: Sequence[tuple[float, bool]]) -> None:
    """Precision and recall at several thresholds, and how often each band of probability is right."""
    print(f"{name}: {sum(right for _, right in marks)} of {len(marks)}")
    for low, high in zip(_BANDS, (*_BANDS[1:], 1.01), strict=True):
        taken, band = [right for p, right in marks if p >= low], [right for p, right in marks if low <= p < high]
        precision, recall = sum(taken) / max(1, len(taken)), sum(taken) / max(1, sum(right for _, right in marks))
        print(f"  from {low}: precision {precision:.1%}, recall {recall:.1%}; in the band {sum(band)} of {len(band)}")
