"""Choosing Sudachi's rows. Each gives a reading and a normalised form, so all are written that lose no query."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from assistant.exchange.engines import sudachi
from assistant.exchange.engines.segments import segments
from assistant.exchange.search.analysers import SudachiAnalyser, folded, has_phrase
from assistant.exchange.search.contexts import Loss, RowContexts, likely_queries
from assistant.exchange.search.morphemes import morphemes
from assistant.model.records.entry import Entry
from assistant.morphology.user_dictionary import PlainSudachi, compiled
from assistant.morphology.words import is_system_word, tokenize

_MOST_ROUNDS = 4


def with_parts(entry: Entry) -> Entry:
    """A compound that was added or imported without its parts gets Sudachi's own. A single word stays whole."""
    if len(segments(entry, entry.term)) > 1 or (
        len(own := morphemes(entry, entry.term)) == 1 and not is_system_word(entry.term)
    ):
        return entry
    words = tokenize(entry.term)
    if len(words) == 1 and words[0].is_oov:
        return replace(entry, parts=own, part_readings=())
    words = words if len(words) > 1 else tokenize(entry.term, mode="A")
    return replace(entry, parts=tuple(word.surface for word in words), part_readings=()) if words[1:] else entry


def is_normalised_otherwise(entry: Entry) -> bool:
    """Sudachi has the word, and indexes it under another spelling. A row would part the two."""
    words = tokenize(entry.term, mode="A")
    return len(words) == 1 and not words[0].is_oov and folded(words[0].normalized) != folded(entry.term)


def harmful_terms(entries: Sequence[Entry], texts: Iterable[str]) -> dict[str, Loss]:
    """Compiles the rows and tries them on the text, again without the harmful ones until none is left."""
    contexts = RowContexts((spelling for entry in entries for spelling in (entry.term, *entry.spellings)), texts)
    harmful: dict[str, Loss] = {}
    for _ in range(_MOST_ROUNDS):
        tried = [entry for entry in entries if entry.term not in harmful]
        if not contexts.attested or not tried:
            break
        with compiled(sudachi.write(tried).content) as with_rows:
            found = dict(_losses(tried, contexts, SudachiAnalyser(with_rows)))
        if not found:
            break
        harmful |= found
    return harmful


def _losses(entries: Sequence[Entry], contexts: RowContexts, engine: SudachiAnalyser) -> Iterator[tuple[str, Loss]]:
    before, after = cache(SudachiAnalyser().terms), cache(engine.terms)
    places = dict.fromkeys(c for entry in entries for s in (entry.term, *entry.spellings) for c in contexts.of(s))
    for context in places:
        for query in likely_queries(context):
            if has_phrase(before(context), before(query)) and not has_phrase(after(context), after(query)):
                yield from ((term, Loss(query, context)) for term in _terms_at(query, context, engine.sudachi))


def _terms_at(query: str, context: str, engine: PlainSudachi) -> list[str]:
    """Those whose rows act in the query, or on or beside it in the text."""
    start = context.find(query)
    near = [token for token in engine.tokens(context) if token.start <= start + len(query) and start <= token.end]
    return [token.normalized for token in (*near, *engine.tokens(query)) if token.is_users]
