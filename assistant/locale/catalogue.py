"""The Japanese gettext catalogue. It is read as written, so a correction needs no compiling."""

import json
import re
from functools import cache
from pathlib import Path

CATALOGUE = Path(__file__).with_name("ja.po")
CONTEXT_END = "\x04"
"""What gettext puts between a context and its message."""

# Every command needs this at start-up, where a PO library takes ten times as long. A test compares the two.
_STRINGS = r'((?:".*"\s*)+)'
_ENTRY = re.compile(
    rf"^(?:msgctxt {_STRINGS})?msgid {_STRINGS}(?:msgid_plural {_STRINGS})?msgstr(?:\[0\])? {_STRINGS}", re.MULTILINE
)


@cache
def translations() -> dict[str, str]:
    found = {}
    for context, english, _, japanese in _ENTRY.findall(CATALOGUE.read_text(encoding="utf-8-sig")):
        prefix = _text(context) + CONTEXT_END if context else ""
        found[prefix + _text(english)] = _text(japanese)
    found.pop("", None)
    return found


def _text(strings: str) -> str:
    text = "".join(line.strip()[1:-1] for line in strings.split("\n"))
    return json.loads(f'"{text}"', strict=False) if "\\" in text else text
