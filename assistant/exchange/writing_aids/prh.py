"""Rules for prh and textlint, which rewrite each other spelling to the preferred form."""

import re
from collections.abc import Iterable, Iterator, Sequence

import yaml

from assistant.documents.faults import cause_of, fault
from assistant.documents.opening import Input
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.writers import Written
from assistant.exchange.writing_aids.patterns import plain_words
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.morphology.ipadic.lattice import PrefixTable

_NO_SPELLING = msg("no other spelling to correct")
_ALSO_RIGHT = msg("it also spells another entry, so a rule could rewrite the wrong word")
_NO_WORDS = msg("passed over: the rule is no plain word")
_PATTERN_LOST = msg("a pattern is no plain word and is left out")
_IMPORTS = msg("the files under imports are not read; import them too")
_REGEXP = re.compile(r"/(.*)/[gimy]*")
_SYNTAX = re.compile(r"[\\^$.*+?()\[\]{}|/]")
_SCRIPTS = ("[ァ-ヺー]", "[0-9A-Za-z０-９Ａ-Ｚａ-ｚ]")


def write(entries: Sequence[Entry]) -> Written:
    written, rules = Written(), []
    owners: PrefixTable[set[str]] = PrefixTable()
    for entry in entries:
        for spelling in (entry.term, *entry.spellings):
            owners.put(spelling, {entry.term, *owners.rows.get(spelling, ())})
    around = _places(owners, (name for entry in entries for name in (entry.term, *entry.spellings, *entry.synonyms)))
    for entry in entries:
        spellings = sorted((s for s in entry.spellings if len(owners.rows[s]) == 1), key=len, reverse=True)
        for spelling in entry.spellings:
            if spelling not in spellings:
                written.omit(spelling, _ALSO_RIGHT)
        if spellings:
            rules.append(_rule(entry.term, spellings, around))
        else:
            written.omit(entry.term, _NO_SPELLING)
    written.entries = len(rules)
    written.content = yaml.safe_dump(
        {"version": 1, "rules": rules}, allow_unicode=True, sort_keys=False, width=10_000
    ).encode()
    return written


def _rule(term: str, spellings: Sequence[str], around: dict[str, list[tuple[str, str]]]) -> dict[str, object]:
    """prh runs the specs when it loads the file."""
    patterns = [_pattern(spelling, around.get(spelling, ())) for spelling in spellings]
    return {
        "expected": term,
        "patterns": patterns,
        "specs": [{"from": text, "to": term} for text in (*spellings, term)],
    }


def _places(spellings: PrefixTable[set[str]], names: Iterable[str]) -> dict[str, list[tuple[str, str]]]:
    """What stands before and after each spelling in the dictionary's longer names."""
    around: dict[str, list[tuple[str, str]]] = {}
    for name in dict.fromkeys(names):
        for start, end in spellings.places(name):
            if end - start < len(name):
                around.setdefault(name[start:end], []).append((name[:start], name[end:]))
    return around


def _pattern(spelling: str, around: Iterable[tuple[str, str]]) -> str:
    """prh knows no words, so the pattern itself keeps サーバ out of サーバー and サーバント."""
    word = _escaped(spelling)
    before = "".join(f"(?<!{script})" for script in _SCRIPTS if re.match(script, spelling[0]))
    after = "".join(f"(?!{script})" for script in _SCRIPTS if re.match(script, spelling[-1]))
    for head, tail in around:
        rest = word + _escaped(tail)
        before += f"(?<!{_escaped(head)}(?={rest}))" if head else f"(?!{rest})"
    return f"/{before}{word}{after}/"


def _escaped(text: str) -> str:
    return _SYNTAX.sub(r"\\\g<0>", text)


def read(file: Input, loaded: LoadedDictionary) -> None:
    try:
        # Nodes keep their lines, are all text, and never run anything.
        top = _fields(yaml.compose(file.text(), yaml.SafeLoader))
    except (yaml.YAMLError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or cause_of(error)
        raise fault(file.name, msg("bad YAML ({cause})", cause=cause), mark and mark.line + 1) from error
    if imports := _items(top.get("imports")):
        loaded.note(imports[0].start_mark.line + 1, _IMPORTS)
    for rule in _items(top.get("rules")):
        with loaded.row(line := rule.start_mark.line + 1):
            _read_rule({"expected": rule} if isinstance(rule, yaml.ScalarNode) else _fields(rule), line, loaded)


def _read_rule(rule: dict[str, yaml.Node], line: int, loaded: LoadedDictionary) -> None:
    if not isinstance(expected := rule.get("expected"), yaml.ScalarNode):
        raise MichigoError(msg("the rule has no expected form"))
    patterns = list(_words(_items(rule.get("pattern") or rule.get("patterns"))))
    if (
        not _is_word(expected.value)
        or re.search(r"\$\d", expected.value)
        or "regexpMustEmpty" in rule
        or (patterns and not any(patterns))
    ):
        loaded.note(line, _NO_WORDS)
        return
    if not all(patterns):
        loaded.note(line, _PATTERN_LOST)
    loaded.add(
        line, Entry(expected.value, origin="imported", spellings=tuple(word for words in patterns for word in words))
    )


def _words(patterns: Iterable[yaml.Node]) -> Iterator[list[str]]:
    for pattern in patterns:
        text = pattern.value if isinstance(pattern, yaml.ScalarNode) else ""
        words = plain_words(found[1]) or [] if (found := _REGEXP.fullmatch(text)) else [text]
        yield list(filter(_is_word, words))


def _is_word(text: str) -> bool:
    return text == text.strip() and text.isprintable() and any(map(str.isalnum, text)) and not re.search("[、。]", text)


def _fields(node: yaml.Node | None) -> dict[str, yaml.Node]:
    pairs = node.value if isinstance(node, yaml.MappingNode) else ()
    return {key.value: value for key, value in pairs if isinstance(key, yaml.ScalarNode)}


def _items(node: yaml.Node | None) -> list[yaml.Node]:
    return [] if node is None or not node.value else node.value if isinstance(node, yaml.SequenceNode) else [node]
