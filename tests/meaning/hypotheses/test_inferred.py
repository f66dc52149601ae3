import pytest


@pytest.mark.parametrize(
    ("term", "word_class", "broader"),
    [
        ("書誌解析", "activity", "解析"),
        ("書架点検器", "artifact", "装置"),
        ("書誌照合法", "concept", "方法"),
        ("古文書保護法", "artifact", "法律"),
        ("歯肉上皮組織", "organism", "組織"),
        ("ケラチン97", "substance", "ケラチン"),
        ("ゾルバキナーゼ", "substance", "キナーゼ"),
    ],
)
def test_form_gives_class_and_broader_term(best, term, word_class, broader):
    hypothesis = best(term)
    assert hypothesis.word_class == word_class
    assert hypothesis.broader.endswith(broader)


def test_a_loanword_is_classed_by_its_ending(best):
    hypothesis = best("ゾルバリダーゼ")
    assert hypothesis.category == "biomolecule"
    assert "ends like" in hypothesis.evidence[0].reason.en


@pytest.mark.parametrize(
    ("term", "text", "word_class"),
    [
        ("森川ゆりえ", "森川ゆりえさんが朗読します。", "person"),
        ("株式会社ゾルカ", "", "organization"),
        ("ゾルカ湖", "ゾルカ湖のそばに泊まった。", "place"),
        ("風の図書室", "小説『風の図書室』を読んだ。", "artifact"),
    ],
)
def test_a_name_gets_its_class(best, term, text, word_class):
    hypothesis = best(term, text)
    assert hypothesis.word_class == word_class
    assert hypothesis.paraphrase.startswith(f"{term}という名前の")
    assert hypothesis.evidence


def test_the_sentence_decides_the_class_of_a_name(best):
    assert best("ゾルカ", "ゾルカ氏が語った。").word_class == "person"
    assert best("ゾルカ", "ゾルカへ行きました。").word_class == "place"


def test_a_term_without_clues_is_not_passed_off_as_understood(best):
    assert best("zrkq").score < 0.5


def test_the_texts_own_noun_for_a_suffix_is_the_broader_term(best):
    assert best("ゾルカ譜").broader == "資料"
    assert best("ゾルカ譜", "ゾルカ譜などの楽譜を集める。").proposal.record.broader == "楽譜"
