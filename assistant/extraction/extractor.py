"""Passages to candidate terms. The result depends neither on the user's entries nor on what was analysed before.

Each step is taken for a whole batch before the next. Sudachi's tables and the code of one step then stay in the
processor's cache, which is much quicker than taking each passage through all steps.
"""

import re
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from assistant.extraction.batch_counts import FREE, HEAD, MARKED, OCCURRENCE, PREDICATE, TITLE, Array, BatchCounts
from assistant.extraction.candidates import Candidates
from assistant.extraction.code_arrays import lengths
from assistant.extraction.kinds.new_senses import find_uses
from assistant.extraction.passages import fields_in, not_prose
from assistant.extraction.word_codes import WordCodes
from assistant.morphology.answered_bounds import AnsweredBounds
from assistant.morphology.noun_runs.patterns import RUN
from assistant.morphology.noun_runs.roles import Role
from assistant.morphology.noun_runs.runs import separated

# They bound memory. The first also keeps the words of a batch within the characters that Unicode has.
_MOST_WORDS = 300_000
_MOST_CANDIDATES = 400_000
_AROUND_RUNS = re.compile(f"({RUN.pattern})")


class _Layout(NamedTuple):
    roles: str
    """Of a passage's words, with `OUTSIDE` for those outside its prose."""
    titles: list[slice]
    keywords: list[str]


class Extractor:
    """It remembers the words and candidates that it has met, up to a limit."""

    def __init__(self) -> None:
        self._forget()

    def extract(
        self, passages: Sequence[tuple[int, str, str]], bounds: AnsweredBounds | None = None
    ) -> tuple[BatchCounts, dict[int, str]]:
        """From each passage's id, text and fields: the findings, and each passage's words for the index."""
        self._make_room()
        coded = self._vocabulary.coded([body for _, body, _ in passages], bounds)
        pairs = list(zip(passages, coded, strict=True))
        layouts = [self._layout(body, fields, words) for (_, body, fields), words in pairs]
        found = zip(self._in_keywords(layouts), self._in_prose(layouts, coded), strict=True)
        places, numbers, flags = map(np.concatenate, found)
        occurrences = np.empty(len(places), OCCURRENCE)
        numbers, occurrences["form"] = np.unique(numbers, return_inverse=True)
        occurrences["passage"], occurrences["flags"] = places, flags
        occurrences = occurrences.take(np.argsort(places, kind="stable"))
        lines = zlib.compress("\n".join(map(self._candidates.lines.__getitem__, numbers.tolist())).encode(), 1)
        uses = [[place, *use] for place, (_, body, _) in enumerate(passages) for use in find_uses(body)]
        indexed = {passage: words.translate(self._vocabulary.indexed) for (passage, _, _), words in pairs}
        forms = self._candidates.rows(numbers)
        return BatchCounts(np.array(list(indexed), "<i8"), forms, occurrences, lines, uses), indexed

    def identities(self, texts: Sequence[str]) -> list[tuple[str, int, int]]:
        """Each text with the numbers that a term of its spelling key and of its sound has."""
        self._make_room()
        return self._candidates.forms.identities(texts)

    def _forget(self) -> None:
        self._vocabulary = WordCodes()
        self._candidates = Candidates(self._vocabulary)

    def _make_room(self) -> None:
        if len(self._vocabulary) + len(self._candidates.forms) > _MOST_WORDS:
            self._forget()
        elif len(self._candidates) > _MOST_CANDIDATES:
            self._candidates.forget()

    def _layout(self, body: str, fields: str, words: str) -> _Layout:
        roles, titles, keywords, skipped = words.translate(self._vocabulary.roles), [], [], not_prose(body)
        if fields or skipped:
            marked = fields_in(fields)
            # No word is empty, so these reach far enough.
            leading = words[: max(end for _, end in (*skipped, *(field[1:] for field in marked)))]
            ends = list(accumulate(map(self._vocabulary.lengths.__getitem__, map(ord, leading))))
            for kind, start, end in marked:
                if kind == "title":
                    titles.append(slice(bisect_right(ends, start), bisect_left(ends, end) + 1))
                else:
                    keywords.append(body[start:end])
                    skipped.append((start, end))
            for start, end in skipped:
                first, last = bisect_right(ends, start), bisect_left(ends, end) + 1
                roles = roles[:first] + Role.OUTSIDE * len(roles[first:last]) + roles[last:]
        return _Layout(roles, titles, keywords)

    def _in_keywords(self, layouts: list[_Layout]) -> tuple[Array, Array, Array]:
        """For each occurrence: the place of its passage, its candidate's number, and its flags."""
        places, numbers, flags = self._candidates.in_keywords([text for one in layouts for text in one.keywords])
        passages = np.repeat(np.arange(len(layouts)), np.array([len(one.keywords) for one in layouts], np.int64))
        return passages[places], numbers, flags

    def _in_prose(self, layouts: list[_Layout], coded: list[str]) -> tuple[Array, Array, Array]:
        """The same for runs. The passages are taken as one text, with a word between them that joins nothing."""
        gap = Role.OUTSIDE
        words, roles = "\0".join(coded), separated(gap.join(one.roles for one in layouts)) + gap
        openings = np.cumsum([0, *(len(one) + 1 for one in coded)])
        in_title = np.zeros(len(roles), bool)
        for opening, layout in zip(openings.tolist(), layouts, strict=False):
            for title in layout.titles:
                in_title[opening : opening + len(layout.roles)][title] = True
        bounds = lengths(_AROUND_RUNS.split(roles)).cumsum()
        starts, ends = bounds[:-1:2], bounds[1::2]
        places, numbers, flags = self._candidates.in_runs(words, starts, ends)
        starts, letters = starts[places], np.frombuffer(roles.encode(), np.uint8)
        before, after = letters[starts - 1], letters[ends[places]]
        flags[np.isin(after, [ord(Role.LIGHT_VERB), ord(Role.NA)]) & (flags & HEAD > 0)] |= PREDICATE
        is_quoted = (before == ord(Role.OPENING_QUOTE)) & (after == ord(Role.CLOSING_QUOTE))
        flags[((after == ord(Role.PARENTHESIS)) | is_quoted) & (flags & FREE > 0)] |= MARKED
        flags[in_title[starts]] |= TITLE
        return np.searchsorted(openings, starts, "right") - 1, numbers, flags
