"""Keys for each correct record, by a simulated reviewer: `python -m benchmarks.review_keys RECORD.jsonl.gz`.

Each row has a term, its sentences, and the readings, classes, broader terms and synonyms that are acceptable. The sentences
are scanned and the terms queued. The reviewer knows the labels, and reaches a right record by the fewest keys that it
finds, through the operations that the card's keys call. What was stored is then read back and judged.
"""

import argparse
import json
import re
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from assistant.extraction.ranking.found import FoundTerms
from assistant.extraction.ranking.ranked import ROW, RankedTerm
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry
from assistant.model.records.fields import SYNONYM_KINDS, texts_of
from assistant.model.records.lexicon import Lexicon
from assistant.model.term import Term
from assistant.review.terms.pending import PendingRecord
from assistant.review.terms.reviewer import Review
from assistant.review.terms.sources import ReviewSources
from assistant.tui.screens.review.editor import EDITED_FIELDS
from assistant.workspace.services import Services
from benchmarks.score import Row, fold, read_gold, share

NAME_FIELDS = ("synonyms", *SYNONYM_KINDS)
FIELDS = ("reading", "word_class", "broader", "definition", *NAME_FIELDS)
_ROWS_ON_A_PAGE = 5


def bare(text: str | None) -> str:
    return re.sub(r"[\s・]", "", fold(text or ""))


def quotes(definition: str, sentence: str) -> bool:
    """Trimming and small rewording are allowed, but a word or two is no definition."""
    text = bare(definition)
    return len(text) >= 6 and share(text[at : at + 2] in bare(sentence) for at in range(len(text) - 1)) >= 80


def is_right(gold: Row, record: Entry, field: str) -> bool:
    """Reading, class and broader term must be there. Names and definitions are judged if they come from the sentences."""
    values = set(map(bare, texts_of(record, field)))
    if field == "reading":
        return not gold["readings"] or bare(record.reading) in gold["readings"]
    if field == "word_class":
        return record.word_class in gold["classes"]
    if field == "broader":
        return values <= set(map(bare, gold["broader"])) and bool(values) == bool(gold["broader"])
    return _quotes_a_definition(gold, record) if field == "definition" else _names_are_right(gold, values)


def _quotes_a_definition(gold: Row, record: Entry) -> bool:
    defining = (gold["sentences"][at] for at in gold["defining"])
    return record.definition_from != "text" or any(quotes(record.definition or "", each) for each in defining)


def _names_are_right(gold: Row, names: set[str]) -> bool:
    text = bare("".join(gold["sentences"]))
    return {name for name in names if name in text} <= set(map(bare, (gold["term"], *gold["synonyms"])))


@dataclass(frozen=True)
class Attempt:
    """A record on the card, and the keys that led to it."""

    pending: PendingRecord
    keys: int = 0
    typed_at: int | None = None
    """The last field that was typed, if any."""

    def then(self, pending: PendingRecord, keys: int = 1) -> "Attempt":
        return replace(self, pending=pending, keys=self.keys + keys)


def shortcuts(attempt: Attempt, field: str) -> Iterator[Attempt]:
    """The ways to change a field without typing."""
    pending = attempt.pending
    starts = [attempt, *([attempt.then(pending.toggling_field(field))] if texts_of(pending.record, field) else [])]
    yield from starts
    for start in starts:
        yield from (start.then(start.pending.toggling_offer(each)) for each in pending.offers if each.field == field)
    for _ in pending.readings[1:] if field == "reading" else ():
        yield (attempt := attempt.then(attempt.pending.with_next_reading()))


def typed(attempt: Attempt, gold: Row, field: str) -> Attempt:
    """`e` or Tab to the field, then the arrows for a class, or one key to clear it and one for each character."""
    at, record = EDITED_FIELDS.index(field), attempt.pending.record
    keys = 1 + at if attempt.typed_at is None else at - attempt.typed_at
    if field == "word_class":
        names = list(CLASSES)
        start = names.index(record.word_class) if record.word_class else -1
        steps, text = min((abs(names.index(name) - start), name) for name in gold["classes"] if name in names)
        keys += steps
    else:
        text = min(gold["readings" if field == "reading" else field], key=len)
        keys += bool(texts_of(record, field)) + len(text)
    return Attempt(attempt.pending.with_typed(field, text), attempt.keys + keys, at)


