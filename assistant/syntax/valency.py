"""How well a noun fits a predicate's frame."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.frames import CASES, Slot, ValencyFrame, frame_of, frame_of_entry
from assistant.knowledge.verb_classes import VerbClass, verb_class_of
from assistant.model.parses.sentence import Modality, Voice
from assistant.model.pos import PosTag
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry
from assistant.syntax.bunsetsu import HIDDEN, Bunsetsu
from assistant.syntax.modality import modality_of

CAUSER = "causer"
# Points by whether the case is shown, and whether the noun's class fits, does not, or is unknown on either side.
POINTS = {
    (True, True): 4, (True, False): 1, (True, None): 2,
    (False, True): 2, (False, False): 0, (False, None): 1,
}  # fmt: skip
# For each voice, the active cases that a written case can stand for, if not just itself.
CONVERSIONS: dict[Voice, dict[str, tuple[str, ...]]] = {
    "active": {},
    "passive": {"が": ("を", "に"), "に": ("に", "が"), "から": ("から", "が"), "によって": ("が",)},
    "causative": {"が": (CAUSER,), "に": ("が", "に"), "を": ("を", "が")},
    "causative-passive": {"に": (CAUSER, "に")},
    "potential": {"が": ("を", "が")},
}
RECOVERABLE = ("が", "を", "に", "で")
CASE_NUMBERS = {case: number for number, case in enumerate((*CASES, HIDDEN, ""))}
CLASS_NUMBERS = {name: number for number, name in enumerate(("", *CLASSES))}
_POTENTIAL_ENDINGS = dict(zip("うくぐすつぬぶむる", "えけげせてねべめれ", strict=True))
_FITTING_SHARE = 0.1
_FEWEST_FILLERS = 3
_FILLERS = 18
_SHARE_STEPS = (0, 0.06, 0.15, 0.3, 0.5)
_OPEN = Slot("", 0.0, 0, {}, {}, ())
_AGENT = Slot(CAUSER, 0.3, 10, {"person": 0.5, "organization": 0.2}, {}, ())


class Expectation:
    """A frame as one voice shows it, in tables that score many arcs at once."""

    def __init__(self, frame: ValencyFrame | None, voice: Voice) -> None:
        self.frame, self.voice = frame, voice
        self._count = frame.count if frame else 0
        self._choices: dict[str, list[tuple[str, Slot]]] = {}
        self.points: NDArray[np.int8] = np.zeros((len(CASE_NUMBERS), len(CLASS_NUMBERS)), np.int8)
        self.affinity: NDArray[np.int8] = np.zeros_like(self.points)
        """The class's share of the slot's fillers, in steps from 1. Unknown is 0."""
        self.shares: NDArray[np.int8] = np.zeros(len(CASE_NUMBERS), np.int8)
        """The case's share of the frame, in steps from 1. Without a frame it is 0."""
        self.fillers: NDArray[np.uint32] = np.zeros((len(CASE_NUMBERS), _FILLERS), np.uint32)
        for case in (*CASES, HIDDEN):
            self._tabulate(case)

    def choices(self, written: str) -> list[tuple[str, Slot]]:
        """The active cases that a written case may fill, with their slots."""
        if written not in self._choices:
            cases = active_cases(self.voice, written)
            self._choices[written] = [(case, slot) for case in cases if (slot := self._slot(case))]
        return self._choices[written]

    def _slot(self, case: str) -> Slot | None:
        if case == CAUSER:
            return _AGENT
        if self.frame and case in self.frame.slots:
            return self.frame.slots[case]
        # Anything has a subject, and a frame that rests on few examples rules nothing out.
        return _OPEN if case == "が" or self._count < _FEWEST_FILLERS else None

    def _tabulate(self, case: str) -> None:
        row, shown = CASE_NUMBERS[case], case != HIDDEN
        slots = [slot for written in ((case,) if shown else RECOVERABLE[:2]) for _, slot in self.choices(written)]
        if self.frame:
            self.shares[row] = _share_step(slots) + 6 * (self._count >= 12)
        if known := [slot for slot in slots if slot.classes]:
            self._tabulate_classes(row, shown, slots, known)
        elif slots:
            self.points[row] = POINTS[shown, None]

    def _tabulate_classes(self, row: int, shown: bool, slots: Sequence[Slot], known: Sequence[Slot]) -> None:
        self.points[row] = _greatest([_points_by_class(slot, shown) for slot in slots])
        shares = _greatest([[slot.classes.get(name, 0) for name in CLASSES] for slot in known])
        self.affinity[row, 1:] = [1 + (share > 0) + (share > 0.15) + (share > 0.4) for share in shares]
        names = [*known[0].nouns, *known[0].categories][:_FILLERS]
        self.fillers[row, : len(names)] = list(map(filler_code, names))


