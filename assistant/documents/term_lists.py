"""Lists of terms to explain: JSON Lines with their contexts, or one plain term a line."""

import json
import re

from assistant.documents.faults import fault
from assistant.documents.opening import open_input
from assistant.locale.message import msg
from assistant.model.text import LINE_END


def read_term_list(path: str, encoding: str | None = None) -> list[tuple[str, str]]:
    """Each term with its context. One bad line refuses the list, since results are matched to it by position."""
    with open_input(path, encoding) as source:
        lines = [(at, line) for at, line in enumerate(LINE_END.split(source.text()), 1) if line.strip()]
        name, suffix = source.name, source.suffix
    if suffix in (".jsonl", ".ndjson", ".json") or (lines and re.match(r'\s*(\{|\[\s*([{"]|$))', lines[0][1])):
        return [_json_row(line, name, at) for at, line in lines]
    return [(term.strip(), context) for term, _, context in (line.strip().partition("\t") for _, line in lines)]


def _json_row(line: str, name: str, at: int) -> tuple[str, str]:
    try:
        row = json.loads(line)
    except (ValueError, RecursionError):
        raise fault(name, msg("not valid JSON"), at) from None
    term, context = (row.get("term"), row.get("context")) if isinstance(row, dict) else (None, None)
    if not isinstance(term, str) or not term.strip():
        raise fault(name, msg('expected an object with text in "term"'), at)
    if not isinstance(context, str | None):
        raise fault(name, msg('"context" must be text'), at)
    return term, context or ""
