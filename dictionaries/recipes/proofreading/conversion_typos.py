"""Making wrong conversions in correct text, to train and to measure the checker."""

from collections import Counter
from functools import cache
from math import log1p
from random import Random

from assistant.model.document import Sentence
from assistant.morphology.homophones import KANJI, readings_of, words_read
from assistant.morphology.words import is_system_word
from assistant.proofreading.homophones.sites import ConversionSite, rivals_of, sound_alikes
from assistant.proofreading.ngrams.keys import Series
from assistant.proofreading.ngrams.usage import general_count
from assistant.proofreading.sentence import LinkedSentence

_MISSPELLED = 0.05


def with_typos(passages: list[list[str]], rate: float, random: Random) -> list[tuple[Sentence, str]]:
    """Each sentence as it now stands, and as it was. `rate` is the share of sentences that get a typo."""
    analyses = [LinkedSentence(Sentence(text, str(doc))) for doc, passage in enumerate(passages) for text in passage]
    frequency = Counter(unit.lemma for analysis in analyses for unit in analysis.units)
    texts = [
        (random.random() < rate and (_typo(a, frequency, random) or _typo(a, frequency, random))) or a.text
        for a in analyses
    ]
    return [(Sentence(text, a.sentence.doc), a.text) for a, text in zip(analyses, texts, strict=True)]


def _typo(analysis: LinkedSentence, frequency: Counter[str], random: Random) -> str | None:
    words = ((at, unit) for at, unit in enumerate(analysis.units) if sound_alikes(unit) and not unit.pos.is_proper_noun)
    sites = [ConversionSite(analysis, at, at + 1, unit.lemma) for at, unit in words]
    if not sites:
        return None
    # A few frequent words would otherwise take most of the typos, and single kanji are mostly typed within a word.
    weights = [frequency[site.lemma] ** -0.3 * (0.25 if len(site.lemma) == 1 else 1) for site in sites]
    site = random.choices(sites, weights)[0]
    wrong = _misspelling(site, random) if random.random() < _MISSPELLED else _conversion(site, frequency, random)
    text, starts = analysis.text, analysis.starts
    return wrong and text[: starts[site.first]] + wrong + text[starts[site.end] :]


def _conversion(site: ConversionSite, frequency: Counter[str], random: Random) -> str | None:
    """An input method offers common words first, and those that the writer has used lately."""
    rivals = [r for r in rivals_of(site.analysis.units[site.first]) if r.is_read_alike and site.can_take(r)]
    weights = [(_commonness(rival.lemma) + min(frequency[rival.lemma], 9) ** 0.5) for rival in rivals]
    if not rivals or random.random() > sum(weights) / 2:
        return None
    return random.choices(rivals, weights)[0].surface


@cache
def _commonness(word: str) -> float:
    return 0.1 + log1p(general_count(Series.WORDS, word)) ** 2 / 25


def _misspelling(site: ConversionSite, random: Random) -> str | None:
    word, at = site.written, random.randrange(2)
    if len(word) != 2 or len(KANJI.findall(word)) != 2:
        return None
    reading = site.analysis.units[site.first].reading
    heard = [r for r in readings_of(word[at]) if (reading.endswith(r) if at else reading.startswith(r))]
    others = [word[:at] + other + word[at + 1 :] for r in heard for other in words_read(r)[:10] if len(other) == 1]
    others = [other for other in others if not is_system_word(other)]
    return random.choice(others) if others else None
