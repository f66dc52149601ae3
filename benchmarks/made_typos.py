"""How many made typos `check` repairs, in abstracts from which nothing was learned.

python -m benchmarks.made_typos DATA [--abstracts 1000]
"""

import argparse
from collections import Counter, defaultdict
from pathlib import Path
from random import Random

from assistant.model.document import Sentence
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.checker import check_sentences
from dictionaries.recipes.proofreading.conversion_typos import with_typos
from dictionaries.recipes.proofreading.keystroke_typos import Typist
from dictionaries.recipes.proofreading.texts import set_aside

_RATE = 0.15


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds text-train")
    parser.add_argument("--abstracts", type=int, default=1000)
    arguments, random = parser.parse_args(), Random(2)
    passages = set_aside(arguments.data, "abstracts")[-arguments.abstracts :]
    cases, typist = [], Typist(sentence for passage in passages for sentence in passage)
    for sentence, meant in with_typos(passages, _RATE, random):
        name, text = "wrong conversion", sentence.text
        if text == meant and random.random() < 2 * _RATE:
            name, text = typist.mistyped(meant, random)
        cases.append((name, Sentence(text, sentence.doc), meant))
    outcomes: dict[str, Counter[bool]] = defaultdict(Counter)
    found = check_sentences([sentence for _, sentence, _ in cases], Lexicon())
    for (name, sentence, meant), findings in zip(cases, found, strict=True):
        if sentence.text != meant:
            outcomes[name][any(f.before + f.suggestions[0] + f.after == meant for f in findings)] += 1
    for name, counts in sorted(outcomes.items()):
        print(f"{name}: {counts[True] / counts.total():.0%} of {counts.total()}")


if __name__ == "__main__":
    main()
