"""The key under which the spellings of one term are equal."""

import re
from functools import lru_cache
from itertools import groupby
from unicodedata import normalize

from assistant.knowledge.spelling import KANJI, kanji_forms, katakana_rules, near_misses, with_full_okurigana
from assistant.model.pos import COMMON_NOUN
from assistant.model.text import fold, is_katakana, to_hiragana
from assistant.model.token import Token
from assistant.morphology.lookalike_kana import with_katakana
from assistant.morphology.noun_runs.roles import makes_compounds
from assistant.morphology.parts import parts_of
from assistant.morphology.words import lookup

_MARKED = re.compile("[-‐-―−・･=゠\\s\u0300-\u036f\u3099\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_TIDYING = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        ("[\ufe00-\ufe0f\U000e0100-\U000e01ef]", ""),
        # NFKC turns a free-standing dakuten into a space and a combining one.
        (" (?=[\u3099\u309a])", ""),
        ("[‐-―−]", "-"),
        ("(?<=[ァ-ヺ])-(?![0-9a-z])", "ー"),
        ("(?<=[ァ-ヺーa-z])[-・=゠](?=[ァ-ヺa-z])|(?<=[a-z])-(?=[0-9])|(?<=ー)・(?=[a-z])", ""),
        (r"(?<![0-9])\s+|\s+(?![0-9])", ""),
    )
]
_HAS_KANJI = re.compile(f"[{KANJI}]")
_HIRAGANA = re.compile("[ぁ-んー]+")
_NEAR_MISS_MARK = "′"
_LONGEST_OKURIGANA_WORD = 3


def tidy(term: str) -> str:
    """The term without differences of width, case, kanji form and joining marks."""
    text = with_katakana(fold(term))
    if _MARKED.search(text):
        for pattern, replacement in _TIDYING:
            text = pattern.sub(replacement, text)
        text = normalize("NFC", text)
    return text.translate(kanji_forms())


@lru_cache(maxsize=1 << 12)
def tidy_parts(term: str) -> list[Token]:
    """The words of the tidied term. One that Sudachi broke up for its okurigana is whole again."""
    parts = parts_of(tidy(term))
    return _rejoined(parts) if len(parts) > 1 or (parts and parts[0].is_oov) else parts


@lru_cache(maxsize=1 << 16)
def spelling_key(term: str) -> str:
    """Equal for spellings of one term. It changes with Sudachi's dictionary, and is not for people to read."""
    units = [unit for part in tidy_parts(term) for unit in _units(part)]
    return "".join(
        _katakana_key(tuple(run)) if katakana else "".join(run) for katakana, run in groupby(units, _is_katakana)
    )


def standard_spelling(part: Token) -> str:
    """Sudachi's normalised form, where that is a spelling and not a translation or another inflection."""
    if part.is_oov or part.surface.isascii() or part.surface == part.normalized:
        return part.surface
    if _has_other_kanji(part):
        return part.surface
    if part.pos.is_verb:
        return _verbal_noun(part)
    if not makes_compounds(part.pos) or part.pos.conjugates:
        return part.surface
    if len(part.surface) == 1 and _HIRAGANA.match(part.surface):
        return part.surface
    return fold(part.normalized)


def _has_other_kanji(part: Token) -> bool:
    """Sudachi takes 抑え and 押さえ for one word, but a writer who chose between them may have meant two."""
    if not _HIRAGANA.search(part.surface):
        return False
    own, standard = (_HAS_KANJI.findall(text.translate(kanji_forms())) for text in (part.surface, part.normalized))
    return len(own) == len(standard) and own != standard


def _verbal_noun(verb: Token) -> str:
    """読み込み for 読込み, which Sudachi normalises to 読み込む."""
    if not verb.pos.form.startswith("連用形-一般") or not _HAS_KANJI.search(verb.surface):
        return verb.surface
    words = lookup(verb.surface)
    ending = next((to_hiragana(word.reading[-1:]) for word in words if word.pos == verb.pos), "")
    if not verb.pos.conjugation.startswith("五段"):
        stem = verb.normalized[:-1]
        return stem if stem.endswith(ending) else verb.surface
    return verb.normalized[:-1] + ending


@lru_cache(maxsize=1 << 16)
def _units(part: Token) -> tuple[str, ...]:
    """The standard spellings of the shortest units, so that it does not matter which compounds Sudachi lists."""
    standard = standard_spelling(part)
    if part.is_oov or len(standard) < 3 or standard.isascii():
        return (standard.translate(kanji_forms()),)
    units = parts_of(tidy(standard), "A")
    if len(units) == 1:
        return (units[0].surface,)
    return tuple(standard_spelling(unit).translate(kanji_forms()) for unit in units)


_is_katakana = lru_cache(maxsize=1 << 16)(is_katakana)


@lru_cache(maxsize=1 << 16)
def _katakana_key(run: tuple[str, ...]) -> str:
    rules, whole = katakana_rules(), "".join(run)
    if near_misses().isdisjoint(run):
        return rules.skeleton(whole)
    size = rules.size(whole)
    return "".join(
        "".join(word + _NEAR_MISS_MARK for word in words) if kept else rules.rewrite("".join(words), size)
        for kept, words in groupby(run, near_misses().__contains__)
    )


def _rejoined(parts: list[Token]) -> list[Token]:
    joined, first = [], 0
    while first < len(parts):
        part, length = parts[first], 1
        if _may_be_scrap(part):
            for end in range(min(first + _LONGEST_OKURIGANA_WORD, len(parts)), first + (not part.is_oov), -1):
                written = "".join(scrap.surface for scrap in parts[first:end])
                if word := with_full_okurigana(written):
                    part, length = _whole(written, word), end - first
                    break
        joined.append(part)
        first += length
    return joined


@lru_cache(maxsize=1 << 16)
def _may_be_scrap(part: Token) -> bool:
    text = part.surface
    return bool(_HAS_KANJI.match(text)) and (part.is_oov or len(text) == 1 or bool(_HIRAGANA.search(text)))


def _whole(written: str, word: str) -> Token:
    return Token(written, 0, COMMON_NOUN, normalized=word)
