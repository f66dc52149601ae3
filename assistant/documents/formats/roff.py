"""Manual pages in the man and mdoc macros: the prose without requests and font changes."""

import re
from collections.abc import Iterator

from assistant.documents.file_load import FileLoad
from assistant.documents.layout.excerpt import Excerpt
from assistant.model.document import Document

_LINE = re.compile(r"[^\r\n]*(?=[\r\n]|\Z)(\r\n?|\n)?")
_CODE = re.compile(r'(?:[^\\\r\n]+|\\[^"#\r\n])*+')
_REQUEST = re.compile(r"[.'][ \t]*([^\s\\]*)")
_ARGUMENT = re.compile(r'"((?:[^"]|"")*+)"?|((?:\\.|[^ \t])+)')
_NAME = r"(?:\(..|\[[^\]]*\]|.)"
_ESCAPE = re.compile(rf"\\(?:[fFgkmMn*]{_NAME}|s[-+]?(?:\(..|\[[^\]]*\]|\d)|[hvwlLDNoXZ]'[^']*'|{_NAME})")
_SIGNS = {
    **{sign: sign for sign in "-.'`"},
    **dict.fromkeys(" ~0t\t", " "),
    **dict.fromkeys(("e", "\\", "rs"), "\\"),
    **dict.fromkeys(("lq", "rq", "dq", "Lq", "Rq", 'L"', 'R"'), '"'),
    **dict.fromkeys(("aq", "Aq", "oq", "cq"), "'"),
    **dict.fromkeys(("em", "en", "hy", "mi"), "-"),
    "co": "©",
    "ha": "^",
    "ti": "~",
}
_HEADINGS = frozenset(("SH", "SS", "Sh", "Ss"))
_TAGGED = frozenset(("IP", "It"))
_ALTERNATING = frozenset(("BI", "BR", "IB", "IR", "RB", "RI"))
_INLINE = re.compile("B|I|SM|SB|[ABDPQS][oqc]|Ar|Cm|Dv|Em|Er|Ev|F[aln]|Ic|Li|N[dmos]|O[cop]|Pa|Ql|S[xy]|Tn|Va|X[cor]")
_UNSEEN = re.compile("|IX|ft|ne|ad|na|nh|hy|ds|nr|PD|ps|U[RE]|M[TE]")
# Definitions and examples, by the request that ends them.
_SKIPPED_UNTIL = {"de": ".", "de1": ".", "am": ".", "ig": ".", "EX": "EE", "Vb": "Ve", "EQ": "EN"}
_CELL = re.compile(r"[^\t]+")


def read(load: FileLoad) -> Iterator[Document]:
    page = _Page(Excerpt(load.file.text()))
    for start, end in _lines(page.excerpt.original):
        page.add(start, end)
    yield page.excerpt.document(load.file.name, load.file.source)


def _lines(original: str) -> Iterator[tuple[int, int]]:
    """The lines outside definitions, conditions and examples, without their comments."""
    until, depth = None, 0
    for found in _LINE.finditer(original):
        line = found[0]
        request = _REQUEST.match(line)
        name = request[1] if request else None
        if until:
            until = None if name == until else until
        elif depth or name in ("if", "ie", "el"):
            depth = max(0, depth + line.count("\\{") - line.count("\\}"))
        else:
            until = _SKIPPED_UNTIL.get(name or "")
            code = _CODE.match(line)
            yield found.start(), found.start() + (code.end() if code else 0)


class _Page:
    def __init__(self, excerpt: Excerpt) -> None:
        self.excerpt = excerpt
        self._filling = True
        self._in_table = self._in_layout = False
        self._opener = ""
        """A request that takes the next line of text as its heading or tag."""

    def add(self, start: int, end: int) -> None:
        request = _REQUEST.match(self.excerpt.original, start, end)
        before = self.excerpt.length
        if self._in_layout:
            self._in_layout = not self.excerpt.original[start:end].rstrip().endswith(".")
        elif request is None:
            self._add_text(start, end)
        elif request[1] in _ALTERNATING or _INLINE.fullmatch(request[1]):
            self._add_arguments(request[1], request.end(), end)
        elif not _UNSEEN.fullmatch(request[1]):
            self._break(request[1])
            before = self.excerpt.length
            if request[1] in _HEADINGS | _TAGGED:
                self._add_arguments(request[1], request.end(), end)
        if self.excerpt.length > before:
            self._finish(before, is_tag=bool(request and request[1] in _TAGGED))

    def _finish(self, before: int, is_tag: bool) -> None:
        if self._opener in _HEADINGS:
            self.excerpt.mark("title", before)
        if self._opener or not self._filling or is_tag:
            self.excerpt.end_line()
        self._opener = ""
        self.excerpt.wrap()

    def _break(self, name: str) -> None:
        self.excerpt.end_line()
        self._opener = name if name in _HEADINGS or name in ("TP", "TQ") else ""
        self._filling = name != "nf" and (self._filling or name == "fi" or name in _HEADINGS)
        self._in_layout = name in ("TS", "T&")
        self._in_table = self._in_layout or (self._in_table and name != "TE")

    def _add_text(self, start: int, end: int) -> None:
        original = self.excerpt.original
        if start == end or original[start] in " \t":
            self.excerpt.end_line()
        for cell in _CELL.finditer(original, start, end):
            if self._in_table or cell.start() > start:
                self.excerpt.end_line()
            if text := cell[0].strip().removeprefix("T}").removesuffix("T{"):
                first = cell.start() + cell[0].index(text)
                self._copy(first, first + len(text))
            # The lines between T{ and T} are one cell.
            if cell[0].startswith("T}"):
                self._in_table = True
            if cell[0].rstrip().endswith("T{"):
                self._in_table = False

    def _add_arguments(self, name: str, start: int, end: int) -> None:
        arguments = list(_ARGUMENT.finditer(self.excerpt.original, start, end))
        # The second argument of IP is an indent.
        for argument in arguments[:1] if name == "IP" else arguments:
            is_macro = name[1:].islower() and _INLINE.fullmatch(argument[0])
            if not is_macro:
                if name not in _ALTERNATING and argument is not arguments[0]:
                    self.excerpt.wrap()
                self._copy(*argument.span(1 if argument[1] is not None else 2))

    def _copy(self, start: int, end: int) -> None:
        for escape in _ESCAPE.finditer(self.excerpt.original, start, end):
            self.excerpt.copy(start, escape.start())
            self.excerpt.put(_sign(escape[0][1:].removeprefix("*")), escape.start())
            start = escape.end()
        self.excerpt.copy(start, end)


def _sign(name: str) -> str:
    name = name[1:-1] if name.startswith("[") else name.removeprefix("(")
    if re.fullmatch("u[0-9A-F]{4,5}", name) and (character := chr(int(name[1:], 16))).isprintable():
        return character
    return _SIGNS.get(name, "")
