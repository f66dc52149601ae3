"""Lists of terms to explain or of requests: JSON Lines, or one plain text a line."""

import json
import re

from assistant.documents.faults import fault
from assistant.documents.opening import open_input
from assistant.locale.message import msg
from assistant.model.text import LINE_END


def read_term_list(path: str, encoding: str | None = None) -> list[tuple[str, str]]:
    """Each term with its context. One bad line refuses the list, since results are matched to it by position."""
    name, lines, is_json = _lines(path, encoding)
    if is_json:
        return [_json_row(line, name, at) for at, line in lines]
    return [(term.strip(), context) for term, _, context in (line.strip().partition("\t") for _, line in lines)]


def read_request_list(path: str, longest: int, encoding: str | None = None) -> list[str]:
    """Each request, of at most so many characters. One bad line refuses the list."""
    name, lines, is_json = _lines(path, encoding)
    requests = []
    for at, line in lines:
        request = _json_object(line, name, at).get("request") if is_json else line
        if not isinstance(request, str) or not request.strip():
            raise fault(name, msg('expected an object with text in "request"'), at)
        if len(request.strip()) > longest:
            raise fault(name, msg("type a request of up to {limit} characters", limit=longest), at)
        requests.append(request.strip())
    return requests


def _lines(path: str, encoding: str | None) -> tuple[str, list[tuple[int, str]], bool]:
    """The file's name, its numbered lines, and whether they are JSON."""
    with open_input(path, encoding) as source:
        lines = [(at, line) for at, line in enumerate(LINE_END.split(source.text()), 1) if line.strip()]
        name, suffix = source.name, source.suffix
    begins_as_json = bool(lines and re.match(r'\s*(\{|\[\s*([{"]|$))', lines[0][1]))
    return name, lines, begins_as_json or suffix in (".jsonl", ".ndjson", ".json")


def _json_object(line: str, name: str, at: int) -> dict[str, object]:
    try:
        row = json.loads(line)
    except (ValueError, RecursionError):
        raise fault(name, msg("not valid JSON"), at) from None
    return row if isinstance(row, dict) else {}


def _json_row(line: str, name: str, at: int) -> tuple[str, str]:
    row = _json_object(line, name, at)
    term, context = row.get("term"), row.get("context")
    if not isinstance(term, str) or not term.strip():
        raise fault(name, msg('expected an object with text in "term"'), at)
    if not isinstance(context, str | None):
        raise fault(name, msg('"context" must be text'), at)
    return term, context or ""
