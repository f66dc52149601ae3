"""What is done with a term: the verbs that take it as an argument, and the subject of its sentences."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

from assistant.concepts.context.mentions import Mention, is_nominal, mentions_of
from assistant.concepts.evidence import Clue, Question
from assistant.concepts.heads import head_of
from assistant.knowledge.categories import category_label
from assistant.knowledge.elements import category_of
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.model.hypothesis import Evidence
from assistant.model.message import Message
from assistant.model.text import fold
from assistant.model.word import Word

_MOST_MENTIONS = 20
_LONGEST_WORD = 3
_SYMBOL = re.compile(r"(?=.*[a-z])[a-z][a-zα-ω]{0,6}(?:[-/]?[0-9α-ω]{1,3}[a-zα-ω]{0,2}[0-9]?){0,2}")
# What a short Latin word usually is in a sentence about such things.
_SYMBOL_AMONG = {"biomolecule": "biomolecule", "cell": "biomolecule", "software": "software", "data": "software"}


@cache
def _uses() -> dict[tuple[str, str], list[str]]:
    uses: dict[tuple[str, str], list[str]] = {}
    for category, link, words in read_rows(DICTIONARIES / "meaning" / "uses.tsv"):
        for word in words.split():
            uses.setdefault((link, fold(word)), []).append(category)
    return uses


def _openings(words: Sequence[Word]) -> Iterator[str]:
    """The first word in its dictionary form, and the compounds that start with it. The longest first."""
    for length in range(min(_LONGEST_WORD, len(words)), 0, -1):
        yield "".join(word.surface for word in words[: length - 1]) + words[length - 1].lemma


def _use(mention: Mention) -> tuple[str, str] | None:
    after = mention.after
    if not after or not mention.starts_phrase:
        return None
    if is_nominal(after[0]):
        link, rest = "+", after
    else:
        link, rest = after[0].surface, after[1:]
        if link in "がを" and rest and not (len(rest) > 1 and is_nominal(rest[0]) and rest[1].lemma == "する"):
            # An adverb or one other argument may come between: Xを細胞に投与した.
            between = next((at for at, word in enumerate(rest[:4]) if word.surface in ("に", "で")), -1)
            rest = rest if rest[0].pos[0] == "動詞" else rest[between + 1 :]
    return next(((link, word) for word in _openings(rest) if (link, fold(word)) in _uses()), None)


def use_clues(question: Question) -> Iterator[Clue]:
    """Each verb once, however often it is used."""
    uses = {use: mention for mention in reversed(mentions_of(question)[:_MOST_MENTIONS]) if (use := _use(mention))}
    for (link, word), mention in reversed(uses.items()):
        verbal = link not in "+の" and not re.search("[ぁ-ん]$", word)
        phrase = f"〜{link.strip('+')}{word}{'する' if verbal else ''}"
        for category in _uses()[link, fold(word)]:
            yield Clue("category", category, 2.0, Evidence(taken_by(phrase, category), mention.sentence))


def taken_by(phrase: str, category: str) -> Message:
    label = category_label(category)
    return Message(
        f"It is used in {phrase}, which is usually said of: {label.en}",
        f"「{phrase}」の形で使われています。これは「{label.ja}」によく使う言い方です",
    )


def subject_clues(question: Question) -> Iterator[Clue]:
    """For a symbol such as Nrf2 or dpkg, whose form tells nothing."""
    if not _SYMBOL.fullmatch(fold(question.term)) or head_of(question.term, question.lexicon):
        return
    nouns: dict[str, Counter[str]] = {}
    mentions = mentions_of(question)[:_MOST_MENTIONS]
    for mention in mentions:
        for word in (*mention.before[-12:], *mention.after[:12]):
            category = _SYMBOL_AMONG.get(category_of(word.surface) or "") if word.pos[1] == "普通名詞" else None
            if category and not word.surface.isascii():
                nouns.setdefault(category, Counter())[word.surface] += 1
    for category, counts in nouns.items():
        if counts.total() >= max(2, len(mentions) / 2):
            label, named = category_label(category), [noun for noun, _ in counts.most_common(3)]
            reason = Message(
                f"Near {', '.join(named)}, such a symbol often stands for: {label.en}",
                f"「{'」「'.join(named)}」の近くにあるこの形の語は、多くが「{label.ja}」です",
            )
            sentence = next(each.sentence for each in mentions if named[0] in each.left + each.right)
            yield Clue("category", category, 1.6, Evidence(reason, sentence))
