"""The headings that a document's terms lead to."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from math import log1p, prod
from typing import NamedTuple

import numpy as np

from assistant.model.document import Document
from assistant.model.records.lexicon import Lexicon
from assistant.model.references.heading import Heading
from assistant.model.references.match import Match, SuggestedHeading
from assistant.morphology.noun_runs.runs import noun_runs
from assistant.morphology.words import tokenize
from assistant.references.index.forms import FormKind, label_forms
from assistant.references.index.postings import Floats
from assistant.references.index.words import meaning_of, unit
from assistant.references.matching.matcher import OpenReference

# A mention in a title or keyword counts as so many in running text.
_MARKED = 3
_LOOKED_UP, _MATCHED, _LONGEST_TERM = 300, 8, 8
_LEAST_MATCH, _LEAST_SCORE = 0.25, 0.04
# The cosines between which a heading goes from off the topic to on it.
_FITTING = (0.4, 0.7)
_AS_PART, _AS_BROADER = 0.5, 0.6


class _Place(NamedTuple):
    reference: OpenReference
    position: int

    def heading(self) -> Heading:
        return self.reference.headings([self.position])[0]

    def fit(self, topic: Floats) -> float:
        """From 0 to 1, by the labels down to it: the 書誌 under 万葉集 does not suit a report on catalogues."""
        index, path = self.reference.index, [self.position]
        while len(path) < 3 and (parent := int(index.tree.parents[path[-1], 0])) >= 0:
            path.append(parent)
        return float(np.interp((index.vectors(index.first_forms[path]) @ topic).mean(), _FITTING, (0.1, 1)))


class HeadingSuggester:
    """`match` gives the ranked matches of a term that no label spells."""

    def __init__(
        self, references: Sequence[OpenReference], match: Callable[[str], list[Match]], lexicon: Lexicon
    ) -> None:
        self._references, self._match, self._lexicon = references, match, lexicon

    def suggest(self, document: Document, limit: int) -> list[SuggestedHeading]:
        """Those that the record has already come first, and then those that most of its terms lead to."""
        mentions = self._mentions(document)
        salience = {words: _salience(words, count) for words, count in mentions.items()}
        terms = sorted(salience, key=lambda words: -salience[words])[:_LOOKED_UP]
        topic = unit(
            sum((salience[words] * meaning_of(word).vector for words in terms for word in words), meaning_of("").vector)
        )
        support: dict[_Place, dict[str, float]] = defaultdict(dict)
        for rank, words in enumerate(terms):
            for place, strength in self._leads(words, in_full=rank < _MATCHED):
                known, term = support[place], "".join(words)
                known[term] = max(known.get(term, 0), strength * salience[words])
        assigned = set(self._assigned(document))
        suggested = [_suggested(place, support[place], topic, place in assigned) for place in {*support, *assigned}]
        kept = (each for each in suggested if each.is_assigned or each.score >= _LEAST_SCORE)
        return sorted(kept, key=lambda each: (not each.is_assigned, -each.score, each.heading.id))[:limit]

    def _mentions(self, document: Document) -> Counter[tuple[str, ...]]:
        words, mentions = tokenize(document.text, self._lexicon), Counter[tuple[str, ...]]()
        for first, end in noun_runs(words):
            is_marked = any(field.start <= words[first].start < field.end for field in document.fields)
            term = tuple(word.surface for word in words[first:end])[-_LONGEST_TERM:]
            if len("".join(term)) > 1:
                mentions[term] += _MARKED if is_marked else 1
        return mentions

    def _leads(self, words: tuple[str, ...], in_full: bool) -> Iterator[tuple[_Place, float]]:
        """Headings that the term spells or its entry links to. Failing those, those of its parts and its matches."""
        term = "".join(words)
        entry = self._lexicon.get(term)
        links = [link for link in (entry.links if entry else ()) if link.relation in ("same", "close", "broader")]
        if found := [
            *self._labelled(term),
            *((place, 1.0) for link in links for place in self._located(link.label, link.id)),
        ]:
            yield from found
            return
        yield from self._parts(words)
        yield from self._matched(term) if in_full else ()

    def _matched(self, term: str) -> Iterator[tuple[_Place, float]]:
        for match in self._match(term):
            if match.score >= _LEAST_MATCH and match.relation in ("same", "broader"):
                strength = match.score * (1 if match.relation == "same" else _AS_BROADER)
                yield from ((place, strength) for place in self._located(match.label, match.id))

    def _parts(self, words: tuple[str, ...]) -> Iterator[tuple[_Place, float]]:
        """From the left, the longest parts that are labels, each with its share of the term."""
        start, length = 0, len("".join(words))
        while start < len(words):
            for end in range(len(words), start, -1):
                if len(part := "".join(words[start:end])) > 1 and (found := self._labelled(part)):
                    yield from ((place, strength * _AS_PART * len(part) / length) for place, strength in found)
                    break
            start = end

    def _labelled(self, text: str) -> list[tuple[_Place, float]]:
        """Headings that share a label share its strength, and one that only lists the text gets less."""
        found = []
        for reference in self._references:
            own = reference.labelled(text, FormKind.UNQUALIFIED)
            positions = own or reference.labelled(text, FormKind.MEMBER)
            found += [(_Place(reference, at), (1 if own else _AS_BROADER) / len(positions)) for at in positions]
        return found

    def _located(self, label: str, identifier: str) -> Iterator[_Place]:
        for reference in self._references:
            forms = (text for _, text in label_forms(label)[:1])
            places = (_Place(reference, at) for text in forms for at in reference.labelled(text, FormKind.UNQUALIFIED))
            yield from (place for place in places if place.heading().id == identifier)

    def _assigned(self, document: Document) -> Iterator[_Place]:
        """A class number stands for a heading only in a classification: many subject headings share one."""
        for reference in self._references:
            if reference.index.tree.is_classification:
                positions = [at for notation in document.notations for at in reference.classed(notation)]
            else:
                positions = [
                    at for subject in document.keywords for at in reference.labelled(subject, FormKind.UNQUALIFIED)
                ]
            yield from (_Place(reference, at) for at in positions)


def _salience(words: tuple[str, ...], count: int) -> float:
    """From 0 to 1. Frequent, long and rare terms say most about a document."""
    rarity = 2 * max(meaning_of(word).rarity for word in words) - 1
    weight = log1p(count) * rarity**2 * min(len("".join(words)), 6) / 4
    return weight / (1 + weight)


def _suggested(place: _Place, support: dict[str, float], topic: Floats, is_assigned: bool) -> SuggestedHeading:
    terms = tuple(sorted(support, key=lambda term: -support[term]))
    score = (1 - prod(1 - each for each in support.values())) * place.fit(topic)
    return SuggestedHeading(place.heading(), place.reference.name, score, terms, is_assigned)
