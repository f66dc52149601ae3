"""The public Python API. Only the names in `__all__` are kept stable; the modules here serve the two fronts."""

from assistant.locale.message import Message
from assistant.model.errors import MichigoError
from assistant.model.finding import Finding
from assistant.model.hypothesis import Evidence, Explanation, Hypothesis
from assistant.model.parses.sentence import ParsedSentence, Phrase
from assistant.model.records.entry import Entry
from assistant.model.search import Hit
from assistant.model.term import Term
from assistant.workspace.api import Workspace

__all__ = [
    "Entry",
    "Evidence",
    "Explanation",
    "Finding",
    "Hit",
    "Hypothesis",
    "Message",
    "MichigoError",
    "ParsedSentence",
    "Phrase",
    "Term",
    "Workspace",
]
