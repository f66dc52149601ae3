"""The ranked terms of a set of files, before the user's dictionary is taken into account."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import compress

import numpy as np

from assistant.extraction.batch_counts import Array, BatchCounts, pack, unpack
from assistant.extraction.ranking.scoring import scores, shown_score, worth_asking
from assistant.extraction.tally import Tally

ROW = np.dtype(
    [("key", "<i8"), ("sound", "<u4"), ("kind", "u1"), ("count", "<i4"), ("documents", "<i4"), ("score", "<f4")]
)
LISTED, TAIL, TAIL_LINES, SENSES = "listed", "tail", "tail lines", "senses"


@dataclass(frozen=True, slots=True)
class RankedTerm:
    rows: Array
    """ROW, best first."""
    names: list[str]
    lines: list[str]
    """For each term its spellings, the commonest first, and last its unknown spans, all between tabs."""

    @classmethod
    def of(cls, rows: Array, lines: list[str]) -> "RankedTerm":
        return cls(rows, [line.partition("\t")[0] for line in lines], lines)

    def __add__(self, other: "RankedTerm") -> "RankedTerm":
        return RankedTerm(np.concatenate((self.rows, other.rows)), self.names + other.names, self.lines + other.lines)

    def without(self, names: set[str]) -> "RankedTerm":
        return self.only(~np.fromiter(map(names.__contains__, self.names), bool)) if names else self

    def only(self, wanted: Array) -> "RankedTerm":
        flags = wanted.tobytes()
        return RankedTerm(
            self.rows.compress(wanted), list(compress(self.names, flags)), list(compress(self.lines, flags))
        )


def rank(counted: Tally, read: Callable[[int], BatchCounts]) -> dict[str, bytes]:
    """The parts to store. The lines of the tail are a part of their own, since they are large and seldom needed."""
    terms, spellings = counted.terms, counted.spellings
    bounds = np.append(np.searchsorted(spellings["key"], terms["key"]), len(spellings))
    usual = spellings.take(bounds[:-1])
    rows = np.empty(len(terms), ROW)
    for name in ("key", "count", "documents"):
        rows[name] = terms[name]
    rows["sound"], rows["kind"], rows["score"] = usual["sound"], usual["kind"], scores(terms, usual["termhood"])
    order = np.lexsort((usual["spelling"], -rows["count"], -rows["score"]))
    listed = worth_asking(terms.take(order), usual["termhood"][order], usual["kind"][order])
    rows["score"][order] = shown_score(rows["score"][order], listed)
    lines = _lines(spellings, bounds, read)
    best, tail = order[listed], order[~listed]
    return {
        LISTED: pack([rows.take(best).tobytes(), b"\n".join(lines[best])]),
        TAIL: rows.take(tail).tobytes(),
        TAIL_LINES: b"\n".join(lines[tail]),
    }


def read_listed(part: bytes) -> RankedTerm:
    rows, lines = unpack(part)
    return RankedTerm.of(np.frombuffer(rows, ROW), lines.decode().split("\n") if lines else [])


def read_tail(rows: Array, lines: bytes, wanted: Array) -> RankedTerm:
    """Only the wanted lines are decoded."""
    if wanted.all():
        return RankedTerm.of(rows, lines.decode().split("\n"))
    ends = np.append(np.flatnonzero(np.frombuffer(lines, np.uint8) == ord("\n")), len(lines))
    starts = np.append(0, ends[:-1] + 1)
    places = map(slice, starts[wanted].tolist(), ends[wanted].tolist())
    return RankedTerm.of(rows.compress(wanted), list(map(bytes.decode, map(lines.__getitem__, places))))


def _lines(spellings: Array, bounds: Array, read: Callable[[int], BatchCounts]) -> Array:
    lines = np.empty(len(spellings), object)
    order = np.argsort(spellings["segment"], kind="stable")
    segments, starts = np.unique(spellings["segment"][order], return_index=True)
    for segment, places in zip(segments.tolist(), np.split(order, starts[1:]), strict=False):
        lines[places] = np.array(read(segment).lines, object)[spellings["line"][places]]
    of_terms = lines[bounds[:-1]]
    for at in np.flatnonzero(np.diff(bounds) > 1).tolist():
        group = [line.split(b"\t") for line in lines[bounds[at] : bounds[at + 1]]]
        of_terms[at] = b"\t".join([*(spelling for spelling, _ in group), group[0][1]])
    return of_terms
