"""Drawing a dependency tree in the order of the text, with each head below its dependents."""

from collections.abc import Sequence

DEEPEST = 24


def branches(heads: Sequence[int]) -> list[str]:
    """What is drawn before each phrase."""
    first = {head: at for at, head in reversed(list(enumerate(heads)))}
    drawn, stems = [""] * len(heads), [""] * len(heads)
    for at in range(len(heads) - 2, -1, -1):
        stem, is_first = stems[heads[at]], first[heads[at]] == at
        drawn[at] = stem + ("┌ " if is_first else "├ ")
        stems[at] = stem + ("  " if is_first else "│ ")
    return [line if len(line) <= 2 * DEEPEST else "…" + line[1 - 2 * DEEPEST :] for line in drawn]
