"""Count how words join in compounds.

python -m dictionaries.recipes.structure.counts [SHARE]

SHARE is where Debian's juman-dic, edict and Japanese manuals put their data, by default /usr/share. The annotated corpus
is not counted: the models learn from it, and would trust counts that knew its articles.
"""

import gzip
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from assistant.knowledge.compounds import FOLDER, branching_keys, count_keys, write_counts
from assistant.model.pos import PosTag
from assistant.model.text import fold
from assistant.morphology.sudachi import system_dictionary
from dictionaries.recipes.juman_words import read_words
from dictionaries.recipes.proofreading.texts import MANUALS

_NOUNS = re.compile("[一-鿿々ァ-ヺー][一-鿿々ァ-ヺーぁ-ゖ]{2,19}")
_RUN = re.compile("(?<![一-鿿々ァ-ヺー])[一-鿿々ァ-ヺー]{3,20}(?=[をがのはにでともや、。<])")
_TITLE = re.compile(r"見出し語 \(?([^\s()]+)|Wikipedia(?:上位語|リダイレクト):([^\s/\"]+)")


def _is_term_noun(pos: PosTag) -> bool:
    return pos.is_noun and not (pos.is_person_name or pos.is_place_name)


def headwords() -> Iterator[str]:
    """Without the names of people and places, which are most of the dictionary and say little about terms."""
    dictionary = system_dictionary()
    wanted = dictionary.pos_matcher(lambda pos: _is_term_noun(PosTag(*pos)))
    return (entry.raw_surface() for entry in dictionary.entries() if wanted(entry))


def titles(share: Path) -> Iterator[str]:
    text = (share / "juman/wikipediadic/Wikipedia.dic").read_text(encoding="utf-8")
    return (title or other for title, other in _TITLE.findall(text))


def edict_words(share: Path) -> Iterator[str]:
    lines = (share / "edict/edict").read_text(encoding="euc-jp", errors="replace").splitlines()
    return (line.partition(" ")[0] for line in lines)


def manual_runs(share: Path) -> Iterator[str]:
    for path in (path for folder in MANUALS.values() for path in (share / folder).rglob("*.html")):
        yield from _RUN.findall(path.read_text(encoding="utf-8", errors="replace"))
    for path in (share / "man/ja").rglob("*.gz"):
        if not path.is_symlink():
            yield from _RUN.findall(gzip.decompress(path.read_bytes()).decode(errors="replace"))


def compounds(share: Path) -> Counter[tuple[str, ...]]:
    """Each with the number of sources that have it."""
    sources = headwords(), titles(share), edict_words(share), manual_runs(share)
    texts = Counter(text for source in sources for text in set(source) if _NOUNS.fullmatch(text))
    dictionary = system_dictionary()
    tokenizer = dictionary.tokenizer("A", fields={"pos"})
    is_nominal = dictionary.pos_matcher(lambda pos: PosTag(*pos).is_nominal)
    found: Counter[tuple[str, ...]] = Counter()
    for text, count in texts.items():
        units = tokenizer.tokenize(text)
        if len(units) > 1 and all(map(is_nominal, units)):
            found[tuple(fold(unit.raw_surface()) for unit in units)] += count
    return found


def main(share: Path = Path("/usr/share")) -> None:
    found = compounds(share)
    wholes = Counter({"=" + "".join(words): found[words] for words in sorted(found) if len(words) < 4})
    counts = Counter(key for words in found for key in count_keys(words) | branching_keys(words, wholes.__getitem__))
    # Sudachi takes some verbal nouns for plain ones: 対策, マネジメント.
    verbal = (word for word in read_words(share / "juman/dic/ContentW.dic") if word.subpos == "サ変名詞")
    counts.update({f"{fold(spelling)} する" for word in verbal for spelling in word.spellings})
    write_counts(FOLDER / "counts.bin", counts + wholes)
    print(f"{len(found)} compounds, {len(counts) + len(wholes)} counts")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:2]))
