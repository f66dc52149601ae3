"""The constructions in which a sentence may define a term, and the spans that could be the definition.

They are found by cheap patterns, which let through far more remarks than definitions. A classifier decides.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias

from assistant.meaning.definitions.spans import (
    CLOSERS,
    COMMA,
    LETTER,
    OPENERS,
    Span,
    arguments_from,
    ending_at,
    plausible,
    predicates_from,
    rest_from,
    statement_in,
)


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
    """YであるX, Y「X」, YとしてXがある"""
    RELATIVE = "relative"
    """…する「X」, …するXというY"""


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
    noun: str = ""
    """What a relative clause modifies, if that is not the term itself."""


_GLOSS = re.compile(r"\s*[（(](?:[^（()）]|[（(][^（()）]*[)）])*[)）]")
_HOST = re.compile(rf"(?:[「『][^「『]{{1,40}}[」』]|(?:[{LETTER}\-・ ]|がん){{2,40}})\s*$")
_OPEN_GLOSS = re.compile(
    r"[（(](?:[^（()）ぁ-ん]{0,60}[、，,;；:：=＝]\s*)??"
    rf"(?P<cue>(?:以下|以降|以後)(?:[^「（()）]{{0,30}}(?=「)|では|は)?|いわゆる|通称|略称|別名|すなわち|即ち|[=＝])?[、，,:： ]*[{OPENERS}]?$"
)
_CLOSE_GLOSS = re.compile(
    rf"[{CLOSERS}]?(?:と[ぁ-ん略記称呼言]{{1,6}}。?|\s*[、，,;；:：][^（()）ぁ-ん]{{1,60}})?\s*[)）]"
)

_OTHER_NAME = r"(?:(?:または|又は|あるいは|もしくは|ないし|、略して|、通称|、略称)[^、。は]{1,20}?)?"
_TOPIC = re.compile(
    rf"\s*{_OTHER_NAME}{COMMA}?(?P<cue>とは|というのは|の定義は|は|と(?:呼|よ)ばれ(?={COMMA})){COMMA}?\s*"
)
_ITEM_MARK = re.compile(
    r"\s*(?:[・●○■□◆◇※*\-]|[（(]?[0-9０-９一二三四五六七八九十の]{1,5}[)）.．]?|[①-⑳イロハニホヘト])?\s*"
)
_LIST_JOINT = re.compile(r"\s*[:：]\s*|\s+[-–—―]+\s+|\s*(?:[…‥]+|・{3,}|[―—]{2})\s*|[\t\u3000]\s*| {2,}|(?<=】)")
_RESTATED = re.compile(rf"{COMMA}?\s*(?P<cue>すなわち|即ち|つまり|と(?:呼|よ)ばれる|という|と称される){COMMA}?")

_CALLED = re.compile(
    r"(?P<cue>と(?:も|して)?(?:呼|よ[ぶびばん]|い[ういわ]|言[ういわ]|称|定義|名[付づ]け|命名|総称|概念化))(?!.{0,2}れる[^。．が])"
    rf"(?!(?<=う)[{LETTER}])"
)
_NAMED = re.compile(
    rf"(?:のこと)?(?:を|は|が){COMMA}?(?:特に|一般に|一般的に|総称して|ここでは|本研究では|我々は|まとめて)?{COMMA}?\s*$"
)
_IDENTIFIED = re.compile(r"(?P<cue>であ[るり]|です|だ。)")
_AS_SUBJECT = re.compile(rf"(?:が|として){COMMA}?\s*$")
_APPOSED = re.compile(
    rf"(?P<cue>で(?:も)?ある|として知られる|としての|とされる|という|{COMMA}?(?:すなわち|即ち|つまり|いわゆる|所謂)|[=＝]|(?<=[一1１][つ種])の?|(?<=ひとつ)の?)"
    rf"{COMMA}?\s*$"
)
_OFFERED_AS = re.compile(rf"(?P<cue>として|(?:(?<=[一1１][つ種])|(?<=ひとつ))に){COMMA}?\s*$")
_BARE_APPOSITION = re.compile(rf"(?<=[一-鿿ァ-ヺー]){COMMA}?\s*$")
_CLAUSE = re.compile(rf"(?<=[うくぐすつぬぶむるたい]){COMMA}?\s*$")
_CLASSED = re.compile(
    rf"(?P<cue>と(?:呼|よ)ばれる|という|と称される|といわれる)(?P<noun>(?:[{LETTER}]{{1,6}}な|新しい|新たな)?(?:[{LETTER}]|がん)+(?:み(?<=[組仕]み))?)"
)
# A clause that no quotation mark or gloss sets off is worth a look only if it says what is done to something.
_PLAIN_CLAUSE = re.compile(r"(?:[をがで]|から)[^、，,。]{2,}(?:[うくすつむる]|された)[、，,]?\s*$")
# A reading, or a name for the term.
_NO_STATEMENT = re.compile("^ ?[（(](?:以[下後降]|[ぁ-んァ-ー・ ]+[、，,)）])")
_BEFORE_STATEMENT = re.compile(r"\s*.(?:[A-Za-z][A-Za-z \-]+[;；:：、，,]\s*|[=＝]\s*)?")
_NOUN = re.compile("[一-鿿ァ-ヺ]")
_JOINED = re.compile(f"[{LETTER}]")
_LONGEST_CUE = 20
_BESIDE_PARENTHESES = (Construction.ASIDE, Construction.LABEL)


def definition_sites(text: str, term: Span) -> list[DefinitionSite]:
    """The constructions that the term, at this place in a sentence, stands in."""
    start, end = phrase = _phrase(text, term)
    found = list(_as_label(text, term))
    is_whole = not _JOINED.match(text[start - 1 : start]) or text[start] in OPENERS or text[:start].endswith("上")
    if is_whole:
        found += _in_aside(text, term)
    if not _JOINED.match(text, end):
        found += _defined_before(text, phrase)
        if is_whole:
            found += _defined_after(text, phrase)
    sites = [
        DefinitionSite(text, term, phrase, kind, cue, plausible(text, spans, could_be_name=kind in _BESIDE_PARENTHESES))
        for kind, cue, spans in found
    ]
    if all(site.construction not in (Construction.APPOSITION, Construction.NAMING) for site in sites):
        sites += _under_clause(text, term, phrase)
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
        if start and text[start - 1] in OPENERS and text[end : end + 1] in tuple(CLOSERS):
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
            yield Construction.LABEL, cue, ending_at(text, gloss[0].start())


def _defined_after(text: str, phrase: Span) -> _Found:
    start, end = phrase
    if topic := _TOPIC.match(text, end):
        spans = predicates_from(text, topic.end())
        if topic["cue"].endswith(("とは", "のは", "義は")):
            yield Construction.EXPLICIT, topic["cue"], spans or [rest_from(text, topic.end())] * ("略" not in text)
        else:
            yield Construction.TOPIC, topic["cue"], spans
    elif restated := _RESTATED.match(text, end):
        yield Construction.RESTATEMENT, restated["cue"], arguments_from(text, restated.end())
    elif _ITEM_MARK.fullmatch(text, 0, start) and (joint := _LIST_JOINT.match(text, end)):
        yield Construction.LIST, joint[0].strip()[:1], [statement_in(text, joint.end(), len(text))]


def _in_aside(text: str, term: Span) -> _Found:
    aside = _GLOSS.match(text, term[1] + (text[term[1] : term[1] + 1] in tuple(CLOSERS)))
    if aside and not _NO_STATEMENT.search(aside[0]):
        opening = _BEFORE_STATEMENT.match(aside[0])
        inside = aside.start() + (opening.end() if opening else 0)
        yield Construction.ASIDE, "", [statement_in(text, inside, aside.end() - 1)]


def _defined_before(text: str, phrase: Span) -> _Found:
    start, end = phrase
    near = max(0, start - _LONGEST_CUE)
    if (called := _CALLED.match(text, end)) and (named := _NAMED.search(text, near, start)):
        yield Construction.NAMING, called["cue"][:3], ending_at(text, named.start())
    elif _IDENTIFIED.match(text, end) and (named := _AS_SUBJECT.search(text, near, start)):
        yield (
            Construction.NAMING,
            "のが" if text[: named.start()].endswith("の") else "が",
            ending_at(text, named.start()),
        )
    elif apposed := _APPOSED.search(text, near, start) or (
        text.startswith(("が", "を", "に"), end) and _OFFERED_AS.search(text, near, start)
    ):
        yield Construction.APPOSITION, apposed["cue"].lstrip("、，,"), ending_at(text, apposed.start())
    elif (bare := _BARE_APPOSITION.search(text, near, start)) and (
        text[start] in OPENERS or _changes_script(text, start)
    ):
        yield Construction.APPOSITION, "", ending_at(text, bare.start())


def _under_clause(text: str, term: Span, phrase: Span) -> Iterator[DefinitionSite]:
    start, end = phrase
    clause = _CLAUSE.search(text, max(0, start - _LONGEST_CUE), start)
    if not clause or _JOINED.match(text, end):
        return
    cue, noun = "", ""
    if classed := _CLASSED.match(text, end):
        cue, noun = classed["cue"], classed["noun"]
    elif _gloss_around(text, term):
        # A Japanese term that is itself a gloss labels the clause with its noun.
        if not text[slice(*term)].isascii():
            return
        cue, noun = "long-form", re.split("[（(]", text[start:end])[0].strip(OPENERS + CLOSERS + " ")
    elif phrase == term and not _CALLED.match(text, end):
        if not _PLAIN_CLAUSE.search(text, 0, start):
            return
        cue = "plain"
    spans = plausible(text, ending_at(text, clause.start()), could_be_name=True)
    yield DefinitionSite(text, term, phrase, Construction.RELATIVE, cue, spans, noun)


def _changes_script(text: str, at: int) -> bool:
    """転写因子Nrf2, 接着分子カドヘリン"""
    if text[at].isascii():
        return text[at - 1] not in "、，,"
    return "一" <= text[at - 1] <= "鿿" and not "一" <= text[at] <= "鿿"
