"""A request, and the short exchange that settles it."""

from dataclasses import dataclass, field

from assistant.concepts.requests.replies import TypedAnswer, read_answer
from assistant.concepts.requests.request import Request, read_request
from assistant.model.entry import Entry
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Explanation, Hypothesis
from assistant.model.message import Message
from assistant.model.search import Results
from assistant.model.term import Term
from assistant.review.asking.definitions import define
from assistant.review.asking.reply import Choice, Query, Reply
from assistant.review.asking.search import search
from assistant.review.corrections import Corrections, corrected_text
from assistant.review.entries import Entries
from assistant.review.explaining import explain_term
from assistant.review.proposals import SLIP, proposed_entry, stated_entry, why_chosen
from assistant.review.resources import Resources
from assistant.terms.kinds import kind_of

_SURE = 0.9
_CHOICES = 3
# Fewer than the review reads, since here nothing can be worked out ahead. The most telling ones are read first.
_SENTENCES = 8
_LONGEST_REQUEST = 400
_NOTHING_SCANNED = Message(
    "Nothing has been scanned yet, so there are no documents to search.",
    "スキャン済みの文書がないため、文書は検索できません。",
)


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


class Conversation:
    def __init__(self, resources: Resources, *, limit: int = 10, session: int | None = None) -> None:
        self._resources = resources
        self._entries = Entries(resources, session)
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
            raise MichigoError(f"{text}: there is no question to answer", f"{text}: 回答する質問がありません")
        return self._take(answer)

    def ask(self, text: str) -> Reply:
        if not 0 < len(text := text.strip()) <= _LONGEST_REQUEST:
            raise MichigoError(
                f"type a request of up to {_LONGEST_REQUEST} characters",
                f"調べたいことを {_LONGEST_REQUEST} 文字以内で入力してください",
            )
        self._thread = _Thread(text)
        if findings := Corrections(self._resources).check_text(text):
            why, choices = findings[0].reason, (Choice(corrected_text(text, findings)), Choice(text))
            prompt = Message(f"Did you mean this? ({why.en})", f"もしかして、こちらでしょうか（{why.ja}）")
            self._thread.repair = Query("repair", text, prompt, choices)
        return self.refresh()

    def refresh(self, *notes: Message) -> Reply:
        """The reply to the same request, by the dictionary as it is now."""
        resources, thread = self._resources, self._thread
        request = self._read(thread.text)
        settled, asked = self._settle(request)
        definition = None
        if request.intent == "define":
            term = request.topics[0]
            definition = define(
                resources, thread.offered.get(term) or explain_term(resources, term, sentences=_SENTENCES)
            )
        results = Results()
        if resources.collection.sources():
            same_as = {term: meaning.synonym for term, meaning in settled.items() if meaning.synonym}
            results = search(resources, request, self._limit, same_as)
        else:
            notes += (_NOTHING_SCANNED,)
        question = thread.repair or (self._question(asked) if asked else None)
        self.reply = Reply(request, results, notes, tuple(settled.items()), question, definition)
        return self.reply

    def _read(self, text: str) -> Request:
        collection = self._resources.collection
        return read_request(text, self._resources.lexicon(), lambda term: collection.document_count(term) > 0)

    def _unknown_words(self, request: Request) -> list[str]:
        lexicon, thread = self._resources.lexicon(), self._thread
        waiting = (term for term in request.topics if term not in thread.passed and not lexicon.is_rejected(term))
        return [] if thread.repair else [term for term in waiting if kind_of(term, lexicon) is not None]

    def _settle(self, request: Request) -> tuple[dict[str, Hypothesis], str | None]:
        """The sure meanings, up to the first word to ask about. Later words wait, since the answer may bear on them."""
        thread, settled = self._thread, dict[str, Hypothesis]()
        thread.offered = {}
        for term in self._unknown_words(request):
            thread.offered[term] = explain_term(self._resources, term, sentences=_SENTENCES)
            best = thread.offered[term].hypotheses[0]
            if best.score < _SURE or best.relation == SLIP or term in thread.refused:
                return settled, term
            settled[term] = best
        return settled, None

    def _question(self, term: str) -> Query:
        first = self._thread.refused.get(term, 0)
        shown = self._thread.offered[term].hypotheses[first : first + _CHOICES]
        prompt = Message(f"What does {term} mean?", f"「{term}」はどの意味ですか")
        if not shown:
            prompt = Message(
                f"I have no other guess. What is {term}?", f"ほかに候補がありません。「{term}」とは何ですか"
            )
        return Query("meaning", term, prompt, tuple(Choice(each.paraphrase, each.score) for each in shown))

    def _subject(self) -> str | None:
        """What an answer that names no term is about."""
        if not (reply := self.reply):
            return None
        defined = reply.request.topics if reply.definition else ()
        return reply.question.subject if reply.question else next(iter((*dict(reply.settled), *defined)), None)

    def _take(self, answer: TypedAnswer) -> Reply:
        thread, term = self._thread, answer.subject or self._subject() or ""
        question = self.reply.question if self.reply else None
        if thread.repair and not answer.subject:
            return self._take_repair(answer, thread.repair)
        if answer.verdict == "skip":
            thread.passed.add(term)
            return self.refresh()
        if answer.verdict == "wrong" and term in thread.offered:
            thread.refused[term] = thread.refused.get(term, 0) + (len(question.choices) if question else 1)
            return self.refresh()
        explanation = thread.offered.get(term) or explain_term(self._resources, term)
        lexicon = self._resources.lexicon()
        if answer.verdict == "reject":
            return self._store(Entry(term, "rejected", kind=explanation.kind), "reject", "not a term")
        if answer.verdict in ("synonym", "broader", "definition"):
            thread.text = thread.text or term
            entry = stated_entry(explanation, answer.verdict, answer.value, lexicon)
            return self._store(entry, "define", f"typed: {answer.verdict} {answer.value}")
        count = len(question.choices) if question else int(term in thread.offered)
        if answer.verdict != "choice" or int(answer.value) > count:
            raise _not_an_answer()
        choice = thread.refused.get(term, 0) + int(answer.value) - 1
        asked = Term(term, (), 2 if explanation.kind is None else explanation.kind, 0, 0, 0)
        if (chosen := explanation.hypotheses[choice]).relation == SLIP:
            thread.text = thread.text.replace(term, chosen.synonym or term)
        return self._store(
            proposed_entry(asked, explanation, choice, lexicon), "accept", why_chosen(explanation, choice)
        )

    def _take_repair(self, answer: TypedAnswer, repair: Query) -> Reply:
        if answer.verdict == "choice" and int(answer.value) <= len(repair.choices):
            self._thread.text = repair.choices[int(answer.value) - 1].text
        elif answer.verdict not in ("wrong", "skip"):
            raise MichigoError("answer 1 or 2 first", "先に 1 か 2 を選んでください")
        self._thread.repair = None
        return self.refresh()

    def _store(self, entry: Entry, action: str, why: str) -> Reply:
        stored = self._entries.answer([entry], action, why).entry
        if stored.rival:
            note = Message(
                f"That disagrees with the entry {stored.term}, and is kept as a conflict.",
                f"登録済みの「{stored.term}」と食い違うため、食い違いとして記録しました。",
            )
        elif stored.status == "rejected":
            note = Message(
                f"I will not ask about {stored.term} again.", f"「{stored.term}」は用語でないと記録しました。"
            )
        else:
            note = Message(f"{stored.term} is now in your dictionary.", f"「{stored.term}」を辞書に登録しました。")
        return self.refresh(note)


def _not_an_answer() -> MichigoError:
    return MichigoError(
        "choose one of the numbers shown, or say 「Xと同じ」 or 「Yの一種」",
        "表示された番号を選ぶか、「Xと同じ」「Yの一種」のように答えてください",
    )
