import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.knowledge.relations import case_frames, relation_label
from assistant.meaning.structure.elements import elements_of
from assistant.model.tree import flatten
from dictionaries.recipes.structure.labelled import bracketed_compounds, cased_compounds, labelled_compounds

PIECES = [
    *"非化的性者・ -3のを…㍿𠮷",
    "画像",
    "解析",
    "自動",
    "安全",
    "データ",
    "ｻｰﾊﾞ",
    "DNA",
    "読み",
    "高い",
    "{a}",
    "ゾルカ",
]


def test_the_worked_example_of_the_paper(structures):
    best = structures("音声自動認識")[0]
    assert (best.tree, best.relation, best.case) == (("音声", ("自動", "認識")), "object", "を")
    assert (best.paraphrase, best.head) == ("音声を自動的に認識すること", "認識")


def test_the_five_surface_categories():
    assert [each.surface for each in elements_of("重要画像自動分類的")] == ["ADJ", "N", "ADV", "V", "AFF"]


@pytest.mark.parametrize(
    ("term", "paraphrase"),
    [
        ("地盤沈下", "地盤が沈下すること"),
        ("化学反応", "化学的な反応"),
        ("重要文", "重要な文"),
        ("非対称", "対称でないこと"),
        ("不検出", "検出しないこと"),
        ("高速化", "高速にすること"),
        ("安全性", "安全である性質"),
        ("非線形性", "線形でない性質"),
        ("耐熱性", "熱に耐える性質"),
        ("非接触型", "接触しない方式"),
        ("図書貸出", "図書を貸し出すこと"),
        ("歴史的", "歴史に関わるさま"),
        ("低コスト化", "コストを低くすること"),
        ("情報検索システム", "情報を検索するためのシステム"),
        ("位置合わせ", "位置を合わせること"),
        ("川遊び", "川で遊ぶこと"),
        ("電子書籍", "電子的な書籍"),
        ("硫化亜鉛", "亜鉛の硫化物"),
        ("収集・保存", "収集と保存"),
        ("ビタミンK", "ビタミンのうち「K」と呼ばれるもの"),
    ],
)
def test_paraphrases(structures, term, paraphrase):
    assert structures(term)[0].paraphrase == paraphrase


@pytest.mark.parametrize("term", ["本", "図書", "BDNF", "3", " ", ""])
def test_one_element_has_no_structure(structures, term):
    assert structures(term) == []


def test_the_first_choices_differ_in_their_particle(structures):
    assert len({each.case for each in structures("書庫点検")[:3]}) == 3


@pytest.mark.parametrize("term", ["カーネルパラメータ", "スペイン文学"])
def test_the_plain_reading_goes_before_a_guess_but_is_never_certain(structures, term):
    best, *finer = structures(term)
    assert (best.relation, "の" in best.paraphrase) == ("subject", True)
    assert finer and best.probability < 0.9


def test_a_verb_is_put_in_the_voice_that_takes_the_case(structures):
    assert "気温を上昇させること" in [each.paraphrase for each in structures("気温上昇")]
    assert "濃度が測定されること" in [each.paraphrase for each in structures("濃度測定", "濃度が測定する。")]


def test_a_very_long_term(structures):
    term = "大規模分散情報検索支援環境構築技術" * 3
    assert flatten(structures(term)[0].tree) == term


@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=6).map("".join))
def test_structures_cover_the_term_and_share_one_probability(structures, term):
    found = structures(term)
    assert all(flatten(each.tree) == term and each.evidence for each in found)
    assert sum(each.probability for each in found) <= 1 + 1e-9
    assert len({each.paraphrase for each in found}) == len(found)


def test_the_published_frames_of_each_pattern_add_up():
    for pattern, size in (("NN", 14), ("NV", 14), ("VN", 3)):
        priors = [frame.prior for frame in case_frames() if frame.pattern == pattern and frame.is_published]
        assert (len(priors), sum(priors)) == (size, pytest.approx(1))


def test_relation_labels_fall_back_to_the_name():
    assert (relation_label("agent").ja, relation_label("partOf").ja) == ("動作主", "partOf")


def test_the_labelled_compounds_are_well_formed():
    rows = list(labelled_compounds())
    assert {row.frame for row in rows} == {frame.name for frame in case_frames()}
    terms = [row.term for row in (*rows, *bracketed_compounds())]
    assert len(set(terms)) == len(terms) > 3000
    assert {case for *_, case in cased_compounds()} == {frame.case for frame in case_frames()}


def test_a_verb_without_its_okurigana_takes_an_object(structures):
    assert structures("骨董買取")[0].case == "を"