def _greatest(rows: Sequence[Sequence[float]]) -> Sequence[float]:
    return rows[0] if len(rows) == 1 else list(map(max, *rows))


def _points_by_class(slot: Slot, shown: bool) -> list[int]:
    """`points_of` for each of `CLASS_NUMBERS`. Most are not among the slot's fillers, and get the same."""
    absent = POINTS[shown, False if slot.classes and slot.count >= _FEWEST_FILLERS else None]
    return [points_of(slot, name, shown) if not name or name in slot.classes else absent for name in CLASS_NUMBERS]


def _share_step(slots: Sequence[Slot]) -> int:
    return 1 + bisect_left(_SHARE_STEPS, max([0, *(slot.share for slot in slots)]))


def active_cases(voice: Voice, written: str) -> tuple[str, ...]:
    """The cases of the active voice that a written case can stand for."""
    return CONVERSIONS[voice].get(written, (written,))


def points_of(slot: Slot, word_class: str, shown: bool) -> int:
    """The valency points of a noun of this class in the slot."""
    if word_class not in CLASSES or not slot.classes:
        return POINTS[shown, None]
    if slot.classes.get(word_class, 0) >= _FITTING_SHARE:
        return POINTS[shown, True]
    return POINTS[shown, False if slot.count >= _FEWEST_FILLERS else None]


def filler_code(name: str) -> int:
    """A number for a noun or category, never 0, for comparing them in arrays."""
    return crc32(name.encode(errors="replace")) | 1


def _is_potential(lemma: str, normalized: str) -> bool:
    """Sudachi normalises 読める to 読む."""
    ending = _POTENTIAL_ENDINGS.get(normalized[-1:])
    return ending is not None and lemma == normalized[:-1] + ending + "る"


class Verb(NamedTuple):
    """What is known of a predicate before it has dependents."""

    lemma: str
    verb_class: VerbClass
    modality: Modality
    expectation: Expectation
    features: tuple[str, ...]


class Valency:
    """Frames applied to phrases. Training passes frames that were built without the sentences at hand."""

    def __init__(self, frames: Callable[[str], ValencyFrame | None] = frame_of, *, enabled: bool = True) -> None:
        self._frames, self.enabled = frames, enabled
        self._expectations: dict[tuple[str | None, Voice], Expectation] = {}
        self._verb = lru_cache(maxsize=1 << 16)(self._make_verb)

    def verb_of(self, chunk: Bunsetsu) -> Verb:
        """The bunsetsu as a predicate."""
        word, ending = chunk.word, chunk.ending
        if word.pos.is_suffix and (at := chunk.span.core.index(word)):
            stem = chunk.span.core[at - 1].surface
            word = word._replace(lemma=stem + word.lemma, normalized=stem + word.normalized)
        verbal = ending.verbal or (ending.auxiliaries == " " and word.pos.detail.startswith("サ変"))
        return self._verb(word.lemma, word.normalized, word.pos, word.entry, ending.auxiliaries, verbal)

    def _frame(self, lemma: str, normalized: str, pos: PosTag, entry: Entry | None) -> ValencyFrame | None:
        """A compound without a frame of its own takes that of its ending."""
        frame = frame_of_entry(entry) if entry else self._frames(normalized) or self._frames(lemma)
        if not frame and (pos.is_noun or pos.is_suffix) and len(normalized) > 2:
            return self._frames(normalized[-2:] if pos.is_noun else normalized[-1])
        return frame

    def _make_verb(
        self, lemma: str, normalized: str, pos: PosTag, entry: Entry | None, auxiliaries: str, verbal: bool
    ) -> Verb:
        can_have_frame = verbal or pos.is_adjective or pos.is_adjectival_noun or "形状詞" in pos.detail
        frame = self._frame(lemma, normalized, pos, entry) if can_have_frame else None
        verb_class = verb_class_of(lemma, frame) if verbal else "lasting-state"
        modality = modality_of(auxiliaries, verb_class, _is_potential(lemma, normalized))
        frame = frame if self.enabled else None
        key = (frame.predicate if frame else None, modality.voice)
        if key not in self._expectations:
            self._expectations[key] = Expectation(frame, modality.voice)
        expectation = self._expectations[key]
        shares = (f"{case}={expectation.shares.item(CASE_NUMBERS[case])}" for case in ("が", "を", "に", "と"))
        return Verb(lemma, verb_class, modality, expectation, (f"v={modality.voice}{verb_class}", *shares))
