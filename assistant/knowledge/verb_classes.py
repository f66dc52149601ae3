"""Verbs by how their events unfold in time, which decides what ている means."""

from functools import cache
from typing import Literal, cast

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.frames import ValencyFrame
from assistant.knowledge.tables import read_rows

VerbClass = Literal["lasting-state", "state", "mental", "change", "gradual-change", "activity", "momentary"]


@cache
def _listed() -> dict[str, VerbClass]:
    rows = read_rows(DICTIONARIES / "syntax" / "verb-classes.tsv")
    return {verb: cast(VerbClass, name) for name, verbs in rows for verb in verbs.split()}


def verb_class_of(verb: str, frame: ValencyFrame | None) -> VerbClass:
    """A verb that is not listed goes by its frame: most intransitive verbs tell of a change, most others of an act."""
    if listed := _listed().get(verb) or (frame and _listed().get(frame.predicate)):
        return listed
    return "gradual-change" if verb.endswith("化") or (frame and frame.transitive is False) else "activity"
