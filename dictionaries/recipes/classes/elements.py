"""Build the tables of categories and broader terms from juman-dic and SudachiDict.

python -m dictionaries.recipes.classes.elements /usr/share/juman
"""

import argparse
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import labelled_heads
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.model.pos import PosTag
from assistant.model.text import fold
from assistant.morphology.sudachi import system_dictionary
from assistant.morphology.words import tokenize
from dictionaries.recipes.juman_words import JumanWord, read_words

Table = dict[str, list[str]]

OF_JUMAN = {
    "人": "person", "組織・団体": "organization", "動物": "animal", "植物": "plant", "動物-部位": "body-part",
    "植物-部位": "body-part", "人工物-食べ物": "food", "人工物-衣類": "clothing", "人工物-乗り物": "vehicle",
    "人工物-金銭": "money", "人工物-その他": "artifact", "自然物": "substance", "場所-施設": "facility",
    "場所-施設部位": "position", "場所-自然": "landform", "場所-機能": "position", "場所-その他": "place",
    "抽象物": "concept", "形・模様": "shape", "色": "colour", "数量": "quantity", "時間": "time",
}  # fmt: skip
OF_NAME = {"人名": "personal-name", "地名": "region", "組織名": "organization"}
# Last characters that say more about an abstract noun than JUMAN's one category for them all.
TELLING_ENDINGS = set(
    "性率度比量数値症病炎痛学論説制策権語詞名字法術感観心力能波光音熱罪祭戦曲歌劇画書図令則型形態業費税期化"
)
NOMINAL = ("名詞", "接尾辞")
EMPTY_BROADER = re.compile(
    "(称|生まれ|出身|在住|所属|一柱|1柱|一員|一部|全体|ひとつ|一つ|こと|もの|存在|登場|言葉|用語|意味)$|^[語名意]$"
)
VAGUE = {"concept", "artifact", "substance", "place", "person", "organization", "quantity", "time"}
INHERITED = ("food", "disease", "device")
VERBAL_BY_ENDING = {"change": set("化変増減昇落衰縮崩滅"), "analysis": set("査測析")}
VERBAL_BY_DOMAIN = {"健康・医学": "treatment", "政治": "social-activity", "ビジネス": "social-activity"}


def verbal_category(word: str, domain: str = "") -> str:
    by_ending = (category for category, endings in VERBAL_BY_ENDING.items() if word[-1] in endings)
    return next(by_ending, VERBAL_BY_DOMAIN.get(domain, "activity"))


def refined(word: JumanWord, category: str) -> str:
    text = word.spellings[0]
    if category == "concept" and word.subpos == "サ変名詞":
        return verbal_category(text, word.note("ドメイン") or "")
    if category not in VAGUE:
        return category
    for start in range(1, len(text)):
        for finer in labelled_heads().get(text[start:], ()):
            telling = category == "concept" and (start < len(text) - 1 or text[-1] in TELLING_ENDINGS)
            if telling or class_of_category(finer) == class_of_category(category):
                return finer
    return category


def juman_senses(word: JumanWord) -> tuple[tuple[str, ...], list[str]]:
    """The spellings of a word as a noun, and its categories."""
    if listed := word.note("カテゴリ"):
        return word.spellings, [refined(word, OF_JUMAN[each]) for each in listed.split(";") if each in OF_JUMAN]
    if word.subpos in OF_NAME and len(word.spellings[0]) > 1:
        return word.spellings, [OF_NAME[word.subpos]]
    if word.pos == "形容詞" and word.spellings[0].endswith("だ"):
        return tuple(text[:-1] for text in word.spellings), ["attribute"]
    return (), []


def juman_categories(juman: Path) -> Table:
    """The categories of JUMAN's words. A name adds nothing to a common word."""
    table: Table = {}
    for name in ("ContentW.dic", "Suffix.dic", "Noun.koyuu.dic"):
        for word in read_words(juman / "dic" / name):
            spellings, categories = juman_senses(word)
            for key in map(fold, spellings if categories else ()):
                if word.subpos not in OF_NAME or table.get(key, categories)[0] in OF_NAME.values():
                    table[key] = list(dict.fromkeys([*table.get(key, ()), *categories]))
    return {key: categories for key, categories in table.items() if key}


