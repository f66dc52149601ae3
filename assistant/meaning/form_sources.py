"""Evidence from a term's form: its standard spelling, its readings, and a meaning that is new to it."""

from collections.abc import Iterator

from assistant.extraction.glosses import find_glosses
from assistant.extraction.kinds.new_senses import new_senses_of
from assistant.extraction.kinds.variants import entry_spelled_like, known_form, spelling_key
from assistant.locale.message import msg
from assistant.meaning.evidence import Clue, EvidenceSource, TermInContext, quoted
from assistant.model.hypothesis import Evidence
from assistant.model.records.classes import class_label
from assistant.model.text import fold, has_japanese
from assistant.morphology.kana_alignment import bare_reading, reading_of_span

_MOST_CATALOGUED = 5
_MOST_NAMED = 3


def standard_spelling(question: TermInContext) -> Iterator[Clue]:
    form = known_form(question.term, question.lexicon)
    if form is None:
        return
    if entry_spelled_like(question.term, question.lexicon):
        reason = msg("Another spelling of your entry {form}", form=form)
    else:
        reason = msg("The dictionary's standard spelling is {form}", form=form)
    yield Clue("synonym", form, 5.0, Evidence(reason))


def readings_in_parentheses(question: TermInContext) -> Iterator[Clue]:
    """A clue for each reading that the text gives for the term or a part of it, however often it does."""
    seen = set()
    for sentence in question.sentences:
        for gloss in find_glosses(sentence.text):
            is_whole = spelling_key(gloss.full) == spelling_key(question.term)
            if gloss.kind == "reading" and (is_whole or fold(gloss.full) in question.analysed.key):
                reading, about = bare_reading(gloss.gloss), None if is_whole else gloss.full
                if (reading, about) not in seen:
                    seen.add((reading, about))
                    reason = msg("The text reads {full} as {short}", full=gloss.full, short=gloss.gloss)
                    yield Clue("reading", reading, 4.0, Evidence(reason, sentence), about)


def catalogued_readings(question: TermInContext) -> Iterator[Clue]:
    term, seen = fold(question.term), set()
    pairs = sorted(set(question.collection.readings_of(question.term)), key=lambda pair: (len(pair[0]), pair))
    for text, whole in pairs[:_MOST_CATALOGUED]:
        start = fold(text).find(term)
        reading = reading_of_span(fold(text), whole, start, start + len(term)) if start >= 0 else None
        if reading and reading not in seen:
            seen.add(reading)
            reason = msg("The source reads {text} as {whole}", text=text, whole=whole)
            yield Clue("reading", reading, 4.0, Evidence(reason))


def new_meanings(question: TermInContext) -> Iterator[Clue]:
    for sense in new_senses_of(question.term, question.sentences, question.lexicon):
        meaning = sense.use.meaning
        if sense.use.word_class:
            usual = class_label(sense.known[0])
            reason = msg(
                "The dictionary's class for it is {usual}, but here it names a kind of {meaning}",
                usual=usual,
                meaning=meaning,
            )
            evidence = Evidence(reason, sense.sentence)
            yield Clue("definition", f"{question.term}という名前の{meaning}", 3.0, evidence)
            yield Clue("class", sense.use.word_class, 5.0, evidence)
            yield Clue("broader", meaning, 4.0, evidence)
        else:
            named = sorted(sense.known, key=lambda word: not has_japanese(word))[:_MOST_NAMED]
            if len(sense.known) > _MOST_NAMED:
                reason = msg(
                    "The dictionary knows it as {words} and others, but not as {meaning}",
                    words=quoted(named),
                    meaning=meaning,
                )
            else:
                reason = msg(
                    "The dictionary knows it as {words}, but not as {meaning}", words=quoted(named), meaning=meaning
                )
            yield Clue("synonym", meaning, 2.0, Evidence(reason, sense.sentence))


SOURCES: tuple[EvidenceSource, ...] = (standard_spelling, readings_in_parentheses, catalogued_readings, new_meanings)
