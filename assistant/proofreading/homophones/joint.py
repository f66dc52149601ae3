"""Choosing for all the open places of a sentence at once.

The links of a sentence form trees, so one sweep from left to right finds the best combination exactly.
"""

from collections.abc import Callable, Mapping, Sequence

from assistant.proofreading.sentence import Link

Pairing = Callable[[Link, int, int], float]
"""The score of a link, given the number of the option at its dependent and at its head."""


def best_choice(
    options: Mapping[int, Sequence[float]], links: Sequence[Link], pairing: Pairing
) -> tuple[float, dict[int, int]]:
    """The best total, and the option that it takes at each position. A position that is not listed has one option."""
    ends = (position for link in links for position in (link.dependent, link.head))
    totals = {position: list(options.get(position, (0.0,))) for position in {*options, *ends}}
    ordered = sorted(links)
    answers: dict[int, list[int]] = {}
    for link in ordered:
        below, above = totals[link.dependent], totals[link.head]
        answers[link.dependent] = []
        for option in range(len(above)):
            score, answer = _best([total + pairing(link, at, option) for at, total in enumerate(below)])
            above[option] += score
            answers[link.dependent].append(answer)
    roots = {position: _best(scores) for position, scores in totals.items() if position not in answers}
    chosen = {position: option for position, (_, option) in roots.items()}
    for link in reversed(ordered):
        chosen[link.dependent] = answers[link.dependent][chosen[link.head]]
    return sum(score for score, _ in roots.values()), chosen


def best_totals(
    options: Mapping[int, Sequence[float]], links: Sequence[Link], pairing: Pairing, position: int
) -> list[float]:
    """For each option of one position, the best total of the combinations that take it."""
    scores = options[position]
    forced = ([score if at == option else -1e9 for at, score in enumerate(scores)] for option in range(len(scores)))
    return [best_choice({**options, position: only}, links, pairing)[0] for only in forced]


def _best(scores: list[float]) -> tuple[float, int]:
    best = max(scores)
    return best, scores.index(best)
