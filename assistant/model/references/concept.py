"""A concept as a vocabulary file gives it."""

from typing import Literal, NamedTuple, TypeAlias

from assistant.model.records.entry import PartOfSpeech
from assistant.model.records.values import HeadingLink, Notation

LabelRole: TypeAlias = Literal["pref", "alt", "hidden", "abbreviation"]


class ConceptLabel(NamedTuple):
    text: str
    language: str = ""
    """The file's own tag. A label tagged ja-Kana or ja-Hira is a reading."""
    role: LabelRole = "pref"
    reading: str = ""


class Concept(NamedTuple):
    """A tuple, because a file may have hundreds of thousands."""

    id: str
    """Empty if the file gives none."""
    labels: tuple[ConceptLabel, ...]
    broader: tuple[str, ...] = ()
    """Ids, or labels where the file refers by label. Like `narrower` and `related`, they may name nothing in it."""
    narrower: tuple[str, ...] = ()
    related: tuple[str, ...] = ()
    notations: tuple[Notation, ...] = ()
    links: tuple[HeadingLink, ...] = ()
    definition: str = ""
    scope_note: str = ""
    example: str = ""
    deprecated: bool = False
    line: int | None = None
    unread: tuple[str, ...] = ()
    """The names of what the file says of it beyond these fields."""
    notes: tuple[str, ...] = ()
    """Editorial notes. Those that michigo wrote carry what the format has no field for."""
    part_of_speech: PartOfSpeech | None = None
