"""Finding the entries that end as a term does or share a part with it, however large the dictionary."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from itertools import takewhile

from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import KeyGroups, Lexicon
from assistant.model.text import fold

_MOST_CONSULTED = 12


@lru_cache(maxsize=2)
def _backwards(lexicon: Lexicon) -> KeyGroups:
    return KeyGroups(list(lexicon.known_keys), backwards=True)


def entries_ending_like(term: str, ending: str, lexicon: Lexicon) -> list[Entry]:
    """Undisputed, vouched-for entries with this folded ending: those that share the most with the term's own."""
    backwards = fold(term)[::-1]
    keys = _backwards(lexicon).under(backwards[:1])
    at = bisect_left(keys, backwards)
    sides = (reversed(keys[max(0, at - _MOST_CONSULTED) : at]), keys[at : at + _MOST_CONSULTED])
    near = (key for side in sides for key in takewhile(lambda key: key.startswith(ending[::-1]), side))
    entries = dict.fromkeys(entry for key in near if key != backwards for entry in lexicon.senses(key[::-1]))
    return [entry for entry in entries if entry.is_vouched_for and not entry.rival]


def keys_containing(part: str, lexicon: Lexicon, *, at_start: bool = False) -> Iterator[str]:
    """The latest few entries that contain the folded part, found without decoding any."""
    keys, end = _joined_keys(lexicon), None
    for _ in range(2 * _MOST_CONSULTED):
        if (at := keys.rfind("\n" * at_start + part, 0, end)) < 0:
            return
        end = keys.rfind("\n", 0, at + 1)
        yield keys[end + 1 : keys.find("\n", end + 1)]


@lru_cache(maxsize=2)
def _joined_keys(lexicon: Lexicon) -> str:
    return "\n" + "\n".join(lexicon.known_keys) + "\n"
