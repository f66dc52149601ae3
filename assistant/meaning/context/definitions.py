"""What the user's sentences say that a term is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from assistant.locale.message import msg
from assistant.meaning.background.labelled import labelled_term
from assistant.meaning.definitions.answered import judged_with
from assistant.meaning.definitions.constructions import Construction, definition_sites
from assistant.meaning.evidence import Clue, TermInContext
from assistant.model.document import Sentence
from assistant.model.hypothesis import Evidence
from assistant.model.odds import log_odds
from assistant.model.spans import spans_of
from assistant.model.text import fold

# From these probabilities on, a sentence is taken for a definition. Below them, it is at most an offer.
_DEFINES, _DEFINES_PLAINLY, _DEFINES_ESTABLISHED = 0.66, 0.5, 0.78
_OUTRIGHT = (Construction.EXPLICIT, Construction.NAMING)
_COPULAR = (Construction.TOPIC, Construction.APPOSITION, Construction.LIST)
_GIVES_KIND = 0.5
_WORTH_KEEPING = 0.15
_PER_SENTENCE = 2
_LONGEST_SENTENCE = 1000
_NUMBERED_HEADING = re.compile(r"\d+(?:\.\d+)+\.? [^。]*")
_HEADING_MARKS = re.compile(r"[(\[].*[)\]]|[\s【】■●◆・:*#]")
_STRONGEST_KIND = 4.0


@dataclass(frozen=True, slots=True)
class DefiningSentence:
    """A sentence that may define the term."""

    text: str
    broader: tuple[str, ...]
    """The noun that it calls the term, if it does."""
    probability: float
    gives_kind: float
    sentence: Sentence
    construction: Construction
    has_stock_words: bool
    is_established: bool
    """Whether the term is so well known that writers remark on it more often than they define it."""

    @property
    def is_sure(self) -> bool:
        """Less is asked where the writer sets out to define, or says without praise what the thing is.

        What falls short of a definition there still gives the kind of thing. Elsewhere it is a remark.
        """
        if self.is_established and self.construction not in _OUTRIGHT:
            return self.probability >= _DEFINES_ESTABLISHED
        is_plain = self.construction in _OUTRIGHT or (self.construction in _COPULAR and not self.has_stock_words)
        return self.probability >= (_DEFINES_PLAINLY if is_plain else _DEFINES)


def definitions_of(question: TermInContext) -> list[DefiningSentence]:
    """Those that at least say what kind of thing the term is, the surest first."""
    return [each for each in candidate_definitions(question) if each.gives_kind >= _GIVES_KIND]


def candidate_definitions(question: TermInContext) -> tuple[DefiningSentence, ...]:
    """Doubtful ones too."""
    return _judged(question.term, (*question.sentences, *_under_headings(question)))


def definition_clues(question: TermInContext) -> Iterator[Clue]:
    """The definitions, and the nouns by which they and lesser statements class the term."""
    for definition in definitions_of(question):
        sentence = definition.sentence
        if definition.is_sure:
            evidence = Evidence(msg("The text defines it"), sentence)
            yield Clue("definition", definition.text, log_odds(definition.probability), evidence)
        for broader in definition.broader:
            reason = msg("The text says that it is a kind of {broader}", broader=broader)
            weight = min(_STRONGEST_KIND, log_odds(definition.gives_kind) + 1)
            yield Clue("broader", broader, weight, Evidence(reason, sentence))


@lru_cache(maxsize=8)
def _judged(term: str, sentences: tuple[Sentence, ...]) -> tuple[DefiningSentence, ...]:
    found = [
        DefiningSentence(
            said.text,
            (said.genus,) if said.genus else (),
            said.defines,
            said.gives_kind,
            sentence,
            said.construction,
            said.has_stock_words,
            labelled_term(term) is not None,
        )
        for sentence in sentences
        if len(sentence.text) <= _LONGEST_SENTENCE
        for span in islice(spans_of(term, sentence.text), _PER_SENTENCE)
        for site in definition_sites(sentence.text, span)
        if (said := judged_with(site, sentence.arcs)).gives_kind >= _WORTH_KEEPING
    ]
    return tuple(sorted(found, key=lambda each: -each.probability))


def _under_headings(question: TermInContext) -> Iterator[Sentence]:
    """A definition list has the term on a line of its own. That line and the next are read as one item."""
    for heading in question.sentences:
        is_heading = _HEADING_MARKS.sub("", fold(heading.text)) == _HEADING_MARKS.sub("", question.analysed.key)
        following = question.collection.sentence_after(heading) if is_heading else None
        if following and not _NUMBERED_HEADING.fullmatch(following.text):
            yield Sentence(f"{heading.text.rstrip(':：')}：{following.text}", heading.doc, heading.start)
