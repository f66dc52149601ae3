"""Counting which connection pair beat which, in text whose right words are known."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from assistant.knowledge.connection import ConnectionCounts, Pair
from assistant.model.token import Token
from assistant.morphology.connection.classes import EDGE, can_connect, classes_of, pair_of
from assistant.morphology.connection.lattice import lattice


def count_sentence(counts: ConnectionCounts, gold: Sequence[Token], sudachi: Sequence[Token]) -> None:
    """A word that the dictionary lacks in that class is unknown, and the boundaries at and in it are skipped."""
    text = "".join(word.surface for word in gold)
    words = lattice(text)
    known = {(word.start, word.end, classes_of(word.surface, word.pos)) for word in words}
    marked = [w._replace(is_oov=(w.start, w.end, classes_of(w.surface, w.pos)) not in known) for w in gold]
    count_boundaries(counts, _with_edges(marked, text), _with_edges(words, text), _with_edges(sudachi, text))


def count_boundaries(
    counts: ConnectionCounts, right: Sequence[Token], rivals: Iterable[Token], sudachi: Sequence[Token]
) -> None:
    """`right` and `sudachi` are paths, and `rivals` all the words that were on offer."""
    skipped = {at for word in right if word.is_oov for at in range(word.start, word.end + 1)}
    winners, favourites = _by_boundary(right), _by_boundary(sudachi)
    ending, starting = _by_edge(rivals, right[0], right[-1])
    for at in sorted(ending.keys() - skipped):
        offered = {pair_of(left, word) for left in ending[at] for word in starting[at] if can_connect(left, word)}
        if winner := winners.get(at):
            offered.add(winner)
            counts.right[winner] += 1
            counts.wins.update((winner, loser) for loser in offered - {winner})
            if (favourite := favourites.get(at, winner)) != winner and favourite in offered:
                counts.corrections[winner, favourite] += 1
        counts.offered.update(offered)


def _by_edge(
    rivals: Iterable[Token], first: Token, last: Token
) -> tuple[dict[int, list[Token]], dict[int, list[Token]]]:
    """The words by where they end, and by where they start."""
    ending: defaultdict[int, list[Token]] = defaultdict(list)
    starting: defaultdict[int, list[Token]] = defaultdict(list)
    for word in rivals:
        if word != last:
            ending[word.end].append(word)
        if word != first:
            starting[word.start].append(word)
    return ending, starting


def _with_edges(words: Sequence[Token], text: str) -> list[Token]:
    return [EDGE, *words, EDGE._replace(start=len(text))]


def _by_boundary(path: Sequence[Token]) -> dict[int, Pair]:
    return {left.end: pair_of(left, right) for left, right in pairwise(path)}
