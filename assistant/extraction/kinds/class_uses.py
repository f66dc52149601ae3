"""Words used against their class: a text that speaks of クジラというソフトウェア does not mean the animal."""

import re
from collections.abc import Iterator, Sequence

from assistant.knowledge.elements import class_of
from assistant.model.records.entry import Entry
from assistant.morphology.words import lookup, tokenize

# Only nouns that name a class beyond doubt. 道具 or 装置, say, are too often figures of speech.
_NOUNS = {
    "artifact": "ソフトウェア ソフトウエア ソフト アプリケーション アプリ プログラミング言語 ブラウザ データベース 検索エンジン "
    "人工衛星 探査機 スーパーコンピュータ ロボット 雑誌 ウェブサイト",
    "organization": "会社 企業 団体 法人 出版社 劇団",
    "person": "人物 研究者 作家 学者",
    "substance": "タンパク質 蛋白質 たんぱく質 酵素 化合物 遺伝子",
    "organism": "植物 昆虫 細菌",
}
_CLASS_OF_NOUN = {noun: word_class for word_class, nouns in _NOUNS.items() for noun in nouns.split()}
_NOUN = "|".join(sorted(_CLASS_OF_NOUN, key=len, reverse=True))
_NAMING = re.compile(
    rf"(?:という名前の|という名の|と名付けた|と呼ばれる|という)[一-鿿ァ-ー]{{0,8}}?({_NOUN})ー?(?![一-鿿ァ-ーの])"
)
_QUOTING = re.compile(rf"「(?<=[{''.join(sorted({noun[-1] for noun in _CLASS_OF_NOUN}))}ー]「)([^「」\n]{{2,12}})」")
_ENDS_IN_NOUN = re.compile(rf"({_NOUN})ー?$")
# What a thing of each class cannot also be. An institution is a place too, and a gene is named after its effect.
_CLASHES = {
    "artifact": ("organism", "person", "place", "substance"),
    "organization": ("organism", "substance"),
    "person": ("artifact", "substance"),
    "substance": ("person", "place", "organization"),
    "organism": ("organization",),
}
_LOOK_BACK = 20


def find_class_uses(text: str) -> Iterator[tuple[str, str, str]]:
    """Each name that the text gives to a kind of thing, with the noun for that kind and its class."""
    for found in _NAMING.finditer(text):
        if name := _name_ending(text[max(0, found.start() - _LOOK_BACK) : found.start()]):
            yield name, found[1], _CLASS_OF_NOUN[found[1]]
    for found in _QUOTING.finditer(text):
        if noun := _ENDS_IN_NOUN.search(text[max(0, found.start() - _LOOK_BACK) : found.start()]):
            yield found[1], noun[1], _CLASS_OF_NOUN[noun[1]]


def clashing_class(term: str, used_as: str, entries: Sequence[Entry]) -> str | None:
    """The dictionaries' class for the term, if none of its senses can be of the class that it is used as."""
    if entries:
        classes = [entry.word_class for entry in entries]
        return classes[0] if all(usual in _CLASHES[used_as] for usual in classes) else None
    words = lookup(term)
    # A spelling that the dictionary has as a name may be any name's.
    if not words or any(word.pos[1:3] == ("固有名詞", "一般") for word in words):
        return None
    if not any(word.pos.is_common_noun for word in words):
        return None
    usual = class_of(term)
    return usual if usual in _CLASHES[used_as] else None


def _name_ending(before: str) -> str | None:
    if quoted := re.search("[「『]([^「」『』]+)[」』]$", before):
        return quoted[1]
    name = ""
    for word in reversed(tokenize(before)):
        if word.pos.major not in ("名詞", "接頭辞", "接尾辞", "記号"):
            break
        name = word.surface + name
    return name if len(name) > 1 else None
