"""The analyses of a compound: a bracketing, a relation between its sides, and a paraphrase."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from operator import add

from assistant.knowledge.compounds import join_scores, word_list
from assistant.knowledge.relations import AFFIX
from assistant.meaning.evidence import Clue, TermInContext
from assistant.meaning.structure.bracket_features import Joints
from assistant.meaning.structure.chart import bracketings, joins_of
from assistant.meaning.structure.elements import elements_of
from assistant.meaning.structure.paraphrase import affix_paraphrase, paraphrase
from assistant.meaning.structure.phrases import Constituent
from assistant.meaning.structure.plain import is_unfounded, plain_wording
from assistant.meaning.structure.reasons import affix_reason, frame_reason, known_parts, plain_reason
from assistant.meaning.structure.relations import is_verbal, ranked_frames, text_of
from assistant.meaning.structure.shares import PLAIN, offered
from assistant.meaning.support import combined, distinct
from assistant.model.hypothesis import Evidence
from assistant.model.tree import Tree

MOST_ELEMENTS = 40
_MOST_SPLITS = 3
_MOST_STRUCTURES = 9
_UNLIKELY_SPLIT = 0.02
_SURE_OF_AFFIX = 0.9
_WORTH_TELLING = 0.7


@dataclass(frozen=True, slots=True)
class Structure:
    tree: Tree
    relation: str | None
    case: str | None
    paraphrase: str
    head: str
    probability: float
    evidence: tuple[Evidence, ...] = ()
    is_plain: bool = False
    """Whether no paraphrase is sure, so that it only says what kind of thing the term is."""


def analyse(question: TermInContext, clues: Sequence[Clue]) -> list[Structure]:
    """Best first, and empty for a term of one element. The probabilities add up to at most 1."""
    elements = elements_of(question.term, question.lexicon)
    if not 1 < len(elements) <= MOST_ELEMENTS:
        return []
    found: list[Structure] = []
    for phrase, probability in _phrases(Joints(elements), clues):
        texts = {text_of(part.elements) for part in phrase.parts()}
        told = [clue.evidence for clue in clues if clue.facet == "constituent" and clue.value in texts]
        why = distinct((*told, *known_parts(phrase, question.lexicon)), 2)
        analyses = _merged(list(_analyses(phrase, clues)))
        # The likelier bracketing comes first even when it is less clear how its sides relate.
        ceiling = found[0].probability * 0.99 if found else 1.0
        for each in analyses:
            evidence = distinct((*each.evidence, *why), 4)
            found.append(replace(each, probability=min(each.probability * probability, ceiling), evidence=evidence))
    return _merged(found)[:_MOST_STRUCTURES]


def _phrases(joints: Joints, clues: Sequence[Clue]) -> list[tuple[Constituent, float]]:
    support = _support([clue for clue in clues if clue.facet == "constituent"])
    joins = joins_of(len(joints.elements))
    learned = join_scores([dict(joints.features(*join)) for join in joins]) if len(joins) > 1 else [0.0]
    supported = (support.get(joints.text(start, end), 0) for start, _, end in joins)
    ranked = bracketings(len(joints.elements), dict(zip(joins, map(add, learned, supported), strict=True)))
    return [(Constituent.of(node, joints.elements), p) for node, p in ranked[:_MOST_SPLITS] if p >= _UNLIKELY_SPLIT]


def _support(clues: Sequence[Clue]) -> dict[str, float]:
    weights = defaultdict(list)
    for clue in clues:
        weights[clue.value].append(clue.weight)
    return {value: combined(each) for value, each in weights.items()}


def _analyses(phrase: Constituent, clues: Sequence[Clue]) -> Iterator[Structure]:
    assert phrase.sides
    left, right = phrase.sides
    own = [clue for clue in clues if clue.facet == "relation" and clue.about == text_of(left.elements)]
    own.sort(key=lambda clue: -clue.weight)
    tree, head, rest = phrase.tree, phrase.head, 1.0
    if wording := affix_paraphrase(left, right):
        yield Structure(tree, AFFIX, None, wording, head, _SURE_OF_AFFIX, (affix_reason(left, right),))
        if _is_only_an_affix(left, right):
            return
        rest -= _SURE_OF_AFFIX
    yield from _with_frames(phrase, own, rest)


def _with_frames(phrase: Constituent, own: Sequence[Clue], rest: float) -> Iterator[Structure]:
    assert phrase.sides
    (left, right), tree, head = phrase.sides, phrase.tree, phrase.head
    is_said = any(clue.value == PLAIN and clue.evidence and clue.evidence.sentence for clue in own)
    for frame, probability in offered(ranked_frames(left.elements, right.elements, _support(own))):
        told = (clue.evidence for clue in own if clue.value == frame.name and clue.weight >= _WORTH_TELLING)
        evidence = (*distinct(told, 2), frame_reason(left, right, frame))
        wording = paraphrase(left, right, frame)
        is_plain = frame.case is None and not is_said and is_unfounded(wording, left, right)
        if is_plain:
            wording, evidence = plain_wording(right), (*evidence[:-1], plain_reason(left, right))
        yield Structure(tree, frame.relation, frame.case, wording, head, probability * rest, evidence, is_plain)


def _is_only_an_affix(left: Constituent, right: Constituent) -> bool:
    is_grammatical = right.text in word_list("derivational") or left.text in word_list("negative")
    return is_grammatical or (len(left.text) == 1 and not is_verbal(right.elements))


def _merged(structures: Sequence[Structure]) -> list[Structure]:
    """Best first. Two that read the same are one."""
    by_wording: dict[str, Structure] = {}
    for each in structures:
        kept = by_wording.get(each.paraphrase)
        by_wording[each.paraphrase] = replace(kept, probability=kept.probability + each.probability) if kept else each
    return sorted(by_wording.values(), key=lambda each: -each.probability)
