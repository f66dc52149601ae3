"""CPU time to export and import a large dictionary in each format.

python -m benchmarks.speed.exchange [--entries 100000] [--helpful-rows] [FORMAT...]
"""

import argparse
import random
import time
from contextlib import closing
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.model.records.entry import Entry
from assistant.morphology.sudachi import system_dictionary
from assistant.workspace.exchange import FORMATS
from assistant.workspace.services import Services


def compounds(count):
    """Pairs of Sudachi's nouns, each with a reading, structure, other names, broader term and definition."""
    words = (word for word in system_dictionary().entries() if word.part_of_speech()[1] == "普通名詞")
    plain = ((word.surface(), word.reading_form()) for word in words if all("一" <= c <= "龥" for c in word.surface()))
    nouns = [noun for noun in islice(plain, 60_000) if len(noun[0]) == 2 and all("ァ" <= c <= "ー" for c in noun[1])]
    seeded, entries = random.Random(0), {}
    while len(entries) < count:
        (left, left_reading), (right, right_reading) = seeded.sample(nouns, 2)
        entries[left + right] = Entry(
            left + right,
            reading=left_reading + right_reading,
            tree=(left, right),
            spellings=(f"{left}・{right}",),
            synonyms=(f"{left}の{right}",),
            broader=right,
            definition=f"{left}に関する{right}",
        )
    return entries.values()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formats", nargs="*", default=list(FORMATS))
    parser.add_argument("--entries", type=int, default=100_000)
    parser.add_argument("--helpful-rows", action="store_true", help="include the choosing of rows in the time")
    arguments = parser.parse_args()
    with TemporaryDirectory() as folder, closing(Services(Path(folder, "source"))) as source:
        with source._stores.dictionary.answering("add", "benchmark") as draft:
            for entry in compounds(arguments.entries):
                draft.put(entry)
        for name in arguments.formats:
            path, start = Path(folder, FORMATS[name].file_name), time.process_time()
            source.exchange.export(name, path, all_rows=not arguments.helpful_rows)
            exported = time.process_time()
            with closing(Services(Path(folder, name))) as target:
                added = target.exchange.import_files([str(path)]).counts["added"]
            seconds = f"export {exported - start:5.1f} s, import {time.process_time() - exported:5.1f} s"
            print(f"{name:17} {seconds}, {added} entries", flush=True)


if __name__ == "__main__":
    main()
