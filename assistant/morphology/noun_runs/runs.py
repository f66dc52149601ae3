"""Finding noun runs in tokenised text.

A *run* could be a term: it leaves out quantities, pronouns and formal nouns. A *nominal span* is the wider,
grammatical unit, all that stands between two particles.
"""

from collections.abc import Sequence
from typing import Protocol

from assistant.model.pos import PosTag
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.noun_runs.patterns import BREAK, JOINING_NOTHING, NOUNS, RUN
from assistant.morphology.noun_runs.roles import Role, role_of


class Tagged(Protocol):
    """A word of any segmentation."""

    @property
    def pos(self) -> PosTag: ...


def separated(roles: str) -> str:
    """The roles of a text's words, with `OUTSIDE` for those that join nothing here."""
    return JOINING_NOTHING.sub(lambda found: Role.OUTSIDE * len(found[0]), roles)


def noun_runs(words: Sequence[Token]) -> list[tuple[int, int]]:
    """The first word and the end of each run. Coordinated terms, as in 教育・研究, are runs of their own."""
    runs = []
    for run in RUN.finditer(separated("".join(map(_role, words)))):
        start = 0
        for end, following in (*(found.span() for found in BREAK.finditer(run[0])), (len(run[0]), 0)):
            if start < end:
                runs.append((run.start() + start, run.start() + end))
            start = following
    return runs


def final_run(words: Sequence[Token]) -> Sequence[Token]:
    """The run that ends the words, if one does."""
    start, end = (noun_runs(words) or [(0, 0)])[-1]
    return words[start:] if end == len(words) else ()


def is_nominal(word: Tagged) -> bool:
    """Whether the word can be part of a nominal span. The よう of ような cannot."""
    pos = word.pos
    is_noun_like = pos.is_noun or pos.is_adjectival_noun or pos.major == "代名詞"
    return pos.is_prefix or pos.is_suffix or (is_noun_like and pos.sub != "助動詞語幹")


def nominal_end(words: Sequence[Tagged], start: int) -> int:
    """Where the nominal span that goes on at `start` ends."""
    return next((at for at in range(start, len(words)) if not is_nominal(words[at])), len(words))


def nominal_start(words: Sequence[Tagged], end: int) -> int:
    """Where the nominal span that ends at `end` begins."""
    return next((at for at in range(end, 0, -1) if not is_nominal(words[at - 1])), 0)


def _role(word: Token) -> Role:
    role = role_of(word.surface, fold(word.surface), word.pos)
    return Role.NOUN if word.entry and role not in NOUNS else role
