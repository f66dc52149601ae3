"""Learn where a run of katakana is cut into words, from EDICT.

python -m dictionaries.recipes.structure.loanwords [SHARE]

EDICT spells most compounds a second time with a dot between their words. A word whose English is one word has no bound,
unless that English is the English of two parts (nano + scale). A tenth of the words is held out, and reported.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import accumulate
from pathlib import Path
from zlib import crc32

import numpy as np
from sklearn.linear_model import LogisticRegression

from assistant.knowledge.compounds import FOLDER
from assistant.morphology.loanwords import cut_features, loanword_parts, possible_cuts
from dictionaries.recipes.structure.learning import matrix, vocabulary

_ENTRY = re.compile(r"([ァ-ヺー・]+) /(.*)/")
_NOTE = re.compile(r"\([^()]*\)")
# Shorter English words fit together by chance: car + pet.
_SHORTEST_PART = 4
_LEAST_WEIGHT = 0.1


def known_bounds(share: Path) -> dict[str, set[int]]:
    """For each loanword of which EDICT tells, the offsets between its words."""
    lines = (share / "edict/edict").read_text(encoding="euc-jp", errors="replace").splitlines()
    english: dict[str, list[str]] = defaultdict(list)
    for found in filter(None, map(_ENTRY.fullmatch, lines)):
        english[found[1]] += filter(None, (each.strip(" -").lower() for each in _NOTE.sub("", found[2]).split("/")))
    dotted = (word.split("・") for word in english if "・" in word)
    bounds = {"".join(parts): set(accumulate(map(len, parts[:-1]))) for parts in dotted}
    return dict(_of_single_words(english)) | bounds


def _of_single_words(english: Mapping[str, list[str]]) -> Iterator[tuple[str, set[int]]]:
    for word, glosses in english.items():
        if len(word) > 3 and "・" not in word and glosses and glosses[0].isalpha():
            parts = {
                at: min(len(left), len(right))
                for at in range(2, len(word) - 1)
                for left in english.get(word[:at], ())
                for right in english.get(word[at:], ())
                if left + right == glosses[0]
            }
            if all(size >= _SHORTEST_PART for size in parts.values()):
                yield word, set(parts)


def report(bounds: Mapping[str, set[int]]) -> None:
    """By the table that was just written."""
    cuts = [(set(accumulate(map(len, loanword_parts(word)[:-1]))), right) for word, right in bounds.items()]
    whole, compound = [not found for found, right in cuts if not right], [pair for pair in cuts if pair[1]]
    print(f"left whole: {np.mean(whole):.1%} of {len(whole)} single words")
    print(f"cut rightly: {np.mean([bool(a) and a <= b for a, b in compound]):.1%} of {len(compound)} compounds")


def main(share: Path = Path("/usr/share")) -> None:
    bounds = known_bounds(share)
    held_out = {word: each for word, each in bounds.items() if crc32(word.encode()) % 10 == 0}
    cuts = [(word, at) for word in sorted(bounds.keys() - held_out.keys()) for at in possible_cuts(word)]
    rows = [dict.fromkeys(cut_features(word, at), 1.0) for word, at in cuts]
    columns = vocabulary(rows, 4)
    model = LogisticRegression(C=0.7, fit_intercept=False, solver="liblinear", random_state=0)
    model.fit(matrix(rows, columns), [at in bounds[word] for word, at in cuts])
    weights = zip(columns, model.coef_[0], strict=True)
    lines = (f"{name}\t{weight:.2f}\n" for name, weight in weights if abs(weight) >= _LEAST_WEIGHT)
    (FOLDER / "loanwords.tsv").write_text("".join(lines), encoding="utf-8")
    report(held_out)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:2]))
