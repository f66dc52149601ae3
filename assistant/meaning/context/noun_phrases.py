"""The nouns at either end of a run of words."""

import re
from collections.abc import Sequence

from assistant.meaning.context.mentions import is_nominal, text_of
from assistant.model.token import Token

_LONGEST_BROADER = 12
_NO_PART_OF_A_SORT = ("元", "各", "諸", "同", "本", "新規", "主要", "各種", "代表的", "典型的")
# Nouns that say nothing of what sort of thing a term is.
_EMPTY = re.compile(
    "こと|事|もの|物|ため|為|ところ|とき|時|ほか|他|中|上|際|場合|わけ|はず|ほう|方|点|面|形|例|一例|等|以下|以上|次|通り|とおり|"
    "[一1１][つ種部員環]|ひとつ|名|名前|名称|呼称|総称|通称|俗称|略称?|別名|言葉|語|用語|意味?|"
    "多く|多数|複数|様々|さまざま|種々|各種|観点|視点|立場|理由|目的|結果|特徴|利点|欠点|必要|可能性|影響|存在|対象|主成分"
)


def _continues_noun(word: Token) -> bool:
    return is_nominal(word) or word.pos.is_adjectival_noun or word.surface == "的"


def last_noun(words: Sequence[Token]) -> Sequence[Token]:
    """The compound noun that ends the words, if one does."""
    start = len(words)
    if words and is_nominal(words[-1]):
        while start and _continues_noun(words[start - 1]) and words[start - 1].pos.sub != "助動詞語幹":
            start -= 1
    return words[start:]


def first_noun(words: Sequence[Token]) -> Sequence[Token]:
    """The compound noun that begins the words, after any adjectives such as 新しい or 様々な."""
    start = 0
    while start < len(words) - 1:
        if words[start].pos.major in ("形容詞", "連体詞") or words[start].surface in ("、", "，", ","):
            start += 1
        elif (end := _noun_end(words, start)) < len(words) and end > start and words[end].surface == "な":
            start = end + 1
        elif words[start].surface in ("多く", "複数", "他", "種々", "各種") and words[start + 1].surface == "の":
            start += 2
        else:
            break
    found = words[start : _noun_end(words, start)]
    return found if found and is_nominal(found[-1]) else ()


def _noun_end(words: Sequence[Token], start: int) -> int:
    return next((at for at in range(start, len(words)) if not _continues_noun(words[at])), len(words))


def as_broader(noun: Sequence[Token]) -> str | None:
    """The noun without counts, and short enough for a heading; None if it names no sort of thing."""
    while noun and noun[-1].surface in ("等", "ら", "たち", "全般", "全体", "一般"):
        noun = noun[:-1]
    if not noun or _EMPTY.fullmatch(text_of(noun)) or noun[-1].pos.is_numeral:
        return None
    counts = [at for at, word in enumerate(noun) if word.pos.is_numeral]
    if counts and (counts[0] == 0 or counts[-1] == len(noun) - 2):
        noun = noun[counts[-1] + 1 :]
        if noun[0].pos.is_suffix or noun[0].pos.detail == "助数詞可能":
            noun = noun[1:]
    while len(noun) > 1 and (noun[0].surface in _NO_PART_OF_A_SORT or noun[0].pos.can_be_adverbial):
        noun = noun[1:]
    while len(noun) > 1 and len(text_of(noun)) > _LONGEST_BROADER and (len(noun) > 2 or len(noun[1].surface) > 1):
        noun = noun[1:]
    while len(noun) > 2 and noun[0].pos.is_suffix:
        noun = noun[1:]
    # What is left of 2段目 or 3番 once the count is gone.
    text = text_of(noun) if noun and not (counts and len(noun) == 1 and noun[0].pos.is_suffix) else ""
    return text if text and not _EMPTY.fullmatch(text) else None
