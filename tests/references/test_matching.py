from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.references.index.forms import FormKind, key_of, label_forms
from assistant.references.index.sounds import sound_of


def first(references, term, relation=None):
    return next(match for match in references.match(term) if relation in (None, match.relation))


@pytest.mark.parametrize(
    ("term", "label"),
    [
        ("燃料電池", "燃料電池"),
        ("二次電池", "蓄電池"),
        ("2次電池", "蓄電池"),
        ("ＦＵＥＬ ＣＥＬＬＳ", "燃料電池"),
        ("コンピュータ・ウィルス", "コンピューターウイルス"),
        ("糖原病２型", "糖原病II型"),
    ],
)
def test_any_label_in_any_spelling_is_surely_the_same(references, term, label):
    match = first(references, term)
    assert (match.label, match.is_sure_same, references.lacks(term)) == (label, True, False)


@pytest.mark.parametrize(
    ("term", "label"),
    [
        ("Gaucher病", "ゴーシェ病"),
        ("I型糖原病", "糖原病I型"),
        ("ねんりょうでんち", "燃料電池"),
        ("図書館の歴史", "図書館--歴史"),
    ],
)
def test_another_script_order_or_reading_leads_to_the_same_heading(references, term, label):
    match = first(references, term)
    assert (match.label, match.relation) == (label, "same")


@pytest.mark.parametrize(
    ("term", "label"),
    [("固体酸化物形燃料電池", "燃料電池"), ("糖原病III型", "糖原病"), ("みかん", "果実"), ("学校図書館", "図書館")],
)
def test_a_new_term_is_placed_under_the_nearest_heading(references, term, label):
    assert first(references, term, "broader").label == label
    assert not any(match.is_sure_same for match in references.match(term))
    assert references.lacks(term)


def test_the_same_heading_brings_its_neighbours_in_the_vocabulary(references):
    sure = {match.label: match.relation for match in references.match("燃料電池") if match.score > 0.8}
    assert sure == {"燃料電池": "same", "電池": "broader", "水素エネルギー": "related"}
    assert first(references, "糖原病", "narrower").label.startswith("糖原病I")


def test_a_word_with_two_qualified_headings_is_surely_neither(references):
    one, other = references.match("核")[:2]
    assert {one.label, other.label} == {"核 (細胞)", "核 (原子)"}
    assert not one.is_sure_same
    assert references.known("核") is None
    assert first(references, "核（細胞）").label == "核 (細胞)"


def test_a_qualifier_in_the_term_is_not_passed_over(references):
    assert not any(match.is_sure_same for match in references.match("ゴーシェ病（乳児型）"))
    assert first(references, "燃料電池(FCs)").is_sure_same


def test_a_term_like_nothing_gets_ten_doubtful_matches(references):
    matches = references.match("ゾルグニカ")
    assert len(matches) >= 10
    assert max(match.score for match in matches) < 0.5


def test_the_reason_names_the_evidence(references):
    assert first(references, "Gaucher病").reason.en.endswith("ゴーシェ病")
    assert first(references, "二次電池").reason.en == "one of the heading's other labels"
    assert first(references, "溶融塩燃料電池", "broader").reason.en == "the term ends in 燃料電池"


def test_the_subjects_and_class_numbers_of_scanned_records_are_evidence(references, services, tmp_path):
    rows = "".join(f"ゾルグニカの{word},蓄電池,572.12\n" for word in ("基礎", "応用", "設計", "評価"))
    (tmp_path / "books.csv").write_text("書名,件名,NDC9\n" + rows, encoding="utf-8")
    services.scanning.scan([str(tmp_path / "books.csv")])
    match = first(references, "ゾルグニカ")
    assert match.label == "蓄電池"
    assert "as a subject" in match.reason.en
    assert "class number" in match.reason.en


def test_a_classification_files_a_term_in_its_narrowest_class(services, tmp_path):
    table = "分類記号,項目名\n1,食品\n11,飲料\n111,酒類\n112,茶．コーヒー\n12,菓子\n2,機械\n21,印刷機械\n22,農業用機械\n29,その他の機械\n"
    (tmp_path / "goods.csv").write_text(table, encoding="utf-8")
    services.references.add(str(tmp_path / "goods.csv"))
    assert [first(services.references, term, "broader").id for term in ("清酒", "トラクター")] == ["111", "22"]
    assert first(services.references, "コーヒー").id == first(services.references, "コーヒー", "broader").id == "112"


def test_threads_get_the_same_answers(references):
    terms = ["燃料電池", "みかん", "Gaucher病"] * 3
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(references.match, terms)) == list(map(references.match, terms))


@given(st.text(st.sampled_from("電池ーア(（）・、Ⅱ2a \n\0\ud800𠮷の"), min_size=1, max_size=200).filter(str.strip))
def test_any_text_gets_distinct_headings_with_probabilities(references, term):
    matches = references.match(term)
    assert len({match.id for match in matches}) == len(matches) >= 10
    assert all(0 <= match.score <= 1 for match in matches)


def test_numerals_are_alike_however_written():
    assert len({key_of(text) for text in ("第Ⅱ型", "2型", "二型", "タイプII", "type 2")}) == 1
    assert [key_of(text) for text in ("X線", "IgA腎症", "二酸化炭素")] == ["x線", "iga腎症", "二酸化炭素"]


def test_what_a_label_excludes_is_in_none_of_its_forms():
    assert list(label_forms("楽器（打楽器を除く）")) == [(FormKind.UNQUALIFIED, "楽器")]
    assert (FormKind.MEMBER, "打楽器") in label_forms("楽器（打楽器を含む）")


def test_a_name_sounds_the_same_in_both_scripts():
    assert sound_of("wagner") != sound_of("mozart")
    assert [sound_of(word) for word in ("charpy", "colles")] == [sound_of("シャルピー"), sound_of("コーレス")]
