"""Count how words join in compounds.

python -m dictionaries.recipes.structure.counts WIKIPEDIA_CORPUS JUMAN_DIC_FOLDER
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from assistant.knowledge.compounds import FOLDER, count_keys, write_counts
from assistant.model.text import fold
from assistant.morphology.sudachi import system_dictionary
from dictionaries.recipes.structure.corpus import noun_runs, training_documents

_NOUNS = re.compile("[一-鿿々ァ-ヺー][一-鿿々ァ-ヺーぁ-ゖ]{2,19}")
_TITLE = re.compile(r"見出し語 \(?([^\s()]+)|Wikipedia(?:上位語|リダイレクト):([^\s/\"]+)")
_NOMINAL = ("名詞", "接頭辞", "接尾辞", "形状詞")


def headwords() -> Iterator[str]:
    """Without the names of people and places, which are most of the dictionary and say little about terms."""
    dictionary = system_dictionary()
    wanted = dictionary.pos_matcher(lambda pos: pos[0] == "名詞" and pos[2] not in ("人名", "地名"))
    return (entry.raw_surface() for entry in dictionary.entries() if wanted(entry))


def titles(juman: Path) -> Iterator[str]:
    for path in sorted(juman.rglob("Wikipedia.dic")):
        yield from (title or other for title, other in _TITLE.findall(path.read_text(encoding="utf-8")))


def main(corpus: Path, juman: Path) -> None:
    runs = (run for _, sentences in training_documents(corpus) for each in sentences for run in noun_runs(each))
    texts = {text for source in (headwords(), titles(juman), runs) for text in source if _NOUNS.fullmatch(text)}
    dictionary = system_dictionary()
    tokenizer = dictionary.tokenizer("A", fields={"pos"})
    is_nominal = dictionary.pos_matcher(lambda pos: pos[0] in _NOMINAL)
    counts: Counter[str] = Counter()
    for text in texts:
        units = tokenizer.tokenize(text)
        if len(units) > 1 and all(map(is_nominal, units)):
            words = [fold(unit.raw_surface()) for unit in units]
            counts.update(key for key in count_keys(words) if key[0] != "=" or len(words) < 4)
    write_counts(FOLDER / "counts.bin", counts)
    print(f"{len(texts)} texts, {len(counts)} counts")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:3]))
