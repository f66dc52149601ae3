"""A word of analysed text."""

from typing import NamedTuple

from assistant.model.entry import Entry


class Word(NamedTuple):
    """A tuple, because a collection has millions of them and a frozen dataclass is several times slower to build."""

    surface: str
    start: int
    pos: tuple[str, ...]
    """UniDic's four levels, then conjugation type and form."""
    lemma: str
    normalized: str
    reading: str
    is_oov: bool = False
    synonym_groups: tuple[int, ...] = ()
    entry: Entry | None = None
    """The user's entry that made this one word."""

    @property
    def end(self) -> int:
        return self.start + len(self.surface)
