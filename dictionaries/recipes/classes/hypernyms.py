"""Fit the model that tells an ending which is a hypernym from one that is a fragment.

python -m dictionaries.recipes.classes.hypernyms
"""

from pathlib import Path

import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import KFold, cross_val_predict

from assistant.knowledge.elements import HYPERNYM_WEIGHTS_FILE
from assistant.knowledge.tables import SortedTable, read_rows
from assistant.meaning.classes.hypernyms import LEAST_PROBABILITY, ending_features
from assistant.model.records.lexicon import Lexicon
from assistant.morphology.terms import analysed

_LABELLED = Path(__file__).with_name("labelled-hypernyms.tsv")


def features_of(marked: str) -> dict[str, float]:
    """Of a term with a bar before the ending."""
    term = analysed(marked.replace("|", ""), Lexicon())
    return ending_features(term, [unit.start for unit in term.units].index(marked.index("|")))


def main() -> None:
    labelled = [(marked, label == "yes") for label, terms in read_rows(_LABELLED) for marked in terms.split()]
    rows = [features_of(marked) for marked, _ in labelled]
    matrix, truth = np.array([list(row.values()) for row in rows]), np.array([right for _, right in labelled])
    model, folds = LogisticRegression(fit_intercept=False, max_iter=500), KFold(5, shuffle=True, random_state=0)
    taken = cross_val_predict(model, matrix, truth, cv=folds, method="predict_proba")[:, 1] >= LEAST_PROBABILITY
    print(f"of {len(truth)} endings {truth.mean():.1%} are hypernyms.", end=" ")
    print(f"Cross-validated: precision {truth[taken].mean():.1%}, recall {taken[truth].mean():.1%}")
    SortedTable.write(HYPERNYM_WEIGHTS_FILE, zip(rows[0], model.fit(matrix, truth).coef_[0].round(2), strict=True))


if __name__ == "__main__":
    main()
