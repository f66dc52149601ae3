def test_an_abbreviation_takes_the_class_of_its_long_form(best):
    hypothesis = best("ZKS", "雑誌記事検索システム（ZKS）を作った。")
    assert (hypothesis.paraphrase, hypothesis.synonym) == ("雑誌記事検索システムの略", "雑誌記事検索システム")
    assert (hypothesis.word_class, hypothesis.broader) == ("artifact", "システム")


def test_japanese_and_english_side_by_side_are_one_surer_sense(explained, best):
    first, *rest = explained("BMZ", "書誌照合区域（Bibliographic Matching Zone, BMZ）を設けた。").hypotheses
    assert first.synonym == "書誌照合区域"
    assert not any(each.synonym for each in rest)
    assert first.score >= 0.9
    assert first.score > best("BMZ", "書誌照合区域（BMZ）を設けた。").score


def test_an_english_long_form_is_classed_by_its_head(best):
    assert best("ZBP", "Zinc binding protein (ZBP) がある。").word_class == "substance"


def test_two_long_forms_are_two_hypotheses(explained):
    first, second, *_ = explained("ZKS", "雑誌記事検索（ZKS）と在庫管理装置（ZKS）は違う。").hypotheses
    assert {first.synonym, second.synonym} == {"雑誌記事検索", "在庫管理装置"}


def test_an_example_in_parentheses_is_no_abbreviation(best):
    hypothesis = best("ZKS", "ユーティリティ（ZKS）を使う。")
    assert (hypothesis.synonym, hypothesis.broader) == (None, "ユーティリティ")


def test_a_long_form_keeps_its_meaning_and_gains_the_acronym(best):
    hypothesis = best("雑誌記事検索", "雑誌記事検索（ZKS）を作った。")
    assert (hypothesis.synonym, hypothesis.broader) == ("ZKS", "検索")


def test_a_long_form_and_a_definition_are_one_meaning(best):
    hypothesis = best("ZKS", "雑誌記事検索（ZKS）を作った。ZKSとは、記事を題名で探すサービスである。")
    assert hypothesis.paraphrase == "雑誌記事検索の略。記事を題名で探すサービス"
