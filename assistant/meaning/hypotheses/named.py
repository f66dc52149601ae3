"""The hypothesis that a term is the name of something."""

from dataclasses import replace

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import class_of, known_ending, senses_of
from assistant.meaning.classes.heads import as_broader_term
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.named_entities.classifier import NameGuess
from assistant.meaning.support import FacetSupport, distinct, supports
from assistant.model.hypothesis import Hypothesis

_NAMED = {"person": "人物", "organization": "組織", "place": "場所", "artifact": "製品・作品など"}
_CATEGORY_OF_NAME = {"person": "personal-name"}
_SHORT_OF_SURE = 0.88


def as_name(found: GatheredEvidence, guess: NameGuess) -> Hypothesis:
    word_class, lexicon = guess.word_class, found.question.lexicon
    said = (each for each in supports(found.clues, "broader") if class_of(each.value, lexicon) == word_class)
    broader = next(said, None)
    fitting = [each for each in senses_of(found.head or "") if class_of_category(each) == word_class]
    if broader is None and found.head and fitting and word_class != "person":
        own = as_broader_term(found.head, word_class) if fitting[0] != "region" or len(found.head) == 1 else None
        broader = FacetSupport(own, 0, ()) if own else None
    sort = next((each for each in found.sorts if each.word_class == word_class), None)
    if broader is None and sort and not found.head and found.kind is not None and (noun := sort.noun):
        broader = FacetSupport(noun, 0, sort.evidence)
    senses = senses_of(known_ending(broader.value) or "") if broader else ()
    category = next((each for each in (*senses, *fitting) if class_of_category(each) == word_class), None)
    # Accepting a name stores its bracketing too.
    score = guess.probability if found.is_sure_of_structure else min(guess.probability, _SHORT_OF_SURE)
    return replace(
        found.hypothesis(f"{found.term}という名前の{broader.value if broader else _NAMED[word_class]}", score),
        broader=broader.value if broader else None,
        word_class=word_class,
        category=_CATEGORY_OF_NAME.get(word_class, category),
        evidence=distinct((*(broader.evidence if broader else ()), *guess.evidence), 4),
    )
