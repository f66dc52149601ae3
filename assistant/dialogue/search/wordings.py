"""The ways in which a text may speak of a topic: its spellings, synonyms, narrower terms and spelled-out forms."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from assistant.extraction.acronyms import is_acronym
from assistant.extraction.kinds.variants import entry_spelled_like
from assistant.extraction.spelling import spelling_key, standard_spelling
from assistant.knowledge.synonyms import listed_spellings, synonym_groups
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.search import How, Wording
from assistant.model.text import fold, is_katakana
from assistant.model.token import Token
from assistant.morphology.parts import parts_of

_PARTICLES = ("を", "の", "が", "に", "で", "への", "による", "に対する")
_MOST_SPELLINGS = 24
_MOST_NARROWER = 60
_MOST_PARTS = 6
# With more senses than this, most of a word's synonyms are for something else.
_MOST_SENSES = 2


class Relatives(NamedTuple):
    """What the user's dictionary says about a word."""

    own: Sequence[Entry]
    naming_it_synonym: Sequence[Entry]
    narrower: Sequence[Entry]


def relatives_of(lexicon: Lexicon, word: str) -> Relatives:
    """The entries of a word, and those that name it as a synonym or hypernym."""
    entry = entry_spelled_like(word, lexicon)
    keys = {fold(word), *(entry.keys if entry else ())}
    naming = [other for key in sorted(keys) for other in lexicon.naming(key)]
    return Relatives(
        lexicon.senses(entry.term) if entry else [],
        [other for other in naming if not keys.isdisjoint(map(fold, other.synonyms))],
        [other for other in naming if not keys.isdisjoint(map(fold, other.broader_terms))],
    )


def wordings_of(topic: str, relatives: Callable[[str], Relatives], same_as: Sequence[str] = ()) -> list[Wording]:
    """The surest first. `same_as` are synonyms that were inferred and are in no dictionary."""
    found: dict[tuple[str, ...], Wording] = {}
    for how, words, weight, from_entry in _candidates(topic, relatives, same_as):
        found.setdefault(tuple(map(fold, words)), Wording(topic, how, words, weight, from_entry))
    return sorted(found.values(), key=lambda wording: -wording.weight)


def spellings_of(name: str) -> list[str]:
    """As it is written, and as SudachiDict lets each part vary."""
    return list(dict.fromkeys((name, *_spellings(name))))


def dictionary_synonyms(word: str) -> list[str]:
    """SudachiDict's, without those so short or ambiguous that they would find other things."""
    groups = synonym_groups(word)
    if len(groups) > (1 if is_acronym(word) or len(word) == 1 else _MOST_SENSES):
        return []
    others = dict.fromkeys(other for group in groups for other in group if len(other) > 1)
    return [other for other in others if len(synonym_groups(other)) <= (1 if is_acronym(other) else _MOST_SENSES)]


def own_synonyms(word: str, known: Relatives) -> list[str]:
    entries = (*known.own, *known.naming_it_synonym)
    names = (name for entry in entries for name in (entry.term, *_found_by(entry), *entry.spellings))
    own = {key for entry in known.own for key in entry.keys} | {fold(word)}
    return list(dict.fromkeys(name for name in names if fold(name) not in own))


def _found_by(entry: Entry) -> list[str]:
    """A one-way synonym finds the term, and is not found by it."""
    return [name for name in entry.synonyms if name not in entry.one_way]


_Candidate = tuple[How, tuple[str, ...], float, bool]
"""The fields of a `Wording` after its topic."""


def _candidates(topic: str, relatives: Callable[[str], Relatives], same_as: Sequence[str]) -> Iterator[_Candidate]:
    known = relatives(topic)
    yield "written", (topic,), 1.0, False
    yield from (("spelling", (text,), 1.0, False) for text in _spellings(topic))
    yield from (("spelling", (text,), 1.0, True) for e in known.own for text in (e.term, *e.spellings))
    synonyms = own_synonyms(topic, known)
    yield from _synonyms(synonyms, 0.9, from_entry=True)
    # The user's own sense of a word takes the place of the system's.
    listed = [*same_as, *([] if synonyms and is_acronym(topic) else dictionary_synonyms(topic))]
    yield from _synonyms(listed, 0.7, from_entry=False)
    yield from (("narrower", (text,), 0.8, True) for text in _narrower([topic, *synonyms], relatives))
    yield from _by_parts(topic, relatives)


def _synonyms(names: list[str], weight: float, from_entry: bool) -> Iterator[_Candidate]:
    return (("synonym", (text,), weight, from_entry) for name in names for text in spellings_of(name))


def _by_parts(topic: str, relatives: Callable[[str], Relatives]) -> Iterator[_Candidate]:
    """A compound spelled out with a particle, with a synonym for one side, or with its parts apart."""
    parts = [part.surface for part in parts_of(topic, "B") if part.surface.strip("・- ")]
    if not 2 <= len(parts) <= _MOST_PARTS:
        return
    for at in range(1, len(parts)):
        left, right = "".join(parts[:at]), "".join(parts[at:])
        if len(left) > 1 and len(right) > 1:
            yield from _by_sides(left, right, relatives)
    if len(content := tuple(part for part in parts if len(part) > 1)) > 1:
        yield "nearby", content, 0.35, False


def _by_sides(left: str, right: str, relatives: Callable[[str], Relatives]) -> Iterator[_Candidate]:
    yield from (("spelled-out", (left + particle + right,), 0.8, False) for particle in _PARTICLES)
    for other in own_synonyms(left, relatives(left)) + dictionary_synonyms(left):
        yield "synonym", (other + right,), 0.6, False
    for other in own_synonyms(right, relatives(right)) + dictionary_synonyms(right):
        yield "synonym", (left + other,), 0.6, False


def _narrower(terms: list[str], relatives: Callable[[str], Relatives]) -> list[str]:
    """Level by level. A cycle of broader terms ends where it meets a term again."""
    seen, waiting, found = set(map(fold, terms)), list(terms), list[str]()
    while waiting and len(found) < _MOST_NARROWER:
        for entry in relatives(waiting.pop(0)).narrower:
            if fold(entry.term) not in seen:
                seen.add(fold(entry.term))
                waiting.append(entry.term)
                # One that ends in its broader term is found with it anyway.
                if not fold(entry.term).endswith(fold(terms[0])):
                    found += [entry.term, *entry.spellings, *_found_by(entry)]
    return found[:_MOST_NARROWER]


def _spellings(term: str) -> Iterator[str]:
    parts = parts_of(term, "A")
    if len(parts) <= _MOST_PARTS:
        yield from map("".join, islice(product(*map(_spellings_of_part, parts)), _MOST_SPELLINGS))
    if len(whole := parts_of(term)) == 1:
        yield from _spellings_of_part(whole[0])
    if len(parts) > 1 and is_katakana(term):
        yield "・".join(part.surface for part in parts if part.surface != "・")


def _spellings_of_part(part: Token) -> list[str]:
    text, standard = part.surface, standard_spelling(part)
    if text in ("・", "-"):
        return [text, ""]
    long_or_short = text.removesuffix("ー") if text.endswith("ー") else text + "ー"
    unlisted = [long_or_short] if is_katakana(text) and spelling_key(long_or_short) == spelling_key(text) else []
    return list(dict.fromkeys((text, standard, *unlisted, *listed_spellings(standard))))
