"""Terms that are wrong conversions of other terms: 期間リポジトリ for 機関リポジトリ."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Set
from functools import lru_cache

from assistant.locale.message import Message, msg
from assistant.model.collection import Collection
from assistant.model.hypothesis import TYPO, Evidence, Hypothesis
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.homophones import KANJI, sounds_like, spell_one_word
from assistant.morphology.units import units_of
from assistant.morphology.words import is_system_word

_LONGEST_PIECE = 3
_LONGEST_TERM = 40
_FULLY_SEARCHED = 200
# A typo is rare, and what it stands for is many times as common.
_MOST_DOCUMENTS_OF_TYPO = 3
_TIMES_COMMONER = 8
_RIVALS_OF_A_PART = 6


def likely_typo(term: str, lexicon: Lexicon, collection: Collection) -> Hypothesis | None:
    """That the term is a wrong conversion of an entry, or of a far commoner term of the scanned text."""
    if entry := intended_entry(term, lexicon):
        intended, score, evidence = entry.term, 0.9, Evidence(why_typo_of_entry(term, entry.term))
    elif not lexicon.get(term) and (commoner := commoner_term(term, collection)):
        intended, count, own = commoner
        reason = msg(
            "it sounds like {intended}, which is in {count} documents against {own}",
            intended=intended,
            count=count,
            own=own,
        )
        example = next(iter(collection.sentences_with(intended, 1)), None)
        score, evidence = min(0.85, count / (count + 6 * max(own, 1))), Evidence(reason, example)
    else:
        return None
    return Hypothesis(term, f"「{intended}」の変換ミス", score, TYPO, synonym=intended, evidence=(evidence,))


class Conversions:
    """Finds the keys of a sorted set that sound like a text. It follows only what begins some key."""

    def __init__(self, begins_a_key: Callable[[str], bool], is_key: Callable[[str], bool]) -> None:
        self._begins_a_key, self._is_key = begins_a_key, is_key
        self._replacements = lru_cache(maxsize=1 << 16)(self._live_replacements)

    @classmethod
    def of_entries(cls, lexicon: Lexicon) -> "Conversions":
        return cls(lexicon.starts_an_entry, lexicon.known_keys.__contains__)

    def starting(self, text: str) -> Iterator[tuple[int, str]]:
        """Each key that is another conversion of the text's beginning, with the length of that beginning."""
        pending, seen = [(0, "")], set()
        while pending:
            at, built = state = pending.pop()
            if state in seen:
                continue
            seen.add(state)
            if built != text[:at] and self._is_key(built):
                yield state
            if at < len(text) and self._begins_a_key(built + text[at]):
                pending.append((at + 1, built + text[at]))
            if KANJI.match(text, at):
                for end in range(at + 1, min(at + _LONGEST_PIECE, len(text)) + 1):
                    pending += [(end, longer) for longer in self._replacements(built, text[at:end])]

    def of(self, text: str) -> list[str]:
        if len(text) > _LONGEST_TERM or not KANJI.search(text):
            return []
        return sorted(key for length, key in self.starting(text) if length == len(text))

    def _live_replacements(self, built: str, piece: str) -> list[str]:
        return [longer for other in sounds_like(piece) if self._begins_a_key(longer := built + other)]


def is_typo_of(written: str, key: str, lexicon: Lexicon) -> bool:
    """Whether nothing speaks for the text being meant. 期間 is a word, even when 機関 is an entry."""
    entry = lexicon.get(key)
    if entry is None or not entry.is_vouched_for or lexicon.get(written) or is_system_word(written):
        return False
    ours, theirs = differing_parts(written, key)
    if spell_one_word(ours, theirs):
        return False
    return (len(ours) > 1 and theirs in sounds_like(ours)) or _reading(written) in (
        _reading(key),
        entry.unspaced_reading,
    )


