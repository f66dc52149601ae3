"""The hypothesis that a term is the name of something."""

from dataclasses import replace

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import class_of, known_ending, senses_of
from assistant.meaning.classes.heads import as_broader_term
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.named_entities.classifier import NameGuess
from assistant.meaning.support import FacetSupport, distinct, supports
from assistant.model.hypothesis import Evidence, Hypothesis

_NAMED = {"person": "人物", "organization": "組織", "place": "場所", "artifact": "製品・作品など"}
_CATEGORY_OF_NAME = {"person": "personal-name"}
_SHORT_OF_SURE = 0.88


def as_name(found: GatheredEvidence, guess: NameGuess) -> Hypothesis:
    """That the term is a name of the guessed class."""
    word_class = guess.word_class
    fitting = [each for each in senses_of(found.head or "") if class_of_category(each) == word_class]
    broader = _hypernym(found, word_class, fitting)
    noun = broader.value if broader else None
    senses = (*senses_of(known_ending(noun or "") or ""), *fitting)
    category = next((each for each in senses if class_of_category(each) == word_class), None)
    # Accepting a name stores its bracketing too.
    score = min(guess.probability, 1 if found.is_sure_of_structure else _SHORT_OF_SURE)
    return replace(
        found.hypothesis(f"{found.term}という名前の{noun or _NAMED[word_class]}", score),
        broader=noun,
        word_class=word_class,
        category=_CATEGORY_OF_NAME.get(word_class, category),
        evidence=distinct((*_evidence(broader), *guess.evidence), 4),
    )


def _evidence(support: FacetSupport | None) -> tuple[Evidence, ...]:
    return support.evidence if support else ()


def _hypernym(found: GatheredEvidence, word_class: str, fitting: list[str]) -> FacetSupport | None:
    """Its label, else what the text calls it, else its head, else the noun of its category."""
    if labelled := found.labelled_hypernym(word_class):
        return FacetSupport(labelled.term, 0, (labelled.evidence,))
    for said in supports(found.clues, "broader"):
        if class_of(said.value, found.question.lexicon) == word_class:
            return said
    return _of_head(found, found.head, word_class, fitting) if found.head else _of_category(found, word_class)


def _of_head(found: GatheredEvidence, head: str, word_class: str, fitting: list[str]) -> FacetSupport | None:
    is_kind = fitting and word_class != "person" and (fitting[0] != "region" or len(head) == 1)
    own = as_broader_term(head, word_class) if is_kind else None
    endings = (each.term for each in found.endings(word_class) if class_of(each.term) == word_class != "person")
    own = own or next(endings, None)
    return FacetSupport(own, 0, ()) if own else None


def _of_category(found: GatheredEvidence, word_class: str) -> FacetSupport | None:
    classed = next((each for each in found.classes if each.word_class == word_class), None)
    noun = classed.noun if classed and found.kind is not None else None
    return FacetSupport(noun, 0, classed.evidence) if classed and noun else None
