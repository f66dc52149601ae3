"""Word bounds in a workspace: its settings, its doubts, and people's answers."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, get_args

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.pos import COMMON_NOUN
from assistant.model.records.lexicon import Lexicon
from assistant.model.token import Token
from assistant.morphology.connection.answers import BoundaryAnswer
from assistant.morphology.connection.doubts import Doubt, doubts_in
from assistant.morphology.connection.lattice import Path, words_at
from assistant.morphology.connection.segmentation import Policy, Segmentation, Timing
from assistant.morphology.connection.sites import BoundarySite, weighed
from assistant.morphology.connection.table import Table, Thresholds
from assistant.morphology.words import tokenize
from assistant.storage.resources import Resources
from assistant.storage.settings import SETTINGS_FILE, Settings

__all__ = ["Doubt", "Segmenter"]

SEGMENTATION = "segmentation"


class Segmenter:
    def __init__(self, resources: Resources) -> None:
        self._resources = resources
        self._policy = configured_policy(resources.settings)
        self._snapshot: tuple[int, Segmentation] | None = None

    @property
    def segmentation(self) -> Segmentation:
        """With the entries and answers as they are now."""
        revision = self._resources.dictionary.log.revision()
        if not self._snapshot or self._snapshot[0] != revision:
            self._snapshot = revision, Segmentation(self._resources.lexicon(), self.answers(), self._policy)
        return self._snapshot[1]

    def answers(self) -> list[BoundaryAnswer]:
        values = self._resources.dictionary.decisions(SEGMENTATION).values()
        return [cut for cut in map(BoundaryAnswer.from_json, values) if cut]

    def doubts(self, sentence: str) -> list[Doubt]:
        segmentation = self.segmentation
        return doubts_in(segmentation.segment(sentence), segmentation.table)

    def answer(self, doubt: Doubt, choice: int, session: int | None = None) -> int | None:
        return self._store(cut_of(doubt, choice), session)

    def divide(self, sentence: str, parts: Sequence[str]) -> int | None:
        """Answer unasked: these adjacent words of the sentence are right."""
        text, words = "".join(parts), tokenize(sentence)
        firsts = {word.start: at for at, word in enumerate(words)} | {len(sentence): len(words)}
        start = next((at for at in firsts if sentence.startswith(text, at) and at + len(text) in firsts), None)
        if not parts or not all(parts) or text not in sentence:
            raise MichigoError(
                msg(
                    "{parts}: give words that stand together in the text, such as 外国人/参政権", parts="/".join(parts)
                ),
            )
        if start is None:
            raise MichigoError(
                msg("{parts}: it begins or ends inside a word; give the words next to it too", parts="/".join(parts)),
            )
        site = BoundarySite.of(words, firsts[start], firsts[start + len(text)])
        return self._store(BoundaryAnswer(site, _tagged(sentence, site, parts, self.segmentation.table)), None)

    def forget(self, text: str) -> int | None:
        """Drop every answer about a part of this text."""
        texts = [cut.site.text for cut in self.answers() if cut.site.text in text]
        with self._resources.answering("delete", "、".join(texts[:3])) as draft:
            for answered in texts:
                draft.decide(SEGMENTATION, answered, None)
        return draft.id

    def _store(self, cut: BoundaryAnswer, session: int | None) -> int | None:
        with self._resources.answering("segment", divided(cut.chosen), session=session) as draft:
            draft.decide(SEGMENTATION, cut.site.text, cut.to_json())
        return draft.id


def divided(words: Sequence[Token]) -> str:
    return "／".join(word.surface for word in words)


def cut_of(doubt: Doubt, choice: int) -> BoundaryAnswer:
    return BoundaryAnswer(doubt.site, doubt.choices[choice], doubt.choices[:choice] + doubt.choices[choice + 1 :])


def configured_policy(settings: Settings) -> Policy:
    default = Policy()
    when = settings.section("connection").get("when", default.when)
    if when not in get_args(Timing):
        raise MichigoError(
            msg('{settings_file}: connection.when must be "before", "after" or "never"', settings_file=SETTINGS_FILE),
        )
    difference = settings.number("connection", "difference", default.thresholds.difference, at_least=1)
    ratio = settings.number("connection", "ratio", default.thresholds.ratio, at_least=1)
    entry_ratio = settings.number("connection", "entry_ratio", default.entry_ratio, at_least=1)
    return Policy(Thresholds(difference, ratio), when, entry_ratio)


def packed(segmentation: Segmentation) -> Any:
    """Plain values, for a worker process."""
    thresholds, *rest = segmentation.policy
    return tuple(thresholds), rest, [cut.to_json() for cut in segmentation.cuts]


def unpacked(values: Any, lexicon: Lexicon) -> Segmentation:
    thresholds, rest, cuts = values
    return Segmentation(
        lexicon, filter(None, map(BoundaryAnswer.from_json, cuts)), Policy(Thresholds(*thresholds), *rest)
    )


def _tagged(sentence: str, site: BoundarySite, parts: Sequence[str], table: Table) -> Path:
    """Sudachi's tags for the words that it has too, and for the others those that the table likes best."""
    own = {(word.start, word.end): [word] for word in site.words}
    columns = [
        own.get(span) or words_at(sentence, *span) or [Token(part, span[0], COMMON_NOUN, part, part, "", True)]
        for part, span in zip(parts, pairwise(accumulate(map(len, parts), initial=site.start)), strict=True)
    ]
    path = tuple(column[0] for column in columns)
    for at, column in [*enumerate(columns)] * 2:
        rivals = weighed(site, [(*path[:at], word, *path[at + 1 :]) for word in column], table)
        path = max(rivals, key=lambda rival: rival.lead).words if rivals else path
    return path
