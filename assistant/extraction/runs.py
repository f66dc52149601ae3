"""The spans of a noun run that could be terms."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from assistant.morphology.noun_runs.patterns import BREAK, DOTTED_LIST, FREE_NUMBER, NOUNS, SPACE_BEFORE_LATIN
from assistant.morphology.noun_runs.roles import Role, Script, Traits

_STEMS = (Role.VERB_STEM, Role.ADJECTIVE_STEM)
_OPENERS = (Role.OPENER, Role.HONORIFIC)
_SUFFIXES = (Role.SUFFIX, Role.COUNTER_SUFFIX)
_MAY_BEGIN = frozenset((*NOUNS, *_STEMS, *_OPENERS, Role.PREFIX, Role.ADJECTIVAL, Role.COUNTER))
_MAY_END = frozenset((*NOUNS, *_SUFFIXES, Role.VERB_STEM, Role.COUNTER, Role.OPENER, Role.DEICTIC, Role.TRAILING_MARK))
_SPACERS = frozenset((Role.MIDDLE_DOT, Role.SPACE, Role.SLASH))
_IN_A_SYMBOL = frozenset((Role.LATIN, Role.NUMBER, Role.POINT, Role.TRAILING_MARK))
_BOUND_TO_THE_NEXT = frozenset((Role.NUMBER, Role.ADJECTIVE_STEM, Role.PREFIX))
_SHORT_ENDINGS = frozenset((*_SUFFIXES, Role.ADJECTIVAL_SUFFIX, Role.RELATIONAL, Role.LATIN))
_SHORT_BEGINNINGS = frozenset((Role.SUFFIX, Role.RELATIONAL, Role.PREFIX, Role.ADJECTIVAL_SUFFIX, Role.LATIN))
_FIGURES = Role.NUMBER + Role.POINT + Role.HYPHEN
_LATIN_WORD = Role.LATIN + Role.SPACE
_LONGEST_NESTED = 4
_LONGEST_IN_THE_MIDDLE = 2
_LONGEST_RUN = 16
_MOST_LATIN_WORDS = 4


def term_spans(words: Sequence[Traits], roles: str) -> list[tuple[int, int, bool]]:
    """The start and end of each plausible term in a run, and whether it stands free of any longer one."""
    if len(roles) == 1:
        return [(0, 1, True)] if roles in NOUNS else []
    found = []
    for start, end in _parts(words, roles):
        part = roles[start:end]
        if end - start <= _LONGEST_RUN and part.count(_LATIN_WORD) < _MOST_LATIN_WORDS:
            found += [(start + a, start + b, free) for a, b, free in _in_part(words[start:end], part)]
    return found


def _parts(words: Sequence[Traits], roles: str) -> Iterator[tuple[int, int]]:
    start = 0
    for end, following in (*sorted(_breaks(words, roles)), (len(roles), 0)):
        if start < end:
            yield start, end
        start = max(start, following)


def _breaks(words: Sequence[Traits], roles: str) -> Iterator[tuple[int, int]]:
    yield from (found.span() for found in BREAK.finditer(roles))
    if Role.NUMBER in roles:
        yield from _number_breaks(words, roles)
    if Role.SPACE in roles:
        # 安定版 stable is a word and its English, but ユーザー ID is one term.
        spaces = (found.start() for found in SPACE_BEFORE_LATIN.finditer(roles))
        yield from ((at, at + 1) for at in spaces if words[at + 1].is_lower_case)
    for found in DOTTED_LIST.finditer(roles):
        yield from ((at, at + 1) for at in range(*found.span()) if roles[at] == Role.MIDDLE_DOT)


def _number_breaks(words: Sequence[Traits], roles: str) -> Iterator[tuple[int, int]]:
    """3.3 eV and the number of 15市町村 are left out."""
    for found in FREE_NUMBER.finditer(roles):
        start, end = found.span()
        following = words[end] if end < len(words) and not found["space"] else None
        if end < len(words) and words[end].is_unit:
            yield start, end + 1
        elif not _is_in_term(words[start + len(found["prefix"]) : end], roles[start - 1 : start], following):
            yield start, end


def _is_in_term(digits: Sequence[Traits], preceding: str, following: Traits | None) -> bool:
    """The number of 2次元, 16S, インターロイキン6 or 二酸化."""
    size = sum(word.size for word in digits)
    if preceding == Role.KATAKANA and size <= 2 and (not following or following.role in (Role.SUFFIX, Role.NOUN)):
        return True
    is_lone_kanji = size == 1 and digits[0].first is Script.LONE_KANJI
    return following is not None and (following.role in (Role.LATIN, Role.HYPHEN) or following.is_type or is_lone_kanji)


def _in_part(words: Sequence[Traits], roles: str) -> Iterator[tuple[int, int, bool]]:
    size = len(roles)
    starts = [at for at in range(size) if _can_begin(words[at], roles, at)]
    ends = [at for at in range(1, size + 1) if _can_end(roles, at)]
    if not starts or not ends:
        return
    left, right = starts[0], ends[-1]
    if roles[left] in _OPENERS and starts[1:2] == [left + 1]:
        left += 1
    if roles[right : right + 1] == Role.RELATIONAL:
        ends.append(right + 1)
    opens, closes = _free_bounds(roles, starts, ends)
    opens, closes = opens | {left}, closes | {right}
    starts, ends = _nested_bounds(
        words, roles, starts, ends, opens | {*range(left)}, closes | {*range(right, size + 1)}
    )
    yield from _spans(starts, ends, opens, closes, range(left, right), size)


def _free_bounds(roles: str, starts: list[int], ends: list[int]) -> tuple[set[int], set[int]]:
    """Beside a space, a dot or a slash there may be two terms as well as one."""
    loose = {at for at, role in enumerate(roles) if role in _SPACERS and _is_loose(roles, at)}
    return {at for at in starts if at - 1 in loose}, loose.intersection(ends)


def _nested_bounds(
    words: Sequence[Traits], roles: str, starts: list[int], ends: list[int], opens: set[int], closes: set[int]
) -> tuple[list[int], list[int]]:
    """Those of the starts and ends that are given, or lie where words may be parted."""
    cuts = {at for at, (left, right) in enumerate(pairwise(words), 1) if _can_cut(left, right, roles, at)}
    return [at for at in starts if at in opens or at in cuts], [at for at in ends if at in closes or at in cuts]


def _spans(
    starts: list[int], ends: list[int], opens: set[int], closes: set[int], whole: range, size: int
) -> Iterator[tuple[int, int, bool]]:
    for first in starts:
        for end in ends:
            is_free = first in opens and end in closes
            edges = (first <= whole.start) + (end >= whole.stop)
            if end > first and (is_free or end - first <= (_LONGEST_IN_THE_MIDDLE, _LONGEST_NESTED, size)[edges]):
                yield first, end, is_free


def _is_loose(roles: str, at: int) -> bool:
    is_in_latin = at > 0 and roles[at - 1] == roles[at + 1 : at + 2] == Role.LATIN
    return is_in_latin if roles[at] == Role.MIDDLE_DOT else not (is_in_latin and roles[at] == Role.SPACE)


def _can_cut(left: Traits, right: Traits, roles: str, at: int) -> bool:
    """Whether a nested term may begin or end here."""
    pair, near = (left.role, right.role), roles[max(0, at - 2) : at + 2]
    if Role.HYPHEN in pair:
        return Role.NUMBER not in near
    if Role.SPACE in pair or Role.SLASH in pair:
        return True
    if Role.MIDDLE_DOT in near:
        return near.count(Role.KATAKANA) > 1 and Role.MIDDLE_DOT in pair and Role.PERSON not in roles
    if _IN_A_SYMBOL.issuperset(pair):
        return False
    if left.role in _BOUND_TO_THE_NEXT or pair == (Role.PERSON, Role.PERSON):
        return left.role is Role.NUMBER and Role.LATIN in roles[:at]
    return _are_whole_words(left, right)


def _are_whole_words(left: Traits, right: Traits) -> bool:
    """Short pieces are too often halves of a word that Sudachi lacks."""
    if left.last is right.first is Script.KATAKANA:
        return left.role is right.role is Role.KATAKANA and min(left.size, right.size) > 2
    can_end = left.size > 1 or (left.role in _SHORT_ENDINGS and right.size > 1)
    return can_end and (right.size > 1 or right.role in _SHORT_BEGINNINGS)


def _can_begin(word: Traits, roles: str, at: int) -> bool:
    if word.role is Role.NUMBER:
        is_bound = roles[at - 1 : at] in (Role.HYPHEN, Role.PREFIX, Role.LATIN, Role.POINT)
        return not is_bound and roles[at + 1 : at + 2] not in ("", Role.SPACE, Role.SLASH)
    # A relational word is a prefix at the start: 中規模, 内分泌系.
    return word.role in _MAY_BEGIN or (at == 0 and word.size == 1 and roles.startswith(Role.RELATIONAL + Role.NOUN))


def _can_end(roles: str, end: int) -> bool:
    if roles[end - 1] == Role.NUMBER:
        return roles[:end].rstrip(_FIGURES).endswith((Role.LATIN, Role.KATAKANA))
    return roles[end - 1] in _MAY_END and (roles[end - 1] != Role.DEICTIC or end > 1)
