"""Choosing the rows for a tokenizer that uses IPADIC: those that mend a cut, and lose no query."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple
from unicodedata import normalize

from assistant.exchange.engines.nouns import noun_kind
from assistant.exchange.search.analysers import IpadicAnalyser, Terms, has_phrase
from assistant.exchange.search.contexts import Loss, RowContexts, likely_queries
from assistant.exchange.search.morphemes import (
    SAFE_LENGTH,
    are_inseparable,
    bounds_of,
    cut_at,
    is_common,
    is_everyday,
    is_real_part,
    japanese_runs,
    morphemes,
    rarity,
)
from assistant.model.records.entry import Entry
from assistant.model.text import is_katakana
from assistant.morphology.ipadic.dictionary import known_words
from assistant.morphology.words import tokenize

_SHORTEST_WORD, _SHORTEST_COMPOUND = 3, 4
_MOST_WORDS, _MOST_COMPANIONS = 8, 3
_SHORTEST_SPLIT_LOAN = 5
_CLEAR_LEAD = 3.0
_HALF_WIDTH = {
    normalize("NFKC", half): half
    for half in (chr(code) + mark for code in range(0xFF66, 0xFF9E) for mark in ("", "ﾞ", "ﾟ"))
}


class TokenizerRow(NamedTuple):
    segments: Terms
    entry: Entry
    spelling: str
    start: int
    """Where the row's surface stands in the spelling."""

    @property
    def surface(self) -> str:
        return "".join(self.segments)


