"""Passages to candidate terms. The result depends neither on the user's dictionary nor on what was analysed before."""

import re
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import accumulate

import numpy as np

from assistant.terms.candidates import Candidates
from assistant.terms.findings import FLAG_BITS, FORM, FREE, HEAD, MARKED, OCCURRENCE, PREDICATE, TITLE, Findings
from assistant.terms.new_senses import find_uses
from assistant.terms.passages import fields_in, not_prose
from assistant.terms.runs import RUN, separated
from assistant.terms.vocabulary import Vocabulary

# They bound memory. The first also keeps the words of a batch within the characters that Unicode has.
_MOST_WORDS = 300_000
_MOST_CANDIDATES = 400_000


class Extractor:
    """It remembers the words, runs and candidates that it has met, up to a limit."""

    def __init__(self) -> None:
        self._forget()

    def extract(self, passages: Iterable[tuple[int, str, str]]) -> tuple[Findings, dict[int, str]]:
        """From each passage's id, text and fields: the findings, and each passage's words for the index."""
        self._make_room()
        indexed: dict[int, str] = {}
        found: list[int] = []
        sizes, uses = [], []
        for place, (passage, body, fields) in enumerate(passages):
            words = self._vocabulary.coded(body)
            indexed[passage] = words.translate(self._vocabulary.indexed)
            found += (inside := self._occurrences(body, fields, words))
            sizes.append(len(inside))
            uses += [[place, *use] for use in find_uses(body)]
        coded = np.array(found, np.int64)
        occurrences = np.empty(len(coded), OCCURRENCE)
        numbers, occurrences["form"] = np.unique(coded >> FLAG_BITS, return_inverse=True)
        occurrences["flags"] = coded & ((1 << FLAG_BITS) - 1)
        occurrences["passage"] = np.repeat(np.arange(len(sizes)), sizes)
        chosen = numbers.tolist()
        forms = np.frombuffer(b"".join(map(self._candidates.packed.__getitem__, chosen)), FORM)
        lines = zlib.compress("\n".join(map(self._candidates.lines.__getitem__, chosen)).encode(), 1)
        return Findings(np.array(list(indexed), "<i8"), forms, occurrences, lines, uses), indexed

    def identities(self, texts: Iterable[str]) -> list[tuple[str, int, int]]:
        """Each text with the numbers that a term of its spelling key and of its sound has."""
        self._make_room()
        return [(text, *self._candidates.forms.identity(text)) for text in texts]

    def _forget(self) -> None:
        self._vocabulary = Vocabulary()
        self._candidates = Candidates(self._vocabulary)

    def _make_room(self) -> None:
        if len(self._vocabulary) + len(self._candidates.forms) > _MOST_WORDS:
            self._forget()
        elif max(len(self._candidates), len(self._candidates.lines)) > _MOST_CANDIDATES:
            self._candidates.forget()

    def _occurrences(self, body: str, fields: str, words: str) -> list[int]:
        """Each is a candidate's number with its flags in the low bits."""
        found: list[int] = []
        roles, titles, skipped = words.translate(self._vocabulary.roles), set[int](), not_prose(body)
        if fields or skipped:
            ends = list(accumulate(map(self._vocabulary.lengths.__getitem__, map(ord, words))))
            for kind, start, end in fields_in(fields):
                if kind == "title":
                    titles.update(range(bisect_right(ends, start), bisect_left(ends, end) + 1))
                else:
                    found += self._candidates.of_keyword(body[start:end])
                    skipped.append((start, end))
            for start, end in skipped:
                first, last = bisect_right(ends, start), bisect_left(ends, end) + 1
                roles = roles[:first] + "x" * len(roles[first:last]) + roles[last:]
        roles, candidates = separated(roles) + "x", self._candidates
        for start, end in map(re.Match.span, RUN.finditer(roles)):
            if inside := candidates[words[start:end]]:
                if (after := roles[end]) in "sn":
                    inside = [one | PREDICATE if one & HEAD else one for one in inside]
                elif after == "(" or (after == "]" and roles[start - 1] == "["):
                    inside = [one | MARKED if one & FREE else one for one in inside]
                found += [one | TITLE for one in inside] if start in titles else inside
        return found
