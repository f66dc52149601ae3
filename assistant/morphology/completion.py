"""The system dictionary's nouns by their beginning.

Sudachi cannot search by prefix, so its nouns are listed once in the user's cache. That takes some seconds and is left to
a process of its own. Until it is done, the shipped table of common words stands in.
"""

import subprocess
import sys
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from itertools import islice
from pathlib import Path

from platformdirs import user_cache_path

from assistant.knowledge.elements import senses_of
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.model.text import fold, to_katakana
from assistant.morphology.homophones import words_read
from assistant.morphology.sudachi import system_dictionary

_MOST_RANKED = 3000
_builders: dict[Path, subprocess.Popen[bytes]] = {}


def system_words_starting(typed: str, limit: int) -> list[str]:
    """Nouns whose spelling or reading begins so: an exact match, then everyday words, the shorter first."""
    keys, index = list(dict.fromkeys((fold(typed), _key(typed)))), prepare_index()
    if not typed or "\t" in typed or "\n" in typed:
        return []
    rows = [row for key in keys for row in islice(_common_words().starting_with(key), _MOST_RANKED)]
    matches = [(_key(row[0]), row[0], 0) for row in rows]
    matches += [(keys[-1], word, 0) for word in words_read(keys[-1])]
    if index:
        found = islice(index.starting_with(_key(typed)), _MOST_RANKED)
        matches += [(key, word or key, int(rarity)) for key, word, rarity in found]
    matches.sort(key=lambda match: (match[0] != keys[-1], match[2], len(match[0])))
    return list(dict.fromkeys(word for _, word, _ in matches))[:limit]


def index_path() -> Path:
    return user_cache_path("michigo", False) / f"nouns-1-{_dictionary_version()}.tsv"


def build_index(path: Path) -> None:
    """Rows of key, word (blank if it is the key) and rarity. The names of people and places are left out."""
    dictionary = system_dictionary()
    common = dictionary.pos_matcher([("名詞", "普通名詞")])
    proper = dictionary.pos_matcher([("名詞", "固有名詞", "一般")])
    rows: set[tuple[object, ...]] = set()
    for entry in dictionary.entries():
        if (is_common := common(entry)) or proper(entry):
            word = entry.surface()
            standard = is_common and word == entry.normalized_form()
            rarity = _rarity(word, is_common, standard)
            keys = (_key(word), entry.reading_form()) if standard else (_key(word),)
            rows.update((key, "" if key == word else word, rarity) for key in keys if key.isprintable() and key)
    SortedTable.write(path, rows)


def _rarity(word: str, is_common: bool, is_standard: bool) -> int:
    if is_standard:
        return 0 if senses_of(word) else 1
    return 2 if is_common else 3


def start_building(path: Path) -> None:
    if path not in _builders:
        # Where the cache cannot be written, the common words go on standing in.
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            quiet = subprocess.DEVNULL
            command = [sys.executable, "-P", "-m", __name__, str(path)]
            _builders[path] = subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)


def prepare_index() -> SortedTable | None:
    """The index if it is ready. Otherwise its building is begun."""
    try:
        return SortedTable(index_path())
    except (OSError, ValueError):
        start_building(index_path())
        return None


def _key(text: str) -> str:
    return to_katakana(fold(text))


@cache
def _dictionary_version() -> str:
    return version("sudachidict-core")


@cache
def _common_words() -> SortedTable:
    return SortedTable(DICTIONARIES / "elements" / "words.tsv")


if __name__ == "__main__":
    build_index(Path(sys.argv[1]))
