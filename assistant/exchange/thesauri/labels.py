"""A record's names as the labels of a thesaurus, and back."""

import re
from collections.abc import Sequence

from assistant.documents.vocabularies.languages import headword_language, is_kana_tag, language_of
from assistant.model.records.entry import Entry
from assistant.model.records.values import Translation
from assistant.model.references.concept import ConceptLabel
from assistant.model.text import is_katakana, to_katakana

_PUNCTUATION = re.compile(r"[-‐,、/:=()\[\]「」]")


def labels_by_language(entry: Entry) -> dict[str, list[str]]:
    """The term and its synonyms, without the spellings. In each language the fullest name comes first."""
    lesser = {*entry.abbreviations, *entry.one_way}
    labels = {
        "ja": [entry.term, *(name for name in entry.synonyms if name not in entry.english)],
        "en": sorted(entry.english, key=lesser.__contains__),
    }
    for text, language in entry.translations:
        labels.setdefault(language, []).append(text)
    return {language: names for language, names in labels.items() if names}


def sure_reading(entry: Entry) -> str | None:
    """With its word spacing. A guess is not written."""
    return entry.reading if entry.reading_certain else None


def head_label(labels: Sequence[ConceptLabel]) -> ConceptLabel | None:
    """The label that becomes the term."""
    names = [label for label in labels if not is_kana_tag(label.language)]
    if not names:
        return None
    names = [label for label in names if label.role == "pref"] or names
    language = headword_language([_language(label) for label in names])
    return next(label for label in names if _language(label) == language)


def entry_with_labels(head: ConceptLabel, labels: Sequence[ConceptLabel]) -> Entry:
    """Every label but the head's reading, each in the field of its language and role."""
    others = [label for label in labels if label is not head and not is_kana_tag(label.language)]
    own = [label for label in others if _language(label) in ("ja", "", "en", _language(head))]
    names = [label for label in own if label.role != "hidden"]
    return Entry(
        head.text,
        origin="imported",
        spellings=_texts(own, "hidden"),
        synonyms=_texts(own, "pref", "alt", "abbreviation"),
        abbreviations=_texts(names, "abbreviation"),
        english=tuple(label.text for label in names if _language(label) == "en"),
        translations=tuple(Translation(label.text, label.language) for label in others if label not in own),
        label_readings=_readings(own),
    )


def as_reading(text: str) -> str | None:
    """In katakana with its word spacing, if it is kana. Catalogues put brackets and dashes between the parts."""
    reading = " ".join(_PUNCTUATION.sub(" ", to_katakana(text)).split())
    return reading if is_katakana(reading.replace(" ", "")) else None


def _texts(labels: Sequence[ConceptLabel], *roles: str) -> tuple[str, ...]:
    return tuple(label.text for label in labels if label.role in roles)


def _readings(labels: Sequence[ConceptLabel]) -> tuple[tuple[str, str], ...]:
    return tuple((label.text, kana) for label in labels if (kana := as_reading(label.reading)))


def _language(label: ConceptLabel) -> str:
    """A romanised heading is no Japanese synonym."""
    return "latn" if label.language.lower() == "ja-latn" else language_of(label.language)
