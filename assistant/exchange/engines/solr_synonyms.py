"""Synonym files in Solr's syntax, which Elasticsearch and OpenSearch read too."""

import re
from collections.abc import Iterator, Sequence

from assistant.documents.opening import Input
from assistant.exchange.engines.synonym_rules import SynonymRules, equivalents
from assistant.exchange.readers import LoadedDictionary, synonym_group
from assistant.exchange.writers import NO_SYNONYMS, Written
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry

HEADING = "# Solr synonyms"
"""Without it, a file of pairs such as 書誌,ショシ could be a list of readings."""
_SPECIAL = re.compile(r"[\\,]|=(?=>)|^#")
_TOKEN = re.compile(r"\\.?|=>|,|[^\\=,]+|=")
_ONLY_SYMBOLS = msg("analysers drop a word of symbols alone, and then refuse the whole file")
_WIDE_SEPARATOR = re.compile("[、，]|＝＞")
_WIDE = msg("、，and ＝＞ are read as part of a word, as Solr reads them; to separate words, use , and =>")
_NO_HEADING = msg(
    "each line is read as a group of synonyms; if this is a table, add a heading row such as term,definition"
)


def write(entries: Sequence[Entry]) -> Written:
    written, lines = Written(), [HEADING]
    for entry in entries:
        names, one_way = (_usable(words, entry, written) for words in (equivalents(entry), entry.one_way))
        rules = [",".join(names)] * (len(names) > 1)
        # The name stands on the right too, or the query would no longer find the name itself.
        rules += [f"{name} => {','.join((name, *names))}" for name in one_way if names]
        if not rules:
            written.omit(entry.term, NO_SYNONYMS)
        written.entries += bool(rules)
        lines += rules
    written.content = "".join(f"{line}\n" for line in lines).encode()
    return written


def _usable(words: Sequence[str], entry: Entry, written: Written) -> list[str]:
    usable = [word for word in words if any(map(str.isalnum, word))]
    for word in words:
        if word not in usable and (entry.spellings or entry.synonyms):
            written.omit(word, _ONLY_SYMBOLS)
    return [_SPECIAL.sub(r"\\\g<0>", word) for word in usable]


def _rules(file: Input, loaded: LoadedDictionary) -> Iterator[tuple[int, list[list[str]]]]:
    """Each rule with its line: one list of equivalents, or the two sides of =>."""
    for line, text in loaded.lines(file):
        if not text.startswith("#") and text.strip(", "):
            sides = None
            with loaded.row(line):
                sides = sides_of(text)
            if sides:
                yield line, sides


def read(file: Input, loaded: LoadedDictionary) -> None:
    is_marked = file.opening().startswith(HEADING)
    if file.suffix == ".csv" and not is_marked:
        loaded.note(None, _NO_HEADING)
    rules = SynonymRules()
    for line, (names, *right) in _rules(file, loaded):
        if not is_marked and any(_WIDE_SEPARATOR.search(word) for side in (names, *right) for word in side):
            loaded.note(line, _WIDE)
        if right:
            rules.add_one_way(line, names, _targets(names, right[0]))
        else:
            rules.add_group(line, synonym_group(names[0], names[1:]))
    rules.store(loaded)
    if not is_marked:
        loaded.refuse_sentences()


def _targets(left: Sequence[str], right: Sequence[str]) -> list[Entry]:
    """Words on both sides find each other."""
    both = [word for word in right if word in left]
    targets = [synonym_group(word, ()) for word in right if word not in both]
    return [*targets, synonym_group(both[0], both[1:])] if both and (len(left) > 1 or not targets) else targets


def sides_of(rule: str) -> list[list[str]]:
    """The words of a rule, unescaped."""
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
