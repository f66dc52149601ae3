"""Where a definition could begin and end."""

import re
from collections.abc import Iterable
from typing import TypeAlias

Span: TypeAlias = tuple[int, int]

COMMA = "[、，,]"
OPENERS, CLOSERS = '「『“"‘【《〈', '」』”"’】》〉'
LETTER = "一-鿿々ァ-ヺーA-Za-z0-9Ａ-Ｚａ-ｚ０-９α-ω"
_ENDS_NOUN = f"(?:(?<=[{LETTER}{CLOSERS})）])|(?<=こと)|(?<=もの)|(?<=とつ)|(?<=[一1１]つ)|(?<=がん)|(?<=[一-鿿][みきりいれえけめしち])|(?<=なが[りれ])|(?<=くみ))"
_PREDICATE = re.compile(
    rf"{_ENDS_NOUN}\s*(?:で(?:も)?あ(?:り|って|った|る(?![{LETTER}])|る(?=一方|為|事))|です|だ[。．がっと]|で{COMMA}|(?<=[種つと])で(?=[{LETTER}].*[。．])|[。．.]?$"
    r"|を[、，]?(?:い[ういっ]|言[ういっ]|云う|[指さ][すし]|意味[すし]|表[すし]|総称)|と(?:して)?(?:定義|(?:広く|よく)?知られ)"
    r"|として(?=[、，]|注目|近年|用い|利用|広く|期待|同定|発見|開発|提唱|提案|機能|働)|と(?:され|考えられ|[い言]われ|[い言]え|理解され)|とする。)"
)
_NEXT_PREDICATE = re.compile(rf"(?:であり|で|であって){COMMA}\s*")
_ONLY_A_NAME = re.compile("(?:の略|略称|略語|の別名|の頭文字|^[A-Za-z \\-]+)$")
_ARGUMENT_END = re.compile(rf"{_ENDS_NOUN}(?:[をがはにのでと]|{COMMA}|[。．]|$)")
_LAST_STOP = re.compile(r"[。．.！!\s]*$")
_STATUTE_END = re.compile(
    r"(?:を(?:いう|いい|指す)|である|です)?[。．.]?(?:(?:以下|次[条項号]|第).*同じ。)?$|をい(?:う|い)[。、]"
)
_CLAUSE_START = re.compile(
    rf"{COMMA}\s*|(?<=[{LETTER}らでに々）)])(?<!又)(?:は(?!{COMMA}|じめ)|が(?![、，,んらりっる]))"
    r"|(?:として|において|により|によって|用いて|ために|これまでに|に対して)(?![、，,のはも知])|[:：\u3000]\s*|[（(]?[0-9０-９][)）]\s*|[①-⑳]"
)
# They tie a sentence to its neighbours, and are no part of what it defines.
_CONNECTIVE = re.compile(
    rf"\s*(?:(?:(?:また|さらに|しかし|一方で?|なお|そして|今回|現在|最近|本来|元来|従来|今日|[政省条]?[令例]で(?:定めるところにより)?){COMMA}"
    rf"|(?:そこで|本(?:研究|稿|課題|書|章)では|特に|とくに|中でも|なかでも|すなわち|つまり|いわゆる|一般(?:的)?に(?:は)?|ここで(?:は)?|これまでに|(?:近年|昨今)(?![のでまにはよ])){COMMA}?)\s*)*"
)
_HIRAGANA = re.compile("[ぁ-ん]")
_KANJI = re.compile("[一-鿿]")
_SHORTEST, _LONGEST = 6, 220
_MOST_SPANS = 5


def predicates_from(text: str, start: int) -> list[Span]:
    """The nouns that a topic is said to be. In XはYであり、Zである they are Y, both, and Z."""
    ends = [found.start() for found in _PREDICATE.finditer(text, start)]
    if ends and _ONLY_A_NAME.search(text[start : ends[0]]):
        pause = re.compile(COMMA).search(text, ends[0])
        return predicates_from(text, pause.end()) if pause else []
    if formula := next((end for end in ends if text.startswith(("をいう", "をいい"), end)), None):
        return [(start, formula)]
    spans = [(start, end) for end in ends]
    if len(ends) > 1 and (joint := _NEXT_PREDICATE.match(text, ends[0])):
        spans.insert(2, (joint.end(), ends[1]))
    return spans


def arguments_from(text: str, start: int) -> list[Span]:
    """Up to each noun that a particle follows."""
    return [(start, found.start()) for found in _ARGUMENT_END.finditer(text, start)]


def rest_from(text: str, start: int) -> Span:
    """Up to the full stop."""
    stop = _LAST_STOP.search(text)
    return start, stop.start() if stop else len(text)


def statement_in(text: str, start: int, end: int) -> Span:
    """Without the formula that closes an item or an aside: をいう。以下同じ。"""
    ending = _STATUTE_END.search(text, start, end)
    return start, ending.start() if ending else end


def ending_at(text: str, end: int) -> list[Span]:
    """From the start of each clause before it."""
    starts = {0, *(found.end() for found in _CLAUSE_START.finditer(text, 0, end))}
    return [(start, end) for start in sorted(starts, reverse=True)]


def plausible(text: str, spans: Iterable[Span], *, could_be_name: bool) -> tuple[Span, ...]:
    """A definition is a phrase, and its brackets close. A bare compound is none where it `could_be_name`."""
    trimmed = dict.fromkeys((after_connectives(text, start), end) for start, end in spans)
    sized = (span for span in trimmed if _SHORTEST <= span[1] - span[0] <= _LONGEST)
    worded = (span for span in sized if (_HIRAGANA if could_be_name else _KANJI).search(text, *span))
    return tuple(span for span in worded if _is_whole(text[slice(*span)]))[:_MOST_SPANS]


def after_connectives(text: str, start: int) -> int:
    """Where the clause proper begins."""
    found = _CONNECTIVE.match(text, start)
    return found.end() if found else start


def _is_whole(text: str) -> bool:
    pairs = (("（(", "）)"), ("「", "」"), ("『", "』"))
    return "」とは" not in text and all(
        sum(map(text.count, opening)) == sum(map(text.count, closing)) for opening, closing in pairs
    )
