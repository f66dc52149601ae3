"""The words of a run of katakana, which Sudachi often leaves whole or cuts by chance: ナノ|スケール, but ディザリング whole."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate
from math import inf, log, prod

from assistant.knowledge.compounds import compound_count, linear_weights
from assistant.knowledge.usage.nouns import word_usage
from assistant.model.text import fold
from assistant.morphology.parts import parts_of
from assistant.morphology.words import is_system_word, lookup

LONGEST_RUN = 40
# About the number of loanwords in the text that was counted.
_ALL_LOANWORDS = 2_500_000
# Two kana are a word by chance, as in カー|テン, unless it is as common as ナノ or ガス. Three need less.
_LEAST_USES = {2: 400, 3: 20}
# The cosines that the nearer and the further part must have with the whole. Two long words never fit by chance.
_LIKE_ONE_PART, _LIKE_THE_OTHER, _NO_CHANCE = 0.4, 0.15, 5
# An established compound may be this much commoner than its parts. One this much rarer is plainly a compound.
_ESTABLISHED = 4
# The log odds that a cut needs beside a short and rare word.
_BESIDE_A_SCRAP = 2
_NEVER_FIRST = "ァィゥェォッャュョーン"


@lru_cache(maxsize=1 << 13)
def loanword_parts(run: str) -> tuple[str, ...]:
    """They join up to the run. A part that Sudachi knows is not cut further."""
    likely = [at for at in possible_cuts(run) if _is_likely(run, at) and _means_its_parts(run, at)]
    if not likely:
        return (run,)
    at = min(likely, key=lambda at: (_rarity(run[:at]) + _rarity(run[at:]), -_log_odds(run, at)))
    sides = run[:at], run[at:]
    return tuple(part for side in sides for part in ((side,) if is_system_word(side) else loanword_parts(side)))


def is_common_loanword(text: str) -> bool:
    """Whether the text uses it as a word often enough that it is no chance run of kana."""
    return _uses(text) >= _LEAST_USES.get(len(text), 1)


def possible_cuts(run: str) -> list[int]:
    """The offsets that have a known word on at least one side."""
    places = range(2, len(run) - 1) if len(run) <= LONGEST_RUN else ()
    return [at for at in places if run[at] not in _NEVER_FIRST and (_is_known(run[:at]) or _is_known(run[at:]))]


def cut_features(run: str, at: int) -> list[str]:
    """What speaks for or against a bound between words at this offset."""
    left, right = run[:at], run[at:]
    lengths, kinds = f"{min(len(left), 5)} {min(len(right), 5)}", f"{_kind(left)} {_kind(right)}"
    # A compound is rarer than its parts are on average (Koehn and Knight).
    gain = (_level(left) + _level(right)) // 2 - _level(run)
    is_sudachis = at in _sudachis_bounds(run)
    return [
        *("bias", f"lengths {lengths}", f"kinds {kinds}", f"whole {_kind(run)} {_level(run)}"),
        *(f"gain {gain}", f"rarer {min(_level(left), _level(right))} {min(len(left), len(right), 4)}"),
        f"sudachi {is_sudachis} {_kind(run)} {kinds}",
        *(f"before {left[-1]}", f"before {left[-2:]}", f"after {right[0]}", f"after {right[:2]}"),
        *_of_side("left", left, run),
        *_of_side("right", right, run),
    ]


def _of_side(name: str, side: str, run: str) -> Iterator[str]:
    size, kind = min(len(side), 5), _kind(side)
    listed = compound_count(f"^{side}" if name == "left" else f"{side}$")
    yield from (f"{name} is {side}", f"{name} {kind} {size}", f"{name} uses {_level(side)} {size}")
    yield f"{name} listed {int(log(1 + listed))} {min(size, 4)}"
    yield f"{name} rarity {int(min(_rarity(side) / len(side), 6))} {kind}"
    alike = _likeness(side, run)
    yield f"{name} alike {None if alike is None else max(0, int(8 * alike))}"


def _is_likely(run: str, at: int) -> bool:
    has_scrap = any(len(side) in _LEAST_USES and not is_common_loanword(side) for side in (run[:at], run[at:]))
    return _log_odds(run, at) > (_BESIDE_A_SCRAP if has_scrap else 0)


def _means_its_parts(run: str, at: int) -> bool:
    """EDICT has few scientific words, so usage must agree where it is known: a トランスポーター is no porter."""
    sides = run[:at], run[at:]
    is_plain = min(map(len, sides)) >= _NO_CHANCE or min(map(_uses, sides)) > _ESTABLISHED * _uses(run)
    if is_plain or _likeness(run, run) is None:
        return True
    words = [side for side in sides if _kind(side) != "words"]
    if _ESTABLISHED * prod(map(_uses, words)) ** (1 / len(words)) <= _uses(run):
        return False
    cosines = [_likeness(word, run) or 0.0 for word in words]
    return max(cosines) > _LIKE_ONE_PART and min(cosines) > _LIKE_THE_OTHER


def _likeness(part: str, whole: str) -> float | None:
    from assistant.knowledge.vectors import vector_of

    one, other = vector_of(part), vector_of(whole)
    return None if one is None or other is None else float(one @ other)


@lru_cache(maxsize=1 << 8)
def _sudachis_bounds(run: str) -> set[int]:
    return set(accumulate(len(word.surface) for word in parts_of(run, "A")))


def _log_odds(run: str, at: int) -> float:
    weights = linear_weights("loanwords")
    return sum(weights.get(name, 0.0) for name in cut_features(run, at))


@lru_cache(maxsize=1 << 15)
def _uses(text: str) -> int:
    return word_usage(fold(text))["loanword"]


def _level(text: str) -> int:
    return int(log(1 + _uses(text)))


def _is_known(text: str) -> bool:
    return _uses(text) > 0 or is_system_word(text)


@lru_cache(maxsize=1 << 14)
def _kind(text: str) -> str:
    if words := lookup(text):
        return "name" if all(word.pos.is_proper_noun for word in words) else "word"
    return "used" if _uses(text) else "words" if _rarity(text) < inf else "unknown"


@lru_cache(maxsize=1 << 15)
def _rarity(text: str) -> float:
    """Minus the log probability of the likeliest words that make up the text. Infinite if none do."""
    ends = (at for at in range(2, len(text) + 1) if at != len(text) - 1 and _is_solid(text[:at]))
    costs = (log(_ALL_LOANWORDS / (_uses(text[:at]) + 0.5)) + _rarity(text[at:]) for at in ends)
    return min(costs, default=inf) if text else 0.0


def _is_solid(text: str) -> bool:
    return is_common_loanword(text) or (len(text) > 3 and is_system_word(text))
