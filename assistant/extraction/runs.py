"""Joining nouns, affixes and stems into runs, and the stretches of a run that could be terms. Letters: see `roles`."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from assistant.extraction.roles import Traits

_WORD = "[NKLDHGPSTJEVACUQOW]"
_JOINING_NOTHING = re.compile(
    # A quantity, with all that clings to it: 三階建て, 2020年度中, 第3回. The number of IL-6 is none.
    r"[PQ]?D(?<![L,]D)(?<!L-D)(?:[,\-.]?D)*_?(?:[CUEQ][CUSE]*(?:D+[CU][CUSE]*)*)"
    # A verb that ends a clause, as in データを用い解析する, or that an auxiliary follows.
    r"|V(?:(?<=[psn]V)(?![SU])|(?<![NKLHGCSPOW]V)(?![NKSCU])|(?![NKSCUEpo]))"
    r"|A(?![NKSCUV])"
    # その他, その後
    r"|(?<=r)[OE]"
)
RUN = re.compile(
    rf"{_WORD}+(?:(?:[-.]|(?<=[LD])[,/](?=[LD])|(?:(?<=L)|(?<=LD))\++_?|(?<=[LD])_|_(?=L)){_WORD}+)*(?:(?:(?<=L)|(?<=LD))\++)?"
)
_BREAK = re.compile(
    # A dot joins only names and loanwords. Places are a list, and so are four loanwords.
    r"(?<![KLHG])\.|\.(?![KLHG])|(?<=G)\.(?=G)|(?<=[LD]),(?!D)|(?<=L),|(?<=D)_(?!L)|_(?=D)"
    # Before 本研究, and between a description and the name that ends the run: 物理学者|ヴィルヘルム.
    r"|(?<![PQ])(?=Q[NKLCV])|(?<=[NSCUE])(?=[HG](?:$|[H.])|[KG]\.[KHG])|(?=W)|(?<=^O)(?=[GH])"
)
_LIST = re.compile(r"[KLG]+(?:\.[KLG]+){3,}|[KG]*L[KLG]*(?:\.[KG]*L[KLG]*){2}")
_SPACE_BEFORE_LATIN = re.compile("(?<![LD])_L")
_NUMBER = re.compile(r"(?<![LD,])(?<![LK]-)(P?)D(?:,?D)*(_?)")
_MAY_BEGIN = frozenset("NKLHGPJVACOW")
_MAY_END = frozenset("NKLHGSVCUOQ+")
_SPACERS = frozenset("._/")
_LONGEST_NESTED = 4
_LONGEST_IN_THE_MIDDLE = 2
_LONGEST_RUN = 16
_MOST_LATIN_WORDS = 4


def separated(roles: str) -> str:
    """The roles of a text's words, with x for those that join nothing here."""
    return _JOINING_NOTHING.sub(_blank, roles)


def stretches(words: Sequence[Traits], roles: str) -> list[tuple[int, int, bool]]:
    """The start and end of each plausible term in a run, and whether it stands free of any longer one."""
    if len(roles) == 1:
        return [(0, 1, True)] if roles in "NKLHG" else []
    found = []
    for start, end in _parts(words, roles):
        part = roles[start:end]
        if end - start <= _LONGEST_RUN and part.count("L_") < _MOST_LATIN_WORDS:
            found += [(start + a, start + b, free) for a, b, free in _in_part(words[start:end], part)]
    return found


def _blank(found: re.Match[str]) -> str:
    return "x" * len(found[0])


def _parts(words: Sequence[Traits], roles: str) -> Iterator[tuple[int, int]]:
    breaks = [found.span() for found in _BREAK.finditer(roles)]
    if "D" in roles:
        breaks += _number_breaks(words, roles)
    if "_L" in roles:
        # 安定版 stable is a word and its English, but ユーザー ID is one term.
        spaces = (found.start() for found in _SPACE_BEFORE_LATIN.finditer(roles))
        breaks += [(at, at + 1) for at in spaces if words[at + 1].is_lower_case]
    for found in _LIST.finditer(roles):
        breaks += [(at, at + 1) for at in range(*found.span()) if roles[at] == "."]
    start = 0
    for end, following in (*sorted(breaks), (len(roles), 0)):
        if start < end:
            yield start, end
        start = max(start, following)


