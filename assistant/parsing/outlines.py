"""A parsed Japanese sentence in the terms of the language-neutral context model."""

from collections import defaultdict
from collections.abc import Iterable

from assistant.discourse.context import LIKELY, Thesaurus
from assistant.model.parses.discourse import Candidates, Outline
from assistant.model.parses.sentence import ParsedSentence, Phrase, Predicate
from assistant.model.records.lexicon import Lexicon
from assistant.model.token import Token
from assistant.morphology.words import tokenize

NUMBER = "0"
_LEAST_CHANCE = 0.01


def word_key(word: Token) -> str:
    """Spellings and inflections of a word are one word, and so are all numbers."""
    return NUMBER if word.pos.is_numeral else word.normalized


def term_key(term: str, lexicon: Lexicon | None) -> str:
    """The key of a phrase that ends in the term."""
    words = tokenize(term, lexicon)
    return word_key(words[-1]) if words else term


def follows_habit(phrase: Phrase, head: Phrase) -> bool:
    """Whether other uses of the two words say anything of this one.

    A bare する or a symbol means something else each time, and a comma ties a phrase to the sentence's structure.
    """
    vague = any(word.normalized == "為る" or word.pos.is_punctuation for word in (phrase.content, head.content))
    return not vague and not phrase.text.rstrip().endswith(("、", "，", ","))


def candidates_of(phrase: Phrase) -> Candidates:
    """The parser's head first. Unlike `confidence`, these chances take the phrases' bounds for granted."""
    others = phrase.alternatives
    return ((phrase.head, max(_LEAST_CHANCE, 1 - sum([chance for _, chance in others]))), *others)


def outline_of(sentence: ParsedSentence, lexicon: Lexicon | None = None) -> Outline:
    phrases = sentence.phrases
    if not phrases:
        return Outline((), (), (), (), {}, False)
    words = [word_key(phrase.content) for phrase in phrases]
    doubts, alike = {}, []
    for at, phrase in enumerate(phrases):
        if phrase.alternatives and (candidates := candidates_of(phrase))[0][1] <= 1 - LIKELY:
            doubts[at] = candidates
        elif phrase.kind == "coordination" and not phrase.predicate:
            alike.append((words[at], words[phrase.head]))
        if entry := phrase.content.entry:
            alike += [(words[at], term_key(synonym, lexicon)) for synonym in entry.synonyms]
    tags, markers, last = list(map(_tag, phrases)), [phrase.marker for phrase in phrases], phrases[-1].predicate
    return Outline(words, tags, markers, list(sentence.heads), doubts, last is not None, _sentence_type(last), alike)


def _tag(phrase: Phrase) -> str:
    """A verbal noun that is used as a predicate counts as a verb."""
    return "動詞" if phrase.predicate and phrase.content.pos.detail == "サ変可能" else phrase.content.pos.major


def _sentence_type(last: Predicate | None) -> str:
    if last is None:
        return "fragment"
    moods = last.modality.moods
    return "command" if "request" in moods or "command" in moods else "question" if "question" in moods else "statement"


def thesaurus_of(sentences: Iterable[ParsedSentence]) -> Thesaurus:
    """SudachiDict's synonym groups, as far as these sentences use their words."""
    contents = (phrase.content for sentence in sentences for phrase in sentence.phrases)
    groups = {word.normalized: word.synonym_groups for word in contents if word.synonym_groups}
    members = defaultdict(list)
    for word, numbers in groups.items():
        for number in numbers:
            members[number].append(word)
    return lambda word: [other for number in groups.get(word, ()) for other in members[number]]
