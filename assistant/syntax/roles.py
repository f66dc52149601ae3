"""The parser's view of what a term does in a sentence."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.model.document import Arc, Sentence
from assistant.model.parses.sentence import FilledCase, ParsedSentence
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.overlay import apply_entries
from assistant.morphology.words import tokenize
from assistant.syntax.parser import ParseRevision, parse_words, revise

_LEAST_CONFIDENCE = 0.4


def roles_of(
    term: str, sentence_text: str, lexicon: Lexicon | None = None, arcs: Sequence[Arc] = ()
) -> list[FilledCase]:
    """The slots that the term fills, with hidden cases recovered and in the active voice.

    A term that only modifies another noun, as in 図書館の本 or 図書館員, fills none. The parse has the `arcs`.
    """
    entry = lexicon.get(term) if lexicon else None
    own = Lexicon([replace(entry, spellings=(*entry.spellings, term)) if entry else Entry(term)])
    (sentence,) = parse_words([(Sentence(sentence_text), _words(sentence_text, own, lexicon))])
    phrases = ([sum(phrase.end <= at for phrase in sentence.phrases) for at in arc] for arc in arcs)
    if forced := {dependent: head for dependent, head in phrases if dependent < head}:
        (sentence,) = revise([ParseRevision(sentence, forced=forced)])
    return _roles(sentence, fold(entry.term if entry else term))


def _words(text: str, own: Lexicon, lexicon: Lexicon | None) -> list[Token]:
    """The term is one word, whether or not it has an entry."""
    words = apply_entries(tokenize(text), own)
    if not lexicon:
        return words
    kept = {word.start: word for word in words if word.entry}
    return [
        kept[w.start] if w.start in kept and kept[w.start].end == w.end else w for w in apply_entries(words, lexicon)
    ]


def _roles(sentence: ParsedSentence, key: str) -> list[FilledCase]:
    phrases = sentence.phrases
    return [
        FilledCase(phrase.predicate.frame or phrase.predicate.lemma, slot.case)
        for at, phrase in enumerate(phrases)
        if phrase.predicate
        for slot in phrase.predicate.slots
        if fold(phrases[slot.phrase].content.lemma) == key
        and phrases[min(at, slot.phrase)].confidence >= _LEAST_CONFIDENCE
    ]