@cache
def is_hypernym(text: str) -> bool:
    """Whether the head of a definition is a noun that says something."""
    return tokenize(text)[-1].pos.major in NOMINAL and not EMPTY_BROADER.search(text)


def wikipedia_broader(juman: Path) -> dict[str, str]:
    """Titles and the redirects to them, each with the head noun of the article's definition."""
    words = list(read_words(juman / "wikipediadic" / "Wikipedia.dic"))
    titles = {fold(word.spellings[0]): broader for word in words if (broader := word.note("Wikipedia上位語"))}
    titles = {key: text for key, text in titles.items() if is_hypernym(text)}
    targets = {fold(word.spellings[0]): fold(word.note("Wikipediaリダイレクト") or "") for word in words}
    table = {key: titles[target] for key, target in targets.items() if target in titles} | titles
    return {key: broader for key, broader in table.items() if len(key) > 1 and fold(broader) != key}


class SystemNoun(NamedTuple):
    """A common or adjectival noun of SudachiDict, folded."""

    key: str
    usual: str
    groups: list[int]
    pos: PosTag


def system_nouns() -> Iterator[SystemNoun]:
    for entry in system_dictionary().entries():
        pos = PosTag(*entry.part_of_speech())
        if pos.is_common_noun or pos.is_adjectival_noun:
            yield SystemNoun(fold(entry.surface()), fold(entry.normalized_form()), entry.synonym_group_ids(), pos)


def group_votes(nouns: list[SystemNoun], listed: Table) -> dict[int, dict[str, float]]:
    """For each synonym group, the categories of its listed members."""
    votes: dict[int, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for key, _, groups, _ in nouns:
        for group in groups if key in listed else ():
            votes[group][listed[key][0]] += 1 / len(groups)
    return votes


def guessed(noun: SystemNoun, votes: dict[int, dict[str, float]], of_broader: str) -> list[str]:
    """The category of its synonyms, of its part of speech, or of its hypernym."""
    of_synonyms: dict[str, float] = defaultdict(float)
    for group in noun.groups:
        for category, vote in votes[group].items():
            of_synonyms[category] += vote
    if of_synonyms:
        return [max(of_synonyms, key=of_synonyms.__getitem__)]
    if noun.pos.detail.startswith("サ変"):
        return [verbal_category(noun.key)]
    if noun.pos.is_adjectival_noun or noun.pos.can_be_adjectival:
        return ["attribute"]
    is_inherited = class_of_category(of_broader) in ("organism", "substance") or of_broader in INHERITED
    return [of_broader] * is_inherited


def head_speaks_for(key: str, listed: Table) -> bool:
    return any(key[start:] in listed for start in range(1, len(key) - 1)) and not re.fullmatch("[ァ-ー -~]+", key)


def widened(table: Table, broader: dict[str, str]) -> Iterator[tuple[str, list[str]]]:
    """SudachiDict's other nouns: by another spelling, by synonyms, by a hypernym, or by part of speech."""
    listed = table | {word: list(senses) for word, senses in labelled_heads().items()}
    nouns = list(system_nouns())
    votes = group_votes(nouns, listed)
    for noun in nouns:
        key = noun.key
        if key in listed or len(key) < 2 or re.fullmatch("[ぁ-ゖー]+|[ -~]{,4}", key):
            continue
        of_broader = listed.get(fold(broader.get(key, "")), ["concept"])[0]
        if noun.usual in listed:
            yield key, listed[noun.usual]
        elif not head_speaks_for(key, listed) and (senses := guessed(noun, votes, of_broader)):
            yield key, senses


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("juman", type=Path, help="the folder that holds dic/ and wikipediadic/")
    juman = parser.parse_args().juman
    table, broader = juman_categories(juman), wikipedia_broader(juman)
    table = dict(widened(table, broader)) | table
    SortedTable.write(DICTIONARIES / "elements" / "words.tsv", ([key, *senses] for key, senses in table.items()))
    SortedTable.write(DICTIONARIES / "meaning" / "broader.tsv", broader.items())
    print(f"{len(table)} words, {len(broader)} broader terms")


if __name__ == "__main__":
    main()
