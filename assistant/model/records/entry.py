"""An entry of the user's dictionary."""

from dataclasses import dataclass, fields
from typing import Any, Literal

from assistant.model.text import fold
from assistant.model.tree import Tree, tree_from_json

Status = Literal["provisional", "regular", "rejected"]
Origin = Literal["confirmed", "inferred", "imported"]
PartOfSpeech = Literal["common", "verbal", "proper"]


@dataclass(frozen=True, slots=True)
class Entry:
    """One sense of one term. `term` and `sense` identify it."""

    term: str
    status: Status = "provisional"
    sense: int = 1
    origin: Origin = "confirmed"
    """`inferred` entries were accepted by score, and nobody has looked at them yet."""
    kind: int | None = None
    spellings: tuple[str, ...] = ()
    """Other ways to write the term. `term` is the preferred form."""
    reading: str | None = None
    reading_certain: bool = True
    part_of_speech: PartOfSpeech | None = None
    word_class: str | None = None
    category: str | None = None
    broader: str | None = None
    synonyms: tuple[str, ...] = ()
    definition: str | None = None
    tree: Tree | None = None
    relation: str | None = None
    case: str | None = None
    parts: tuple[str, ...] = ()
    """A flat segmentation from an imported dictionary, which says nothing of bracketing."""
    part_readings: tuple[str, ...] = ()
    rival: "Entry | None" = None
    """A contradicting answer. It holds the entry back from promotion until a person decides."""

    @property
    def keys(self) -> tuple[str, ...]:
        """The folded forms that match this entry in text."""
        return tuple(dict.fromkeys(map(fold, (self.term, *self.spellings))))

    @property
    def is_vouched_for(self) -> bool:
        """Whether a person stands behind it, so that it may be exported and serve as precedent."""
        return self.status == "regular" or (self.status == "provisional" and self.origin != "inferred")

    def to_json(self) -> dict[str, Any]:
        row = {key: getattr(self, name) for key, name in _FIELD_OF_KEY.items()}
        row["rival"] = self.rival and self.rival.to_json()
        return row

    @classmethod
    def from_json(cls, row: dict[str, Any]) -> "Entry":
        values = {name: row[key] for key, name in _FIELD_OF_KEY.items() if row.get(key) is not None}
        for name in values.keys() & {"spellings", "synonyms", "parts", "part_readings"}:
            values[name] = tuple(values[name])
        if "tree" in values:
            values["tree"] = tree_from_json(values["tree"])
        if "rival" in values:
            values["rival"] = cls.from_json(values["rival"])
        return cls(**values)


_FIELD_OF_KEY = {"class" if field.name == "word_class" else field.name: field.name for field in fields(Entry)}
