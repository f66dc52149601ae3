"""What a text says of a term in parentheses: its abbreviation, long form, translation or reading."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal
from unicodedata import normalize

from assistant.extraction.acronyms import is_acronym, spelled_out
from assistant.knowledge.function_nouns import function_nouns
from assistant.model.text import fold, has_japanese
from assistant.model.token import Token
from assistant.morphology.kana_alignment import could_read
from assistant.morphology.noun_runs.runs import final_run, is_nominal
from assistant.morphology.words import tokenize

GlossKind = Literal["abbreviation", "translation", "reading"]

_PARENTHESIS = re.compile(r"[（(]([^（()）\n]{1,120})[）)]")
_CAPITAL = re.compile("[A-ZＡ-Ｚ]")
_SEPARATOR = re.compile(r"\s*(?:[、,;:=]|\s/\s)\s*")
_ALIAS = re.compile(
    r"(?:以下|以降|以後|略称|略して|通称)(?:では|は)?[、,:\s]*(?:単に|これを)?[「『\"“]?(?P<name>[^「」『』、,\"”]+?)[」』\"”]?"
    r"(?:と(?:いう|言う|いいます|略す?る?|略記(?:する)?|略称する|呼ぶ|称する?|記す|表記(?:する)?|する))?[。.]?$"
)
_LABEL = re.compile(r"(?:英語?|英語名|英名|原題|学名|読み|よみ)\s*:\s*")
_REMARK = re.compile(
    r"例えば|たとえば|^例|など|等$|特に|とくに|主に|含む|除く|参照|^注|以上|以下|et al|e\.g|etc|https?:|(?<![0-9A-Za-z])(?:1[5-9]|20)\d\d(?!\d)"
)
_WORDS = r"[A-Za-zα-ω0-9][A-Za-zÀ-ÿα-ω0-9'’+&./\- ]*"
_LATIN = re.compile(_WORDS)
_LATIN_END = re.compile(_WORDS + "$")
_KANA = re.compile("[ぁ-ゖー・ ]{2,}|[ァ-ヺー・ ]{2,}")
_QUOTED_END = re.compile('[「『“"]([^「」『』“”"]{1,40})[」』”"]$')
_STOP = re.compile("[^、。,;:!?()「」『』【】\\[\\]\n]*$")
_LOOK_BACK = 100


@dataclass(frozen=True, slots=True)
class Gloss:
    kind: GlossKind
    full: str
    """The long form, the Japanese of a translation, or the text that is read."""
    gloss: str
    """The abbreviation, the foreign name or the reading."""
    start: int
    """Where the parenthesis opens."""


def find_glosses(text: str, only_acronyms: bool = False) -> Iterator[Gloss]:
    """Every gloss, with widths normalised. Only the few words before a promising parenthesis are analysed."""
    for found in _PARENTHESIS.finditer(text):
        if only_acronyms and not _CAPITAL.search(text, max(0, found.start() - 4), found.end()):
            continue
        inside = normalize("NFKC", found[1]).strip()
        before = normalize("NFKC", text[max(0, found.start() - _LOOK_BACK) : found.start()]).rstrip(" ")
        for kind, full, gloss in _glosses(before, inside):
            if fold(full) != fold(gloss):
                yield Gloss(kind, full, gloss, found.start())


def _glosses(before: str, inside: str) -> Iterator[tuple[GlossKind, str, str]]:
    alias = _ALIAS.search(inside)
    inside = inside[: alias.start()] if alias else inside
    if _REMARK.search(inside):
        return
    items = list(filter(None, _SEPARATOR.split(_LABEL.sub("", inside))))
    shorts = [alias["name"].strip()] if alias else list(filter(is_acronym, items))
    latin = found[0] if (found := _LATIN_END.search(before)) else ""
    if len(shorts) == 1:
        yield from _abbreviations(before, latin, shorts[0], items, declared=bool(alias))
    elif not shorts and is_acronym(short := latin.rsplit(" ", 1)[-1]):
        yield from (("abbreviation", full, short) for full in _expansions(short, items))
    elif not shorts and not latin:
        yield from _reading_and_translation(before, items)


def _reading_and_translation(before: str, items: list[str]) -> Iterator[tuple[GlossKind, str, str]]:
    if items and _KANA.fullmatch(items[0]) and (read := _text_read(before, items[0])):
        yield "reading", read, items[0]
    english = list(filter(_is_english, items))
    if len(english) == 1 and len(items) <= 2 and (full := _noun_phrase(before)):
        yield "translation", full, english[0]


def _expansions(short: str, items: list[str]) -> list[str]:
    """The long forms in IR（Institutional Repository、機関リポジトリ）."""
    english = [item for item in items if not has_japanese(item) and spelled_out(short, item) == item]
    japanese = [item for item in items if has_japanese(item) and len(item) > 2 and _noun_phrase(item) == item]
    is_list = len(japanese) > 1 or len(english) + len(japanese) < len(items)
    return english if is_list else japanese + english


def _abbreviations(
    before: str, latin: str, short: str, items: list[str], declared: bool
) -> Iterator[tuple[GlossKind, str, str]]:
    english = next(filter(_is_english, items), "")
    if is_spelled := bool(spelled_out(short, english)):
        yield "abbreviation", english, short
    if full := spelled_out(short, latin):
        yield "abbreviation", full, short
    elif all(item in (short, english) or _KANA.fullmatch(item) for item in items):
        full = _noun_phrase(before)
        if full and (declared or is_spelled or (has_japanese(full) and not english)):
            yield "abbreviation", full, short
            if english:
                yield "translation", full, english


def _is_english(item: str) -> bool:
    """Words, as against symbols, numbers and units."""
    return (
        bool(_LATIN.fullmatch(item) and re.search("[a-z]{3}", item)) and not item[0].isdigit() and not is_acronym(item)
    )


def _words_before(before: str) -> list[Token]:
    clause = _STOP.search(before[-40:])
    return tokenize(clause[0]) if clause else []


def _noun_phrase(before: str) -> str | None:
    """The quoted name or the noun run that ends the text."""
    if quoted := _QUOTED_END.search(before):
        return quoted[1]
    run = final_run(_words_before(before))
    while run and (run[0].surface in function_nouns("before-term") or run[0].pos.is_suffix or _is_adverbial(run)):
        run = run[1:]
    phrase = "".join(word.surface for word in run)
    return phrase if len(phrase) > 1 and not phrase.isdigit() else None


def _is_adverbial(run: Sequence[Token]) -> bool:
    """近年 in 近年機関リポジトリ, though not 時間 in 時間分解."""
    return len(run) > 1 and run[0].pos.can_be_adverbial and run[0].surface not in function_nouns("seldom-adverbial")


def _text_read(before: str, reading: str) -> str | None:
    """The words that end the text and can be read so."""
    words = _words_before(before.rstrip("」』"))
    for first in range(len(words)):
        text = "".join(word.surface for word in words[first:])
        if (is_nominal(words[first]) or words[first].pos.is_symbol) and could_read(text, reading):
            return text
    return None
