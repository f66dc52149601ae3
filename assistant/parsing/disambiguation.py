"""Settling the parser's doubts from people's answers, and then from the other sentences."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from math import log
from operator import add
from typing import NamedTuple

from assistant.discourse.context import ContextModel
from assistant.discourse.nbest import ParseChooser
from assistant.discourse.settling import MARGIN, Challenge, challenges
from assistant.model.parses.arcs import arcs_cross
from assistant.model.parses.discourse import Basis, Outline, Reattachment, Source
from assistant.model.parses.sentence import ParsedSentence, RankedParse
from assistant.model.records.lexicon import Lexicon
from assistant.parsing.attachments import AnsweredAttachments
from assistant.parsing.outlines import candidates_of, follows_habit, outline_of, thesaurus_of
from assistant.syntax.parser import ParseRevision, best_parses, revise

# In log odds: far above any score and any context, and far below an answer about the very sentence.
_LIKE_ANSWER = 60.0
_CONTENDERS = 8


class HeadVote(NamedTuple):
    """A head for a word, with the evidence or the answer that speaks for it."""

    word: int
    head: int
    bonus: float
    basis: Basis
    preference: float
    sources: tuple[Source, ...]


def disambiguate(
    sentences: Sequence[ParsedSentence],
    lexicon: Lexicon | None,
    answers: AnsweredAttachments,
    window: int,
    weight: float,
    source: Callable[[int], Source],
    nbest: int = 1,
) -> list[ParsedSentence]:
    """Answers hold even with a window of 0. `source` names the sentence at a position."""
    if window:
        discourse = Discourse(sentences, lexicon, answers, window)
        votes = list(map(add, discourse.votes(weight, source), discourse.answered))
    else:
        votes = [answered_votes(sentence, answers) if answers else [] for sentence in sentences]
    return apply_votes(list(zip(sentences, votes, strict=True)), nbest)


def answered_votes(
    sentence: ParsedSentence, answers: AnsweredAttachments, outline: Outline | None = None
) -> list[HeadVote]:
    """The sentence is as the parser gave it."""
    phrases, votes = sentence.phrases, {}
    outline = outline or outline_of(sentence)
    for word, phrase in enumerate(zip(outline.words[:-1], outline.relations, strict=False)):
        if phrase in answers.precedents.phrases:
            remote = ((head, 0.0) for head in range(word + 1, len(phrases)))
            if like := answers.precedents.like(outline, word, [*candidates_of(phrases[word]), *remote]):
                votes[word] = HeadVote(word, like[0], _LIKE_ANSWER, "like-answer", 0, (like[1].source,))
    for answer in answers.by_sentence.get(sentence.text, ()):
        word, head = (sum(phrase.end <= at for phrase in phrases) for at in (answer.dependent, answer.head))
        if word < head < len(phrases):
            votes[word] = HeadVote(word, head, 0, "answer", 0, (answer.source,))
    return list(votes.values())


def apply_votes(voted: Sequence[tuple[ParsedSentence, Sequence[HeadVote]]], nbest: int = 1) -> list[ParsedSentence]:
    """Decode again those that have votes. Of two votes on one word the later counts."""
    open_ones = [(sentence, list({c.word: c for c in votes}.values())) for sentence, votes in voted if votes]
    revisions = [
        ParseRevision(
            s, {(c.word, c.head): c.bonus for c in votes}, {c.word: c.head for c in votes if c.basis == "answer"}
        )
        for s, votes in open_ones
    ]
    revised = (
        replace(new, reattached=tuple(_reattachments(old, new, votes)))
        for (old, votes), new in zip(open_ones, revise(revisions, nbest=nbest), strict=True)
    )
    return [next(revised) if votes else sentence for sentence, votes in voted]


def _reattachments(old: ParsedSentence, new: ParsedSentence, votes: Sequence[HeadVote]) -> Iterator[Reattachment]:
    before, after = old.heads, new.heads
    upheld = {vote.word: vote for vote in votes if after[vote.word] == vote.head}
    for word, (was, head) in enumerate(zip(before, after, strict=True)):
        if (vote := upheld.get(word)) and (was != head or vote.basis in ("answer", "like-answer")):
            yield Reattachment(word, was, head, vote.basis, vote.preference, vote.sources)
        elif was != head:
            causes = [c for c in upheld.values() if before[c.word] != c.head] or votes
            yield Reattachment(word, was, head, "consequence", 0, _sources(causes))


def _sources(votes: Sequence[HeadVote]) -> tuple[Source, ...]:
    return tuple(dict.fromkeys(source for vote in votes for source in vote.sources))


class Discourse:
    """The context of one batch of parsed sentences."""

    def __init__(
        self, sentences: Sequence[ParsedSentence], lexicon: Lexicon | None, answers: AnsweredAttachments, window: int
    ) -> None:
        self._sentences = sentences
        self.outlines = [outline_of(sentence, lexicon) for sentence in sentences]
        self.answered = [
            answered_votes(s, answers, o) if answers else [] for s, o in zip(sentences, self.outlines, strict=True)
        ]
        self.context = ContextModel(window, thesaurus_of(sentences))
        self._chooser = ParseChooser(self.context)
        for position, (outline, votes) in enumerate(zip(self.outlines, self.answered, strict=True)):
            self.context.add(position, _settled(outline, [(c.word, c.head) for c in votes]) if votes else outline)
            self._chooser.add(position, outline)

    def votes(self, weight: float, source: Callable[[int], Source]) -> list[list[HeadVote]]:
        """What the context would change in each sentence: first its whole parse, then the attachments left over."""
        found: dict[int, list[Challenge]] = {}
        for _, group in groupby(range(len(self._sentences)), lambda at: self._sentences[at].doc):
            positions = list(group)
            document = range(positions[0], positions[-1] + 1)
            for at in positions:
                outline, phrases = self.outlines[at], self._sentences[at].phrases
                raised = list(challenges(self.context, at, outline, document, weight)) if outline.doubts else []
                if raised := [c for c in raised if follows_habit(phrases[c.word], phrases[c.head])]:
                    found[at] = raised
        votes: list[list[HeadVote]] = [[] for _ in self._sentences]
        ranked = best_parses([self._sentences[at] for at in found], _CONTENDERS)
        for (at, raised), nbest in zip(found.items(), ranked, strict=True):
            for word, head, bonus in self._upheld(at, nbest, raised):
                if evidence := self.context.evidence(self.outlines[at].pattern(word, head), at):
                    basis, preference, named = evidence
                    votes[at].append(HeadVote(word, head, bonus, basis, preference, tuple(map(source, named))))
        return votes

    def _upheld(self, position: int, nbest: Sequence[RankedParse], raised: list[Challenge]) -> list[Challenge]:
        """The challenges that agree with the parse that the context chooses."""
        contenders = _contenders(nbest, raised)
        outline = self.outlines[position]
        choice = self._chooser.choose(position, [outline._replace(heads=r.heads, doubts={}) for r in contenders])
        heads = contenders[choice.parse].heads
        chosen = [c for c in raised if heads[c.word] == c.head]
        return chosen + [
            c for c in raised if c not in chosen and not any(arcs_cross(c[:2], other[:2]) for other in chosen)
        ]


def _contenders(nbest: Sequence[RankedParse], raised: list[Challenge]) -> list[RankedParse]:
    """The parser's best parse, and those that the context lifts clearly above it."""
    best, *others = nbest
    contenders = [best]
    for parse in others:
        lift = sum(bonus for word, head, bonus in raised if parse.heads[word] == head)
        if parse.probability and log(parse.probability / best.probability) + lift > MARGIN:
            contenders.append(parse)
    return contenders


def _settled(outline: Outline, arcs: Sequence[tuple[int, int]]) -> Outline:
    known = dict(arcs)
    heads = [known.get(word, head) for word, head in enumerate(outline.heads)]
    return outline._replace(heads=heads, doubts={w: found for w, found in outline.doubts.items() if w not in known})
