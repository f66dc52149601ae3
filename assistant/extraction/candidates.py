"""The candidate terms of runs of words, each described once and known by its number from then on."""

from collections.abc import Sequence
from itertools import compress, repeat
from operator import ne

import numpy as np

from assistant.extraction.batch_counts import FORM, FREE, HEAD, KEYWORD, Array
from assistant.extraction.code_arrays import Numbering, code_points, fingerprints, lengths, slices
from assistant.extraction.forms import Forms, are_variants
from assistant.extraction.ranking.termhood import form_features, weighted
from assistant.extraction.span_plans import SpanPlans
from assistant.extraction.word_codes import WordCodes
from assistant.knowledge.established import established_terms
from assistant.model.digest import digests
from assistant.model.text import fold
from assistant.morphology.noun_runs.roles import Role
from assistant.morphology.tagging import are_listed, is_listed

_LONGEST_TERM = 60
_LONGEST_KEYWORD = 120
_ALWAYS_LOOKED_UP = 5
_NO_TERM = -1
_LATIN, _SPACE = str(Role.LATIN), str(Role.SPACE)
_LATIN_WORDS = _LATIN + _SPACE + _LATIN


class Candidates:
    """Those that a process has met."""

    def __init__(self, vocabulary: WordCodes) -> None:
        self._vocabulary = vocabulary
        self.forms = Forms(vocabulary)
        self.forget()

    def __len__(self) -> int:
        return max(len(self._serials), len(self.lines), len(self._plans))

    def forget(self) -> None:
        """Free the memory of spans and candidates. What is known of words is smaller and dearer, and stays."""
        self._plans = SpanPlans(self._vocabulary)
        self._serials = Numbering()
        self._numbers = np.empty(0, np.int64)
        """By a span's serial number: that of its candidate, if it is one."""
        self._packed = bytearray()
        self.lines: list[str] = []

    def in_runs(self, words: str, starts: Array, ends: Array) -> tuple[Array, Array, Array]:
        """For each candidate in these runs of coded words: the place of its run, its number, and its flags."""
        places, starts, ends, flags = self._plans.spans_in(words, starts, ends)
        serials, new = self._serials.of(fingerprints(code_points(words), starts, ends))
        self._describe(list(slices(words, starts[new], ends[new])))
        numbers = self._numbers[serials]
        is_term = numbers != _NO_TERM
        return places[is_term], numbers[is_term], flags[is_term]

    def in_keywords(self, keywords: Sequence[str]) -> tuple[Array, Array, Array]:
        """The same for keywords, which are terms as they stand."""
        texts = [text if text.replace("\u3000", "").isprintable() else " ".join(text.split()) for text in keywords]
        places = [
            at
            for at, text in enumerate(texts)
            if any(map(str.isalpha, text)) and len(text) <= _LONGEST_KEYWORD and not is_listed(text)
        ]
        texts = [texts[at] for at in places]
        numbers = self._add(texts, self._vocabulary.coded(texts), np.zeros(len(texts)), [True] * len(texts))
        return np.array(places, np.int64), numbers, np.full(len(places), FREE | HEAD | KEYWORD)

    def rows(self, numbers: Array) -> Array:
        """As `findings.FORM`."""
        return np.frombuffer(self._packed, FORM).take(numbers)

    def _describe(self, coded: list[str]) -> None:
        tables = (self._vocabulary.surfaces, self._vocabulary.roles)
        texts, roles = (list(map(str.translate, coded, repeat(table))) for table in tables)
        is_term = _are_terms(texts, roles)
        coded, texts, roles = (list(compress(column, is_term.tolist())) for column in (coded, texts, roles))
        numbers = np.full(len(is_term), _NO_TERM)
        odds, marks = self._vocabulary.odds.of(coded, texts, roles), [not letters.isalpha() for letters in roles]
        numbers[is_term] = self._add(texts, coded, odds, marks)
        self._numbers = np.append(self._numbers, numbers)

    def _add(self, texts: list[str], coded: list[str], word_odds: Array, marks: list[bool]) -> Array:
        keys, sounds, unknown = self.forms.describe(coded)
        rows, folded = np.empty(len(texts), FORM), list(map(fold, texts))
        rows["spelling"], rows["sound"] = digests(texts), sounds
        rows["key"] = _digests_like(keys, texts, rows["spelling"])
        features = form_features(
            word_odds, _digests_like(folded, texts, rows["spelling"]).tolist(), established_terms()
        )
        rows["termhood"] = weighted(features)
        # As `kinds.kind_of` has it with an empty dictionary.
        rows["kind"] = np.where(are_variants(texts, folded, keys, marks), 1, 2 + (lengths(unknown) > 0))
        self._packed += rows.tobytes()
        self.lines += map("\t".join, zip(texts, unknown, strict=True))
        return np.arange(len(self.lines) - len(texts), len(self.lines))


def _digests_like(forms: list[str], texts: list[str], of_texts: Array) -> Array:
    """The digests of forms, most of which are equal to their texts."""
    differs, found = list(map(ne, forms, texts)), of_texts.copy()
    found[np.array(differs, bool)] = digests(compress(forms, differs))
    return found


def _are_terms(texts: list[str], roles: list[str]) -> Array:
    sizes = lengths(texts)
    is_term: Array = (sizes > 1) & (sizes <= _LONGEST_TERM)
    # Sudachi does not cut a word that it lists into several long ones.
    is_mixed = np.array([_LATIN in letters or not letters.isalpha() for letters in roles], bool)
    may_be_listed = is_term & ((lengths(roles) < 3) | (sizes <= _ALWAYS_LOOKED_UP) | is_mixed)
    is_term[may_be_listed] = np.logical_not(are_listed(compress(texts, may_be_listed.tolist())))
    # A space between Latin letters and Japanese is typography, not spelling: IP アドレス is known.
    for at in np.flatnonzero(is_term & is_mixed).tolist():
        if _SPACE in roles[at] and _LATIN_WORDS not in roles[at]:
            is_term[at] = not is_listed(texts[at].replace(" ", ""))
    return is_term
