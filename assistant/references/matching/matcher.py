"""Matching a term against one vocabulary."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from assistant.locale.message import msg
from assistant.model.records.values import Notation
from assistant.model.references.heading import Heading
from assistant.model.references.match import CataloguedRecord, Match, MatchRelation
from assistant.references.index.forms import FormKind, form_of
from assistant.references.index.postings import Floats, Integers, text_keys
from assistant.references.index.reference_index import ReferenceIndex
from assistant.references.matching.candidates import Neighbourhood
from assistant.references.matching.comparison import TermComparison
from assistant.references.matching.features import match_features
from assistant.references.matching.query import MatchQuery
from assistant.references.matching.reasons import MatchEvidence, why_matched
from assistant.references.matching.scoring import probabilities, ranked, scope_ceiling

Value = TypeVar("Value")
_MOST_OF_A_CLASS = 30


@dataclass(frozen=True, eq=False)
class OpenReference:
    name: str
    index: ReferenceIndex
    headings: Callable[[Sequence[int]], list[Heading]]
    """Fetches headings by their positions."""

    def labelled(self, text: str, loosest: FormKind = FormKind.WHOLE) -> list[int]:
        """The positions of the headings with a label that is spelled as the text."""
        rows = [row for row in self.index.spelled_as(form_of(text)) if self.index.kinds[row] <= loosest]
        return list(dict.fromkeys(self.index.heading_of[rows].tolist()))

    def known(self, term: str) -> Match | None:
        """The heading with the term as a label. Several count as one only if they say the same."""
        found = self.headings(self.labelled(term))
        if len({(heading.label, heading.reading, heading.definition) for heading in found}) != 1:
            return None
        return Match(found[0], "same", 1.0, msg("another way to write {label}", label=found[0].label), self.name)

    def has(self, term: str) -> bool:
        """Whether a label is the term, but for its spelling, its qualifier or the script of a foreign word."""
        return bool(self.labelled(term, FormKind.UNQUALIFIED) or self.index.transliterations(form_of(term)))

    def classed(self, notation: Notation) -> list[int]:
        """The positions of the headings with this class number, or with the longest beginning of it that any has."""
        code = notation.code
        for end in range(len(code), min(len(code), 3) - 1, -1):
            positions = self.index.by_notation.rows_with(text_keys([code[:end]]))[:_MOST_OF_A_CLASS].tolist()
            pairs = zip(positions, self.headings(positions), strict=True)
            if found := [at for at, heading in pairs if _has_number(heading, code[:end], notation.scheme)]:
                return found
        return []


def best_matches(
    term: str, references: Sequence[OpenReference], records: Sequence[CataloguedRecord], limit: int
) -> list[Match]:
    """Each reference is matched by itself, since a term may well be in several."""
    queries = ((MatchQuery.of(term, is_label=bool(each.labelled(term))), each) for each in references)
    found = [pair for query, each in queries for pair in _match_term(query, each, records, limit)]
    return [match for _, match in sorted(found, key=lambda pair: -pair[0])[:limit]]


def _match_term(
    query: MatchQuery, reference: OpenReference, records: Sequence[CataloguedRecord], limit: int
) -> list[tuple[float, Match]]:
    """The likeliest headings, each once and with its worth. `records` are scanned ones that have the term."""
    index = reference.index
    subjects = _shares(
        ([name for name in record.subjects if name != query.term] for record in records), reference.labelled
    )
    classes = _shares((record.notations for record in records), reference.classed)
    near = Neighbourhood(TermComparison(query, index))
    positions, rows = near.candidates([*_commonest(subjects), *_commonest(classes)])
    columns = match_features(near, positions, rows, subjects, classes)
    is_parent = (index.tree.parents[positions][None] == positions[:, None, None]).any(axis=2).astype(np.float32)
    scores = probabilities(columns, is_parent, float(index.tree.leaf_filing))
    same = int(np.argmax(scores["same"]))
    _raise_stated_relatives(scores, positions, reference.headings([int(positions[same])])[0], same)
    matches, ceiling = [], scope_ceiling(columns)
    for worth, at, relation, score in ranked(scores, limit):
        is_above = is_parent[at, same] and scores["same"][same] > score / 2
        child = int(positions[same]) if is_above else near.closest_child(int(positions[at]))
        heading, *below = reference.headings([int(positions[at]), *([] if child is None else [child])])
        values = {name: float(column[at]) for name, column in columns.items()}
        evidence = MatchEvidence(query, heading, index.keys[rows[at]], values, below[0].label if below else "")
        score = min(score, ceiling) if relation == "broader" else score
        match = Match(heading, relation, score, why_matched(relation, evidence), reference.name)
        matches.append((worth * ceiling, match))
    return matches


def _raise_stated_relatives(
    scores: dict[MatchRelation, Floats], positions: Integers, heading: Heading, at: int
) -> None:
    """What the vocabulary relates to a heading is related to the term as surely as the term is that heading."""
    stated = np.isin(positions, heading.related)
    scores["related"][stated] = np.maximum(scores["related"][stated], scores["same"][at])


def _shares(records: Iterable[Sequence[Value]], headings_of: Callable[[Value], list[int]]) -> dict[int, float]:
    """For each heading, the share of the records with any value that lead to it. One record alone gives a half."""
    filled = [values for values in records if values]
    found = {value: headings_of(value) for value in {value for values in filled for value in values}}
    counts = Counter(at for values in filled for at in {at for value in values for at in found[value]})
    return {at: count / (len(filled) + 1) for at, count in counts.items()}


def _commonest(shares: dict[int, float]) -> list[int]:
    return sorted(shares, key=lambda at: (-shares[at], at))[:10]


def _has_number(heading: Heading, code: str, scheme: str) -> bool:
    """Editions of one scheme count as the same."""
    family = scheme.rstrip("0123456789")
    return any(own.code == code and own.scheme.rstrip("0123456789") == family for own in heading.notations)
