"""The headings that a document's terms lead to."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from math import log1p, prod

from assistant.model.document import Document
from assistant.model.records.lexicon import Lexicon
from assistant.model.records.values import HeadingLink
from assistant.model.references.heading import Heading
from assistant.model.references.match import Match, SuggestedHeading
from assistant.morphology.noun_runs.runs import noun_runs
from assistant.morphology.words import tokenize
from assistant.references.index.forms import FormKind
from assistant.references.index.words import meaning_of
from assistant.references.matching.matcher import OpenReference

# A mention in a title or keyword counts as so many in running text.
_MARKED = 3
_LOOKED_UP, _MATCHED, _LONGEST_TERM = 300, 8, 8
_LEAST_MATCH = 0.25
_AS_PART, _AS_BROADER = 0.5, 0.6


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
        support: dict[tuple[str, Heading], dict[str, float]] = defaultdict(dict)
        for rank, words in enumerate(terms):
            for vocabulary, heading, strength in self._leads(words, in_full=rank < _MATCHED):
                known, term = support[vocabulary, heading], "".join(words)
                known[term] = max(known.get(term, 0), strength * salience[words])
        assigned = set(self._assigned(document))
        suggested = [_suggested(*key, support[key], key in assigned) for key in {*support, *assigned}]
        return sorted(suggested, key=lambda each: (not each.is_assigned, -each.score, each.heading.id))[:limit]

    def _mentions(self, document: Document) -> Counter[tuple[str, ...]]:
        words, mentions = tokenize(document.text, self._lexicon), Counter[tuple[str, ...]]()
        for first, end in noun_runs(words):
            is_marked = any(field.start <= words[first].start < field.end for field in document.fields)
            term = tuple(word.surface for word in words[first:end])[-_LONGEST_TERM:]
            if len("".join(term)) > 1:
                mentions[term] += _MARKED if is_marked else 1
        return mentions

    def _leads(self, words: tuple[str, ...], in_full: bool) -> Iterator[tuple[str, Heading, float]]:
        """Headings that the term or its longest parts spell, those that its entry links to, and else its matches."""
        term = "".join(words)
        entry = self._lexicon.get(term)
        if found := [*self._labelled(term), *(self._linked(entry.links) if entry else ())]:
            yield from ((vocabulary, heading, 1.0) for vocabulary, heading in found)
            return
        yield from ((vocabulary, heading, _AS_PART * share) for vocabulary, heading, share in self._parts(words))
        for match in self._match(term) if in_full else ():
            if match.score >= _LEAST_MATCH and match.relation in ("same", "broader"):
                yield match.vocabulary, match.heading, match.score * (1 if match.relation == "same" else _AS_BROADER)

    def _parts(self, words: tuple[str, ...]) -> Iterator[tuple[str, Heading, float]]:
        """From the left, the longest parts that are labels, each with its share of the term."""
        start, length = 0, len("".join(words))
        while start < len(words):
            parts = (("".join(words[start:end]), end) for end in range(len(words), start, -1))
            part, end = next(
                ((part, end) for part, end in parts if len(part) > 1 and self._labelled(part)), ("", start + 1)
            )
            yield from (
                (vocabulary, heading, len(part) / length) for vocabulary, heading in self._labelled(part) if part
            )
            start = end

    def _labelled(self, text: str) -> list[tuple[str, Heading]]:
        return [
            (each.name, heading)
            for each in self._references
            for heading in each.headings(each.labelled(text, FormKind.MEMBER))
        ]

    def _linked(self, links: Sequence[HeadingLink]) -> Iterator[tuple[str, Heading]]:
        for link in links:
            if link.relation in ("same", "close", "broader"):
                yield from (found for found in self._labelled(link.label) if found[1].id == link.id)

    def _assigned(self, document: Document) -> Iterator[tuple[str, Heading]]:
        """A class number stands for a heading only in a classification: many subject headings share one."""
        for reference in self._references:
            positions = [
                at for subject in document.keywords for at in reference.labelled(subject, FormKind.UNQUALIFIED)
            ]
            if reference.index.tree.is_classification:
                positions = [at for notation in document.notations for at in reference.classed(notation)]
            yield from ((reference.name, heading) for heading in reference.headings(positions))


def _salience(words: tuple[str, ...], count: int) -> float:
    """From 0 to 1. Frequent, long and rare terms say most about a document."""
    rarity = 2 * max(meaning_of(word).rarity for word in words) - 1
    weight = log1p(count) * rarity**2 * min(len("".join(words)), 6) / 4
    return weight / (1 + weight)


def _suggested(vocabulary: str, heading: Heading, support: dict[str, float], is_assigned: bool) -> SuggestedHeading:
    terms = tuple(sorted(support, key=lambda term: -support[term]))
    return SuggestedHeading(heading, vocabulary, 1 - prod(1 - each for each in support.values()), terms, is_assigned)
