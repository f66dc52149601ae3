"""Explaining a term with all that a workspace knows."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.locale.message import msg
from assistant.meaning.context.selection import MOST_ANALYSED
from assistant.meaning.explain import MOST_HYPOTHESES, explain
from assistant.meaning.hypotheses.headings import with_heading
from assistant.meaning.proposals.record import with_proposals
from assistant.model.collection import Collection, SmallCollection
from assistant.model.document import Document, Sentence
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Explanation, Hypothesis
from assistant.model.records.lexicon import Lexicon
from assistant.model.references.match import Match
from assistant.proofreading.term_typos import likely_typo

_LEAD = 0.01


class _WithContext:
    """The scanned collection, led by the text that came with the term."""

    def __init__(self, context: str, scanned: Collection) -> None:
        self._parts = (SmallCollection([Document("", context)]), scanned)

    def sentences_with(self, text: str, limit: int = 50) -> list[Sentence]:
        given, scanned = (part.sentences_with(text, limit) for part in self._parts)
        seen = {sentence.text for sentence in given}
        return [*given, *(sentence for sentence in scanned if sentence.text not in seen)][:limit]

    def sentence_after(self, sentence: Sentence) -> Sentence | None:
        return next(filter(None, (part.sentence_after(sentence) for part in self._parts)), None)

    def document_count(self, text: str) -> int:
        return sum(part.document_count(text) for part in self._parts)

    def readings_of(self, text: str) -> list[tuple[str, str]]:
        return [pair for part in self._parts for pair in part.readings_of(text)]


def explain_term(
    term: str,
    scanned: Collection,
    lexicon: Lexicon,
    context: str = "",
    *,
    sentences: int = MOST_ANALYSED,
    heading: Match | None = None,
) -> Explanation:
    """Ranked hypotheses from the context, the scanned text and the dictionary. Safe to call from any thread.

    `heading` is that of a reference which has the term as a label.
    """
    if not term.strip():
        raise MichigoError(msg("the term is empty"))
    explanation = explain(term.strip(), _WithContext(context, scanned) if context else scanned, lexicon, sentences)
    if heading:
        return with_proposals(with_heading(explanation, heading), lexicon)
    if typo := likely_typo(explanation.term, lexicon, scanned):
        explanation = with_proposals(replace(explanation, hypotheses=_led_by(typo, explanation.hypotheses)), lexicon)
    return explanation


def _led_by(typo: Hypothesis, others: Sequence[Hypothesis]) -> tuple[Hypothesis, ...]:
    """If the term is a mistake, nothing else that it might mean matters, so that is the first thing to ask."""
    best = others[0]
    score = max(typo.score, best.score / (1 + best.score) + _LEAD)
    rest = (replace(each, score=each.score * (1 - score)) for each in others[: MOST_HYPOTHESES - 1])
    return replace(typo, score=score, tree=best.tree), *rest
