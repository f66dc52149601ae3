"""How much a candidate's words alone make it look like a term."""

import re
from collections.abc import Sequence

from assistant.knowledge.termhood import word_lists
from assistant.model.text import fold

_PLAIN_LATIN = re.compile(r"[A-Z]?[a-z]+(?:[ \-][A-Za-z][a-z]*)*")


def is_boilerplate(words: Sequence[str]) -> bool:
    """研究成果, 提案手法: nothing but the words with which any report is written."""
    return word_lists()["report"].issuperset(words)


def termhood(text: str, words: Sequence[str], roles: str) -> float:
    """0 for an ordinary compound, and less for what is more likely a passing phrase. The unit is that of the score."""
    lists, value = word_lists(), 0.0
    if words[-1] in lists["loose"]:
        value -= 1.0
    if words[0] in lists["vague"]:
        value -= 1.0
    if words[0] in lists["report"] or words[-1] in lists["report"]:
        value -= 0.5
    if len(text) <= 2:
        value -= 1.0
    if roles[0] == "D":
        value -= 0.5
    if _PLAIN_LATIN.fullmatch(text) or len(fold(text)) == 1:
        value -= 1.0
    return value
