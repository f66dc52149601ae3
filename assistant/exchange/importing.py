"""Bringing other dictionaries into this one, as one answer that can be undone."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import PurePath

from assistant.documents.faults import about
from assistant.documents.folders import list_files
from assistant.exchange.merging import Effect, Merger, OnConflict, Outcome
from assistant.exchange.readers import LoadedDictionary, Remark
from assistant.locale.message import Message, listed, msg
from assistant.model.errors import MichigoError
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.storage.dictionary import DictionaryStore

_LOADING, _STORING = msg("Reading"), msg("Storing")
_EMPTY = msg("it holds no entry")
_SHOWN_LINES = 5


@dataclass(frozen=True, slots=True)
class ImportOptions:
    format: str | None = None
    encoding: str | None = None
    dry_run: bool = False
    skip_bad: bool = False
    """Import the good rows although there are bad ones."""
    regular: bool = False
    on_conflict: OnConflict = "hold"
    why: str = ""


@dataclass(frozen=True, slots=True)
class Imported:
    formats: tuple[tuple[str, str], ...]
    """Each file with the format that it was read in."""
    outcomes: tuple[Outcome, ...]
    bad: tuple[Remark, ...]
    notices: tuple[Remark, ...]
    refused: bool
    """Whether bad rows keep, or in a dry run would keep, everything out."""
    answer: int | None = None
    """The number to undo it by. None if nothing was stored."""

    @property
    def counts(self) -> Counter[Effect]:
        """Entries, not rows: the rows for the spellings of one term count once."""
        effects: dict[tuple[str, int], Effect] = {}
        for outcome in self.outcomes:
            identity = (outcome.entry.term, outcome.entry.sense)
            if outcome.effect == "conflict" or effects.get(identity, "unchanged") == "unchanged":
                effects[identity] = outcome.effect
        return Counter(effects.values())


_DEFAULTS = ImportOptions()


def import_files(
    dictionary: DictionaryStore,
    paths: Sequence[str],
    options: ImportOptions = _DEFAULTS,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> Imported:
    """All of the files or nothing. MichigoError is for a file that cannot be read at all, or for no entry in any."""
    files = list_files(paths, warn)
    loaded = []
    for done, path in enumerate(files):
        progress(_LOADING, done, len(files))
        loaded.append(_read(path, options))
    report = _report(loaded, options, warn)
    if options.dry_run or report.refused:
        return _merged(report, Merger(dictionary.lexicon(), options.on_conflict), loaded)
    with dictionary.answering("import", _subject(loaded), why=options.why) as draft:
        merger = Merger(dictionary.lexicon(), options.on_conflict)
        report = _merged(report, merger, loaded)
        for done, entry in enumerate(merger.changed.values()):
            if not done % 1000:
                progress(_STORING, done, len(merger.changed))
            draft.put(entry)
    return replace(report, answer=draft.id)


def _report(files: Sequence[LoadedDictionary], options: ImportOptions, warn: Warn) -> Imported:
    """What is known before merging."""
    bad = tuple(chain.from_iterable(file.bad for file in files))
    notices = tuple(chain.from_iterable(file.notices for file in files))
    has_entries = any(file.records for file in files)
    if not bad and not has_entries:
        for message in grouped_notices(notices):
            warn(message)
        raise MichigoError(msg("{names}: no entries to import", names=listed(file.name for file in files)))
    notices += _empty_files(files)
    refused = bool(bad) and not (options.skip_bad and has_entries)
    return Imported(tuple((file.name, file.format) for file in files), (), bad, notices, refused)


def _empty_files(files: Iterable[LoadedDictionary]) -> tuple[Remark, ...]:
    return tuple(Remark(file.name, None, _EMPTY) for file in files if not file.records and not file.bad)


def _subject(files: Sequence[LoadedDictionary]) -> str:
    return "、".join(PurePath(file.name).name for file in files[:3]) + (f" +{len(files) - 3}" if files[3:] else "")


def grouped_notices(notices: Iterable[Remark]) -> list[Message]:
    """One line for each cause in each file."""
    groups: dict[tuple[str, Message], list[int | None]] = {}
    for notice in notices:
        groups.setdefault((notice.file, notice.cause), []).append(notice.line)
    return [about(file, _with_other_lines(cause, lines), lines[0]) for (file, cause), lines in groups.items()]


def _with_other_lines(cause: Message, lines: Sequence[int | None]) -> Message:
    others = [str(line) for line in dict.fromkeys(lines) if line and line != lines[0]]
    shown, more = listed(others[:_SHOWN_LINES]), len(others) - _SHOWN_LINES
    if more > 0:
        return msg("{cause} (also on line {lines} and {more} more)", cause=cause, lines=shown, more=more)
    return msg("{cause} (also on line {lines})", cause=cause, lines=shown) if others else cause


def _read(path: str, options: ImportOptions) -> LoadedDictionary:
    from assistant.exchange.files import read_dictionary

    loaded = read_dictionary(path, options.format, options.encoding)
    if options.regular:
        loaded.records = [
            (line, replace(entry, status="regular") if entry.is_vouched_for and not entry.rival else entry)
            for line, entry in loaded.records
        ]
    return loaded


def _merged(report: Imported, merger: Merger, files: Iterable[LoadedDictionary]) -> Imported:
    outcomes = merger.merge(files)
    return replace(report, outcomes=outcomes, notices=(*report.notices, *merger.notices))
