"""Meanings that a source states: definitions, and the long forms of abbreviations. The user's text comes first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of, senses_in
from assistant.meaning.context.definitions import candidate_definitions
from assistant.meaning.evidence import Clue
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.hypotheses.long_forms import background_expansions, stated_expansions
from assistant.meaning.hypotheses.values import SURE_OF_BACKGROUND, background_definition, cited
from assistant.meaning.support import FacetSupport, distinct, supports
from assistant.model.hypothesis import Evidence, Hypothesis
from assistant.model.odds import probability
from assistant.model.records.proposal import Offer
from assistant.model.text import fold

_MOST_STATED = 3
_SUREST = 0.97
_AHEAD_OF_GUESSES = 0.51
_SUREST_FROM_BACKGROUND = 0.79


def stated_meanings(found: GatheredEvidence, inferred: Sequence[Hypothesis]) -> list[Hypothesis]:
    """`inferred` is best first, and gives the class where the wording does not. The scores add up to at most 1."""
    definitions = _definitions(found, inferred)
    meanings = stated_expansions(found, inferred[0]) or background_expansions(found, inferred[0])
    if meanings and definitions and (len(meanings) == 1 or meanings[0].values[0].source == "background"):
        meanings = [_both(meanings[0], definitions.pop(0))]
    meanings = [*meanings, *definitions] or list(_defined_elsewhere(found, inferred[0]))
    meanings = sorted(meanings, key=lambda each: -each.score)[:_MOST_STATED]
    if not meanings:
        return []
    # One of them is as likely right as the surest is alone. They share that by their odds.
    odds = [each.score / (1.01 - each.score) for each in meanings]
    total = min(meanings[0].score, _SUREST)
    return [replace(each, score=total * own / sum(odds)) for each, own in zip(meanings, odds, strict=True)]


def _both(expansion: Hypothesis, defined: Hypothesis) -> Hypothesis:
    """An abbreviation with one long form and a definition has one meaning."""
    if expansion.values[0].source == "background" and expansion.word_class != defined.word_class:
        return replace(defined, offers=expansion.values[:1])
    names = tuple(value for value in expansion.values if value.field != "definition")
    is_same = expansion.synonym == defined.paraphrase
    return replace(
        expansion if expansion.broader else replace(defined, synonym=expansion.synonym),
        paraphrase=expansion.paraphrase if is_same else f"{expansion.paraphrase}。{defined.paraphrase}",
        score=max(expansion.score * defined.score, _AHEAD_OF_GUESSES),
        values=names if is_same else (*names, *(value for value in defined.values if value.field == "definition")),
        evidence=distinct((*expansion.evidence, *defined.evidence), 5),
    )


def _defined_elsewhere(found: GatheredEvidence, guess: Hypothesis) -> Iterator[Hypothesis]:
    definition = background_definition(found.question, found.term)
    if definition and definition.reason and definition.score >= SURE_OF_BACKGROUND:
        yield replace(
            guess,
            paraphrase=definition.value,
            score=min(definition.score, _SUREST_FROM_BACKGROUND),
            values=(definition,),
            other_wordings=(),
            evidence=(Evidence(definition.reason), *guess.evidence),
        )


def _definitions(found: GatheredEvidence, inferred: Sequence[Hypothesis]) -> list[Hypothesis]:
    """Definitions that give the same class say the same in other words, so the surest speaks for them."""
    by_class: dict[str | None, Hypothesis] = {}
    for text in supports(found.clues, "definition"):
        guess = _defined(found, text, inferred)
        by_class.setdefault(guess.word_class, guess)
    return list(by_class.values())


def _defined(found: GatheredEvidence, text: FacetSupport, inferred: Sequence[Hypothesis]) -> Hypothesis:
    clues = [clue for clue in found.clues if clue.evidence and clue.evidence.sentence in text.sentences]
    genus = next((each for each in supports(clues, "broader") if fold(each.value) in fold(text.value)), None)
    word_class, category = next(_classes(found, clues, genus, inferred))
    fitting = next((each for each in inferred if each.word_class == word_class), None)
    return replace(
        found.hypothesis(text.value, probability(text.weight)),
        broader=genus.value if genus else fitting.broader if fitting else None,
        word_class=word_class,
        category=category,
        evidence=distinct((*text.evidence, *(genus.evidence[:1] if genus else ()))),
        values=(*_quoted(found, text), *_own_ending(found, fitting)),
    )


def _quoted(found: GatheredEvidence, text: FacetSupport) -> Iterator[Offer]:
    """A new sense of a known word has a paraphrase too, but no quotation."""
    if said := next((each for each in candidate_definitions(found.question) if each.text == text.value), None):
        yield Offer("definition", said.text, "text", said.probability, citation=cited(said.sentence))


def _own_ending(found: GatheredEvidence, fitting: Hypothesis | None) -> Iterator[Offer]:
    """A writer's noun for a thing is often a loose one, so the record keeps to the compound's own broader term."""
    if fitting and fitting.broader and found.is_compositional and found.is_name < 0.5:
        yield Offer("broader", fitting.broader, "structure", fitting.score)


def _classes(
    found: GatheredEvidence, clues: Sequence[Clue], genus: FacetSupport | None, inferred: Sequence[Hypothesis]
) -> Iterator[tuple[str | None, str | None]]:
    """Class and category for a definition, the most trusted first."""
    lexicon = found.question.lexicon
    senses = [category_of(genus.value, lexicon) or "", *senses_in(genus.value)] if genus else []
    of_class = {class_of_category(category): category for category in reversed(senses)}
    for support in supports(clues, "class"):
        if support.weight > 4:
            yield support.value, of_class.get(support.value)
    if found.is_name > 0.6 and class_of_category(senses[0] if senses else "") not in ("substance", "organism"):
        word_class = found.names[0].word_class
        yield word_class, of_class.get(word_class)
    for classed in found.classes[:1] if any((found.head, found.labelled)) else found.classes:
        if classed.word_class in of_class:
            yield classed.word_class, of_class[classed.word_class]
    yield inferred[0].word_class, inferred[0].category
