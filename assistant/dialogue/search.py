"""Ranking the scanned documents by the concepts of a request."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from heapq import nlargest
from math import log

from assistant.dialogue.request import Request
from assistant.dialogue.wordings import Relatives, wordings_of
from assistant.extraction.kinds.variants import entry_spelled_like
from assistant.extraction.passages import fields_in
from assistant.model.records.lexicon import Lexicon
from assistant.model.search import Hit, Results, Wording
from assistant.model.sentences import split_sentences
from assistant.model.spans import spans_of
from assistant.model.text import fold
from assistant.morphology.noun_runs.runs import final_run
from assistant.morphology.words import tokenize
from assistant.storage.collection.search import Passage, SearchTables
from assistant.storage.collection.store import CollectionStore

# Only so many texts are read to count their mentions, which orders those that the index cannot tell apart.
_READ_AT_MOST = 400
_LOOK_BACK = 12
_SNIPPET = 160
_TYPICAL_COLLECTION = 10_000

_Match = tuple[Wording, list[int]]
"""The best wording of a topic in one text, and the passages that have it."""


def relatives_of(lexicon: Lexicon, word: str) -> Relatives:
    """The entries of a word, and those that name it as a synonym or hypernym."""
    entry = entry_spelled_like(word, lexicon)
    keys = {fold(word), *(entry.keys if entry else ())}
    naming = [other for key in sorted(keys) for other in lexicon.naming(key)]
    return Relatives(
        lexicon.senses(entry.term) if entry else [],
        [other for other in naming if not keys.isdisjoint(map(fold, other.synonyms))],
        [other for other in naming if not keys.isdisjoint(map(fold, other.broader_terms))],
    )


def search(
    request: Request, lexicon: Lexicon, collection: CollectionStore, limit: int, same_as: Mapping[str, str]
) -> Results:
    """`same_as` gives inferred synonyms of topics."""
    tables = SearchTables(collection.file)
    of_text, rarity = _matching_texts(tables, request, cache(partial(relatives_of, lexicon)), same_as)

    def standing(text: int) -> tuple[int, float, int]:
        found = of_text[text]
        return len(found), sum(rarity[topic] * wording.weight for topic, (wording, _) in found.items()), -text

    shortlist = nlargest(max(_READ_AT_MOST, limit), of_text, standing)
    passages = tables.passages([at for text in shortlist for _, found in of_text[text].values() for at in found[:2]])
    scores = {
        text: sum(rarity[topic] * _strength(match, passages) for topic, match in of_text[text].items())
        for text in shortlist
    }
    hits: list[Hit] = []
    for text in sorted(shortlist, key=lambda text: (-len(of_text[text]), -scores[text], text)):
        if len(hits) < limit:
            hits += _hits(tables, text, request, of_text[text], passages, scores[text])
    complete = sum(len(found) == len(request.topics) for found in of_text.values())
    return Results(tuple(hits[:limit]), complete, len(of_text) - complete)


def _matching_texts(
    tables: SearchTables, request: Request, relatives: Callable[[str], Relatives], same_as: Mapping[str, str]
) -> tuple[dict[int, dict[str, _Match]], dict[str, float]]:
    """The topics found in each text that is not excluded, and how rare each topic is."""
    of_text: dict[int, dict[str, _Match]] = defaultdict(dict)
    rarity = {}
    for topic in request.topics:
        matches = _matches(tables, wordings_of(topic, relatives, same_as.get(topic)))
        rarity[topic] = log(1 + _TYPICAL_COLLECTION / (1 + len(matches)))
        for text, match in matches.items():
            of_text[text][topic] = match
    for topic in request.excluded:
        for text in _matches(tables, [w for w in wordings_of(topic, relatives) if w.how != "nearby"]):
            of_text.pop(text, None)
    return of_text, rarity


def _matches(tables: SearchTables, wordings: list[Wording]) -> dict[int, _Match]:
    matches: dict[int, _Match] = {}
    for wording in wordings:
        for text, passage in tables.places(wording.words):
            best, passages = matches.setdefault(text, (wording, []))
            if best is wording:
                passages.append(passage)
    return matches


def _strength(match: _Match, passages: Mapping[int, Passage]) -> float:
    """More for each further mention, with less each time, and more for one in a title or keyword."""
    wording, numbers = match
    key, read = wording.words[0], [passages[number] for number in numbers[:2] if number in passages]
    mentions = max(len(numbers), sum(passage.body.count(key) for passage in read))
    is_marked = any(key in passage.body[start:end] for passage in read for _, start, end in fields_in(passage.fields))
    return wording.weight * (0.5 + mentions / (mentions + 1) + 0.5 * is_marked)


def _hits(
    tables: SearchTables,
    text: int,
    request: Request,
    found: Mapping[str, _Match],
    passages: Mapping[int, Passage],
    score: float,
) -> Iterator[Hit]:
    bodies = dict.fromkeys(passages[at].body for _, numbers in found.values() for at in numbers[:2] if at in passages)
    title = _title(tables.opening(text))
    sentences = [sentence.text for body in bodies for sentence in split_sentences(body)]
    wordings = [_most_exact(wording, sentences) for wording, _ in found.values()]
    missing = tuple(topic for topic in request.topics if topic not in found)
    for doc, source in tables.documents(text):
        yield Hit(doc, source, title, _snippet(wordings, sentences, title), score, tuple(wordings), missing)


def _title(opening: Passage | None) -> str:
    if opening is None:
        return ""
    return next((opening.body[start:end] for kind, start, end in fields_in(opening.fields) if kind == "title"), "")


def _most_exact(wording: Wording, sentences: list[str]) -> Wording:
    """A topic that only ever stands at the end of a longer compound was found through that narrower term."""
    if wording.how != "written":
        return wording
    compounds = []
    for sentence in sentences:
        for start, end in spans_of(wording.topic, sentence) if fold(wording.topic) in fold(sentence) else ():
            run = final_run(tokenize(sentence[max(0, start - _LOOK_BACK) : end]))
            word = next((word for word in run if word.end == min(start, _LOOK_BACK)), None)
            if not word or not word.pos.is_common_noun or word.pos.can_be_adverbial or len(word.surface) < 2:
                return wording
            compounds.append(word.surface + sentence[start:end])
    return replace(wording, how="narrower", words=(compounds[0],)) if compounds else wording


def _snippet(wordings: list[Wording], sentences: list[str], title: str) -> str:
    """The sentence with the most topics, around the first of them. The title is shown anyway."""
    keys = [[fold(word) for word in wording.words] for wording in wordings]

    def worth(sentence: str) -> tuple[bool, bool, int]:
        folded = fold(sentence)
        count = sum(all(key in folded for key in words) for words in keys)
        return count > 0, sentence != title, count

    best = max(sentences, key=worth, default="")
    first = min((at for words in keys for key in words if (at := fold(best).find(key)) >= 0), default=0)
    start = max(0, min(first - _SNIPPET // 4, len(best) - _SNIPPET))
    return ("…" if start else "") + best[start : start + _SNIPPET] + ("…" if start + _SNIPPET < len(best) else "")
