"""What the counts say for each rival of each site, as rows of numbers for the trees."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from assistant.proofreading.homophones.candidates import ConversionCandidates, Pairs
from assistant.proofreading.homophones.contexts import (
    ANYWHERE,
    DEPENDENT,
    HEAD,
    LEFT,
    RIGHT,
    SLOTS,
    TWO_LEFT,
    TWO_RIGHT,
    WORD_AFTER,
    WORD_BEFORE,
    Contexts,
)
from assistant.proofreading.homophones.passages import Passages, vectors_of
from assistant.proofreading.ngrams.keys import Keys, Mask, Numbers, Series, key_of
from assistant.proofreading.ngrams.tables import general_counts
from assistant.proofreading.ngrams.usage import TextUsage

OWN, GENERAL, DICTIONARY = 0, SLOTS, 2 * SLOTS
"""Where the columns of each source begin. The dictionaries have only the first three slots."""
_COLUMNS = DICTIONARY + 3
_SMOOTHING = np.float32(0.5)
_WORTH_A_LOOK = -2.0
_BEYOND_DOUBT = 12
_SHORT_TEXT = 200
_WORDS_COUNTED = 4e7


@dataclass
class Counted:
    """A row for each pair of a site and a rival."""

    candidates: ConversionCandidates
    passages: Passages
    pairs: Pairs
    written: Numbers
    rival: Numbers
    is_partnered: Mask

    @property
    def places(self) -> Contexts:
        return self.candidates.places.only(self.pairs.site)

    def ratios(self) -> Numbers:
        return np.log((self.rival + _SMOOTHING) / (self.written + _SMOOTHING))

    def is_attested(self) -> Mask:
        """Whether what is written is known together with one of the content words that it is linked with."""
        attested: Mask = _attestation(self.places, self.written) >= 2
        return attested

    def by_own_usage(self, sentences: int) -> Numbers:
        """Log-odds for a rival that the user's text often has in this very phrase, where it never has what is written.

        The trees have seen few words that public text lacks, and a user's own terms are such words.
        """
        own, places = np.where(np.arange(_COLUMNS) < GENERAL, self.rival, 0), self.places
        is_unheard = (self.written[:, OWN + ANYWHERE] == 0) & (_attestation(places, self.written) == 0)
        phrases = (np.minimum(own[:, TWO_LEFT], own[:, WORD_BEFORE]), np.minimum(own[:, TWO_RIGHT], own[:, WORD_AFTER]))
        uses = np.maximum(_attestation(places, own), 2 * np.maximum(*phrases))
        odds: Numbers = np.log(1e-9 + is_unheard * uses / (1 + sentences / _SHORT_TEXT))
        return odds


def count(candidates: ConversionCandidates, usage: TextUsage, *, thorough: bool = False) -> Counted:
    """The pairs that are worth a look. If `thorough`, also those that only other text could speak for."""
    places = candidates.places
    passages = Passages(candidates.analyses, places.sequence, candidates.starts)
    written = _counts(places, candidates.written, usage)
    # The site itself is no evidence for what is written there.
    written[:, :GENERAL] = np.maximum(written[:, :GENERAL] - 1, 0)
    attestation = _attestation(places, written)
    pairs = candidates.pairs(np.flatnonzero(attestation < _BEYOND_DOUBT))
    is_partnered = candidates.may_be_partnered(pairs)
    kept = is_partnered | _is_promising(candidates, pairs, written, usage)
    kept |= passages.count(places.first[pairs.site], candidates.rival_codes[pairs.rival]) > 0
    kept |= thorough & (attestation[pairs.site] == 0)
    pairs = pairs.only(kept)
    of_rivals = _counts(places.only(pairs.site), candidates.rival_codes[pairs.rival], usage)
    return Counted(candidates, passages, pairs, written[pairs.site], of_rivals, is_partnered[kept])


def _counts(places: Contexts, codes: Keys, usage: TextUsage) -> Numbers:
    keys, table = places.keys(codes), general_counts()
    return np.hstack(
        (usage.counts[keys], table[keys], table[np.column_stack(places.pair_keys(Series.COMPOUNDS, codes))])
    )


def _attestation(places: Contexts, counts: Numbers) -> Numbers:
    """The greatest count together with a content word beside it, its predicate or its argument."""
    is_content, both = places.sequence.is_content, 2 * counts[:, :GENERAL] + counts[:, GENERAL:DICTIONARY]
    sides = both[:, LEFT] * is_content[places.first - 1], both[:, RIGHT] * is_content[places.last + 1]
    # Nearly any noun is found with ある or する.
    frequency = general_counts()[key_of(Series.WORDS, places.sequence.words[places.sequence.heads[places.last]])]
    greatest: Numbers = np.max((*sides, both[:, HEAD] / (1 + frequency / 2e4), both[:, DEPENDENT]), axis=0)
    return greatest


def _is_promising(candidates: ConversionCandidates, pairs: Pairs, written: Numbers, usage: TextUsage) -> Mask:
    """By the two units beside it alone, which rules out most rivals at little cost."""
    table, words = general_counts(), key_of(Series.WORDS, candidates.rival_codes)
    frequency = (table[words] + 10 * usage.counts[words])[pairs.rival]
    rows = np.flatnonzero(frequency > 0)
    known = pairs.only(rows)
    _, *sides = candidates.places.only(known.site).pair_keys(Series.WORDS, candidates.rival_codes[known.rival])
    theirs = frequency[rows], *(table[keys] + 10 * usage.counts[keys] for keys in sides)
    ours = (written[:, GENERAL : GENERAL + 3] + 10 * written[:, :3])[known.site].T
    anywhere, left, right = (np.log((a + 1) / (b + 1)) for a, b in zip(theirs, ours, strict=True))
    is_promising = np.zeros(len(frequency), np.bool_)
    is_promising[rows] = left + right - 0.4 * anywhere > _WORTH_A_LOOK * (np.maximum(*theirs[1:]) > 0)
    return is_promising


def features(counted: Counted, usage: TextUsage) -> tuple[Numbers, list[int]]:
    """And for each column, whether more of it can only speak for the rival (1), only against it (-1), or either (0)."""
    ratios = counted.ratios()
    sums = [ratios[:, first + 1 : end].sum(axis=1) for first, end in ((OWN, GENERAL), (GENERAL, DICTIONARY))]
    theirs, ours = (list(_associations(counted.places, counts)) for counts in (counted.rival, counted.written))
    places, codes = counted.places.first, counted.candidates.rival_codes[counted.pairs.rival]
    for_rival = [counted.rival, ratios, *sums, *theirs, sum(theirs) - sum(ours), counted.passages.count(places, codes)]
    against = [counted.written, *ours, counted.passages.count(places, counted.candidates.written[counted.pairs.site])]
    others = [*_topic_fits(counted), *_of_words(counted, usage)]
    blocks = [np.column_stack(columns).astype(np.float32) for columns in (for_rival, against, others)]
    directions = [sign for sign, block in zip((1, -1, 0), blocks, strict=True) for _ in range(block.shape[1])]
    # A rival that is common and yet never found here has less for it than a rare one.
    for column in (OWN, GENERAL, DICTIONARY):
        directions[column] = directions[_COLUMNS + column] = directions[blocks[0].shape[1] + column] = 0
    return np.hstack(blocks), directions


def _associations(places: Contexts, counts: Numbers) -> Iterator[Numbers]:
    """How much more often than by chance the word is found with each of its neighbours, as logarithms."""
    frequencies = general_counts()[key_of(Series.WORDS, places.sequence.words)]
    share, found = counts[:, GENERAL + ANYWHERE] / np.float32(_WORDS_COUNTED), []
    for slot, at in places.partners().items():
        expected = share * frequencies[at] * (at > 0) * (3 if slot >= WORD_BEFORE else 1)
        found.append(np.log((counts[:, GENERAL + slot] + 1) / (expected + 1)))
        if slot in (LEFT, RIGHT, HEAD, DEPENDENT, WORD_BEFORE, WORD_AFTER):
            yield found[-1]
    yield np.sum(found, axis=0)


def _topic_fits(counted: Counted) -> Iterator[Numbers]:
    candidates = counted.candidates
    sites, site_of = np.unique(counted.pairs.site, return_inverse=True)
    rivals, rival_of = np.unique(counted.pairs.rival, return_inverse=True)
    vectors = vectors_of([candidates.rivals[number].lemma for number in rivals.tolist()])
    return counted.passages.fits(candidates.places.only(sites), site_of, vectors[rival_of])


def _of_words(counted: Counted, usage: TextUsage) -> Iterator[np.ndarray]:
    candidates, (sites, rivals), places = counted.candidates, counted.pairs, counted.places
    sequence, words = places.sequence, places.sequence.words
    _, examples, rival_of = np.unique(rivals, return_index=True, return_inverse=True)
    lemmas = [(candidates.lemma(sites[row]), candidates.rivals[rivals[row]].lemma) for row in examples.tolist()]
    shapes = [(len(ours), len(theirs), len(set(ours) & set(theirs))) for ours, theirs in lemmas]
    yield np.array(shapes).reshape(len(shapes), 3)[rival_of]
    yield from (candidates.ranks[rivals], candidates.sizes[sites], candidates.is_word[sites])
    yield usage.counts[key_of(Series.WORDS, words[places.first], words[places.last])]
    yield np.full(len(sites), usage.sentences)
    yield sequence.where(lambda unit: unit.pos.conjugates)[places.first]
    yield sequence.where(lambda unit: unit.pos.is_proper_noun)[places.first]
    yield sequence.where(lambda unit: unit.pos.is_affix)[places.first]
    yield from (sequence.is_content[places.first - 1], sequence.is_content[places.last + 1])
    is_single = sequence.where(lambda unit: len(unit.surface) == 1) & sequence.is_content
    yield is_single[places.first - 1] | is_single[places.last + 1]
