"""What speaks for each candidate heading, as named columns for the boosted trees."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel, LCSseq, Postfix, Prefix
from rapidfuzz.process import cdist

from assistant.references.index.forms import LabelForm, codes_in
from assistant.references.index.postings import Floats, Integers
from assistant.references.index.tree import NONE
from assistant.references.index.words import meaning_of, unit
from assistant.references.matching.candidates import Neighbourhood
from assistant.references.matching.comparison import TermComparison
from assistant.references.matching.query import MatchQuery
from assistant.references.tables import FIRM

Columns: TypeAlias = dict[str, NDArray[Any]]

_RELATIVE = (
    "closeness",
    "direction",
    "characters",
    "term_covered",
    "form_covered",
    "spelling",
    "sound",
    "centre",
    "best_child",
    "family_covers",
    "path_covers",
    "remainders",
    "rare_direction",
    "centre_of_parent",
    "parent_closeness",
)


def match_features(
    near: Neighbourhood, headings: Integers, rows: Integers, subjects: Mapping[int, float], classes: Mapping[int, float]
) -> Columns:
    """`subjects` and `classes` give the share of the term's records that have a heading, or its class number."""
    comparison = near.comparison
    forms = [comparison.index.form(row) for row in rows.tolist()]
    columns = {
        **_spelling(comparison.query.form, forms),
        **_containment(comparison.query.form, forms),
        **_codes(comparison.query.form, forms),
        **_listed(comparison.query, forms),
        **_wording(comparison, rows),
        **_place(near, headings, rows),
        "kind": comparison.index.kinds[rows],
        "read_alike": np.isin(rows, comparison.read_alike),
        "subject": np.array([subjects.get(at, 0) for at in headings.tolist()]),
        "class_number": np.array([classes.get(at, 0) for at in headings.tolist()]),
    }
    for name in _RELATIVE:
        columns[f"{name}_lead"] = _lead(columns[name])
    return columns


def _lead(values: Floats) -> Floats:
    """Over the best of the others. Headings with one label tie, and are no rivals."""
    distinct = np.unique(values.round(5))
    best, second = distinct[-1], distinct[-2] if len(distinct) > 1 else 0
    lead: Floats = np.where(values.round(5) == best, best - second, values - best)
    return lead


def _best(
    texts: Sequence[str], others: Sequence[str], scorer: Callable[..., float] = Indel.normalized_similarity
) -> Floats:
    """For each of the others, its highest likeness to any of the texts."""
    best: Floats = cdist(texts, others, scorer=scorer).max(axis=0) if texts else np.zeros(len(others), np.float32)
    return best


def _spelling(term: LabelForm, forms: list[LabelForm]) -> Columns:
    texts = [form.text for form in forms]
    common, lengths = _best([term.text], texts, LCSseq.similarity), np.array([len(text) for text in texts])
    return {
        "equal": np.array([term.key == form.key or term.text == form.text for form in forms]),
        "spelling": np.maximum(_best([term.text], texts), _best([term.key], [form.key for form in forms])),
        "sound": _best([term.sound], [form.sound for form in forms]),
        "any_order": _best(["".join(sorted(term.text))], ["".join(sorted(text)) for text in texts]),
        "only_in_term": len(term.text) - common,
        "only_in_form": lengths - common,
        "form_length": lengths,
        "term_length": np.full(len(forms), len(term.text)),
    }


def _containment(term: LabelForm, forms: list[LabelForm]) -> Columns:
    text, texts = term.text, [form.text for form in forms]
    return {
        "ends_term": np.array(
            [len(other) if _ends(term, form) else 0 for other, form in zip(texts, forms, strict=True)]
        ),
        "in_term": np.array([other in text and other != text for other in texts]),
        "ends_form": np.array([_ends(form, term) for form in forms]),
        "in_form": np.array([text in other and other != text for other in texts]),
        "same_ending": _best([text], texts, Postfix.similarity),
        "same_beginning": _best([text], texts, Prefix.similarity),
        "initials": np.array([_are_initials(term.key, form) for form in forms]),
    }


def _are_initials(key: str, form: LabelForm) -> bool:
    return len(key) > 2 and form.key.isascii() and key == "".join(word[0] for word in form.words)


def _ends(longer: LabelForm, shorter: LabelForm) -> bool:
    """A single kanji may end a word, but other text must begin where a word does: ガス is not in アスパラガス."""
    if longer.text == shorter.text or not longer.text.endswith(shorter.text):
        return False
    return shorter.text[0] >= "㐀" or longer.words[-len(shorter.words) :] == shorter.words


def _codes(term: LabelForm, forms: list[LabelForm]) -> Columns:
    own, others = codes_in(term.key), [codes_in(form.key) for form in forms]
    return {
        "codes_only_in_term": np.array([len(own - other) for other in others]),
        "codes_only_in_form": np.array([len(other - own) for other in others]),
        "codes_shared": np.array([len(own & other) for other in others]),
    }


