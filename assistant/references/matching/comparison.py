"""A term against the forms of one vocabulary, in arrays."""

from functools import cached_property

import numpy as np

from assistant.references.index.forms import LabelForm
from assistant.references.index.postings import Floats, Integers, Postings, best_rows, character_grams, text_keys
from assistant.references.index.reference_index import ReferenceIndex
from assistant.references.index.words import meaning_of
from assistant.references.matching.query import MatchQuery

_LIKE_WORDS = 40
_SEARCHED_NAMES = 3
_SHORTLIST = 500
_MOST_HOMOPHONES = 20


class TermComparison:
    def __init__(self, query: MatchQuery, index: ReferenceIndex) -> None:
        self.query, self.index = query, index
        meanings = [meaning_of(word) for word in query.words]
        unseen = np.log1p(len(index.keys))
        numbers = [index.words.numbers.get(word) for word in query.words]
        weights = [
            unseen * m.rarity if at is None else index.word_weights[at] for at, m in zip(numbers, meanings, strict=True)
        ]
        self.weights: Floats = np.array(weights, np.float32) / np.float32(sum(weights))
        """Of the term's words. They add up to 1."""
        self.likeness = index.words.likeness(query.words)
        self.direction = query.direction(np.stack([meaning.vector for meaning in meanings]), self.weights)
        self.by_character = _cosines(index.by_character, query.form.text)

    @cached_property
    def read_alike(self) -> Integers:
        reading = self.query.form.reading
        return self.index.by_reading.rows_with(text_keys([reading] if reading else []))[:_MOST_HOMOPHONES]

    @cached_property
    def by_other_name(self) -> Floats:
        """For every form, how close it is in spelling to another name of the term."""
        names = self.query.name_forms[:_SEARCHED_NAMES]
        cosines = [_cosines(self.index.by_character, name.text) for name in names]
        closest: Floats = np.max([np.zeros_like(self.by_character), *cosines], axis=0)
        return closest

    @cached_property
    def named(self) -> Integers:
        """The forms that are the term, or something that the tables say of it."""
        query = self.query
        forms: list[LabelForm] = [query.form, *query.name_forms, *query.rewordings, *query.hypernym_forms]
        endings = ("".join(query.words[at:]) for at in range(1, len(query.words)))
        keys = text_keys({*endings, *(text for form in forms for text in (form.key, form.text))})
        return np.union1d(self.index.by_key.rows_with(keys)[:_SHORTLIST], self.read_alike)

    def shortlist(self) -> Integers:
        """The forms that share characters, sounds or like words with the term."""
        form, overall = self.query.form, self.likeness.overall[:, :-1]
        like = np.unique(np.concatenate([best_rows(row, _LIKE_WORDS) for row in overall]))
        strengths = (overall[:, like] ** 2 * self.weights[:, None]).max(axis=0) / self.index.by_word.weights[like]
        spelled = np.maximum(self.by_character, 0.8 * self.by_other_name)
        if form.sound != form.text:
            spelled = np.maximum(spelled, _cosines(self.index.by_sound, form.sound))
        worded = self.index.by_word.cosines(like, strengths)
        scores = spelled + worded / max(float(worded.max()), 1e-6) * 0.6
        return np.union1d(best_rows(scores, _SHORTLIST), self.named)

    def word_matches(self, likeness: Floats, rows: Integers) -> Floats:
        """By the term's word, the form, and the form's word."""
        return likeness[:, self.index.word_rows[rows]]

    def coverage(self, matches: Floats, rows: Integers) -> tuple[Floats, Floats]:
        """For each form, how much of the term it accounts for, and how much of it the term does."""
        weights = self.index.word_weights[self.index.word_rows[rows]]
        return self.weights @ matches.max(axis=2), (weights * matches.max(axis=0)).sum(axis=1) / weights.sum(axis=1)

    def closeness(self, rows: Integers) -> Floats:
        """One rough figure from 0 to 1 for each form, by which neighbours are chosen."""
        of_term, of_form = self.coverage(self.word_matches(self.likeness.overall, rows), rows)
        by_words = 2 * of_term * of_form / (of_term + of_form + 1e-6)
        by_direction = np.maximum(self.index.vectors(rows) @ self.direction, 0) ** 2
        own = 0.45 * by_words + 0.25 * self.by_character[rows] + 0.3 * by_direction
        closeness: Floats = np.maximum(own, 0.5 * own + 0.4 * self.by_other_name[rows])
        return closeness


def _cosines(postings: Postings, text: str) -> Floats:
    return postings.cosines(np.unique(character_grams([text])[0]))
