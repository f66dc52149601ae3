"""A conversation at the reference desk: requests, follow-ups, questions about terms, and answers."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from assistant.dialogue.reply import Intent, Query, Reply, ReplyChoice
from assistant.dialogue.result_list import ResultList
from assistant.dialogue.saving import save_hits
from assistant.dialogue.search.finder import Search
from assistant.dialogue.terms.facts import TermLookup
from assistant.dialogue.understanding.cues import Utterance, read_utterance
from assistant.dialogue.understanding.follow_ups import follow, loosened, resembling, without
from assistant.dialogue.understanding.kana import KanaSpeller
from assistant.dialogue.understanding.moves import Act, Move, read_move
from assistant.dialogue.understanding.request import Request, request_for
from assistant.dialogue.understanding.term_questions import Focus
from assistant.dialogue.understanding.typed_answers import TypedAnswer, read_answer
from assistant.dialogue.unknown_words import UnknownWords, not_an_answer
from assistant.locale.message import Language, Message, msg
from assistant.model.errors import MichigoError
from assistant.model.search import Hit
from assistant.model.text import fold
from assistant.morphology.sudachi import encodable
from assistant.proofreading.corrections import Corrections, corrected_text
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore

LONGEST_REQUEST = 400
_MOST_SAVED = 10_000
_MOST_RELATIVES = 12
_NOTHING_SCANNED = msg("Nothing has been scanned yet, so there are no documents to search.")
_STARTED_ANEW = msg("The last results have none, so this is a search of all the documents.")
NO_MORE = msg("There are no more documents.")
NO_SUCH_HIT = msg("The list has no such document.")
_HELP = msg(
    "Name a subject, or ask about a term: 「Xとは」「Xの読みは」「XとYの違い」. Then follow up: 「その中でYだけ」「Yも含めて」「もっと」「2番目を開いて」「戻して」「保存して」."
)
_NO_DATES = msg("The list is in order of relevance. It cannot be sorted otherwise, or narrowed by date.")
_REMARKS: dict[Act, Message] = {
    "help": _HELP,
    "greet": msg("Hello. What are you looking for?"),
    "thank": msg("You are welcome."),
    "acknowledge": msg("Go on with a subject or a term. 「ヘルプ」 tells what you can say."),
    "dated": _NO_DATES,
}
_CAVEATS = {
    "order": _NO_DATES,
    "title": msg("Titles cannot be searched alone, but a match in the title ranks higher."),
}


class Conversation:
    """It remembers the results and the terms last spoken of. It is not shared between threads."""

    def __init__(
        self,
        dictionary: DictionaryStore,
        collection: CollectionStore,
        terms: TermLookup,
        words: UnknownWords,
        update_index: Callable[[], None],
        *,
        limit: int = 10,
    ) -> None:
        self._dictionary, self._collection, self._terms, self._words = dictionary, collection, terms, words
        self._speller = KanaSpeller(dictionary, collection)
        self._limit, self._update_index = limit, update_index
        self._list, self._focus = ResultList(limit), Focus()
        self._text = ""
        self._may_ask = True
        self.reply: Reply | None = None

    def say(self, text: str) -> Reply:
        """An answer to the open question if it reads as one, and else a follow-up or a new request."""
        answer = read_answer(text)
        if answer and (answer.subject or self._is_awaited(answer)):
            return self._take(answer)
        return self._request(text)

    def answer(self, text: str) -> Reply:
        """As `say`, for a script that means its text as an answer, whether or not a question was put."""
        if not (answer := read_answer(text)):
            raise not_an_answer()
        if not (answer.subject or (term := self._subject())):
            raise MichigoError(msg("{text}: there is no question to answer", text=text))
        if self.reply and not self.reply.question and not answer.subject and answer.verdict == "choice":
            self.reply = replace(self.reply, question=self._words.question_about(term or ""))
        return self._take(answer)

    def ask(self, text: str) -> Reply:
        """A request by itself. Nothing earlier counts, and nothing is asked or stored."""
        self._list, self._focus, self._may_ask = ResultList(self._limit), Focus(), False
        try:
            return self._request(text)
        finally:
            self._may_ask = True

    def enter(self) -> Reply:
        """A bare Enter takes an offered repair. It never stores anything."""
        question = self.reply.question if self.reply else None
        if question and question.kind == "repair":
            return self._take(TypedAnswer("choice", "1"))
        return self.reply or self._remark(_HELP)

    def open(self, number: int) -> Reply:
        """Show the passage of the hit with this rank."""
        opened = self._list.open(number)
        return self._about_the_list("open", opened=opened) if opened else self._remark(NO_SUCH_HIT)

    def refresh(self, *notes: Message) -> Reply:
        """The reply to the same request, by the dictionary as it is now."""
        request = self._list.request
        if not request.groups:
            return self._remark(*notes)
        self._update_index()
        search = Search(request, self._dictionary.lexicon(), self._collection)
        if settled := self._words.settle(search):
            search = search.with_synonyms({term: [meaning.synonym or term] for term, meaning in settled.items()})
        self._list.show(search)
        notes += () if self._collection.sources() else (_NOTHING_SCANNED,)
        answers = tuple(
            self._terms.answer(term, self._focus.aspects, self._words.explanation(term))
            for term in self._focus.terms
            if self._focus.aspects
        )
        question = self._words.question(search, settled) if self._may_ask and not answers else None
        intent: Intent = "define" if answers else "search"
        self.reply = Reply(
            self._text, intent, request, self._list.page, notes, tuple(settled.items()), question, answers
        )
        return self.reply

    def hits(self) -> list[Hit]:
        """Those that match in full, on every page; or else the nearest ones that were shown."""
        return self._list.everything(_MOST_SAVED)

    def save(self, file: Path, language: Language) -> int:
        """Write `hits` to a file, and give their number."""
        save_hits(hits := self.hits(), file, language)
        return len(hits)

    def _request(self, text: str) -> Reply:
        if not 0 < len(text := encodable(text).strip()) <= LONGEST_REQUEST:
            raise MichigoError(msg("type a request of up to {limit} characters", limit=LONGEST_REQUEST))
        self._text, lexicon = text, self._dictionary.lexicon()
        said = read_utterance(text, lexicon)
        if (respelled := self._speller.respelled(said)) != said.text:
            said = read_utterance(respelled, lexicon)
        move = read_move(said, self._focus, bool(self._list.request.groups), self._is_used)
        if move.act in _REMARKS:
            return self._remark(_REMARKS[move.act])
        reply = self._search(move, said) if move.request.groups or move.request.excluded else self._steer(move)
        if move.act == "drop" and said.has("save") and reply.intent == "search":
            reply = self._about_the_list("save")
        caveats = (note for cue, note in _CAVEATS.items() if said.has(cue))
        self.reply = replace(reply, notes=(*reply.notes, *caveats))
        return self.reply

    def _is_used(self, phrase: str) -> bool:
        return self._dictionary.lexicon().is_label(fold(phrase)) or self._collection.document_count(phrase) > 0

    def _search(self, move: Move, said: Utterance) -> Reply:
        is_follow_up = move.act not in ("search", "terms")
        request = follow(self._list.request, move, said, self._finds) if is_follow_up else move.request
        self._list.begin(request, is_follow_up=is_follow_up and request is not move.request)
        self._words.forget_request()
        named = move.terms or request.topics
        pair = named if named[1:] else self._focus.pair if set(named) <= set(self._focus.pair) else ()
        self._focus = Focus(move.terms or self._main_topics(request), pair, move.aspects)
        notes = (_STARTED_ANEW,) if move.act == "narrow_or_search" and request is move.request else ()
        if not request.groups:
            return self._remark(request.restated())
        return self._with_repair(self.refresh(*notes), said.text)

    def _main_topics(self, request: Request) -> tuple[str, ...]:
        """What an omitted topic stands for: an entry, or else the longest topic, with its alternatives."""
        is_label = self._dictionary.lexicon().is_label
        return max(request.groups, key=lambda group: (is_label(fold(group[0])), len(group[0])), default=())

    def _finds(self, request: Request) -> bool:
        return bool(Search(request, self._dictionary.lexicon(), self._collection).complete)

    def _with_repair(self, reply: Reply, text: str) -> Reply:
        """A request that finds nothing in full may hold a typo."""
        if reply.results.complete or not self._may_ask:
            return reply
        if not (findings := Corrections(self._dictionary, self._collection).check_text(text)):
            return reply
        choices = ReplyChoice(corrected_text(text, findings)), ReplyChoice(text)
        prompt = msg("Did you mean this? ({why})", why=findings[0].reason)
        return replace(reply, question=Query("repair", text, prompt, choices))

    def _steer(self, move: Move) -> Reply:
        """A move that names no topic."""
        if move.act == "search":
            return self._remark(move.request.restated())
        if move.act == "relatives":
            return self._search_relatives(move.terms[0], move.aspects[0])
        if move.act == "restart":
            self._list, self._focus = ResultList(self._limit), Focus()
            return self._remark(msg("Starting again. What are you looking for?"))
        if not self._list.request.groups:
            return self._remark(
                NO_MORE if move.act in ("more", "next") else NO_SUCH_HIT, msg("Nothing has been searched for yet.")
            )
        is_reading = self.reply is not None and self.reply.opened is not None
        steps: dict[Act, Callable[[], Reply]] = {
            "open": partial(self.open, move.number),
            "like": partial(self._with_hit, move.number, partial(resembling, self._is_used)),
            "drop": partial(self._with_hit, move.number, partial(without, self._list.request)),
            "top": partial(self._top, move.number),
            "open_next": partial(self.open, self._list.opened + 1),
            "next": partial(self.open, self._list.opened + 1) if is_reading else partial(self._turn, 1),
            "more": partial(self._turn, 1),
            "previous": partial(self._turn, -1),
            "back": self._listed if is_reading else self._back,
            "release": partial(self._back, to_the_start=True),
            "widen": self._widen,
            "save": partial(self._about_the_list, "save"),
            "register": self._offer_records,
        }
        return steps.get(move.act, self._listed)()

    def _about_the_list(self, intent: Intent, *notes: Message, opened: tuple[int, Hit] | None = None) -> Reply:
        self.reply = Reply(self._text, intent, self._list.request, self._list.page, notes, opened=opened)
        return self.reply

    def _remark(self, *notes: Message) -> Reply:
        return self._about_the_list("remark", *notes)

    def _listed(self, *notes: Message) -> Reply:
        self._focus = self._focus._replace(aspects=())
        return self._about_the_list("search", *notes)

    def _top(self, count: int) -> Reply:
        self._list.resize(count)
        return self._listed()

    def _with_hit(self, number: int, follow_up: Callable[[Hit], Request]) -> Reply:
        opened = self._list.open(number)
        return self._go_on_with(follow_up(opened[1])) if opened else self._remark(NO_SUCH_HIT)

    def _search_relatives(self, term: str, relation: str) -> Reply:
        if not (names := self._terms.relatives(term, relation)[:_MOST_RELATIVES]):
            return self._remark(*self._terms.answer(term, (relation,)).gaps())
        self._focus = Focus(tuple(names))
        return self._go_on_with(request_for(*names))

    def _go_on_with(self, request: Request) -> Reply:
        self._list.begin(request, is_follow_up=True)
        self._focus = self._focus._replace(aspects=())
        return self.refresh()

    def _turn(self, pages: int) -> Reply:
        return self._listed() if self._list.turn(pages) else self._remark(NO_MORE)

    def _back(self, *, to_the_start: bool = False) -> Reply:
        if not self._list.step_back(to_the_start=to_the_start):
            return self._listed(msg("Nothing narrows this list."))
        self._focus = Focus(self._main_topics(self._list.request), self._focus.pair)
        return self.refresh()

    def _widen(self) -> Reply:
        """Undo a narrowing, or else drop a topic, or else go up to the broader term."""
        request = self._list.request
        if self._list.is_refined and request.is_strict:
            return self._back()
        wider = loosened(request)
        if not wider and (broader := self._terms.relatives(request.topics[0], "broader")):
            wider = request_for(broader[0], *request.topics)
        if not wider:
            return self._remark(msg("No broader term is known. Add a topic with 「Xも含めて」."))
        return self._go_on_with(wider)

    def _offer_records(self) -> Reply:
        term = self._focus.terms[0]
        if self._dictionary.lexicon().is_label(fold(term)):
            return self._remark(msg("{term} is in your dictionary already.", term=term))
        self.reply = replace(self._remark(), question=self._words.question_about(term))
        return self.reply

    def _subject(self) -> str | None:
        """What an answer that names no term is about."""
        if not (reply := self.reply):
            return None
        if reply.question:
            return reply.question.subject
        defined = (answer.term for answer in reply.answers)
        return next(iter((*dict(reply.settled), *defined, *self._words.among(reply.request))), None)

    def _is_awaited(self, answer: TypedAnswer) -> bool:
        """A number or はい answers only a question with choices, and 「2番目」 is always a document."""
        reply = self.reply
        if answer.verdict == "choice":
            return bool(reply and reply.question and reply.question.choices) and not answer.is_ordinal
        if answer.verdict in ("wrong", "skip"):
            return bool(reply and (reply.question or reply.settled))
        return self._subject() is not None and (not answer.is_loose or bool(reply and reply.question))

    def _take(self, answer: TypedAnswer) -> Reply:
        question = self.reply.question if self.reply and not answer.subject else None
        if question and question.kind == "repair":
            return self._take_repair(answer, question)
        term = answer.subject or self._subject() or ""
        if note := self._words.take(answer, term, question):
            return self._after_storing(term, note, is_choice=answer.verdict == "choice")
        self.reply = self.refresh()
        if answer.verdict == "wrong" and question and question.choices:
            self.reply = replace(self.reply, question=self._words.question_about(term))
        return self.reply

    def _after_storing(self, term: str, note: Message, *, is_choice: bool) -> Reply:
        """A choice that rejects the word calls it a typo, so the request is made again with the right one."""
        if is_choice and self._dictionary.lexicon().is_rejected(term) and (meant := self._words.meant_by(term)):
            self.reply = replace(self._request(self._text.replace(term, meant)), notes=(note,))
            return self.reply
        if not self._list.request.groups:
            self._text = term
            self._list.begin(request_for(term), is_follow_up=False)
        return self.refresh(note)

    def _take_repair(self, answer: TypedAnswer, repair: Query) -> Reply:
        if answer[:2] == ("choice", "1"):
            self._list.step_back()
            return self._request(repair.choices[0].text)
        if answer[:2] != ("choice", "2") and answer.verdict not in ("wrong", "skip"):
            raise MichigoError(msg("answer 1 or 2 first"))
        return self.refresh()
