"""Accepted corrections as rewriting rules for other tools, which know nothing of context."""

import re
from collections.abc import Iterable

from assistant.model.finding import Finding
from assistant.model.records.entry import Entry
from assistant.morphology.words import is_system_word

_KATAKANA = re.compile("[ァ-ヴー]{3,}")


def rewriting_rules(findings: Iterable[Finding]) -> list[Entry]:
    """Each as an entry for what was meant, whose spellings are to be rewritten."""
    spellings: dict[str, dict[str, None]] = {}
    for finding in findings:
        if finding.status == "accepted" and finding.chosen is not None and (rule := _rule(finding, finding.chosen)):
            spellings.setdefault(rule[1], {})[rule[0]] = None
    return [Entry(meant, spellings=tuple(written)) for meant, written in spellings.items()]


def _rule(finding: Finding, chosen: str) -> tuple[str, str] | None:
    """機関 is right in other places, so its rule takes in the words around it. Without any there is no safe rule."""
    found = finding.found
    is_never_right = finding.kind == "variant" or (_KATAKANA.fullmatch(found) and not is_system_word(found))
    before, after = ("", "") if is_never_right and chosen else finding.neighbours
    is_safe = before or after or (is_never_right and chosen)
    return (before + found + after, before + chosen + after) if is_safe and chosen != found else None
