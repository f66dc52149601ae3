import pytest

from assistant.meaning.other_names.kinds import name_field

TEXT = "当館は書誌照合区域（Bibliographic Matching Zone：BMZ）を設けた。"


def test_abbreviation_and_english_are_told_apart(best):
    record = best("書誌照合区域", TEXT).proposal.record
    assert (record.abbreviations, record.english, record.plain_synonyms) == (
        ("BMZ",),
        ("Bibliographic Matching Zone",),
        (),
    )


def test_an_acronym_gets_both_long_forms(best):
    record = best("BMZ", TEXT).proposal.record
    assert (record.plain_synonyms, record.english) == (("書誌照合区域",), ("Bibliographic Matching Zone",))
    assert record.stated_definition is None


def test_the_long_form_begins_where_the_english_does(best):
    assert best("BMZ", "新規書誌照合区域（Bibliographic Matching Zone, BMZ）を設けた。").synonym == "書誌照合区域"


def test_the_name_of_a_longer_term_is_not_that_of_its_ending(best):
    assert best("照合区域", TEXT).proposal.record.synonyms == ()


@pytest.mark.parametrize(
    "text",
    [
        "保存函（中性紙箱、封筒）を使う。",
        "保存函（箱など）を使う。",
        "保存函（2019年購入）を使う。",
        "保存函（図3）を使う。",
    ],
)
def test_examples_and_remarks_are_no_names(best, text):
    assert best("保存函", text).proposal.record.synonyms == ()


def test_a_name_may_be_given_in_words(best):
    assert "BMZ" in best("書誌照合区域", "書誌照合区域はBMZと略される。").proposal.record.abbreviations


@pytest.mark.parametrize(
    ("term", "name", "field"),
    [
        ("書誌照合区域", "BMZ", "abbreviations"),
        ("図書館間相互貸借", "相互貸借", "abbreviations"),
        ("書誌照合区域", "BM区域", "abbreviations"),
        ("書誌照合区域", "matching zone", "english"),
        ("BMZ", "書誌照合区域", "synonyms"),
        ("排架", "シェルビング", "synonyms"),
    ],
)
def test_the_field_of_a_name(term, name, field):
    assert name_field(term, name) == field


def test_a_name_that_others_give_to_a_narrower_term_is_not_stored(best):
    assert "CAF" not in best("線維芽細胞", "腫瘍の周りに多い線維芽細胞（CAF）を調べた。").proposal.record.synonyms


def test_initials_of_the_japanese_words_make_an_acronym(best):
    assert best("在庫管理装置", "在庫管理装置（ZKS）を導入した。").proposal.record.abbreviations == ("ZKS",)


@pytest.mark.parametrize(
    ("term", "text"),
    [
        ("蔵書管理", "蔵書管理（Rare Collection Management）を学ぶ。"),
        ("情報検索", "音楽のための情報検索（MIR）を学ぶ。"),
        ("放射性ヨウ素", "放射性ヨウ素（I）を測る。"),
        ("ZKS", "portal backend for Qt (ZKS) を入れる。"),
        ("ZKS", "ZKS（手元で書き換え可能な装置）を使う。"),
    ],
)
def test_a_name_whose_words_are_those_of_another_thing_is_not_stored(best, term, text):
    record = best(term, text).proposal.record
    assert not [name for name in record.synonyms if name in text]


@pytest.mark.parametrize(
    ("term", "text", "name"),
    [
        ("ゾルカリズム", "ゾルカリズム（zolkalism）が広まった。", "zolkalism"),
        ("書誌照合区域", "新しい区分（書誌照合区域（BMZ）と閲覧室）を設けた。", "BMZ"),
        ("BMZ", "書誌照合区域（Bibliographic Matching Zone BMZ）を設けた。", "Bibliographic Matching Zone"),
    ],
)
def test_names_by_sound_and_within_other_items(best, term, text, name):
    assert name in best(term, text).proposal.record.synonyms


def test_the_latin_name_of_a_species_is_not_english():
    assert name_field("ゾルカガイ", "Zorkella japonica") == "synonyms"


def test_an_acronym_that_goes_on_past_the_known_english_is_only_offered(best):
    assert (
        "ICI" not in best("免疫チェックポイント", "免疫チェックポイント（ICI）を試す。").proposal.record.abbreviations
    )
    assert "IC" in best("免疫チェックポイント", "免疫チェックポイント（IC）を試す。").proposal.record.abbreviations
    assert "TME" in best("腫瘍微小環境", "腫瘍微小環境（TME）を調べる。").proposal.record.abbreviations
