"""Predicates with their arguments, as annotated in the corpus or as they stand in raw text."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from assistant.knowledge.frames import CASES
from assistant.model.text import fold, to_katakana
from assistant.model.token import Token
from assistant.morphology.words import tokenize
from dictionaries.recipes.syntax.treebank import Gold

_CASE_OF_TAG = {to_katakana(case): case for case in CASES} | {"ニヨッテ": "によって"}
# These head compound particles such as について far more often than clauses.
_PARTICLE_VERBS = {"つく", "よる", "おく", "する", "いう", "とる"}
_folded = cache(fold)


class Argument(NamedTuple):
    """A noun in a slot of a predicate, in the active voice."""

    predicate: str
    """Sudachi's normalised form."""
    lemma: str
    case: str
    noun: str


def annotated_arguments(gold: Gold) -> Iterator[Argument]:
    """The arguments that the corpus marks, in the active voice."""
    words = tokenize(gold.text)
    spans = [[word for word in words if unit.start < word.end <= unit.end] for unit in gold.units]
    for unit, inside in zip(gold.units, spans, strict=True):
        marked = [
            (_CASE_OF_TAG[tag], spans[at]) for tag, at in unit.relations if tag in _CASE_OF_TAG and at < len(spans)
        ]
        yield from _arguments_of(inside, marked)


def _arguments_of(words: Sequence[Token], marked: Sequence[tuple[str, Sequence[Token]]]) -> Iterator[Argument]:
    at = next((at for at, word in enumerate(words) if _is_predicate(word)), None)
    if at is not None:
        nouns = [(case, next(filter(_is_noun, reversed(filler)), None)) for case, filler in marked]
        yield from _in_active_voice(words[at], words[at + 1 :], nouns)


def _in_active_voice(
    predicate: Token, following: Sequence[Token], nouns: Collection[tuple[str, Token | None]]
) -> Iterator[Argument]:
    voice, cases = _voice(following), {case for case, _ in nouns}
    return (_argument(predicate, active, noun) for case, noun in nouns if (active := _active_case(case, voice, cases)))


def raw_arguments(words: Sequence[Token]) -> Iterator[Argument]:
    """Nouns with a case particle that nothing but other such nouns parts from the next predicate."""
    waiting: dict[str, Token] = {}
    for at, word in enumerate(words[:-1]):
        following = words[at + 1]
        if word.pos.sub == "格助詞" and at and _is_noun(words[at - 1]):
            if _marks_argument(word, following, words[at : at + 3]):
                waiting[word.surface] = words[at - 1]
        elif not waiting:
            continue
        elif _heads_clause(word, following):
            if not (word.lemma in _PARTICLE_VERBS and words[at - 1].surface in ("に", "と")):
                yield from _in_active_voice(word, words[at + 1 : at + 3], waiting.items())
            waiting = {}
        elif _hides_the_head(word):
            waiting = {}


def _marks_argument(word: Token, following: Token, rest: Sequence[Token]) -> bool:
    return word.surface in CASES and following.surface != "の" and not _joins_nouns(word, following, rest)


def _hides_the_head(word: Token) -> bool:
    return word.pos.sub in ("読点", "句点") or word.pos.major in ("助動詞", "形状詞") or "\n" in word.surface


def _heads_clause(word: Token, following: Token) -> bool:
    return word.pos.is_verb or word.pos.is_adjective or (_is_predicate(word) and following.lemma in ("する", "できる"))


def _joins_nouns(word: Token, following: Token, rest: Sequence[Token]) -> bool:
    return word.surface == "と" and _is_noun(following) and not (len(rest) > 2 and rest[2].lemma == "する")


def _argument(predicate: Token, case: str, noun: Token | None) -> Argument:
    return Argument(
        _folded(predicate.normalized), _folded(predicate.lemma), case, _folded(noun.surface if noun else "")
    )


def _is_predicate(word: Token) -> bool:
    return word.pos.major in ("動詞", "形容詞", "形状詞") or word.pos.detail.startswith(("サ変", "形状詞"))


def _is_noun(word: Token) -> bool:
    return word.pos.major in ("名詞", "代名詞") or word.pos.sub == "名詞的"


def _voice(following: Sequence[Token]) -> str:
    lemmas = {word.lemma for word in following}
    if lemmas & {"せる", "させる", "できる", "やすい", "にくい", "たい", "もらう"}:
        return "other"
    return "passive" if lemmas & {"れる", "られる"} else "active"


def _active_case(case: str, voice: str, cases: set[str]) -> str | None:
    if voice == "other" and case in ("が", "を", "に"):
        return None
    if voice == "passive":
        return {"が": None if "を" in cases else "を", "によって": "が"}.get(case, case)
    return "で" if case == "によって" else case
