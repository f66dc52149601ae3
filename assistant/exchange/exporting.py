"""Writing the dictionary for other tools."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from assistant.exchange.formats import FORMATS, DictionaryFormat
from assistant.exchange.writers import Problem, Written
from assistant.locale.message import Message, listed, msg
from assistant.model.atomic import write_atomically
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.storage.resources import Resources

__all__ = ["FORMATS", "Exported", "Problem", "export", "exportable", "grouped_problems", "nothing_to_export"]

_CONTESTED = msg("answers about it disagree, and the standing one is written")
_OPTIONAL = ("reading", "synonyms", "broader", "definition")
_SHOWN_TERMS = 20


@dataclass(frozen=True, slots=True)
class Exported:
    content: bytes
    written: int
    """The number of entries in the file."""
    problems: tuple[Problem, ...]
    dropped_fields: tuple[str, ...] = ()
    """The fields that entries have and the format has no place for."""


def exportable(resources: Resources, *, regular_only: bool = False, rejected: bool = False) -> list[Entry]:
    """The entries that a person stands behind. One that was only inferred never leaves the workspace."""
    return [
        entry
        for entry in resources.dictionary.entries()
        if (rejected if entry.status == "rejected" else entry.is_vouched_for)
        and not (regular_only and entry.status == "provisional")
    ]


def export(
    resources: Resources,
    format_name: str,
    path: Path | None,
    *,
    regular_only: bool = False,
    rejected: bool = False,
    split: bool = True,
) -> Exported:
    """The file's content, also written whole or not at all to `path` if that is given.

    `rejected` adds rejections to CSV and JSON Lines. Without `split`, tokenizers get no parts to cut entries into.
    """
    chosen = _format(format_name, rejected)
    if path and path.resolve().parent == resources.folder.resolve() and ".db" in path.name:
        raise MichigoError(msg("{path}: that is the workspace's own file", path=path))
    entries = exportable(resources, regular_only=regular_only, rejected=rejected)
    if not entries:
        raise nothing_to_export(resources)
    if not split and chosen.is_tokenizer_dictionary:
        entries = [replace(entry, tree=None, parts=()) for entry in entries]
    written = chosen.write(entries)
    if not written.entries and chosen.is_tokenizer_dictionary:
        # Tokenizers fail on an empty user dictionary.
        term, cause = written.problems[0].term, written.problems[0].message
        raise MichigoError(
            msg("no entry can be written in this format ({term}: {cause})", term=term, cause=cause),
        )
    if format_name == "skos" and path and path.suffix.lower() in (".rdf", ".xml", ".owl"):
        _convert_to_rdf_xml(written, entries)
    if format_name != "jsonl":
        written.problems += [Problem(entry.term, _CONTESTED) for entry in entries if entry.rival]
    if path:
        write_atomically(path, written.content)
    dropped = (name for name in _OPTIONAL if name not in chosen.holds and any(getattr(e, name) for e in entries))
    return Exported(written.content, written.entries, tuple(written.problems), tuple(dropped))


def grouped_problems(problems: Iterable[Problem]) -> list[Message]:
    """One line for each cause, with the first of its terms."""
    groups: dict[tuple[bool, Message], list[str]] = {}
    for problem in problems:
        groups.setdefault((problem.omitted, problem.message), []).append(problem.term)
    lines = []
    for (omitted, cause), repeated in groups.items():
        terms = list(dict.fromkeys(repeated))
        shown, more = terms[:_SHOWN_TERMS], max(len(terms) - _SHOWN_TERMS, 0)
        en = ", ".join(shown) + (f" and {more} more" if more else "")
        ja = "、".join(shown) + (f" ほか {more} 件" if more else "")
        lines.append(
            Message(f"left out {en}: {cause.en}", f"{ja} を除外しました: {cause.ja}")
            if omitted
            else Message(f"{en}: {cause.en}", f"{ja}: {cause.ja}")
        )
    return lines


def _format(name: str, rejected: bool) -> DictionaryFormat:
    if name not in FORMATS:
        raise MichigoError(
            msg("{name} is not a format; choose from {formats}", name=name, formats=listed(FORMATS)),
        )
    if rejected and not FORMATS[name].holds_status:
        raise MichigoError(msg("only csv and jsonl can hold rejections"))
    return FORMATS[name]


def _convert_to_rdf_xml(written: Written, entries: Sequence[Entry]) -> None:
    from assistant.exchange.thesauri.skos import as_rdf_xml
    from assistant.exchange.thesauri.xml_text import FORBIDDEN, has_forbidden

    written.content = as_rdf_xml(written.content)
    written.problems += [Problem(e.term, FORBIDDEN) for e in entries if has_forbidden(e.term, e.definition)]


def nothing_to_export(resources: Resources) -> MichigoError:
    if exportable(resources):
        return MichigoError(
            msg("no regular entries to export; promote some, or include provisional ones"),
        )
    if resources.dictionary.counts().get("provisional"):
        return MichigoError(
            msg("no entries to export: all are inferred; vouch for them with: michigo dict confirm TERM"),
        )
    return MichigoError(
        msg("no entries to export: the dictionary is empty; add some with review, dict add or import"),
    )
