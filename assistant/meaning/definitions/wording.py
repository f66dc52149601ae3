"""The words of a span, and the text that is stored for it."""

import re

from assistant.knowledge.elements import labelled_heads
from assistant.meaning.definitions.constructions import Construction, DefinitionSite
from assistant.meaning.definitions.spans import Span
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.words import tokenize

_ASIDE = re.compile(r"\s*[（(][^（()）]*[)）]")
_TRAILING = re.compile("の(?:こと|事)$")
_QUOTED = re.compile("「([^「」]+)」")
# A statute's own short names, and what it says of their reach.
_CROSS_REFERENCE = re.compile(r"（以下[^（）]*(?:という|同じ)。）|(?<=。)[^（）。]*同じ。(?=）)")
_ENDS_CLAUSE = re.compile("[うくすつむるたいか]」?$")
_KANJI = re.compile("[一-鿿]")
_ANY_THING = "もの"


def span_words(site: DefinitionSite, span: Span) -> list[Token]:
    """Without what stands in parentheses."""
    return [word for word in tokenize(_ASIDE.sub("", _phrase(site, span)).strip()) if word.surface]


def quotation(site: DefinitionSite, span: Span) -> str:
    """The span as a definition."""
    text = _TRAILING.sub("", _CROSS_REFERENCE.sub("", _phrase(site, span)).strip())
    return found[1] if (found := _QUOTED.fullmatch(text)) else text


def _phrase(site: DefinitionSite, span: Span) -> str:
    """A relative clause is no phrase without a noun. The term itself would make it circular, so its head stands in."""
    text = site.text[slice(*span)]
    if site.construction is Construction.RELATIVE:
        return text + (site.noun or _head(site.text[slice(*site.term)]))
    if site.construction is Construction.APPOSITION and site.cue == "という" and _ENDS_CLAUSE.search(text):
        return text + site.cue + _head(site.text[slice(*site.term)])
    return text


def _head(term: str) -> str:
    """検査 of 打音検査, and 処理法 of 排水処理法. The ending of a loanword is too often no word of its own."""
    units = [unit.surface for unit in tokenize(term, mode="A")]
    endings = ("".join(units[at:]) for at in reversed(range(1, len(units))))
    head = next((each for each in endings if len(each) > 1), "")
    return head if _KANJI.search(head) or fold(head) in labelled_heads() else _ANY_THING
