"""The names, definitions and broader terms that sources state, as values for a record."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.knowledge.established import usage_of
from assistant.locale.message import msg
from assistant.meaning.background.attested import with_background
from assistant.meaning.background.glossary import GlossaryValue, glossary_values
from assistant.meaning.background.labelled import citation_of, reason_for
from assistant.meaning.background.senses import BackgroundValue, background_of, labelled_sense
from assistant.meaning.context.definitions import DefiningSentence
from assistant.meaning.evidence import TermInContext
from assistant.meaning.other_names.found import StatedName
from assistant.meaning.other_names.kinds import is_short_for, name_field, name_key, names_agree
from assistant.meaning.other_names.mismatch import goes_on_past
from assistant.model.document import Sentence
from assistant.model.records.proposal import Offer
from assistant.model.records.values import Citation
from assistant.model.spans import spans_of
from assistant.model.text import is_katakana

SURE_OF_BACKGROUND = 0.75
"""From this probability on, a value of the glossary is preselected."""
# An abbreviation has other senses, which would do harm in a search engine, unless the user's writers use it too.
_UNPROVEN = 0.6
_LABELLED = 0.99
_MANY_TEXTS, _MANY_AUTHORS = 3, 3


def cited(sentence: Sentence) -> Citation:
    """The sentence with the id of its document."""
    return Citation(sentence.text, sentence.doc)


def name_value(term: str, name: StatedName) -> Offer:
    """A name from the user's text."""
    return Offer(
        name_field(term, name.text), name.text, "text", name.probability, name.reason(term), cited(name.sentences[0])
    )


def definition_value(definition: DefiningSentence) -> Offer:
    """A definition from the user's text."""
    reason = msg("The text may define it")
    return Offer("definition", definition.text, "text", definition.probability, reason, cited(definition.sentence))


def background_value(term: str, value: BackgroundValue) -> Offer:
    """A value of the glossary."""
    said = value.said
    field = name_field(term, said.value) if said.field == "name" else said.field
    return Offer(field, said.value, "background", value.probability, value.reason, said.citation)


def labelled_value(field: str, value: str) -> Offer:
    """A value of the model-labelled list."""
    return Offer(field, value, "background", _LABELLED, reason_for(value), citation_of(value))


def background_names(question: TermInContext, full: str) -> Iterator[Offer]:
    """The glossary's names for the term, or for its long form. What a short form stands for is no mere name."""
    if (labelled := labelled_sense(question, full)) and labelled.english:
        yield labelled_value("english", labelled.english)
    for each in background_of(question, full):
        if each.said.field == "name" and not is_short_for(full, each.said.value):
            offer = background_value(question.term, each)
            offer = replace(offer, score=min(offer.score, with_background(full, offer.value, offer.score)))
            is_safe = _is_proven(full, each.said) if offer.field == "english" else _is_used(question, offer.value)
            is_safe &= not (labelled and goes_on_past(full, offer.value, labelled.english))
            if is_safe or each.said.documents > 1 or each.said.corpus == "edict":
                yield offer if is_safe else replace(offer, score=min(offer.score, _UNPROVEN))


def background_definition(question: TermInContext, full: str) -> Offer | None:
    """The glossary's likeliest definition of the term, or of its long form."""
    found = [each for each in background_of(question, full) if each.said.field == "definition"]
    return background_value(full, max(found, key=lambda each: each.probability)) if found else None


def _is_proven(term: str, english: GlossaryValue) -> bool:
    """EDICT gives everyday senses, so it is trusted for a loanword, or for a keyword that it translates word by word."""
    is_literal = names_agree(term, english.value, spare=0) and (" " in english.value or is_katakana(term))
    if english.corpus != "edict":
        return is_literal or english.documents >= _MANY_TEXTS
    is_confirmed = any(
        each.corpus != "edict" and name_key(each.value) == name_key(english.value) for each in glossary_values(term)
    )
    return is_katakana(term) or is_confirmed or (is_literal and usage_of(term).authors >= _MANY_AUTHORS)


def _is_used(question: TermInContext, name: str) -> bool:
    """In a document that has the term too."""
    documents = {sentence.doc for sentence in question.sentences}
    found = question.collection.sentences_with(name)
    return any(
        sentence.doc in documents and name in sentence.text and any(spans_of(name, sentence.text)) for sentence in found
    )
