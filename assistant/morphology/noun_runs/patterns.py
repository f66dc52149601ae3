"""Named patterns over the roles of a text's words, built from small parts."""

import re

from assistant.morphology.noun_runs.roles import Role

NOUNS = (Role.NOUN, Role.KATAKANA, Role.LATIN, Role.PERSON, Role.FOREIGN_PLACE)
"""The roles of words that can be a term by themselves."""


def one_of(*roles: Role) -> str:
    """A word with any of the roles."""
    return f"[{re.escape(''.join(roles))}]"


def either(*patterns: str) -> str:
    """The first of the patterns that matches."""
    return f"(?:{'|'.join(patterns)})"


def after(pattern: str) -> str:
    """The place after the pattern, which must have a fixed length."""
    return f"(?<={pattern})"


def not_after(pattern: str) -> str:
    """Any other place than `after`."""
    return f"(?<!{pattern})"


def before(pattern: str) -> str:
    """The place before the pattern."""
    return f"(?={pattern})"


def not_before(pattern: str) -> str:
    """Any other place than `before`."""
    return f"(?!{pattern})"


LATIN, NUMBER, SPACE, POINT = map(one_of, (Role.LATIN, Role.NUMBER, Role.SPACE, Role.POINT))
HYPHEN, DOT, PREFIX = map(one_of, (Role.HYPHEN, Role.MIDDLE_DOT, Role.PREFIX))
ALPHANUMERIC = one_of(Role.LATIN, Role.NUMBER)
_WORD = one_of(*(role for role in Role if role.isupper()))
_COUNTERS = (Role.COUNTER, Role.COUNTER_SUFFIX)
_CAN_FOLLOW_A_STEM = (Role.NOUN, Role.KATAKANA, Role.SUFFIX, *_COUNTERS)

# 三階建て, 2020年度中, 第3回. The number of IL-6 is no quantity.
_FIRST_DIGITS = NUMBER + not_after(one_of(Role.LATIN, Role.POINT) + NUMBER) + not_after(LATIN + HYPHEN + NUMBER)
_FIGURE = f"{_FIRST_DIGITS}(?:{one_of(Role.POINT, Role.HYPHEN, Role.MIDDLE_DOT)}?{NUMBER})*"
_CLINGING = f"{one_of(*_COUNTERS, Role.SUFFIX, Role.RELATIONAL)}*"
_COUNTED = (
    one_of(*_COUNTERS, Role.RELATIONAL, Role.DEICTIC) + f"{_CLINGING}(?:{NUMBER}+{one_of(*_COUNTERS)}{_CLINGING})*"
)
_QUANTITY = f"{one_of(Role.PREFIX, Role.DEICTIC)}?{_FIGURE}{SPACE}?{_COUNTED}"

# The 用い of データを用い解析する, and a verb that an auxiliary follows.
_VERB = one_of(Role.VERB_STEM)
_AFTER_ITS_ARGUMENT = after(one_of(Role.PARTICLE, Role.LIGHT_VERB, Role.NA) + _VERB)
_OPENS_RUN = not_after(one_of(*NOUNS, Role.COUNTER, Role.SUFFIX, Role.PREFIX, Role.OPENER, Role.HONORIFIC) + _VERB)
_PREDICATE = _VERB + either(
    _AFTER_ITS_ARGUMENT + not_before(one_of(Role.SUFFIX, Role.COUNTER_SUFFIX)),
    _OPENS_RUN + not_before(one_of(*_CAN_FOLLOW_A_STEM)),
    not_before(one_of(*_CAN_FOLLOW_A_STEM, Role.RELATIONAL, Role.PARTICLE, Role.NO)),
)
_ADJECTIVE = one_of(Role.ADJECTIVE_STEM) + not_before(one_of(*_CAN_FOLLOW_A_STEM, Role.VERB_STEM))
# その他, その後
_AFTER_ADNOMINAL = after(one_of(Role.ADNOMINAL)) + one_of(Role.OPENER, Role.RELATIONAL)
NOT_NOMINAL_HERE = re.compile(either(_PREDICATE, _ADJECTIVE, _AFTER_ADNOMINAL))
"""Words that could be part of a noun run, but are not where they stand."""
JOINING_NOTHING = re.compile(either(_QUANTITY, NOT_NOMINAL_HERE.pattern))

