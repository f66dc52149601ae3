"""Words with their readings, from dictionaries, from text and from the model-labelled list."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from assistant.knowledge.tables import read_rows
from assistant.model.pos import PosTag
from assistant.model.text import to_katakana
from assistant.morphology.readings.alignment import KANJI, aligned
from assistant.morphology.sudachi import system_dictionary
from dictionaries.recipes.corpora import CORPORA, texts

LABELLED = Path(__file__).parent.parent / "labelled" / "readings.tsv"
_WORD = re.compile("[一-鿿々ァ-ヺーぁ-ゖ]{2,16}")
_EDICT = re.compile(r"(\S+) \[(\S+)\] /(?:\([^()]*\) )*?\((?:[^()]*,)?(?:n|adj-no|adj-na|adj-f)[,)]")
_OBSOLETE = re.compile(r"/(?:\([^()]*\) )*?\((?:ok|ik|iK|arch|obsc|obs)\)")
_WIKIPEDIA = re.compile(r"\(読み ([ぁ-ゖー]+)\)\(見出し語 \(?([^\s()]+)")
_GLOSSED = re.compile("([一-鿿々]{2,8})[(（]([ぁ-ゖ]{3,24})[)）]")
_RUN = re.compile("[一-鿿々ァ-ヺー]{2,16}")
_LONGEST_PART = 8


@dataclass(frozen=True)
class ReadWord:
    word: str
    reading: str
    source: str
    is_technical: bool
    """Whether an author's keyword or a statute contains it."""


def labelled_readings() -> Iterator[tuple[str, str]]:
    """The model-labelled terms."""
    return ((word, to_katakana(reading)) for word, reading in read_rows(LABELLED))


def read_words(data: Path, share: Path) -> list[ReadWord]:
    """Each pair once, under the first source that has it. Wikipedia's titles are mostly names, so few are kept."""
    sources = {
        "labelled": labelled_readings(),
        "sudachi": sudachi_readings(),
        "edict": edict_readings(share),
        "text": _unless_labelled(_of_text(data)),
        "wikipedia": _unless_labelled(_of_wikipedia(share)),
    }
    found: dict[tuple[str, str], str] = {}
    for source, pairs in sources.items():
        for word, reading in pairs:
            if _WORD.fullmatch(word) and KANJI.search(word):
                found.setdefault((word, reading), source)
    technical = _technical(data, {word for word, _ in found})
    words = (ReadWord(word, reading, source, word in technical) for (word, reading), source in found.items())
    return [each for each in words if each.source != "wikipedia" or (each.is_technical and len(each.word) > 2)]


def _unless_labelled(pairs: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    labelled = {word for word, _ in labelled_readings()}
    return (pair for pair in pairs if pair[0] not in labelled)


def sudachi_readings() -> list[tuple[str, str]]:
    """SudachiDict's common nouns."""
    dictionary = system_dictionary()
    wanted = dictionary.pos_matcher(lambda pos: PosTag(*pos).is_common_noun or PosTag(*pos).is_adjectival_noun)
    return sorted((entry.raw_surface(), entry.reading_form()) for entry in dictionary.entries() if wanted(entry))


def edict_readings(share: Path) -> Iterator[tuple[str, str]]:
    """EDICT's nouns, the common ones first, without obsolete readings."""
    lines = (share / "edict/edict").read_text(encoding="euc-jp", errors="replace").splitlines()
    for line in sorted(lines, key=lambda line: not line.endswith("(P)/")):
        if (found := _EDICT.match(line)) and not _OBSOLETE.match(line, line.index("/")):
            yield found[1], to_katakana(found[2])


def _of_wikipedia(share: Path) -> Iterator[tuple[str, str]]:
    text = (share / "juman/wikipediadic/Wikipedia.dic").read_text(encoding="utf-8")
    lines = (line for line in text.split("\n") if line.startswith("(名詞 (普通名詞"))
    return ((found[2], to_katakana(found[1])) for found in map(_WIKIPEDIA.search, lines) if found)


def _of_text(data: Path) -> Iterator[tuple[str, str]]:
    """A reading in parentheses belongs to the end of the kanji before it."""
    for text in (text for corpus in CORPORA for text in texts(data, corpus)):
        for run, kana in _GLOSSED.findall(text.text):
            endings, reading = (run[start:] for start in range(len(run) - 1)), to_katakana(kana)
            yield from ((ending, reading) for ending in endings if aligned(ending, reading))


def _technical(data: Path, words: set[str]) -> set[str]:
    terms = {keyword for text in texts(data, "abstracts") for keyword in text.keywords if KANJI.search(keyword)}
    terms.update(run for text in texts(data, "laws") for run in _RUN.findall(text.text))
    parts = (term[a : a + size] for term in terms for a in range(len(term)) for size in range(2, _LONGEST_PART + 1))
    return words.intersection(parts) | (words & terms)
