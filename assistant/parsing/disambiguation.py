"""Settling the parser's doubts from people's answers, and then from the other sentences."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from math import log
from operator import add
from typing import NamedTuple

from assistant.discourse.context import ContextModel
from assistant.discourse.nbest import ReadingChooser
from assistant.discourse.settling import MARGIN, Challenge, challenges
from assistant.model.parses.discourse import Basis, Outline, Reattachment, Source
from assistant.model.parses.sentence import ParsedSentence
from assistant.model.records.lexicon import Lexicon
from assistant.parsing.attachments import Rulings
from assistant.parsing.outlines import candidates_of, follows_habit, outline_of, thesaurus_of
from assistant.syntax.parser import ParseRevision, revise

# In log odds: far above any score and any context, and far below an answer about the very sentence.
_LIKE_ANSWER = 60.0
_CONTENDERS = 8


class Claim(NamedTuple):
    """A head for a word, and on whose word."""

    word: int
    head: int
    bonus: float
    basis: Basis
    preference: float
    sources: tuple[Source, ...]


def disambiguate(
    sentences: Sequence[ParsedSentence],
    lexicon: Lexicon | None,
    rulings: Rulings,
    window: int,
    weight: float,
    source: Callable[[int], Source],
    readings: int = 1,
) -> list[ParsedSentence]:
    """Answers hold even with a window of 0. `source` names the sentence at a position."""
    if window:
        discourse = Discourse(sentences, lexicon, rulings, window)
        claims = list(map(add, discourse.claims(weight, source), discourse.answered))
    else:
        claims = [answered_claims(sentence, rulings) if rulings else [] for sentence in sentences]
    return apply_claims(list(zip(sentences, claims, strict=True)), readings)


def answered_claims(sentence: ParsedSentence, rulings: Rulings, outline: Outline | None = None) -> list[Claim]:
    """The sentence is as the parser gave it."""
    phrases, claims = sentence.phrases, {}
    outline = outline or outline_of(sentence)
    for word, phrase in enumerate(zip(outline.words[:-1], outline.relations, strict=False)):
        if phrase in rulings.precedents.phrases:
            remote = ((head, 0.0) for head in range(word + 1, len(phrases)))
            if like := rulings.precedents.like(outline, word, [*candidates_of(phrases[word]), *remote]):
                claims[word] = Claim(word, like[0], _LIKE_ANSWER, "like-answer", 0, (like[1].source,))
    for ruling in rulings.by_sentence.get(sentence.text, ()):
        word, head = (sum(phrase.end <= at for phrase in phrases) for at in (ruling.dependent, ruling.head))
        if word < head < len(phrases):
            claims[word] = Claim(word, head, 0, "answer", 0, (ruling.source,))
    return list(claims.values())


def apply_claims(claimed: Sequence[tuple[ParsedSentence, Sequence[Claim]]], readings: int = 1) -> list[ParsedSentence]:
    """Decode again those that have claims. Of two claims on one word the later counts."""
    open_ones = [(sentence, list({c.word: c for c in claims}.values())) for sentence, claims in claimed if claims]
    revisions = [
        ParseRevision(
            s, {(c.word, c.head): c.bonus for c in claims}, {c.word: c.head for c in claims if c.basis == "answer"}
        )
        for s, claims in open_ones
    ]
    revised = (
        replace(new, reattached=tuple(_reattachments(old, new, claims)))
        for (old, claims), new in zip(open_ones, revise(revisions, readings=readings), strict=True)
    )
    return [next(revised) if claims else sentence for sentence, claims in claimed]


def _reattachments(old: ParsedSentence, new: ParsedSentence, claims: Sequence[Claim]) -> Iterator[Reattachment]:
    before, after = old.heads, new.heads
    upheld = {claim.word: claim for claim in claims if after[claim.word] == claim.head}
    for word, (was, head) in enumerate(zip(before, after, strict=True)):
        if (claim := upheld.get(word)) and (was != head or claim.basis in ("answer", "like-answer")):
            yield Reattachment(word, was, head, claim.basis, claim.preference, claim.sources)
        elif was != head:
            causes = [c for c in upheld.values() if before[c.word] != c.head] or claims
            sources = tuple(dict.fromkeys(source for cause in causes for source in cause.sources))
            yield Reattachment(word, was, head, "consequence", 0, sources)


class Discourse:
    """The context of one stretch of parsed sentences."""

    def __init__(
        self, sentences: Sequence[ParsedSentence], lexicon: Lexicon | None, rulings: Rulings, window: int
    ) -> None:
        self._sentences = sentences
        self.outlines = [outline_of(sentence, lexicon) for sentence in sentences]
        self.answered = [
            answered_claims(s, rulings, o) if rulings else [] for s, o in zip(sentences, self.outlines, strict=True)
        ]
        self.context = ContextModel(window, thesaurus_of(sentences))
        self._chooser = ReadingChooser(self.context)
        for position, (outline, claims) in enumerate(zip(self.outlines, self.answered, strict=True)):
            self.context.add(position, _settled(outline, [(c.word, c.head) for c in claims]) if claims else outline)
            self._chooser.add(position, outline)

    def claims(self, weight: float, source: Callable[[int], Source]) -> list[list[Claim]]:
        """What the context would change in each sentence: first its whole reading, then the attachments left over."""
        found: dict[int, list[Challenge]] = {}
        for _, group in groupby(range(len(self._sentences)), lambda at: self._sentences[at].doc):
            positions = list(group)
            document = range(positions[0], positions[-1] + 1)
            for at in positions:
                outline, phrases = self.outlines[at], self._sentences[at].phrases
                raised = list(challenges(self.context, at, outline, document, weight)) if outline.doubts else []
                if raised := [c for c in raised if follows_habit(phrases[c.word], phrases[c.head])]:
                    found[at] = raised
        claims: list[list[Claim]] = [[] for _ in self._sentences]
        ranked = revise([ParseRevision(self._sentences[at]) for at in found], readings=_CONTENDERS)
        for (at, raised), sentence in zip(found.items(), ranked, strict=True):
            for word, head, bonus in self._upheld(at, sentence, raised):
                if evidence := self.context.evidence(self.outlines[at].pattern(word, head), at):
                    basis, preference, named = evidence
                    claims[at].append(Claim(word, head, bonus, basis, preference, tuple(map(source, named))))
        return claims

    def _upheld(self, position: int, sentence: ParsedSentence, raised: list[Challenge]) -> list[Challenge]:
        """Readings contend only if the context lifts them clearly above the parser's best."""
        best, *others = sentence.readings
        contenders = [best]
        for reading in others:
            lift = sum(bonus for word, head, bonus in raised if reading.heads[word] == head)
            if reading.probability and log(reading.probability / best.probability) + lift > MARGIN:
                contenders.append(reading)
        outline = self.outlines[position]
        choice = self._chooser.choose(position, [outline._replace(heads=r.heads, doubts={}) for r in contenders])
        heads = contenders[choice.reading].heads
        chosen = [c for c in raised if heads[c.word] == c.head]
        return chosen + [c for c in raised if c not in chosen and not any(_cross(c, other) for other in chosen)]


def _cross(one: Challenge, other: Challenge) -> bool:
    return one.word < other.word < one.head < other.head or other.word < one.word < other.head < one.head


def _settled(outline: Outline, arcs: Sequence[tuple[int, int]]) -> Outline:
    known = dict(arcs)
    heads = [known.get(word, head) for word, head in enumerate(outline.heads)]
    return outline._replace(heads=heads, doubts={w: found for w, found in outline.doubts.items() if w not in known})
