"""JSON Lines and JSON: one document a record."""

import json
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from assistant.documents.draft import without_surrogates
from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.formats.markup import holds_html
from assistant.documents.opening import UNDECODABLE
from assistant.documents.tables.columns import Record, announce, documents_of
from assistant.documents.tables.labels import role_of
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.model.identifier import NumberId
from assistant.model.text import has_japanese

_DEEPEST = 100
_DEEPEST_ENVELOPE = 4
# Not strict, so that a raw tab inside a string is taken as it is.
_decode = json.JSONDecoder(strict=False).decode


def read_lines(load: FileLoad) -> Iterator[Document]:
    return _documents(load, _parsed_lines(load))


def read(load: FileLoad) -> Iterator[Document]:
    text = load.file.text()
    try:
        whole = _decode(text) if text.strip() else []
    except (ValueError, RecursionError) as error:
        raise _bad_json(load, error, getattr(error, "lineno", None)) from None
    return _documents(load, enumerate(_record_list(whole), 1))


def _parsed_lines(load: FileLoad) -> Iterator[tuple[int, Any]]:
    for number, line in enumerate(load.file.lines(), 1):
        if UNDECODABLE in line:
            load.skip(load.file.undecodable(number))
        elif line := line.strip().strip("\ufeff\x1a\x1e"):
            try:
                value = _decode(line)
            except (ValueError, RecursionError) as error:
                load.skip(_bad_json(load, error, number))
            else:
                yield number, value


def _bad_json(load: FileLoad, error: Exception, line: int | None) -> MichigoError:
    if isinstance(error, RecursionError):
        return fault(load.file.name, msg("JSON nested past the limit"), line)
    cause = (
        f"{error.msg.removesuffix(' at')} at column {error.colno}" if isinstance(error, json.JSONDecodeError) else error
    )
    return fault(load.file.name, msg("bad JSON ({cause})", cause=cause), line)


def _documents(load: FileLoad, values: Iterator[tuple[int, Any]]) -> Iterator[Document]:
    sample = list(islice(values, 20))
    records = chain(sample, values)
    has_text = any(isinstance(value, dict) and isinstance(value.get("text"), str) for _, value in sample)
    if has_text and load.columns in ((), ("text",)):
        if others := _other_japanese(value for _, value in sample):
            announce(load, ["text"], others)
        if any(isinstance(value, dict) and holds_html(str(value.get("text"))) for _, value in sample):
            load.note(msg('"text" holds HTML, but is read exactly as written; under another name its tags are removed'))
        return _exact_documents(load, records)
    return documents_of(load, _flat_records(load, records))


def _other_japanese(records: Iterable[Any]) -> list[str]:
    fields = (field for record in records if isinstance(record, dict) for field in record.items())
    return list(dict.fromkeys(key for key, value in fields if key not in ("id", "text") and _is_japanese(value)))


def _is_japanese(value: Any) -> bool:
    return any(isinstance(item, str) and has_japanese(item) for item in (value if isinstance(value, list) else [value]))


def _exact_documents(load: FileLoad, records: Iterable[tuple[int, Any]]) -> Iterator[Document]:
    name, source = load.file.name, load.file.source
    for number, record in records:
        text = record.get("text") if isinstance(record, dict) else None
        if not isinstance(text, str):
            load.skip(fault(name, msg('the record has no "text" string'), number))
            continue
        try:
            text.encode()
        except UnicodeEncodeError:
            text = without_surrogates(text)
        yield Document(_identifier(record.get("id")) or f"{name}:{number}", text, source)


def _identifier(value: Any) -> str:
    if value is None or isinstance(value, str):
        return without_surrogates(value or "")
    return NumberId(value) if type(value) is int else without_surrogates(json.dumps(value, ensure_ascii=False))


def _flat_records(load: FileLoad, records: Iterable[tuple[int, Any]]) -> Iterator[Record]:
    for number, record in records:
        values: dict[str, list[str]] = {}
        try:
            _flatten(record, "", values, 0)
        except RecursionError as error:
            load.skip(_bad_json(load, error, number))
        else:
            yield Record(str(number), {path: "\n".join(texts) for path, texts in values.items()})


def _flatten(value: Any, path: str, into: dict[str, list[str]], depth: int) -> None:
    if depth > _DEEPEST:
        raise RecursionError
    if isinstance(value, dict):
        for key, inner in value.items():
            _flatten(inner, without_surrogates(f"{path}.{key}" if path else key), into, depth + 1)
    elif isinstance(value, list):
        for inner in value:
            _flatten(inner, path, into, depth + 1)
    else:
        into.setdefault(path or "text", []).append("" if value is None else str(value).strip())


def _record_list(whole: Any) -> list[Any]:
    """The records, wherever an API's envelope has put them."""
    if not isinstance(whole, dict):
        return whole if isinstance(whole, list) else [whole]
    if _is_keyed_by_id(whole):
        return [{"id": key, **inner} for key, inner in whole.items()]
    if _is_record(whole):
        return [whole]
    return max(_lists_of_objects(whole), key=lambda records: len(str(records[:100])), default=[whole])


def _is_keyed_by_id(whole: dict[str, Any]) -> bool:
    if len(whole) < 2 or not all(isinstance(inner, dict) for inner in whole.values()):
        return False
    first, *others = whole.values()
    return all(inner.keys() & first.keys() for inner in others)


def _is_record(whole: dict[str, Any]) -> bool:
    return isinstance(whole.get("text"), str) or any(
        isinstance(inner, str) and role_of(key) == "text" and "。" in inner for key, inner in whole.items()
    )


def _lists_of_objects(envelope: dict[str, Any]) -> Iterator[list[Any]]:
    level = [envelope]
    for _ in range(_DEEPEST_ENVELOPE):
        # A record's own lists, of authors for example, are parts of it.
        inside = [(key, inner) for holder in level for key, inner in holder.items() if role_of(key) != "other"]
        for key, inner in inside:
            if isinstance(inner, list) and inner and isinstance(inner[0], dict) and role_of(key) != "keyword":
                yield inner
        level = [inner for _, inner in inside if isinstance(inner, dict)]
