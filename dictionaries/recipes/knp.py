"""Kyoto University's corpora in KNP format: the Wikipedia Annotated Corpus and KWDLC."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

CASES = {"ヲ": "を", "ガ": "が", "ニ": "に", "デ": "で", "ニヨッテ": "で", "修飾": None, "ノ": None, "ノ？": None}
"""The product's case for each type of relation that can hold inside a compound."""
ENTITY_CLASSES = {"PERSON": "person", "LOCATION": "place", "ORGANIZATION": "organization", "ARTIFACT": "artifact"}
_NODE = re.compile(r"([*+]) (-?\d+)([DPIA])")
_RELATION = re.compile(r'<rel type="([^"]*)"(?: mode="[^"]*")? target="[^"]*" sid="([^"]*)" id="(\d+)"')
_NOT_IN_A_TERM = {"数詞", "副詞的名詞", "形式名詞", "時相名詞", "名詞性名詞助数辞", "人名"}
_PLURAL_OR_RANGE = set("など 等 ら たち 達 以外 以上 以下 以降 上 中 内 後 前 間 ごと さん 様".split())


@dataclass
class KnpMorpheme:
    """A word with JUMAN's part of speech. `tags` is its whole line."""

    text: str
    pos: str
    subpos: str
    start: int
    tags: str

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def nominal(self) -> bool:
        return self.pos in ("名詞", "接頭辞") or self.subpos.startswith("名詞性")


@dataclass
class BasePhrase:
    """One content word with its affixes and particles."""

    index: int
    head: int
    kind: str
    """D for a plain dependency, P for coordination, I for partial coordination, A for apposition."""
    tags: str
    words: list[KnpMorpheme] = field(default_factory=list)

    @property
    def noun(self) -> str:
        return "".join(word.text for word in self.words if word.nominal)

    @property
    def is_verbal_noun(self) -> bool:
        return [word.subpos for word in self.words if word.nominal] == ["サ変名詞"]


@dataclass
class KnpSentence:
    """`phrases` holds each bunsetsu as its head and its base phrases, and `kinds` the kind of its arc."""

    id: str
    text: str = ""
    phrases: list[tuple[int, list[BasePhrase]]] = field(default_factory=list)
    kinds: list[str] = field(default_factory=list)

    @property
    def units(self) -> list[BasePhrase]:
        return [unit for _, units in self.phrases for unit in units]

    @property
    def words(self) -> list[KnpMorpheme]:
        return [word for unit in self.units for word in unit.words]

    def links(self, source: BasePhrase) -> list[tuple[str, int]]:
        """The type of each relation from a base phrase, with the base phrase of this sentence that it points to."""
        return [(kind, int(at)) for kind, sentence, at in _RELATION.findall(source.tags) if sentence == self.id]

    def relations(self, source: BasePhrase, target: BasePhrase) -> list[str]:
        """The types of the relations from one base phrase to another."""
        return [kind for kind, at in self.links(source) if at == target.index]


def read_knp(path: Path) -> list[KnpSentence]:
    """The main sentences of one document, without the parentheses that the corpus splits off."""
    blocks = (block.strip("\n").split("\n") for block in path.read_text(encoding="utf-8").split("EOS\n"))
    return [_sentence(header, lines) for header, *lines in blocks if lines and "括弧始" not in header]


def _sentence(header: str, lines: list[str]) -> KnpSentence:
    sentence, count = KnpSentence(header.split()[1].removeprefix("S-ID:")), 0
    for line in lines:
        node = _NODE.match(line)
        if not node:
            fields = line.split(" ")
            word = KnpMorpheme(fields[0], fields[3], fields[5], len(sentence.text), line)
            sentence.phrases[-1][1][-1].words.append(word)
            sentence.text += word.text
        elif node[1] == "*":
            sentence.phrases.append((int(node[2]), []))
            sentence.kinds.append(node[3])
        else:
            sentence.phrases[-1][1].append(BasePhrase(count, int(node[2]), node[3], line))
            count += 1
    return sentence


def training_documents(corpus: Path) -> Iterator[tuple[str, list[KnpSentence]]]:
    """The train split of the unpacked Wikipedia Annotated Corpus: each document's name and sentences."""
    for name in sorted((corpus / "id" / "train.id").read_text(encoding="utf-8").split()):
        yield name, read_knp(corpus / "knp" / name[:8] / f"{name}.knp")


def compounds(sentence: KnpSentence) -> Iterator[list[BasePhrase]]:
    """The bunsetsu that are one plain compound noun followed by particles and punctuation only."""
    for _, units in sentence.phrases:
        chained = all(unit.kind == "D" for unit in units[:-1]) and all(unit.noun for unit in units)
        if len(units) > 1 and chained and _is_plain([word for unit in units for word in unit.words]):
            yield units


def _is_plain(words: list[KnpMorpheme]) -> bool:
    while words and words[-1].pos in ("助詞", "特殊", "判定詞"):
        words.pop()
    plain = all(word.nominal and word.subpos not in _NOT_IN_A_TERM for word in words)
    return bool(words) and plain and words[-1].text not in _PLURAL_OR_RANGE
