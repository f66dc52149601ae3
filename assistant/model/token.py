"""A word of analysed text."""

from typing import NamedTuple

from assistant.model.pos import PosTag
from assistant.model.records.entry import Entry


class Token(NamedTuple):
    """A tuple, because a collection has millions of them and a frozen dataclass is several times slower to build."""

    surface: str
    start: int
    """The offset in the text. It is 0 in a token that stands for every occurrence, as from `lookup` or `units_of`."""
    pos: PosTag
    lemma: str = ""
    normalized: str = ""
    reading: str = ""
    is_oov: bool = False
    synonym_groups: tuple[int, ...] = ()
    entry: Entry | None = None
    """The user's entry that made this one word."""

    @property
    def end(self) -> int:
        return self.start + len(self.surface)
