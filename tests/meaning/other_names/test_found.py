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
