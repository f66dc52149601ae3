"""The first cards of a collection as text, for a reader to judge: worth keeping, true but empty, or wrong.

    python -m benchmarks.meaning.cards --data DATA FIELD_OR_LAW [--cards N] [--brief]
    python -m benchmarks.meaning.cards FILE... [--cards N] [--brief]

With --data, the argument names a field of the abstracts in DATA/text-train, or a statute there. The last line counts the
cards that say more than the term's own ending.
"""

import argparse
import json
import time
from collections.abc import Iterator
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.model.hypothesis import Explanation
from assistant.model.records.entry import Entry
from assistant.model.records.fields import texts_of
from assistant.model.records.proposal import Proposal
from assistant.workspace.services import Services
from dictionaries.recipes.corpora import texts

FIELDS = ("reading", "word_class", "broader", "synonyms", "abbreviations", "english", "definition")
MOST_DOCUMENTS = 600
SENTENCES = 3


def write_collection(data: Path, name: str, path: Path) -> None:
    """The abstracts of a field, or one statute, whether or not training leaves them out."""
    found = chain.from_iterable(
        texts(data, corpus, held_out=out) for corpus in ("laws", "abstracts") for out in (True, False)
    )
    first = next(text for text in found if text.id == name or name in text.field)
    rest = islice((text for text in found if name in text.field), MOST_DOCUMENTS - 1) if first.field else ()
    rows = (json.dumps({"id": text.id, "text": text.text}, ensure_ascii=False) for text in (first, *rest))
    path.write_text("\n".join(rows), encoding="utf-8")


def says_something(term: str, record: Entry) -> bool:
    """A definition, another name, or a broader term that the term does not end in."""
    is_own_ending = all(term.endswith(broader) for broader in record.broader_terms)
    return bool(record.stated_definition or record.synonyms or not is_own_ending)


def record_lines(term: str, record: Entry) -> Iterator[str]:
    """Each value that would be stored, with its source."""
    sources = {mark.value: mark.source for mark in record.provenance}
    if record.term != term or record.status == "rejected":
        yield f"filed as: {record.term} ({record.status})"
    for field in FIELDS:
        for text in texts_of(record, field):
            doubt = "?" * (field == "reading" and not record.reading_certain)
            source = sources.get(text, "structure")
            yield f"{field}: {text}{doubt}" + (f" [{source}]" if source != "structure" else "")


def card(number: int, explanation: Explanation, proposal: Proposal, brief: bool) -> str:
    """A brief one is a single line, without the sentences."""
    best = explanation.hypotheses[0]
    lines = [f"{number}. {explanation.term}  score {best.score:.2f}", *record_lines(explanation.term, proposal.record)]
    if not proposal.record.stated_definition:
        lines.append(f"(analysis, not stored as a definition: {best.paraphrase})")
    if proposal.offers:
        lines.append("(offered, not stored: " + "; ".join(f"{o.field} {o.value}" for o in proposal.offers) + ")")
    if brief:
        return " | ".join(lines)
    return "\n    ".join([*lines, *(f"> {each.text[:300]}" for each in explanation.sentences[:SENTENCES])]) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sources", nargs="+")
    parser.add_argument("--data", type=Path)
    parser.add_argument("--cards", type=int, default=60)
    parser.add_argument("--brief", action="store_true")
    args = parser.parse_args()
    with TemporaryDirectory() as folder, closing(Services(Path(folder, "workspace"))) as services:
        files = [str(Path(folder, "collection.jsonl"))] if args.data else args.sources
        if args.data:
            write_collection(args.data, args.sources[0], Path(files[0]))
        terms = services.scanning.found_terms(services.scanning.scan(files, jobs=1).sources)[: args.cards]
        start, telling = time.process_time(), 0
        for number, term in enumerate(terms, 1):
            explanation = services.explaining.explain(term.term)
            if proposal := explanation.hypotheses[0].proposal:
                telling += says_something(term.term, proposal.record)
                print(card(number, explanation, proposal, args.brief))
        milliseconds = 1000 * (time.process_time() - start) / max(1, len(terms))
        print(f"{telling} of {len(terms)} cards say more than their own ending; {milliseconds:.0f} ms of CPU a card")


if __name__ == "__main__":
    main()
