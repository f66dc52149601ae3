"""Adding up the findings of many batches. Memory grows with the vocabulary, not with the text."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from assistant.extraction import batch_counts
from assistant.extraction.batch_counts import FORM, Array, BatchCounts

# After `count` and `documents`, each is a number of passages: all, those with two uses or more, those with a flag.
_FLAGS = {
    "free": batch_counts.FREE,
    "title": batch_counts.TITLE,
    "keyword": batch_counts.KEYWORD,
    "marked": batch_counts.MARKED,
    "head": batch_counts.HEAD,
}
_FLAGS |= {"predicate": batch_counts.PREDICATE}
_SUMS = ("count", "documents", "passages", "repeated", *_FLAGS, "free_title")
COUNTS = np.dtype([("key", "<i8"), *((name, "<i4") for name in _SUMS)])
SPELLING = np.dtype([*FORM.descr, ("count", "<i4"), ("segment", "<i4"), ("line", "<i4")])
PLACEMENT = np.dtype([("segment", "<i8"), ("passage", "<i8"), ("text", "<i8"), ("copies", "<i8")])
_SMALLEST_MERGE = 500_000


@dataclass(frozen=True, slots=True)
class Tally:
    terms: Array
    """COUNTS, by ascending key."""
    spellings: Array
    """SPELLING, by ascending key and then the commonest first."""


class _Pile:
    """Rows that are merged whenever their number has doubled."""

    def __init__(self, dtype: np.dtype[np.void], merge: Callable[[Array], Array]) -> None:
        self._arrays, self._merge, self._room = [np.empty(0, dtype)], merge, _SMALLEST_MERGE

    def add(self, rows: Array) -> None:
        self._arrays.append(rows)
        self._room -= len(rows)
        if self._room < 0:
            self._room = max(_SMALLEST_MERGE, len(self.merged()))

    def merged(self) -> Array:
        # As plain bytes: NumPy would copy rows field by field.
        rows = np.concatenate([array.view(np.uint8) for array in self._arrays]).view(self._arrays[0].dtype)
        self._arrays = []
        self._arrays = [self._merge(rows)]
        return self._arrays[0]


def tally(placements: Array, read: Callable[[int], BatchCounts]) -> Tally:
    """Count the terms of these passages. `read` gives a segment's findings."""
    terms, spellings = _Pile(COUNTS, _merge_terms), _Pile(SPELLING, _merge_spellings)
    segments = _by_segment(placements)
    straddling = _Straddlers(segments)
    for placed in segments:
        segment = int(placed["segment"][0])
        findings = read(segment)
        copies, texts = np.zeros((2, len(findings.passages)), np.int64)
        places = np.searchsorted(findings.passages, placed["passage"])
        copies[places], texts[places] = placed["copies"], placed["text"]
        occurrences = findings.occurrences.compress(copies[findings.occurrences["passage"]] > 0)
        terms.add(_count_terms(findings.forms, occurrences, copies, texts, straddling))
        spellings.add(_count_spellings(findings.forms, occurrences, copies, segment))
    return Tally(*_one_term_a_spelling(terms.merged(), spellings.merged()))


def uses_in(placements: Array, read: Callable[[int], BatchCounts]) -> list[list[str]]:
    """The fields of each `new_senses.Use` in these passages."""
    uses = []
    for placed in _by_segment(placements):
        findings = read(int(placed["segment"][0]))
        is_placed = np.isin(findings.passages, placed["passage"])
        uses += [use for place, *use in findings.uses if is_placed[place]]
    return uses


def _by_segment(placements: Array) -> list[Array]:
    placements = placements[np.lexsort((placements["passage"], placements["segment"]))]
    return np.split(placements, _starts(placements["segment"])[1:]) if len(placements) else []


class _Straddlers:
    """Long texts lie in several segments, and must count as one document for a term that is in more than one."""

    def __init__(self, segments: Iterable[Array]) -> None:
        self._left = Counter(text for placed in segments for text in np.unique(placed["text"]).tolist())
        self._keys = {text: np.empty(0, np.int64) for text, count in self._left.items() if count > 1}

    def counted_before(self, present: Array, texts: Array, keys: Array) -> Array:
        before = np.zeros(len(keys), bool)
        for text in self._keys.keys() & set(present.tolist()):
            own = texts == text
            before[own] = np.isin(keys[own], self._keys[text])
            self._keys[text] = np.union1d(self._keys[text], keys[own])
            self._left[text] -= 1
            if not self._left[text]:
                del self._keys[text]
        return before


