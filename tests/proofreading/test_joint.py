from itertools import product
from random import Random

import pytest

from assistant.proofreading.homophones.joint import best_choice, best_totals
from assistant.proofreading.sentence import Link


def test_two_changes_win_together_where_neither_would_alone():
    options, links = {0: [0, -2], 1: [0, -2]}, [Link(0, "を", 1)]
    assert best_choice(options, links, lambda _, a, b: 5 * a * b) == (1, {0: 1, 1: 1})


@pytest.mark.parametrize("seed", range(20))
def test_the_sweep_agrees_with_trying_everything(seed):
    random = Random(seed)
    options = {at: [random.uniform(-2, 2) for _ in range(random.randint(1, 3))] for at in range(5)}
    links = [Link(at, "を", random.randint(at + 1, 4)) for at in range(4) if random.random() < 0.8]
    table = {key: random.uniform(-3, 3) for key in product(links, range(3), range(3))}

    def total(choice):
        paired = sum(table[link, choice[link.dependent], choice[link.head]] for link in links)
        return paired + sum(options[at][choice[at]] for at in options)

    choices = list(product(*(range(len(some)) for some in options.values())))
    score, chosen = best_choice(options, links, lambda *key: table[key])
    assert [score, total(chosen)] == pytest.approx([max(map(total, choices))] * 2)
    expected = [max(total(c) for c in choices if c[2] == option) for option in range(len(options[2]))]
    assert best_totals(options, links, lambda *key: table[key], 2) == pytest.approx(expected)
