"""Meanings that nobody states: from a term's parts, as a name, or as a kind of something."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.knowledge.categories import category_label
from assistant.knowledge.elements import category_of, class_of
from assistant.knowledge.synonyms import synonyms_of
from assistant.locale.message import msg
from assistant.meaning.classes.heads import family_of
from assistant.meaning.classes.hypernyms import Hypernym
from assistant.meaning.classes.semantic_class import ClassGuess, broader_in_class
from assistant.meaning.context.definitions import definitions_of
from assistant.meaning.evidence import Clue, quoted
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.hypotheses.names import as_name
from assistant.meaning.structure.analyse import Structure
from assistant.meaning.support import FacetSupport, distinct, supports
from assistant.model.hypothesis import NO_MEANING, Evidence, Hypothesis
from assistant.model.odds import shares
from assistant.model.records.classes import class_label
from assistant.model.records.proposal import Offer
from assistant.model.text import has_japanese
from assistant.model.tree import flatten

_RIVAL_CLASS = 0.15
_WITHOUT_CLASS = 0.4
_UNLIKELY_NAME = 0.1
_OUTWEIGHS_HEAD = 3.0
_LABELLED_HYPERNYM = 4.0
_SUREST = 0.98
_SUREST_VAGUE = 0.85
_NUMBERED = Evidence(msg("It is a word followed by a number or letter"))


def inferred_meanings(found: GatheredEvidence) -> list[Hypothesis]:
    common = list(_from_parts(found) if found.is_compositional else _from_classes(found))
    common = [replace(each, score=each.score * (1 - found.is_name)) for each in common]
    floor = 0.02 if not found.is_compositional else 3 * _UNLIKELY_NAME if found.is_verbal else _UNLIKELY_NAME
    names = [as_name(found, guess) for guess in found.names if guess.probability >= floor]
    return [
        _capped(found, each) for each in ([*common, *names] if found.is_compositional else _merged([*common, *names]))
    ]


def _capped(found: GatheredEvidence, guess: Hypothesis) -> Hypothesis:
    """However sure the class, "some product" says little, and a neighbouring noun is often just beside the mark."""
    if guess.broader is None:
        is_vague = guess.word_class in ("artifact", "organization", None)
    else:
        is_head = flatten(guess.tree).endswith(guess.broader)
        said = (clue.evidence for clue in found.clues if clue.facet == "broader" and clue.value == guess.broader)
        from_text = any(evidence and evidence.sentence for evidence in said)
        is_vague = guess.paraphrase == f"{guess.broader}の一種" or (from_text and not is_head)
    return replace(guess, score=min(guess.score, _SUREST_VAGUE if is_vague else _SUREST))


def _merged(guesses: list[Hypothesis]) -> list[Hypothesis]:
    """A kind of city and a city of this name are one answer, so the likelier wording takes both scores."""
    by_kind: dict[tuple[str | None, str | None], Hypothesis] = {}
    for each in sorted(guesses, key=lambda each: -each.score):
        kept = by_kind.setdefault((each.word_class, each.broader), replace(each, score=0))
        evidence = distinct((*kept.evidence, *each.evidence), 4)
        by_kind[each.word_class, each.broader] = replace(kept, score=kept.score + each.score, evidence=evidence)
    return list(by_kind.values())


def _from_parts(found: GatheredEvidence) -> Iterator[Hypothesis]:
    classes = [each for each in found.classes if each.probability > _RIVAL_CLASS]
    # Before a verb, the first places belong to the different cases, so another class is an offer there.
    rivals = classes[1:2] if found.is_verbal else []
    offers = tuple(Offer("word_class", each.word_class, "structure", each.probability) for each in rivals)
    for structure in found.structures:
        yield replace(_composed(found, structure, classes[0] if classes else None), offers=offers)
    if len(classes) > 1 and not rivals:
        other = _composed(found, found.structures[0], classes[1])
        label = category_label(other.category or "").ja
        yield replace(other, paraphrase=f"{other.paraphrase}（{label}）")


def _composed(found: GatheredEvidence, structure: Structure, classed: ClassGuess | None) -> Hypothesis:
    word_class, category = (classed.word_class, classed.category) if classed else (None, None)
    # 児童生徒 is no kind of 生徒.
    is_coordinate = structure.relation == "coordinate" and not (found.labelled and found.labelled.broader)
    broader = None if is_coordinate else _broader(found, word_class)
    return Hypothesis(
        structure.tree,
        structure.paraphrase,
        _tempered(structure.probability * (classed.probability if classed else _WITHOUT_CLASS)),
        structure.relation,
        structure.case,
        broader.value if broader else None,
        word_class,
        category,
        evidence=distinct(
            (*structure.evidence, *(broader.evidence if broader else ()), *(classed.evidence if classed else ())), 7
        ),
    )


def _tempered(score: float) -> float:
    """Real terms are more often idioms than those that structure is learned from: 遺伝子治療 does not treat genes."""
    return min(score, 0.8 + 0.75 * (score - 0.8))


def _broader(found: GatheredEvidence, word_class: str | None) -> FacetSupport | None:
    """A compound is a kind of its ending, unless the user files its like elsewhere. What sentences say is only offered."""
    said = supports((clue for clue in found.clues if _is_answer(found.term, clue)), "broader")
    endings = found.endings(word_class)
    nearest = endings[0] if endings else None
    if said and not (nearest and nearest.source == "entry"):
        return said[0]
    passing = _said_in_passing(found, word_class)
    if not nearest or (passing and _names_the_suffix(found.term, passing.value, nearest)):
        return passing
    return FacetSupport(nearest.term, 0, (nearest.evidence,) if nearest.source != "structure" else ())


def _names_the_suffix(term: str, said: str, nearest: Hypernym) -> bool:
    """The text's 楽譜 says more of a 〜譜 than the usual noun for that suffix does."""
    return nearest.source == "structure" and not term.endswith(nearest.term) and said[-1] == term[-1]


