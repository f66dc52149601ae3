"""What tells a name from a common term, and one class of name from another."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from unicodedata import normalize

from assistant.knowledge.elements import category_of, class_of, known_ending, listed_broader, telling_ending
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.meaning.context.mentions import Mention, is_nominal
from assistant.meaning.context.neighbours import coordinates
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, to_katakana
from assistant.model.token import Token
from assistant.morphology.words import lookup, tokenize

_SCRIPTS = (
    ("[ァ-ヺー]+", "K"),
    ("[ぁ-ゖ]+", "H"),
    ("[A-Z]+", "A"),
    ("[a-z]+", "a"),
    ("[0-9]+", "0"),
    ("[一-鿿々]+", "C"),
)
_SCRIPT = re.compile("|".join(f"({pattern})" for pattern, _ in _SCRIPTS))
_MOST_WORDS = 12


@cache
def _name_parts() -> dict[tuple[str, str], list[str]]:
    parts: dict[tuple[str, str], list[str]] = {}
    for word_class, side, words in read_rows(DICTIONARIES / "meaning" / "name_parts.tsv"):
        for word in words.split():
            parts.setdefault((side, fold(word)), []).append(word_class)
    return parts


def _shape(text: str) -> str:
    return _SCRIPT.sub(lambda found: _SCRIPTS[(found.lastindex or 1) - 1][1], normalize("NFKC", text))


def tag_of(word: Token) -> str:
    """The finest level of its part of speech; for a word in no dictionary, its script."""
    if word.is_oov:
        return "?" + _shape(word.surface)[:2]
    if word.pos.is_proper_noun:
        return word.pos.detail.replace("一般", "固有") + word.pos.kind.replace("一般", "").replace("*", "")
    return word.pos.detail.replace("一般", "名詞") if word.pos.is_common_noun else word.pos.major


def form_features(term: str, lexicon: Lexicon, *, encyclopedia: bool = True) -> list[str]:
    """Without `encyclopedia`, what Wikipedia says of the term and its parts is left out."""
    key, shape = fold(term), _shape(term)
    words = [word for word in tokenize(term, lexicon) if word.surface.strip()][-_MOST_WORDS:]
    features = [f"shape={shape[-5:]}", f"length={shape[-1:]}{min(len(term), 9)}", *_marked_parts(key, words)]
    features += [f"ends={key[-size:]}" for size in (1, 2, 3) if len(key) > size]
    features += [f"starts={key[:size]}" for size in (1, 2) if len(key) > size]
    if re.fullmatch("[ァ-ヺー・=]+", kana := to_katakana(term)):
        features += [f"kana={kana[at : at + 2]}" for at in range(min(len(kana), 20) - 1)]
    if not words:
        return features
    tags = [tag_of(word) for word in words]
    head = category_of(term, lexicon)
    named = next((tag[:2] for tag in tags[:-1] if tag[:2] in ("人名", "地名", "固有") or tag[0] == "?"), "-")
    features += [f"tags={'+'.join(tags[-3:])}/{len(tags) > 3}", f"last-tag={tags[-1]}", f"first-tag={tags[0]}"]
    features += [f"telling={told[0]}"] if not head and (told := telling_ending(key)) else []
    features += [f"has-tag={tag}" for tag in tags]
    features += [f"head={head}", f"head-class={class_of(term, lexicon)}/{named}", f"head-after={head}/{named != '-'}"]
    if len(words) > 1:
        last = fold(words[-1].surface)
        features += [f"last={last}", f"last-after={last}/{named != '-'}", f"first={fold(words[0].surface)}"]
        features.append(f"last-with={last}/{category_of(words[-2].surface)}")
        features += [f"has={fold(word.surface)}" for word in words[:-1]]
        features += [f"first-category={category_of(words[0].surface)}", f"ending={known_ending(term[1:])}"]
        features += [f"last-also={tag_of(word)}" for word in lookup(words[-1].surface)]
        features += [f"first-also={tag_of(word)}" for word in lookup(words[0].surface)]
    if encyclopedia:
        places = {"whole": term} | ({"first": words[0].surface, "last": words[-1].surface} if len(words) > 1 else {})
        for place, text in places.items():
            if (place == "whole" or not category_of(text)) and (broader := listed_broader(text)):
                features += [f"listed-{place}={class_of(broader)}", f"listed-{place}-as={category_of(broader)}"]
    return list(dict.fromkeys(features))


def marked_part(key: str, side: str) -> str | None:
    """The longest beginning or ending of a folded term that marks names, such as 株式会社."""
    parts = (key[:size] if side == "first" else key[-size:] for size in range(min(len(key) - 1, 10), 0, -1))
    return next((part for part in parts if (side, part) in _name_parts()), None)


def _marked_parts(key: str, words: Sequence[Token]) -> Iterator[str]:
    plain = all(not word.pos.is_proper_noun and not word.is_oov for word in words) and _shape(key) == "C"
    for side in ("first", "last"):
        if part := marked_part(key, side):
            for word_class in _name_parts()[side, part]:
                yield f"marked-{side}={word_class}/{min(len(part), 3)}"
                yield f"marked-{side}={word_class}/{'plain' if plain else 'named'}"


def context_features(mention: Mention, lexicon: Lexicon) -> list[str]:
    before, after = mention.before, mention.after
    left, right = [word.surface for word in before[-2:]], [word.surface for word in after[:2]]
    features = [f"before={''.join(left[-1:])}", f"after={''.join(right[:1])}", f"quote={mention.quote}"]
    features += [f"before2={''.join(left)}", f"after2={''.join(right)}", f"around={left[-1:]}{right[:1]}"]
    if after and is_nominal(after[0]):
        features.append(f"after-class={class_of(after[0].surface)}")
    elif right[:1] == ["の"] and len(after) > 1:
        features.append(f"owns={category_of(after[1].surface)}")
    if before and is_nominal(before[-1]):
        features.append(f"before-class={class_of(before[-1].surface)}/{bool(mention.quote)}")
    elif len(before) > 1 and left[-1] in "の・、" and is_nominal(before[-2]):
        features += [f"follows={left[-1]}{class_of(left[0])}", f"follows-tag={left[-1]}{tag_of(before[-2])}"]
    if verb := next((at for at, word in enumerate(after[:10]) if word.pos.is_verb), None):
        lemma = after[verb - 1].surface if after[verb].normalized in ("為る", "致す") else after[verb].normalized
        features += [f"verb={right[0]}{lemma}", f"any-verb={lemma}"]
    for other in coordinates(mention):
        features += [f"beside={class_of(other, lexicon)}", f"beside-tag={tag_of(tokenize(other)[-1])}"]
    nouns = [word.surface for word in (*before[-8:], *after[:14]) if word.pos.is_common_noun]
    features += [f"near={category}" for noun in nouns if (category := category_of(noun))]
    features += [f"word={noun}" for noun in nouns]
    return list(dict.fromkeys(features))


def sort_features(broader: str | None, defined: bool, lexicon: Lexicon) -> list[str]:
    """From the noun that the text calls the term."""
    if not broader:
        return []
    return [f"sort={class_of(broader, lexicon)}/{defined}", f"sort-category={category_of(broader, lexicon)}"]
