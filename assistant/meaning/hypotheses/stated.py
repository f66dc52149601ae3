"""Meanings that the text states: definitions, and the long forms of abbreviations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of, senses_in
from assistant.meaning.evidence import Clue
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.hypotheses.long_forms import expansion, long_forms_of
from assistant.meaning.support import FacetSupport, distinct, probability, shares, supports
from assistant.model.hypothesis import Hypothesis
from assistant.model.records.proposal import Offer
from assistant.model.records.values import Citation
from assistant.model.text import fold

_MOST_STATED = 3


def stated_meanings(found: GatheredEvidence, inferred: Sequence[Hypothesis]) -> list[Hypothesis]:
    """`inferred` is best first, and gives the class where the wording does not."""
    long_forms = long_forms_of(found)
    wordings = {f"{each.value}の略" for group in long_forms for each in group}
    definitions = _definitions(
        found, [each for each in supports(found.clues, "definition") if each.value not in wordings], inferred
    )
    meanings = [expansion(found, group, inferred) for group in long_forms]
    if len(meanings) == 1 and definitions:
        # An abbreviation with one long form and a definition has one meaning.
        (weight, short), (other_weight, defined) = meanings[0], definitions.pop(0)
        both = replace(
            defined if defined.broader else short,
            paraphrase=short.paraphrase
            if short.synonym == defined.paraphrase
            else f"{short.paraphrase}。{defined.paraphrase}",
            synonym=short.synonym,
            evidence=distinct((*short.evidence, *defined.evidence), 5),
        )
        meanings = [(max(weight, other_weight), both)]
    meanings = sorted([*meanings, *definitions], key=lambda meaning: -meaning[0])[:_MOST_STATED]
    weights = [weight for weight, _ in meanings]
    total = probability(min(max(weights, default=0), 3.5))
    return [replace(each, score=total * share) for (_, each), share in zip(meanings, shares(weights), strict=True)]


def _definitions(
    found: GatheredEvidence, texts: Sequence[FacetSupport], inferred: Sequence[Hypothesis]
) -> list[tuple[float, Hypothesis]]:
    """Definitions that give the same class say the same in other words, so the surest speaks for them."""
    by_class: dict[str | None, tuple[float, Hypothesis]] = {}
    for text in texts:
        guess = _defined(found, text, inferred)
        by_class.setdefault(guess.word_class, (text.weight, guess))
    return list(by_class.values())


def _defined(found: GatheredEvidence, text: FacetSupport, inferred: Sequence[Hypothesis]) -> Hypothesis:
    sentences = text.sentences
    clues = [clue for clue in found.clues if clue.evidence and clue.evidence.sentence in sentences]
    genus = next((each for each in supports(clues, "broader") if fold(each.value) in fold(text.value)), None)
    word_class, category = next(_classes(found, clues, genus, inferred))
    fitting = next((each for each in inferred if each.word_class == word_class), None)
    return replace(
        found.hypothesis(text.value, 0),
        broader=genus.value if genus else fitting.broader if fitting else None,
        word_class=word_class,
        category=category,
        values=tuple(
            Offer("definition", text.value, "text", 1, citation=Citation(each.text, each.doc))
            for each in list(sentences)[:1]
        ),
        evidence=distinct((*text.evidence, *(genus.evidence[:1] if genus else ()))),
    )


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
    for classed in found.classes:
        if classed.word_class in of_class:
            yield classed.word_class, of_class[classed.word_class]
    yield inferred[0].word_class, inferred[0].category