def _is_answer(term: str, clue: Clue) -> bool:
    """The ending of an earlier term says nothing of this one: 不確実性 is no 多様性."""
    is_anothers_ending = clue.value[-1:] == term[-1] and not term.endswith(clue.value)
    return clue.weight >= _OUTWEIGHS_HEAD and not (clue.evidence and clue.evidence.sentence) and not is_anothers_ending


def _said_in_passing(found: GatheredEvidence, word_class: str | None) -> FacetSupport | None:
    """The noun of a definition belongs to that hypothesis alone."""
    defining = {noun for each in definitions_of(found.question) if each.is_sure for noun in each.broader}
    fitting = broader_in_class(found.clues, word_class, found.question.lexicon)
    return next((each for each in fitting if each.value not in defining), None)


def _from_classes(found: GatheredEvidence) -> Iterator[Hypothesis]:
    """For a term without parts."""
    for classed in found.classes[:3]:
        yield from list(_kinds_in_class(found, classed)) or [_in_class(found, classed)]
    unclassed = list(_unclassed_kind(found))
    yield from unclassed
    if not found.classes and (family := family_of(found.term)):
        yield replace(found.hypothesis(f"{family}の一種", 0.5), broader=family, evidence=(_NUMBERED,))
    elif not found.classes and not unclassed:
        yield _without_clues(found)


def _kinds_in_class(found: GatheredEvidence, classed: ClassGuess) -> Iterator[Hypothesis]:
    candidates = _hypernyms_in_class(found, classed)
    for support, share in zip(candidates, shares((each.weight for each in candidates), 0.5), strict=True):
        yield replace(
            found.hypothesis(f"{support.value}の一種", classed.probability * share),
            broader=support.value,
            word_class=classed.word_class,
            category=_category(found, support.value, classed),
            evidence=distinct((*support.evidence, *classed.evidence)),
        )


def _category(found: GatheredEvidence, hypernym: str, classed: ClassGuess) -> str | None:
    own = None if found.labelled else category_of(hypernym, found.question.lexicon)
    return own or classed.category


def _hypernyms_in_class(found: GatheredEvidence, classed: ClassGuess) -> list[FacetSupport]:
    lexicon = found.question.lexicon
    said = [
        each for each in broader_in_class(found.clues, classed.word_class, lexicon) if class_of(each.value, lexicon)
    ]
    if labelled := found.labelled_hypernym(classed.word_class):
        return [FacetSupport(labelled.term, _LABELLED_HYPERNYM, (labelled.evidence,))]
    own = _own_hypernym(found, classed)
    if not own:
        return said[:2]
    first = next((each for each in said[:2] if each.value == own), FacetSupport(own, 0, ()))
    return [replace(first, weight=first.weight + 2), *(each for each in said[:2] if each != first)]


def _own_hypernym(found: GatheredEvidence, classed: ClassGuess) -> str | None:
    family = family_of(found.term)
    own = family or next((each.term for each in found.endings(classed.word_class)), None)
    fits = own and class_of(own, found.question.lexicon) in (classed.word_class, None)
    return own if fits and (classed == found.classes[0] or not family) else None


def _unclassed_kind(found: GatheredEvidence) -> Iterator[Hypothesis]:
    said = supports(found.clues, "broader")
    if support := next((each for each in said if not class_of(each.value, found.question.lexicon)), None):
        left = 1 - sum(classed.probability for classed in found.classes)
        guess = found.hypothesis(f"{support.value}の一種", left * shares([support.weight], 3)[0])
        yield replace(guess, broader=support.value, evidence=support.evidence)


def _in_class(found: GatheredEvidence, classed: ClassGuess) -> Hypothesis:
    noun = classed.noun
    guess = replace(
        found.hypothesis(f"{noun}の一種", classed.probability * (1 if found.kind is None else 0.85)),
        broader=noun,
        word_class=classed.word_class,
        category=classed.category,
        evidence=classed.evidence,
    )
    if noun is None or noun == found.term or found.kind is None:
        label = (category_label(classed.category) if noun and classed.category else class_label(classed.word_class)).ja
        guess = replace(guess, paraphrase=f"{label}を表す語", broader=None)
    return _with_synonyms(found, guess)


def _without_clues(found: GatheredEvidence) -> Hypothesis:
    reason = msg("Neither its form nor its sentences tell what it is")
    guess = found.hypothesis(NO_MEANING, 0.1)
    with_synonyms = _with_synonyms(found, replace(guess, score=0.6))
    return with_synonyms if with_synonyms.evidence else replace(guess, evidence=(Evidence(reason),))


def _with_synonyms(found: GatheredEvidence, guess: Hypothesis) -> Hypothesis:
    """A known word is best explained by the words that the dictionary groups it with."""
    others = [word for word in synonyms_of(found.term) if has_japanese(word)][:3] if found.kind is None else []
    if not others:
        return guess
    reason = msg("The dictionary gives {words} as synonyms", words=quoted(others))
    paraphrase = f"{guess.paraphrase}（{'、'.join(others)}）" if guess.word_class else "、".join(others)
    return replace(guess, paraphrase=paraphrase, evidence=(Evidence(reason), *guess.evidence))
