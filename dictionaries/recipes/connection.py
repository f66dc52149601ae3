"""Count the table of connection pairs from text with gold UniDic tags.

python -m dictionaries.recipes.connection ud_gsd_dev.cabocha[.gz]

The file is from masayu-a/UD_Japanese-GSDPUD-CaboCha (NINJAL and Megagon Labs, CC BY-SA 3.0).
"""

import argparse
import gzip
from collections.abc import Iterable, Iterator
from pathlib import Path

from assistant.knowledge.connection import FOLDER, ConnectionCounts
from assistant.model.pos import PosTag
from assistant.model.token import Token
from assistant.morphology.connection.counting import count_sentence
from assistant.morphology.words import tokenize


def gold_sentences(path: Path) -> Iterator[list[Token]]:
    words: list[Token] = []
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        for line in lines:
            if line.rstrip() == "EOS":
                yield in_long_units(words)
                words = []
            elif "\t" in line and not line.startswith("#! "):
                surface, features = line.split("\t")[:2]
                pos = PosTag(*(tag or "*" for tag in features.split(",")[:6]))
                words.append(Token(surface, words[-1].end if words else 0, pos, surface, surface, ""))


def in_long_units(gold: list[Token]) -> list[Token]:
    """The corpus has 図書|館 where the product has 図書館. That is no error, so such words are joined."""
    text = "".join(word.surface for word in gold)
    short = {(word.start, word.end) for word in tokenize(text, mode="A")}
    for word in tokenize(text):
        parts = [part for part in gold if word.start <= part.start < word.end]
        if _makes_up(parts, word) and ((word.start, word.end) not in short or word.pos.sub in ("数詞", "固有名詞")):
            gold = sorted([word, *(other for other in gold if other not in parts)], key=lambda w: w.start)
    return gold


def _makes_up(parts: list[Token], word: Token) -> bool:
    return len(parts) > 1 and parts[0].start == word.start and parts[-1].end == word.end


def counted(sentences: Iterable[list[Token]]) -> ConnectionCounts:
    counts = ConnectionCounts()
    for gold in sentences:
        count_sentence(counts, gold, tokenize("".join(word.surface for word in gold)))
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--output", type=Path, default=FOLDER)
    options = parser.parse_args()
    counts = counted(gold_sentences(options.gold))
    counts.write(options.output)
    print(f"{counts.right.total()} boundaries, {len(counts.offered)} pairs, {len(counts.wins)} cells")


if __name__ == "__main__":
    main()
