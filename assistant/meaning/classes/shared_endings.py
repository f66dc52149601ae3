"""What labelled terms with the same ending say of a term that has no label of its own."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import senses_of
from assistant.knowledge.vectors import Vector
from assistant.meaning.background.labelled import LabelledTerm, labelled_ending_in
from assistant.meaning.classes.heads import is_labelled
from assistant.meaning.classes.senses import HeadSense
from assistant.meaning.classes.word_vectors import cosine, phrase_vector
from assistant.model.odds import shares
from assistant.model.text import fold, has_japanese, is_katakana
from assistant.morphology.terms import AnalysedTerm

# These were chosen by leaving each labelled term out in turn.
_SHARPNESS, _CONTEXT_SHARE = 12.0, 0.5
_ENDING_ITSELF, _MOST_WORTH, _TRUST_IN_SHORTER = 3.0, 8.0, 2.0
_DOUBT_OF_SUFFIX = 4.0
_LIKE, _UNLIKE = 0.6, 0.2
_LOAN_SUFFIXES, _KANJI_SUFFIXES = (3, 4, 5), (1, 2)
_NUMBERING = re.compile(r"[\W\d]*[a-z]?[\W\d]*")
_MANY, _MOST_COMPARED = 20, 100
_FEWEST_TO_AGREE = 3
_AGREED, _FIGURATIVE = 0.7, 0.25


class SharedEnding(NamedTuple):
    """An ending of a term, with the other labelled terms that have it."""

    text: str
    is_whole: bool
    """It begins where a word of the term does."""
    terms: Sequence[LabelledTerm]

    @property
    def is_figurative(self) -> bool:
        """A loanword that few of the terms are a kind of, as a データバンク is no bank."""
        own = set(map(class_of_category, senses_of(self.text)))
        longer = (each for each in self.terms if each.broader and each.term != self.text)
        placed = [each.is_kind_of(self.text) or class_of_category(each.category) in own for each in longer]
        return is_katakana(self.text) and len(placed) >= _FEWEST_TO_AGREE and sum(placed) <= _FIGURATIVE * len(placed)

    def agreed_broader(self, word_class: str | None) -> LabelledTerm | None:
        """A term with the broader term that most of those of this class have.

        The terms that end in a word may all be of one field, so there only a form of that word will do.
        """
        placed = [each for each in self.terms if each.broader and class_of_category(each.category) == word_class]
        for broader, count in Counter(each.broader for each in placed).most_common(1):
            is_suffix = len(self.text) == 1 or not self.is_whole
            if count >= max(_FEWEST_TO_AGREE, _AGREED * len(placed)) and (is_suffix or fold(broader) == self.text):
                return next(each for each in placed if each.broader == broader)
        return None


@lru_cache(maxsize=8)
def shared_endings(term: AnalysedTerm) -> tuple[SharedEnding, ...]:
    """The shortest first."""
    whole = {ending for unit in term.units[1:] if not _NUMBERING.fullmatch(ending := fold(term.text[unit.start :]))}
    endings = sorted({*whole, *_suffixes(term)}, key=len) if has_japanese(term.text) else []
    others = [each for each in labelled_ending_in(endings[0]) if each.term != term.key] if endings else []
    return tuple(SharedEnding(text, text in whole, found) for text in endings if (found := _ending_in(text, others)))


def _suffixes(term: AnalysedTerm) -> list[str]:
    """The last letters of a word that no dictionary classes often tell its kind."""
    last = fold(term.units[-1].surface) if term.units else ""
    if not has_japanese(last) or is_labelled(last) or (senses_of(last) and not is_katakana(last)):
        return []
    return [last[-size:] for size in (_LOAN_SUFFIXES if is_katakana(last[-1]) else _KANJI_SUFFIXES) if size < len(last)]


def _ending_in(ending: str, terms: Sequence[LabelledTerm]) -> list[LabelledTerm]:
    return [each for each in terms if each.term.endswith(ending)]


def senses_by_endings(
    term: AnalysedTerm, expected: Mapping[str, float], trust: float, context: Vector | None
) -> list[HeadSense]:
    """Each longer ending corrects what the shorter ones expect. `trust` is how many examples `expected` is worth."""
    chances, examples = dict(expected), dict[str, str]()
    for ending in shared_endings(term):
        votes: dict[str, float] = {}
        for example, weight in sorted(_weighed(term, ending, context), key=lambda pair: pair[1]):
            votes[example.category] = votes.get(example.category, 0) + weight
            examples[example.category] = example.term
        total = sum(votes.values())
        own, prior = min(total, _MOST_WORTH), trust * (1 if ending.is_whole else _DOUBT_OF_SUFFIX)
        chances = {
            category: (prior * chances.get(category, 0) + own * votes.get(category, 0) / total) / (prior + own)
            for category in chances | votes
        }
        trust = _TRUST_IN_SHORTER if ending.is_whole else max(trust, _TRUST_IN_SHORTER)
    return [HeadSense(category, chance, examples.get(category)) for category, chance in chances.items()]


def _weighed(term: AnalysedTerm, ending: SharedEnding, context: Vector | None) -> Iterator[tuple[LabelledTerm, float]]:
    yield from ((each, _ENDING_ITSELF) for each in ending.terms if each.term == ending.text)
    longer = [each for each in ending.terms if each.term != ending.text][:: 1 + len(ending.terms) // _MOST_COMPARED]
    if len(longer) > _MANY and len({class_of_category(each.category) for each in longer}) == 1:
        yield from ((each, 1.0) for each in longer)
    elif longer:
        modifiers = [each.term.removesuffix(ending.text) for each in longer]
        yield from zip(longer, _by_likeness(term.key.removesuffix(ending.text), modifiers, context), strict=True)


def _by_likeness(modifier: str, others: Sequence[str], context: Vector | None) -> list[float]:
    """Those count most that are like the term's modifier, or like its sentences. If none is, all count for little."""
    own = phrase_vector(modifier)
    likeness = [cosine(own, other) + _CONTEXT_SHARE * cosine(context, other) for other in map(phrase_vector, others)]
    worth = min(len(others), _MOST_WORTH) * min(1, max(_UNLIKE, max(likeness) / _LIKE))
    return [worth * share for share in shares(_SHARPNESS * each for each in likeness)]
