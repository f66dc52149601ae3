import pytest

from assistant.meaning.classes.hypernyms import hypernyms_by_ending
from assistant.model.records.entry import Entry


@pytest.fixture
def hypernyms(asked):
    return lambda *arguments, word_class=None: [h.term for h in hypernyms_by_ending(asked(*arguments), word_class)]


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("地域日本語教育", ["日本語教育", "教育"]),
        ("急性腎障害", ["腎障害", "障害"]),
        ("硫化亜鉛", ["化合物"]),
        ("硫酸イオン", ["イオン"]),
        ("ゾルカ検索", ["検索"]),
        ("インターロイキン-19", ["インターロイキン"]),
    ],
)
def test_the_nearest_established_ending_comes_first(hypernyms, term, expected):
    assert hypernyms(term) == expected


@pytest.mark.parametrize(
    ("term", "fragment"),
    [
        ("日本語教育", "語教育"),
        ("非線形弾性", "線形弾性"),
        ("成人T細胞白血病", "細胞白血病"),
        ("抗がん剤耐性", "がん剤耐性"),
        ("ガンマ線天文学", "文学"),
        ("市民性教育", "性教育"),
        ("日本語学", "語学"),
        ("窒化ガリウム", "ガリウム"),
        ("話す能力・聞く能力", "能力・聞く能力"),
        ("臨床検体", "体"),
        ("オートファジー", "ファジー"),
    ],
)
def test_a_fragment_or_a_negated_ending_is_no_hypernym(hypernyms, term, fragment):
    assert fragment not in hypernyms(term, "", Entry("語教育"))


def test_an_ending_that_the_collection_uses_by_itself_is_a_hypernym(asked):
    assert hypernyms_by_ending(asked("自動書架照合", "自動書架照合を試す。"), None)[0].term == "照合"
    nearest = hypernyms_by_ending(asked("自動書架照合", "自動書架照合を試す。書架照合は遅い。"), None)[0]
    assert (nearest.term, nearest.source) == ("書架照合", "collection")


def test_an_entry_is_named_by_its_preferred_form_and_a_rejected_term_is_passed_over(hypernyms):
    assert hypernyms("自動書架照合", "", Entry("棚照合", spellings=("書架照合",)))[0] == "棚照合"
    assert hypernyms("地域日本語教育", "", Entry("日本語教育", status="rejected")) == ["教育"]


def test_a_suffix_gives_the_free_noun_of_its_class(hypernyms):
    assert hypernyms("書架法", word_class="concept") == ["方法"]
    assert hypernyms("書架法", word_class="artifact") == ["法律"]


@pytest.mark.parametrize("term", ["", " ", "ゾルカ", "X", "・・・"])
def test_a_term_without_a_head_has_none(hypernyms, term):
    assert hypernyms(term) == []


@pytest.mark.parametrize(
    ("term", "broader"),
    [("書庫スラブ", "スラブ"), ("分光BRDF", "BRDF"), ("書架梁", "梁"), ("水防団員", "人"), ("転写因子TFEB", None)],
)
def test_a_last_word_that_sudachi_does_not_take_for_a_common_noun(asked, term, broader):
    found = hypernyms_by_ending(asked(term, "BRDFを測る。"), "person" if broader == "人" else None)
    assert [each.term for each in found[:1]] == [broader] * bool(broader)


@pytest.mark.parametrize(("term", "endings"), [("モジュラータワー", ["タワー"]), ("ディザリング", [])])
def test_a_short_katakana_ending_counts_only_where_the_loanword_is_cut(asked, term, endings):
    assert [each.term for each in hypernyms_by_ending(asked(term), None)] == endings


def test_a_suffix_of_another_class_is_no_broader_term(asked):
    assert hypernyms_by_ending(asked("カスタム化"), "place") == []