def differing_parts(written: str, intended: str) -> tuple[str, str]:
    """期間 and 機関, given 期間リポジトリ and 機関リポジトリ."""
    ours, theirs = ([unit.surface for unit in units_of(text)] for text in (written, intended))
    for end in (0, -1):
        while ours and theirs and fold(ours[end]) == fold(theirs[end]):
            del ours[end], theirs[end]
    return "".join(ours), "".join(theirs)


def why_typo_of_entry(written: str, term: str) -> Message:
    ours, theirs = differing_parts(written, term)
    return msg(
        "it sounds like {term} in your dictionary, with {ours} for {theirs}", term=term, ours=ours, theirs=theirs
    )


def intended_entry(term: str, lexicon: Lexicon) -> Entry | None:
    keys = Conversions.of_entries(lexicon).of(fold(term)) if lexicon else []
    return next((lexicon.get(key) for key in keys if is_typo_of(term, key, lexicon)), None)


def typos_of_entries(lexicon: Lexicon, terms: Iterable[str]) -> dict[str, str]:
    """The terms that are likely typos, each with the headword that was meant."""
    if not lexicon:
        return {}
    by_key = {key: term for term in terms if (key := fold(term)) not in lexicon.known_keys}
    # Sounding alike is mutual, so the search starts from the smaller side.
    if len(lexicon) < len(by_key):
        pairs = [(by_key[typo], key) for key, typo in _sounding_alike(lexicon.known_keys, by_key.keys())]
    else:
        pairs = [(by_key[typo], key) for typo, key in _sounding_alike(by_key.keys(), lexicon.known_keys)]
    return {term: lexicon.senses(key)[0].term for term, key in pairs if is_typo_of(term, key, lexicon)}


def _sounding_alike(few: Set[str], many: Set[str]) -> Iterator[tuple[str, str]]:
    if len(few) <= _FULLY_SEARCHED:
        conversions = Conversions(_prefix_test(sorted(many)), many.__contains__)
        return ((text, other) for text in few for other in conversions.of(text))
    return _one_word_apart(few, many)


def _one_word_apart(few: Set[str], many: Set[str]) -> Iterator[tuple[str, str]]:
    """For too many to follow one by one. Nearly all typos change one word of one or two kanji, and leave the rest."""
    for width in (1, 2):
        rests = {hash(text[:at] + "\n" + text[at + width :]) for text in many for at in range(len(text) - width + 1)}
        for text in few:
            for at in range(len(text) - width + 1):
                before, after = text[:at], text[at + width :]
                if hash(before + "\n" + after) in rests:
                    others = (before + other + after for other in sounds_like(text[at : at + width]))
                    yield from ((text, other) for other in others if other in many)


def commoner_term(term: str, collection: Collection) -> tuple[str, int, int] | None:
    """The far commoner term that differs in one homophone, the number of its documents, and that of this term's."""
    # Not by Sudachi's words: a typo may shift their bounds, as 懐石器 becomes 懐 and 石器.
    rivals = [
        term[:at] + other + term[at + 2 :]
        for at in range(len(term) - 1 if 2 < len(term) <= _LONGEST_TERM else 0)
        for other in sounds_like(term[at : at + 2])[:_RIVALS_OF_A_PART]
        if len(other) > 1 and not spell_one_word(term[at : at + 2], other)
    ]
    if not rivals or is_system_word(term) or (own := collection.document_count(term)) > _MOST_DOCUMENTS_OF_TYPO:
        return None
    count, rival = max((collection.document_count(rival), rival) for rival in rivals)
    return (rival, count, own) if count >= _TIMES_COMMONER * max(own, 1) else None


def _reading(text: str) -> str:
    return "".join(unit.reading for unit in units_of(text))


def _prefix_test(keys: list[str]) -> Callable[[str], bool]:
    def begins_a_key(prefix: str) -> bool:
        at = bisect_left(keys, prefix)
        return at < len(keys) and keys[at].startswith(prefix)

    return begins_a_key
