"""An export for a tokenizer or a synonym filter, made so that no query loses a document."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from assistant.exchange.engines.segments import segment_readings, segments
from assistant.exchange.formats import FORMATS
from assistant.exchange.search import synonyms
from assistant.exchange.search.analysers import IPADIC_ANALYSERS, KuromojiAnalyser
from assistant.exchange.search.contexts import Loss
from assistant.exchange.search.morphemes import morphemes
from assistant.exchange.search.rows import RowPlanner, TokenizerRow, fitted
from assistant.exchange.search.sudachi_rows import harmful_terms, is_normalised_otherwise, with_parts
from assistant.exchange.writers import Problem, Written, known_reading, surfaces, with_approved_synonyms
from assistant.locale.message import Message, msg
from assistant.model.records.entry import Entry
from assistant.morphology.kana_alignment import reading_of_span

Texts = Callable[[], Iterable[str]]

_NO_ROWS = b"# kuromoji user dictionary: no row is needed\n"
_ALREADY_RIGHT = msg("the engine needs no row to find it (--all-rows writes every entry)")
_ONLY_SYNONYMS = msg("it came as a group of synonyms, which needs no row")
_NO_SAFE_ROW = msg(
    "the engine cuts it wrongly, but a row for it is too short to be safe; scan your text to have it tried"
)
_NO_SPLIT = msg("the engine cuts it wrongly, but this format cannot split a compound")
_OTHER_FORM = msg("Sudachi already indexes it together with its other spellings")
_WHOLE = msg("written as one word, so a search for a part of it will miss it (--helpful-rows leaves it out)")


def tailored(
    name: str, entries: Sequence[Entry], texts: Texts, all_rows: bool | None = None, split: bool = True
) -> Written:
    """`texts` gives what the rows are tried on. Without `split`, every entry is written, as one word."""
    chosen, report = FORMATS[name], Written()
    all_rows = not split or (name in ("mecab", "janome") if all_rows is None else all_rows)
    if not chosen.is_tokenizer_dictionary:
        written = chosen.write(_synonym_groups(name, entries, all_rows, report))
    elif not split:
        written = chosen.write(
            [replace(entry, tree=None, parts=()) for entry in with_approved_synonyms(entries, Written())]
        )
    elif name == "sudachi":
        written = chosen.write(_sudachi_rows(entries, texts, all_rows, report))
    else:
        written = _every_row(name, entries) if all_rows else _helpful_rows(name, _words(entries, report), texts)
    written.problems[:0] = report.problems
    if name == "kuromoji" and not all_rows:
        # Needing no row is a good result, and Lucene loads a file of comments.
        written.content = written.content or _NO_ROWS
    return written


def _synonym_groups(name: str, entries: Sequence[Entry], all_rows: bool, report: Written) -> list[Entry]:
    groups = with_approved_synonyms(entries, report)
    groups = groups if all_rows else synonyms.guarded(groups, report)
    return list(map(synonyms.as_analysed, groups)) if name == "solr-synonyms" else groups


def _words(entries: Sequence[Entry], report: Written) -> list[Entry]:
    """Without the entries that say nothing but that some names are synonyms."""
    words = []
    for entry in entries:
        describes = (
            entry.reading or entry.part_of_speech or entry.parts or entry.tree or entry.definition or entry.broader
        )
        if entry.origin == "imported" and entry.synonyms and not describes:
            report.omit(entry.term, _ONLY_SYNONYMS)
        else:
            words.append(entry)
    return words


def _sudachi_rows(entries: Sequence[Entry], texts: Texts, all_rows: bool, report: Written) -> list[Entry]:
    # The rows name the groups of the synonym file.
    entries = list(map(with_parts, _synonym_groups("sudachi-synonyms", entries, all_rows, Written())))
    if all_rows:
        return entries
    reasons = {entry.term: _OTHER_FORM for entry in entries if is_normalised_otherwise(entry)}
    words = [entry for entry in _words(entries, report) if entry.term not in reasons]
    reasons |= {term: _would_lose(loss) for term, loss in harmful_terms(words, texts()).items()}
    for term, reason in reasons.items():
        report.omit(term, reason)
    return [entry for entry in words if entry.term not in reasons]


def _every_row(name: str, entries: Sequence[Entry]) -> Written:
    if name != "kuromoji":
        written = FORMATS[name].write(entries)
        written.problems += [Problem(e.term, _WHOLE) for e in entries if len(morphemes(e, e.term)) > 1]
        return written
    report, engine = Written(), KuromojiAnalyser()
    spellings = list(surfaces(entries, report))
    rows = [
        TokenizerRow(fitted(engine, morphemes(entry, spelling)), entry, spelling, 0) for entry, spelling in spellings
    ]
    written = FORMATS[name].write(list(map(_as_entry, rows)))
    refused = {problem.term for problem in written.problems if problem.omitted}
    count = len({(entry.term, entry.sense) for entry, spelling in spellings if spelling not in refused})
    return Written(written.content, count, list(dict.fromkeys(report.problems + written.problems)))


def _helpful_rows(name: str, entries: Sequence[Entry], texts: Texts) -> Written:
    planner = RowPlanner(IPADIC_ANALYSERS[name], entries, texts())
    written = FORMATS[name].write([*map(_as_entry, planner.rows.values()), *map(_as_entry, planner.half_width_rows())])
    # Readings matter little beside the cut, and most rows are not the entries' own.
    written.entries, written.problems = 0, [problem for problem in written.problems if problem.omitted]
    for entry in entries:
        spellings = (entry.term, *entry.spellings)
        written.entries += any(map(planner.has_row, spellings))
        for spelling in spellings:
            if not planner.has_row(spelling):
                written.omit(spelling, _why_no_row(spelling, planner))
    return written


def _why_no_row(spelling: str, planner: RowPlanner) -> Message:
    if loss := planner.refused.get(spelling):
        return _would_lose(loss)
    if spelling in planner.too_short:
        return _NO_SAFE_ROW
    return _NO_SPLIT if spelling in planner.unsplit else _ALREADY_RIGHT


def _would_lose(loss: Loss) -> Message:
    return msg(
        "with a row for it, a search for {query} would miss {context}",
        query=loss.query,
        context=" ".join(loss.context.split()),
    )


def _as_entry(row: TokenizerRow) -> Entry:
    """A row in the shape that the formats write."""
    entry, surface = row.entry, row.surface
    if surface == row.spelling:
        readings = segment_readings(entry) if segments(entry, surface) == list(row.segments) else None
        return replace(
            entry, term=surface, spellings=(), tree=None, parts=row.segments, part_readings=tuple(readings or ())
        )
    reading = known_reading(entry)
    reading = reading and reading_of_span(row.spelling, reading, row.start, row.start + len(surface))
    return Entry(surface, reading=reading, parts=row.segments)
