"""Fitting the model of hidden cases to the corpus's case annotation."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence

from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from assistant.model.text import to_hiragana
from assistant.syntax.hidden_cases import OUTCOMES, HiddenCaseSite, best_case
from assistant.syntax.phrases import arc_kinds
from assistant.syntax.slots import Clauses
from assistant.syntax.valency import Verb
from dictionaries.recipes.syntax.examples import Tree
from dictionaries.recipes.syntax.treebank import Gold

Answered = tuple[HiddenCaseSite, str]


def questions_of(gold: Gold, tree: Tree) -> Iterator[Answered]:
    """Each hidden case of the annotated tree, with the case that the corpus gives it."""
    chunks, verbs = tree.analysis
    ends = [chunk.span.words[-1].end for chunk in chunks]
    phrase_of = [bisect_left(ends, unit.end) for unit in gold.units]
    last_units = {phrase: at for at, phrase in enumerate(phrase_of)}
    heads = [*tree.heads, -1]
    clauses = Clauses(tree.analysis, heads, arc_kinds(chunks, heads, [*map(bool, tree.coordinated), False]))
    for at, verb in enumerate(verbs):
        relations = gold.units[last_units[at]].relations if verb and at in last_units else []
        cases = {target: to_hiragana(tag) for tag, target in relations if to_hiragana(tag) in OUTCOMES}
        # Compound particles and the like have no annotation at all.
        if verb and relations:
            yield from _asked(clauses, at, verb, {noun: cases.get(unit, "") for noun, unit in last_units.items()})


def _asked(clauses: Clauses, at: int, verb: Verb, cases: dict[int, str]) -> list[Answered]:
    asked: list[Answered] = []

    def answer(noun: int, question: HiddenCaseSite) -> str:
        asked.append((question, cases.get(noun, "")))
        return asked[-1][1]

    clauses.slots(at, verb, answer)
    return asked


def fit_cases(answered: Sequence[Answered]) -> dict[str, list[float]]:
    """Each feature's weight for each of `OUTCOMES`."""
    listed = [question.features() for question, _ in answered]
    counts = Counter(feature for features in listed for feature in features)
    vectorizer = DictVectorizer()
    matrix = vectorizer.fit_transform([{name: 1 for name in names if counts[name] > 2} for names in listed])
    model = LogisticRegression(C=0.5, fit_intercept=False, max_iter=200)
    model.fit(matrix, [OUTCOMES.index(case) for _, case in answered])
    columns = zip(vectorizer.feature_names_, model.coef_.T.round(2).tolist(), strict=True)
    return {name: weights for name, weights in columns if max(map(abs, weights)) >= 0.05}


def case_figures(answered: Sequence[Answered], weights: dict[str, list[float]]) -> str:
    """The accuracy, beside that of always choosing が."""
    figures = []
    for name, topical in (("は and も", True), ("relative clauses", False)):
        some = [(question, case) for question, case in answered if bool(question.marker) == topical]
        right = sum(best_case(question, weights) == case for question, case in some)
        baseline = sum(case == ("" if "が" in question.taken else "が") for question, case in some)
        figures.append(f"{name} {right / len(some):.1%} of {len(some)} (が if free: {baseline / len(some):.1%})")
    return "hidden cases: " + ", ".join(figures)
