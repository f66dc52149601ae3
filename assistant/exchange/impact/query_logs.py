"""The queries of a log: plain lines, a table, or what Solr and Elasticsearch write."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from urllib.parse import parse_qs

from assistant.documents.faults import fault
from assistant.documents.opening import UNDECODABLE, Input, open_input
from assistant.documents.tables.rows import read_rows
from assistant.locale.message import msg
from assistant.model.progress import Warn, no_warning

_QUERY_HEADING = re.compile(
    r"q|query|queries|query.?string|keywords?|(search.?)?(term|word|query)s?|検索(語句?|キーワード|ワード|クエリー?|式)|クエリー?|キーワード",
    re.I,
)
_COUNT_HEADING = re.compile(r"count|freq(uency)?|times|searches|(検索)?回数|検索数|頻度", re.I)
_SOLR_PARAMETERS = re.compile(r"params=\{(.*)\}|\?(\S*\bq=\S*)")
_SLOW_LOG_SOURCE = re.compile(r"source\[(?=\{)")
_SERVER_LINE = re.compile(
    r"^\[?\d{4}-\d\d-\d\d[T ]\d\d:\d\d.*\b(INFO|WARN|DEBUG|TRACE|ERROR)\b|\bparams=\{|\bsource\[\{|\bHTTP/\d|^\s*\{\s*\"",
    re.M,
)
_EXCLUDED = re.compile(r'(?:(?<!\S)-|\bNOT\s+)(?:[\w.]+:)?(?:"[^"]*"|\([^)]*\)|\S+)')
_SYNTAX = re.compile(
    r'\{![^}]*\}|[\w.*]+:[\[{][^\]}]*[\]}]|(?<![^\s(+])\+?[A-Za-z_*][\w.]*:|[\^~][\d.]*|\bAND\b|&&|(?<!\S)\+|["()*\\]'
)
_MATCH_CLAUSES = ("match", "match_phrase", "match_phrase_prefix", "match_bool_prefix")
_TEXT_CLAUSES = ("multi_match", "combined_fields")
_SYNTAX_CLAUSES = ("query_string", "simple_query_string")
_THOUSANDS = re.compile(r"[,.\s](?=\d{3}\b)")
_NUMBER = re.compile(r"\d{1,9}(\.\d+)?([eE]\+?0?\d)?")
_LONGEST_QUERY, _LATEST_HEADING = 200, 10


def read_queries(paths: Sequence[str], warn: Warn = no_warning) -> Counter[str]:
    """Each query with how often it was asked. Field names, operators and excluded words are left out."""
    counts: Counter[str] = Counter()
    for path in paths:
        with open_input(path, None) as file:
            found = [(" ".join(query.split()), count) for query, count in _queries(file)]
            usable = [
                (query, count) for query, count in found if UNDECODABLE not in query and len(query) <= _LONGEST_QUERY
            ]
            if not any(query for query, _ in usable):
                raise fault(file.name, msg("no query found in it"))
            if passed := len(found) - len(usable):
                warn(
                    msg("{name}: queries passed over as too long or undecodable: {count}", name=file.name, count=passed)
                )
        for query, count in usable:
            counts[query] += count
    del counts[""]
    return counts


def _queries(file: Input) -> Iterable[tuple[str, int]]:
    if file.suffix in (".csv", ".tsv", ".xlsx"):
        return _of_table(file)
    if _SERVER_LINE.search(opening := file.opening()):
        return ((query, 1) for line in file.lines() for query in _of_server_line(line))
    headings = re.split("[,\t]", opening.partition("\n")[0])
    if headings[1:] and _column(headings, _QUERY_HEADING) is not None:
        return _of_table(file)
    return map(_counted, file.lines())


def _counted(line: str) -> tuple[str, int]:
    """As `uniq -c` counts lines, or with the count after a tab."""
    found = re.fullmatch(r" +(?P<count>\d{1,9}) (?P<query>.+)\s*", line) or re.fullmatch(
        r"(?P<query>.+)\t(?P<count>\d{1,9})\s*", line
    )
    return (found["query"], int(found["count"])) if found else (line, 1)


def _of_table(file: Input) -> Iterator[tuple[str, int]]:
    """The heading row may stand below a title. Without one, a row is a query and then perhaps its count."""
    rows = [row.cells for row in read_rows(file)]
    for at, headings in enumerate(rows[:_LATEST_HEADING]):
        if (query := _column(headings, _QUERY_HEADING)) is not None:
            return _in_columns(rows[at + 1 :], query, _column(headings, _COUNT_HEADING))
    if rows and "".join(rows[0][1:]).strip("0123456789 "):
        raise fault(file.name, msg("no column of queries; give one the heading query"))
    return _in_columns(rows, 0, 1)


def _in_columns(rows: Iterable[Sequence[str]], query: int, count: int | None) -> Iterator[tuple[str, int]]:
    for row in rows:
        cells: dict[int | None, str] = dict(enumerate(row))
        times = _THOUSANDS.sub("", cells.get(count, "").strip())
        yield cells.get(query, ""), max(1, round(float(times))) if _NUMBER.fullmatch(times) else 1


def _column(headings: Sequence[str], pattern: re.Pattern[str]) -> int | None:
    return next((at for at, heading in enumerate(headings) if pattern.fullmatch(heading.strip(' "\r'))), None)


def _of_server_line(line: str) -> Iterable[str]:
    source = _SLOW_LOG_SOURCE.search(line)
    if source or line.lstrip().startswith("{"):
        # One request may put the same words to several fields.
        return dict.fromkeys(_of_json(_decoded(line[source.end() if source else 0 :]), is_top=True))
    found = _SOLR_PARAMETERS.search(line)
    parameters = parse_qs(found[1] or found[2] or "") if found else {}
    if parameters.get("isShard") == ["true"]:
        return ()
    return [query for text in parameters.get("q", ()) for query in _without_syntax(text)]


def _decoded(text: str) -> object:
    """Elasticsearch's JSON logs hold the request as a string, which some versions escape twice."""
    for attempt in (text, text.replace('\\"', '"')):
        try:
            return json.JSONDecoder().raw_decode(attempt.lstrip())[0]
        except (ValueError, RecursionError):
            continue
    return None


def _of_json(value: object, is_top: bool = False) -> Iterator[str]:
    if isinstance(value, list):
        yield from (query for item in value for query in _of_json(item))
    for key, inner in value.items() if isinstance(value, dict) else ():
        if not isinstance(inner, str):
            yield from _of_clause(key, inner)
        elif key.rpartition(".")[2] == "source":
            yield from _of_json(_decoded(inner))
        elif is_top and _QUERY_HEADING.fullmatch(key):
            yield inner
        elif is_top and key == "message":
            yield from _of_server_line(inner)


def _of_clause(name: str, clause: object) -> Iterable[str]:
    if not isinstance(clause, dict) or name not in (*_MATCH_CLAUSES, *_TEXT_CLAUSES, *_SYNTAX_CLAUSES):
        return () if name == "must_not" else _of_json(clause)
    values = clause.values() if name in _MATCH_CLAUSES else [clause]
    texts = [
        text for value in values if isinstance(text := value.get("query") if isinstance(value, dict) else value, str)
    ]
    return [query for text in texts for query in _without_syntax(text)] if name in _SYNTAX_CLAUSES else texts


def _without_syntax(text: str) -> list[str]:
    """Each alternative of an OR is a query of its own."""
    return [_SYNTAX.sub(" ", part) for part in re.split(r"\sOR\s|\|\|", _EXCLUDED.sub(" ", text))]
