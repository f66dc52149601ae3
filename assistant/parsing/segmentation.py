"""Word bounds in a workspace: its settings, its doubts, and people's answers."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple, get_args

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.pos import COMMON_NOUN
from assistant.model.records.lexicon import Lexicon
from assistant.model.sentences import split_sentences
from assistant.model.token import Token
from assistant.morphology.answered_bounds import SEGMENTATION
from assistant.morphology.connection.answers import BoundaryAnswer
from assistant.morphology.connection.doubts import Doubt, doubts_in
from assistant.morphology.connection.lattice import Path, words_at
from assistant.morphology.connection.ranking import RankedSegmentations, ranked
from assistant.morphology.connection.segmentation import Policy, Segmentation, Segmented, Timing
from assistant.morphology.connection.sites import BoundarySite, weighed
from assistant.morphology.connection.table import Table, Thresholds
from assistant.morphology.sudachi import encodable
from assistant.morphology.words import tokenize
from assistant.storage.dictionary import DictionaryStore
from assistant.storage.settings import SETTINGS_FILE, Settings


class SegmentedSentence(NamedTuple):
    start: int
    """Its offset in the text."""
    segmented: Segmented
    spans: list[RankedSegmentations]
    """Each span that can be segmented in several ways, with the best of them."""
    doubts: list[Doubt]


class Segmenter:
    def __init__(self, dictionary: DictionaryStore, settings: Settings) -> None:
        self._dictionary = dictionary
        self._policy = configured_policy(settings)
        self._snapshot: tuple[int, Segmentation] | None = None

    @property
    def segmentation(self) -> Segmentation:
        """With the entries and answers as they are now."""
        revision = self._dictionary.log.revision()
        if not self._snapshot or self._snapshot[0] != revision:
            self._snapshot = revision, Segmentation(self._dictionary.lexicon(), self.answers(), self._policy)
        return self._snapshot[1]

    def answers(self) -> list[BoundaryAnswer]:
        values = self._dictionary.decisions(SEGMENTATION).values()
        return [cut for cut in map(BoundaryAnswer.from_json, values) if cut]

    def segment(self, text: str, alternatives: int) -> list[SegmentedSentence]:
        """The words of each sentence, with so many alternatives for each span."""
        segmentation, sentences = self.segmentation, []
        for sentence in split_sentences(encodable(text)):
            segmented = segmentation.segment(sentence.text)
            spans = [span.best(alternatives) for span in ranked(segmented, segmentation.table)]
            sentences.append(
                SegmentedSentence(sentence.start, segmented, spans, doubts_in(segmented, segmentation.table))
            )
        return sentences

    def doubts(self, sentence: str) -> list[Doubt]:
        segmentation = self.segmentation
        return doubts_in(segmentation.segment(sentence), segmentation.table)

    def answer(self, doubt: Doubt, choice: int, session: int | None = None) -> int | None:
        return store_boundaries(self._dictionary, boundary_answer(doubt, choice), session)

    def divide(self, sentence: str, parts: Sequence[str]) -> int | None:
        """Answer unasked: these adjacent words of the sentence are right."""
        # Bytes that are not UTF-8 arrive as lone surrogates, which cannot be stored.
        sentence, parts = encodable(sentence), list(map(encodable, parts))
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
        return store_boundaries(
            self._dictionary, BoundaryAnswer(site, _tagged(sentence, site, parts, self.segmentation.table))
        )

    def forget(self, text: str) -> int | None:
        """Drop every answer about a part of this text."""
        texts = [cut.site.text for cut in self.answers() if cut.site.text in encodable(text)]
        with self._dictionary.answering("delete", "、".join(texts[:3])) as draft:
            for answered in texts:
                draft.decide(SEGMENTATION, answered, None)
        return draft.id


def store_boundaries(dictionary: DictionaryStore, answer: BoundaryAnswer, session: int | None = None) -> int | None:
    """Store how a span divides into words, and give the answer's number."""
    with dictionary.answering("segment", divided(answer.chosen), session=session) as draft:
        draft.decide(SEGMENTATION, answer.site.text, answer.to_json())
    return draft.id


def divided(words: Sequence[Token]) -> str:
    return "／".join(word.surface for word in words)


def boundary_answer(doubt: Doubt, choice: int) -> BoundaryAnswer:
    return BoundaryAnswer(doubt.site, doubt.choices[choice], doubt.choices[:choice] + doubt.choices[choice + 1 :])


def configured_policy(settings: Settings) -> Policy:
    default = Policy()
    when = settings.section("connection").get("when", default.when)
    if when not in get_args(Timing):
        raise MichigoError(
            msg('{file}: connection.when must be "before", "after" or "never"', file=SETTINGS_FILE),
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
