"""The dictionary formats. Each is a module with `write` and `read`, imported when it is needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any

from assistant.exchange.writers import Written
from assistant.locale.message import Language, Message, msg
from assistant.model.records.entry import Entry

_WORDS = frozenset({"spellings", "synonyms"})
_FORMS = frozenset({"spellings", "reading"})
_READINGS = frozenset({"reading"})
_CONCEPTS = _WORDS | {"reading", "broader", "definition"}


@dataclass(frozen=True, slots=True)
class DictionaryFormat:
    label: Message
    file_name: str
    module: str
    """Below this package. After a colon, an object in it that has `write` and `read`."""
    holds: frozenset[str]
    """Which of an entry's spellings, reading, synonyms, broader term and definition it has a place for."""
    is_tokenizer_dictionary: bool = False
    holds_status: bool = False
    takes: tuple[str, ...] = ()
    """Which of `language` and `title` its writer takes."""

    @property
    def is_for_an_engine(self) -> bool:
        return self.module.startswith("engines.")

    def write(self, entries: Sequence[Entry], language: Language = "en", title: str | None = None) -> Written:
        options = {name: value for name, value in (("language", language), ("title", title)) if name in self.takes}
        written: Written = handler(self.module).write(entries, **options)
        return written


def handler(module: str) -> Any:
    """What has a format's `write` and `read`."""
    return resolve_name(f"assistant.exchange.{module}")


FORMATS: dict[str, DictionaryFormat] = {
    "sudachi": DictionaryFormat(msg("Sudachi user dictionary"), "sudachi_user.csv", "engines.sudachi", _FORMS, True),
    "mecab": DictionaryFormat(
        msg("MeCab user dictionary (IPADIC)"),
        "mecab_user.csv",
        "engines.mecab",
        _FORMS,
        True,
    ),
    "kuromoji": DictionaryFormat(msg("kuromoji user dictionary"), "userdict_ja.txt", "engines.kuromoji", _FORMS, True),
    "janome": DictionaryFormat(msg("Janome user dictionary"), "janome_user.csv", "engines.janome", _FORMS, True),
    "lindera": DictionaryFormat(msg("Lindera user dictionary"), "lindera_user.csv", "engines.lindera", _FORMS, True),
    "solr-synonyms": DictionaryFormat(msg("Solr synonyms"), "synonyms.txt", "engines.solr_synonyms", _WORDS),
    "sudachi-synonyms": DictionaryFormat(
        msg("Sudachi synonyms"), "sudachi_synonyms.txt", "engines.sudachi_synonyms", _WORDS
    ),
    "prh": DictionaryFormat(msg("prh rules"), "prh.yml", "writing_aids.prh", frozenset({"spellings"})),
    "ms-ime": DictionaryFormat(msg("Microsoft IME dictionary"), "ms_ime.txt", "writing_aids.ime:MICROSOFT", _READINGS),
    "google-ime": DictionaryFormat(
        msg("Google Japanese Input dictionary"), "google_ime.txt", "writing_aids.ime:GOOGLE", _READINGS
    ),
    "atok": DictionaryFormat(msg("ATOK word list"), "atok.txt", "writing_aids.ime:ATOK", _READINGS),
    "skos": DictionaryFormat(msg("SKOS thesaurus"), "terms.ttl", "thesauri.skos", _CONCEPTS),
    "tbx": DictionaryFormat(msg("TBX termbase"), "terms.tbx", "thesauri.tbx", _CONCEPTS),
    "marc": DictionaryFormat(msg("MARC 21 authority records"), "terms.mrc", "thesauri.iso2709", _CONCEPTS),
    "marcxml": DictionaryFormat(msg("MARCXML authority records"), "terms.xml", "thesauri.marcxml", _CONCEPTS),
    "html": DictionaryFormat(
        msg("Glossary (HTML)"), "glossary.html", "glossary.page", _CONCEPTS, takes=("language", "title")
    ),
    "csv": DictionaryFormat(
        msg("Spreadsheet (CSV)"), "terms.csv", "tables.table", _CONCEPTS, holds_status=True, takes=("language",)
    ),
    "jsonl": DictionaryFormat(msg("JSON Lines"), "terms.jsonl", "tables.jsonl", _CONCEPTS, holds_status=True),
}
TERM_LIST = "list"
"""Plain term lists are read but not written."""


def format_label(name: str) -> Message:
    return msg("Term list") if name == TERM_LIST else FORMATS[name].label
