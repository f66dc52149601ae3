"""How nouns are used in running text: alone, in compounds, and in the phrases that spell compounds out."""

from collections import Counter
from collections.abc import Mapping
from functools import cache, lru_cache
from math import log
from pathlib import Path

from assistant.knowledge.compounds import FOLDER, count_in
from assistant.knowledge.tables import SortedTable

PHRASES_FILE, WORDS_FILE = FOLDER / "text-phrases.bin", FOLDER / "text-words.tsv"
SUBJECTS_FILE = FOLDER / "text-subjects.tsv"
SUBJECT_JOINTS, MOST_SUBJECTS = ("が", "させる", "の"), 12
VERBAL_JOINTS = ("の", "と", "を", "が", "に", "で", "よる", "おける", "される", "させる", "的に", "的な", "な")
"""What may stand between two nouns. される is が with a passive verb, and させる is を with a causative."""
JOINTS = (*VERBAL_JOINTS, "する", "した", "ため", "関する")
VOICES = ("active", "passive", "causative")
_COLUMNS = (
    *("loanword", "alone", "first", "last", "inside"),
    *(f"{side} {at}" for side in ("left", "right") for at in range(3)),
    *(f"then {voice}" for voice in VOICES),
    *(f"{role} {joint}" for joint in VERBAL_JOINTS for role in ("then", "before", "after", "modifier", "head")),
)
# A count is one character: exact while it is small, then in steps of a fifth.
_ZERO, _EXACT, _STEP = ord("0"), 8, 1.2


@lru_cache(maxsize=1 << 16)
def phrase_count(key: str) -> int:
    """How often "=ab" is a whole compound and "a の b" is spelled out with a joint; and how many longer compounds
    begin with "^a b", end with "a b$" or have "-a b-" inside. Words are folded."""
    return count_in(PHRASES_FILE, key)


@lru_cache(maxsize=1 << 13)
def word_usage(word: str) -> Counter[str]:
    """Empty for a rare word.

    Occurrences: as a whole run of katakana (`loanword`), as a whole run of nouns (`alone`), before a joint or as a verb
    (`then を`, `then passive`). Different compounds: by its place (`first`, `inside`, `last`), and by its place among three
    words that seem to branch one way (`left 0`). Different partners: across a joint (`before を`, `after を`), and those
    with which it also makes a compound (`modifier を`, `head を`).
    """
    (codes,) = _table(WORDS_FILE).get(word) or [""]
    return Counter({name: _decoded(code) for name, code in zip(_COLUMNS, codes, strict=False) if code != "0"})


def usual_subjects(verb: str) -> list[str]:
    """The nouns that most often stand before this verbal noun with one of `SUBJECT_JOINTS`."""
    return _table(SUBJECTS_FILE).get(verb) or []


def encoded(counts: Mapping[str, int]) -> str:
    """A word's row of the table."""
    found = (counts.get(name, 0) for name in _COLUMNS)
    steps = (n if n <= _EXACT else _EXACT + round(log(n / _EXACT, _STEP)) for n in found)
    return "".join(chr(_ZERO + step) for step in steps).rstrip("0")


@cache
def _decoded(code: str) -> int:
    step = ord(code) - _ZERO
    return step if step <= _EXACT else round(_EXACT * _STEP ** (step - _EXACT))


@cache
def _table(path: Path) -> SortedTable:
    return SortedTable(path)
