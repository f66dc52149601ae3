"""Values that hold whichever hypothesis is right, such as the term's acronym, and the doubtful ones that are offered."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import prod
from operator import attrgetter

from assistant.knowledge.categories import category_noun
from assistant.knowledge.elements import class_of
from assistant.knowledge.function_nouns import function_nouns
from assistant.meaning.background.attested import times_paired
from assistant.meaning.background.glossary import glossary_values
from assistant.meaning.classes.heads import family_of
from assistant.meaning.classes.related import related_terms
from assistant.meaning.context.definitions import candidate_definitions
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.hypotheses.long_forms import is_long_form
from assistant.meaning.hypotheses.values import (
    SURE_OF_BACKGROUND,
    background_definition,
    background_names,
    definition_value,
    labelled_value,
    name_value,
)
from assistant.meaning.other_names.found import IS_NAME, StatedName, other_names_of
from assistant.meaning.other_names.kinds import name_field, name_key, names_agree
from assistant.meaning.support import distinct, supports
from assistant.model.hypothesis import Evidence, Hypothesis
from assistant.model.odds import probability
from assistant.model.records.proposal import Offer
from assistant.model.text import has_japanese

_WORTH_OFFERING = 0.3
_FIRM_HYPERNYM, _SAID_OUTRIGHT = 1.5, 1.6
_SURE_OF_CLASS, _SURE_OF_KIND = 0.42, 0.7
_FURTHER_ENDING = 0.3
_MERELY_ALIKE = 0.5


def with_common_values(found: GatheredEvidence, hypotheses: Sequence[Hypothesis]) -> list[Hypothesis]:
    """A variant only points at its standard spelling, and gains nothing."""
    values, doubtful = _names(found)
    doubtful += (*_definitions(found), *_hypernyms(found, hypotheses[0].word_class), *_related(found))
    offers = [each for each in doubtful if each.score >= _WORTH_OFFERING]
    evidence = distinct(_evidence(found, value) for value in values)
    return [
        each
        if found.kind == 1 and each.synonym and not each.values
        else _with(_under_label(found, replace(each, doubtful=tuple(_doubts(found, each)))), values, offers, evidence)
        for each in hypotheses
    ]


def _under_label(found: GatheredEvidence, hypothesis: Hypothesis) -> Hypothesis:
    """The record names the source of a labelled broader term, and prefers it to the loose noun of a definition."""
    nearest = found.labelled_hypernym(hypothesis.word_class)
    is_stated = bool(hypothesis.values)
    if hypothesis.entry or not nearest:
        return hypothesis
    own = next((value.value for value in hypothesis.values if value.field == "broader"), None)
    if (own or hypothesis.broader) != nearest.term and (own or not is_stated):
        return hypothesis
    others = (value for value in hypothesis.values if value.field != "broader")
    return replace(hypothesis, values=(*others, labelled_value("broader", nearest.term)))


def _doubts(found: GatheredEvidence, hypothesis: Hypothesis) -> Iterator[str]:
    """Its own class and broader term, where they are too doubtful to store. A stated meaning has its own grounds."""
    if hypothesis.values or hypothesis.entry:
        return
    word_class, broader = hypothesis.word_class, hypothesis.broader
    if word_class and found.chance_of(word_class) < _SURE_OF_CLASS:
        yield "word_class"
    if broader and not (_is_grounded(found, broader, word_class) or _is_natural_kind(found, hypothesis)):
        yield "broader"


def _is_natural_kind(found: GatheredEvidence, hypothesis: Hypothesis) -> bool:
    """The categories of living things and substances are sharp enough for their nouns to be broader terms."""
    is_natural = hypothesis.word_class in ("organism", "substance") or hypothesis.category == "disease"
    is_noun = hypothesis.broader == category_noun(hypothesis.category or "")
    return is_natural and is_noun and found.chance_of(hypothesis.word_class) >= _SURE_OF_KIND


def _is_grounded(found: GatheredEvidence, broader: str, word_class: str | None) -> bool:
    """By the term's ending, or in so many words. The usual noun of a category, or of a neighbour, is a mere guess."""
    said = (clue.weight for clue in found.clues if clue.facet == "broader" and clue.value == broader)
    endings = (each.term for each in found.endings(word_class))
    return (
        found.term.endswith(broader)
        or broader == family_of(found.term)
        or broader in endings
        or max(said, default=0) >= _SAID_OUTRIGHT
    )


def _evidence(found: GatheredEvidence, value: Offer) -> Evidence | None:
    said = (clue.evidence for clue in found.clues if clue.facet == "synonym" and clue.value == value.value)
    return next(said, Evidence(value.reason) if value.reason else None)


