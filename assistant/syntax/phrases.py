"""A decoded tree as the phrases that callers see."""

from collections.abc import Collection, Sequence

from assistant.model.parses.sentence import ArcKind, Phrase
from assistant.syntax import grammar
from assistant.syntax.bunsetsu import Bunsetsu
from assistant.syntax.decoding import Decoded
from assistant.syntax.features import SentenceBunsetsu
from assistant.syntax.slots import Clauses


def build_phrases(
    text: str, analysis: SentenceBunsetsu, decoded: Decoded, forced: Collection[int] = ()
) -> tuple[Phrase, ...]:
    """The bunsetsu of the best parse. The arcs from `forced` ones are as sure as the decoder says."""
    chunks, heads = analysis.chunks, decoded.heads
    kinds = arc_kinds(chunks, heads, decoded.coordinated)
    predicates = Clauses(analysis, heads, kinds).predicates()
    phrases, alternatives = [], decoded.alternatives
    rows = zip(chunks, heads, decoded.probabilities, kinds, predicates, strict=True)
    for at, (chunk, head, confidence, kind, predicate) in enumerate(rows):
        words, _, ends_here, _ = chunk.span
        if head >= 0 and at not in forced:
            # An arc is only right if its two phrases are.
            _, _, head_ends, head_is_whole = chunks[head].span
            confidence *= ends_here * head_ends * head_is_whole**0.5
        written, others = text[words[0].start : words[-1].end], tuple(alternatives[at]) if at in alternatives else ()
        confidence = confidence if confidence < 1 else 1.0
        phrases.append(
            Phrase(written, words, chunk.word, chunk.ending.marker, head, confidence, others, kind, predicate)
        )
    return tuple(phrases)


def arc_kinds(chunks: Sequence[Bunsetsu], heads: Sequence[int], coordinated: Sequence[bool]) -> list[ArcKind]:
    """Coordination is learned. The corpus marks too little apposition for that, so it goes by the grammar's cues."""
    kinds: list[ArcKind] = ["coordination" if joined else "dependency" for joined in coordinated]
    kinds[-1] = "dependency"
    for at, chunk in enumerate(chunks[:-1]):
        if chunk.ending.marker in ("", "など") and _is_apposition(chunk, chunks[at + 1], chunks[heads[at]]):
            kinds[at] = "apposition"
    return kinds


def _is_apposition(chunk: Bunsetsu, following: Bunsetsu, head: Bunsetsu) -> bool:
    nouns = ("名詞", "代名詞", "接尾辞")
    if chunk.word.pos.major not in nouns or head.word.pos.major not in nouns or head.ending.verbal:
        return False
    if chunk.ending.flags & grammar.PREDICATE:
        return False
    if chunk.ending.marker or chunk.word.surface in grammar.EXEMPLIFIERS:
        return True
    if chunk.word.pos.can_be_adverbial:
        return False
    return _restates(chunk, following, head)


def _restates(chunk: Bunsetsu, following: Bunsetsu, head: Bunsetsu) -> bool:
    if chunk.span.core[-1].surface in grammar.RESTATERS or following.span.core[0].surface in grammar.RESTATERS:
        return True
    # 日本の首都、東京: a common noun, then the name of one such thing.
    named = following is head and head.word.pos.is_proper_noun and chunk.word.pos.is_common_noun
    return named and chunk.content.word_class == head.content.word_class != ""
