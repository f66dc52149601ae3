"""Joining nouns, affixes and stems into runs, and the stretches of a run that could be terms. Letters: see `roles`."""

import re
from collections.abc import Iterator, Sequence

from assistant.model.text import fold
from assistant.terms.roles import is_unit

_WORD = "NKLDCHPSTJEVAQOY"
# What keeps two terms apart although it could stand inside one.
_APART = re.compile(
    "|".join(
        (
            # A quantity, with all that clings to it: 三階建て, 2020年度中, 第3回. The number of IL-6 is none.
            r"[PQ]?D(?<![L,]D)(?<!L-D)(?:[,\-.]?D)*_?(?:C[CSE]*(?:D+C[CSE]*)*|E[SE]*)",
            # A verb that ends a clause, as in データを用い解析する, or that an auxiliary follows.
            r"V(?:(?<![NKLHCSPY]V)(?![SCY])|(?![NKSCYEop]))",
            r"A(?![NKSCYV])",
        )
    )
)
RUN = re.compile(
    rf"[{_WORD}]+(?:(?:-|\.|(?<=[LD])[,/](?=[LD])|(?<=L)\++_?|(?<=[LD])_|_(?=L))[{_WORD}]+)*(?:(?<=L)\++)?"
)
_NEVER_INSIDE = re.compile(
    r"(?<![KL])\.|\.(?![KL])|(?<=[LD]),(?!D)|(?<=L),|(?<=D)_(?!L)|_(?=D)|(?<=.)Q(?=[NKL])(?<![NKLP]Q)"
)
_MAY_BEGIN = frozenset("NKLDCHPJVAOY")
_MAY_END = frozenset("NKLCHSVOYQ+")
_LOOSE = frozenset("._/")
_LONGEST_NESTED = 7
_LONGEST_RUN = 16
_MOST_LATIN_WORDS = 4


def separated(roles: str) -> str:
    """The roles of a text's words, with x for those that join nothing here."""
    return _APART.sub(lambda found: "x" * len(found[0]), roles)


def stretches(words: Sequence[str], roles: str) -> Iterator[tuple[int, int, bool]]:
    """The start and end of each plausible term in a run, and whether it stands free of any longer one."""
    roles = _NEVER_INSIDE.sub("x", _without_measurements(words, roles) if "D" in roles else roles)
    start = 0
    for part in roles.split("x"):
        if 0 < len(part) <= _LONGEST_RUN and part.count("L_") < _MOST_LATIN_WORDS:
            for first, end, free in _in_part(words[start : start + len(part)], part):
                yield start + first, start + end, free
        start += len(part) + 1


def _without_measurements(words: Sequence[str], roles: str) -> str:
    """Leave out 3.3 eV and the number of 15市町村, but not that of 2次元 or 16S."""
    letters = list(roles)
    for found in re.finditer(r"(?<![LD,])(?<![LK]-)(P?)D(?:,?D)*(_?)", roles):
        start, end = found.span()
        following = roles[end : end + 1]
        number = fold("".join(words[start + len(found[1]) : end]))
        if following == "L" and is_unit(words[end]) and words[end] != "S":
            end += 1
        elif not found[2] and (
            following in ("L", "Y", "-") or (len(number) == 1 and following) or roles[start - 1 : start] == "K"
        ):
            continue
        letters[start:end] = "x" * (end - start)
    return "".join(letters)


def _in_part(words: Sequence[str], roles: str) -> Iterator[tuple[int, int, bool]]:
    size = len(roles)
    cuts = [True, *(_can_cut(words, roles, at) for at in range(1, size)), True]
    starts = [at for at in range(size) if cuts[at] and _can_begin(roles, at)]
    ends = [at for at in range(1, size + 1) if cuts[at] and _can_end(roles, at)]
    if not starts or not ends:
        return
    left = starts[1] if roles[starts[0]] == "O" and len(starts) > 1 else starts[0]
    for first in starts:
        # Beside a dot, a space or a slash there may be two terms as well as one.
        opens = first == left or roles[first - 1 : first] in _LOOSE
        for end in ends:
            if end > first:
                free = opens and (end == ends[-1] or roles[end] in _LOOSE)
                if free and not _splits_a_name(roles, first, end):
                    yield first, end, True
                elif end - first <= _LONGEST_NESTED:
                    yield first, end, False


def _splits_a_name(roles: str, first: int, end: int) -> bool:
    return (first > 1 and roles[first - 2 : first + 1] in ("L_L", "K.K")) or roles[end - 1 : end + 2] in ("L_L", "K.K")


def _can_cut(words: Sequence[str], roles: str, at: int) -> bool:
    before, after = roles[at - 1], roles[at]
    if before in "LD," and after in "LD,+":
        return False
    if before == after == "K":
        return len(words[at - 1]) > 1 and len(words[at]) > 1
    return roles[at - 1 : at + 2] != "L-D" and before not in "DA"


def _can_begin(roles: str, at: int) -> bool:
    role = roles[at]
    if role == "D":
        return roles[at + 1 : at + 2] not in ("", "_", "/") and roles[at - 1 : at] not in ("-", "P")
    return role in _MAY_BEGIN


def _can_end(roles: str, end: int) -> bool:
    role = roles[end - 1]
    if role == "D":
        return roles[:end].rstrip("D,-").endswith(("L", "K"))
    return role in _MAY_END and (role != "Q" or end > 1)