class RowPlanner:
    """Tries rows one by one, the shortest first, each together with those already taken."""

    def __init__(self, engine: Callable[[], IpadicAnalyser], entries: Sequence[Entry], texts: Iterable[str]) -> None:
        self._engine, self._plain = engine(), cache(engine().terms)
        self._wanted = sorted(_runs(entries), key=lambda row: len(row.surface))
        surfaces = {span.surface for row in self._wanted for span in _possible_rows(row)}
        names = (name for entry in entries for name in (entry.term, *entry.spellings, *entry.synonyms))
        self._contexts = RowContexts(surfaces, texts, names)
        self.rows: dict[str, TokenizerRow] = {}
        self.refused: dict[str, Loss] = {}
        """The spellings that needed a row, each with what it would have cost."""
        self.too_short: dict[str, str] = {}
        """Those whose row could not be cleared without text, each with its surface."""
        self.unsplit: set[str] = set()
        """Those that need a row with several segments, which the engine does not have."""
        self._tried: dict[Terms, Loss | None] = {}
        for step in (self._mend_words, self._mend_compound, self._pin):
            for row in self._wanted:
                step(row)

    def rows_in(self, spelling: str) -> Iterator[str]:
        """The surfaces of the rows that it holds."""
        return (spelling[start:end] for start, end in self._engine.tokenizer.user.places(spelling))

    def has_row(self, spelling: str) -> bool:
        return any(self.rows_in(spelling))

    def half_width_rows(self) -> list[TokenizerRow]:
        """Half-width katakana is one token. A row that splits the full-width form must split it too."""
        twins = (
            row._replace(segments=tuple("".join(_HALF_WIDTH.get(c, c) for c in part) for part in row.segments))
            for row in self.rows.values()
        )
        return [
            twin
            for row, twin in zip(self.rows.values(), twins, strict=True)
            if self._plain(twin.surface) == self._plain(row.surface) != row.segments
            and self._engine.terms(twin.surface) != row.segments
        ]

    def _mend_words(self, wanted: TokenizerRow) -> None:
        """A word that the engine breaks gets a row of its own, so that it is whole in a query too."""
        for word in _spans(wanted, 1):
            start, bounds = word.start - wanted.start, bounds_of(self._engine.cut(wanted.surface))
            if any(start < bound < start + len(word.surface) for bound in bounds):
                self._mend_word(word)

    def _mend_word(self, word: TokenizerRow) -> bool:
        """Whether the engine now cuts it well."""
        if broken := _broken_part(self._engine.cut(word.surface), word):
            self._try(broken)
        return not broken or broken.surface in self.rows

    def _mend_compound(self, wanted: TokenizerRow) -> None:
        """The row covers as few words as it can, so that a query for those alone is cut in the same way."""
        queries = {wanted.surface, *likely_queries(wanted.surface)}
        for length in range(2, min(len(wanted.segments), _MOST_WORDS) + 1):
            for span in _spans(wanted, length):
                if fitted(self._engine, wanted.segments) == self._engine.cut(wanted.surface):
                    return
                if span.surface in queries and not _starts_within_a_loan(span):
                    self._mend_span(span)

    def _mend_span(self, span: TokenizerRow) -> None:
        def is_wrong() -> bool:
            return _is_better(fitted(self._engine, span.segments), self._engine.cut(span.surface), span)

        if is_wrong() and all(map(self._mend_word, _spans(span, 1))) and is_wrong():
            self._try(span._replace(segments=fitted(self._engine, span.segments)))

    def _pin(self, wanted: TokenizerRow) -> None:
        """Where its neighbours make the engine cut a term otherwise than the query for it, a row holds it to one cut."""
        cut = self._engine.cut(wanted.surface)
        if wanted.surface not in self._contexts.attested or cut != fitted(self._engine, wanted.segments):
            return
        contexts = (c for c in self._contexts.of(wanted.surface) if wanted.spelling in likely_queries(c))
        if not all(has_phrase(self._terms_now(context), cut) for context in contexts):
            finest = tuple(piece for word in wanted.segments for piece in _as_a_query(self._engine, word))
            for segments in (cut, finest):
                self._try(wanted._replace(segments=segments))

    def _try(self, row: TokenizerRow) -> None:
        surface = row.surface
        if surface in self.rows:
            return
        # A short row turns up across the bounds of other words, as 腎症 does in 肝腎症候群. Only text can clear it.
        is_short = len(surface) < (_SHORTEST_COMPOUND if row.segments[1:] else _SHORTEST_WORD)
        if row.segments[1:] and not self._engine.splits:
            self.unsplit.add(row.spelling)
            return
        if is_short and surface not in self._contexts.attested:
            self.too_short[row.spelling] = surface
            return
        if row.segments not in self._tried:
            self._tried[row.segments] = self._take(row)
        if loss := self._tried[row.segments]:
            self.refused.setdefault(row.spelling, loss)

    def _take(self, row: TokenizerRow) -> Loss | None:
        """Adds the row, with a few more for longer phrases that overlap it, or gives what it would lose."""
        added: list[TokenizerRow] = []
        following: TokenizerRow | None = row
        losses = []
        while following and len(added) <= _MOST_COMPANIONS:
            added.append(following)
            self._engine.add(following.segments)
            if not (loss := next(filter(None, (self._first_loss(each.surface) for each in added)), None)):
                self.rows |= {each.surface: each for each in added}
                return None
            losses.append(loss)
            following = self._companion(loss)
        for each in added:
            self._engine.tokenizer.user.remove(each.surface)
        return losses[0]

    def _companion(self, loss: Loss) -> TokenizerRow | None:
        """A row that cuts the lost query as the text is now cut: イメージング|システム, beside ライブ|イメージング."""
        query, start = loss.query, loss.context.find(loss.query)
        bounds = {at - start for span in self._engine.tokenizer.spans(loss.context) for at in span}
        segments = cut_at(query, bounds)
        is_free = query not in self._engine.tokenizer.user.rows and list(japanese_runs(segments)) == [(0, segments)]
        if self._engine.splits and is_free and len(query) >= _SHORTEST_COMPOUND and {0, len(query)} <= bounds:
            return TokenizerRow(segments, Entry(query), query, 0)
        return None

    def _first_loss(self, surface: str) -> Loss | None:
        now = cache(self._terms_now)
        for context in self._contexts.of(surface):
            before, after = self._plain(context), now(context)
            for query in likely_queries(context):
                if has_phrase(before, self._plain(query)) and not has_phrase(after, now(query)):
                    return Loss(query, context)
        return None

    def _terms_now(self, text: str) -> Terms:
        return self._engine.terms(text) if self.has_row(text) else self._plain(text)


