import pytest

from assistant.knowledge.vectors import frequency_rank, mean_vector, vector_of


def test_words_of_one_subject_are_nearer_than_strangers():
    assert vector_of("図書館") @ vector_of("蔵書") > vector_of("図書館") @ vector_of("酵素") + 0.2


def test_width_and_case_do_not_matter():
    assert frequency_rank("ＤＮＡ") == frequency_rank("dna") < frequency_rank("蔵書")


def test_a_mean_passes_over_unknown_words():
    assert mean_vector(["図書館", "ゾルグニカ"]) == pytest.approx(vector_of("図書館"), abs=1e-6)
    assert mean_vector(["ゾルグニカ"]) is None
