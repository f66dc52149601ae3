import pytest

from assistant.model.records.entry import Entry


@pytest.mark.parametrize(
    ("term", "text", "broader", "word_class"),
    [
        ("ゾルバカ", "ゾルバカという酵素を調べた。", "酵素", "substance"),
        ("ゾルバカ", "ゾルバカなどの抗生物質を用いた。", "抗生物質", "substance"),
        ("ゾルバカ", "ゾルバカやメルカをはじめとする昆虫を調べた。", "昆虫", "organism"),
        ("ゾルバカ", "感染症の一種であるゾルバカが広がった。", "感染症", "phenomenon"),
        ("Zrk2", "新規転写因子Zrk2を調べた。", "転写因子", "substance"),
        ("zrkctl", "zrkctl コマンドで確認します。", "コマンド", "artifact"),
    ],
)
def test_the_noun_beside_a_term_names_its_sort(best, term, text, broader, word_class):
    hypothesis = best(term, text)
    assert (hypothesis.broader, hypothesis.word_class) == (broader, word_class)
    assert text in [evidence.sentence.text for evidence in hypothesis.evidence if evidence.sentence]


def test_an_organ_before_a_symbol_is_not_its_sort(explained):
    assert "膵臓" not in [each.broader for each in explained("ZrK2", "膵臓ZrK2を調べた。").hypotheses]


def test_things_listed_together_share_a_class(best):
    hypothesis = best("ゾルバカ", "本研究では肺炎、ゾルバカ、糖尿病の発症を調べた。")
    assert hypothesis.category == "disease"
    assert any("listed with" in evidence.reason.en for evidence in hypothesis.evidence)


def test_a_confirmed_neighbour_lends_its_broader_term(best):
    entry = Entry("メルカチン", word_class="substance", broader="抗菌薬")
    assert best("ゾルバカ", "本研究ではメルカチンとゾルバカを比べた。", entry).broader == "抗菌薬"
