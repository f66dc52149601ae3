"""Whether the words of a span say what sets a thing apart, or only commend it."""

from collections.abc import Iterator, Sequence
from functools import cache

from assistant.knowledge.established import usage_of
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.knowledge.vectors import Vector, frequency_rank, mean_vector, vector_of
from assistant.meaning.linear import bucket
from assistant.model.token import Token
from assistant.morphology.words import tokenize

_UNRANKED = 10**6
_LIGHT_VERBS = ("する", "ある", "いる", "なる", "できる", "おく", "よる", "いう")


@cache
def _stock_lists() -> dict[str, str]:
    rows = read_rows(DICTIONARIES / "meaning" / "stock-words.tsv")
    return {word: name for name, words in rows for word in words.split()}


def stock_words(name: str) -> set[str]:
    """One of the model-labelled lists."""
    return {word for word, listed in _stock_lists().items() if listed == name}


def has_stock_words(words: Sequence[Token]) -> bool:
    """Whether any of them commends the thing, or says how new, common or grave it is."""
    return any(_stock_lists().get(word.lemma, "role") != "role" for word in words)


def content_features(term: str, modifier: Sequence[Token], genus: Sequence[Token]) -> Iterator[str]:
    """The front of a compound genus modifies too, as 脂肪分解 does in 脂肪分解酵素."""
    units = tokenize("".join(word.surface for word in genus), mode="A")
    content = [word for word in (*modifier, *units[:-1]) if _is_content(word)]
    telling = [word for word in content if word.lemma not in _stock_lists()]
    yield from _stock(content, modifier)
    yield from (f"telling>{size}" for size in (0, 1, 2, 3, 5, 8) if len(telling) > size)
    yield f"genus-units={min(5, len(units))}/{bool(modifier)}"
    yield f"genus-acts={any(word.pos.is_verbal_noun for word in units[:-1])}"
    yield from _predicates(modifier)
    yield from _rarity(telling)
    yield from _unfolding(term, telling)


def _is_content(word: Token) -> bool:
    is_light = word.pos.is_function_word or word.pos.is_affix or word.lemma in _LIGHT_VERBS
    return word.lemma in _stock_lists() or (not is_light and word.surface.isalnum())


def _stock(content: Sequence[Token], modifier: Sequence[Token]) -> Iterator[str]:
    lists = [name for word in content if (name := _stock_lists().get(word.lemma))]
    yield from (f"stock={name}/{min(2, lists.count(name))}" for name in lists)
    yield from (f"stock>{share}" for share in (0, 0.15, 0.3, 0.5) if len(lists) > share * len(content))
    for word in [word for word in modifier if _is_content(word)][-1:]:
        yield f"stock-before-genus={_stock_lists().get(word.lemma)}"


def _predicates(modifier: Sequence[Token]) -> Iterator[str]:
    """What a thing does or is made of is said with a verb and its arguments."""
    case = ""
    for at, word in enumerate(modifier):
        following = "".join(each.lemma for each in modifier[at + 1 : at + 2])
        if word.pos.is_particle and word.surface != "の":
            case = word.surface
        elif _is_content(word) and (word.pos.conjugates or following in ("する", "できる", "だ")):
            yield f"predicate={case}/{word.pos.major}/{word.lemma in _stock_lists()}"
            case = ""


def _rarity(telling: Sequence[Token]) -> Iterator[str]:
    ranks = [frequency_rank(word.lemma) or _UNRANKED for word in telling]
    for rare in (300, 2000):
        count = sum(rank > rare for rank in ranks)
        yield from (f"rarer-than-{rare}>={least}" for least in (1, 2, 3, 5) if count >= least)


def _unfolding(term: str, telling: Sequence[Token]) -> Iterator[str]:
    """A definition has words of the term's field, and often spells out its parts."""
    parts = [word.surface for word in tokenize(term, mode="A")]
    shared = len(set(term) & set("".join(word.surface for word in telling)) - set("ーのンルス")) / len(term)
    yield from (f"unfolds>{bound}" for bound in (0.1, 0.3, 0.5) if shared > bound)
    yield from _topic(term, parts, [word.lemma for word in telling])
    # Writers seldom define what everyone knows.
    usage = usage_of(term)
    yield from (f"documents>{bound}" for bound in (0, 20, 200) if usage.documents > bound)
    yield f"common-keyword={usage.authors > 30}"


def _topic(term: str, parts: Sequence[str], lemmas: Sequence[str]) -> Iterator[str]:
    own, said = mean_vector([term, *parts]), mean_vector(lemmas)
    if own is not None and said is not None:
        yield from (f"on-topic>{bound}" for bound in (0.2, 0.35, 0.5, 0.65) if own @ said > bound)
        yield f"closest={bucket(_closest(own, lemmas), 0.3, 0.45, 0.6, 0.75)}"
        if len(parts) > 1 and (first := vector_of(parts[0])) is not None:
            yield f"first-part={bucket(_closest(first, lemmas), 0.3, 0.5, 0.7, 0.99)}"


def _closest(vector: Vector, lemmas: Sequence[str]) -> float:
    return max(float(vector @ other) for other in map(vector_of, lemmas) if other is not None)
