"""A term made ready for matching: its words, its other names and what it is said to be a kind of."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from assistant.knowledge.vectors import vector_of
from assistant.model.text import fold, has_japanese
from assistant.morphology.units import units_of
from assistant.references.index.forms import FormKind, LabelForm, form_of, label_forms
from assistant.references.index.postings import Floats
from assistant.references.index.reference_index import MOST_WORDS
from assistant.references.index.words import unit
from assistant.references.tables import FIRM, LOOSE, hypernyms, other_names

_MOST_NAMES, _MOST_REWORDINGS = 10, 40
_LONGEST_PART = 5


@dataclass(frozen=True)
class MatchQuery:
    term: str
    form: LabelForm
    names: dict[str, int]
    """Other names of the whole term, each with its firmness."""
    hypernyms: tuple[str, ...]

    @classmethod
    def of(cls, term: str, *, is_label: bool = False) -> "MatchQuery":
        """Unless the term is a label whole, English in brackets is another name, as in 自動音声認識(ASR).

        Japanese in brackets may be that or a qualifier, so it stays, and each side is tried as a loose name.
        """
        forms = {} if is_label else dict(reversed(label_forms(term)))
        bare, qualifier = forms.get(FormKind.UNQUALIFIED, ""), forms.get(FormKind.QUALIFIER, "")
        is_glossed = bool(bare and qualifier and not has_japanese(qualifier))
        form = form_of(bare if is_glossed else term)
        names = dict.fromkeys(filter(None, (qualifier, "" if is_glossed else bare)), LOOSE)
        names |= other_names(form.text) | other_names(form.key)
        firmest = sorted(names.items(), key=lambda item: -item[1])[:_MOST_NAMES]
        return cls(term, form, dict(firmest), tuple(hypernyms(form.key)))

    @property
    def words(self) -> tuple[str, ...]:
        return self.form.words[-MOST_WORDS:]

    @cached_property
    def name_forms(self) -> list[LabelForm]:
        return [form_of(name) for name in self.names]

    @cached_property
    def hypernym_forms(self) -> list[LabelForm]:
        return [form_of(name) for name in self.hypernyms]

    @cached_property
    def rewordings(self) -> list[LabelForm]:
        """The term with a synonym in place of one part: 乳酸デヒドロゲナーゼ for 乳酸脱水素酵素."""
        units = [each.surface for each in units_of(self.form.key)][:MOST_WORDS]
        spans = [(a, b) for a, b in combinations(range(len(units) + 1), 2) if b - a < min(len(units), _LONGEST_PART)]
        found = (
            "".join((*units[:start], name, *units[end:]))
            for start, end in sorted(spans, key=lambda span: span[0] - span[1])
            for name, firmness in other_names("".join(units[start:end])).items()
            if firmness == FIRM and has_japanese(name)
        )
        return [form_of(text) for text in list(dict.fromkeys(found))[:_MOST_REWORDINGS]]

    def direction(self, word_vectors: Floats, weights: Floats) -> Floats:
        """That of its words, and of the whole term if the training text has it."""
        vector, own = unit(weights @ word_vectors), vector_of(fold(self.term))
        return vector if own is None else unit(vector + np.float32(0.7) * own)
