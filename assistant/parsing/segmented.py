"""Parsing with the connection table applied before the parser, or after it."""

from collections.abc import Sequence

from assistant.model.document import Sentence
from assistant.model.parses.sentence import ParsedSentence
from assistant.morphology.connection.segmentation import Segmentation
from assistant.syntax.parser import parse_words

# The parser objects to other words if it is this much less sure of their best tree.
_OBJECTION = 0.8


def parse_segmented(
    sentences: Sequence[Sentence], segmentation: Segmentation, *, nbest: int = 1, valency: bool = True
) -> list[ParsedSentence]:
    settled = [segmentation.settled(sentence.text) for sentence in sentences]
    overridden = [segmentation.overridden(segmented) for segmented in settled]
    work = [(sentence, segmented.words) for sentence, segmented in zip(sentences, overridden, strict=True)]
    parsed = parse_words(work, nbest=nbest, valency=valency)
    changed = [at for at, segmented in enumerate(settled) if segmented is not overridden[at]]
    if changed and segmentation.policy.when == "after":
        untouched = parse_words([(sentences[at], settled[at].words) for at in changed], nbest=nbest, valency=valency)
        for at, own in zip(changed, untouched, strict=True):
            if parsed[at].nbest[0].probability < _OBJECTION * own.nbest[0].probability:
                parsed[at] = own
    return parsed
