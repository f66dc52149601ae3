"""Parsing sentences. Hand over many at once: the work is batched across them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from math import prod

from assistant.model.document import Sentence
from assistant.model.parses.sentence import ParsedSentence, RankedParse
from assistant.model.records.lexicon import Lexicon
from assistant.model.token import Token
from assistant.morphology.words import tokenize
from assistant.syntax.chunker import Chunker, shipped_chunker
from assistant.syntax.decoding import Decoded, adjusted, decode
from assistant.syntax.features import SentenceBunsetsu
from assistant.syntax.network import Network, shipped_network
from assistant.syntax.phrases import build_phrases
from assistant.syntax.scoring import ParseForest, analyse, grow_forests
from assistant.syntax.valency import Valency

# The chart's work is cubic. A longer sentence is parsed in spans, each of which hangs from the last phrase.
LONGEST_SPAN = 320
# The words of so many sentences stay in the processor's cache until their bunsetsu are described.
_CUT_AT_ONCE = 128


@dataclass(frozen=True, slots=True)
class ParseRevision:
    """A parsed sentence with outside evidence. Phrases are given by their indices."""

    sentence: ParsedSentence
    extra: Mapping[tuple[int, int], float] = field(default_factory=dict)
    """Added to the score of the arc (dependent, head). One unit multiplies the arc's odds by e."""
    forced: Mapping[int, int] = field(default_factory=dict)
    """The head that a dependent must have."""


def parse_sentence(
    sentence: Sentence | str, lexicon: Lexicon | None = None, *, nbest: int = 1, valency: bool = True
) -> ParsedSentence:
    return parse_sentences([sentence], lexicon, nbest=nbest, valency=valency)[0]


def parse_sentences(
    sentences: Iterable[Sentence | str], lexicon: Lexicon | None = None, *, nbest: int = 1, valency: bool = True
) -> list[ParsedSentence]:
    """Any text gets a tree, and empty text no phrases."""
    listed = [Sentence(sentence) if isinstance(sentence, str) else sentence for sentence in sentences]
    return parse_words([(s, tokenize(s.text, lexicon)) for s in listed], nbest=nbest, valency=valency)


def parse_words(
    sentences: Sequence[tuple[Sentence, Sequence[Token]]], *, nbest: int = 1, valency: bool = True
) -> list[ParsedSentence]:
    """Parse from a given segmentation, whose words join up to the sentence."""
    return parse_with(shipped_chunker(), shipped_network(), _valency(valency), sentences, nbest)


def parse_with(
    chunker: Chunker,
    network: Network,
    valency: Valency,
    sentences: Sequence[tuple[Sentence, Sequence[Token]]],
    nbest: int = 1,
) -> list[ParsedSentence]:
    spans = [
        [analyse(cuts[start : start + LONGEST_SPAN], valency) for start in range(0, len(cuts), LONGEST_SPAN)]
        for first in range(0, len(sentences), _CUT_AT_ONCE)
        for cuts in chunker.cut([words for _, words in sentences[first : first + _CUT_AT_ONCE]])
    ]
    forests = iter(grow_forests([part for parts in spans for part in parts], network, valency=valency.enabled))
    revisions = [
        ParseRevision(ParsedSentence(s.text, (), (), s.doc, s.start, tuple([next(forests) for _ in parts])))
        for (s, _), parts in zip(sentences, spans, strict=True)
    ]
    return revise(revisions, nbest=nbest)


def best_parses(sentences: Sequence[ParsedSentence], nbest: int) -> list[tuple[RankedParse, ...]]:
    """The `nbest` of `revise` without evidence, for those who need no phrases."""
    decoded = iter(decode([forest for sentence in sentences for forest in sentence.forest], nbest))
    return [_joined(each.forest, [next(decoded) for _ in each.forest])[1].nbest for each in sentences]


def revise(revisions: Sequence[ParseRevision], *, nbest: int = 1) -> list[ParsedSentence]:
    """Decode again without scoring again. Revisions do not pile up: each starts from the parser's own scores."""
    decoded = iter(decode([forest for revision in revisions for forest in _forests(revision)], nbest))
    revised = []
    for revision in revisions:
        sentence = revision.sentence
        if sentence.forest:
            analysis, tree = _joined(sentence.forest, [next(decoded) for _ in sentence.forest])
            phrases = build_phrases(sentence.text, analysis, tree, revision.forced)
            sentence = replace(sentence, phrases=phrases, nbest=tree.nbest)
        revised.append(sentence)
    return revised


@cache
def _valency(enabled: bool) -> Valency:
    return Valency(enabled=enabled)


def _forests(revision: ParseRevision) -> Iterable[ParseForest]:
    forests: Sequence[ParseForest] = revision.sentence.forest or ()
    if not revision.extra and not revision.forced:
        return forests
    return [
        adjusted(
            forest,
            {(dependent - start, head - start): amount for (dependent, head), amount in revision.extra.items()},
            {dependent - start: head - start for dependent, head in revision.forced.items()},
        )
        for forest, start in zip(forests, range(0, len(forests) * LONGEST_SPAN, LONGEST_SPAN), strict=True)
    ]


def _joined(forests: Sequence[ParseForest], parts: Sequence[Decoded]) -> tuple[SentenceBunsetsu, Decoded]:
    if len(parts) == 1:
        return forests[0].analysis, parts[0]
    chunks = [chunk for forest in forests for chunk in forest.analysis.chunks]
    verbs = [verb for forest in forests for verb in forest.analysis.verbs]
    whole = Decoded([], [], {}, [], ())
    for part in parts:
        start, is_last = len(whole.heads), part is parts[-1]
        whole.heads.extend([*(start + head for head in part.heads[:-1]), -1 if is_last else len(chunks) - 1])
        whole.probabilities.extend([*part.probabilities[:-1], float(is_last)])
        whole.coordinated.extend(part.coordinated)
        for dependent, others in part.alternatives.items():
            whole.alternatives[start + dependent] = [(start + head, chance) for head, chance in others]
    _, probabilities, priorities, points = zip(*(part.nbest[0] for part in parts), strict=True)
    parse = RankedParse(tuple(whole.heads), prod(probabilities), sum(priorities), sum(points))
    return SentenceBunsetsu(chunks, verbs), whole._replace(nbest=(parse,))
