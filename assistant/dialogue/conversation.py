"""A request, and the short exchange that settles it."""

from dataclasses import dataclass, field, replace
from typing import Protocol

from assistant.dialogue.definitions import define
from assistant.dialogue.reply import Query, Reply, ReplyChoice
from assistant.dialogue.request import Request, read_request
from assistant.dialogue.search import search
from assistant.dialogue.typed_answers import TypedAnswer, read_answer
from assistant.extraction.kinds.by_form import kind_of
from assistant.locale.message import Message, msg
from assistant.meaning.proposals.typed import stated_entry
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import TYPO, Explanation, Hypothesis
from assistant.model.records.entry import Entry
from assistant.model.search import Results
from assistant.model.term import Term
from assistant.proofreading.corrections import Corrections, corrected_text
from assistant.review.terms.question import question_about
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.entries import Entries

_SURE = 0.9
_CHOICES = 3
# Fewer than the review reads, since here nothing can be worked out ahead. The most telling ones are read first.
_SENTENCES = 8
_LONGEST_REQUEST = 400
_NOTHING_SCANNED = msg("Nothing has been scanned yet, so there are no documents to search.")


@dataclass(slots=True)
class _Thread:
    """What has been said since the last request."""

    text: str
    repair: Query | None = None
    refused: dict[str, int] = field(default_factory=dict)
    """For each term, how many of its hypotheses the person has called wrong."""
    passed: set[str] = field(default_factory=set)
    offered: dict[str, Explanation] = field(default_factory=dict)
    """The hypotheses as last shown, since those are what a number refers to."""


class Explainer(Protocol):
    """Ranks the meanings of a term, from at most so many of its sentences."""

    def __call__(self, term: str, *, sentences: int = ...) -> Explanation: ...


