import pytest


@pytest.mark.parametrize(
    ("text", "category", "phrase"),
    [
        ("ゾルバカを投与した。", "drug", "〜を投与する"),
        ("ゾルバカが投与された。", "drug", "〜を投与する"),
        ("ゾルバカを発症した。", "disease", "〜を発症する"),
        ("ゾルバカ患者を調べた。", "disease", "〜患者"),
        ("ゾルバカの発現を調べた。", "biomolecule", "〜の発現"),
    ],
)
def test_what_is_done_with_a_term_tells_its_category(best, text, category, phrase):
    hypothesis = best("ゾルバカ", text)
    assert hypothesis.category == category
    assert hypothesis.broader
    assert phrase in hypothesis.evidence[0].reason.ja
    assert hypothesis.evidence[0].sentence.text == text


def test_a_verbs_frame_gives_the_class(explained):
    hypotheses = explained("ゾルバカ", "本研究ではゾルバカを行った。").hypotheses
    assert "〜を行う" in next(each for each in hypotheses if each.word_class == "activity").evidence[0].reason.en


def test_different_verbs_add_up_and_repeats_do_not(best):
    once = best("ゾルバカ", "ゾルバカを発症した。").score
    assert best("ゾルバカ", "ゾルバカを発症した。" * 5).score == once
    assert best("ゾルバカ", "ゾルバカを発症した。ゾルバカを予防する。ゾルバカ患者が多い。").score > once


def test_a_symbol_takes_after_the_subject_of_its_sentence(best):
    assert best("ZRK5", "この細胞ではZRK5と受容体や酵素との関係を調べた。").category == "biomolecule"
