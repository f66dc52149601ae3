"""Terms of the user's own text or dictionary that are close in meaning to this one. They are only ever offered."""

from collections.abc import Iterator
from itertools import islice
from typing import Literal, NamedTuple

from assistant.knowledge.established import usage_of
from assistant.knowledge.synonyms import synonyms_of
from assistant.knowledge.vectors import nearest_words, vector_of
from assistant.locale.message import msg
from assistant.meaning.classes.attested import free_uses
from assistant.meaning.classes.word_vectors import cosine, phrase_vector
from assistant.meaning.evidence import TermInContext
from assistant.model.hypothesis import Evidence
from assistant.model.text import fold, has_japanese

_NEIGHBOURS = 30
_RELATED, _SAME_SENSE = 0.6, 0.5
_FEWEST_AUTHORS = 3
_MOST_OFFERED = 3
_MOST_PARTS = 4
_MOST_SENTENCES = 8


class RelatedTerm(NamedTuple):
    """`similarity` is a cosine of word vectors."""

    term: str
    relation: Literal["related", "synonym"]
    similarity: float
    evidence: Evidence


def related_terms(question: TermInContext) -> list[RelatedTerm]:
    """Possible synonyms, then related terms, the closest first. Neither is a part of the term, nor holds it."""
    if not (question.sentences or question.lexicon):
        return []
    found: dict[str, RelatedTerm] = {}
    for candidates in (sorted(_reworded(question), key=lambda each: -each.similarity), _neighbours(question)):
        for each in islice(filter(None, (_as_known(each, question) for each in candidates)), _MOST_OFFERED):
            found.setdefault(fold(each.term), each)
    return list(found.values())


def _as_known(candidate: RelatedTerm, question: TermInContext) -> RelatedTerm | None:
    """In the form that the dictionary or the text has, if one does."""
    key, own, lexicon = fold(candidate.term), question.analysed.key, question.lexicon
    entry = lexicon.get(key)
    if key in own or own in key or (not entry and lexicon.is_rejected(key)):
        return None
    forms = [entry.term] if entry else free_uses(key, question.collection, _MOST_SENTENCES)
    return candidate._replace(term=forms[0]) if forms and fold(forms[0]) != own else None


def _reworded(question: TermInContext) -> Iterator[RelatedTerm]:
    """The term with one word replaced by a synonym that texts really use alike: 日本語教員 for 日本語教師."""
    text = question.term
    for word in question.analysed.system_words[-_MOST_PARTS:]:
        for other in filter(has_japanese, synonyms_of(word.surface)):
            if (similarity := cosine(vector_of(word.surface), vector_of(other))) >= _SAME_SENSE:
                reason = msg("{other} is a synonym of its part {part}", other=other, part=word.surface)
                yield RelatedTerm(
                    text[: word.start] + other + text[word.end :], "synonym", similarity, Evidence(reason)
                )


def _neighbours(question: TermInContext) -> Iterator[RelatedTerm]:
    """Only those that authors choose as keywords, or that the user has entered."""
    vector = phrase_vector(question.term)
    for word, similarity in () if vector is None else nearest_words(vector, _NEIGHBOURS):
        if similarity >= _RELATED and (usage_of(word).authors >= _FEWEST_AUTHORS or question.lexicon.get(word)):
            yield RelatedTerm(word, "related", similarity, Evidence(msg("Other texts use the two alike")))
