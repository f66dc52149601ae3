"""Build the tables of categories and broader terms from juman-dic and SudachiDict.

python -m dictionaries.recipes.classes.elements /usr/share/juman
"""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from sudachipy import Dictionary

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import labelled_heads
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.model.text import fold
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


def juman_categories(juman: Path) -> Table:
    table: Table = {}
    for name in ("ContentW.dic", "Suffix.dic", "Noun.koyuu.dic"):
        for word in read_words(juman / "dic" / name):
            spellings = word.spellings
            if listed := word.note("カテゴリ"):
                categories = [refined(word, OF_JUMAN[each]) for each in listed.split(";") if each in OF_JUMAN]
            elif word.subpos in OF_NAME and len(spellings[0]) > 1:
                categories = [OF_NAME[word.subpos]]
            elif word.pos == "形容詞" and spellings[0].endswith("だ"):
                categories, spellings = ["attribute"], tuple(text[:-1] for text in spellings)
            else:
                continue
            for key in map(fold, spellings if categories else ()):
                if word.subpos not in OF_NAME or table.get(key, categories)[0] in OF_NAME.values():
                    table[key] = list(dict.fromkeys([*table.get(key, ()), *categories]))
    return {key: categories for key, categories in table.items() if key}


def wikipedia_broader(juman: Path) -> dict[str, str]:
    """Titles and the redirects to them, each with the head noun of the article's definition."""
    words = list(read_words(juman / "wikipediadic" / "Wikipedia.dic"))
    titles = {fold(word.spellings[0]): broader for word in words if (broader := word.note("Wikipedia上位語"))}
    tokenizer = Dictionary().tokenizer()
    nouns = {text for text in set(titles.values()) if tokenizer.tokenize(text)[-1].part_of_speech()[0] in NOMINAL}
    titles = {key: text for key, text in titles.items() if text in nouns and not EMPTY_BROADER.search(text)}
    targets = {fold(word.spellings[0]): fold(word.note("Wikipediaリダイレクト") or "") for word in words}
    table = {key: titles[target] for key, target in targets.items() if target in titles} | titles
    return {key: broader for key, broader in table.items() if len(key) > 1 and fold(broader) != key}


def widened(table: Table, broader: dict[str, str]) -> Iterator[tuple[str, list[str]]]:
    """SudachiDict's other nouns: by another spelling, by synonyms, by a broader term, or by part of speech."""
    listed = table | {word: list(senses) for word, senses in labelled_heads().items()}
    nouns, votes = [], defaultdict[int, Counter[str]](Counter)
    for entry in Dictionary().entries():
        pos = entry.part_of_speech()
        if pos.is_common_noun or pos.is_adjectival_noun:
            key, groups = fold(entry.surface()), entry.synonym_group_ids()
            nouns.append((key, fold(entry.normalized_form()), groups, pos))
            for group in groups if key in listed else ():
                votes[group][listed[key][0]] += 1 / len(groups)
    for key, usual, groups, pos in nouns:
        if key in listed or len(key) < 2 or re.fullmatch("[ぁ-ゖー]+|[ -~]{,4}", key):
            continue
        of_synonyms = sum((votes[group] for group in groups), Counter())
        of_broader = listed.get(fold(broader.get(key, "")), ["concept"])[0]
        if usual in listed:
            yield key, listed[usual]
        elif any(key[start:] in listed for start in range(1, len(key) - 1)) and not re.fullmatch("[ァ-ー -~]+", key):
            continue  # Its head speaks for it.
        elif of_synonyms:
            yield key, [of_synonyms.most_common(1)[0][0]]
        elif pos.detail.startswith("サ変"):
            yield key, [verbal_category(key)]
        elif pos.is_adjectival_noun or pos.can_be_adjectival:
            yield key, ["attribute"]
        elif class_of_category(of_broader) in ("organism", "substance") or of_broader in ("food", "disease", "device"):
            yield key, [of_broader]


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
