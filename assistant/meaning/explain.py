"""Ranked hypotheses about one term."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from assistant.extraction.kinds.by_form import kind_of
from assistant.extraction.kinds.new_senses import new_senses_of
from assistant.meaning.context.selection import MOST_ANALYSED, telling_sentences
from assistant.meaning.evidence import TermInContext
from assistant.meaning.hypotheses.common_values import with_common_values
from assistant.meaning.hypotheses.folding import folded
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.hypotheses.inferred import inferred_meanings
from assistant.meaning.hypotheses.known import stored_meanings, variant_meanings
from assistant.meaning.hypotheses.possible_variants import with_possible_variants
from assistant.meaning.hypotheses.reliability import discounted
from assistant.meaning.hypotheses.stated import stated_meanings
from assistant.meaning.proposals.record import with_proposals
from assistant.meaning.reading import reading_of
from assistant.meaning.sources import clues_about
from assistant.model.collection import Collection
from assistant.model.hypothesis import Explanation, Hypothesis
from assistant.model.records.lexicon import Lexicon

# One digit picks a hypothesis.
MOST_HYPOTHESES = 9
_ALWAYS_SHOWN = 3
_WORTH_SHOWING = 0.01


def explain(term: str, collection: Collection, lexicon: Lexicon, sentences: int = MOST_ANALYSED) -> Explanation:
    """There is always a hypothesis, and their scores add up to at most 1."""
    question = TermInContext(term, telling_sentences(term, collection, sentences), collection, lexicon)
    clues = clues_about(question)
    kind = kind_of(term, lexicon)
    if kind is None and new_senses_of(term, question.sentences, lexicon):
        kind = 0
    found = GatheredEvidence(question, kind, clues)
    hypotheses = with_possible_variants(question, with_common_values(found, _hypotheses(found)))
    reading, certain, parts = reading_of(question, clues)
    hypotheses = discounted(found, hypotheses, certain)
    cited = (evidence.sentence for evidence in hypotheses[0].evidence)
    telling = [sentence for sentence in cited if sentence in question.sentences]
    shown = tuple(dict.fromkeys(filter(None, [*telling, *question.sentences])))
    return with_proposals(Explanation(term, kind, reading, certain, tuple(hypotheses), shown, parts), lexicon)


def _hypotheses(found: GatheredEvidence) -> list[Hypothesis]:
    inferred = folded(_ranked(inferred_meanings(found)))
    stated = stated_meanings(found, inferred)
    # "A kind of infection" adds nothing to a definition that says so.
    said = {f"{each.broader}の一種" for each in stated} | {f"{found.term}という名前の{each.broader}" for each in stated}
    guesses = _ranked(_before(stated, (each for each in inferred if each.paraphrase not in said)))
    known = stored_meanings(found, guesses[0])
    if known and found.kind != 0:
        return _ranked(known)
    if found.kind == 0:
        new = [each for each in stated if not any(_says_the_same(each, sense) for sense in known)]
        return _shown(_ranked(_before(new, known or inferred)))
    return _shown(_ranked(_before(variant_meanings(found, guesses), guesses)))


def _says_the_same(one: Hypothesis, other: Hypothesis) -> bool:
    return one.paraphrase == other.paraphrase or (one.synonym is not None and one.synonym == other.synonym)


def _before(first: Sequence[Hypothesis], rest: Iterable[Hypothesis]) -> list[Hypothesis]:
    """The rest share what probability the first leave."""
    left = 1 - sum(each.score for each in first)
    return [*first, *(replace(each, score=each.score * left) for each in rest)]


def _ranked(hypotheses: Iterable[Hypothesis]) -> list[Hypothesis]:
    """Best first. Two that read the same are one."""
    by_wording: dict[str, Hypothesis] = {}
    for each in sorted(hypotheses, key=lambda each: -each.score):
        kept = by_wording.get(each.paraphrase)
        by_wording[each.paraphrase] = replace(kept, score=kept.score + each.score) if kept else each
    return sorted(by_wording.values(), key=lambda each: -each.score)


def _shown(ranked: Sequence[Hypothesis]) -> list[Hypothesis]:
    worthwhile = (each for each in ranked[_ALWAYS_SHOWN:MOST_HYPOTHESES] if each.score >= _WORTH_SHOWING)
    return [*ranked[:_ALWAYS_SHOWN], *worthwhile]
