"""The dictionary formats. Each is a module with `write` and `read`, imported when it is needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module

from assistant.exchange.writing import Written
from assistant.model.entry import Entry
from assistant.model.message import Message

_WORDS = frozenset({"spellings", "synonyms"})
_FORMS = frozenset({"spellings", "reading"})
_CONCEPTS = _WORDS | {"reading", "broader", "definition"}


@dataclass(frozen=True, slots=True)
class Format:
    label: Message
    file_name: str
    module: str
    holds: frozenset[str]
    """Which of an entry's spellings, reading, synonyms, broader term and definition it has a place for."""
    is_tokenizer_dictionary: bool = False
    holds_status: bool = False

    def write(self, entries: Sequence[Entry]) -> Written:
        written: Written = import_module(f"assistant.exchange.{self.module}").write(entries)
        return written


FORMATS: dict[str, Format] = {
    "sudachi": Format(
        Message("Sudachi user dictionary", "Sudachi ユーザー辞書"), "sudachi_user.csv", "sudachi", _FORMS, True
    ),
    "mecab": Format(
        Message("MeCab user dictionary (IPADIC)", "MeCab ユーザー辞書（IPADIC）"),
        "mecab_user.csv",
        "mecab",
        _FORMS,
        True,
    ),
    "kuromoji": Format(
        Message("kuromoji user dictionary", "kuromoji ユーザー辞書"), "userdict_ja.txt", "kuromoji", _FORMS, True
    ),
    "solr-synonyms": Format(Message("Solr synonyms", "Solr 同義語ファイル"), "synonyms.txt", "solr_synonyms", _WORDS),
    "sudachi-synonyms": Format(
        Message("Sudachi synonyms", "Sudachi 同義語辞書"), "sudachi_synonyms.txt", "sudachi_synonyms", _WORDS
    ),
    "skos": Format(Message("SKOS thesaurus", "SKOS シソーラス"), "terms.ttl", "skos", _CONCEPTS),
    "tbx": Format(Message("TBX termbase", "TBX 用語集"), "terms.tbx", "tbx", _CONCEPTS),
    "csv": Format(Message("Spreadsheet (CSV)", "表計算（CSV）"), "terms.csv", "table", _CONCEPTS, holds_status=True),
    "jsonl": Format(Message("JSON Lines", "JSON Lines"), "terms.jsonl", "jsonl", _CONCEPTS, holds_status=True),
}
TERM_LIST = "list"
"""Plain term lists are read but not written."""


def format_label(name: str) -> Message:
    return Message("Term list", "用語リスト") if name == TERM_LIST else FORMATS[name].label
