"""The index of one vocabulary: every form of every label, by its spelling, sound and words."""

from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, get_type_hints

import numpy as np
from numpy.typing import NDArray

from assistant.locale.message import msg
from assistant.model.progress import Progress, no_progress
from assistant.model.references.heading import Heading
from assistant.references.index.forms import FormKind, LabelForm, form_of, label_forms, reading_key
from assistant.references.index.postings import Floats, Integers, Postings, character_grams, text_keys
from assistant.references.index.tree import HeadingTree
from assistant.references.index.words import WordTable, packed, unit

MOST_WORDS = 12
_INDEXING = msg("Indexing the headings")
_BLOCK = 4096


@dataclass(frozen=True)
class ReferenceIndex:
    """The forms of one heading follow one another, those of its preferred label first."""

    keys: list[str]
    heading_of: Integers
    kinds: Integers
    word_rows: Integers
    """The words of each form, filled up with the number of no word."""
    by_key: Postings
    by_reading: Postings
    by_character: Postings
    by_sound: Postings
    by_word: Postings
    by_notation: Postings
    """Its rows are headings. Those of the others are forms."""
    words: WordTable
    tree: HeadingTree

    @cached_property
    def first_forms(self) -> Integers:
        """Of each heading."""
        return np.searchsorted(self.heading_of, np.arange(len(self.tree.parents)))

    @cached_property
    def word_weights(self) -> Floats:
        """How much each word tells, by its rarity here and in general. The last, for no word, is 0."""
        return _word_weights(self.by_word, self.words)

    @cached_property
    def centres(self) -> Floats:
        return unit(self.tree.centres.astype(np.float32))

    def form(self, row: int) -> LabelForm:
        texts = self.words.texts
        return LabelForm(
            self.keys[row], tuple([texts[at] for at in self.word_rows[row].tolist() if at < len(texts)]), ""
        )

    def vectors(self, rows: Integers) -> Floats:
        """The direction of each of these forms."""
        return _vectors(self.word_rows[rows], self.word_weights, self.words)

    def spelled_as(self, form: LabelForm) -> list[int]:
        """The forms that differ from this one in spelling at most."""
        rows = dict.fromkeys(self.by_key.rows_with(text_keys({form.key, form.text})).tolist())
        return sorted(row for row in rows if self.keys[row] == form.key or self.form(row).text == form.text)

    def transliterations(self, form: LabelForm) -> list[int]:
        """The forms that sound as this one, with Latin letters for its katakana or the reverse."""
        rows = self.by_key.rows_with(text_keys([form.sound])).tolist()
        return [row for row in rows if self.form(row).sound == form.sound and self.form(row).is_latin != form.is_latin]

    def arrays(self) -> dict[str, NDArray[Any]]:
        """All of it as plain arrays, for `from_arrays`."""
        return dict(_flattened(self, ""))

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, NDArray[Any]]) -> "ReferenceIndex":
        index: ReferenceIndex = _restored(cls, arrays, "")
        return index


def build_index(headings: Sequence[Heading], progress: Progress = no_progress) -> ReferenceIndex:
    """The headings are known by their positions from now on."""
    forms = _Forms()
    for at, heading in enumerate(headings):
        if at % _BLOCK == 0:
            progress(_INDEXING, at, len(headings))
        forms.add(at, heading)
    count, words = len(forms.keys), WordTable.of(list(forms.numbers))
    word_rows = np.array(forms.word_rows, np.int32).reshape(count, MOST_WORDS)
    rows, columns = np.nonzero(word_rows >= 0)
    by_word = Postings.of(word_rows[rows, columns], rows, count)
    word_rows[word_rows < 0] = len(words.texts)
    heading_of, every = np.array(forms.heading_of, np.int32), np.arange(count)
    preferred, weights = word_rows[np.searchsorted(heading_of, np.arange(len(headings)))], _word_weights(by_word, words)
    vectors = [packed(_vectors(preferred[at : at + _BLOCK], weights, words)) for at in range(0, len(preferred), _BLOCK)]
    codes = [(notation.code, at) for at, heading in enumerate(headings) for notation in heading.notations]
    return ReferenceIndex(
        forms.keys,
        heading_of,
        np.array(forms.kinds, np.int8),
        word_rows,
        Postings.of(text_keys([*forms.keys, *forms.texts, *forms.sounds]), np.tile(every, 3), count),
        Postings.of(text_keys(forms.readings), every, count),
        Postings.of(*character_grams(forms.texts), count),
        Postings.of(*character_grams(forms.sounds), count),
        by_word,
        Postings.of(text_keys(code for code, _ in codes), np.array([at for _, at in codes], np.int32), len(headings)),
        words,
        HeadingTree.of(headings, np.concatenate(vectors)),
    )


class _Forms:
    def __init__(self) -> None:
        self.keys: list[str] = []
        self.texts: list[str] = []
        self.sounds: list[str] = []
        self.readings: list[str] = []
        self.numbers: dict[str, int] = {}
        self.heading_of, self.kinds, self.word_rows = array("i"), array("b"), array("i")

    def add(self, at: int, heading: Heading) -> None:
        seen = set()
        for label, reading in (
            (heading.label, heading.reading),
            *heading.variants,
            *((e, "") for e in heading.english),
        ):
            for kind, text in label_forms(label):
                if text not in seen:
                    seen.add(text)
                    self._add(at, kind, form_of(text), reading if kind == FormKind.WHOLE else "")

    def _add(self, at: int, kind: FormKind, form: LabelForm, reading: str) -> None:
        text, sound, numbers = form.text, form.sound, self.numbers
        self.keys.append(form.key)
        self.texts.append(text)
        self.sounds.append("" if sound == text else sound)
        self.readings.append(reading_key(reading) if reading else form.reading)
        self.heading_of.append(at)
        self.kinds.append(kind)
        # The head of a Japanese term is its end, so a long one loses its beginning.
        words = [numbers.setdefault(word, len(numbers)) for word in form.words[-MOST_WORDS:]]
        self.word_rows.extend(words + [-1] * (MOST_WORDS - len(words)))


def _word_weights(by_word: Postings, words: WordTable) -> Floats:
    return np.append(by_word.weights * words.rarities, np.float32(0))


def _vectors(word_rows: Integers, weights: Floats, words: WordTable) -> Floats:
    return unit(np.einsum("fw,fwd->fd", weights[word_rows], words.vectors[word_rows]))


def _part_names(kind: Any) -> list[str]:
    return list(getattr(kind, "_fields", None) or [field.name for field in fields(kind)])


def _flattened(value: Any, name: str) -> Iterator[tuple[str, NDArray[Any]]]:
    if isinstance(value, np.ndarray):
        yield name, value
    elif isinstance(value, list):
        yield (
            name,
            np.frombuffer("\n".join(text.replace("\n", " ") for text in value).encode(errors="replace"), np.uint8),
        )
    else:
        for part in _part_names(value):
            yield from _flattened(getattr(value, part), f"{name}/{part}")


def _restored(kind: Any, arrays: Mapping[str, NDArray[Any]], name: str) -> Any:
    if name in arrays:
        return arrays[name].tobytes().decode().split("\n") if kind == list[str] else arrays[name]
    hints = get_type_hints(kind)
    return kind(*(_restored(hints[part], arrays, f"{name}/{part}") for part in _part_names(kind)))
