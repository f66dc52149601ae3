"""The candidate terms of a run of words, each described once and known by its number from then on."""

from typing import NamedTuple

from assistant.model.digest import digest
from assistant.morphology.tagging import is_listed
from assistant.terms.findings import FLAG_BITS, FREE, HEAD, KEYWORD, pack_form
from assistant.terms.forms import Chunks, Forms, chunks_of, is_variant
from assistant.terms.runs import stretches
from assistant.terms.termhood import is_boilerplate, termhood
from assistant.terms.vocabulary import Vocabulary

_LONGEST_TERM = 60
_LONGEST_KEYWORD = 120
_ALWAYS_LOOKED_UP = 5
_NO_TERM = -1


class _Stretch(NamedTuple):
    place: slice
    flags: int
    roles: str
    chunks: Chunks
    has_marks: bool


class Candidates(dict[str, list[int]]):
    """For each coded run, the numbers of its candidates with their flags in the low bits."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__()
        self._vocabulary = vocabulary
        self.forms = Forms(vocabulary)
        self._plans: dict[str, list[_Stretch]] = {}
        self._numbers: dict[str, int] = {}
        self.packed: list[bytes] = []
        """By number: a row of `findings.FORM`."""
        self.lines: list[str] = []

    def __missing__(self, run: str) -> list[int]:
        # Runs of the same shape are cut alike, and there are far fewer shapes than runs.
        if (plan := self._plans.get(shape := run.translate(self._vocabulary.shapes))) is None:
            plan = self._plans[shape] = self._plan(run)
        found, numbers = [], self._numbers
        for stretch in plan:
            if (number := numbers.get(words := run[stretch.place])) is None:
                number = numbers[words] = self._number(words, stretch)
            if number != _NO_TERM:
                found.append(number << FLAG_BITS | stretch.flags)
        self[run] = found
        return found

    def forget(self) -> None:
        """Free the memory of runs and candidates. What is known of words is smaller and dearer, and stays."""
        for cache in (self, self._plans, self._numbers, self.packed, self.lines):
            cache.clear()

    def of_keyword(self, text: str) -> list[int]:
        """A keyword is a term as it stands."""
        if not text.replace("\u3000", "").isprintable():
            text = " ".join(text.split())
        if not any(map(str.isalpha, text)) or len(text) > _LONGEST_KEYWORD or is_listed(text):
            return []
        number = self._add(text, *self.forms.describe(self._vocabulary.coded(text)), 0, True)
        return [number << FLAG_BITS | FREE | HEAD | KEYWORD]

    def _plan(self, run: str) -> list[_Stretch]:
        traits = [self._vocabulary.traits[ord(word)] for word in run]
        roles = run.translate(self._vocabulary.roles)
        return [
            _Stretch(
                slice(start, end),
                FREE * free | HEAD * (end == len(run)),
                roles[start:end],
                chunks_of(traits[start:end]),
                not roles[start:end].isalpha(),
            )
            for start, end, free in stretches(traits, roles)
        ]

    def _number(self, words: str, stretch: _Stretch) -> int:
        _, _, roles, chunks, has_marks = stretch
        text, grades = words.translate(self._vocabulary.surfaces), words.translate(self._vocabulary.grades)
        # Sudachi does not cut a word that it lists into several long ones.
        may_be_listed = len(words) < 3 or len(text) <= _ALWAYS_LOOKED_UP or has_marks or "L" in roles
        if not 1 < len(text) <= _LONGEST_TERM or is_boilerplate(grades) or (may_be_listed and is_listed(text)):
            return _NO_TERM
        # A space between Latin letters and Japanese is typography, not spelling: IP アドレス is known.
        if "_" in roles and "L_L" not in roles and is_listed(text.replace(" ", "")):
            return _NO_TERM
        key, sound, unknown = self.forms.describe(words, chunks)
        return self._add(text, key, sound, unknown, termhood(text, grades, roles), has_marks)

    def _add(self, text: str, key: str, sound: int, unknown: str, value: float, has_marks: bool) -> int:
        """The kind is that of `kinds.kind_of` with an empty dictionary."""
        kind = 1 if is_variant(text, key, has_marks) else 3 if unknown else 2
        spelling = digest(text)
        self.packed.append(pack_form(spelling, spelling if key == text else digest(key), sound, value, kind))
        self.lines.append(f"{text}\t{unknown}")
        return len(self.lines) - 1
