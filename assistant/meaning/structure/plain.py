"""Claiming no relation where AのB would only be a guess: a 燃料電池 is no 燃料の電池."""

from assistant.knowledge.compounds import free_nouns, word_list
from assistant.knowledge.usage.nouns import phrase_count, word_usage
from assistant.meaning.structure.phrases import Constituent
from assistant.meaning.structure.usage_features import head_word, is_usual

# A compound that is this common without being spelled out is a word of its own.
_ESTABLISHED = 10
_OF_SOMETHING = ("attribute", "quantity")
_TAKES_NO = 0.15


def is_unfounded(wording: str, left: Constituent, right: Constituent) -> bool:
    """Whether the wording is a bare AのB that neither the grammar of A nor usage supports."""
    if wording not in (f"{left.text}の{right.text}", f"{left.text}の{_noun(right)}") or _is_a_modifier(left):
        return False
    if is_usual(left.elements, "の", right.elements):
        return False
    return phrase_count(f"={left.last.key}{right.last.key}") >= _ESTABLISHED or not _is_relational(right)


def plain_wording(right: Constituent) -> str:
    """All that is sure: it is a kind of its head."""
    return f"{_noun(right)}の一種"


def _noun(right: Constituent) -> str:
    return free_nouns().get(right.text, right.text)


def _is_a_modifier(left: Constituent) -> bool:
    """Nothing but の can follow 細胞内 or 最新."""
    ending = left.last.key
    is_bound = ending in word_list("modifying") | word_list("locative") or ending[-1] in word_list("locative")
    return is_bound or ending in word_list("no") or left.last.pos == "地名"


def _is_relational(right: Constituent) -> bool:
    """A 温度 is always the temperature of something."""
    usage = word_usage(head_word(right.elements))
    return right.last.word_class in _OF_SOMETHING and usage["head の"] > _TAKES_NO * usage["last"]
