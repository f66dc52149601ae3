"""A term's elements, each with one of the five surface categories."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import Literal, NamedTuple

from assistant.knowledge.compounds import compound_count, word_list
from assistant.knowledge.elements import category_of, class_of, labelled_heads, senses_of
from assistant.model.pos import COMMON_NOUN, PosTag
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.model.tree import Tree, flatten, leaves
from assistant.morphology.parts import parts_of
from assistant.morphology.word_bounds import recut
from assistant.morphology.words import is_system_word, tokenize

Surface = Literal["N", "V", "ADJ", "ADV", "AFF"]
ADVERB_ENDINGS = ("的に", "に", "で", "して", "bare")
SEPARATORS = "・･-‐−–—/／=＝_ \u3000"
_STEM_ENDINGS = "いきぎしちびみりえけげせてべめれ"
_COMMON = 15
_LONGEST_ENTRY = 8
_VERBAL_NOUN = PosTag("名詞", "普通名詞", "サ変可能")
_KANJI = re.compile("[一-鿿々]+")
_LATIN = re.compile(r"[a-z0-9α-ω.+#'&]+")
_NUMBER = re.compile(r"第?[0-9.,一二三四五六七八九十百千万]+|第")


class Element(NamedTuple):
    text: str
    """As written, with any separator that follows."""
    key: str
    surface: Surface
    pos: str
    """Sudachi's finest part of speech."""
    word_class: str
    category: str
    tree: Tree
    """The text, unless the user's entry has a structure."""


def elements_of(term: str, lexicon: Lexicon | None = None) -> list[Element]:
    """They join up to the term. A shorter term of the user's is one element."""
    units = _units(term)
    return list(_with_entries(units, lexicon)) if lexicon else list(units)


def adverb_ending(key: str) -> str | None:
    return next((ending for ending in ADVERB_ENDINGS if key in word_list(ending)), None)


@lru_cache(maxsize=4096)
def _units(term: str) -> tuple[Element, ...]:
    joined: list[Token] = []
    for part in recut(tokenize(term, mode="A")):
        if joined and _belong_together(joined[-1], part):
            pos = joined[-1].pos if _is_mark(part) or part.pos.is_function_word else part.pos
            joined[-1] = Token(joined[-1].surface + part.surface, 0, COMMON_NOUN if pos.is_suffix else pos, is_oov=True)
        else:
            joined.append(part)
    parts = [half for part in joined for half in _halves(part, is_alone=len(joined) == 1)]
    return tuple(_element(part, after) for part, after in zip_longest(parts, parts[1:]))


def _is_mark(part: Token) -> bool:
    return not any(character.isalnum() for character in part.surface)


def _belong_together(before: Token, part: Token) -> bool:
    """Marks, particles, numbers with their counters, and the scraps of a word that Sudachi does not know."""
    left, right = fold(before.surface), fold(part.surface)
    if _is_mark(before) or _is_mark(part) or part.pos.is_function_word:
        return True
    return (before.pos.is_verb and part.pos.is_verb) or _is_one_verb(left, right) or _are_scraps(left, right, part.pos)


def _is_one_verb(left: str, right: str) -> bool:
    if right == "し" and left.endswith("と"):
        return True
    return left[-1] in _STEM_ENDINGS and right[-1] in _STEM_ENDINGS and bool(verb_of(left + right))


def _are_scraps(left: str, right: str, right_pos: PosTag) -> bool:
    if _LATIN.fullmatch(left.rstrip("-_")[-1:]) and _LATIN.fullmatch(right):
        return True
    return bool(_NUMBER.fullmatch(left) and (_NUMBER.fullmatch(right) or len(right) == 1 or right_pos.is_counter))


def _halves(part: Token, is_alone: bool) -> Sequence[Token]:
    """Sudachi records no parts for many compounds that it knows."""
    text = part.surface
    if part.pos.is_proper_noun:
        return [part]
    if is_alone and part.pos.is_noun and (sides := _noun_and_verb(text)):
        return [_token(side)._replace(pos=COMMON_NOUN) for side in sides]
    cuts = ((text[:at], text[at:]) for at in range(2, len(text) - 1) if _KANJI.fullmatch(text))
    return next((list(map(_token, sides)) for sides in cuts if all(map(is_system_word, sides))), [part])


