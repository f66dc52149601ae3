"""The words that a JavaScript regular expression matches, if they are few."""

import re
from itertools import product

_MOST_WORDS = 64
_DEEPEST = 10
_PIECE = re.compile(r"\(\?(?:<?[=!]|:)|\[(?:\\.|[^\]\\])*\]|\\u[0-9A-Fa-f]{4}|\\.|.", re.S)
_EXCEPTIONS = ("(?!", "(?<!")


class _NoPlainWords(Exception):
    pass


def plain_words(source: str) -> list[str] | None:
    """None if it repeats, has a wide class of characters, or needs some context. Exceptions and word bounds are dropped."""
    pieces = _PIECE.findall(source)[::-1]
    try:
        words = _alternatives(pieces, 0)
    except _NoPlainWords:
        return None
    return None if pieces else list(dict.fromkeys(words))


def _alternatives(pieces: list[str], depth: int) -> list[str]:
    """It takes pieces off the end of the list, up to a closing parenthesis."""
    finished: list[str] = []
    words = [""]
    while pieces and pieces[-1] != ")":
        if (piece := pieces.pop()) == "|":
            finished, words = finished + words, [""]
            continue
        endings = _matched_by(piece, pieces, depth)
        if pieces and pieces[-1] == "?":
            pieces.pop()
            endings.append("")
        if len(words) * len(endings) > _MOST_WORDS:
            raise _NoPlainWords
        words = list(map("".join, product(words, endings)))
    return finished + words


def _matched_by(piece: str, pieces: list[str], depth: int) -> list[str]:
    if piece in _EXCEPTIONS:
        _pass_group(pieces)
        return [""]
    if piece in ("(", "(?:") and depth < _DEEPEST:
        words = _alternatives(pieces, depth + 1)
        _pass_group(pieces)
        return words
    if piece.startswith("[") and len(piece) > 2:
        if piece[1] == "^" or re.search(r"[^\\]-.", piece[1:-1]):
            raise _NoPlainWords
        return [_literal(each) if each[1:] else each for each in re.findall(r"\\u[0-9A-Fa-f]{4}|\\.|.", piece[1:-1])]
    return [""] if piece == r"\b" else [_literal(piece)]


def _pass_group(pieces: list[str]) -> None:
    depth = 1
    while depth:
        if not pieces:
            raise _NoPlainWords
        piece = pieces.pop()
        depth += piece.startswith("(") - (piece == ")")


def _literal(piece: str) -> str:
    if len(piece) == len(r"\u0000") and piece.startswith(r"\u"):
        return chr(int(piece[2:], 16))
    if piece[0] in "^$.*+?{[(" or (piece[0] == "\\" and (len(piece) != 2 or piece[1].isalnum())):
        raise _NoPlainWords
    return piece[-1]
