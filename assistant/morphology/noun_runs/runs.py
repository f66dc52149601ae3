"""Finding noun runs in tokenised text.

A *run* could be a term: it leaves out quantities, pronouns and formal nouns. A *nominal span* is the wider,
grammatical unit, all that stands between two particles.
"""

from collections.abc import Container, Sequence

from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.noun_runs.patterns import BREAK, JOINING_NOTHING, NOT_NOMINAL_HERE, NOUNS, RUN
from assistant.morphology.noun_runs.roles import Role, makes_compounds, role_of


def separated(roles: str, *, with_quantities: bool = False) -> str:
    """The roles of a text's words, with `OUTSIDE` for those that join nothing here."""
    pattern = NOT_NOMINAL_HERE if with_quantities else JOINING_NOTHING
    return pattern.sub(lambda found: Role.OUTSIDE * len(found[0]), roles)


def noun_runs(
    words: Sequence[Token], *, with_quantities: bool = False, outside: Container[str] = ()
) -> list[tuple[int, int]]:
    """The first word and the end of each run. Coordinated terms, as in 教育・研究, are runs of their own."""
    roles = "".join(Role.OUTSIDE if word.surface in outside and not word.entry else _role(word) for word in words)
    runs = []
    for run in RUN.finditer(separated(roles, with_quantities=with_quantities)):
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


def is_nominal(word: Token) -> bool:
    """Whether the word can be part of a nominal span. The よう of ような cannot."""
    return (makes_compounds(word.pos) or word.pos.major == "代名詞") and word.pos.sub != "助動詞語幹"


def nominal_end(words: Sequence[Token], start: int) -> int:
    """Where the nominal span that goes on at `start` ends."""
    return next((at for at in range(start, len(words)) if not is_nominal(words[at])), len(words))


def nominal_start(words: Sequence[Token], end: int) -> int:
    """Where the nominal span that ends at `end` begins."""
    return next((at for at in range(end, 0, -1) if not is_nominal(words[at - 1])), 0)


def _role(word: Token) -> Role:
    role = role_of(word.surface, fold(word.surface), word.pos)
    return Role.NOUN if word.entry and role not in NOUNS else role
