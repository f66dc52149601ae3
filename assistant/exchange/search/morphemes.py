"""The shortest words of a spelling, against which an engine's cut is judged."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, groupby, pairwise
from math import log

from assistant.exchange.engines.segments import segments
from assistant.knowledge.vectors import frequency_rank
from assistant.model.records.entry import Entry
from assistant.model.text import is_katakana, to_katakana
from assistant.morphology.words import is_system_word, tokenize

_JAPANESE_RUN = re.compile("[ぁ-ゖァ-ヺーゝゞヽヾ々〆\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f]+")
_RAREST_KANA_WORD = {1: 0, 2: 4000, 3: 12_000, 4: 40_000}
SAFE_LENGTH = 4
"""From this length on, a word is seldom found in katakana by chance."""
_LONGEST_RUN = 40
_NEARLY = 0.7
_RAREST_COMMON_WORD, _RAREST_EVERYDAY_WORD = 15_000, 6000
_RANK_OFFSET, _UNSEEN = 50, 15.0
_TAILS = "ァィゥェォッャュョーン"


def bounds_of(pieces: Sequence[str]) -> set[int]:
    """Where the pieces start and end."""
    return set(accumulate(map(len, pieces), initial=0))


def cut_at(text: str, bounds: set[int]) -> tuple[str, ...]:
    """The pieces between those of the bounds that fall within the text."""
    return tuple(text[a:b] for a, b in pairwise(sorted({0, len(text), *(at for at in bounds if 0 < at < len(text))})))


def morphemes(entry: Entry, surface: str) -> tuple[str, ...]:
    """The entry's own parts where it has them, each cut into Sudachi's shortest units."""
    parts, whole = segments(entry, surface), _units(surface)
    if len(parts) == 1 and isinstance(entry.tree, str) and _is_loan(surface):
        return (surface,)
    if bounds_of(parts) <= bounds_of(whole):
        return whole
    return tuple(unit for part in parts for unit in _units(part))


def japanese_runs(words: Sequence[str]) -> Iterator[tuple[int, tuple[str, ...]]]:
    """The offset and the words of each run of kana and kanji.

    IPADIC's tokenizers cut letters and digits off whatever their case and width, and a row would match just one form.
    """
    bounds = bounds_of(words)
    for found in _JAPANESE_RUN.finditer("".join(words)):
        yield found.start(), cut_at(found[0], {at - found.start() for at in bounds})


def is_real_part(piece: str, word: str) -> bool:
    """Whether a piece of a word is a word that people use, and not there by chance like the クラ of クラウド.

    The parts of a compound are commoner than the compound. The shorter a piece of kana, the commoner it has to be.
    """
    limit = _RAREST_KANA_WORD.get(len(piece)) if is_katakana(to_katakana(piece)) else None
    rank, of_word = frequency_rank(piece), frequency_rank(word)
    return rank is not None and all(rank < most for most in (limit, of_word) if most is not None)


def are_inseparable(pieces: Sequence[str]) -> bool:
    """Whether the pieces hardly occur except together, as オート and ファジー do."""
    whole, ranks = frequency_rank("".join(pieces)), map(frequency_rank, pieces)
    return whole is not None and all(rank is not None and _NEARLY * whole < rank <= whole for rank in ranks)


def is_common(word: str) -> bool:
    """Whether it is common enough to be searched for by itself."""
    return (rank := frequency_rank(word)) is not None and rank < _RAREST_COMMON_WORD


def is_everyday(word: str) -> bool:
    """Whether it is so common that a longer word must not hide it, however common that is: the セル of シングルセル."""
    rank = frequency_rank(word)
    return len(word) > 1 and rank is not None and rank < _RAREST_EVERYDAY_WORD and is_system_word(word)


def _units(text: str) -> tuple[str, ...]:
    units: list[str] = []
    for is_loan, words in groupby((word.surface for word in tokenize(text, mode="A")), _is_loan):
        run = list(words)
        units += _loanwords("".join(run)) if is_loan else run
    return tuple(units)


def _is_loan(text: str) -> bool:
    return is_katakana(text) and "・" not in text


@lru_cache(maxsize=1 << 14)
def _loanwords(run: str) -> tuple[str, ...]:
    """The words of a run of katakana, which Sudachi often leaves whole or cuts by chance."""
    cuts = [(run[:at], run[at:]) for at in range(2, len(run) - 1) if len(run) <= _LONGEST_RUN and run[at] not in _TAILS]
    ways = [
        (*_loanwords(left), *_loanwords(right))
        for left, right in cuts
        if (_divides(left, right, run) or _divides(right, left, run)) and not are_inseparable((left, right))
    ]
    return min(ways, key=rarity, default=(run,))


def _divides(word: str, rest: str, run: str) -> bool:
    """What is left may be several words, or a rare one if both are too long to be there by chance."""
    if not is_real_part(word, run) or not is_system_word(word):
        return False
    if not is_system_word(rest):
        return len(_loanwords(rest)) > 1
    return is_real_part(rest, run) or (frequency_rank(run) is None and min(len(word), len(rest)) >= SAFE_LENGTH)


def rarity(words: Sequence[str]) -> float:
    """How unlikely a cut is, by the frequency of its words alone."""
    return sum(_UNSEEN if (rank := frequency_rank(word)) is None else log(rank + _RANK_OFFSET) for word in words)