def _with(
    hypothesis: Hypothesis, values: Sequence[Offer], offers: Sequence[Offer], evidence: Sequence[Evidence]
) -> Hypothesis:
    filled = {value.field for value in hypothesis.values if value.source == "text"}
    taken = [value for value in values if value.source == "text" or value.field not in filled]
    own = (
        value
        for value in hypothesis.values
        if value.source == "text" or all(value.field != each.field for each in taken)
    )
    return replace(
        hypothesis,
        synonym=hypothesis.synonym or next((value.value for value in taken), None),
        score=hypothesis.score * prod(map(attrgetter("score"), values)),
        values=(*own, *taken),
        offers=(*hypothesis.offers, *offers),
        evidence=(*hypothesis.evidence, *evidence),
    )


def _names(found: GatheredEvidence) -> tuple[list[Offer], list[Offer]]:
    """The sure ones and the doubtful ones."""
    values: list[Offer] = []
    offers: list[Offer] = []
    for name in other_names_of(found.question):
        if (
            name.probability < IS_NAME
            or _is_one_too_many(found.term, name.text, values)
            or _is_other_level(found, name.text)
            or _is_half_of_an_index_entry(name)
        ):
            offers.append(name_value(found.term, name))
        elif not is_long_form(found.term, name.text):
            values.append(name_value(found.term, name))
    return _with_background(found, values, offers)


def _with_background(
    found: GatheredEvidence, values: list[Offer], offers: list[Offer]
) -> tuple[list[Offer], list[Offer]]:
    """The glossary fills only the fields that the text leaves empty."""
    for offer in background_names(found.question, found.term):
        if all(name_key(offer.value) != name_key(value.value) for value in values):
            is_sure = offer.score >= SURE_OF_BACKGROUND and all(offer.field != value.field for value in values)
            (values if is_sure and not is_long_form(found.term, offer.value) else offers).append(offer)
    return values, offers


def _is_one_too_many(term: str, name: str, values: Sequence[Offer]) -> bool:
    """A second abbreviation or English name is often a mistake, or that of one kind: GD2-MSC beside MSC."""
    earlier = [each.value for each in values if each.field == name_field(term, name) != "synonyms"]
    if any(name_key(name).endswith(name_key(each)) for each in earlier):
        return True
    return bool(earlier) and times_paired(term, name) < 2 and not names_agree(term, name, spare=0)


def _is_half_of_an_index_entry(name: StatedName) -> bool:
    """The piano of "staff, piano (ピアノ譜)"."""
    inverted = re.compile(rf"[a-z], {re.escape(name.text)} ?[(（]")
    return name.text.islower() and all(inverted.search(sentence.text) for sentence in name.sentences)


def _is_other_level(found: GatheredEvidence, name: str) -> bool:
    """Writers gloss a thing with its kind too: エクソソーム（細胞外小胞）, 森林組合（以下「組合」という）."""
    said = {clue.value for clue in found.clues if clue.facet == "broader"}
    pairs = ((found.term, name), (name, found.term))
    is_listed = any(each[:2] == ("broader", wider) for term, wider in pairs for each in glossary_values(term))
    # STEAM is no name for STEAM教育.
    is_part = found.term.endswith(name) or (name.isascii() and found.term.startswith(name))
    return has_japanese(found.term) and (is_part or (has_japanese(name) and (name in said or is_listed)))


def _definitions(found: GatheredEvidence) -> Iterator[Offer]:
    candidates = [each for each in candidate_definitions(found.question) if found.term not in each.text]
    is_defined = any(each.is_sure for each in candidates)
    yield from (definition_value(each) for each in candidates if not is_defined or each.is_sure)
    if not is_defined and (elsewhere := background_definition(found.question, found.term)):
        yield elsewhere


def _hypernyms(found: GatheredEvidence, word_class: str | None) -> Iterator[Offer]:
    """Further endings, and those that sentences give."""
    for ending in found.endings(word_class)[1:2]:
        yield Offer("broader", ending.term, "structure", _FURTHER_ENDING, ending.evidence.reason)
    for support in supports(found.clues, "broader"):
        fits = class_of(support.value) == word_class and not support.value.endswith(tuple(function_nouns("standing")))
        if support.weight >= _FIRM_HYPERNYM and support.sentences and fits:
            yield Offer(
                "broader", support.value, "text", min(0.5, probability(support.weight - 2)), support.evidence[0].reason
            )


def _related(found: GatheredEvidence) -> Iterator[Offer]:
    for each in related_terms(found.question):
        field = "synonyms" if each.relation == "synonym" else "related"
        yield Offer(field, each.term, "text", each.similarity * _MERELY_ALIKE, each.evidence.reason)
