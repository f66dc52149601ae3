"""The words of Debian's juman-dic, with their semantic notes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from unicodedata import normalize

_ENTRY = re.compile(r'^\((\S+) \((?:(\S+) \()?\(.*?見出し語 (.*?)\)\((?:読み|活用型|意味情報).*?"(.*)"')
_SPELLING = re.compile(r"\((\S+) [\d.]+\)|([^\s()]+)")


@dataclass(frozen=True)
class JumanWord:
    pos: str
    subpos: str
    spellings: tuple[str, ...]
    notes: tuple[str, ...]

    def note(self, name: str) -> str | None:
        """The value of a note such as カテゴリ:人, without the reading that follows a slash."""
        values = (note.removeprefix(name + ":") for note in self.notes if note.startswith(name + ":"))
        return next((normalize("NFKC", re.sub(r"/[^+]*\+?", "", value)) for value in values), None)


def read_words(path: Path) -> Iterator[JumanWord]:
    for line in path.read_text(encoding="utf-8").split("\n"):
        if found := _ENTRY.match(line if "意味情報" in line else ""):
            pos, subpos, written = found[1], found[2] or "", found[3]
            spellings = [normalize("NFKC", rare or usual) for rare, usual in _SPELLING.findall(written)]
            # Spellings in kana are shared by too many homophones.
            kept = [spellings[0], *(text for text in spellings[1:] if not re.fullmatch("[ぁ-ゖー]+", text))]
            yield JumanWord(pos, subpos, tuple(kept), tuple(line.rpartition("意味情報")[2].strip(' "()').split()))
