"""Nouns beside a term: those that name its sort, and those listed with it."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from assistant.knowledge.elements import category_label, category_of
from assistant.locale.message import msg
from assistant.meaning.context.mentions import Mention, is_nominal, mentions_of, text_of
from assistant.meaning.context.noun_phrases import as_broader, first_noun, last_noun
from assistant.meaning.evidence import Clue, TermInContext
from assistant.model.hypothesis import Evidence
from assistant.model.text import fold, has_japanese
from assistant.model.token import Token

_AND = ("や", "と", "および", "及び", "ならびに", "並びに", "または", "又は", "あるいは", "、", "，", ",", "・")
_LIST = r"(?:(?:[や、，,・]|および|及び)[^ぁ-ん、，,・。]{1,20}){,4}"
_NAMED_AFTER = (
    (re.compile("と(?:呼ばれる|よばれる|称される|いわれる|言われる|名付けた|名づけた|名付けられた|呼ぶ)"), 2.6),
    (re.compile("という(?:名前の|名の)?"), 2.0),
    (re.compile(f"{_LIST}(?:などの|等の|といった|をはじめとする|を始めとする|をはじめとした|に代表される)"), 1.8),
    (re.compile(f"{_LIST}(?:のような|以外の)"), 0.8),
)
_NAMED_BEFORE = (
    (re.compile("の(?:一種|[一1１]つ|ひとつ)(?:である|の|、|，)[、，]?$"), 3.0),
    (re.compile("(?:である|としての)[、，]?$"), 2.0),
)
# Sorts of thing that Japanese writes directly after a name: grep コマンド, p53 遺伝子.
_APPOSED = frozenset(
    "コマンド パッケージ 関数 遺伝子 タンパク質 蛋白質 プログラム ツール ライブラリ モジュール ファイル "
    "ディレクトリ オプション 変数 環境変数 デーモン プロトコル スクリプト ユーティリティ システムコール "
    "形式 言語".split()
)
_HAVE_LATIN_NAMES = (
    "biomolecule",
    "chemical",
    "drug",
    "microbe",
    "software",
    "system",
    "method",
    "language",
    "company",
)


def _after(words: Sequence[Token], offset: int) -> Sequence[Token]:
    starts = accumulate((len(word.surface) for word in words), initial=0)
    return next((words[at:] for at, start in enumerate(starts) if start == offset), ())


def named_sorts(term: str, mention: Mention) -> Iterator[tuple[str, float]]:
    """The Y of XというY, XなどのY, YであるX and Y「X」, each with its weight."""
    nouns = []
    right, left = mention.right, mention.left
    for pattern, weight in _NAMED_AFTER if mention.starts_phrase else ():
        if found := pattern.match(right):
            rest = _after(mention.after, found.end())
            noun = first_noun(rest)
            following = rest[rest.index(noun[-1]) + 1 :][:1] if noun else ()
            # In XなどのYする… and XというYのZ the noun that matters may come later.
            if not following or following[0].lemma != "する":
                nouns.append((noun, weight * (0.6 if text_of(following) == "の" else 1)))
    if mention.ends_phrase:
        for pattern, weight in _NAMED_BEFORE:
            if found := pattern.search(left):
                cut = len(mention.before) - len(_after(mention.before, found.start()))
                nouns.append((last_noun(mention.before[:cut]), weight * (0.6 if right.startswith("の") else 1)))
                break
        if mention.before and is_nominal(mention.before[-1]) and (mention.quote or not has_japanese(term)):
            noun = last_noun(mention.before)
            category = category_of(text_of(noun)) if has_japanese(noun[-1].surface) else None
            if category and noun[-1].pos.detail == "一般" and (mention.quote or category in _HAVE_LATIN_NAMES):
                nouns.append((noun, 1.8 if mention.quote else 1.3))
    elif mention.starts_phrase and not has_japanese(term) and text_of(first_noun(mention.after)) in _APPOSED:
        nouns.append((first_noun(mention.after), 1.4))
    for noun, weight in nouns:
        broader = as_broader(noun)
        if broader and fold(term) not in fold(broader) and noun[-1].pos.detail not in ("形状詞可能", "副詞可能"):
            yield broader, weight


def coordinates(mention: Mention) -> Iterator[str]:
    """The nouns directly before and after the term in a list."""
    before, after = mention.before, mention.after
    listed_on = bool(after) and after[0].surface in (*_AND, "など", "等")
    if mention.ends_phrase and before and before[-1].surface in _AND:
        noun = last_noun(before[:-1])
        # A comma also follows clauses and adverbs, so it counts only inside a longer list.
        if noun and not noun[-1].pos.can_be_adverbial and (before[-1].surface not in "、，," or listed_on):
            yield text_of(noun)
    if mention.starts_phrase and after and after[0].surface in _AND:
        noun = first_noun(after[1:])
        following = text_of(after[1 + len(noun) :][:1])
        if noun and noun[0] == after[1] and following not in ("し", "する", "さ"):
            yield text_of(noun)


def sort_clues(question: TermInContext) -> Iterator[Clue]:
    for mention in mentions_of(question):
        for broader, weight in named_sorts(question.term, mention):
            reason = msg("The text counts it as a kind of {broader}", broader=broader)
            yield Clue("broader", broader, weight, Evidence(reason, mention.sentence))


def coordination_clues(question: TermInContext) -> Iterator[Clue]:
    """Things that are listed together are of one sort, so a confirmed neighbour lends its broader term too."""
    seen = {fold(question.term)}
    for mention in mentions_of(question):
        for other in coordinates(mention):
            category = category_of(other, question.lexicon)
            if fold(other) in seen or category in (None, "concept"):
                continue
            seen.add(fold(other))
            label = category_label(category or "")
            reason = msg("It is listed with {other} ({label})", other=other, label=label)
            evidence = Evidence(reason, mention.sentence)
            yield Clue("category", category or "", 1.3, evidence)
            entry = question.lexicon.get(other)
            if entry and entry.is_vouched_for and entry.broader:
                yield Clue("broader", entry.broader, 1.0, evidence)
