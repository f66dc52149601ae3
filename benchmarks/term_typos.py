"""CPU time of looking for typos among scanned terms, and of checking one request: python -m benchmarks.term_typos"""

import time
from collections.abc import Callable
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from assistant.knowledge.partners import listed_words
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.corrections import Corrections
from assistant.proofreading.term_typos import likely_typo, typos_of_entries
from assistant.workspace.stores import Stores

_MANY = 100_000


def timed(name: str, work: Callable[[], object], times: int = 1) -> None:
    started = time.process_time()
    work()
    print(f"{name}: {1000 * (time.process_time() - started) / times:.1f} ms")


def main() -> None:
    """The terms are made of common homophones, which is the worst case."""
    random, words = Random(1), [word for word in listed_words() if len(word) == 2 and word[1] > "ん"]
    terms, entries = (["".join(random.choices(words, k=3)) for _ in range(_MANY)] for _ in range(2))
    for count in (0, 1000, _MANY):
        lexicon = Lexicon(map(Entry, entries[:count]))
        timed(f"{_MANY} terms, {count} entries", lambda lexicon=lexicon: typos_of_entries(lexicon, terms))
    with TemporaryDirectory() as folder:
        stores = Stores(Path(folder), "benchmark")
        timed(
            "one term",
            lambda: [likely_typo(term, stores.dictionary.lexicon(), stores.collection) for term in terms[:100]],
            100,
        )
        for name in ("the first request", "a later request"):
            timed(
                name,
                lambda: Corrections(stores.dictionary, stores.collection).check_text(
                    "音声認識の雑音対策について知りたい"
                ),
            )
        stores.close()


if __name__ == "__main__":
    main()
