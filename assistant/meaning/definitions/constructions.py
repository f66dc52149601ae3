"""The constructions in which a sentence may define a term, and the spans that could be the definition.

They are found by cheap patterns, which let through far more remarks than definitions. A classifier decides.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias

Span: TypeAlias = tuple[int, int]


class Construction(StrEnum):
    """X is the term, and Y what may define it."""

    EXPLICIT = "explicit"
    """XとはYである"""
    TOPIC = "topic"
    """XはYである"""
    LIST = "list"
    """X：Y, in a glossary or a statute"""
    ASIDE = "aside"
    """X（Y）"""
    RESTATEMENT = "restatement"
    """X、すなわちY"""
    NAMING = "naming"
    """YをXと呼ぶ"""
    LABEL = "label"
    """Y（以下、X）"""
    APPOSITION = "apposition"
    """YであるX"""
    RELATIVE = "relative"
    """…する「X」"""


@dataclass(frozen=True, slots=True)
class DefinitionSite:
    """One use of a term in one construction."""

    text: str
    term: Span
    phrase: Span
    """The term with its quotation marks and glosses."""
    construction: Construction
    cue: str
    """The words that join the term to the definition."""
    spans: tuple[Span, ...]
    """What could be the definition, the shortest first."""


_COMMA = "[、，,]"
_OPENERS, _CLOSERS = '「『“"‘【《〈', '」』”"’】》〉'
_LETTER = "一-鿿々ァ-ヺーA-Za-z0-9Ａ-Ｚａ-ｚ０-９α-ω"
_ENDS_NOUN = f"(?:(?<=[{_LETTER}{_CLOSERS})）])|(?<=こと)|(?<=もの)|(?<=とつ)|(?<=[一1１]つ)|(?<=がん)|(?<=[一-鿿][みきりいれえけめしち]))"
_GLOSS = re.compile(r"\s*[（(](?:[^（()）]|[（(][^（()）]*[)）])*[)）]")
_HOST = re.compile(rf"(?:[「『][^「『]{{1,40}}[」』]|(?:[{_LETTER}\-・ ]|がん){{2,40}})\s*$")
_OPEN_GLOSS = re.compile(
    r"[（(](?:[^（()）ぁ-ん]{0,60}[、，,;；:：=＝]\s*)??"
    rf"(?P<cue>(?:以下|以降|以後)(?:[^「（()）]{{0,30}}(?=「)|では|は)?|いわゆる|通称|略称|別名|すなわち|即ち|[=＝])?[、，,:： ]*[{_OPENERS}]?$"
)
_CLOSE_GLOSS = re.compile(
    rf"[{_CLOSERS}]?(?:と[ぁ-ん略記称呼言]{{1,6}}。?|\s*[、，,;；:：][^（()）ぁ-ん]{{1,60}})?\s*[)）]"
)

_OTHER_NAME = r"(?:(?:または|又は|あるいは|もしくは|ないし|、略して|、通称|、略称)[^、。は]{1,20}?)?"
_TOPIC = re.compile(rf"\s*{_OTHER_NAME}{_COMMA}?(?P<cue>とは|というのは|の定義は|は){_COMMA}?\s*")
_PREDICATE = re.compile(
    rf"{_ENDS_NOUN}\s*(?:で(?:も)?あ(?:[りっ]|る(?![{_LETTER}])|る(?=一方|為|事))|です|だ[。．がっ]|で{_COMMA}|で(?=[{_LETTER}].*[。．])(?<=[種つ]で)|[。．.]?$"
    r"|を[、，]?(?:い[ういっ]|言[ういっ]|云う|[指さ][すし]|意味[すし]|表[すし]|総称)|と(?:して)?(?:定義|知られ)|とされ|とする。)"
)
_LAST_STOP = re.compile(r"[。．.！!\s]*$")
_ITEM_MARK = re.compile(
    r"\s*(?:[・●○■□◆◇※*\-]|[（(]?[0-9０-９一二三四五六七八九十の]{1,5}[)）.．]?|[①-⑳イロハニホヘト])?\s*"
)
_LIST_JOINT = re.compile(r"\s*[:：]\s*|\s+[-–—―]+\s+|\s*(?:[…‥]+|・{3,}|[―—]{2})\s*|[\t\u3000]\s*| {2,}|(?<=】)")
_STATUTE_END = re.compile(
    r"(?:を(?:いう|いい|指す)|である|です)?[。．.]?(?:(?:以下|次[条項号]|第).*同じ。)?$|をい(?:う|い)[。、]"
)
_RESTATED = re.compile(rf"{_COMMA}?\s*(?P<cue>すなわち|即ち|つまり|と(?:呼|よ)ばれる|という|と称される){_COMMA}?")
_ARGUMENT_END = re.compile(rf"{_ENDS_NOUN}(?:[をがはにのでと]|{_COMMA}|[。．]|$)")

_CALLED = re.compile(
    r"(?P<cue>と(?:も|して)?(?:呼|よ[ぶびばん]|い[ういわ]|言[ういわ]|称|定義|名[付づ]け|命名))(?!.{0,2}れる[^。．が])"
)
_NAMED = re.compile(
    rf"(?:のこと)?(?:を|は|が){_COMMA}?(?:特に|一般に|一般的に|総称して|ここでは|本研究では|我々は|まとめて)?{_COMMA}?\s*$"
)
_IDENTIFIED = re.compile(r"(?P<cue>であ[るり]|です|だ。)")
_AS_SUBJECT = re.compile(rf"(?:が|として){_COMMA}?\s*$")
_APPOSED = re.compile(
    rf"(?P<cue>で(?:も)?ある|として知られる|とされる|という|{_COMMA}?(?:すなわち|即ち|つまり|いわゆる|所謂)|[=＝]|(?<=[一1１][つ種])の?|(?<=ひとつ)の?)"
    rf"{_COMMA}?\s*$"
)
_BARE_APPOSITION = re.compile(rf"(?<=[一-鿿ァ-ヺー]){_COMMA}?\s*$")
_CLAUSE = re.compile(rf"(?<=[うくぐすつぬぶむるたい]){_COMMA}?\s*$")
_CLAUSE_START = re.compile(
    rf"{_COMMA}\s*|(?<=[{_LETTER}らでに々）)])(?<!又)は(?!{_COMMA}|じめ)|(?:として|において|により|によって|用いて|ために)(?![、，,のはも知])|[:：\u3000]\s*|[（(]?[0-9０-９][)）]\s*|[①-⑳]"
)
# A reading, or a name for the term.
_NO_STATEMENT = re.compile("^ ?[（(](?:以[下後降]|[ぁ-んァ-ー・ ]+[、，,)）])")
_NOUN = re.compile("[一-鿿ァ-ヺ]")
_HIRAGANA = re.compile("[ぁ-ん]")
_JOINED = re.compile(f"[{_LETTER}]")
_SHORTEST, _LONGEST = 6, 220
_MOST_SPANS = 4
_LONGEST_CUE = 20


def definition_sites(text: str, term: Span) -> list[DefinitionSite]:
    """The constructions that the term, at this place in a sentence, stands in."""
    start, end = phrase = _phrase(text, term)
    found = list(_as_label(text, term))
    if not _JOINED.match(text, end):
        found += _defined_before(text, term, phrase)
        if not _JOINED.match(text[start - 1 : start]) or text[start] in _OPENERS or text[:start].endswith("上"):
            found += (*_defined_after(text, phrase), *_in_aside(text, term))
    sites = (
        DefinitionSite(text, term, phrase, construction, cue, _plausible(text, spans))
        for construction, cue, spans in found
    )
    return [site for site in sites if site.spans]


_Found: TypeAlias = Iterator[tuple[Construction, str, list[Span]]]


def _phrase(text: str, term: Span) -> Span:
    """Of 急性腎障害（AKI）, the whole, whichever is the term."""
    start, end = term
    if (gloss := _gloss_around(text, term)) and (host := _HOST.search(text, 0, gloss[0].start())):
        return host.end() - len(host[0].lstrip()), gloss[1].end()
    for _ in range(2):
        if following := _GLOSS.match(text, end):
            end = following.end()
        if start and text[start - 1] in _OPENERS and text[end : end + 1] in tuple(_CLOSERS):
            start, end = start - 1, end + 1
    return start, end


def _gloss_around(text: str, term: Span) -> tuple[re.Match[str], re.Match[str]] | None:
    closing = _CLOSE_GLOSS.match(text, term[1])
    opening = closing and _OPEN_GLOSS.search(text, max(0, term[0] - 80), term[0])
    if not opening or not closing:
        return None
    # Beside other Japanese nouns it is one example of several.
    is_listed = (
        not opening["cue"]
        and not text[slice(*term)].isascii()
        and _NOUN.search(opening[0] + closing[0].partition("と")[0])
    )
    return None if is_listed else (opening, closing)


def _as_label(text: str, term: Span) -> _Found:
    if gloss := _gloss_around(text, term):
        cue = (gloss[0]["cue"] or "")[:2]
        # An acronym abbreviates the noun before it. It is that noun which the rest of the sentence may define.
        if cue or not text[slice(*term)].isascii():
            yield Construction.LABEL, cue, _ending_at(text, gloss[0].start())


def _defined_after(text: str, phrase: Span) -> _Found:
    start, end = phrase
    if topic := _TOPIC.match(text, end):
        ends = [found.start() for found in _PREDICATE.finditer(text, topic.end())]
        if topic["cue"] == "は":
            yield Construction.TOPIC, "は", [(topic.end(), each) for each in ends]
        else:
            yield Construction.EXPLICIT, topic["cue"], [(topic.end(), each) for each in ends or [_last_word_end(text)]]
    elif restated := _RESTATED.match(text, end):
        ends = [found.start() for found in _ARGUMENT_END.finditer(text, restated.end())]
        yield Construction.RESTATEMENT, restated["cue"], [(restated.end(), each) for each in ends]
    elif _ITEM_MARK.fullmatch(text, 0, start) and (joint := _LIST_JOINT.match(text, end)):
        yield Construction.LIST, joint[0].strip()[:1], [_statement(text, joint.end(), len(text))]


def _in_aside(text: str, term: Span) -> _Found:
    aside = _GLOSS.match(text, term[1] + (text[term[1] : term[1] + 1] in tuple(_CLOSERS)))
    if aside and not _NO_STATEMENT.search(aside[0]):
        inside = aside.end() - len(aside[0].lstrip()) + 1
        yield Construction.ASIDE, "", [_statement(text, inside, aside.end() - 1)]


def _defined_before(text: str, term: Span, phrase: Span) -> _Found:
    start, end = phrase
    near = max(0, start - _LONGEST_CUE)
    if (called := _CALLED.match(text, end)) and (named := _NAMED.search(text, near, start)):
        yield Construction.NAMING, called["cue"][:3], _ending_at(text, named.start())
    elif _IDENTIFIED.match(text, end) and (named := _AS_SUBJECT.search(text, near, start)):
        yield (
            Construction.NAMING,
            "のが" if text[: named.start()].endswith("の") else "が",
            _ending_at(text, named.start()),
        )
    elif apposed := _APPOSED.search(text, near, start):
        yield Construction.APPOSITION, apposed["cue"].lstrip("、，,"), _ending_at(text, apposed.start())
    elif (bare := _BARE_APPOSITION.search(text, near, start)) and (
        text[start] in _OPENERS or _changes_script(text, start)
    ):
        yield Construction.APPOSITION, "", _ending_at(text, bare.start())
    elif (clause := _CLAUSE.search(text, near, start)) and _is_introduced(text, term, phrase):
        yield Construction.RELATIVE, "", _ending_at(text, clause.start())


def _is_introduced(text: str, term: Span, phrase: Span) -> bool:
    """Quoted, glossed or called so. A Japanese term that is itself a gloss labels the clause with its noun."""
    if _gloss_around(text, term):
        return text[slice(*term)].isascii()
    return phrase != term or bool(_CALLED.match(text, phrase[1]))


def _changes_script(text: str, at: int) -> bool:
    """転写因子Nrf2, 接着分子カドヘリン"""
    if text[at].isascii():
        return text[at - 1] not in "、，,"
    return "一" <= text[at - 1] <= "鿿" and not "一" <= text[at] <= "鿿"


def _last_word_end(text: str) -> int:
    stop = _LAST_STOP.search(text)
    return stop.start() if stop else len(text)


def _statement(text: str, start: int, end: int) -> Span:
    ending = _STATUTE_END.search(text, start, end)
    return start, ending.start() if ending else end


def _ending_at(text: str, end: int) -> list[Span]:
    starts = {0, *(found.end() for found in _CLAUSE_START.finditer(text, 0, end))}
    return [(start, end) for start in sorted(starts, reverse=True)]


def _plausible(text: str, spans: list[Span]) -> tuple[Span, ...]:
    """A definition is a phrase, and its brackets close."""
    sized = ((start, end) for start, end in dict.fromkeys(spans) if _SHORTEST <= end - start <= _LONGEST)
    whole = (span for span in sized if _is_phrase(text[slice(*span)]))
    return tuple(whole)[:_MOST_SPANS]


def _is_phrase(text: str) -> bool:
    if not _HIRAGANA.search(text) or "」とは" in text:
        return False
    pairs = (("（(", "）)"), ("「", "」"), ("『", "』"))
    return all(sum(map(text.count, opening)) == sum(map(text.count, closing)) for opening, closing in pairs)
