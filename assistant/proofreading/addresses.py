"""URLs, paths and file names. However they are spelled, a correction would break them."""

import re

_WORD = "0-9A-Za-z_ァ-ヴー㐀-鿿々"
# Hiragana after Latin letters is the sentence going on, but after a slash it is part of the name.
_REST = rf"(?:[!-~]|(?<=[/\\=#_?+-])[ぁ-ん{_WORD}]+|[{_WORD}])*"
_ADDRESS = re.compile(
    rf"(?:[A-Za-z]://|www\.|[A-Za-z]:\\|\\\\|(?<![!-~{_WORD}])(?:~|\.{{0,2}})/(?=[{_WORD}])|[a-z]{{3}}[/\\]){_REST}"
    rf"|(?<![{_WORD}/\\-])[{_WORD}/\\-]+\.[A-Za-z][0-9A-Za-z]{{1,4}}(?![0-9A-Za-z])"
)


def is_in_an_address(text: str, start: int, end: int) -> bool:
    """Whether the span touches one, or for an empty span, lies inside one."""
    return any(found.start() < end and start < found.end() for found in _ADDRESS.finditer(text))
