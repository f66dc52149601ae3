"""The order of the review queue for someone who runs a search engine."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice

from assistant.exchange.search.analysers import KuromojiAnalyser, folded
from assistant.exchange.search.rows import RowPlanner
from assistant.extraction.glosses import find_glosses
from assistant.extraction.kinds.variants import known_form
from assistant.locale.message import Message, listed, msg
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.term import Term
from assistant.storage.collection.search import SearchTables
from assistant.storage.collection.store import CollectionStore

_MOST_DOCUMENTS = 20_000
_SHORTEST_ACRONYM = 3
# Few people ask for a rare name, however many documents its synonym has.
_MOST_GAIN_FOR_A_DOCUMENT = 5
_VARIANT = 1
_SHORT_WORD_DISCOUNT = 4
_ONE_TOKEN = msg("kuromoji keeps it as one token, so a search for a part of it misses it")


def search_order(terms: Sequence[Term], collection: CollectionStore, lexicon: Lexicon) -> dict[str, Message]:
    """The terms whose records would help search, each with the reason, by the documents that they would reach."""
    engine, tables = KuromojiAnalyser(), SearchTables(collection.file)
    acronyms = _acronyms(document.text for document in islice(collection.documents(), _MOST_DOCUMENTS))
    miscut = _miscut(terms, engine)

    @cache
    def documents(name: str) -> frozenset[int]:
        return frozenset(text for text, _ in tables.places([name]))

    def gains(term: Term) -> Iterator[tuple[int, Message]]:
        if term.term in miscut:
            yield miscut[term.term]
        standard = known_form(term.term, lexicon) if term.kind == _VARIANT else None
        names = (*term.spellings, *filter(None, [standard]), *acronyms.get(folded(term.term), ()))
        others = list(dict.fromkeys(name for name in names if engine.terms(name) != engine.terms(term.term)))
        if others and (before := len(documents(term.term))):
            after = len(documents(term.term).union(*map(documents, others)))
            reason = msg(
                "With {names}, its hits would go from {before} to {after}",
                names=listed(others),
                before=before,
                after=after,
            )
            yield min(after - before, _MOST_GAIN_FOR_A_DOCUMENT * before), reason

    best = {term.term: max(gains(term), key=lambda gain: gain[0], default=None) for term in terms}
    ranked = sorted(((name, gain) for name, gain in best.items() if gain and gain[0]), key=lambda pair: -pair[1][0])
    return {name: reason for name, (_, reason) in ranked}


def _miscut(terms: Sequence[Term], engine: KuromojiAnalyser) -> dict[str, tuple[int, Message]]:
    """One term for each row that is needed, since its record mends the others too."""
    planner = RowPlanner(KuromojiAnalyser, [Entry(term.term) for term in terms], ())
    commonest: dict[str, Term] = {}
    for term in sorted(terms, key=lambda term: -term.documents):
        if row := next(planner.rows_in(term.term), None) or planner.too_short.get(term.term):
            commonest.setdefault(row, term)
    found = {}
    for row, term in commonest.items():
        cut = engine.cut(term.term)
        reason = msg("kuromoji cuts it wrongly: {cut}", cut=" | ".join(cut)) if cut[1:] else _ONE_TOKEN
        # 乱|流 is still found as a phrase. It only brings in other documents with the two characters.
        found[term.term] = (
            term.documents if row in planner.rows else max(1, term.documents // _SHORT_WORD_DISCOUNT),
            reason,
        )
    return found


def _acronyms(texts: Iterable[str]) -> dict[str, list[str]]:
    """The acronyms that the text gives each long form. One that it gives to unlike long forms joins nothing."""
    long_forms: dict[str, dict[str, None]] = {}
    for text in texts:
        for gloss in find_glosses(text, only_acronyms=True):
            if len(gloss.gloss) >= _SHORTEST_ACRONYM and not gloss.full.isascii() and " " not in gloss.gloss:
                long_forms.setdefault(gloss.gloss, {})[folded(gloss.full)] = None
    acronyms: dict[str, list[str]] = {}
    for short, forms in long_forms.items():
        if len({form[-2:] for form in forms}) == 1:
            for form in forms:
                acronyms.setdefault(form, []).append(short)
    return acronyms