def _starts_within_a_loan(span: TokenizerRow) -> bool:
    return span.start > 0 and is_katakana(span.spelling[span.start - 1 : span.start + 1])


def _broken_part(pieces: Terms, word: TokenizerRow) -> TokenizerRow | None:
    """What to join of a word that the engine cuts. 教|職員 is only a finer cut, and joining it would hide 職員."""
    surface = word.surface
    if len(pieces) < 2 or "".join(pieces) != surface:
        return None
    if are_inseparable(pieces) or _is_name(word):
        return word
    if all(is_real_part(piece, surface) or is_everyday(piece) for piece in pieces):
        return None
    if not is_katakana(surface):
        return None if any(len(piece) > 1 and is_common(piece) for piece in pieces) else word
    return _without_long_words(pieces, word)


def _is_name(word: TokenizerRow) -> bool:
    return word.surface == word.spelling and noun_kind(word.entry) == "proper"


def _without_long_words(pieces: Terms, word: TokenizerRow) -> TokenizerRow | None:
    """Of デジタル|ファ|ブリ|ケーション only the scraps are joined."""
    scraps = [at for at, p in enumerate(pieces) if len(p) < SAFE_LENGTH or not is_real_part(p, word.surface)]
    first, end = (0, len(pieces)) if is_common(word.surface) else (scraps[0], scraps[-1] + 1)
    if end - first < 2:
        return None
    return word._replace(segments=("".join(pieces[first:end]),), start=word.start + len("".join(pieces[:first])))


def _is_better(right: Terms, cut: Terms, span: TokenizerRow) -> bool:
    """Sudachi errs too, so against the engine it needs the entry's own parts or commoner words on its side."""
    if right == cut or len(cut) == 1 or span.entry.tree or span.entry.parts:
        return right != cut
    return min(rarity(right), rarity([word.surface for word in tokenize(span.surface)])) + _CLEAR_LEAD < rarity(cut)


def _runs(entries: Iterable[Entry]) -> Iterator[TokenizerRow]:
    for entry in entries:
        for spelling in (entry.term, *entry.spellings):
            for start, words in japanese_runs(morphemes(entry, spelling)):
                yield TokenizerRow(words, entry, spelling, start)


def _possible_rows(run: TokenizerRow) -> list[TokenizerRow]:
    spans = (span for length in range(1, _MOST_WORDS + 1) for span in _spans(run, length))
    return [row for row in (run, *spans) if len(row.surface) > 1]


def _spans(row: TokenizerRow, length: int) -> Iterator[TokenizerRow]:
    """Each span of so many of its words."""
    starts = list(accumulate(map(len, row.segments), initial=row.start))
    for first in range(len(row.segments) - length + 1):
        yield row._replace(segments=row.segments[first : first + length], start=starts[first])


def fitted(engine: IpadicAnalyser, words: Sequence[str]) -> Terms:
    """The engine's own cut of a compound, mended where it is wrong, and as fine as the engine cuts a query for a part."""
    text = "".join(words)
    cut = engine.cut(text)
    if "".join(cut) != text:
        return tuple(words)
    own, right = bounds_of(cut), bounds_of(words)
    pieces: list[str] = []
    for start, end in pairwise(sorted(own & right)):
        tokens, parts = (cut_at(text[start:end], {at - start for at in bounds}) for bounds in (own, right))
        if len(parts) == 1 or (len(tokens) == 1 and not _is_unknown_loan(tokens[0], engine)):
            pieces += tokens
        else:
            pieces += (piece for part in parts for piece in _as_a_query(engine, part))
    return tuple(pieces)


def _is_unknown_loan(token: str, engine: IpadicAnalyser) -> bool:
    """A run of katakana that IPADIC lacks is one token, however many words it has."""
    is_long = len(token) >= _SHORTEST_SPLIT_LOAN
    return is_long and is_katakana(token) and not known_words().get(token) and token not in engine.tokenizer.user.rows


def _as_a_query(engine: IpadicAnalyser, word: str) -> Terms:
    cut = engine.cut(word)
    return cut if "".join(cut) == word else (word,)
