"""English stems for Japanese words, from EDICT and from the English names in brackets in the abstracts.

python -m dictionaries.recipes.meaning.translations DATA EDICT
"""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from unicodedata import normalize

from assistant.knowledge.tables import SortedTable
from assistant.meaning.other_names.translation import TRANSLATIONS, stems_in
from assistant.model.text import has_japanese
from assistant.morphology.words import tokenize
from dictionaries.recipes.corpora import CORPORA, texts, tokenized
from dictionaries.recipes.meaning.edict import edict_entries

_BRACKETED = re.compile(r"([一-鿿ァ-ー]{2,20}) ?\(([A-Za-z][a-z]{2}[A-Za-z \-]{2,60})[,;:、)]")
_MOST_FROM_EDICT = 8
_MOST_WORDS_IN_A_GLOSS = 3
_FEWEST_PAIRS = 2
_LEAST_SHARE = 0.12


def from_edict(path: Path, words: set[str]) -> dict[str, list[str]]:
    """The stems of the short glosses of these words."""
    stems: dict[str, list[str]] = defaultdict(list)
    for entry in edict_entries(path):
        if entry.headword in words:
            glosses = (stems_in(gloss) for gloss in entry.glosses)
            found = [stem for gloss in glosses if len(gloss) <= _MOST_WORDS_IN_A_GLOSS for stem in gloss]
            stems[entry.headword] += list(dict.fromkeys(found))[:_MOST_FROM_EDICT]
    return stems


def from_brackets(data: Path) -> dict[str, list[str]]:
    """The stems that are linked to a word in several different pairs of a term and its English."""
    pairs = _bracketed(data)
    together = Counter(link for pair in pairs for link in product(*pair))
    alone = Counter(each for words, stems in pairs for each in words | stems)
    dice = {(word, stem): 2 * count / (alone[word] + alone[stem]) for (word, stem), count in together.items()}
    stems: dict[str, list[str]] = defaultdict(list)
    for (word, stem), count in Counter(link for pair in pairs for link in _links(*pair, dice)).items():
        if count >= _FEWEST_PAIRS and count >= _LEAST_SHARE * min(alone[word], alone[stem]):
            stems[word].append(stem)
    return stems


def _bracketed(data: Path) -> list[tuple[set[str], set[str]]]:
    bracketed = (_BRACKETED.findall(normalize("NFKC", text.text)) for text in texts(data, "abstracts"))
    distinct = sorted({(term, name.lower()) for found in bracketed for term, name in found})
    return [({word.surface for word in tokenize(term, mode="A")}, set(stems_in(name))) for term, name in distinct]


def _links(words: set[str], stems: set[str], dice: dict[tuple[str, str], float]) -> Iterator[tuple[str, str]]:
    """Competitive linking: each word and stem is used once, the most closely associated first."""
    used: set[str] = set()
    for link in sorted(product(words, stems), key=lambda link: (-dice[link], link)):
        if used.isdisjoint(link):
            used.update(link)
            yield link


def main(data: Path, edict: Path) -> None:
    """Only words that the training text has are kept."""
    types = (word for corpus in CORPORA for word in tokenized(data, corpus).types)
    stems = from_edict(
        edict, {word.surface for word in types if has_japanese(word.surface) and not word.pos.is_function_word}
    )
    for word, learned in from_brackets(data).items():
        stems[word] += learned
    SortedTable.write(TRANSLATIONS, ((word, " ".join(sorted(set(found)))) for word, found in stems.items() if found))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:3]))