def corrected(attempt: Attempt, gold: Row, may_type: bool = True) -> Attempt | None:
    untyped = []
    for field in FIELDS:
        right = (each for each in shortcuts(attempt, field) if is_right(gold, each.pending.record, field))
        if best := min(right, key=lambda each: each.keys, default=None):
            attempt = best
        else:
            untyped.append(field)
    for field in untyped if may_type else ():
        attempt = typed(attempt, gold, field)
    return None if untyped and not may_type else attempt


def cheapest(pending: PendingRecord, gold: Row) -> Attempt:
    """With the key that stores it. A digit stores another hypothesis as it is; to change one, an arrow comes first."""
    attempts: list[Attempt] = []
    for place, choice in enumerate(pending.question.distinct_choices):
        start = pending.choosing(choice)
        if start.record.status != "rejected" or not attempts:
            best = corrected(Attempt(start.editable()), gold)
            assert best
            attempts.append(best.then(best.pending, 1 + (place if best.keys else 0)))
    return min(attempts, key=lambda each: each.keys)


def answer_family(review: Review, first: Attempt, gold: dict[str, Row]) -> int | None:
    """The keys for `g`, a Space on each wrong member, and Enter on each page. None where that would save none."""
    family = review.family(first.pending)
    wrong = [
        at
        for at, member in enumerate(family.members)
        if at and (record := family.record(at)) and not is_whole(gold[member.term.term], record)
    ]
    for at in wrong:
        family = family.toggling(at, "file")
    # Space moves down a row itself.
    keys = first.keys + 1 + (wrong[-1] + 1 if wrong else 0) + (len(family.members) - 1) // _ROWS_ON_A_PAGE
    own_records = sum(entry is not None for _, entry in family.answers())
    if first.typed_at is not None or keys >= first.keys + own_records - 1:
        return None
    review.store_family(family)
    return keys


def is_whole(gold: Row, record: Entry) -> bool:
    return record.status != "rejected" and all(is_right(gold, record, field) for field in FIELDS)


def simulate(rows: Sequence[Row], folder: Path, families: bool = True) -> dict[str, float]:
    """Review the rows' terms in a new workspace."""
    gold = {row["term"]: row for row in rows}
    text = folder / "text.jsonl"
    text.write_text(
        "".join(json.dumps({"id": term, "text": "\n".join(gold[term]["sentences"])}) + "\n" for term in gold)
    )
    with closing(Services(folder / "workspace")) as services:
        session = services.review.open_session(services.scanning.scan([str(text)], jobs=1).sources)
        terms = [Term(term, (term,), 2, 1, 1, 1.0) for term in gold]
        found = FoundTerms(RankedTerm.of(np.empty(0, ROW), []), Lexicon(), terms)
        sources, stores = ReviewSources(lambda _: found, services.explaining.explain), services._stores
        review = Review(stores.dictionary, stores.collection, session, sources)
        attempts, keys, together = [], 0, 0
        while review.terms:
            attempts.append(best := cheapest(review.pending(review.terms[0]), gold[review.terms[0].term]))
            family_keys = answer_family(review, best, gold) if families else None
            if family_keys is None:
                review.store(best.pending)
            keys, together = keys + (family_keys or best.keys), together + bool(family_keys)
        lexicon = stores.dictionary.lexicon()
        correct = sum(any(is_whole(row, entry) for entry in _stored(lexicon, term)) for term, row in gold.items())
    return {
        "terms": len(gold),
        "questions": len(attempts),
        "families": together,
        "correct": correct,
        "keys_per_correct_record": keys / max(1, correct),
        "one_key": share(each.keys == 1 for each in attempts),
        "without_typing": share(each.typed_at is None for each in attempts),
    }


def _stored(lexicon: Lexicon, term: str) -> list[Entry]:
    return lexicon.senses(term) or list(lexicon.concepts_named(term))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--no-families", action="store_true", help="answer every term by itself")
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        figures = simulate(read_gold(options.gold), Path(folder), not options.no_families)
    print("  ".join(f"{name} {round(value, 2):g}" for name, value in figures.items()))


if __name__ == "__main__":
    main()
