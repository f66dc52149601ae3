"""Writing the dictionary for other tools."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from assistant.exchange.formats import FORMATS, DictionaryFormat
from assistant.exchange.writers import UNAPPROVED, Problem, Written, with_approved_synonyms
from assistant.locale.message import Language, Message, listed, msg
from assistant.model.atomic import write_atomically
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.labels import FIELDS
from assistant.model.records.provenance import unapproved_synonyms
from assistant.storage.dictionary import DictionaryStore

_CONTESTED = msg("answers about it disagree, and the standing one is written")
_OPTIONAL = ("reading", "synonyms", "broader", "definition")
_SHOWN_AS = {"definition": "stated_definition"}
_SHOWN_TERMS = 20


@dataclass(frozen=True, slots=True)
class Exported:
    content: bytes
    written: int
    """The number of entries in the file."""
    problems: tuple[Problem, ...]
    dropped_fields: tuple[str, ...] = ()
    """The fields that entries have and the format has no place for."""

    @property
    def dropped(self) -> Message | None:
        """Those fields by name."""
        labels = [replace(FIELDS[name], en=FIELDS[name].en.lower()) for name in self.dropped_fields]
        return msg("this format has no place for: {fields}", fields=listed(labels)) if labels else None


def exportable(dictionary: DictionaryStore, *, regular_only: bool = False, rejected: bool = False) -> list[Entry]:
    """The entries that a person stands behind. One that was only inferred never leaves the workspace."""
    return [
        entry
        for entry in dictionary.entries()
        if (rejected if entry.status == "rejected" else entry.is_vouched_for)
        and not (regular_only and entry.status == "provisional")
    ]


def export(
    dictionary: DictionaryStore,
    format_name: str,
    path: Path | None,
    *,
    regular_only: bool = False,
    rejected: bool = False,
    split: bool = True,
    all_rows: bool | None = None,
    texts: Callable[[], Iterable[str]] = tuple,
    language: Language = "en",
    title: str | None = None,
) -> Exported:
    """The file's content, also written whole or not at all to `path` if that is given.

    `rejected` adds rejections to CSV and JSON Lines. Without `split`, tokenizers get no parts to cut entries into.
    An engine's rows are tried on `texts`, and only those that help are written, unless `all_rows` is set.
    `language` and `title` are for the formats that people read.
    """
    chosen = _format(format_name, rejected)
    entries = exportable(dictionary, regular_only=regular_only, rejected=rejected)
    if not entries:
        raise nothing_to_export(dictionary)
    if chosen.is_for_an_engine:
        written = _for_engine(format_name, entries, texts, all_rows, split)
    else:
        written = _for_people(chosen, entries, language, title)
    if format_name == "skos" and path and path.suffix.lower() in (".rdf", ".xml", ".owl"):
        _convert_to_rdf_xml(written, entries)
    if format_name != "jsonl":
        written.problems += [Problem(entry.term, _CONTESTED) for entry in entries if entry.rival]
    if path:
        write_atomically(path, written.content)
    return Exported(written.content, written.entries, tuple(written.problems), _dropped_fields(chosen, entries))


def _for_engine(
    name: str, entries: Sequence[Entry], texts: Callable[[], Iterable[str]], all_rows: bool | None, split: bool
) -> Written:
    from assistant.exchange.search.tailoring import tailored

    written = tailored(name, entries, texts, all_rows, split)
    if FORMATS[name].is_tokenizer_dictionary and not written.content:
        # These tokenizers fail on an empty user dictionary.
        term, cause = written.problems[0].term, written.problems[0].message
        raise MichigoError(msg("no entry can be written in this format ({term}: {cause})", term=term, cause=cause))
    return written


def _for_people(chosen: DictionaryFormat, entries: Sequence[Entry], language: Language, title: str | None) -> Written:
    """A synonym that nobody chose is not published. It stays where the format holds the whole record."""
    report = Written()
    if chosen.holds_status:
        report.problems = [Problem(name, UNAPPROVED) for entry in entries for name in unapproved_synonyms(entry)]
    elif "synonyms" in chosen.holds:
        entries = with_approved_synonyms(entries, report)
    written = chosen.write(entries, language, title)
    written.problems[:0] = report.problems
    return written


def _dropped_fields(chosen: DictionaryFormat, entries: Sequence[Entry]) -> tuple[str, ...]:
    return tuple(
        name
        for name in _OPTIONAL
        if name not in chosen.holds and any(getattr(e, _SHOWN_AS.get(name, name)) for e in entries)
    )


def grouped_problems(problems: Iterable[Problem]) -> list[Message]:
    """One line for each cause, with the first of its terms."""
    groups: dict[tuple[bool, Message], dict[str, None]] = {}
    for problem in problems:
        groups.setdefault((problem.omitted, problem.message), {})[problem.term] = None
    return [
        msg("left out {terms}: {cause}", terms=_first_of(list(terms)), cause=cause)
        if omitted
        else msg("{name}: {cause}", name=_first_of(list(terms)), cause=cause)
        for (omitted, cause), terms in groups.items()
    ]


def _first_of(terms: Sequence[str]) -> Message:
    shown, more = listed(terms[:_SHOWN_TERMS]), len(terms) - _SHOWN_TERMS
    return msg("{terms} and {more} more", terms=shown, more=more) if more > 0 else shown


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
    written.problems += [Problem(e.term, FORBIDDEN) for e in entries if has_forbidden(e.term, e.stated_definition)]


def nothing_to_export(dictionary: DictionaryStore) -> MichigoError:
    if exportable(dictionary):
        return MichigoError(
            msg("no regular entries to export; promote some, or include provisional ones"),
        )
    if dictionary.counts().get("provisional"):
        return MichigoError(
            msg("no entries to export: all are inferred; vouch for them with: michigo dict confirm TERM"),
        )
    return MichigoError(
        msg("no entries to export: the dictionary is empty; add some with review, dict add or import"),
    )
