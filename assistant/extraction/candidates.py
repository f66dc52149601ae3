"""The candidate terms of runs of words, each described once and known by its number from then on."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, compress, count, islice

import numpy as np

from assistant.extraction.batch_counts import FLAG_BITS, FORM, FREE, HEAD, KEYWORD, Array, pack_form
from assistant.extraction.forms import Forms, is_variant
from assistant.extraction.ranking.termhood import form_features, weighted
from assistant.extraction.runs import term_spans
from assistant.extraction.word_codes import WordCodes
from assistant.knowledge.established import established_terms
from assistant.model.digest import digest
from assistant.model.text import fold
from assistant.morphology.noun_runs.roles import Role
from assistant.morphology.tagging import is_listed

_LONGEST_TERM = 60
_LONGEST_KEYWORD = 120
_ALWAYS_LOOKED_UP = 5
_NO_TERM = -1
_LATIN_WORDS = Role.LATIN + Role.SPACE + Role.LATIN


class Candidates(dict[str, list[int]]):
    """For each coded run, the serial numbers of its spans with their flags in the low bits."""

    def __init__(self, vocabulary: WordCodes) -> None:
        super().__init__()
        self._vocabulary = vocabulary
        self.forms = Forms(vocabulary)
        self.forget()

    def forget(self) -> None:
        """Free the memory of runs and candidates. What is known of words is smaller and dearer, and stays."""
        self.clear()
        self._plans: dict[str, list[tuple[slice, int]]] = {}
        self._serials: dict[str, int] = defaultdict(count().__next__)
        self._numbers = np.empty(0, np.int64)
        """By a span's serial number: that of its candidate, if it is one."""
        self._packed = bytearray()
        self.lines: list[str] = []

    def __missing__(self, run: str) -> list[int]:
        # Runs of the same shape are cut alike, and there are far fewer shapes than runs.
        if (plan := self._plans.get(shape := run.translate(self._vocabulary.shapes))) is None:
            found = term_spans(self._vocabulary.traits_in(shape), run.translate(self._vocabulary.roles))
            plan = self._plans[shape] = [(slice(a, b), FREE * free | HEAD * (b == len(run))) for a, b, free in found]
        serials = self._serials
        self[run] = inside = [serials[run[place]] << FLAG_BITS | flags for place, flags in plan]
        return inside

    def in_runs(self, runs: Iterable[str]) -> tuple[Array, Array, Array]:
        """For each candidate in these coded runs: the place of its run, its number, and its flags."""
        inside = list(map(self.__getitem__, runs))
        self._describe(list(islice(reversed(self._serials), len(self._serials) - len(self._numbers)))[::-1])
        places = np.repeat(np.arange(len(inside)), np.fromiter(map(len, inside), np.int64))
        serials, flags = np.divmod(np.fromiter(chain.from_iterable(inside), np.int64), 1 << FLAG_BITS)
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
        columns = [
            [words.translate(table) for words in coded] for table in (self._vocabulary.surfaces, self._vocabulary.roles)
        ]
        is_term = list(map(_is_term, *columns))
        coded, texts, roles = (list(compress(column, is_term)) for column in (coded, *columns))
        numbers = np.full(len(is_term), _NO_TERM)
        odds, marks = self._vocabulary.odds.of(coded, texts, roles), (not letters.isalpha() for letters in roles)
        numbers[np.array(is_term, bool)] = self._add(texts, coded, odds, marks)
        self._numbers = np.append(self._numbers, numbers)

    def _add(self, texts: list[str], coded: list[str], word_odds: Array, marks: Iterable[bool]) -> Array:
        """The kind is that of `kinds.kind_of` with an empty dictionary."""
        described = self.forms.describe(coded)
        kinds = [
            1 if is_variant(text, key, has_marks) else 3 if unknown else 2
            for text, (key, _, unknown), has_marks in zip(texts, described, marks, strict=True)
        ]
        spellings = list(map(digest, texts))
        values = _termhood(texts, spellings, word_odds)
        for text, spelling, (key, sound, unknown), value, kind in zip(
            texts, spellings, described, values, kinds, strict=True
        ):
            self._packed += pack_form(spelling, spelling if key == text else digest(key), sound, value, kind)
            self.lines.append(f"{text}\t{unknown}")
        return np.arange(len(self.lines) - len(texts), len(self.lines))


def _termhood(texts: list[str], spellings: list[int], word_odds: Array) -> list[float]:
    forms = zip(texts, map(fold, texts), spellings, strict=True)
    digests = [spelling if folded == text else digest(folded) for text, folded, spelling in forms]
    return list(weighted(form_features(word_odds, digests, established_terms())).tolist())


def _is_term(text: str, roles: str) -> bool:
    if not 1 < len(text) <= _LONGEST_TERM:
        return False
    # Sudachi does not cut a word that it lists into several long ones.
    if (len(roles) < 3 or len(text) <= _ALWAYS_LOOKED_UP or Role.LATIN in roles or not roles.isalpha()) and is_listed(
        text
    ):
        return False
    # A space between Latin letters and Japanese is typography, not spelling: IP アドレス is known.
    return not (Role.SPACE in roles and _LATIN_WORDS not in roles and is_listed(text.replace(" ", "")))
