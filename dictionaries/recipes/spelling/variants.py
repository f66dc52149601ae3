"""Rebuild dictionaries/variants/ from the installed SudachiDict and the package joyokanji.

python -m dictionaries.recipes.spelling.variants
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files

from sudachipy import Morpheme

from assistant.extraction.spelling import spelling_key
from assistant.knowledge import spelling
from assistant.knowledge.spelling import FOLDER, KANJI, okurigana_of
from assistant.knowledge.tables import SortedTable
from assistant.model.pos import PosTag
from assistant.model.text import fold, has_japanese, is_katakana
from assistant.model.token import Token
from assistant.morphology.sudachi import system_dictionary, to_word
from dictionaries.recipes.spelling.katakana_rules import Spelling, learn_rules

_KANJI = re.compile(f"[{KANJI}]")
# Known words this long that the rules make equal are variants that Sudachi leaves apart.
_NEVER_CONFUSED = 6


def read_nouns() -> list[Token]:
    """Nouns, but for the names of people and places in kanji, which vary for other reasons."""
    nouns = (word for word in system_dictionary().entries() if _pos(word).major in ("名詞", "形状詞"))
    return [
        to_word(word, word.surface())
        for word in nouns
        if _pos(word).detail not in ("人名", "地名") or is_katakana(word.surface())
    ]


def _pos(word: Morpheme) -> PosTag:
    return PosTag(*word.part_of_speech())


def katakana_spellings(nouns: Iterable[Token]) -> list[Spelling]:
    """The common loanwords, each with its standard forms and their synonym groups."""
    standards, groups = defaultdict[str, set[str]](set), defaultdict[str, set[int]](set)
    for word in nouns:
        if not word.pos.is_proper_noun and is_katakana(word.surface) and is_katakana(word.normalized):
            standards[word.surface].add(word.normalized)
            groups[word.surface].update(word.synonym_groups)
    return [Spelling(text, frozenset(standards[text]), frozenset(groups[text])) for text in sorted(standards)]


def learn_kanji(nouns: Iterable[Token]) -> dict[str, str]:
    """A kanji is a form of another if the dictionary replaces it by that one in most words and seldom keeps it."""
    used: Counter[str] = Counter()
    kept: Counter[str] = Counter()
    replaced: Counter[tuple[str, str]] = Counter()
    for written, standard in sorted({(word.surface, word.normalized) for word in nouns if not word.pos.is_proper_noun}):
        used.update(set(written))
        kept.update(set(written) & set(standard))
        if len(written) == len(standard) > 1:
            replaced.update({(a, b) for a, b in zip(written, standard, strict=True) if a != b and _KANJI.match(b)})
    return {
        variant: usual
        for (variant, usual), count in sorted(replaced.items())
        if _KANJI.match(variant) and count >= max(2, 0.55 * used[variant], 5 * kept[variant])
    }


def kanji_table(learned: dict[str, str], old_forms: dict[str, str]) -> dict[str, str]:
    """Both tables without chains. Where they point opposite ways, Sudachi's way wins, so that its words are found."""
    forms = {old: new for old, new in old_forms.items() if fold(old) == old != new and learned.get(new) != old}
    forms |= {variant: usual for variant, usual in learned.items() if variant not in forms}
    return {variant: forms.get(usual, usual) for variant, usual in forms.items()}


def learn_omissible(nouns: Iterable[Token]) -> frozenset[str]:
    """Kanji with okurigana that several words also write with fewer: 込み for 込, 行ない for 行い."""
    seen: Counter[str] = Counter()
    for written, standard in {(word.surface, word.normalized) for word in nouns}:
        seen.update(_shortened(okurigana_of(written), okurigana_of(standard)))
    return frozenset(unit for unit, count in seen.items() if count >= 2)


def _shortened(a: Sequence[tuple[str, str]], b: Sequence[tuple[str, str]]) -> Iterator[str]:
    if [kanji for kanji, _ in a] == [kanji for kanji, _ in b]:
        for at, ((kanji, one), (_, other)) in enumerate(zip(a, b, strict=True), start=1):
            short, long = sorted((one, other), key=len)
            if short != long and long.endswith(short) and (short or at == len(a)):
                yield kanji + long


