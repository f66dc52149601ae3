"""From a hypothesis to the record that Enter would store. A doubtful value is offered, not preselected."""

from collections.abc import Iterable
from dataclasses import replace

from assistant.knowledge.elements import class_of
from assistant.model.hypothesis import NO_MEANING, TYPO, Explanation, Hypothesis
from assistant.model.reading import spaced
from assistant.model.records.entry import Entry
from assistant.model.records.fields import texts_of, with_value, without_value
from assistant.model.records.lexicon import Lexicon
from assistant.model.records.proposal import Offer, Proposal
from assistant.model.text import fold, has_japanese, is_katakana

_MOST_OFFERS = 6
_MOST_OF_A_FIELD = 2
_NAME_FIELDS = ("synonyms", "abbreviations", "english")
# Below these scores a guess from the sentences around a term is wrong about as often as right.
_SURE_OF_CLASS, _SURE_OF_HYPERNYM = 0.3, 0.46


def with_proposals(explanation: Explanation, lexicon: Lexicon) -> Explanation:
    """The explanation with a proposal for each hypothesis."""
    proposed = (replace(each, proposal=proposal_for(explanation, each, lexicon)) for each in explanation.hypotheses)
    return replace(explanation, hypotheses=tuple(proposed))


def proposal_for(explanation: Explanation, hypothesis: Hypothesis, lexicon: Lexicon) -> Proposal:
    """It holds nothing of any other hypothesis."""
    if hypothesis.relation == TYPO:
        rejected = Entry(explanation.term, "rejected", kind=explanation.kind)
        return Proposal(replace(rejected, definition=hypothesis.paraphrase, definition_from="structure"))
    if hypothesis.entry:
        record, doubtful = hypothesis.entry, list[Offer]()
    elif explanation.kind == 1 and hypothesis.synonym and not hypothesis.values:
        return Proposal(_variant(explanation, hypothesis, hypothesis.synonym, lexicon))
    else:
        record, doubtful = _new_record(explanation, hypothesis)
        for broader in record.broader_terms:
            record = without_value(record, "broader", broader) if _leads_back(broader, record, lexicon) else record
    return Proposal(record, _offers(record, (*doubtful, *hypothesis.values, *hypothesis.offers)))


def bare_record(explanation: Explanation) -> Entry:
    """The term and its reading, which hold whichever hypothesis is right."""
    record = Entry(explanation.term, kind=explanation.kind)
    if not explanation.reading or not is_katakana(explanation.reading):
        return record
    reading = spaced(explanation.reading_parts) or explanation.reading
    return replace(with_value(record, "reading", reading, "structure"), reading_certain=explanation.reading_certain)


def _new_record(explanation: Explanation, hypothesis: Hypothesis) -> tuple[Entry, list[Offer]]:
    tree = None if isinstance(hypothesis.tree, str) else hypothesis.tree
    record = replace(bare_record(explanation), tree=tree, relation=hypothesis.relation, case=hypothesis.case)
    if hypothesis.paraphrase != NO_MEANING:
        record = replace(record, definition=hypothesis.paraphrase, definition_from="structure")
    doubtful = []
    for guess in _guesses(explanation.term, hypothesis):
        is_doubted = guess.field in hypothesis.doubtful
        if not is_doubted and _is_sure(explanation.term, hypothesis, guess):
            record = with_value(record, guess.field, guess.value, guess.source)
        else:
            doubtful.append(guess)
    for value in hypothesis.values:
        if fold(value.value) != fold(record.term):
            record = with_value(record, value.field, value.value, value.source, value.citation)
    return replace(record, category=hypothesis.category if record.word_class else None), doubtful


def _leads_back(broader: str, record: Entry, lexicon: Lexicon) -> bool:
    """Whether the record would stand under one of its own names, which the dictionary refuses."""
    seen, above = set[str](), [fold(broader)]
    while above:
        if (key := above.pop()) not in seen:
            seen.add(key)
            for entry in (*lexicon.senses(key), *lexicon.concepts_named(key)):
                above += (*entry.label_keys, *map(fold, entry.broader_terms))
    return not seen.isdisjoint(record.label_keys)


def _guesses(term: str, hypothesis: Hypothesis) -> Iterable[Offer]:
    """Its class, broader term and synonym, where it does not say that a source states them."""
    stated = {value.field for value in hypothesis.values}
    if hypothesis.word_class:
        yield Offer("word_class", hypothesis.word_class, "structure", hypothesis.score)
    if hypothesis.broader and fold(hypothesis.broader) != fold(term) and "broader" not in stated:
        yield Offer("broader", hypothesis.broader, "structure", hypothesis.score)
    if hypothesis.synonym and stated.isdisjoint(_NAME_FIELDS):
        yield Offer("synonyms", hypothesis.synonym, "text", hypothesis.score)


def _is_sure(term: str, hypothesis: Hypothesis, guess: Offer) -> bool:
    """What follows from the head of a compound holds, however its parts relate."""
    broader = fold(hypothesis.broader or "")
    if guess.field == "word_class" and not broader and _is_by_looks(term, guess.value):
        return False
    has_head = broader and (
        fold(term).endswith(broader) or (has_japanese(term) and not isinstance(hypothesis.tree, str))
    )
    if guess.field == "synonyms" or has_head or any(value.field == "definition" for value in hypothesis.values):
        return True
    return guess.score >= (_SURE_OF_CLASS if guess.field == "word_class" else _SURE_OF_HYPERNYM)


def _is_by_looks(term: str, word_class: str) -> bool:
    """Any unknown symbol or loanword looks like the name of a firm or a person."""
    return word_class in ("person", "organization") and (is_katakana(term) or not has_japanese(term))


def _variant(explanation: Explanation, hypothesis: Hypothesis, known: str, lexicon: Lexicon) -> Entry:
    """A variant is one more spelling of the known word, not a word of its own."""
    record = Entry(known, kind=1) if lexicon.get(known) else replace(bare_record(explanation), term=known)
    is_listed = hypothesis.word_class == class_of(known)
    if (
        hypothesis.word_class
        and not lexicon.get(known)
        and (is_listed or not _is_by_looks(known, hypothesis.word_class))
    ):
        record = with_value(record, "word_class", hypothesis.word_class, "structure")
    return with_value(record, "spellings", explanation.term, "text")


def _offers(record: Entry, candidates: Iterable[Offer]) -> tuple[Offer, ...]:
    """The likeliest few that the record lacks."""
    taken = {fold(record.term), *map(fold, (*record.synonyms, *record.broader_terms))}
    offers: list[Offer] = []
    for offer in sorted(candidates, key=lambda offer: -offer.score):
        is_new = fold(offer.value) not in taken and offer.value not in texts_of(record, offer.field)
        if is_new and sum(other.field == offer.field for other in offers) < _MOST_OF_A_FIELD:
            offers.append(offer)
            taken.add(fold(offer.value))
    return tuple(offers[:_MOST_OFFERS])
