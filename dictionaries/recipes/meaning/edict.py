"""The entries of EDICT."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

_LINE = re.compile(r"(?P<headword>\S+) (?:\[(?P<reading>\S+)\] )?/(?P<glosses>.*)/")
_NOTE = re.compile(r"\s*\((?:[^()]|\([^()]*\))*\)")
_TAGS = re.compile(r"(?:^|(?<=/))(?:\([\w,\-]+\) ?)+")


class EdictEntry(NamedTuple):
    """One reading of one spelling."""

    headword: str
    reading: str
    glosses: tuple[str, ...]
    """Without their notes."""
    tags: frozenset[str]
    """Parts of speech, fields, marks of usage, and the numbers of its senses if it has several."""


def edict_entries(path: Path) -> Iterator[EdictEntry]:
    """From the original EUC-JP file, with widths normalised."""
    for line in path.read_text(encoding="euc-jp").split("\n")[1:]:
        if found := _LINE.fullmatch(line):
            tags = frozenset(re.findall(r"[\w\-]+", "".join(_TAGS.findall(found["glosses"]))))
            glosses = filter(None, (_NOTE.sub("", gloss).strip() for gloss in found["glosses"].split("/")))
            yield EdictEntry(normalize("NFKC", found["headword"]), found["reading"] or "", tuple(glosses), tags)
