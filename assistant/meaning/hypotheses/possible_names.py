"""Whether a term may go by another name, which is far quicker to tell than what it means."""

from collections.abc import Iterator

from assistant.extraction.kinds.variants import known_form
from assistant.meaning.background.senses import background_senses
from assistant.meaning.context.selection import telling_sentences
from assistant.meaning.evidence import TermInContext
from assistant.meaning.hypotheses.long_forms import IS_LONG_FORM
from assistant.meaning.hypotheses.values import SURE_OF_BACKGROUND, background_names
from assistant.meaning.other_names.found import other_names_of
from assistant.model.collection import Collection
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.term_typos import likely_typo


def possible_names(term: str, collection: Collection, lexicon: Lexicon, sentences: int) -> Iterator[str]:
    """Every `synonym` that a hypothesis about an unknown term can have, and perhaps more. The quickest to find lead."""
    if form := known_form(term, lexicon):
        yield form
    question = TermInContext(term, telling_sentences(term, collection, sentences), collection, lexicon)
    yield from (name.text for name in other_names_of(question) if name.probability >= IS_LONG_FORM)
    yield from (sense.said.value for sense in background_senses(question))
    yield from (name.value for name in background_names(question, term) if name.score >= SURE_OF_BACKGROUND)
    if (typo := likely_typo(term, lexicon, collection)) and typo.synonym:
        yield typo.synonym
