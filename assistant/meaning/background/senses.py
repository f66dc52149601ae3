"""What the glossary says of a term, as far as it fits the user's field."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import sqrt

from assistant.extraction.kinds.same_sense import is_same_sense
from assistant.knowledge.vectors import Vector, mean_vector
from assistant.locale.message import Message, msg
from assistant.meaning.background.glossary import GlossaryValue, glossary_values
from assistant.meaning.background.labelled import LabelledTerm, labelled_term
from assistant.meaning.background.topics import same_field, topic_similarity, topic_vector
from assistant.meaning.classes.heads import head_of
from assistant.meaning.context.mentions import mentions_of
from assistant.meaning.evidence import Clue, TermInContext
from assistant.meaning.other_names.kinds import is_short_for
from assistant.model.hypothesis import Evidence
from assistant.model.odds import log_odds
from assistant.model.text import has_japanese

_OTHER_FIELD = 0.2
# How often a term has no other sense than the glossary's, by its length. Latin symbols have many.
_ONE_SENSE = {2: 0.2, 3: 0.5, 4: 0.7, 5: 0.85}
_LONG_TERM = 0.95
_WITHOUT_CONTEXT = 0.3
_DEFINED_ALIKE = 0.55
_USED_HERE = 0.9
_STRONGEST_KIND = 2.5
_LONGEST_SYMBOL = 5
# Cosines between the user's sentences and a labelled term, from which it is taken to mean the same there.
SAME_SENSE, _SAME_SENSE_OF_SYMBOL = 0.33, 0.45


@dataclass(frozen=True, slots=True)
class BackgroundValue:
    """A value of the glossary, with the probability that it holds here."""

    said: GlossaryValue
    probability: float

    @property
    def reason(self) -> Message:
        """Where it comes from."""
        source = " ".join(filter(None, (self.said.citation.source, self.said.doc)))
        if self.said.documents > 1:
            return msg("{source} and other texts give {value}", source=source, value=self.said.value)
        return msg("{source} gives {value}", source=source, value=self.said.value)


def background_of(question: TermInContext, term: str | None = None) -> list[BackgroundValue]:
    """The likeliest first, without those of other fields. `term` asks about another name of the question's term."""
    term = term or question.term
    found = []
    for said in glossary_values(term):
        fit = _fit(question, term, said)
        if fit >= _OTHER_FIELD:
            found.append(BackgroundValue(said, said.probability * fit))
    return sorted(found, key=lambda each: -each.probability * sqrt(each.said.documents))


def background_senses(question: TermInContext) -> list[BackgroundValue]:
    """What an abbreviation may stand for: one long form for each sense, in Japanese if there is one."""
    forms = [
        each
        for each in background_of(question)
        if each.said.field == "name" and is_short_for(question.term, each.said.value)
    ]
    senses: list[BackgroundValue] = []
    for each in sorted(forms, key=lambda each: not has_japanese(each.said.value)):
        if not any(_is_one_sense(each.said.value, other.said.value) for other in senses):
            senses.append(each)
    weights = [each.probability * sqrt(each.said.documents) for each in senses]
    shared = (
        BackgroundValue(each.said, each.probability * weight / sum(weights))
        for each, weight in zip(senses, weights, strict=True)
    )
    return sorted(shared, key=lambda each: -each.probability)


def background_clues(question: TermInContext) -> Iterator[Clue]:
    """What kind of thing other texts say that it is, where the term has no head to say so."""
    has_head = head_of(question.term, question.lexicon) not in (None, question.term)
    for each in () if has_head else background_of(question):
        if each.said.field == "broader" and each.probability > 0.5:
            reason = msg(
                "{source} calls it a kind of {broader}", source=each.said.citation.source, broader=each.said.value
            )
            yield Clue(
                "broader", each.said.value, min(_STRONGEST_KIND, 1 + log_odds(each.probability)), Evidence(reason)
            )


def labelled_sense(question: TermInContext, term: str | None = None) -> LabelledTerm | None:
    """The labels of the term, or of another name of it, unless its sentences may be about something else."""
    labelled = labelled_term(term or question.term)
    if not labelled:
        return None
    if not (labelled.has_other_senses or is_symbol(labelled.term)):
        return labelled
    context, topic = context_vector(question), mean_vector((labelled.term, labelled.broader))
    if context is None or topic is None:
        return None if labelled.has_other_senses else labelled
    least = _SAME_SENSE_OF_SYMBOL if is_symbol(labelled.term) and labelled.has_other_senses else SAME_SENSE
    return labelled if context @ topic >= least else None


def is_symbol(term: str) -> bool:
    """A few Latin letters or digits, which stand for different things in different fields."""
    return not has_japanese(term) and len(term) <= _LONGEST_SYMBOL


def _is_one_sense(one: str, other: str) -> bool:
    return is_same_sense(one, other) or any(
        is_same_sense(said.value, one) for said in glossary_values(other) if said.field == "name"
    )


def _fit(question: TermInContext, term: str, said: GlossaryValue) -> float:
    if not said.topic:
        return 1
    is_latin_word = not has_japanese(term) and " " not in term
    one_sense = 0 if is_latin_word or said.corpus == "laws" else _ONE_SENSE.get(len(term), _LONG_TERM)
    similarity = topic_similarity(context_vector(question), said.topic)
    fit = _WITHOUT_CONTEXT if similarity is None else same_field(similarity)
    if said.field == "definition" and similarity is not None:
        # Even of one thing, a writer tells the side that matters in the writer's own field.
        one_sense *= _DEFINED_ALIKE
    if is_latin_word and said.field == "name" and question.collection.sentences_with(said.value, 1):
        fit = max(fit, _USED_HERE)
    return one_sense + (1 - one_sense) * fit


@lru_cache(maxsize=4)
def context_vector(question: TermInContext) -> Vector | None:
    """The topic of the sentences that use the term."""
    return topic_vector((word for each in mentions_of(question) for word in (*each.before, *each.after)), question.term)
