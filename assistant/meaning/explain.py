"""Ranked hypotheses about one term."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from assistant.extraction.kinds.by_form import kind_of
from assistant.extraction.kinds.new_senses import new_senses_of
from assistant.meaning import form_sources
from assistant.meaning.classes.clues import encyclopedia_clues, head_clues
from assistant.meaning.classes.precedent import precedent_clues
from assistant.meaning.context.definitions import definition_clues
from assistant.meaning.context.neighbours import coordination_clues, hypernym_clues
from assistant.meaning.context.selection import MOST_ANALYSED, telling_sentences
from assistant.meaning.context.uses import subject_clues, use_clues
from assistant.meaning.evidence import EvidenceSource, TermInContext
from assistant.meaning.hypotheses.folding import folded
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.hypotheses.inferred import inferred_meanings
from assistant.meaning.hypotheses.known import stored_meanings, variant_meanings
from assistant.meaning.hypotheses.long_forms import other_name, without_instances
from assistant.meaning.hypotheses.possible_variants import with_possible_variants
from assistant.meaning.hypotheses.stated import stated_meanings
from assistant.meaning.proposals.record import with_proposals
from assistant.meaning.reading import reading_of
from assistant.meaning.structure import sources as structure_sources
from assistant.model.collection import Collection
from assistant.model.hypothesis import Explanation, Hypothesis
from assistant.model.records.lexicon import Lexicon

SOURCES: tuple[EvidenceSource, ...] = (
    *form_sources.SOURCES,
    *structure_sources.SOURCES,
    head_clues,
    encyclopedia_clues,
    definition_clues,
    hypernym_clues,
    coordination_clues,
    use_clues,
    subject_clues,
    precedent_clues,
)

# One digit picks a hypothesis.
MOST_HYPOTHESES = 9
_ALWAYS_SHOWN = 3
_WORTH_SHOWING = 0.01


def explain(term: str, collection: Collection, lexicon: Lexicon, sentences: int = MOST_ANALYSED) -> Explanation:
    """There is always a hypothesis, and their scores add up to at most 1."""
    question = TermInContext(term, telling_sentences(term, collection, sentences), collection, lexicon)
    clues = list(without_instances(question, [clue for source in SOURCES for clue in source(question)]))
    kind = kind_of(term, lexicon)
    if kind is None and new_senses_of(term, question.sentences, lexicon):
        kind = 0
    found = GatheredEvidence(question, kind, clues)
    hypotheses = _with_other_name(found, _hypotheses(found))
    hypotheses = with_possible_variants(question, hypotheses)
    reading, certain, parts = reading_of(question, clues)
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


def _with_other_name(found: GatheredEvidence, hypotheses: list[Hypothesis]) -> list[Hypothesis]:
    """The acronym or the English that the text gives for the term holds whichever meaning is right."""
    other = other_name(found)
    if other is None:
        return hypotheses
    return [
        each if each.synonym else replace(each, synonym=other.value, evidence=(*each.evidence, *other.evidence[:1]))
        for each in hypotheses
    ]
