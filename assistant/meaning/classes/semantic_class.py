"""What kind of thing a term is if it is no name: its class, category and broader term."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from assistant.knowledge.categories import categories_of_class, category_noun, class_of_category
from assistant.knowledge.class_models import sense_examples
from assistant.knowledge.elements import category_of, class_of, known_ending, labelled_heads, senses_in
from assistant.meaning.evidence import Clue
from assistant.meaning.support import FacetSupport, combined, distinct, supports
from assistant.model.hypothesis import Evidence
from assistant.model.odds import shares
from assistant.model.records.classes import CLASSES
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold

# JUMAN files what it cannot place under these, such as 集まり under actions.
_VAGUE = ("concept", "activity")
# Whatever is read or run looks like a document or a program, and whatever is discussed like a theory.
_DIVERSE, _FIRM = ("artifact", "concept"), 5.5
_FIRM_HEAD, _AGAINST_HEAD = 5.2, 0.55
_HYPERNYM, _VAGUE_HYPERNYM = 1.8, 0.8


@dataclass(frozen=True, slots=True)
class ClassGuess:
    word_class: str
    category: str | None
    probability: float
    weight: float
    evidence: tuple[Evidence, ...]

    @property
    def noun(self) -> str | None:
        """Only a finer category is worth having as a broader term, and in a class of many unlike kinds only a firm one."""
        is_doubtful = self.word_class in _DIVERSE and self.weight < _FIRM
        is_finer = self.category and self.category != self.word_class
        return category_noun(self.category or "") if is_finer and not is_doubtful else None


def class_guesses(clues: Sequence[Clue], lexicon: Lexicon) -> list[ClassGuess]:
    """The classes that some clue speaks for, the likeliest first. Each other class has the weight 0."""
    votes: dict[str, list[tuple[FacetSupport, str | None]]] = {}
    for support, word_class, category in _votes(clues, lexicon):
        if word_class:
            votes.setdefault(word_class, []).append((support, category))
    for cast in votes.values():
        cast.sort(key=lambda vote: -vote[0].weight)
    weights = [combined(support.weight for support, _ in cast) for cast in votes.values()]
    probabilities = shares(weights, max(1, len(CLASSES) - len(votes)))
    found = [
        ClassGuess(name, _category(name, cast), share, weight, distinct(e for vote, _ in cast for e in vote.evidence))
        for (name, cast), weight, share in zip(votes.items(), weights, probabilities, strict=True)
    ]
    return sorted(found, key=lambda classed: -classed.probability)


def _votes(clues: Sequence[Clue], lexicon: Lexicon) -> Iterator[tuple[FacetSupport, str | None, str | None]]:
    for support in supports(clues, "class"):
        yield support, support.value, None
    categories = supports(clues, "category")
    for support in categories:
        yield support, class_of_category(support.value), support.value
    # A writer calls diatoms producers, too. Against a firm head such a noun counts for less.
    share = _AGAINST_HEAD if categories and categories[0].weight >= _FIRM_HEAD else 1
    for support in supports(clues, "broader"):
        said = replace(support, weight=share * support.weight)
        yield _vote_of_hypernym(said, [class_of_category(each.value) for each in categories], lexicon)


def _vote_of_hypernym(
    support: FacetSupport, expected: Sequence[str | None], lexicon: Lexicon
) -> tuple[FacetSupport, str | None, str | None]:
    """A 因子 said of a protein is a protein: of the hypernym's senses, one that other clues speak for is meant."""
    hypernym, entry = support.value, lexicon.get(support.value)
    head = fold(known_ending(hypernym) or "")
    is_sure = head in labelled_heads() or (entry and entry.word_class) or category_of(hypernym) not in _VAGUE
    vote = replace(support, weight=support.weight * (_HYPERNYM if is_sure else _VAGUE_HYPERNYM))
    senses = () if entry else (*senses_in(hypernym), *sense_examples().get(head, ()))
    fitting = next((each for name in expected for each in senses if class_of_category(each) == name), None)
    if fitting:
        return vote, class_of_category(fitting), fitting
    return vote, class_of(hypernym, lexicon), category_of(hypernym, lexicon)


def _category(word_class: str, cast: Sequence[tuple[FacetSupport, str | None]]) -> str | None:
    general = next(iter(categories_of_class(word_class)), None)
    return next((category for _, category in cast if category), general)


def broader_in_class(clues: Sequence[Clue], word_class: str | None, lexicon: Lexicon) -> list[FacetSupport]:
    """The broader terms that do not contradict the class, the best supported first."""
    return [each for each in supports(clues, "broader") if class_of(each.value, lexicon) in (None, word_class)]
