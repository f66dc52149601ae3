"""Synonym files in Solr's syntax, which Elasticsearch and OpenSearch read too."""

import re
from collections.abc import Sequence

from assistant.documents.opening import Input
from assistant.exchange.readers import ONE_WAY, LoadedDictionary, synonym_group
from assistant.exchange.writers import NO_SYNONYMS, Written
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry

HEADING = "# Solr synonyms"
"""Without it, a file of pairs such as 書誌,ショシ could be a list of readings."""
_SPECIAL = re.compile(r"[\\,]|=(?=>)|^#")
_TOKEN = re.compile(r"\\.?|=>|,|[^\\=,]+|=")
_ONLY_SYMBOLS = msg("analysers drop a word of symbols alone, and then refuse the whole file")
_NO_HEADING = msg(
    "each line is read as a group of synonyms; if this is a table, add a heading row such as term,definition"
)


def write(entries: Sequence[Entry]) -> Written:
    written, lines = Written(), [HEADING]
    for entry in entries:
        words = list(dict.fromkeys((entry.term, *entry.spellings, *entry.synonyms)))
        usable = [word for word in words if any(map(str.isalnum, word))]
        for word in words:
            if word not in usable and len(words) > 1:
                written.omit(word, _ONLY_SYMBOLS)
        if len(usable) > 1:
            written.entries += 1
            lines.append(",".join(_SPECIAL.sub(r"\\\g<0>", word) for word in usable))
        else:
            written.omit(entry.term, NO_SYNONYMS)
    written.content = "".join(f"{line}\n" for line in lines).encode()
    return written


def read(file: Input, loaded: LoadedDictionary) -> None:
    is_marked = file.opening().startswith(HEADING)
    if file.suffix == ".csv" and not is_marked:
        loaded.note(None, _NO_HEADING)
    # Rules that lead to the same words are one group. Two lists of equivalents are two, even if they start alike.
    groups: dict[int | tuple[str, ...], tuple[int, list[str]]] = {}
    for line, text in loaded.lines(file):
        if text.startswith("#") or not text.strip(", "):
            continue
        with loaded.row(line):
            sides = _sides(text)
            if len(sides) == 2:
                loaded.note(line, ONE_WAY)
            _, words = groups.setdefault(tuple(sides[1]) if len(sides) == 2 else line, (line, []))
            words += (word for side in reversed(sides) for word in side)
    for line, (term, *others) in groups.values():
        loaded.add_concept(line, synonym_group(term, others))
    if not is_marked:
        loaded.refuse_sentences()


def _sides(rule: str) -> list[list[str]]:
    sides = [[""]]
    for token in _TOKEN.findall(rule):
        if token == "=>":
            sides.append([""])
        elif token == ",":
            sides[-1].append("")
        else:
            sides[-1][-1] += token[-1] if token.startswith("\\") else token
    if len(sides) > 2:
        raise MichigoError(msg("more than one => in a rule"))
    words = [list(filter(None, map(str.strip, side))) for side in sides]
    if not all(words):
        raise MichigoError(msg("a side of the rule has no word"))
    return words
