"""Other names and hypernyms of terms, as running text states them."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import combinations
from unicodedata import normalize

from assistant.model.text import has_japanese
from dictionaries.recipes.corpora import Text

_CHARACTER = "[一-鿿々ァ-ヺーA-Za-z0-9α-ω・-]"
_RUN = f"(?:{_CHARACTER}|がん|ろう(?={_CHARACTER}))+"
_NOUN_RUN = re.compile(_RUN)
_BRACKETS = re.compile(r"\(([^()]{2,80})\)")
_ENGLISH = re.compile(r"[A-Za-z][A-Za-z0-9' -]+")
_ACRONYM = re.compile(r"[a-z]?[A-Z][A-Za-z0-9-]{0,6}[A-Z0-9]s?")
_LATER_CALLED = re.compile("^(?:以下|別名|旧称|通称|いわゆる)|(?:とする|と略す|という)$")
_MEMBER_MARKS = re.compile("などの|等の|をはじめとする|に代表される|といった|その他の")
_KIND_MARKS = re.compile("の(?:一種|1種|一つ|1つ|ひとつ)(?:である|の|、)|である(?=[^。、ぁ-ん])")
_DEFINED = re.compile(
    rf"(?:^|(?<=[。\n]))({_RUN})(?:\([^()]*\))?(?:とは|は)[^。は\n]*?(?<=[ぁ-ん、])({_RUN})(?:の(?:一種|一つ|1つ))?で(?:ある|あり)"
)
_REACH = 60


@dataclass
class Statements:
    """Each pair with the number of texts that state it."""

    bracketed: Counter[tuple[str, str]] = field(default_factory=Counter)
    english: Counter[tuple[str, str]] = field(default_factory=Counter)
    acronyms: Counter[tuple[str, str]] = field(default_factory=Counter)
    hypernyms: Counter[tuple[str, str]] = field(default_factory=Counter)


def statements_in(texts: Iterable[Text], keywords: Container[str]) -> Statements:
    """Brackets count only after a keyword, which shows where the term begins."""
    found = Statements()
    for each in texts:
        text = normalize("NFKC", "。".join((each.text, *each.keywords)))
        for term, name in set(_bracketed(text, keywords)):
            if _ACRONYM.fullmatch(name):
                found.acronyms[term, name] += 1
            elif _ENGLISH.fullmatch(name):
                found.english[term, name.lower().replace("-", " ")] += 1
            elif _NOUN_RUN.fullmatch(name):
                found.bracketed[term, name] += 1
        found.hypernyms.update({pair for pair in _hypernyms(text) if _can_be_hypernym(*pair)})
    return found


def sharing_a_name(names: Counter[tuple[str, str]], most: int) -> Iterator[tuple[str, str]]:
    """The pairs of terms that were given the same English name or acronym, unless more than `most` terms were."""
    terms = defaultdict(list)
    for term, name in sorted(names):
        terms[name].append(term)
    return (pair for some in terms.values() if len(some) <= most for pair in combinations(some, 2))


def _bracketed(text: str, keywords: Container[str]) -> Iterator[tuple[str, str]]:
    for found in _BRACKETS.finditer(text):
        term = _run_before(text, found.start() - (text[found.start() - 1] == " "))
        if term in keywords and has_japanese(term):
            names = (_LATER_CALLED.sub("", name.strip()).strip("「」 ") for name in re.split("[:;,、]", found[1]))
            yield from ((term, name) for name in names if len(name) > 1 and name != term)


def _hypernyms(text: str) -> Iterator[tuple[str, str]]:
    for mark in _MEMBER_MARKS.finditer(text):
        end, kind = mark.start(), _run_after(text, mark.end())
        while member := _run_before(text, end):
            yield member, kind
            end -= len(member) + 1
            if end < 0 or text[end] not in "や、,":
                break
    for mark in _KIND_MARKS.finditer(text):
        yield _run_after(text, mark.end()), _run_before(text, mark.start())
    yield from ((found[1], found[2]) for found in _DEFINED.finditer(text))


def _can_be_hypernym(term: str, kind: str) -> bool:
    return 1 < len(term) <= 24 and 0 < len(kind) <= 16 and has_japanese(kind) and not kind.endswith(term)


def _run_before(text: str, end: int) -> str:
    runs = _NOUN_RUN.findall(text, max(0, end - _REACH), end)
    return str(runs[-1]) if runs and text.endswith(runs[-1], 0, end) else ""


def _run_after(text: str, start: int) -> str:
    found = _NOUN_RUN.match(text, start)
    return found[0] if found else ""
