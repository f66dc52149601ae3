import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.extraction.kinds.by_form import kind_of, unknown_parts
from assistant.extraction.kinds.variants import known_form
from assistant.extraction.spelling import spelling_key
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon

EMPTY = Lexicon()


@pytest.mark.parametrize(
    ("term", "kind"),
    [("図書館", None), ("サーバ", None), ("書誌同定器", 2), ("ジャパンサーチ", 2), ("NDLX9", 3), ("ゾルグニカ検索", 3)],
)
def test_kinds(term, kind):
    assert kind_of(term, EMPTY) == kind


@pytest.mark.parametrize(
    ("variant", "known"),
    [
        ("読聞かせ", "読み聞かせ"),
        ("取扱い説明書", "取扱説明書"),
        ("圖書館", "図書館"),
        ("ヴァーチャルリアリティー", "バーチャルリアリティー"),
        ("インターフェイース", "インターフェース"),
    ],
)
def test_variants_that_sudachi_does_not_list(variant, known):
    assert (kind_of(variant, EMPTY), known_form(variant, EMPTY)) == (1, known)


def test_a_variant_of_the_users_entry_points_to_that_entry():
    lexicon = Lexicon([Entry("デジタルアーカイブ連携")])
    assert kind_of("ディジタルアーカイヴ連携", EMPTY) == 2
    assert kind_of("ディジタルアーカイヴ連携", lexicon) == 1
    assert known_form("ディジタルアーカイヴ連携", lexicon) == "デジタルアーカイブ連携"


def test_a_hyphen_tells_short_acronyms_apart():
    assert known_form("CD-R", EMPTY) != "CDR"


def test_an_entry_is_known_and_is_a_known_part():
    lexicon = Lexicon([Entry("ゾルグニカ")])
    assert unknown_parts("ゾルグニカ検索", EMPTY) == ["ゾルグニカ"]
    assert (kind_of("ゾルグニカ", lexicon), kind_of("ゾルグニカ検索", lexicon)) == (None, 2)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("ｍｉＲＮＡ", "miRNA"),
        ("ｻｰﾊﾞ管理", "サーバー管理"),
        ("データ・ベース設計", "データベース設計"),
        ("か\u3099ん検診", "がん検診"),
        ("貸出し期間", "貸出期間"),
    ],
)
def test_spellings_of_one_term_share_a_key(one, other):
    assert spelling_key(one) == spelling_key(other)


@pytest.mark.parametrize(
    ("one", "other"), [("バッグ", "バック"), ("ビール", "ビル"), ("ビール管理", "ビル管理"), ("ベッド", "ペット")]
)
def test_near_misses_are_not_variants(one, other):
    assert spelling_key(one) != spelling_key(other)
    assert known_form(one, Lexicon([Entry(other)])) != other


@given(st.text(max_size=12))
def test_any_text_has_a_kind(text):
    assert kind_of(text, EMPTY) in (None, 1, 2, 3)
