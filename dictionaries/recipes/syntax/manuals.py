"""Raw Japanese sentences from HTML manuals and manual pages."""

import gzip
import html
import re
from collections.abc import Iterable
from pathlib import Path

_BLOCK = re.compile(r"</?(?:p|div|li|td|th|dt|dd|h\d|pre|title|br)\b[^>]*>")
_TAG = re.compile(r"<[^>]*>")
_FONT_LINE = re.compile(r"^\.[BIR]{1,2} +", re.MULTILINE)
_REQUEST = re.compile(r"^[.'].*$", re.MULTILINE)
_ESCAPE = re.compile(r'\\f(?:\[\w*\]|\(..|.)|\\\(..|\\.|"')
_SPACE = re.compile(r"(?<=[^\x00-\x7f])\s+|\s+(?=[^\x00-\x7f])")
_SENTENCE = re.compile("[^。\x00]{8,150}。")
_ASCII = re.compile("[ -~]")


def read_sentences(folders: Iterable[Path]) -> list[str]:
    """Each distinct sentence that is mostly Japanese, in a fixed order."""
    found: dict[str, None] = {}
    for folder in folders:
        for path in sorted(folder.rglob("*")):
            for sentence in _SENTENCE.findall(_SPACE.sub("", _text_of(path))):
                if len(_ASCII.findall(sentence)) < len(sentence) / 3:
                    found[" ".join(sentence.split())] = None
    return list(found)


def _text_of(path: Path) -> str:
    if not path.is_file():
        return ""
    if path.suffix == ".html":
        return html.unescape(_TAG.sub("", _BLOCK.sub("\x00", path.read_text("utf-8", "replace"))))
    if path.suffix == ".gz" and path.parent.name.startswith("man"):
        source = gzip.decompress(path.read_bytes()).decode(errors="replace")
        return _ESCAPE.sub("", _REQUEST.sub("\x00", _FONT_LINE.sub("", source)))
    return ""