class Conversation:
    """One request at a time, with the questions that it raises. It is not shared between threads."""

    def __init__(
        self,
        dictionary: DictionaryStore,
        collection: CollectionStore,
        entries: Entries,
        explain: Explainer,
        *,
        limit: int = 10,
    ) -> None:
        self._dictionary = dictionary
        self._collection = collection
        self._entries = entries
        self._explain = explain
        self._limit = limit
        self._thread = _Thread("")
        self.reply: Reply | None = None

    def say(self, text: str) -> Reply:
        """An answer to the open question if it reads as one, and else a new request."""
        answer = read_answer(text)
        if answer and (answer.subject or self._subject()):
            return self._take(answer)
        return self.ask(text)

    def answer(self, text: str) -> Reply:
        """As `say`, for a text that is meant as an answer."""
        answer = read_answer(text)
        if not answer:
            raise _not_an_answer()
        if not (answer.subject or self._subject()):
            raise MichigoError(msg("{text}: there is no question to answer", text=text))
        return self._take(answer)

    def ask(self, text: str) -> Reply:
        if not 0 < len(text := text.strip()) <= _LONGEST_REQUEST:
            raise MichigoError(
                msg("type a request of up to {limit} characters", limit=_LONGEST_REQUEST),
            )
        self._thread = _Thread(text)
        if findings := Corrections(self._dictionary, self._collection).check_text(text):
            why, choices = findings[0].reason, (ReplyChoice(corrected_text(text, findings)), ReplyChoice(text))
            prompt = msg("Did you mean this? ({why})", why=why)
            self._thread.repair = Query("repair", text, prompt, choices)
        return self.refresh()

    def refresh(self, *notes: Message) -> Reply:
        """The reply to the same request, by the dictionary as it is now."""
        collection, lexicon, thread = self._collection, self._dictionary.lexicon(), self._thread
        request = self._parse(thread.text)
        settled, asked = self._settle(request)
        definition = None
        if request.intent == "define":
            term = request.topics[0]
            definition = define(
                thread.offered.get(term) or self._explain(term, sentences=_SENTENCES), lexicon, collection
            )
        results = Results()
        if collection.sources():
            same_as = {term: meaning.synonym for term, meaning in settled.items() if meaning.synonym}
            results = search(request, lexicon, collection, self._limit, same_as)
        else:
            notes += (_NOTHING_SCANNED,)
        question = thread.repair or (self._question(asked) if asked else None)
        self.reply = Reply(request, results, notes, tuple(settled.items()), question, definition)
        return self.reply

    def _parse(self, text: str) -> Request:
        collection = self._collection
        return read_request(text, self._dictionary.lexicon(), lambda term: collection.document_count(term) > 0)

    def _unknown_words(self, request: Request) -> list[str]:
        lexicon, thread = self._dictionary.lexicon(), self._thread
        waiting = (term for term in request.topics if term not in thread.passed and not lexicon.is_rejected(term))
        return [] if thread.repair else [term for term in waiting if kind_of(term, lexicon) is not None]

    def _settle(self, request: Request) -> tuple[dict[str, Hypothesis], str | None]:
        """The sure meanings, up to the first word to ask about. Later words wait, since the answer may bear on them."""
        thread, settled = self._thread, dict[str, Hypothesis]()
        thread.offered = {}
        for term in self._unknown_words(request):
            thread.offered[term] = self._explain(term, sentences=_SENTENCES)
            best = thread.offered[term].hypotheses[0]
            if best.score < _SURE or best.relation == TYPO or term in thread.refused:
                return settled, term
            settled[term] = best
        return settled, None

    def _question(self, term: str) -> Query:
        first = self._thread.refused.get(term, 0)
        shown = self._thread.offered[term].hypotheses[first : first + _CHOICES]
        prompt = msg("What does {term} mean?", term=term)
        if not shown:
            prompt = msg("I have no other guess. What is {term}?", term=term)
        return Query("meaning", term, prompt, tuple(ReplyChoice(each.paraphrase, each.score) for each in shown))

    def _subject(self) -> str | None:
        """What an answer that names no term is about."""
        if not (reply := self.reply):
            return None
        defined = reply.request.topics if reply.definition else ()
        return reply.question.subject if reply.question else next(iter((*dict(reply.settled), *defined)), None)

    def _take(self, answer: TypedAnswer) -> Reply:
        thread, term = self._thread, answer.subject or self._subject() or ""
        if thread.repair and not answer.subject:
            return self._take_repair(answer, thread.repair)
        if answer.verdict == "skip":
            thread.passed.add(term)
            return self.refresh()
        if answer.verdict == "wrong" and term in thread.offered:
            thread.refused[term] = thread.refused.get(term, 0) + self._choices_shown(term)
            return self.refresh()
        return self._take_meaning(answer, term, thread.offered.get(term) or self._explain(term))

    def _choices_shown(self, term: str) -> int:
        """A meaning that was taken without asking counts as one."""
        question = self.reply.question if self.reply else None
        return len(question.choices) if question else int(term in self._thread.offered)

    def _take_meaning(self, answer: TypedAnswer, term: str, explanation: Explanation) -> Reply:
        thread, lexicon = self._thread, self._dictionary.lexicon()
        if answer.verdict == "reject":
            return self._store(Entry(term, "rejected", kind=explanation.kind), "reject", "not a term")
        if answer.verdict in ("synonym", "broader", "definition"):
            thread.text = thread.text or term
            entry = stated_entry(explanation, answer.verdict, answer.value, lexicon)
            return self._store(entry, "define", f"typed: {answer.verdict} {answer.value}")
        if answer.verdict != "choice" or int(answer.value) > self._choices_shown(term):
            raise _not_an_answer()
        choice = thread.refused.get(term, 0) + int(answer.value) - 1
        asked = Term(term, (), 2 if explanation.kind is None else explanation.kind, 0, 0, 0)
        if (chosen := explanation.hypotheses[choice]).relation == TYPO:
            thread.text = thread.text.replace(term, chosen.synonym or term)
        # The question showed no example, so none is stored.
        question = question_about(asked, replace(explanation, sentences=()))
        return self._store(question.proposal(choice).record, "accept", question.why(choice))

    def _take_repair(self, answer: TypedAnswer, repair: Query) -> Reply:
        if answer.verdict == "choice" and int(answer.value) <= len(repair.choices):
            self._thread.text = repair.choices[int(answer.value) - 1].text
        elif answer.verdict not in ("wrong", "skip"):
            raise MichigoError(msg("answer 1 or 2 first"))
        self._thread.repair = None
        return self.refresh()

    def _store(self, entry: Entry, action: str, why: str) -> Reply:
        stored = self._entries.answer([entry], action, why).entry
        if stored.rival:
            note = msg("That disagrees with the entry {term}, and is kept as a conflict.", term=stored.term)
        elif stored.status == "rejected":
            note = msg("I will not ask about {term} again.", term=stored.term)
        else:
            note = msg("{term} is now in your dictionary.", term=stored.term)
        return self.refresh(note)


def _not_an_answer() -> MichigoError:
    return MichigoError(
        msg("choose one of the numbers shown, or say 「Xと同じ」 or 「Yの一種」"),
    )
