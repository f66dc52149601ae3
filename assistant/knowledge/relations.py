"""The case frames that can join the two sides of a compound."""

from functools import cache
from typing import NamedTuple

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.locale.message import Message, msg, verbatim

AFFIX = "affix"
CASES = ("を", "が", "で", "に", None)
# Before a noun, `object` is labelled as a topic.
_TOPICS = ("NN:object", "VN:object")


class CaseFrame(NamedTuple):
    pattern: str
    relation: str
    prior: float
    """Its share of the compounds of its pattern."""
    case: str | None
    wording: str
    label: Message
    is_published: bool
    """Whether the prior is a figure of Abe et al."""

    @property
    def name(self) -> str:
        return f"{self.pattern}:{self.relation}"

    @property
    def group(self) -> str:
        """Frames of one group learn from each other's examples: a corpus gives only the case."""
        return self.case or "none"


@cache
def case_frames() -> tuple[CaseFrame, ...]:
    rows = read_rows(DICTIONARIES / "structure" / "case-frames.tsv")
    return tuple(
        CaseFrame(
            pattern, name, float(share.lstrip("~")) / 100, case or None, wording, Message(en, ja), share[0] != "~"
        )
        for pattern, name, share, case, wording, en, ja in rows
    )


def relation_label(relation: str) -> Message:
    """An imported entry may have a relation of its own, which is shown as it is."""
    if relation == AFFIX:
        return msg("affixation")
    labels = {frame.relation: frame.label for frame in case_frames() if frame.name not in _TOPICS}
    return labels.get(relation) or verbatim(relation)
