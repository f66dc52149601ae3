import pytest

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.class_models import sense_examples
from assistant.knowledge.elements import labelled_heads
from assistant.model.records.entry import Entry


@pytest.mark.parametrize(
    ("term", "word_class"),
    [
        ("教育プログラム", "concept"),
        ("圧縮プログラム", "artifact"),
        ("酸化ストレス", "phenomenon"),
        ("就労ストレス", "attribute"),
        ("歯髄様組織", "organism"),
        ("商店街組織", "organization"),
        ("コンパクト距離空間", "concept"),
        ("中庭空間", "place"),
    ],
)
def test_the_modifier_chooses_the_sense_of_the_head(best, term, word_class):
    assert best(term).word_class == word_class


def test_the_sentences_choose_where_the_modifier_says_nothing(best):
    assert best("ゾルカプログラム", "保健師が保護者向けの研修でゾルカプログラムを実施した。").word_class == "concept"
    assert (
        best("ゾルカプログラム", "コンパイラはゾルカプログラムのソースコードをメモリに読む。").word_class == "artifact"
    )


def test_a_like_example_is_given_as_the_reason(best):
    assert any("as in" in each.reason.en and "ストレス" in each.reason.en for each in best("酸化ストレス").evidence)


@pytest.mark.parametrize(
    ("term", "word_class"), [("イオンゲル", "substance"), ("ゼニゴケ", "organism"), ("セマグルチド", "substance")]
)
def test_a_word_that_no_dictionary_classes_is_guessed(best, term, word_class):
    assert best(term).word_class == word_class


def test_the_head_and_not_the_subject_of_a_compound_gives_its_class(best):
    assert best("高齢運転者").word_class == "person"


def test_a_hypernym_with_several_senses_is_taken_in_the_one_that_fits(best):
    assert best("オステオカルシン", "オステオカルシンは骨が出す調節因子である。").word_class == "substance"


def test_a_level_of_an_element_is_a_state(best):
    assert (best("低カリウム").word_class, best("低カリウム").broader != "カリウム") == ("attribute", True)


def test_a_corrected_sense_carries_to_other_terms_with_that_head(best):
    assert best("個別プログラム").word_class == best("標準プログラム").word_class == "concept"
    assert best("標準プログラム", "", Entry("個別プログラム", word_class="artifact")).word_class == "artifact"


def test_a_correction_does_not_carry_to_a_term_that_is_clearly_of_another_sense(best):
    assert best("保健指導プログラム", "", Entry("標準プログラム", word_class="artifact")).word_class == "concept"


def test_every_labelled_sense_is_a_category_of_a_labelled_head():
    assert all(class_of_category(category) for senses in labelled_heads().values() for category in senses)
    assert all(class_of_category(category) for examples in sense_examples().values() for category in examples)
    assert sense_examples().keys() <= labelled_heads().keys()
