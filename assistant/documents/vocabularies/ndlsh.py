"""The tab-separated bulk download of the National Diet Library Subject Headings."""

import re
from collections.abc import Iterator

from assistant.documents.faults import fault
from assistant.documents.opening import UNDECODABLE, Input
from assistant.documents.vocabularies.notations import scheme_named
from assistant.locale.message import msg
from assistant.model.records.values import Notation
from assistant.model.references.concept import Concept, ConceptLabel

_URI = "http://id.ndl.go.jp/auth/ndlsh/"
_ID = re.compile(r"\d{8,9}")
_LINKED = re.compile(r"<(\d+)>")
_VARIANT = re.compile(r"(.+?)\s*\[([^\[\]]*[ァ-ヺ][^\[\]]*)\]")
_HEADING, _READING, _IDENTIFIER, _VARIANTS, _BROADER, _NARROWER, _RELATED, _NOTE = range(8)
_SCHEMES = {8: "NDLC", 9: "NDC9"}
_NDC10 = 10
_WIDTH_WITH_NDC10 = 18


def is_ndlsh(opening: str) -> bool:
    """By its heading row, or by a first row with an authority id in the third of many columns."""
    cells = opening.lstrip().partition("\n")[0].split("\t")
    return len(cells) > _NOTE + 2 and (_is_heading_row(cells) or bool(_ID.fullmatch(cells[_IDENTIFIER])))


def concepts_in(file: Input) -> Iterator[Concept]:
    """Cells are not quoted. Ids become the URIs of the RDF download, so that either form may replace the other."""
    schemes = None
    for number, line in enumerate(file.lines(), 1):
        if UNDECODABLE in line:
            raise file.undecodable(number)
        if not line.strip("\x1a \t\r\n"):
            continue
        cells = [cell.strip() for cell in line.split("\t")]
        if len(cells) > _NOTE and _is_heading_row(cells):
            schemes = {at: scheme for at, cell in enumerate(cells) if (scheme := scheme_named(cell))}
        elif len(cells) > _NOTE and cells[_IDENTIFIER].isdecimal():
            yield _concept(cells, schemes or _usual_schemes(len(cells)), number)
        else:
            raise fault(file.name, msg("not a row of NDLSH: columns or the ID are missing"), number)


def _is_heading_row(cells: list[str]) -> bool:
    return cells[_HEADING].startswith("件名標目") and cells[_IDENTIFIER].strip() == "ID"


def _usual_schemes(width: int) -> dict[int, str]:
    return _SCHEMES | ({_NDC10: "NDC10"} if width >= _WIDTH_WITH_NDC10 else {})


def _concept(cells: list[str], schemes: dict[int, str], line: int) -> Concept:
    broader, narrower, related = (
        tuple(_URI + found for found in _LINKED.findall(cells[at])) for at in (_BROADER, _NARROWER, _RELATED)
    )
    return Concept(
        _URI + cells[_IDENTIFIER],
        (ConceptLabel(cells[_HEADING], reading=cells[_READING]), *map(_variant, _values(cells[_VARIANTS]))),
        broader,
        narrower,
        related,
        tuple(Notation(code, name) for at, name in schemes.items() if at < len(cells) for code in _values(cells[at])),
        scope_note=cells[_NOTE],
        line=line,
    )


def _variant(text: str) -> ConceptLabel:
    found = _VARIANT.fullmatch(text)
    return ConceptLabel(found[1], "", "alt", found[2]) if found else ConceptLabel(text, "", "alt")


def _values(cell: str) -> list[str]:
    return [value.strip() for value in cell.split(";") if value.strip()]