def _listed(query: MatchQuery, forms: list[LabelForm]) -> Columns:
    texts, names = [form.text for form in forms], [name.text for name in query.name_forms]
    firm = [name for name, firmness in zip(names, query.names.values(), strict=True) if firmness == FIRM]
    return {
        "firm_name": _best(firm, texts),
        "other_name": _best(names, texts),
        "reworded": _best([form.text for form in (query.form, *query.rewordings)], texts),
        "hypernym": _best([form.text for form in query.hypernym_forms], texts),
        "ends_other_name": np.array([any(_ends(name, form) for name in query.name_forms) for form in forms]),
    }


def _wording(comparison: TermComparison, rows: Integers) -> Columns:
    index, columns = comparison.index, {}
    for name, likeness in comparison.likeness._asdict().items():
        suffix = "" if name == "overall" else f"_{name}"
        columns[f"term_covered{suffix}"], columns[f"form_covered{suffix}"] = comparison.coverage(
            comparison.word_matches(likeness, rows), rows
        )
    matches, words = comparison.word_matches(comparison.likeness.overall, rows), index.word_rows[rows]
    weights, every = index.word_weights[words], np.arange(len(rows))
    last, shares = (weights > 0).sum(axis=1) - 1, weights / weights.sum(axis=1, keepdims=True)
    return (
        columns
        | {
            "closeness": comparison.closeness(rows),
            "characters": comparison.by_character[rows],
            "direction": index.vectors(rows) @ comparison.direction,
            "heads": matches[-1, every, last],
            "head_in_term": matches[:, every, last].max(axis=0),
            "best_pair": (matches * comparison.weights[:, None, None] * shares).max(axis=(0, 2)),
            "worst_in_term": ((1 - matches.max(axis=2)) * comparison.weights[:, None]).max(axis=0),
            "worst_in_form": ((1 - matches.max(axis=0)) * shares).max(axis=1),
            "least_in_term": matches.max(axis=2).min(axis=0),
            "least_in_form": np.where(weights > 0, matches.max(axis=0), 1).min(axis=1),
        }
        | _remainders(comparison, rows)
    )


def _remainders(comparison: TermComparison, rows: Integers) -> Columns:
    """How well each form accounts for those words of the term that few candidates have, and for the common ones."""
    index, likeness = comparison.index, comparison.likeness
    equal = comparison.word_matches(likeness.equal, rows).max(axis=2)
    rare, common = comparison.weights**2 * (1.05 - equal.mean(axis=1)) ** 3, equal.mean(axis=1) + 1e-3
    words = index.word_rows[rows]
    own = unit(np.einsum("fw,fwd->fd", index.word_weights[words] ** 3, index.words.vectors[words]))
    return {
        "remainders": rare @ comparison.word_matches(likeness.overall, rows).max(axis=2) / rare.sum(),
        "remainders_by_use": rare @ comparison.word_matches(likeness.by_use, rows).max(axis=2) / rare.sum(),
        "remainders_by_description": rare
        @ comparison.word_matches(likeness.by_description, rows).max(axis=2)
        / rare.sum(),
        "rare_direction": own @ unit(rare @ np.stack([meaning_of(word).vector for word in comparison.query.words])),
        "common_covered": common @ equal / common.sum(),
    }


def _place(near: Neighbourhood, headings: Integers, rows: Integers) -> Columns:
    comparison, tree = near.comparison, near.comparison.index.tree
    parents, children = tree.parents[headings, 0], tree.children[headings]
    has_parent, above = parents != NONE, comparison.index.first_forms[parents]

    def found(forms: Integers) -> Floats:
        return np.asarray(comparison.word_matches(comparison.likeness.overall, forms).max(axis=2).T)

    own, of_children = found(rows), near.best_of_children(found(near.forms), headings)
    of_parent = found(above) * has_parent[:, None]
    return {
        "is_classification": np.full(len(headings), tree.is_classification),
        "is_residual": tree.is_residual[headings],
        "children": np.minimum(children, 30),
        "has_parent": has_parent,
        "votes": near.votes[headings],
        "blunt_votes": near.blunt_votes[headings],
        "votes_of_grandchildren": near.votes_of_grandchildren[headings],
        "votes_of_siblings": near.votes[parents] * has_parent,
        "centre": near.centre_cosines[headings],
        "centre_of_parent": near.centre_cosines[parents] * has_parent,
        "best_child": near.best_of_children(near.closeness, headings),
        "parent_closeness": comparison.closeness(above) * has_parent,
        "path_covers": np.maximum(own, of_parent) @ comparison.weights,
        "family_covers": np.maximum(own, of_children) @ comparison.weights,
        "best_closeness": np.full(len(headings), near.best),
    }
