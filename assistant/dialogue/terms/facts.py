"""Looking a term up: in the dictionary first, then in the references, then in the text."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Protocol

from assistant.dialogue.search.wordings import dictionary_synonyms, relatives_of
from assistant.dialogue.terms.answer import FACT_LABELS, Fact, TermAnswer
from assistant.dialogue.understanding.term_questions import DIFFERENCE, MEANING
from assistant.extraction.acronyms import is_acronym
from assistant.model.document import Sentence
from assistant.model.hypothesis import TYPO, Explanation, Hypothesis
from assistant.model.reading import spaced
from assistant.model.records.entry import Entry
from assistant.model.records.fields import texts_of
from assistant.model.records.proposal import Offer
from assistant.model.references.match import Match
from assistant.model.spans import spans_of
from assistant.model.text import file_name_of, fold, has_japanese, is_katakana
from assistant.morphology.noun_runs.runs import noun_runs
from assistant.morphology.words import is_system_word, tokenize
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore

SENTENCES = 8
"""Fewer than the review reads, since here nothing can be worked out ahead. The most telling ones are read first."""
_RECIPROCAL = {"broader": "narrower", "narrower": "broader", "related": "related"}
_OVERVIEW = tuple(field for field in FACT_LABELS if field != "preferred")
_FIELDS = {
    MEANING: _OVERVIEW,
    DIFFERENCE: tuple(field for field in _OVERVIEW if field not in ("reading", "related", "example")),
    "synonyms": ("synonyms", "full_form", "abbreviations", "english"),
}
_MOST_VALUES = {"definition": 2, "reading": 1, "example": 2}
_MOST_ASKED, _MOST_BY_THE_WAY = 40, 8
_LIKELY, _SURE = 0.2, 0.7
_COMPOUNDS_READ = 60
_LOOK_BACK, _LOOK_AHEAD = 20, 4


class Explainer(Protocol):
    """Ranks the meanings of a term, from at most so many of its sentences."""

    def __call__(self, term: str, *, sentences: int = ...) -> Explanation: ...


class TermLookup:
    """Nothing is stored, and a paraphrase of a term's parts is never given as its definition."""

    def __init__(
        self,
        dictionary: DictionaryStore,
        collection: CollectionStore,
        explain: Explainer,
        heading_of: Callable[[str], Match | None],
    ) -> None:
        self._dictionary, self._collection = dictionary, collection
        self._explain, self._heading_of = explain, heading_of

    def answer(self, term: str, aspects: Sequence[str], explanation: Explanation | None = None) -> TermAnswer:
        """The facts for these aspects, and which of them have none."""
        known = relatives_of(self._dictionary.lexicon(), term)
        entries = (*known.own, *known.naming_it_synonym)
        explanation = explanation or self._explain(term, sentences=SENTENCES)
        fields = _fields_for(term, aspects)
        facts = list(self._facts(explanation, entries, fields))
        is_overview = MEANING in aspects or DIFFERENCE in aspects
        if facts or not is_overview:
            facts += _estimates(explanation)
        shown = _chosen(term, facts, fields, _MOST_BY_THE_WAY if is_overview else _MOST_ASKED)
        unknown = tuple(field for aspect in aspects if (field := _unanswered(aspect, shown)))
        return TermAnswer(term, shown, unknown, entries, explanation if MEANING in aspects else None)

    def _facts(self, explanation: Explanation, entries: Sequence[Entry], fields: list[str]) -> Iterator[Fact]:
        """The best source first. What is slow to find is sought only for the fields that were asked for."""
        term = explanation.term
        for entry in entries:
            yield from _of_entry(term, entry)
        yield from self._stated_by_others(term, entries)
        yield from _of_heading(term, self._heading_of(term))
        if entries and "definition" in fields and fold(term) not in entries[0].keys:
            yield from self._defined_as(entries[0].term)
        yield from _of_text(explanation)
        yield from _examples(explanation)
        if "narrower" in fields:
            yield from self._compounds(term)
        yield from (Fact("synonyms", name, "sudachi") for name in dictionary_synonyms(term))

    def relatives(self, term: str, relation: str) -> list[str]:
        """Its broader, narrower or related terms, the likeliest first."""
        return self.answer(term, (relation,)).values(relation)

    def _stated_by_others(self, term: str, entries: Iterable[Entry]) -> Iterator[Fact]:
        keys = {fold(term), *(key for entry in entries for key in entry.label_keys)}
        for relation in self._dictionary.relations.to(sorted(keys)):
            yield Fact(_RECIPROCAL[relation.field], relation.headword, "dictionary")

    def _defined_as(self, preferred: str) -> Iterator[Fact]:
        """A synonym is seldom defined under its own name."""
        facts = _of_text(self._explain(preferred, sentences=SENTENCES))
        return (fact for fact in facts if (fact.field, fact.origin) == ("definition", "text"))

    def _compounds(self, term: str) -> Iterator[Fact]:
        """Of a term that is much used, a compound that occurs once is seldom a term."""
        sentences = self._collection.sentences_with(term, _COMPOUNDS_READ)
        counts, least = Counter(_compounds_ending_in(term, sentences)), 1 + (len(sentences) > _COMPOUNDS_READ // 4)
        return (Fact("narrower", name, "text") for name, count in counts.most_common() if count >= least)


def _fields_for(term: str, aspects: Sequence[str]) -> list[str]:
    """A term in katakana is its own reading, which is told only if asked for."""
    fields = dict.fromkeys(field for aspect in aspects for field in _FIELDS.get(aspect, (aspect,)))
    return [field for field in fields if field != "reading" or field in aspects or not is_katakana(term)]


def _unanswered(aspect: str, facts: Sequence[Fact]) -> str | None:
    wanted = ("definition", "full_form") if aspect in (MEANING, DIFFERENCE) else _FIELDS.get(aspect, (aspect,))
    return None if any(fact.field in wanted for fact in facts) else wanted[0]


def _chosen(term: str, facts: list[Fact], fields: list[str], most: int) -> tuple[Fact, ...]:
    chosen: list[Fact] = []
    for field in fields:
        values = _best_sourced(term, (fact for fact in facts if fact.field == field))
        new = [fact for fact in values if not any(_repeats(fact, earlier) for earlier in chosen)]
        chosen += new[: _MOST_VALUES.get(field, most)]
    return tuple(chosen)


def _best_sourced(term: str, facts: Iterable[Fact]) -> list[Fact]:
    """Each value of one field once. What is shipped or estimated serves only where there is nothing else."""
    values: dict[str, Fact] = {}
    for fact in facts:
        is_fallback = fact.origin in ("estimate", "sudachi", "background") or fact.field == "definition"
        is_outdone = is_fallback and any(other.origin != fact.origin for other in values.values())
        if not is_outdone and (fact.field in ("reading", "preferred") or fold(fact.value) != fold(term)):
            values.setdefault(fold(fact.value), fact)
    return list(values.values())


def _repeats(fact: Fact, earlier: Fact) -> bool:
    quotes_it = (fact.field, earlier.field) == ("example", "definition") and earlier.value in fact.value
    return quotes_it or fact.value == earlier.value


def _names(term: str, preferred: str, others: Iterable[str], origin: str, place: str = "") -> Iterator[Fact]:
    """A name that is not the preferred one stands for that. Acronyms and Latin words are told apart by their form."""
    is_short = not has_japanese(term) or len(term) < len(preferred)
    yield Fact("full_form" if is_short else "synonyms", preferred, origin, place)
    for name in others:
        field = "synonyms" if has_japanese(name) else "abbreviations" if is_acronym(name) else "english"
        is_long_form = field == "synonyms" and preferred == term and is_acronym(term)
        yield Fact("full_form" if is_long_form else field, name, origin, place)


def _of_entry(term: str, entry: Entry) -> Iterator[Fact]:
    yield Fact("preferred", entry.term, "dictionary")
    if entry.stated_definition:
        cited = entry.definition_source
        yield Fact("definition", entry.stated_definition, "dictionary", (cited.doc or cited.source) if cited else "")
    reading = entry.reading if fold(term) in entry.keys else dict(entry.label_readings).get(term)
    if reading:
        yield Fact("reading", reading, "dictionary")
    for field in ("english", "abbreviations", "broader", "narrower", "related", "notations", "scope_note", "example"):
        yield from (Fact(field, value, "dictionary") for value in texts_of(entry, field))
    yield from _names(term, entry.term, (*entry.plain_synonyms, *entry.one_way), "dictionary")
    yield from (Fact("synonyms", spelling, "dictionary") for spelling in entry.spellings)


def _of_heading(term: str, match: Match | None) -> Iterator[Fact]:
    if not match:
        return
    heading = match.heading
    values = {
        "definition": (heading.definition,),
        "preferred": (heading.label,),
        "reading": (heading.reading_of(term),),
        "english": heading.english,
        "broader": heading.broader_labels,
        "notations": [notation.code for notation in heading.notations],
        "scope_note": (heading.scope_note,),
    }
    yield from (Fact(field, text, "reference", match.vocabulary) for field in values for text in values[field] if text)
    yield from _names(term, heading.label, heading.synonyms, "reference", match.vocabulary)


def _stated(hypothesis: Hypothesis) -> list[Offer]:
    """For an entry, what the text states is only offered."""
    sure = (*hypothesis.values, *(offer for offer in hypothesis.offers if offer.score >= _SURE))
    return sorted((offer for offer in sure if offer.source in ("text", "background")), key=lambda o: o.source != "text")


def _of_text(explanation: Explanation) -> Iterator[Fact]:
    """What the text or the shipped glossary states, under any likely hypothesis."""
    term = explanation.term
    for hypothesis in explanation.hypotheses:
        if hypothesis.score < _LIKELY or hypothesis.relation == TYPO:
            continue
        for offer in _stated(hypothesis):
            place = file_name_of(offer.citation.doc or offer.citation.source) if offer.citation else ""
            if offer.field == "synonyms":
                yield from _names(term, term, (offer.value,), offer.source, place)
            elif offer.field in FACT_LABELS:
                yield Fact(offer.field, offer.value, offer.source, place)
        if hypothesis.synonym and not hypothesis.entry:
            yield from _names(term, term, (hypothesis.synonym,), "text" if explanation.sentences else "estimate")


def _examples(explanation: Explanation) -> list[Fact]:
    """Whole sentences, or else headings."""
    whole = [each for each in explanation.sentences if each.text.endswith(("。", "．"))]
    return [Fact("example", each.text, "text", file_name_of(each.doc)) for each in whole or explanation.sentences]


def _estimates(explanation: Explanation) -> Iterator[Fact]:
    term, best = explanation.term, explanation.hypotheses[0]
    if explanation.reading and has_japanese(term):
        origin = "sudachi" if explanation.reading_certain and is_system_word(term) else "estimate"
        yield Fact("reading", spaced(explanation.reading_parts) or explanation.reading, origin)
    if best.proposal and not best.entry:
        yield from (Fact("broader", name, "estimate") for name in best.proposal.record.broader_terms)


def _compounds_ending_in(term: str, sentences: Iterable[Sentence]) -> Iterator[str]:
    """Only the words around each use are analysed."""
    for sentence in sentences:
        for start, stop in spans_of(term, sentence.text):
            since = max(0, start - _LOOK_BACK)
            words = tokenize(sentence.text[since : stop + _LOOK_AHEAD])
            for first, end in noun_runs(words):
                is_whole = words[end - 1].end == stop - since and (first > 0 or since == 0)
                run = "".join(word.surface for word in words[first + words[first].pos.can_be_adverbial : end])
                if is_whole and len(run) > len(term) + 1:
                    yield run
