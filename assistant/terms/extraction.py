"""Passages to candidate terms. Nothing here depends on the user's dictionary or on what was analysed before."""

import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import TypeAlias

import numpy as np

from assistant.model.text import fold
from assistant.morphology.tagging import part_of_speech, short_units, tagged
from assistant.morphology.words import is_system_word
from assistant.store.collection_index import indexed_form
from assistant.store.collection_intake import digest
from assistant.terms import findings as flag
from assistant.terms.findings import FORM, OCCURRENCE, Findings, pack_form
from assistant.terms.forms import Chunk, clings, identity, joined, kind_without_entries, whole
from assistant.terms.new_senses import find_uses
from assistant.terms.passages import fields_in, not_prose
from assistant.terms.roles import role_of
from assistant.terms.runs import RUN, separated, stretches
from assistant.terms.termhood import is_boilerplate, termhood

_Run: TypeAlias = tuple[str, ...]
"""The roles of a run's words as one string, then the words."""

_MOST_REMEMBERED = 400_000
_LONGEST_TERM = 60
_FLAG_BITS = 8


class _Vocabulary(dict[tuple[str, int], tuple[str, str, str]]):
    """A tagged word's surface, its role, and its short units as the index holds them."""

    def __missing__(self, word: tuple[str, int]) -> tuple[str, str, str]:
        surface, pos = word[0], part_of_speech(word[1])
        is_long = len(surface) > 2 and pos[0] in ("名詞", "形状詞") and not surface.isascii()
        units = short_units(surface) if is_long else [surface]
        self[word] = found = surface, role_of(surface, pos), " ".join(map(indexed_form, units))
        return found


class Extractor:
    """It remembers the words, runs and forms that it has met, up to a limit."""

    def __init__(self) -> None:
        self._forget()

    def _forget(self) -> None:
        self._vocabulary = _Vocabulary()
        self._runs: dict[_Run, list[int]] = {}
        self._numbers: dict[_Run, int] = {}
        self._forms: list[bytes] = []
        self._lines: list[str] = []

    def extract(self, passages: Iterable[tuple[int, str, str]]) -> tuple[Findings, dict[int, str]]:
        """From each passage's id, text and fields: the findings, and each passage's words for the index."""
        if len(self._numbers) + len(self._runs) > _MOST_REMEMBERED:
            self._forget()
        indexed: dict[int, str] = {}
        found: list[int] = []
        sizes, uses = [], []
        for place, (passage, body, fields) in enumerate(passages):
            described = map(self._vocabulary.__getitem__, tagged(body))
            words, roles, units = zip(*described, strict=True) if body else ((), (), ())
            indexed[passage] = " ".join(units)
            inside = self._occurrences(body, fields, words, "".join(roles))
            found += inside
            sizes.append(len(inside))
            uses += [[place, *use] for use in find_uses(body)]
        coded = np.array(found, np.int64)
        occurrences = np.empty(len(coded), OCCURRENCE)
        numbers, occurrences["form"] = np.unique(coded >> _FLAG_BITS, return_inverse=True)
        occurrences["flags"] = coded & ((1 << _FLAG_BITS) - 1)
        occurrences["passage"] = np.repeat(np.arange(len(sizes)), sizes)
        chosen = numbers.tolist()
        forms = np.frombuffer(b"".join(map(self._forms.__getitem__, chosen)), FORM)
        lines = zlib.compress("\n".join(map(self._lines.__getitem__, chosen)).encode(), 1)
        return Findings(np.array(list(indexed), "<i8"), forms, occurrences, lines, uses), indexed

    def _occurrences(self, body: str, fields: str, words: tuple[str, ...], roles: str) -> list[int]:
        """Each is a form's number with its flags in the low bits."""
        found: list[int] = []
        titles, skipped = set[int](), not_prose(body)
        if fields or skipped:
            ends = list(accumulate(map(len, words)))
            for kind, start, end in fields_in(fields):
                if kind == "title":
                    titles.update(range(bisect_right(ends, start), bisect_left(ends, end) + 1))
                else:
                    found += self._keyword(body[start:end])
                    skipped.append((start, end))
            for start, end in skipped:
                first, last = bisect_right(ends, start), bisect_left(ends, end) + 1
                roles = roles[:first] + "x" * len(roles[first:last]) + roles[last:]
        roles = separated(roles) + "xx"
        for match in RUN.finditer(roles):
            start, end = match.span()
            run = (match[0], *words[start:end])
            if (inside := self._runs.get(run)) is None:
                inside = self._runs[run] = self._candidates(run[1:], run[0])
            if not inside:
                continue
            everywhere, after = flag.TITLE * (start in titles), roles[end]
            if after in "sn":
                inside = [one | flag.PREDICATE if one & flag.HEAD else one for one in inside]
            elif after == "(" or (after == "]" and roles[start - 1] == "["):
                inside = [one | flag.MARKED if one & flag.FREE else one for one in inside]
            found += [one | everywhere for one in inside] if everywhere else inside
        return found

    def _candidates(self, words: tuple[str, ...], roles: str) -> list[int]:
        found = []
        for start, end, free in stretches(words, roles):
            stretch = (roles[start:end], *words[start:end])
            if (number := self._numbers.get(stretch)) is None:
                number = self._numbers[stretch] = self._number(stretch[1:], stretch[0])
            if number >= 0:
                found.append(number << _FLAG_BITS | flag.FREE * free | flag.HEAD * (end == len(words)))
        return found

    def _number(self, words: Sequence[str], roles: str) -> int:
        """-1 for what is no unknown term."""
        text = "".join(words)
        if not 1 < len(text) <= _LONGEST_TERM or is_system_word(text) or is_boilerplate(words):
            return -1
        # A space between Latin letters and Japanese is typography, not spelling: IP アドレス is known.
        if "_" in roles and "L_L" not in roles and is_system_word(text.replace(" ", "")):
            return -1
        return self._add(text, joined(words, list(map(clings, words, words[1:]))), termhood(text, words, roles))

    def _keyword(self, text: str) -> list[int]:
        text = " ".join(text.split()) if not text.replace("\u3000", "").isprintable() else text
        if not any(map(str.isalpha, text)) or len(text) > 2 * _LONGEST_TERM or is_system_word(fold(text)):
            return []
        if (number := self._numbers.get(("", text))) is None:
            number = self._numbers["", text] = self._add(text, whole(text), 0)
        return [number << _FLAG_BITS | flag.FREE | flag.HEAD | flag.KEYWORD]

    def _add(self, text: str, form: Chunk, value: float) -> int:
        self._forms.append(pack_form(digest(text), *identity(form), value, kind_without_entries(text, form)))
        self._lines.append(f"{text}\t{form.unknown}")
        return len(self._forms) - 1
