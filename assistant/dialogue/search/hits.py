"""A ranked text as it is listed: its title, its most telling sentence, and why it was found."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from assistant.dialogue.search.features import Candidate
from assistant.dialogue.understanding.request import Group
from assistant.extraction.passages import fields_in
from assistant.model.search import Hit, Wording
from assistant.model.sentences import split_sentences
from assistant.model.spans import spans_of
from assistant.model.text import fold
from assistant.morphology.noun_runs.runs import final_run
from assistant.morphology.words import tokenize
from assistant.storage.collection.search import Passage, SearchTables

_LOOK_BACK = 12
_SNIPPET = 160


def hits_of(
    tables: SearchTables, best: Candidate, score: float, groups: Sequence[Group], words: Sequence[str]
) -> Iterator[Hit]:
    """One for each document with the text of this passage. `words` are those of the request that it has."""
    title, passage = _title(tables.opening(best.text)), best.passage
    sentences = [sentence.text for sentence in split_sentences(passage.body)]
    wordings = tuple(_most_exact(wording, sentences) for wording in best.wordings.values())
    missing = tuple(topic for at, group in enumerate(groups) if at not in best.wordings for topic in group)
    others = _outside(wordings, words)
    snippet = _snippet([*(wording.words for wording in wordings), *((word,) for word in others)], sentences, title)
    for doc, source in tables.documents(best.text):
        yield Hit(doc, source, title, snippet, score, wordings, missing, others, passage.body, passage.start)


def _outside(wordings: Sequence[Wording], words: Sequence[str]) -> tuple[str, ...]:
    """The words that are no part of a topic's wording. One of a single letter is marked only for want of more."""
    found = fold(" ".join(word for wording in wordings for word in wording.words))
    return tuple(word for word in words if word not in found and (len(word) > 1 or not wordings))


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


def _snippet(sought: list[tuple[str, ...]], sentences: list[str], title: str) -> str:
    """The sentence with the most topics, around the first of them. The title is shown anyway."""
    keys = [[fold(word) for word in words] for words in sought]

    def worth(sentence: str) -> tuple[bool, bool, int]:
        folded = fold(sentence)
        count = sum(all(key in folded for key in words) for words in keys)
        return count > 0, sentence != title, count

    best = max(sentences, key=worth, default="")
    first = min((at for words in keys for key in words if (at := fold(best).find(key)) >= 0), default=0)
    start = max(0, min(first - _SNIPPET // 4, len(best) - _SNIPPET))
    return ("…" if start else "") + best[start : start + _SNIPPET] + ("…" if start + _SNIPPET < len(best) else "")
