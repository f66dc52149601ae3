"""Documents cut into passages, which are what a scan stores, analyses and counts the spread of a term in."""

import re
from collections.abc import Iterator

from assistant.knowledge.termhood import word_lists
from assistant.model.document import Document, Field
from assistant.morphology.sudachi import pieces

_TITLE_LINE = re.compile(r"\s*([^\n。｡]{2,120}?)(?<![、，,．.:：\s])[ \t\r\u3000]*\n\s*\S")
# Addresses, paths, options, versions, identifiers, and lines without any Japanese, such as commands and their output.
_CODE = re.compile(
    r"""(?<![!-~])(?=[!-~]*[-/\\@_$=.~%<{])(?:
        [!-~]*(?:://|www\.|\w@\w|[A-Za-z0-9]_|[a-z]=|\\|\$[A-Za-z{(]|[a-z*]\.[a-z]{1,5}\b|[a-z]/[a-z.]+/|\b[vV]\d+\.\d)[!-~]*
      | (?<![Ͱ-Ͽァ-ヿ一-鿿０-ｚ](?=-[A-Z]|-[a-z]{3}|/[A-Z]))["'(\[]*(?:--?[A-Za-z]|[~.]*/[A-Za-z.]|[.%_<{][A-Za-z])[!-~]*
    )""",
    re.VERBOSE | re.ASCII,
)
_FOREIGN_LINE = re.compile(r"^[^\n\u3040-\U0003ffff]+$", re.MULTILINE)
_ASCII = re.compile(r"[A-Za-z]")
_THREE_WORDS = re.compile(" [A-Za-z]+,? [a-z]")
_LINE = re.compile("[^\n]+")
_ENGLISH_WORD = re.compile(r"(?<![\w\-'’])[A-Za-z][a-z]*(?![\w\-'’])", re.ASCII)
_HIRAGANA = re.compile("[ぁ-ゖ]")
_WITHOUT_JAPANESE = re.compile("[^\u3040-\U0003ffff]+")
_QUOTABLE = re.compile("[^\u3000-\U0003ffff()]+")
_SHORTEST_CLAUSE = 4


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
    spans = [found.span() for pattern in (_CODE, _FOREIGN_LINE) for found in pattern.finditer(body)]
    if _THREE_WORDS.search(body):
        spans += (found.span() for line in _LINE.finditer(body) for found in _english_prose(body, *line.span()))
    return spans


def _english_prose(body: str, start: int, end: int) -> Iterator[re.Match[str]]:
    """In a line whose grammar is English, all but its Japanese. In any other, the English clauses."""
    lists, words = word_lists(), _ENGLISH_WORD.findall(body, start, end)
    function_words = sum(word in lists["english"] or word in lists["clause"] for word in words)
    if function_words > max(1, len(_HIRAGANA.findall(body, start, end)) // 2):
        yield from _WITHOUT_JAPANESE.finditer(body, start, end)
    elif function_words:
        for found in _QUOTABLE.finditer(body, start, end):
            quoted = _ENGLISH_WORD.findall(found[0])
            if len(quoted) >= _SHORTEST_CLAUSE and not lists["clause"].isdisjoint(quoted):
                yield found


def _guessed_title(text: str) -> tuple[Field, ...]:
    """A short first line that is no sentence and that more text follows."""
    found = _TITLE_LINE.match(text)
    return (Field("title", *found.span(1)),) if found else ()
