"""Ranked hypotheses about one term."""

from assistant.knowledge.elements import category_of, class_of, known_ending
from assistant.model.collection import Collection
from assistant.model.hypothesis import Explanation, Hypothesis
from assistant.model.lexicon import Lexicon
from assistant.morphology.words import tokenize
from assistant.terms.kinds import kind_of


def explain(term: str, collection: Collection, lexicon: Lexicon) -> Explanation:
    head = known_ending(term[1:])
    hypothesis = Hypothesis(
        (term.removesuffix(head), head) if head else term,
        f"{head}の一種" if head else term,
        0.5,
        broader=head,
        word_class=class_of(term, lexicon),
        category=category_of(term, lexicon),
    )
    reading = "".join(word.reading for word in tokenize(term, lexicon))
    sentences = tuple(collection.sentences_with(term))
    return Explanation(term, kind_of(term, lexicon), reading, False, (hypothesis,), sentences)
