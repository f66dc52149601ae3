"""A user's entry that begins or ends inside one of Sudachi's words."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.connection.classes import script_of
from assistant.morphology.connection.lattice import cuttings, paths, rarity, words_at
from assistant.morphology.connection.sites import BoundarySite, RivalSegmentation, weighed
from assistant.morphology.connection.table import Table
from assistant.morphology.overlay import entry_word
from assistant.morphology.words import tokenize

# In log odds. The longer an entry, the less likely that the text has its characters by chance.
_FOR_EACH_CHARACTER, _MOST_CHARACTERS = 1.0, 5
_FOR_EACH_BROKEN_WORD = -2.5
_FOR_EACH_LEAD = 0.5
# A rare word such as 器用 gives way sooner than 化学, the more so if what is left of it is common.
_FOR_EACH_COST = 0.0005
_SHORTEST_KATAKANA = 3


class CrossedEntries:
    def __init__(self, lexicon: Lexicon, table: Table) -> None:
        self._lexicon, self._table = lexicon, table
        self._openings = {key[:2] for key in lexicon.known_keys}

    def rivals(self, text: str, words: Sequence[Token]) -> Iterator[RivalSegmentation]:
        """The best path through each such entry. `words` already have the entries that lie on their bounds."""
        starts: list[int] = []
        for start, end in self._occurrences(text):
            starts = starts or [word.start for word in words]
            site = BoundarySite.of(words, bisect_right(starts, start) - 1, bisect_left(starts, end))
            if broken := _broken_words(site, start, end):
                rivals = (_judged(rival, end - start, broken) for rival in self._through(text, site, start, end))
                if best := max(rivals, key=lambda rival: rival.lead, default=None):
                    yield best

    def _occurrences(self, text: str) -> Iterator[tuple[int, int]]:
        folded, openings = fold(text), self._openings
        if len(folded) != len(text):
            folded = "".join(fold(character)[:1] or character for character in text)
        for start in [at for at in range(len(text) - 1) if folded[at : at + 2] in openings]:
            for end in range(start + 2, len(text) + 1):
                if not self._lexicon.starts_an_entry(key := folded[start:end]):
                    break
                if key in self._lexicon.known_keys:
                    yield start, end

    def _through(self, text: str, site: BoundarySite, start: int, end: int) -> Iterator[RivalSegmentation]:
        entry = self._lexicon.get(text[start:end])
        if entry is None or any(_is_in_a_run(text, site, cut, start, end) for cut in (start, end)):
            return
        word = entry_word(entry, tokenize(text[start:end]))._replace(start=start)
        for left in _leftovers(text, site.start, start):
            for right in _leftovers(text, end, site.end):
                yield from weighed(site, paths(site.before, [*left, [word], *right], site.after), self._table)


def _broken_words(site: BoundarySite, start: int, end: int) -> list[Token]:
    """The words that an entry at this span would break. There are none if it may not break them."""
    broken = [w for w, cut in ((site.words[0], start), (site.words[-1], end)) if w.start < cut < w.end]
    is_part_of_a_word = len(site.words) == 1 and not site.words[0].is_oov
    return [] if is_part_of_a_word or any(word.entry for word in broken) else broken


def _judged(rival: RivalSegmentation, length: int, broken: Sequence[Token]) -> RivalSegmentation:
    head_start = _FOR_EACH_CHARACTER * min(length, _MOST_CHARACTERS) + _FOR_EACH_BROKEN_WORD * len(broken)
    commoner = rarity(broken) - rarity(word for word in rival.words if not word.entry)
    return rival._replace(lead=_FOR_EACH_LEAD * rival.lead + head_start + _FOR_EACH_COST * commoner)


def _leftovers(text: str, start: int, end: int) -> list[list[list[Token]]]:
    """What remains of a broken word must be a word or two itself."""
    if start == end:
        return [[]]
    return [[words_at(text, *span) for span in pairwise([start, *ends])] for ends in cuttings(text, start, end, 2)]


def _is_in_a_run(text: str, site: BoundarySite, cut: int, start: int, end: int) -> bool:
    """Letters and digits are never cut apart, and katakana only into parts too long to be words by chance."""
    if cut in (site.start, site.end):
        return False
    script, leftover = script_of(text[cut - 1 : cut + 1]), start - site.start if cut == start else site.end - end
    return script == "英数" or (script == "カタカナ" and min(leftover, end - start) < _SHORTEST_KATAKANA)