def _count_terms(forms: Array, occurrences: Array, copies: Array, texts: Array, straddling: _Straddlers) -> Array:
    keys = forms["key"][occurrences["form"]]
    order = np.argsort(keys, kind="stable")
    keys, passages, flags = keys[order], occurrences["passage"][order], occurrences["flags"][order]
    # One row for each term in each passage.
    starts = _starts(keys, passages)
    rows = np.zeros(len(starts), COUNTS)
    times, passages = np.diff(starts, append=len(keys)), passages[starts]
    rows["key"], rows["count"], rows["passages"], rows["repeated"] = (
        keys[starts],
        times * copies[passages],
        1,
        times > 1,
    )
    anywhere = np.bitwise_or.reduceat(flags, starts)
    for name, bit in _FLAGS.items():
        rows[name] = anywhere & bit > 0
    rows["free_title"] = np.logical_or.reduceat(~flags & (batch_counts.FREE | batch_counts.TITLE) == 0, starts)
    firsts = _starts(rows["key"], texts[passages])
    firsts = firsts[~straddling.counted_before(texts, texts[passages[firsts]], rows["key"][firsts])]
    rows["documents"][firsts] = copies[passages[firsts]]
    return _merge_sorted_terms(rows)


def _count_spellings(forms: Array, occurrences: Array, copies: Array, segment: int) -> Array:
    rows = np.empty(len(forms), SPELLING)
    for name in FORM.names or ():
        rows[name] = forms[name]
    rows["count"] = np.bincount(occurrences["form"], copies[occurrences["passage"]], len(forms))
    rows["segment"], rows["line"] = segment, np.arange(len(forms))
    return rows.compress(rows["count"] > 0)


def _merge_terms(rows: Array) -> Array:
    return _merge_sorted_terms(rows.take(np.argsort(rows["key"])))


def _merge_sorted_terms(rows: Array) -> Array:
    starts = _starts(rows["key"])
    merged = rows.take(starts)
    _sums(merged)[:] = np.add.reduceat(_sums(rows), starts, dtype=np.int32)
    return merged


def _sums(rows: Array) -> Array:
    """All columns but the key, as one table."""
    return rows.view("<i4").reshape(-1, 2 + len(_SUMS))[:, 2:]


def _merge_spellings(rows: Array) -> Array:
    """Where contexts cut one spelling differently, the segmentation that is best for it stands, in whatever order they came."""
    order = np.argsort(rows["spelling"] ^ (rows["key"] >> 1))
    starts = _starts(rows["spelling"][order], rows["key"][order])
    merged = rows.take(order[starts])
    for name, combine in (("count", np.add), ("termhood", np.maximum), ("kind", np.minimum), ("sound", np.minimum)):
        merged[name] = combine.reduceat(rows[name][order], starts)
    return merged


def _one_term_a_spelling(terms: Array, spellings: Array) -> tuple[Array, Array]:
    """Join the few terms that share a spelling because its contexts gave it different keys."""
    while True:
        order = np.argsort(spellings["spelling"])
        names, keys = spellings["spelling"][order], spellings["key"][order]
        if not len(twice := np.flatnonzero(names[1:] == names[:-1])):
            return terms, _commonest_first(spellings)
        old, firsts = np.unique(np.maximum(keys[twice], keys[twice + 1]), return_index=True)
        new = np.minimum(keys[twice], keys[twice + 1])[firsts]
        for rows in (terms, spellings):
            at = np.searchsorted(old, rows["key"]).clip(max=len(old) - 1)
            rows["key"] = np.where(old[at] == rows["key"], new[at], rows["key"])
        terms, spellings = _merge_terms(terms), _merge_spellings(spellings)


def _commonest_first(spellings: Array) -> Array:
    order = np.argsort(spellings["key"])
    # Sorting by several columns is slow, and few terms have a second spelling.
    same = np.diff(spellings["key"][order]) == 0
    shared = np.flatnonzero(np.append(same, False) | np.append(False, same)) if same.any() else order[:0]
    rows = spellings.take(order[shared])
    order[shared] = order[shared][np.lexsort((rows["spelling"], -rows["count"], rows["key"]))]
    return spellings.take(order)


def _starts(*columns: Array) -> Array:
    """Where each span of equal rows begins."""
    changes = np.zeros(len(columns[0]), bool)
    changes[:1] = True
    for column in columns:
        changes[1:] |= column[1:] != column[:-1]
    return np.flatnonzero(changes)
