"""What tells another name in parentheses from an example or a remark, and where the glossed noun begins."""

import re
from collections.abc import Iterator, Sequence

from assistant.extraction.acronyms import singular, spelled_out
from assistant.knowledge.elements import class_of, labelled_heads
from assistant.knowledge.established import usage_of
from assistant.knowledge.synonyms import synonyms_of
from assistant.knowledge.vectors import mean_vector, vector_of
from assistant.meaning.linear import bucket
from assistant.meaning.other_names.parentheses import Host, Parenthesis, kind_of_name
from assistant.meaning.other_names.translation import (
    initials_of,
    is_romanised_as,
    stems_in,
    translates,
    translations_of,
)
from assistant.model.text import fold, is_katakana
from assistant.model.token import Token
from assistant.morphology.words import is_system_word, tokenize

_LATIN_PART = re.compile("[A-Za-z][A-Za-z0-9]+")
_SHARES = (0.01, 0.34, 0.51, 0.75, 1)


def host_features(parenthesis: Parenthesis, host: Host) -> dict[str, float]:
    """For choosing among the hosts: the words at the start, and how well the whole answers to the names."""
    first, before = host.words[0], host.before
    names = [
        f"run={host.is_run}",
        f"first={first.surface}",
        f"first-pos={first.pos.major}/{first.pos.detail}",
        f"before={before.surface if before else ''}",
        f"length={min(6, len(host.words))}",
        f"first-is-latin={first.surface.isascii()}/{host.words[-1].surface.isascii()}",
        f"before-pos={f'{before.pos.major}/{before.pos.detail}' if before else ''}",
        *(f"holds={word.surface}" for word in host.words if word.pos.is_function_word or word.surface == "・"),
        *_established("host", host.text),
    ]
    for item in parenthesis.items:
        names += (f"{kind_of_name(item)}/{name}" for name in (*_agreement(host, item), *_edges(host, item)))
    return dict.fromkeys(names, 1.0)


def name_features(parenthesis: Parenthesis, host: Host, item: str) -> dict[str, float]:
    """For deciding whether the item and the host name the same thing."""
    kinds = sorted(map(kind_of_name, parenthesis.items))
    pair = f"{kind_of_name(host.text)}>{kind_of_name(item)}"
    shared = [
        "bias",
        f"declared={parenthesis.is_declared}",
        f"like-items={min(3, kinds.count(kind_of_name(item)))}",
        f"others={bool(parenthesis.others)}",
        f"host-words={min(4, len(host.words))}",
        f"host-is-class={fold(host.text) in labelled_heads()}",
        f"host-is-run={host.is_run}",
        f"described={bool(host.before and host.before.pos.conjugates)}",
        f"before-no={bool(host.before and host.before.surface == 'の')}",
        f"ends-like-class={host.words[-1].surface}",
        f"followed-by={_following(parenthesis.right)}",
        *_established("host", host.text),
        *_established("item", item),
        *_agreement(host, item),
        *_form(item),
        *_siblings(parenthesis, host, item),
    ]
    return dict.fromkeys((*shared, *(f"{pair}/{name}" for name in shared)), 1.0)


def _following(right: str) -> str:
    """A compound goes on after a name, as in 鉄筋コンクリート(RC)構造, but seldom after an example."""
    return right[:1] if right[:1] < "ァ" or not right[:1].isalnum() else "noun"


def _established(side: str, text: str) -> Iterator[str]:
    usage = usage_of(text)
    yield f"{side}-listed={is_system_word(text)}"
    yield from (f"{side}-documents>{bound}" for bound in (5, 50, 1000) if usage.documents > bound)
    # What is often written and seldom chosen as a keyword is a general noun.
    if usage.documents > 5:
        yield f"{side}-keyword={bucket(usage.authors / usage.documents, 0.01, 0.1, 0.3)}"


def _form(item: str) -> Iterator[str]:
    yield f"item-length={bucket(len(item), 3, 5, 8, 13, 25)}"
    yield f"item-digits={any(map(str.isdigit, item))}"
    yield from (f"item-holds={mark}" for mark in "・/- +.とやの" if mark in item)
    yield f"item-hiragana={min(2, sum('ぁ' <= letter <= 'ん' for letter in item))}"
    yield f"item-capitals={min(3, sum(map(str.isupper, item)))}"
    yield f"item-ends={item[-1] if kind_of_name(item) == 'japanese' else ''}"
    yield f"item-katakana={is_katakana(item)}"
    yield f"item-title={item.istitle()}/{item[0].isupper()}/{' ' in item}"


def _siblings(parenthesis: Parenthesis, host: Host, item: str) -> Iterator[str]:
    """An acronym and its English stand or fall together."""
    for other in parenthesis.items:
        if other != item and (_spells(item, other) or _spells(other, item)):
            yield "spelled-by-sibling"
            yield from (f"sibling-{name}" for name in _agreement(host, other))


def _spells(short: str, english: str) -> bool:
    return kind_of_name(english) == "english" and len(short) < len(english) and bool(spelled_out(short, english))


