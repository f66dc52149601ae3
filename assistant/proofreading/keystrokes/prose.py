"""A sentence without what is not Japanese prose in it, so that code, markup and spacing do not hide the grammar."""

import re

_LATIN = "0-9A-Za-z０-９Ａ-Ｚａ-ｚ"
_NAME = rf"(?:`[^`\n]{{1,200}}`|[{_LATIN}_$@%#/.:~-]{{0,3}}[{_LATIN}](?:\(\d?\)|[_%/+]{1, 2})?)"
_NOT_PROSE = re.compile(
    rf" ?(?:(?P<name>{_NAME}(?:[ =,&]{{0,3}}{_NAME})*)|(?P<link>\]\([^\s()]{{0,500}}\))|(?P<bracket>[\[\]()])|\*\*) ?"
)
_STAND_INS = {"[": "「", "]": "」", "(": "（", ")": "）"}
_NUMBER = re.compile(r"[\d.,]+")
NAME, NUMBER = "A", "1"


def prose_of(text: str) -> str:
    """Each run of Latin text or code is one NAME, each number one NUMBER, and a link a quotation."""
    return _NOT_PROSE.sub(_stand_in, text)


def written_span(text: str, start: int, end: int) -> tuple[int, int]:
    """Where a span of `prose_of(text)` lies in the text. What is missing goes on the Japanese side of a space."""
    first = last = 0
    for found in _NOT_PROSE.finditer(text):
        size = len(_stand_in(found))
        if found.start() < start + first:
            first += len(found[0]) - size
        elif found.start() == start + first and not size and start < end:
            first += len(found[0])
        if found.start() < end + last:
            last += len(found[0]) - size
    return start + first, end + last


def _stand_in(found: re.Match[str]) -> str:
    if name := found["name"]:
        # A lone letter may be a key that was not converted: 保存しまs.
        return name if len(found[0]) == 1 and name.islower() else NUMBER if _NUMBER.fullmatch(name) else NAME
    return "」" if found["link"] else _STAND_INS.get(found["bracket"], "")