def okurigana_words(nouns: Iterable[Token]) -> dict[str, list[str]]:
    """Standard forms with okurigana, by their kanji, the shortest first."""
    words = defaultdict(list)
    for word in sorted({word.normalized for word in nouns if not word.pos.is_proper_noun}, key=lambda w: (len(w), w)):
        pairs = okurigana_of(word)
        kana = [kana for _, kana in pairs if kana]
        # Particles, as in 天の川, are not okurigana.
        if (
            1 < len(pairs) <= 3
            and kana
            and all(len(k) <= 3 and k[-1] in "いきぎしちびみりえけげせぜてでねべめれ" for k in kana)
        ):
            words["".join(kanji for kanji, _ in pairs)].append(word)
    return words


def near_miss_rows(nouns: Iterable[Token]) -> list[list[str]]:
    """Each row is a word and the different words that the rules would make equal to it."""
    rules = spelling.katakana_rules()
    classes: dict[str, dict[str, list[Token]]] = defaultdict(lambda: defaultdict(list))
    for word in nouns:
        if is_katakana(word.normalized):
            classes[rules.rewrite(word.normalized, rules.largest)][word.normalized].append(word)
    rows = (_near_misses(barest, senses) for barest, senses in classes.items() if 1 < len(barest) < _NEVER_CONFUSED)
    return sorted(row for row in rows if len(row) > 1)


def _near_misses(barest: str, senses: dict[str, list[Token]]) -> list[str]:
    groups = {text: {group for word in words for group in word.synonym_groups} for text, words in senses.items()}
    common = {text for text, words in senses.items() if any(not word.pos.is_proper_noun for word in words)}
    first, *others = sorted(senses, key=lambda text: (text not in common, -len(groups[text]), text))
    unrelated = (text for text in others if not groups[text] & groups[first])
    return [first, *(text for text in unrelated if _is_other_word(text, first, len(barest) < 4, text in common))]


def _is_other_word(text: str, first: str, is_short: bool, is_common: bool) -> bool:
    if text.replace("・", "") == first.replace("・", "") or (not is_short and text.rstrip("ー") == first.rstrip("ー")):
        return False
    rules = spelling.katakana_rules()
    return rules.skeleton(text) != rules.skeleton(first) or is_short or is_common


def known_word_rows(nouns: Iterable[Token]) -> list[list[str]]:
    """The words that cannot be found by looking up their key."""
    by_key: dict[str, str] = {}
    wanted = (word for word in nouns if word.pos.detail not in ("人名", "地名") or word.synonym_groups)
    for word in sorted(wanted, key=lambda word: (word.pos.is_proper_noun, not word.synonym_groups, word.normalized)):
        if has_japanese(word.normalized) and (not word.pos.is_proper_noun or word.synonym_groups):
            by_key.setdefault(spelling_key(word.normalized), word.normalized)
    return [[key, text] for key, text in by_key.items() if key != fold(text)]


def write(name: str, heading: str, rows: Iterable[Sequence[object]]) -> None:
    lines = [f"# {heading}", *("\t".join(map(str, row)) for row in rows)]
    (FOLDER / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    folder, old_forms = files("joyokanji") / "config", dict[str, str]()
    for name in ("kanji.json", "variants.json"):
        old_forms |= json.loads((folder / name).read_text(encoding="utf-8"))
    nouns = read_nouns()
    write("kanji.tsv", "variant, usual form", sorted(kanji_table(learn_kanji(nouns), old_forms).items()))
    write("omissible.tsv", "okurigana that are also written shorter", ([u] for u in sorted(learn_omissible(nouns))))
    write("okurigana.tsv", "kanji, words", ([k, *words] for k, words in sorted(okurigana_words(nouns).items())))
    rules = learn_rules(katakana_spellings(nouns))
    write("katakana-rules.tsv", "pattern, replacement, smallest size, pairs that need it, share right", rules)
    write("near-misses.tsv", "word, other words that the rules would make equal to it", near_miss_rows(nouns))
    SortedTable.write(FOLDER / "known-words.tsv", known_word_rows(nouns))


if __name__ == "__main__":
    main()
