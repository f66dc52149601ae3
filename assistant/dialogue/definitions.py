"""The answer to 「Xとは」."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from assistant.dialogue.reply import DefinitionReply
from assistant.dialogue.search import relatives_of
from assistant.dialogue.wordings import dictionary_synonyms, own_synonyms
from assistant.model.collection import Collection
from assistant.model.document import Sentence
from assistant.model.hypothesis import Explanation
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.noun_runs.runs import noun_runs
from assistant.morphology.words import tokenize

_MOST_HYPOTHESES = 3
_MOST_EXAMPLES = 3
_MOST_RELATED = 8


def define(explanation: Explanation, lexicon: Lexicon, collection: Collection) -> DefinitionReply:
    """The term's entries or else its likeliest meanings, with related terms and examples."""
    term = explanation.term
    known = relatives_of(lexicon, term)
    best = explanation.hypotheses[0]
    compounds = Counter(_compounds_ending_in(term, collection.sentences_with(term, 100)))
    related: dict[str, Sequence[str | None]] = {
        "broader": [name for entry in known.own for name in entry.broader_terms] if known.own else [best.broader],
        "narrower": [*(entry.term for entry in known.narrower), *(name for name, _ in compounds.most_common())],
        "synonyms": own_synonyms(term, known) or [best.synonym, *dictionary_synonyms(term)],
    }
    return DefinitionReply(
        term,
        explanation.reading,
        explanation.reading_certain,
        tuple(known.own),
        () if known.own else explanation.hypotheses[:_MOST_HYPOTHESES],
        tuple((kind, tuple(dict.fromkeys(filter(None, terms)))[:_MOST_RELATED]) for kind, terms in related.items()),
        explanation.sentences[:_MOST_EXAMPLES],
    )


def _compounds_ending_in(term: str, sentences: Iterable[Sentence]) -> Iterator[str]:
    for sentence in sentences:
        words = tokenize(sentence.text)
        for first, end in noun_runs(words):
            first += words[first].pos.can_be_adverbial
            run = "".join(word.surface for word in words[first:end])
            if fold(run).endswith(fold(term)) and len(run) > len(term) + 1:
                yield run
