"""Bringing other dictionaries into this one, as one answer that can be undone."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

from assistant.documents.faults import about
from assistant.documents.folders import list_files
from assistant.exchange.files import read_dictionary
from assistant.exchange.merging import Effect, Merger, OnConflict, Outcome
from assistant.exchange.readers import LoadedDictionary, Remark
from assistant.locale.message import Message, listed, msg
from assistant.model.errors import MichigoError
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.storage.resources import Resources

_READING, _STORING = msg("Reading"), msg("Storing")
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
    resources: Resources,
    paths: Sequence[str],
    options: ImportOptions = _DEFAULTS,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> Imported:
    """All of the files or nothing. MichigoError is for a file that cannot be read at all, or for no entry in any."""
    files, dictionaries = list_files(paths, warn), []
    for done, path in enumerate(files):
        progress(_READING, done, len(files))
        dictionaries.append(_read(path, options))
    bad = tuple(remark for loaded in dictionaries for remark in loaded.bad)
    notices = tuple(remark for loaded in dictionaries for remark in loaded.notices)
    names = [loaded.name for loaded in dictionaries]
    if not bad and not any(loaded.records for loaded in dictionaries):
        for message in grouped_notices(notices):
            warn(message)
        raise MichigoError(msg("{names}: no entries to import", names=listed(names)))
    notices += tuple(Remark(h.name, None, _EMPTY) for h in dictionaries if not h.records and not h.bad)
    refused = bool(bad) and not (options.skip_bad and any(loaded.records for loaded in dictionaries))
    report = Imported(tuple((loaded.name, loaded.format) for loaded in dictionaries), (), bad, notices, refused)
    if options.dry_run or refused:
        return replace(report, outcomes=_merge(Merger(resources.lexicon(), options.on_conflict), dictionaries))
    subject = "、".join(PurePath(name).name for name in names[:3]) + (f" +{len(names) - 3}" if names[3:] else "")
    with resources.answering("import", subject, why=options.why) as draft:
        merger = Merger(resources.lexicon(), options.on_conflict)
        outcomes = _merge(merger, dictionaries)
        for done, entry in enumerate(merger.changed.values()):
            if not done % 1000:
                progress(_STORING, done, len(merger.changed))
            draft.put(entry)
    return replace(report, outcomes=outcomes, answer=draft.id)


def grouped_notices(notices: Iterable[Remark]) -> list[Message]:
    """One line for each cause in each file."""
    groups: dict[tuple[str, Message], list[int | None]] = {}
    for notice in notices:
        groups.setdefault((notice.file, notice.cause), []).append(notice.line)
    messages = []
    for (file, cause), lines in groups.items():
        others = [str(line) for line in dict.fromkeys(lines) if line and line != lines[0]]
        more = max(len(others) - _SHOWN_LINES, 0)
        en = ", ".join(others[:_SHOWN_LINES]) + (f" and {more} more" if more else "")
        ja = "、".join(others[:_SHOWN_LINES]) + "行目" + (f"ほか {more} 行" if more else "")
        also = Message(f" (also on line {en})", f"（{ja}も同様）") if others else Message("", "")
        messages.append(about(file, Message(cause.en + also.en, cause.ja + also.ja), lines[0]))
    return messages


def _read(path: str, options: ImportOptions) -> LoadedDictionary:
    loaded = read_dictionary(path, options.format, options.encoding)
    if options.regular:
        loaded.records = [
            (line, replace(entry, status="regular") if entry.is_vouched_for and not entry.rival else entry)
            for line, entry in loaded.records
        ]
    return loaded


def _merge(merger: Merger, dictionaries: Iterable[LoadedDictionary]) -> tuple[Outcome, ...]:
    return tuple(outcome for loaded in dictionaries for outcome in merger.merge(loaded))
