"""Kind 0: a known spelling with a new meaning.

To scan, call `find_uses(document.text)` for each document. The uses are tuples of strings that do not depend on the
user's dictionary, so they can be stored with the document. Pass those of all documents to `judge(uses, lexicon)`,
and queue the term of each `NewSense` as kind 0.

To explain one term, call `new_senses_of(term, sentences, lexicon)`: the term is of kind 0 if anything comes back.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from assistant.extraction.acronyms import is_acronym
from assistant.extraction.glosses import find_glosses
from assistant.extraction.kinds.class_uses import clashing_class, find_class_uses
from assistant.extraction.kinds.same_sense import could_be_original, is_same_sense
from assistant.knowledge.synonyms import synonyms_of
from assistant.model.document import Sentence
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, has_japanese
from assistant.morphology.words import lookup


class Use(NamedTuple):
    """A place where the text shows what it means by a word."""

    term: str
    meaning: str
    """The long form of an abbreviation, or the noun that the text says the word is a kind of."""
    original: str = ""
    """The English that is given beside a Japanese long form."""
    word_class: str = ""
    """The class that the use implies. Empty for an abbreviation."""


@dataclass(frozen=True, slots=True)
class NewSense:
    use: Use
    count: int
    known: tuple[str, ...]
    """The dictionaries' words for the spelling, or their class for it where the use implies another."""
    sentence: Sentence | None = None

    @property
    def term(self) -> str:
        return self.use.term


def find_uses(text: str) -> list[Use]:
    places: dict[tuple[int, str], list[str]] = defaultdict(list)
    for gloss in find_glosses(text, only_acronyms=True):
        if gloss.kind == "abbreviation" and is_acronym(gloss.gloss):
            places[gloss.start, gloss.gloss].append(gloss.full)
    uses = [
        Use(short, *sorted(forms, key=lambda form: not has_japanese(form))[:2]) for (_, short), forms in places.items()
    ]
    return uses + [Use(term, noun, "", word_class) for term, noun, word_class in find_class_uses(text)]


def judge(uses: Iterable[Use], lexicon: Lexicon) -> list[NewSense]:
    """The senses that neither dictionary has, the commonest first. Wordings of one sense are counted together."""
    by_term: dict[str, Counter[Use]] = defaultdict(Counter)
    for use in uses:
        by_term[fold(use.term)][use] += 1
    senses = [
        sense for key, counts in by_term.items() if not lexicon.is_rejected(key) for sense in _judge(counts, lexicon)
    ]
    return sorted(senses, key=lambda sense: (-sense.count, sense.use))


def new_senses_of(term: str, sentences: Iterable[Sentence], lexicon: Lexicon) -> list[NewSense]:
    found = [(use, s) for s in sentences for use in find_uses(s.text) if fold(use.term) == fold(term)]
    first_sentence = dict(reversed(found))
    senses = judge((use for use, _ in found), lexicon)
    return [NewSense(sense.use, sense.count, sense.known, first_sentence[sense.use]) for sense in senses]


def _judge(counts: Counter[Use], lexicon: Lexicon) -> list[NewSense]:
    term = next(iter(counts)).term
    entries = lexicon.senses(term)
    known = tuple(dict.fromkeys([*_stored_meanings(entries), *_system_meanings(term)]))
    if not known and not any(use.word_class for use in counts):
        return []
    senses = []
    for uses in _by_sense(counts):
        use = max(uses, key=lambda use: (has_japanese(use.meaning), counts[use]))
        if use.word_class:
            against = _other_class(term, use, entries)
        else:
            against = known if _differs(uses, known, entries) else ()
        if against:
            senses.append(NewSense(use, sum(counts[use] for use in uses), against))
    return senses


def _other_class(term: str, use: Use, entries: list[Entry]) -> tuple[str, ...]:
    if any(use.meaning == entry.broader or use.meaning in (entry.definition or "") for entry in entries):
        return ()
    usual = clashing_class(term, use.word_class, entries)
    return (usual,) if usual else ()


def _stored_meanings(entries: list[Entry]) -> list[str]:
    return [meaning for entry in entries for meaning in (*entry.synonyms, entry.definition) if meaning]


def _system_meanings(short: str) -> list[str]:
    """Only for this very spelling, as against Ir for IR, and without those that merely sound it out."""
    words = lookup(short)
    if not any(word.normalized == short for word in words):
        return []
    sounds = {word.reading for word in words}
    return [other for other in synonyms_of(short) if other not in sounds and not is_acronym(other)]


def _wordings(uses: Iterable[Use]) -> list[str]:
    return [wording for use in uses for wording in (use.meaning, use.original) if wording]


def _by_sense(counts: Counter[Use]) -> list[list[Use]]:
    groups: list[list[Use]] = []
    for use, _ in counts.most_common():
        alike = [group for group in groups if _belongs(use, group)]
        groups = [group for group in groups if group not in alike]
        groups.append([*(other for group in alike for other in group), use])
    return groups


def _belongs(use: Use, group: list[Use]) -> bool:
    if use.word_class or group[0].word_class:
        return use.word_class == group[0].word_class
    return any(is_same_sense(a, b) for a in _wordings([use]) for b in _wordings(group))


def _differs(uses: list[Use], known: tuple[str, ...], entries: list[Entry]) -> bool:
    wordings = _wordings(uses)
    if any(is_same_sense(wording, meaning) for wording in wordings for meaning in known):
        return False
    broader = [entry.broader for entry in entries if entry.broader and not entry.synonyms]
    if any(wording.endswith(tuple(broader)) for wording in wordings):
        return False
    return not _may_be_translations(wordings, known)


def _may_be_translations(wordings: list[str], known: tuple[str, ...]) -> bool:
    """Where the two sides share no language, there is no telling."""
    if set(map(has_japanese, wordings)).isdisjoint(map(has_japanese, known)):
        return True
    return any(could_be_original(wording, meaning) for wording in wordings for meaning in known)
