"""Each field of a record as the text of a spreadsheet's cell, and back."""

import json
from typing import Any

from assistant.documents.vocabularies.cells import guarded, words_in_cell, words_of_cell
from assistant.documents.vocabularies.glossary import notations_of_cell
from assistant.exchange.thesauri.notes import DRAFTED, citation_from, cited_place, notes_on
from assistant.locale.message import Language, msg
from assistant.model.errors import MichigoError
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry
from assistant.model.text import fold

LISTS = (
    *("synonyms", "spellings", "abbreviations", "english", "one_way", "broader", "narrower", "related"),
    *("parts", "part_readings", "translations", "label_readings", "notations"),
)
NUMBERS = ("sense", "kind")
_AS_JSON = ("tree", "links", "provenance")
_NOT_IN_A_TABLE = ("rival", "statements", "other_broader")
_PAIRS = {"translations": "@", "label_readings": "="}
# The first word for a value is the one written in Japanese.
_WORDS: dict[str, dict[Any, str]] = {
    "reading_certain": {True: "はい yes true 1", False: "いいえ no false 0"},
    "status": {"provisional": "仮登録", "regular": "正式登録 正規", "rejected": "却下"},
    "class": {name: label.ja for name, label in CLASSES.items()},
    "part_of_speech": {"common": "普通名詞 名詞 noun", "verbal": "サ変名詞", "proper": "固有名詞"},
    "origin": {"confirmed": "確認済み", "inferred": "自動推定", "imported": "取り込み"},
    "definition_from": {
        "text": "本文",
        "reference": "参照語彙",
        "background": "背景知識",
        "model": "言語モデル",
        "user": "入力",
        "import": "取り込み",
    },
}
CHOICES = {
    name: {word: value for value, words in values.items() for word in (*words.split(), str(value).lower())}
    for name, values in _WORDS.items()
}
"""For each column with few values, the words for them in either language."""


def cells_of(entry: Entry, language: Language) -> dict[str, str]:
    """By column. In Japanese, 同義語 leaves out what the columns for abbreviations and English hold."""
    row = (
        entry.to_json()
        | _definition_cells(entry)
        | {
            "broader": entry.broader_terms,
            "synonyms": entry.plain_synonyms if language == "ja" else entry.synonyms,
            "notations": [code if scheme == "NDC" else f"{code} ({scheme})" for code, scheme in entry.notations],
            "drafted": "、".join(note.removeprefix(f"{DRAFTED}: ") for note in notes_on(entry)),
            "links": entry.links,
            "provenance": entry.provenance,
        }
    )
    for name, separator in _PAIRS.items():
        row[name] = [separator.join(pair) for pair in getattr(entry, name)]
    for name, citation in (("scope_note", entry.scope_note), ("example", entry.example)):
        row[name], row[f"{name}_source"] = citation and citation.text, cited_place(citation)
    return {name: _cell(name, value, language) for name, value in row.items() if name not in _NOT_IN_A_TABLE}


def _definition_cells(entry: Entry) -> dict[str, Any]:
    """A paraphrase has a column of its own, so that no reader takes it for a definition."""
    stated = entry.stated_definition
    return {
        "definition": stated,
        "paraphrase": None if stated else entry.definition,
        "definition_from": entry.definition_from if stated else None,
        "definition_source": cited_place(entry.definition_source),
    }


def _cell(name: str, value: Any, language: Language) -> str:
    if value is None or value in ((), []):
        return ""
    if name in _WORDS and language == "ja":
        return _WORDS[name][value].split()[0]
    if isinstance(value, int):
        return ("yes" if value else "no") if isinstance(value, bool) else str(value)
    if name in _AS_JSON:
        return json.dumps(value, ensure_ascii=False)
    return guarded(words_in_cell(value) if name in LISTS else value)


def value_of(name: str, cell: str, heading: str) -> Any:
    """As JSON Lines would have it."""
    if name == "notations":
        return notations_of_cell(cell, heading)
    if name in _PAIRS:
        return [word.rpartition(_PAIRS[name])[::2] for word in words_of_cell(cell)]
    if name in LISTS:
        return words_of_cell(cell)
    if name in CHOICES:
        return CHOICES[name].get(fold(cell.strip()), fold(cell.strip()))
    if name not in (*NUMBERS, *_AS_JSON):
        return cell.strip()
    try:
        return json.loads(fold(cell.strip()).removesuffix(".0") if name in NUMBERS else cell)
    except (ValueError, RecursionError):
        raise MichigoError(msg("the value of {name} is not valid", name=name)) from None


def as_json_row(values: dict[str, Any]) -> dict[str, Any]:
    """The values of a row's cells, with the columns that make up one field put together."""
    row = dict(values)
    if broader := row.pop("broader", None):
        row["broader"], row["other_broader"] = broader[0], broader[1:]
    for name in ("scope_note", "example"):
        place = row.pop(f"{name}_source", "")
        if name in row:
            row[name] = citation_from(place, row[name])
    if (paraphrase := row.pop("paraphrase", None)) and not row.get("definition"):
        row |= {"definition": paraphrase, "definition_from": "structure"}
    if "definition_source" in row:
        row["definition_source"] = citation_from(row["definition_source"])
    return row
