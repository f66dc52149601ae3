"""CPU time of what the dictionary screen does beside a large dictionary.

python -m benchmarks.speed.thesaurus [--entries 100000]
"""

import argparse
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from tempfile import TemporaryDirectory

from assistant.workspace.services import Services
from benchmarks.speed.exchange import compounds


@contextmanager
def timed(name: str) -> Iterator[None]:
    start = time.process_time()
    yield
    print(f"{name:24} {1000 * (time.process_time() - start):8.1f} ms", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=100_000)
    entries = list(compounds(parser.parse_args().entries))
    with TemporaryDirectory() as folder:
        with (
            closing(Services(folder)) as services,
            timed("store all"),
            services._stores.dictionary.answering("import", "benchmark") as draft,
        ):
            for entry in entries:
                draft.put(entry)
        with closing(Services(folder)) as services:
            records, (first, second, third) = services.records, entries[:3]
            with timed("open"):
                records.prepare()
            with timed("list in kana order"):
                records.names()
            with timed("search"):
                records.names(first.term)
            with timed("build the tree"):
                tree = records.tree()
            with timed("fold"):
                list(tree.rows(lambda path: path == ((first.broader, 0),)))
            with timed("show one record"):
                records.in_full(records.find(first.term))
                records.history(first.term)
            with timed("move"):
                records.move([first], second.term)
            with timed("merge"):
                records.merge(second, [third])
            with timed("update the tree"):
                tree.catch_up()
            with timed("undo"):
                services.history.undo()


if __name__ == "__main__":
    main()
