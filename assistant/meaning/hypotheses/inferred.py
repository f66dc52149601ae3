"""Meanings that nobody states: from a term's parts, as a name, or as a kind of something."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.knowledge.categories import category_label
from assistant.knowledge.elements import category_of, class_of
from assistant.knowledge.synonyms import synonyms_of
from assistant.locale.message import Message, msg
from assistant.meaning.classes.heads import as_broader_term, family_of
from assistant.meaning.classes.semantic_class import Sort, broader_in_class
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.hypotheses.named import as_name
from assistant.meaning.structure.analyse import Structure
from assistant.meaning.support import FacetSupport, distinct, shares, supports
from assistant.model.hypothesis import NO_MEANING, Evidence, Hypothesis
from assistant.model.records.classes import class_label
from assistant.model.text import fold, has_japanese
from assistant.model.tree import flatten
from assistant.morphology.words import is_system_word

_RIVAL_CLASS = 0.15
_WITHOUT_CLASS = 0.4
_UNLIKELY_NAME = 0.1
_OUTWEIGHS_HEAD = 3.0
_SUREST = 0.98
_SUREST_VAGUE = 0.85
_NUMBERED = Evidence(msg("It is a word followed by a number or letter"))


def inferred_meanings(found: GatheredEvidence) -> list[Hypothesis]:
    common = list(_from_parts(found) if found.is_compositional else _from_sorts(found))
    common = [replace(each, score=each.score * (1 - found.is_name)) for each in common]
    # Before a verb, the first places belong to the different cases.
    is_verbal = any(structure.case for structure in found.structures)
    floor = 0.02 if not found.is_compositional else 3 * _UNLIKELY_NAME if is_verbal else _UNLIKELY_NAME
    names = [as_name(found, guess) for guess in found.names if guess.probability >= floor]
    return [_capped(each) for each in ([*common, *names] if found.is_compositional else _merged([*common, *names]))]


def _capped(guess: Hypothesis) -> Hypothesis:
    """However sure the class, "some product" says little, and a neighbouring noun is often just beside the mark."""
    if guess.broader is None:
        is_vague = guess.word_class in ("artifact", "organization", None)
    else:
        is_head = flatten(guess.tree).endswith(guess.broader)
        from_text = any(each.sentence and guess.broader in each.reason.ja for each in guess.evidence)
        is_vague = guess.paraphrase == f"{guess.broader}の一種" or (from_text and not is_head)
    return replace(guess, score=min(guess.score, _SUREST_VAGUE if is_vague else _SUREST))


def _merged(guesses: list[Hypothesis]) -> list[Hypothesis]:
    """A kind of city and a city of this name are one answer, so the likelier wording takes both scores."""
    by_sort: dict[tuple[str | None, str | None], Hypothesis] = {}
    for each in sorted(guesses, key=lambda each: -each.score):
        kept = by_sort.setdefault((each.word_class, each.broader), replace(each, score=0))
        evidence = distinct((*kept.evidence, *each.evidence), 4)
        by_sort[each.word_class, each.broader] = replace(kept, score=kept.score + each.score, evidence=evidence)
    return list(by_sort.values())


def _from_parts(found: GatheredEvidence) -> Iterator[Hypothesis]:
    sorts = [each for each in found.sorts if each.probability > _RIVAL_CLASS]
    for structure in found.structures:
        yield _composed(found, structure, sorts[0] if sorts else None)
    if len(sorts) > 1:
        other = _composed(found, found.structures[0], sorts[1])
        label = category_label(other.category or "").ja
        yield replace(other, paraphrase=f"{other.paraphrase}（{label}）")


def _composed(found: GatheredEvidence, structure: Structure, sort: Sort | None) -> Hypothesis:
    word_class, category = (sort.word_class, sort.category) if sort else (None, None)
    # 細胞白血病 is a side of 成人T細胞白血病 only by a wrong bracketing, which must not spoil the broader term too.
    is_word = is_system_word(structure.head) or found.question.lexicon.get(structure.head)
    broader = _broader(found, word_class, structure.head if is_word else found.head or structure.head)
    return Hypothesis(
        structure.tree,
        structure.paraphrase,
        _tempered(structure.probability * (sort.probability if sort else _WITHOUT_CLASS)),
        structure.relation,
        structure.case,
        broader.value if broader else None,
        word_class,
        category,
        evidence=distinct(
            (*structure.evidence, *(broader.evidence if broader else ()), *(sort.evidence if sort else ())), 7
        ),
    )


def _tempered(score: float) -> float:
    """Real terms are more often idioms than those that structure is learned from: 遺伝子治療 does not treat genes."""
    return min(score, 0.8 + 0.75 * (score - 0.8))


def _broader(found: GatheredEvidence, word_class: str | None, head: str | None) -> FacetSupport | None:
    """A compound is a kind of its head. What else is said of it must be firm, or narrow the head down."""
    own = as_broader_term(head, word_class) if head and fold(head) != fold(found.term) else None
    for support in supports(found.clues, "broader"):
        fits = class_of(support.value, found.question.lexicon) in (None, word_class)
        narrows = own is not None and support.value.endswith(own)
        is_answer = not any(evidence.sentence for evidence in support.evidence)
        firm = support.weight >= _OUTWEIGHS_HEAD
        if (firm and is_answer) or (fits and (firm or own is None or (narrows and support.weight > 1))):
            return support
    return FacetSupport(own, 0, ()) if own and fold(own) != fold(found.term) else None


def _from_sorts(found: GatheredEvidence) -> Iterator[Hypothesis]:
    """For a term without parts."""
    lexicon, family = found.question.lexicon, family_of(found.term)
    for sort in found.sorts[:3]:
        candidates = broader_in_class(found.clues, sort.word_class, lexicon)
        candidates = [each for each in candidates if class_of(each.value, lexicon)][:2]
        own = family or (found.head and as_broader_term(found.head, sort.word_class))
        if own and class_of(own, lexicon) in (sort.word_class, None) and (sort == found.sorts[0] or not family):
            said = next((each for each in candidates if each.value == own), FacetSupport(own, 0, ()))
            candidates = [replace(said, weight=said.weight + 2), *(each for each in candidates if each != said)]
        for support, share in zip(candidates, shares((each.weight for each in candidates), 0.5), strict=True):
            yield replace(
                found.hypothesis(f"{support.value}の一種", sort.probability * share),
                broader=support.value,
                word_class=sort.word_class,
                category=category_of(support.value, lexicon) or sort.category,
                evidence=distinct((*support.evidence, *sort.evidence)),
            )
        if not candidates:
            yield _in_class(found, sort)
    unclassed = [each for each in supports(found.clues, "broader") if not class_of(each.value, lexicon)][:1]
    left = 1 - sum(sort.probability for sort in found.sorts)
    for support, share in zip(unclassed, shares((each.weight for each in unclassed), 3), strict=True):
        guess = found.hypothesis(f"{support.value}の一種", left * share)
        yield replace(guess, broader=support.value, evidence=support.evidence)
    if not found.sorts and family:
        yield replace(found.hypothesis(f"{family}の一種", 0.5), broader=family, evidence=(_NUMBERED,))
    elif not found.sorts and not unclassed:
        yield _without_clues(found)


def _in_class(found: GatheredEvidence, sort: Sort) -> Hypothesis:
    noun = sort.noun
    guess = replace(
        found.hypothesis(f"{noun}の一種", sort.probability * (1 if found.kind is None else 0.85)),
        broader=noun,
        word_class=sort.word_class,
        category=sort.category,
        evidence=sort.evidence,
    )
    if noun is None or noun == found.term or found.kind is None:
        label = (category_label(sort.category) if noun and sort.category else class_label(sort.word_class)).ja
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
    reason = Message(
        f"The dictionary gives {', '.join(others)} as synonyms", f"辞書に同義語「{'」「'.join(others)}」があります"
    )
    paraphrase = f"{guess.paraphrase}（{'、'.join(others)}）" if guess.word_class else "、".join(others)
    return replace(guess, paraphrase=paraphrase, evidence=(Evidence(reason), *guess.evidence))
