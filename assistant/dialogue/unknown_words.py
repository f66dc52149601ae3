"""The unknown words of a request: when to ask about one, and what an answer stores."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from assistant.dialogue.reply import Query, ReplyChoice
from assistant.dialogue.search.finder import Search
from assistant.dialogue.terms.facts import SENTENCES, Explainer
from assistant.dialogue.understanding.request import Request
from assistant.dialogue.understanding.typed_answers import TypedAnswer
from assistant.extraction.kinds.by_form import kind_of
from assistant.locale.message import Message, msg, msg_count
from assistant.meaning.proposals.typed import stated_entry
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import NO_MEANING, TYPO, Explanation, Hypothesis
from assistant.model.records.entry import Entry
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.review.terms.question import TermQuestion, question_about
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.entries import Entries

_SURE, _WORTH_ASKING = 0.9, 0.1
_CHOICES = 3
# A longer request has enough other words to be found by, and explaining a word is slow.
_MOST_TOPICS_EXPLAINED = 2
_VARIANT, _COMPOUND, _OPAQUE = 1, 2, 3


class UnknownWords:
    """It keeps what has been said about them since the last request."""

    def __init__(
        self,
        dictionary: DictionaryStore,
        entries: Entries,
        explain: Explainer,
        possible_names: Callable[[str, int], Iterable[str]],
    ) -> None:
        self._dictionary, self._entries = dictionary, entries
        self._explain, self._possible_names = explain, possible_names
        self._passed: set[str] = set()
        self._refused: dict[str, int] = {}
        """For each term, how many of its hypotheses the person has called wrong."""
        self._explained: dict[str, Explanation] = {}
        """The hypotheses as last shown, since those are what a number refers to."""

    def forget_request(self) -> None:
        """A word that was passed over stays so for the whole conversation."""
        self._refused.clear()

    def among(self, request: Request) -> dict[str, int]:
        """The topics that neither Sudachi nor the dictionary knows, each with its kind."""
        lexicon = self._dictionary.lexicon()
        waiting = (term for term in request.topics if not (lexicon.is_rejected(term) or lexicon.is_label(fold(term))))
        return {term: kind for term in waiting if (kind := kind_of(term, lexicon)) is not None}

    def settle(self, search: Search) -> dict[str, Hypothesis]:
        """Explain the words whose meaning could matter. Gives those that surely have another name, for this search."""
        self._explained = {term: self._explain(term, sentences=SENTENCES) for term in self._worth_explaining(search)}
        best = {term: each.hypotheses[0] for term, each in self._explained.items() if term not in self._refused}
        return {
            term: each for term, each in best.items() if each.score >= _SURE and each.synonym and each.relation != TYPO
        }

    def question(self, search: Search, settled: dict[str, Hypothesis]) -> Query | None:
        """About the first word for which the answer would change the results."""
        for term, explanation in self._explained.items():
            if term in settled:
                continue
            if term in self._refused or _matters(search, term, explanation.kind, _other_names(explanation)):
                return _with_gain(self.question_about(term), search, explanation)
        return None

    def question_about(self, term: str) -> Query:
        """Each choice carries the record that it would store."""
        asked = self._asked(term)
        choices = tuple(self._choice(asked, at) for at in self._offered(term))
        if choices:
            return Query("meaning", term, msg("What does {term} mean?", term=term), choices)
        return Query("meaning", term, msg("I do not know {term}. What is it?", term=term), ())

    def take(self, answer: TypedAnswer, term: str, shown: Query | None) -> Message | None:
        """Act on an answer about a term. Gives what was stored, if anything was."""
        if answer.verdict in ("skip", "wrong"):
            self._turn_down(term, shown, for_good=answer.verdict == "skip")
            return None
        explanation = self.explanation(term)
        if answer.verdict == "reject":
            return self._store(Entry(term, "rejected", kind=explanation.kind), "reject", "not a term")
        if answer.verdict != "choice":
            entry = stated_entry(explanation, answer.verdict, answer.value, self._dictionary.lexicon())
            return self._store(entry, "define", f"typed: {answer.verdict} {answer.value}")
        if not shown or int(answer.value) > len(shown.choices):
            raise not_an_answer()
        asked, choice = self._asked(term), self._offered(term)[int(answer.value) - 1]
        return self._store(asked.proposal(choice).record, "accept", asked.why(choice))

    def meant_by(self, term: str) -> str | None:
        """The word that the term may be a typo for."""
        return next((each.synonym for each in self.explanation(term).hypotheses if each.relation == TYPO), None)

    def _turn_down(self, term: str, shown: Query | None, for_good: bool) -> None:
        """A meaning that was taken without asking counts as one choice."""
        if for_good or (shown and not shown.choices):
            self._passed.add(term)
        else:
            self._refused[term] = self._offered(term)[-1] + 1 if shown else 1

    def _worth_explaining(self, search: Search) -> Iterator[str]:
        is_short = len(search.request.topics) <= _MOST_TOPICS_EXPLAINED
        for term, kind in self.among(search.request).items():
            if term in self._passed or not (is_short or kind == _VARIANT):
                continue
            is_due = kind == _VARIANT or term in self._refused
            if is_due or _matters(search, term, kind, self._possible_names(term, SENTENCES)):
                yield term

    def explanation(self, term: str) -> Explanation:
        """It is worked out once for each reply."""
        if term not in self._explained:
            self._explained[term] = self._explain(term, sentences=SENTENCES)
        return self._explained[term]

    def _asked(self, term: str) -> TermQuestion:
        explanation = self.explanation(term)
        kind = _COMPOUND if explanation.kind is None else explanation.kind
        # The question shows no example, so none is stored.
        return question_about(Term(term, (), kind, 0, 0, 0), replace(explanation, sentences=()))

    def _offered(self, term: str) -> list[int]:
        asked = self._asked(term)
        telling = (at for at in asked.distinct_choices if asked.explanation.hypotheses[at].paraphrase != NO_MEANING)
        return [at for at in telling if at >= self._refused.get(term, 0)][:_CHOICES]

    @staticmethod
    def _choice(asked: TermQuestion, at: int) -> ReplyChoice:
        hypothesis = asked.explanation.hypotheses[at]
        return ReplyChoice(hypothesis.paraphrase, hypothesis.score, asked.proposal(at).record)

    def _store(self, entry: Entry, action: str, why: str) -> Message:
        stored = self._entries.answer([entry], action, why).entry
        if stored.rival:
            return msg("That disagrees with the entry {term}, and is kept as a conflict.", term=stored.term)
        if stored.status == "rejected":
            return msg("I will not ask about {term} again.", term=stored.term)
        return msg("{term} is now in your dictionary.", term=stored.term)


def _matters(search: Search, term: str, kind: int | None, names: Iterable[str]) -> bool:
    """It is opaque and finds nothing, or another name that it may have would bring more full matches."""
    return (kind == _OPAQUE and not search.texts_with(term)) or any(search.gain(term, name) for name in names)


def _with_gain(query: Query, search: Search, explanation: Explanation) -> Query:
    """Nobody wants to be asked about a word that they have just typed, unless told what for."""
    count, name = max(((search.gain(query.subject, name), name) for name in _other_names(explanation)), default=(0, ""))
    why = msg_count(
        "As {name} it finds {count:,} more document.", "As {name} it finds {count:,} more documents.", count, name=name
    )
    return replace(query, prompt=msg("{question} {why}", question=query.prompt, why=why)) if count else query


def _other_names(explanation: Explanation) -> Iterator[str]:
    return (each.synonym for each in explanation.hypotheses[:_CHOICES] if each.synonym and each.score >= _WORTH_ASKING)


def not_an_answer() -> MichigoError:
    return MichigoError(msg("choose one of the numbers shown, or say 「Xと同じ」 or 「Yの一種」"))
