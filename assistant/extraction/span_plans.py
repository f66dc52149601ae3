"""Where the runs of a batch are cut into spans. Runs of one shape are cut alike, and there are far fewer shapes."""

from array import array

import numpy as np

from assistant.extraction.batch_counts import FREE, HEAD, Array
from assistant.extraction.code_arrays import Numbering, fingerprints, places_within
from assistant.extraction.runs import term_spans
from assistant.extraction.word_codes import WordCodes
from assistant.morphology.noun_runs.roles import Traits


class SpanPlans:
    """A plan for each shape of run that has been met."""

    def __init__(self, vocabulary: WordCodes) -> None:
        self._numbering = Numbering()
        self._vocabulary = vocabulary
        self._spans = array("q")
        """The start, end and flags of each span, plan after plan."""
        self._bounds = array("q", [0])
        """How many spans come before each plan."""

    def __len__(self) -> int:
        return len(self._numbering)

    def spans_in(self, words: str, starts: Array, ends: Array) -> tuple[Array, Array, Array, Array]:
        """For each span of these runs of coded words: the place of its run, its start, its end and its flags."""
        shapes = self._vocabulary.shapes_in(words)
        plans, new = self._numbering.of(fingerprints(shapes, starts, ends))
        for start, end in zip(starts[new].tolist(), ends[new].tolist(), strict=True):
            self._plan([self._vocabulary.traits[shape] for shape in shapes[start:end].tolist()])
        bounds = np.frombuffer(self._bounds, np.int64)
        sizes = bounds[plans + 1] - bounds[plans]
        places = np.repeat(np.arange(len(plans)), sizes)
        rows = bounds[plans][places] + places_within(sizes)
        firsts, lasts, flags = np.frombuffer(self._spans, np.int64).reshape(-1, 3).take(rows, axis=0).T
        return places, starts[places] + firsts, starts[places] + lasts, flags

    def _plan(self, run: list[Traits]) -> None:
        for start, end, is_free in term_spans(run, "".join([word.role for word in run])):
            self._spans.extend((start, end, FREE * is_free | HEAD * (end == len(run))))
        self._bounds.append(len(self._spans) // 3)
