"""People's answers about attachments, which hold in every later parse."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from assistant.discourse.precedents import Precedent, Precedents
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.identifier import json_id
from assistant.model.parses.discourse import Source
from assistant.model.parses.sentence import ParsedSentence, Phrase
from assistant.model.records.lexicon import Lexicon
from assistant.storage.resources import Resources

ATTACHMENT = "attachment"
_HALF = 11
LEANING = frozenset(
    "こと もの 場合 事 物 為 時 際 中 上 後 前 内 所 様 方 訳 通り 点 対する 関する つく 因る よる 於く おく 渡る 応ずる 基づく 通じる "
    "為る 成る 有る 言う 出来る 無い".split()
)
_TRIMMED = "、，,。．. \t\u3000"


class Ruling(NamedTuple):
    """One answer. It names phrases by the offset of their head word's last character, which outlasts any analysis."""

    sentence: str
    dependent: int
    head: int
    rejected: Sequence[int]
    relation: str
    reading: str
    """For people: 画面に → 表示する."""
    doc: str | int

    @property
    def key(self) -> str:
        return f"{self.sentence}@{self.dependent}"

    @property
    def source(self) -> Source:
        return Source(self.doc, self.sentence)


def anchor(phrase: Phrase) -> int:
    return phrase.content.end - 1


def reading_of(sentence: ParsedSentence, dependent: int, head: int) -> str:
    return f"{_readable(sentence.phrases, dependent, 0)} → {_readable(sentence.phrases, head, dependent + 1)}"


def _readable(phrases: Sequence[Phrase], at: int, earliest: int) -> str:
    """A phrase such as 場合 or 対して says nothing without the one before it."""
    first = at
    while first > max(earliest, at - 2) and phrases[first - 1].head == first and _leans(phrases, first):
        first -= 1
    text = " ".join("".join(phrase.text for phrase in phrases[first : at + 1]).split())
    text = text.strip(_TRIMMED) or text
    return text if len(text) <= 2 * _HALF + 1 else f"{text[:_HALF]}⋯{text[-_HALF:]}"


def _leans(phrases: Sequence[Phrase], at: int) -> bool:
    return phrases[at].content.normalized in LEANING or phrases[at - 1].content.normalized == "こと"


def stored_rulings(resources: Resources) -> list[Ruling]:
    """The oldest first. A replayed session file may hold anything, so what is no answer is passed over."""
    rulings = []
    for value in resources.dictionary.decisions(ATTACHMENT).values():
        try:
            ruling = Ruling(*(value[name] for name in Ruling._fields))
            offsets = (ruling.dependent, ruling.head, *ruling.rejected)
            texts = (ruling.sentence, ruling.relation, ruling.reading)
            in_range = all(isinstance(at, int) and 0 <= at < len(ruling.sentence) for at in offsets)
        except (KeyError, TypeError):
            continue
        if in_range and all(isinstance(text, str) for text in texts) and isinstance(ruling.doc, str | int):
            rulings.append(ruling._replace(rejected=tuple(ruling.rejected)))
    return rulings


def attach(
    resources: Resources, sentence: ParsedSentence, dependent: int, head: int, session: int | None = None
) -> int | None:
    """Store that one phrase depends on another, and give the answer's number.

    It replaces earlier answers in this sentence that no tree could hold together with it.
    """
    phrases = sentence.phrases
    if not 0 <= dependent < head < len(phrases):
        raise MichigoError(msg("a phrase can only depend on a later one"))
    phrase, reading = phrases[dependent], reading_of(sentence, dependent, head)
    former = [phrase.head, *(move.was for move in sentence.reattached if move.word == dependent)]
    rejected = [anchor(phrases[other]) for other in dict.fromkeys(former) if other != head]
    start, end = anchor(phrase), anchor(phrases[head])
    ruling = Ruling(sentence.text, start, end, rejected, phrase.marker, reading, json_id(sentence.doc))
    with resources.answering("attach", reading, why=sentence.text, session=session) as draft:
        for old in stored_rulings(resources):
            crosses = old.dependent < start < old.head < end or start < old.dependent < end < old.head
            if old.sentence == sentence.text and (crosses or phrase.start <= old.dependent < phrase.end):
                draft.decide(ATTACHMENT, old.key, None)
        draft.decide(ATTACHMENT, ruling.key, ruling._asdict())
    return draft.id


def forget(resources: Resources, rulings: Sequence[Ruling]) -> None:
    with resources.answering("delete", "、".join(ruling.reading for ruling in rulings[:3])) as draft:
        for ruling in rulings:
            draft.decide(ATTACHMENT, ruling.key, None)


class Rulings:
    """The answers, with their words as today's dictionaries cut them."""

    def __init__(self, rulings: Iterable[Ruling], lexicon: Lexicon | None, earlier: "Rulings | None" = None) -> None:
        """`earlier`, under the same lexicon, saves analysing its answers again."""
        known = earlier.precedent_of if earlier else {}
        self.precedent_of: dict[Ruling, Precedent] = {r: known.get(r) or _precedent(r, lexicon) for r in rulings}
        self.precedents = Precedents(self.precedent_of.values())
        self.by_sentence: dict[str, list[Ruling]] = {}
        for ruling in self.precedent_of:
            self.by_sentence.setdefault(ruling.sentence, []).append(ruling)

    def __len__(self) -> int:
        return len(self.precedent_of)


def _precedent(ruling: Ruling, lexicon: Lexicon | None) -> Precedent:
    from assistant.morphology.words import tokenize
    from assistant.parsing.outlines import word_key

    words = tokenize(ruling.sentence, lexicon)
    offsets = (ruling.dependent, ruling.head, *ruling.rejected)
    dependent, head, *rejected = (word_key(next(word for word in words if at < word.end)) for at in offsets)
    return Precedent((dependent, ruling.relation, head), frozenset(rejected) - {head}, ruling.source)
