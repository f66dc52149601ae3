"""What tells a name from a common term, and one class of name from another."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from assistant.knowledge.elements import category_of, class_of, known_ending, listed_broader, telling_ending
from assistant.knowledge.established import usage_of
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.meaning.classes.heads import family_of
from assistant.meaning.classes.scripts import script_shape
from assistant.meaning.context.mentions import Mention, is_noun_part
from assistant.meaning.context.neighbours import coordinates
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, to_katakana
from assistant.model.token import Token
from assistant.morphology.terms import analysed
from assistant.morphology.words import lookup, tokenize

_MOST_WORDS = 12


@cache
def _name_parts() -> dict[tuple[str, str], list[str]]:
    parts: dict[tuple[str, str], list[str]] = {}
    for word_class, side, words in read_rows(DICTIONARIES / "meaning" / "name_parts.tsv"):
        for word in words.split():
            parts.setdefault((side, fold(word)), []).append(word_class)
    return parts


def tag_of(word: Token) -> str:
    """The finest level of its part of speech; for a word in no dictionary, its script."""
    if word.is_oov:
        return "?" + script_shape(word.surface)[:2]
    if word.pos.is_proper_noun:
        return word.pos.detail.replace("一般", "固有") + word.pos.kind.replace("一般", "").replace("*", "")
    return word.pos.detail.replace("一般", "名詞") if word.pos.is_common_noun else word.pos.major


def form_features(term: str, lexicon: Lexicon, *, encyclopedia: bool = True) -> list[str]:
    """Without `encyclopedia`, what Wikipedia says of the term and its parts is left out."""
    words = [word for word in analysed(term, lexicon).words if word.surface.strip()][-_MOST_WORDS:]
    features = [*_spelling_features(term), *_marked_parts(fold(term), words)]
    if words:
        features += _word_features(term, words, lexicon)
        features += [f"family={class_of(family, lexicon)}"] if (family := family_of(term)) else ()
        features += _usage_features(term, words)
        features += _encyclopedia_features(term, words) if encyclopedia else ()
    return list(dict.fromkeys(features))


def _spelling_features(term: str) -> Iterator[str]:
    key, shape = fold(term), script_shape(term)
    yield from (f"shape={shape[-5:]}", f"length={shape[-1:]}{min(len(term), 9)}")
    yield from (f"ends={key[-size:]}" for size in (1, 2, 3) if len(key) > size)
    yield from (f"starts={key[:size]}" for size in (1, 2) if len(key) > size)
    if re.fullmatch("[ァ-ヺー・=]+", kana := to_katakana(term)):
        yield from (f"kana={kana[at : at + 2]}" for at in range(min(len(kana), 20) - 1))


def _usage_features(term: str, words: Sequence[Token]) -> Iterator[str]:
    """An established term is seldom a name, nor is a compound of words that researchers choose as keywords."""
    usage = usage_of(term)
    yield f"authors={min(usage.authors.bit_length(), 5)}/{term.isascii()}"
    if len(words) > 1:
        first, last = (min(usage_of(word.surface).authors.bit_length() // 2, 3) for word in (words[0], words[-1]))
        yield from (f"first-authors={first}/{script_shape(words[0].surface)[:1]}", f"last-authors={last}")


def _word_features(term: str, words: Sequence[Token], lexicon: Lexicon) -> Iterator[str]:
    tags, head = [tag_of(word) for word in words], category_of(term, lexicon)
    named = next((tag[:2] for tag in tags[:-1] if tag.startswith(("人名", "地名", "固有", "?"))), "-")
    yield from (f"tags={'+'.join(tags[-3:])}/{len(tags) > 3}", f"last-tag={tags[-1]}", f"first-tag={tags[0]}")
    if not head and (told := telling_ending(fold(term))):
        yield f"telling={told[0]}"
    yield from (f"has-tag={tag}" for tag in tags)
    yield from (f"head={head}", f"head-class={class_of(term, lexicon)}/{named}", f"head-after={head}/{named != '-'}")
    if len(words) > 1:
        yield from _compound_features(term, words, named != "-")


def _compound_features(term: str, words: Sequence[Token], has_name: bool) -> Iterator[str]:
    last = fold(words[-1].surface)
    yield from (f"last={last}", f"last-after={last}/{has_name}", f"first={fold(words[0].surface)}")
    yield f"last-with={last}/{category_of(words[-2].surface)}"
    yield from (f"has={fold(word.surface)}" for word in words[:-1])
    yield from (f"first-category={category_of(words[0].surface)}", f"ending={known_ending(term[1:])}")
    yield from (f"last-also={tag_of(word)}" for word in lookup(words[-1].surface))
    yield from (f"first-also={tag_of(word)}" for word in lookup(words[0].surface))


def _encyclopedia_features(term: str, words: Sequence[Token]) -> Iterator[str]:
    places = {"whole": term} | ({"first": words[0].surface, "last": words[-1].surface} if len(words) > 1 else {})
    for place, text in places.items():
        if (place == "whole" or not category_of(text)) and (broader := listed_broader(text)):
            yield from (f"listed-{place}={class_of(broader)}", f"listed-{place}-as={category_of(broader)}")


def marked_part(key: str, side: str) -> str | None:
    """The longest beginning or ending of a folded term that marks names, such as 株式会社."""
    parts = (key[:size] if side == "first" else key[-size:] for size in range(min(len(key) - 1, 10), 0, -1))
    return next((part for part in parts if (side, part) in _name_parts()), None)


def _marked_parts(key: str, words: Sequence[Token]) -> Iterator[str]:
    plain = all(not word.pos.is_proper_noun and not word.is_oov for word in words) and script_shape(key) == "C"
    for side in ("first", "last"):
        if part := marked_part(key, side):
            for word_class in _name_parts()[side, part]:
                yield f"marked-{side}={word_class}/{min(len(part), 3)}"
                yield f"marked-{side}={word_class}/{'plain' if plain else 'named'}"


def context_features(mention: Mention, lexicon: Lexicon) -> list[str]:
    """From the words around one use of the term."""
    before, after = mention.before, mention.after
    left, right = [word.surface for word in before[-2:]], [word.surface for word in after[:2]]
    features = [f"before={''.join(left[-1:])}", f"after={''.join(right[:1])}", f"quote={mention.quote}"]
    features += [f"before2={''.join(left)}", f"after2={''.join(right)}", f"around={left[-1:]}{right[:1]}"]
    features += [*_neighbour_features(mention), *_verb_features(after)]
    for other in coordinates(mention):
        features += [f"beside={class_of(other, lexicon)}", f"beside-tag={tag_of(tokenize(other)[-1])}"]
    nouns = [word.surface for word in (*before[-8:], *after[:14]) if word.pos.is_common_noun]
    features += [f"near={category}" for noun in nouns if (category := category_of(noun))]
    features += [f"word={noun}" for noun in nouns]
    return list(dict.fromkeys(features))


def _neighbour_features(mention: Mention) -> Iterator[str]:
    before, after = mention.before, mention.after
    if after and is_noun_part(after[0]):
        yield f"after-class={class_of(after[0].surface)}"
    elif len(after) > 1 and after[0].surface == "の":
        yield f"owns={category_of(after[1].surface)}"
    if before and is_noun_part(before[-1]):
        yield f"before-class={class_of(before[-1].surface)}/{bool(mention.quote)}"
    elif len(before) > 1 and (joint := before[-1].surface) in "の・、" and is_noun_part(before[-2]):
        yield from (f"follows={joint}{class_of(before[-2].surface)}", f"follows-tag={joint}{tag_of(before[-2])}")


def _verb_features(after: Sequence[Token]) -> Iterator[str]:
    if verb := next((at for at, word in enumerate(after[:10]) if word.pos.is_verb), None):
        lemma = after[verb - 1].surface if after[verb].normalized in ("為る", "致す") else after[verb].normalized
        yield from (f"verb={after[0].surface}{lemma}", f"any-verb={lemma}")


def hypernym_features(broader: str | None, defined: bool, lexicon: Lexicon) -> list[str]:
    """From the noun that the text calls the term."""
    if not broader:
        return []
    return [f"sort={class_of(broader, lexicon)}/{defined}", f"sort-category={category_of(broader, lexicon)}"]