def _agreement(host: Host, item: str) -> Iterator[str]:
    if fold(item) in map(fold, synonyms_of(host.text)):
        yield "listed-synonym"
    one, other = vector_of(host.text), vector_of(item)
    if one is not None and other is not None:
        yield from (f"whole-similar>{bound}" for bound in (0.4, 0.6, 0.75, 0.85) if one @ other > bound)
    match kind_of_name(host.text), kind_of_name(item):
        case "japanese", "japanese":
            yield from _in_japanese(host, item)
        case "japanese", _:
            yield from _across_languages(host.words, item)
        case _, "japanese":
            yield from _across_languages(tokenize(item), host.text)
        case _:
            short, full = sorted((host.text, item), key=len)
            spelled = spelled_out(short, full)
            yield f"spelled={spelled and spelled == full}"


def _content(words: Sequence[Token]) -> list[str]:
    return [word.surface for word in words if not word.pos.is_function_word and any(map(str.isalnum, word.surface))]


def _across_languages(words: Sequence[Token], latin: str) -> Iterator[str]:
    content = _content(words)
    if kind_of_name(latin) == "english":
        wanted = stems_in(latin)
        given = [translates(word, wanted) for word in content]
    else:
        wanted = [letter for letter in singular(latin).lower() if letter.isalnum()]
        given = [initials_of(word).intersection(wanted) for word in content]
        given = [set(wanted)] * len(content) if is_romanised_as(content, wanted) else given
    yield from _coverage(content, wanted, given)


def _coverage(content: Sequence[str], wanted: Sequence[str], given: Sequence[set[str]]) -> Iterator[str]:
    """`given` has, for each Japanese word, those of the `wanted` stems or letters that it accounts for."""
    covered = set[str]().union(*given)
    yield from _at_least("latin-covered", sum(each in covered for each in wanted) / max(1, len(wanted)))
    yield from _at_least("japanese-covered", sum(map(bool, given)) / max(1, len(given)))
    yield f"opening-covered={bool(wanted) and wanted[0] in covered}/{bool(given and given[0])}"
    yield f"closing-covered={bool(wanted) and wanted[-1] in covered}/{bool(given and given[-1])}"
    # A word that has no known English cannot speak against the name.
    unknown = sum(not translations_of(word) for word in content)
    yield f"unexplained={min(3, max(0, sum(each not in covered for each in wanted) - unknown))}"
    yield f"left-over={min(2, sum(not each and bool(translations_of(word)) for each, word in zip(given, content, strict=True)))}"
    yield f"more-words={max(-3, min(3, len(content) - len(wanted)))}"


def _at_least(name: str, share: float) -> Iterator[str]:
    return (f"{name}>={bound}" for bound in _SHARES if share >= bound)


def _in_japanese(host: Host, item: str) -> Iterator[str]:
    from rapidfuzz.distance import LCSseq

    text, words = host.text, tokenize(item)
    short, full = sorted((text, item), key=len)
    yield from _at_least("letters-shared", LCSseq.similarity(short, full) / len(short))
    if (latin := _LATIN_PART.search(item)) and not _LATIN_PART.search(text):
        # 膝OA, CRR細胞: the letters stand for the words that are left out.
        yield from _across_languages([word for word in host.words if word.surface not in item], latin[0])
        yield f"rest-shared={all(letter in text for letter in item.replace(latin[0], '').strip())}"
    yield f"ends-in={text.endswith(item)}/{item.endswith(text)}"
    yield f"same-start={text[0] == item[0]}/{text[-1] == item[-1]}"
    yield f"loanword={is_katakana(text)}/{is_katakana(item)}"
    yield f"same-class={class_of(text) == class_of(item)}"
    yield from _alike_in_meaning(host.words, words)


def _alike_in_meaning(host: Sequence[Token], words: Sequence[Token]) -> Iterator[str]:
    own, theirs = ([translations_of(word) for word in _content(side)] for side in (host, words))
    matched = [any(a & b for b in right) for left, right in ((own, theirs), (theirs, own)) for a in left]
    yield from _at_least("same-english", sum(matched) / max(1, len(matched)))
    one, other = mean_vector(_content(host)), mean_vector(_content(words))
    if one is not None and other is not None:
        yield from (f"similar>{bound}" for bound in (0.4, 0.6, 0.8) if one @ other > bound)


def _edges(host: Host, item: str) -> Iterator[str]:
    """Whether the first word of the host, and the word before it, each account for something that the rest does not."""
    content = _content(host.words)
    before = _content([host.before]) if host.before else []
    rest = set[str]().union(*(_accounted(word, item) for word in content[1:]))
    for name, word in (*zip(["first"], content, strict=False), *zip(["before"], before, strict=False)):
        own = _accounted(word, item)
        yield f"{name}-accounts={bool(own)}/{bool(own - rest)}/{bool(translations_of(word))}"
        yield f"{name}-opens={_opening(item) in own}/{_opening(item) in rest}"
        rest |= own


def _accounted(word: str, item: str) -> set[str]:
    match kind_of_name(item):
        case "english":
            return translates(word, stems_in(item))
        case "japanese":
            return set(word) & set(item)
    return initials_of(word) & set(item.lower())


def _opening(item: str) -> str:
    return next(iter(stems_in(item)), "") if kind_of_name(item) == "english" else item[0].lower()