_TRAILING_MARKS = either(after(LATIN), after(LATIN + NUMBER)) + f"{one_of(Role.TRAILING_MARK)}+"
_JOINT = either(
    one_of(Role.HYPHEN, Role.MIDDLE_DOT),
    after(ALPHANUMERIC) + one_of(Role.POINT, Role.SLASH) + before(ALPHANUMERIC),
    f"{_TRAILING_MARKS}{SPACE}?",
    after(ALPHANUMERIC) + SPACE,
    SPACE + before(LATIN),
)
# Most runs are followed by no mark, and this says so in one step.
_AT_MARK = before(one_of(Role.HYPHEN, Role.MIDDLE_DOT, Role.POINT, Role.SLASH, Role.TRAILING_MARK, Role.SPACE))
RUN = re.compile(f"{_WORD}+" + either(f"{_AT_MARK}(?:{_JOINT}{_WORD}+)*(?:{_TRAILING_MARKS})?", ""))
"""Nouns, affixes and stems, with the marks that may stand between them."""

_FOREIGN = one_of(Role.KATAKANA, Role.LATIN, Role.PERSON, Role.FOREIGN_PLACE)
_PLACE, _PERSON = one_of(Role.FOREIGN_PLACE), one_of(Role.PERSON)
_LOANWORD = one_of(Role.KATAKANA, Role.FOREIGN_PLACE)
_NAME = one_of(Role.PERSON, Role.FOREIGN_PLACE)
# A dot joins only names and loanwords, and places are a list.
_COORDINATING_DOT = either(not_after(_FOREIGN) + DOT, DOT + not_before(_FOREIGN), after(_PLACE) + DOT + before(_PLACE))
_PUNCTUATION = either(after(ALPHANUMERIC) + POINT + not_before(NUMBER), after(LATIN) + POINT)
_SPACE_AT_NUMBER = either(after(NUMBER) + SPACE + not_before(LATIN), SPACE + before(NUMBER))
_BEFORE_DEICTIC = not_after(one_of(Role.PREFIX, Role.DEICTIC)) + before(
    one_of(Role.DEICTIC) + one_of(Role.NOUN, Role.KATAKANA, Role.LATIN, Role.COUNTER, Role.VERB_STEM)
)
# 物理学者|ヴィルヘルム
_BEFORE_APPOSED_NAME = after(one_of(Role.NOUN, Role.SUFFIX, *_COUNTERS, Role.RELATIONAL)) + before(
    either(_NAME + either("$", _PERSON, DOT), _LOANWORD + DOT + either(_LOANWORD, _PERSON))
)
_BEFORE_HONORIFIC = before(one_of(Role.HONORIFIC))
_AFTER_OPENER = after("^" + one_of(Role.OPENER)) + before(_NAME)
BREAK = re.compile(
    either(
        _COORDINATING_DOT,
        _PUNCTUATION,
        _SPACE_AT_NUMBER,
        _BEFORE_DEICTIC,
        _BEFORE_APPOSED_NAME,
        _BEFORE_HONORIFIC,
        _AFTER_OPENER,
    )
)
"""Where a run holds two terms side by side."""

_ITEM = f"{one_of(Role.KATAKANA, Role.LATIN, Role.FOREIGN_PLACE)}+"
_LATIN_ITEM = f"{_LOANWORD}*{LATIN}{either(_LOANWORD, LATIN)}*"
DOTTED_LIST = re.compile(either(f"{_ITEM}(?:{DOT}{_ITEM}){{3,}}", f"{_LATIN_ITEM}(?:{DOT}{_LATIN_ITEM}){{2}}"))
"""Four loanwords, or three Latin words, with dots between them."""
SPACE_BEFORE_LATIN = re.compile(not_after(ALPHANUMERIC) + SPACE + LATIN)
FREE_NUMBER = re.compile(
    not_after(one_of(Role.LATIN, Role.NUMBER, Role.POINT))
    + not_after(one_of(Role.LATIN, Role.KATAKANA) + HYPHEN)
    + f"(?P<prefix>{PREFIX}?){NUMBER}(?:{POINT}?{NUMBER})*(?P<space>{SPACE}?)"
)
"""A number that is no part of a symbol."""
