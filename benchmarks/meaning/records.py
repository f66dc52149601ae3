"""How much of the record that Enter would store is right.

    python -m benchmarks.meaning.records GOLD.jsonl[.gz]

A row has a `term`, its `sentences`, the acceptable `readings`, `classes`, `broader` terms and `synonyms`, and the places
of the `defining` sentences. Synonyms and definitions are judged only where they come from the sentences.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.model.records.entry import Entry
from assistant.model.text import fold
from assistant.workspace.services import Services
from benchmarks.score import Row, read_gold, share

SHORTEST_DEFINITION = 6
QUOTED_PERCENT = 80


def bare(text: str | None) -> str:
    """Without differences of width, case, spaces and dots."""
    return re.sub(r"[\s・]", "", fold(text or ""))


def quotes(definition: str | None, sentence: str) -> bool:
    """Trimming and small rewording are allowed, but a word or two is no definition."""
    text = bare(definition)
    pairs = (text[at : at + 2] in bare(sentence) for at in range(len(text) - 1))
    return len(text) >= SHORTEST_DEFINITION and share(pairs) >= QUOTED_PERCENT


def marks(gold: Row, record: Entry) -> Iterator[tuple[str, bool]]:
    """Each figure's name with one right or wrong."""
    right = set(map(bare, gold["synonyms"]))
    names = {name for name in map(bare, record.synonyms) if name in bare("".join(gold["sentences"]))}
    yield from (("synonym_precision", name in right) for name in names)
    yield from (("synonym_recall", name in names) for name in right)
    is_quoted = record.definition_from == "text"
    is_defined = is_quoted and any(quotes(record.definition, gold["sentences"][at]) for at in gold["defining"])
    yield from [("definition_precision", is_defined)] * is_quoted + [("definition_recall", is_defined)] * bool(
        gold["defining"]
    )
    is_classed = record.word_class in gold["classes"]
    is_placed = bool(record.broader_terms) and set(map(bare, record.broader_terms)) <= set(map(bare, gold["broader"]))
    is_read = not gold["readings"] or bare(record.reading) in gold["readings"]
    yield from (("class", is_classed), ("broader", is_placed))
    yield "whole", all((is_read, is_classed, is_placed, names <= right, is_defined == is_quoted))


def main(path: Path) -> None:
    figures = defaultdict(list)
    with TemporaryDirectory() as folder, closing(Services(folder)) as services:
        for gold in read_gold(path):
            proposal = services.explaining.explain(gold["term"], "\n".join(gold["sentences"])).hypotheses[0].proposal
            for name, is_right in marks(gold, proposal.record) if proposal else ():
                figures[name].append(is_right)
    print(", ".join(f"{name} {share(rights):.1f} (of {len(rights)})" for name, rights in sorted(figures.items())))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
