"""Sentences that say what a term is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from assistant.knowledge.elements import category_of, class_of, known_ending, labelled_heads
from assistant.locale.message import msg
from assistant.meaning.context.mentions import Mention, mentions_of, text_of
from assistant.meaning.context.noun_phrases import as_hypernym, last_noun
from assistant.meaning.evidence import Clue, TermInContext
from assistant.model.hypothesis import Evidence
from assistant.model.text import fold
from assistant.model.token import Token

_COMMA = "[、，,]"
_OTHER_NAME = r"(?:(?:または|又は|あるいは|もしくは|ないし|、略して|、通称|、略称)[^、。は]{1,20}?)?"
_TOPIC = re.compile(rf"{_OTHER_NAME}{_COMMA}?(?:(?P<explicit>とは|というのは)|は){_COMMA}?")
_COPULA = "(?:である|でもある|であった|だ|だった|です|でした|であります)"
_MEANS = (
    "(?:を(?:いう|言う|云う|いいます|言います|指す|さす|指します|指している|意味する|意味します|意味している)"
    "|と(?:して)?定義(?:される|されている|する|されます))"
)
_STOP = "[。．.！!]*$"
_ENDING = re.compile(rf"(?:(?P<means>{_MEANS})|(?P<copula>{_COPULA}(?:とされる|とされている)?))?{_STOP}")
_CLAUSE_END = re.compile(rf"(?:であり|であって|であるが|ですが|を指し|をいい|を言い|を意味し){_COMMA}?|で{_COMMA}")
_CALLED = re.compile(
    r"と(?:呼ぶ|よぶ|呼びます|よびます|いう|言う|いいます|言います|称する|呼んでいる|呼んでいます|"
    rf"定義する|定義した|名付けた|名づけた|命名した)(?:{_STOP}|ことに)|と(?:呼び|よび|いい|名付け|名づけ){_COMMA}"
)
_IS_CALLED = re.compile(rf"と(?:も)?(?:呼|よ)ばれ(?:る|ます|ている|ています){_STOP}|と(?:呼|よ)ばれ{_COMMA}")
_OPENING = re.compile(rf"(?:.*{_COMMA}|[^ぁ-ん]*|なお|また|ここで|一方|いわゆる|.*(?:における|でいう|での|では))")
_KIND_OF = re.compile(
    "の(?:うちの|中の)?(?:こと|事|[一1１][つ種]|ひとつ|一(?:分野|形態|手法|方式|部門|領域|類型)|総称|名称|呼称|通称|俗称|名前)$"
)
_AMONG = re.compile(f"の(?:うち|中で|なかで){_COMMA}?")
# What a writer thinks of a thing, or its part in an argument, does not define it.
_REMARK = re.compile(
    "(?:課題|問題|問題点|急務|必要|必須|不可欠|重要|困難|可能|不明|未知|未解明|有効|有用|鍵|カギ|要|原因|要因|一因|理由|結果|"
    "目的|目標|現状|状況|予定|最初|初めて|初|主流|中心|特徴|テーマ|関心事|候補|程度|同じ|同様|別|無効|任意|デフォルト|"
    "段階|途上|必至|皆無|十分|不十分|未確立|ゼロ|傾向|前提|試み|確実|対象|"
    "未満|以内|主因|標的|ターゲット|リスク因子|危険因子|予後因子|中枢|軽度|重度|高度|限定的|一般的)$"
)
_POINTING = re.compile(
    "^(?:以下|次|下記|上記|前述|後述)の|^(?:異な|違|別|何|なに|なん|どの|どん|いえ|言え|無関係|独立|対照|逆)"
)
_OPINION = re.compile(
    "重要|必須|不可欠|有望|有用|有効な|期待|注目|喫緊|深刻|大きな|優れた|便利|最適な|欠かせない|魅力|素晴らし|最大の|主要な|最も|非常に|極めて|まだ|未だ|近年|我が国|同じ|同一"
)

# A true statement of what kind of thing X is may still not set X apart from its kin.
_SUREST_STATEMENT = 2.0
_WEIGHTS = {
    "opens sentence": 0.6,
    "narrowed": -2.5,
    "kind of": 1.0,
    "comma": 0.4,
    "terse": 0.8,
    "bare noun": -1.0,
    "opinion": -1.8,
    "circular": -2.0,
    "other topic": -3.0,
    "thing as event": -3.0,
}
_NATURAL = ("organism", "substance", "phenomenon")


@dataclass(frozen=True, slots=True)
class DefiningSentence:
    text: str
    broader: tuple[str, ...]
    """The nouns that it calls the term, the likeliest first."""
    log_odds: float
    """That it defines the term and is no mere remark on it."""
    mention: Mention


def definitions_of(question: TermInContext) -> list[DefiningSentence]:
    """The surest first."""
    found = [
        definition
        for mention in mentions_of(question)
        if mention.starts_phrase
        for definition in (_after_topic(question, mention), _before_naming(question, mention))
        if definition and definition.log_odds > -1
    ]
    return sorted(found, key=lambda definition: -definition.log_odds)


def definition_clues(question: TermInContext) -> Iterator[Clue]:
    for definition in definitions_of(question):
        sentence = definition.mention.sentence
        evidence = Evidence(msg("The text defines it"), sentence)
        yield Clue("definition", definition.text, definition.log_odds, evidence)
        for rank, broader in enumerate(definition.broader):
            reason = msg("The text says that it is a kind of {broader}", broader=broader)
            yield Clue("broader", broader, max(0.3, definition.log_odds + 1 - 2.5 * rank), Evidence(reason, sentence))


def _between(words: Sequence[Token], start: int, end: int) -> Sequence[Token]:
    """The words that lie within these offsets of their joined text."""
    kept, offset = [], 0
    for word in words:
        if start <= offset and offset + len(word.surface) <= end:
            kept.append(word)
        offset += len(word.surface)
    return kept


def _after_topic(question: TermInContext, mention: Mention) -> DefiningSentence | None:
    """Xとは…Yである, Xは…Y。"""
    right = mention.right
    topic = _TOPIC.match(right)
    if not topic or not (ending := _ENDING.search(right, topic.end())):
        return None
    clauses = _clauses(mention, topic.end(), ending.start())
    if not clauses or _POINTING.match(right[topic.end() :]) or right.endswith(("か。", "?", "？")):
        return None
    odds, body = (_explicit if topic["explicit"] or ending["means"] else _implicit)(question, mention, clauses)
    text = re.sub("の(こと|事)$", "", text_of(body))
    return DefiningSentence(text, _hypernyms(question, body, clauses), odds, mention)


def _clauses(mention: Mention, start: int, end: int) -> list[Sequence[Token]]:
    ends = [end, *(found.start() for found in _CLAUSE_END.finditer(mention.right, start, end))]
    clauses = (_between(mention.after, start, each) for each in ends)
    return [words for words in clauses if _is_predicate(words) and not re.search("[:：]|ます.", text_of(words))]


def _explicit(
    question: TermInContext, mention: Mention, clauses: list[Sequence[Token]]
) -> tuple[float, Sequence[Token]]:
    # The last clause is the main one, unless it only remarks on the term.
    body = next((words for words in clauses if _hypernym_in(question, words)), clauses[0])
    odds = 3.4 if _hypernym_in(question, body) or text_of(body).endswith(("こと", "もの")) else 1.0
    # 「AとBとは…」 compares two things.
    return odds - 4 * mention.left.endswith("と"), body


def _implicit(
    question: TermInContext, mention: Mention, clauses: list[Sequence[Token]]
) -> tuple[float, Sequence[Token]]:
    scored = [(_odds_of_statement(question, mention, words), words) for words in clauses]
    return scored[0] if scored[0][0] > 1 else max(scored, key=lambda pair: pair[0])


def _hypernyms(question: TermInContext, body: Sequence[Token], clauses: list[Sequence[Token]]) -> tuple[str, ...]:
    nouns = (_hypernym_in(question, words) for words in (body, *clauses) if len(words) <= len(body))
    found = tuple(dict.fromkeys(filter(None, nouns))) or tuple(filter(None, [_genus(body)]))
    return tuple(noun for noun in found if fold(noun) != fold(question.term))


def _hypernym_in(question: TermInContext, words: Sequence[Token]) -> str | None:
    noun = _genus(words)
    return noun if noun and fold(noun) != fold(question.term) and not _REMARK.fullmatch(noun) else None


def _is_predicate(words: Sequence[Token]) -> bool:
    noun = last_noun(words)
    return (
        bool(noun)
        and len(text_of(words)) > 1
        and not noun[-1].pos.is_numeral
        and noun[-1].surface not in ("ため", "はず")
    )


def _genus(words: Sequence[Token]) -> str | None:
    """The Y of …Y, …Yの一種, Yのうち…もの and …Yすること."""
    text = text_of(words)
    if found := _KIND_OF.search(text):
        return _genus(_between(words, 0, found.start()))
    if text.endswith("もの") and (found := _AMONG.search(text)):
        return _genus(_between(words, 0, found.start()))
    if text.endswith("すること"):
        return as_hypernym(last_noun(words[:-2]))
    return as_hypernym(last_noun(words))


def _odds_of_statement(question: TermInContext, mention: Mention, body: Sequence[Token]) -> float:
    """Xは…Yである defines X when Y is a kind of thing that X could be, and when nothing narrows X down."""
    text, noun = text_of(body), _hypernym_in(question, body)
    is_thing = class_of(question.term, question.lexicon) in ("organism", "substance", "artifact")
    features = {
        "opens sentence": not mention.before,
        "narrowed": bool(mention.before) and not _OPENING.fullmatch(mention.left),
        "kind of": bool(_KIND_OF.search(text)),
        "comma": bool(re.match(f"は{_COMMA}", mention.right)),
        # Reference works end a definition with the bare noun.
        "terse": mention.right.endswith((f"{text}。", f"{text}．")),
        "bare noun": len(last_noun(body)) == len(body),
        "opinion": bool(_OPINION.search(text[-30:])),
        "circular": fold(question.term) in fold(text),
        "other topic": _has_topic(body),
        "thing as event": is_thing and text.endswith("こと"),
    }
    odds = 0.9 + _fit(question, noun, last_noun(body)[-1]) if noun else _odds_without_hypernym(text)
    odds += sum(_WEIGHTS[name] for name, holds in features.items() if holds)
    return min(odds, 3.4 if features["terse"] or features["kind of"] else _SUREST_STATEMENT)


def _odds_without_hypernym(text: str) -> float:
    return -1.0 if text.endswith(("こと", "もの")) else 0 if text.endswith("総称") else -4.0


def _fit(question: TermInContext, noun: str, last: Token) -> float:
    """Whether the term could be a kind of this noun. 癌幹細胞は治療標的である gives its part, not its kind."""
    head = known_ending(question.term)
    own, said = class_of(question.term, question.lexicon), class_of(noun, question.lexicon)
    if head and noun.endswith(head):
        return 1.2
    if _REMARK.search(noun) or last.pos.detail in ("形状詞可能", "副詞可能", "助数詞可能"):
        return -3.0
    if own and own == said:
        return 0.6
    if head and fold(head) in labelled_heads() and own in _NATURAL and said not in _NATURAL:
        return -1.8
    return -1.0 if category_of(noun) in ("activity", "attribute", "state", "quantity", "time", "position") else 0


def _has_topic(words: Sequence[Token]) -> bool:
    """A は directly after a noun, unlike では and には, starts a statement about something else."""
    return any(before.pos.is_noun and word.surface == "は" for before, word in pairwise(words))


def _naming_particle(right: str) -> str | None:
    return "を" if _CALLED.match(right) else "は" if _IS_CALLED.match(right) else None


def _before_naming(question: TermInContext, mention: Mention) -> DefiningSentence | None:
    """…YをXと呼ぶ, …YはXと呼ばれる."""
    particle = _naming_particle(mention.right)
    found = particle and re.search(rf"(?:のこと)?{particle}{_COMMA}?(?:特に|一般に|総称して|ここでは)?$", mention.left)
    if not found:
        return None
    lead = re.match(f"(?:.{{,8}}(?:では|は)|なお|また|そして|そこで|一方|我々は){_COMMA}", mention.left)
    body = _between(mention.before, lead.end() if lead else 0, found.start())
    if not _is_predicate(body):
        return None
    noun = _hypernym_in(question, body)
    # この現象をXと呼ぶ gives the kind of thing, but what it is lies in another sentence.
    points_back = re.match("[こそ](の|れ|うし|ういっ)", text_of(body)) and len(body) < 7
    is_whole = (noun or text_of(body).endswith(("こと", "もの"))) and not _has_topic(body)
    return DefiningSentence(
        text_of(body), (noun,) if noun else (), -0.9 if points_back else 2.6 if is_whole else 0, mention
    )
