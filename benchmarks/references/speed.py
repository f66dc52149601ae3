"""Loading a large reference, and matching against it: python -m benchmarks.references.speed [--headings N] [--tsv]

The vocabulary is made up in the shape of NDLSH, from the words of the shipped tables. Times are CPU seconds.
"""

import argparse
import gc
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.model.text import has_japanese
from assistant.workspace.services import Services

_URI = "http://id.ndl.go.jp/auth/ndlsh/"
_OPENING = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ndl="http://ndl.go.jp/dcndl/terms/"
xmlns:skos="http://www.w3.org/2004/02/skos/core#" xmlns:xl="http://www.w3.org/2008/05/skos-xl#"
xmlns:dct="http://purl.org/dc/terms/">
"""
_LABEL = """<xl:{0}><rdf:Description><xl:literalForm>{1}</xl:literalForm>
<ndl:transcription xml:lang="ja-Kana">ヨミ ノ レイ</ndl:transcription></rdf:Description></xl:{0}>"""


def made_terms(random: Random) -> Iterator[str]:
    """A rare word and up to two common ones."""
    words = [row[0] for row in read_rows(DICTIONARIES / "elements" / "words.tsv") if row[0].isalpha()]
    words = random.sample([word for word in words if has_japanese(word)], 60_000)
    common = [word for word in words if len(word) == 2][:1500]
    while True:
        yield random.choice(words) + "".join(random.choices(common, k=random.randint(1, 2)))


def write_vocabulary(path: Path, count: int, terms: Iterator[str], random: Random) -> None:
    """Every heading has a reading, a class number and a broader heading, and every other one a variant."""
    with path.open("w", encoding="utf-8") as file:
        file.write(_OPENING if path.suffix == ".rdf" else "")
        for at in range(count):
            label, variant, above, number = (
                next(terms),
                next(terms) * (at % 2),
                random.randrange(at // 5 + 1),
                at % 1000,
            )
            if path.suffix == ".tsv":
                file.write(f"{label}\tヨミ ノ レイ\t{at:08}\t{variant}\t上位<{above:08}>\t\t\t\t\t{number:03}\t\n")
                continue
            file.write(f"""<skos:Concept rdf:about="{_URI}{at:08}"><dct:created>2000-01-01</dct:created>
{_LABEL.format("prefLabel", label)}{variant and _LABEL.format("altLabel", variant)}
<skos:broader rdf:resource="{_URI}{above:08}"/>
<skos:relatedMatch rdf:resource="http://id.ndl.go.jp/class/ndc9/{number:03}"/></skos:Concept>\n""")
        file.write("</rdf:RDF>\n" if path.suffix == ".rdf" else "")


def milliseconds(work: Callable[[str], object], term: str) -> float:
    started = time.process_time()
    work(term)
    return 1000 * (time.process_time() - started)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--headings", type=int, default=200_000)
    parser.add_argument("--tsv", action="store_true", help="the tab-separated form, in place of RDF/XML")
    arguments, random = parser.parse_args(), Random(0)
    terms = made_terms(random)
    gc.set_threshold(50_000)  # As the command and the application do.
    with TemporaryDirectory() as folder:
        path = Path(folder, "made.tsv" if arguments.tsv else "made.rdf")
        write_vocabulary(path, arguments.headings, terms, random)
        subprocess.run([sys.executable, "-m", "assistant", "--workspace", folder, "reference", "add", path], check=True)
        used, sizes = (
            resource.getrusage(resource.RUSAGE_CHILDREN),
            [each.stat().st_size >> 20 for each in (path, Path(folder, "references.db"))],
        )
        print(
            f"load: {used.ru_utime + used.ru_stime:.0f} s, {used.ru_maxrss >> 10} MB; file {sizes[0]} MB, stored {sizes[1]} MB"
        )
        with closing(Services(folder)) as services:
            references = services.references
            print(f"first match, loading the index: {milliseconds(references.match, next(terms)):.0f} ms")
            for work in (references.match, references.lacks):
                times = sorted(milliseconds(work, next(terms)) for _ in range(200))
                print(f"{work.__name__}: median {statistics.median(times):.1f} ms, 95% {times[189]:.1f} ms")


if __name__ == "__main__":
    main()
