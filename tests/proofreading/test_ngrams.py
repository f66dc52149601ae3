import numpy as np

from assistant.morphology.units import units_of
from assistant.proofreading.ngrams.characters import points_of, symbols_of
from assistant.proofreading.ngrams.keys import ABSENT, Series, key_of
from assistant.proofreading.ngrams.language_model import likelihoods
from assistant.proofreading.ngrams.tables import ExactCounts, GeneralCounts
from assistant.proofreading.ngrams.words import sequence_of

KEYS = key_of(Series.WORDS, np.arange(20_000, dtype=np.uint64))


def test_exact_counts_count_all_but_the_absent_key():
    absent = np.array([ABSENT], np.uint64)
    counts = ExactCounts(np.concatenate((KEYS[:1000], KEYS[:10], absent)))
    assert counts[np.concatenate((KEYS[:2000], absent))].tolist() == [2] * 10 + [1] * 990 + [0] * 1001


def test_general_counts_are_roughly_right_and_seldom_invented():
    counts = np.arange(1, 10_001, dtype=np.float32)
    table = GeneralCounts.of(KEYS[:10_000], counts, counts, 2500)
    assert np.mean(np.abs(np.log2((table[KEYS[:10_000]] + 1e-9) / counts)) < 0.4) > 0.98
    assert np.mean(table[KEYS[10_000:]] > 0) < 0.005


def test_a_sentence_is_as_likely_after_any_other():
    def after(text):
        return (
            likelihoods(Series.CHARACTERS, symbols_of(points_of(text + "。本を読む。"))).log_probability[-5:].tolist()
        )

    assert after("雨が降る") == after("はい")


def test_an_argument_goes_to_a_predicate_of_its_own_sentence():
    sequence, _ = sequence_of(map(units_of, ["図書を棚に配置する", "雑誌を", "読む"]))
    lemmas = [sequence.types[number].lemma for number in sequence.numbers]
    links = [(lemmas[noun], lemmas[head]) for noun, head in enumerate(sequence.heads) if head]
    assert links == [("図書", "配置"), ("棚", "配置")]
