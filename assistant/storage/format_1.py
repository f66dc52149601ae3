"""Entries of format 1, as this release holds them.

Format 1 stored the wording of an accepted hypothesis as the definition, though most only paraphrase the term's parts.
"""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.model.records.answer import ENTRY, Change
from assistant.model.records.entry import Entry
from assistant.model.records.provenance import complete_provenance
from assistant.model.records.values import Provenance, ValueSource
from assistant.storage.draft import default_source

_BY_HYPOTHESIS = ("accept", "infer")
_QUOTED = "The text defines it"
_NAME = "[^、。をがはに]+"
_FORMULA = re.compile(
    rf"({_NAME}の一種|.+を表す語|[^。]+の(略|別名)|「.+」の(異表記|変換ミス)|.+と同じ意味|登録済みの語「.+」|意味を推定できない語)(（.+）)?"
)
_KANA_AND_MARKS = re.compile("[ぁ-ゖ「」（）]")
_TRAILING_LABEL = re.compile("（[^（]+）$")


def upgraded(
    entry: Entry, *, before: Entry | None = None, action: str = "import", why: str = "", who: str = ""
) -> Entry:
    """An entry of format 1 with the source of its definition and the provenance of its values.

    The other arguments are what the log says of the answer that stored it. `before` is already upgraded.
    """
    if entry.rival:
        rival = upgraded(entry.rival, before=before and before.rival, action=action, why=why, who=who)
        entry = replace(entry, rival=rival)
    if entry.definition:
        earlier = [old for old in (before, before and before.rival) if old and old.definition == entry.definition]
        entry = replace(entry, definition_from=earlier[0].definition_from if earlier else _source(entry, action, why))
    approver = who if entry.is_vouched_for else ""
    if (marks := complete_provenance(entry, before, default_source(action), approver)) != entry.provenance:
        entry = entry.replacing(provenance=marks)
    return _with_unchosen_synonyms(entry, before) if action in _BY_HYPOTHESIS else entry


class SessionUpgrade:
    """Upgrades the answers of a saved session, one after another."""

    def __init__(self) -> None:
        self._latest: dict[tuple[str, int], Entry | None] = {}

    def __call__(self, changes: Iterable[Change], action: str, why: str, who: str) -> list[Change]:
        return [self._upgraded(change, action, why, who) if change.kind == ENTRY else change for change in changes]

    def _upgraded(self, change: Change, action: str, why: str, who: str) -> Change:
        old, new = (Entry.from_json(body) if body else None for body in (change.before, change.after))
        name = (change.key, change.sense)
        before = old and (self._latest.get(name) or upgraded(old))
        after = self._latest[name] = new and upgraded(new, before=before, action=action, why=why, who=who)
        return replace(change, before=before and before.to_compact_json(), after=after and after.to_compact_json())


def is_paraphrase(term: str, definition: str) -> bool:
    """Whether format 1 could have made this wording from the term alone, or from one of its formulas."""
    if _FORMULA.fullmatch(definition) or definition.startswith(f"{term}という名前の"):
        return True
    wording, own = _TRAILING_LABEL.sub("", definition), set(_KANA_AND_MARKS.sub("", term))
    return set(_content(wording)) <= own and 2 * len(own & set(wording)) >= len(own)


def _with_unchosen_synonyms(entry: Entry, before: Entry | None) -> Entry:
    """A hypothesis brought its synonym along, and nobody was asked about it."""
    unchosen = {("synonyms", name) for name in entry.synonyms if not (before and name in before.synonyms)}
    marks = (Provenance(*mark[:2], "text") if mark[:2] in unchosen else mark for mark in entry.provenance)
    return replace(entry, provenance=tuple(marks))


def _source(entry: Entry, action: str, why: str) -> ValueSource | None:
    definition = entry.definition or ""
    if action in _BY_HYPOTHESIS:
        # The log has only a hypothesis's first two reasons, and those of an abbreviation come before its definition's.
        is_quoted = (_QUOTED in why or not is_paraphrase(entry.term, definition)) and not _FORMULA.fullmatch(definition)
        return "text" if is_quoted and entry.status != "rejected" else "structure"
    if action in ("add", "edit"):
        return "user"
    return "structure" if _kept_a_paraphrase(entry, definition) else "user" if action == "define" else None


def _kept_a_paraphrase(entry: Entry, definition: str) -> bool:
    """Only the review gave an entry its kind or its tree. Renaming took the tree, and left the old term's paraphrase."""
    if entry.relation and not entry.tree and len(_content(definition)) <= len(entry.term):
        return True
    return (entry.kind is not None or entry.tree is not None) and is_paraphrase(entry.term, definition)


def _content(wording: str) -> str:
    return _KANA_AND_MARKS.sub("", _joining_words().sub("", wording))


@cache
def _joining_words() -> re.Pattern[str]:
    words = (word for (word,) in read_rows(DICTIONARIES / "records" / "paraphrase-words.txt"))
    return re.compile("|".join(sorted(words, key=len, reverse=True)))