def _number_breaks(words: Sequence[Traits], roles: str) -> Iterator[tuple[int, int]]:
    """3.3 eV and the number of 15市町村 are left out, but not the number of 2次元, 16S or インターロイキン6."""
    for found in _NUMBER.finditer(roles):
        start, end = found.span()
        before, after = roles[start - 1 : start], "" if found[2] else roles[end : end + 1]
        digits = words[start + len(found[1]) : end]
        size = sum(word.size for word in digits)
        if roles[end : end + 1] == "L" and words[end].is_unit:
            yield start, end + 1
        elif not (
            after in ("L", "-")
            or (after and words[end].is_type)
            or (before == "K" and size <= 2 and after in ("", "S", "N"))
            or (after and size == 1 and digits[0].first == "1")
        ):
            yield start, end


def _in_part(words: Sequence[Traits], roles: str) -> Iterator[tuple[int, int, bool]]:
    size = len(roles)
    starts = [at for at in range(size) if _can_begin(words[at], roles, at)]
    ends = [at for at in range(1, size + 1) if _can_end(roles, at)]
    if not starts or not ends:
        return
    left, right = starts[0], ends[-1]
    if roles[left] in "OW" and len(starts) > 1 and starts[1] == left + 1:
        left += 1
    if right < size and roles[right] == "E":
        ends.append(right + 1)
    # Beside a space, a dot or a slash there may be two terms as well as one.
    opens = {left, *(at for at in starts if at and roles[at - 1] in _SPACERS and _is_loose(roles, at - 1))}
    closes = {right, *(at for at in ends if at < size and roles[at] in _SPACERS and _is_loose(roles, at))}
    cuts = {at for at, pair in enumerate(pairwise(words), 1) if _can_cut(*pair, roles, at)}
    for first in starts:
        if first <= left or first in opens or first in cuts:
            for end in ends:
                if end > first and first in opens and end in closes:
                    yield first, end, True
                elif end > first and (end >= right or end in closes or end in cuts):
                    edges = (first <= left) + (end >= right)
                    if end - first <= (_LONGEST_IN_THE_MIDDLE, _LONGEST_NESTED, size)[edges]:
                        yield first, end, False


def _is_loose(roles: str, at: int) -> bool:
    around = roles[at - 1 : at + 2]
    return around == "L.L" or (roles[at] != "." and around != "L_L")


def _can_cut(left: Traits, right: Traits, roles: str, at: int) -> bool:
    """Whether a nested term may begin or end here. Short pieces are too often halves of a word that Sudachi lacks."""
    before, after = roles[at - 1], roles[at]
    if "-" in (before, after):
        return "D" not in roles[max(0, at - 2) : at + 2]
    if before in "_/" or after in "_/":
        return True
    if "." in roles[max(0, at - 2) : at + 2]:
        return roles[max(0, at - 2) : at + 2].count("K") > 1 and "." in (before, after) and "H" not in roles
    if before in "LD,+" and after in "LD,+":
        return False
    if before in "DAP" or before == after == "H":
        return before == "D" and "L" in roles[:at]
    if left.last == right.first == "k":
        return before == after == "K" and min(left.size, right.size) > 2
    return (left.size > 1 or (before in "SUTEL" and right.size > 1)) and (right.size > 1 or after in "SEPTL")


def _can_begin(word: Traits, roles: str, at: int) -> bool:
    if roles[at] == "D":
        return roles[at + 1 : at + 2] not in ("", "_", "/") and roles[at - 1 : at] not in ("-", "P", "L", ",")
    # A relational word is a prefix at the start: 中規模, 内分泌系.
    return roles[at] in _MAY_BEGIN or (at == 0 and roles[:2] == "EN" and word.size == 1)


def _can_end(roles: str, end: int) -> bool:
    if roles[end - 1] == "D":
        return roles[:end].rstrip("D,-").endswith(("L", "K"))
    return roles[end - 1] in _MAY_END and (roles[end - 1] != "Q" or end > 1)
