"""How often a model's drafts agree with records that people made."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from assistant.drafting.replies import ModelDraft
from assistant.drafting.request import FIELDS
from assistant.model.records.entry import Entry
from assistant.model.text import fold
from assistant.morphology.kana_alignment import bare_reading

_SIMILAR_ENOUGH = 0.4


@dataclass(slots=True)
class FieldAgreement:
    """Counts of terms, for one field."""

    known: int = 0
    drafted: int = 0
    """Those of the known for which the model gave a value that passed the checks."""
    agreed: int = 0


@dataclass(slots=True)
class ModelScore:
    """One run of the benchmark."""

    fields: dict[str, FieldAgreement] = field(default_factory=lambda: {name: FieldAgreement() for name in FIELDS})
    terms: int = 0
    unusable: int = 0
    false_quotations: int = 0
    seconds: list[float] = field(default_factory=list)
    """The time of each reply that was not cached."""
    differences: list[tuple[str, str, str, str]] = field(default_factory=list)
    """Term, field, the record's value and the draft's."""

    def add(self, entry: Entry, draft: ModelDraft | None) -> None:
        """None stands for a reply that could not be used."""
        self.terms += 1
        self.unusable += draft is None
        self.false_quotations += bool(draft and "quotation" in draft.thrown_out)
        for name, values in known_values(entry).items():
            counts, value = self.fields[name], draft.value(name) if draft else None
            counts.known += 1
            if value:
                counts.drafted += 1
                if any(_agree(name, value, known) for known in values):
                    counts.agreed += 1
                else:
                    self.differences.append((entry.term, name, values[0], value))

    def rows(self) -> Iterable[dict[str, Any]]:
        """One for each field."""
        for name, counts in self.fields.items():
            yield {"field": name, "known": counts.known, "drafted": counts.drafted, "agreed": counts.agreed}


def known_values(entry: Entry) -> dict[str, list[str]]:
    """The record's values by field, without guesses and without what a model drafted in the first place."""
    drafted = {each.value for each in entry.provenance if each.source == "model"}
    values = {
        "definition": [entry.stated_definition if entry.definition_from != "model" else None],
        "reading": [entry.reading if entry.reading_certain else None],
        "english": entry.english,
        "broader": entry.broader_terms,
    }
    kept = {name: [value for value in each if value and value not in drafted] for name, each in values.items()}
    return {name: each for name, each in kept.items() if each}


def _agree(name: str, drafted: str, known: str) -> bool:
    if name == "reading":
        return bare_reading(drafted) == bare_reading(known)
    drafted, known = ("".join(filter(str.isalnum, fold(text))) for text in (drafted, known))
    return _similarity(drafted, known) >= _SIMILAR_ENOUGH if name == "definition" else drafted == known


def _similarity(first: str, second: str) -> float:
    """Dice's coefficient of the character bigrams."""
    ours, theirs = (Counter(text[at : at + 2] for at in range(len(text) - 1)) for text in (first, second))
    return 2 * (ours & theirs).total() / max(1, ours.total() + theirs.total())
