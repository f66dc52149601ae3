"""Valency frames: the surface cases that a predicate takes, and the nouns that fill them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.model.records.entry import Entry
from assistant.model.text import fold

CASES = ("が", "を", "に", "で", "と", "から", "へ", "より", "まで")
FRAMES_FILE = DICTIONARIES / "syntax" / "frames.tsv"
_TRANSITIVITY = {"t": True, "i": False, "?": None}
_ALIAS = "="


@dataclass(frozen=True, slots=True)
class Slot:
    case: str
    share: float
    """This case's part of all the predicate's arguments. The shares of one frame add up to about 1."""
    count: int
    """How many arguments the figures rest on."""
    classes: Mapping[str, float]
    """Each noun class's part of the fillers, largest first. Empty when nothing is known."""
    categories: Mapping[str, float]
    nouns: tuple[str, ...]
    """The commonest fillers, folded."""


@dataclass(frozen=True, slots=True)
class ValencyFrame:
    """A predicate's slots in the active voice."""

    predicate: str
    transitive: bool | None
    slots: Mapping[str, Slot]
    """By case, largest share first."""

    @property
    def count(self) -> int:
        return sum(slot.count for slot in self.slots.values())

    def share(self, case: str) -> float:
        return self.slots[case].share if case in self.slots else 0.0


@cache
def _table() -> SortedTable:
    return SortedTable(FRAMES_FILE)


@lru_cache(maxsize=16_384)
def frame_of(predicate: str) -> ValencyFrame | None:
    """Takes a verb or adjective in its dictionary or normalised form, or a bare verbal noun such as 検索."""
    return frame_in(_table().get, predicate)


def frame_in(rows: Callable[[str], Sequence[str] | None], predicate: str) -> ValencyFrame | None:
    """The predicate's frame in a table whose rows are looked up by `rows`."""
    key = fold(predicate)
    row = rows(key)
    if row and row[0] == _ALIAS:
        key, row = row[1], rows(row[1])
    return decode_frame(key, row) if row else None


def frame_of_entry(entry: Entry) -> ValencyFrame | None:
    """A user's term inherits the frame of a synonym, else of its head, else of its broader term."""
    head = entry.tree or entry.term
    while not isinstance(head, str):
        head = head[1]
    endings = (entry.term[start:] for start in range(1, len(entry.term) - 1))
    relatives = (entry.term, *entry.synonyms, head, *endings, entry.broader or "")
    return next((frame for word in relatives if word and (frame := frame_of(word))), None)


def decode_frame(predicate: str, row: Sequence[str]) -> ValencyFrame:
    """From the columns of a row of frames.tsv."""
    slots = {}
    for column in row[1:]:
        case, share, count, classes, categories, nouns = column.split("|")
        slots[case] = Slot(
            case, int(share) / 100, int(count), _shares(classes), _shares(categories), tuple(nouns.split())
        )
    return ValencyFrame(predicate, _TRANSITIVITY[row[0]], slots)


def _shares(text: str) -> dict[str, float]:
    return {name: int(percent) / 100 for name, _, percent in (item.partition(":") for item in text.split())}
