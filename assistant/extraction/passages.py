"""Documents cut into passages, which are what a scan stores, analyses and counts the spread of a term in."""

import re
from collections.abc import Iterator

from assistant.model.document import Document, Field
from assistant.morphology.sudachi import pieces

_TITLE_LINE = re.compile(r"\s*([^\n。｡]{2,120}?)(?<![、，,．.:：\s])[ \t\r\u3000]*\n\s*\S")
# Addresses, paths, options, identifiers, and lines without any Japanese, such as commands and their output.
_CODE = re.compile(
    r"""(?<![!-~])(?=[!-~]*[-/\\@_$=.~%<{])(?:
        [!-~]*(?:://|www\.|\w@\w|[A-Za-z0-9]_|[a-z]=|\\|\$[A-Za-z{(]|[a-z*]\.[a-z]{1,5}\b|[a-z]/[a-z.]+/)[!-~]*
      | (?<![Ͱ-Ͽァ-ヿ一-鿿０-ｚ](?=-[A-Z]|-[a-z]{3}|/[A-Z]))["'(\[]*(?:--?[A-Za-z]|[~.]*/[A-Za-z.]|[.%_<{][A-Za-z])[!-~]*
    )""",
    re.VERBOSE | re.ASCII,
)
_FOREIGN_LINE = re.compile(r"^[^\n\u3040-\U0003ffff]+$", re.MULTILINE)
_ASCII = re.compile(r"[A-Za-z]")


def cut(document: Document) -> Iterator[tuple[int, str, str]]:
    """Each passage's offset, its text, and its fields in the form that `fields_in` reads."""
    fields = sorted(document.fields or _guessed_title(document.text), key=lambda field: -field.start)
    for start, body in pieces(document.text):
        end, inside = start + len(body), []
        while fields and fields[-1].start < end:
            field = fields.pop()
            if field.end <= end:
                inside.append(f"{field.kind} {field.start - start} {field.end - start}")
        yield start, body, ",".join(inside)


def fields_in(fields: str) -> list[tuple[str, int, int]]:
    return [(kind, int(start), int(end)) for kind, start, end in map(str.split, filter(None, fields.split(",")))]


def not_prose(body: str) -> list[tuple[int, int]]:
    """The spans in which no term is looked for."""
    if not _ASCII.search(body):
        return []
    return [found.span() for pattern in (_CODE, _FOREIGN_LINE) for found in pattern.finditer(body)]


def _guessed_title(text: str) -> tuple[Field, ...]:
    """A short first line that is no sentence and that more text follows."""
    found = _TITLE_LINE.match(text)
    return (Field("title", *found.span(1)),) if found else ()
