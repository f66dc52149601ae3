"""People's answers about word bounds. Each holds for its text, and counts into the table."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from assistant.knowledge.connection import ConnectionCounts
from assistant.model.pos import PosTag
from assistant.model.token import Token
from assistant.morphology.connection.counting import count_boundaries
from assistant.morphology.connection.lattice import Path
from assistant.morphology.connection.sites import BoundarySite, RivalSegmentation
from assistant.morphology.words import lookup

_POS_LEVELS = 6


class BoundaryAnswer(NamedTuple):
    """One answer: where it was given, with Sudachi's words there, and the words that were chosen and refused."""

    site: BoundarySite
    chosen: Path
    refused: tuple[Path, ...] = ()

    def to_json(self) -> dict[str, Any]:
        before, words, after = self.site
        paths = {"around": (before, after), "sudachi": words, "chosen": self.chosen}
        return {**{name: _rows(path) for name, path in paths.items()}, "refused": list(map(_rows, self.refused))}

    @classmethod
    def from_json(cls, value: Any) -> "BoundaryAnswer | None":
        """None for what is no answer: a replayed session file may hold anything."""
        try:
            (before,), (after,) = (_path([row], 0) for row in value["around"])
            own, chosen, *refused = (
                _path(r, before.end) for r in (value["sudachi"], value["chosen"], *value["refused"])
            )
        except (KeyError, TypeError, ValueError):
            return None
        texts = {"".join(word.surface for word in path) for path in (own, chosen, *refused)}
        if len(texts) > 1 or not all(texts) or not all(word.surface for word in chosen):
            return None
        return cls(BoundarySite(before, own, after._replace(start=own[-1].end)), chosen, tuple(refused))


class BoundaryAnswers:
    def __init__(self, cuts: Iterable[BoundaryAnswer]) -> None:
        self.counts = ConnectionCounts()
        self._by_opening: dict[str, dict[str, Path]] = {}
        for site, chosen, refused in cuts:
            self._by_opening.setdefault(site.text[0], {})[site.text] = chosen
            offered = [site.before, *site.words, *chosen, *(word for path in refused for word in path), site.after]
            right, sudachi = ([site.before, *path, site.after] for path in (chosen, site.words))
            count_boundaries(self.counts, right, offered, sudachi)

    def rivals(self, text: str, words: Sequence[Token]) -> Iterator[RivalSegmentation]:
        """Wherever an answer's text begins and ends with a word. The longer text has the greater lead."""
        for first, word in enumerate(words if self._by_opening else ()):
            for answered, chosen in self._by_opening.get(word.surface[0], {}).items():
                if text.startswith(answered, word.start):
                    site = BoundarySite.of(
                        words, first, bisect_left(words, word.start + len(answered), key=lambda w: w.start)
                    )
                    if site.text == answered:
                        yield RivalSegmentation(site, _placed(chosen, site), len(answered))


def _placed(chosen: Path, site: BoundarySite) -> Path:
    """With today's dictionary forms and readings. Sudachi's own tags stay where it cuts the same way."""
    if [word.surface for word in chosen] == [word.surface for word in site.words]:
        return site.words
    known = (next((found for found in lookup(word.surface) if found.pos == word.pos), word) for word in chosen)
    shift = site.start - chosen[0].start
    return tuple(new._replace(start=old.start + shift) for new, old in zip(known, chosen, strict=True))


def _rows(path: Path) -> list[list[Any]]:
    return [[word.surface, ",".join(word.pos), word.is_oov] for word in path]


def _path(rows: Any, start: int) -> Path:
    words = []
    for surface, tags, is_unknown in rows:
        if not isinstance(surface, str) or not isinstance(tags, str) or tags.count(",") != _POS_LEVELS - 1:
            raise ValueError(tags)
        words.append(Token(surface, start, PosTag(*tags.split(",")), surface, surface, "", bool(is_unknown)))
        start += len(surface)
    return tuple(words)