def _token(word: str) -> Token:
    return parts_of(word)[-1]._replace(surface=word)


def _noun_and_verb(text: str) -> tuple[str, ...]:
    """光|通信 and 川|遊び."""
    for at in range(1, min(len(text) - 1, 4)):
        noun, verb = text[:at], text[at:]
        is_stem = _KANJI.match(verb) and verb[-1] in _STEM_ENDINGS and verb_of(verb)
        is_verbal = is_stem or (at == 1 and compound_count(f"{verb} する"))
        if is_verbal and _KANJI.fullmatch(noun) and senses_of(noun) and _is_common(noun):
            return noun, verb
    return ()


def _is_common(word: str) -> bool:
    return word in labelled_heads() or compound_count(f"^{word}") + compound_count(f"{word}$") > _COMMON


def _element(part: Token, after: Token | None) -> Element:
    key = fold(part.surface).strip(SEPARATORS) or part.surface
    pos = _VERBAL_NOUN if _tag(part.pos) == "一般" and _is_unmarked_verbal_noun(key) else part.pos
    surface, tag = _surface(pos), _tag(pos)
    if _is_verb_stem(key, pos):
        surface, tag = "V", "動詞一般"
    elif after and after.pos.is_verbal_noun and adverb_ending(key):
        # 計画 is adverbial in 計画停電, but not in 都市計画.
        surface = "ADV"
    return Element(part.surface, key, surface, tag, class_of(key) or "", category_of(key) or "", part.surface)


def _tag(pos: PosTag) -> str:
    levels = [level for level in (pos.major, pos.sub, pos.detail) if level != "*"]
    return levels[-1] if pos.is_noun else "".join(levels)


def _is_unmarked_verbal_noun(key: str) -> bool:
    return len(key) > 1 and key[-1] not in _STEM_ENDINGS and compound_count(f"{key} する") > 0 and not verb_of(key)


def _is_verb_stem(key: str, pos: PosTag) -> bool:
    is_noun = _tag(pos) == "一般" or (pos.is_suffix and key not in word_list("modifying") | word_list("locative"))
    may_be_stem = key[-1] in _STEM_ENDINGS or class_of(key) in ("activity", "concept", None)
    return is_noun and len(key) > 1 and may_be_stem and bool(verb_of(key))


def verb_of(stem: str) -> str | None:
    """貸し出す for 貸出."""
    spelled = parts_of(stem)[0].normalized if _KANJI.fullmatch(stem) else stem
    word = tokenize(f"を{spelled}ます")[1]
    return word.lemma if word.pos.is_verb and word.surface == spelled else None


def _surface(pos: PosTag) -> Surface:
    if pos.is_affix:
        return "AFF"
    if pos.is_adverb:
        return "ADV"
    if pos.is_adjectival_noun or pos.is_adjective or pos.can_be_adjectival:
        return "ADJ"
    return "V" if pos.is_verb or pos.is_verbal_noun else "N"


def _with_entries(units: Sequence[Element], lexicon: Lexicon) -> Iterator[Element]:
    start = 0
    while start < len(units):
        for end in range(min(len(units) - (start == 0), start + _LONGEST_ENTRY), start, -1):
            entry = lexicon.get("".join(unit.text for unit in units[start:end]))
            if entry and entry.is_vouched_for:
                yield _of_entry(entry, units[start:end])
                break
        else:
            yield units[start]
            end = start + 1
        start = end


def _of_entry(entry: Entry, units: Sequence[Element]) -> Element:
    text, last = "".join(unit.text for unit in units), units[-1]
    is_verbal = entry.part_of_speech == "verbal" or (len(units) > 1 and last.key == "化")
    return last._replace(
        text=text,
        surface="V" if is_verbal else "N" if last.surface == "AFF" else last.surface,
        word_class=entry.word_class or last.word_class,
        category=entry.category or last.category,
        tree=respelled(entry.tree, text) if entry.tree else text,
    )


def respelled(tree: Tree, text: str) -> Tree:
    """A stored tree over another spelling of its term."""
    if isinstance(tree, str) or sum(map(len, leaves(tree))) != len(text):
        return text
    at = len(flatten(tree[0]))
    return respelled(tree[0], text[:at]), respelled(tree[1], text[at:])
