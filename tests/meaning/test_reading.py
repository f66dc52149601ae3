import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from assistant.meaning.evidence import TermInContext
from assistant.meaning.form_sources import SOURCES
from assistant.meaning.reading import given_parts, reading_of
from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.reading import spaced, variants
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon


def found(term, text="", readings=(), entries=()):
    collection = SmallCollection([Document("d", text, readings=readings)])
    question = TermInContext(term, tuple(collection.sentences_with(term)), collection, Lexicon(entries))
    return reading_of(question, [clue for source in SOURCES for clue in source(question)])


def read(*arguments, **options):
    return found(*arguments, **options)[:2]


@pytest.mark.parametrize(
    ("term", "reading"),
    [("書誌同定器", "ショシドウテイキ"), ("ブックポスト", "ブックポスト"), ("國會圖書館", "コッカイトショカン")],
)
def test_known_parts_give_a_certain_reading(term, reading):
    assert read(term) == (reading, True)


@pytest.mark.parametrize(
    ("term", "reading"),
    [
        ("筋収縮速度", "キンシュウシュクソクド"),
        ("カルボキシ基", "カルボキシキ"),
        ("熱流束", "ネツリュウソク"),
        ("咬舌", "コウゼツ"),
        ("返却棚", "ヘンキャクダナ"),
        ("物流子会社", "ブツリュウコガイシャ"),
        ("風邪薬売場", "カゼグスリウリバ"),
        ("佐藤春夫研究", "サトウハルオケンキュウ"),
        ("3D造形", "スリーディーゾウケイ"),
        ("日本文化論", "ニホンブンカロン"),
        ("罪の意識", "ツミノイシキ"),
        ("β酸化", "ベータサンカ"),
    ],
)
def test_a_kanji_is_read_as_its_neighbours_ask(term, reading):
    assert found(term).reading == reading


@pytest.mark.parametrize("term", ["NDLX9", "朱棚"])
def test_a_guess_is_marked(term):
    reading, certain = read(term)
    assert reading
    assert not certain


def test_a_foreign_word_that_no_dictionary_reads_has_no_reading():
    assert found("Qwzrtly法") == (None, False, ())


@pytest.mark.parametrize(
    ("term", "reading"),
    [
        ("急性腎障害", "キュウセイ ジンショウガイ"),
        ("日本語教育", "ニホンゴ キョウイク"),
        ("非線形光学効果", "ヒセンケイ コウガク コウカ"),
        ("思考・判断", "シコウ ハンダン"),
        ("図書館の自由", "トショカン ノ ジユウ"),
    ],
)
def test_words_are_spaced_and_affixes_are_not(term, reading):
    assert spaced(found(term).parts) == reading


def test_only_the_doubtful_part_has_alternatives():
    parts = found("朱棚管理").parts
    assert not parts[-1].alternatives
    offered = [spaced(each) for each in variants(parts)]
    assert offered[0] == spaced(parts)
    assert len(set(offered)) == len(offered) > 1
    assert all(each.endswith(" カンリ") for each in offered)


def test_a_reading_in_parentheses_settles_it():
    assert read("膜厚", "膜厚（まくこう）を測る。") == ("マクコウ", True)


def test_a_cataloguers_reading_of_a_longer_title_settles_it():
    assert read("膜厚", "膜厚の測定", readings=(("膜厚の測定", "マクコウ ノ ソクテイ"),)) == ("マクコウ", True)


def test_an_entry_brings_its_reading_into_a_longer_compound():
    assert read("膜厚測定", entries=[Entry("膜厚", reading="マクコウ")]) == ("マクコウソクテイ", True)


@pytest.mark.parametrize("part", ["リュウタバ", "リュウヌケ"])
def test_a_corrected_part_carries_to_other_terms(part):
    assert found("高熱流束", entries=[Entry("限界熱流束", reading=f"ゲンカイ ネツ{part}")]).reading == f"コウネツ{part}"


def test_a_correction_leaves_the_kanji_alone_in_other_words():
    assert (
        found("収束判定", entries=[Entry("限界熱流束", reading="ゲンカイネツリュウタバ")]).reading
        == "シュウソクハンテイ"
    )


def test_an_unconfirmed_reading_does_not_carry():
    guess = Entry("限界熱流束", reading="ゲンカイネツリュウタバ", reading_certain=False)
    assert found("高熱流束", entries=[guess]).reading == "コウネツリュウソク"


@pytest.mark.parametrize("typed", ["ドクショ キョウイク", "ドク ショキョウイク", "ヨミカキ キョウイク"])
def test_a_persons_spacing_is_kept(typed):
    assert spaced(given_parts("読書教育", typed)) == typed


@seed(0)
@settings(max_examples=120, deadline=None)
@given(st.text("熱流束生々ヶ𠮷㍿…・ のはアｻﾞーaＢ1二\n\u3099", min_size=1, max_size=8))
def test_the_parts_join_up_to_the_term_and_its_reading(term):
    reading, _, parts = found(term, entries=[Entry("生流", reading="ナマナガレ")])
    if reading:
        assert "".join(part.text for part in parts) == term
        assert "".join(part.reading for part in parts) == reading


@pytest.mark.parametrize(("term", "words"), [("上水道台帳", 2), ("上水道法", 1), ("慢性腎不全", 2)])
def test_spacing_never_splits_a_dictionary_word(term, words):
    parts = found(term).parts
    assert sum(part.starts_word for part in parts) == words
    assert not any(part.starts_word and part.text.startswith("道") for part in parts)


@pytest.mark.parametrize(
    ("term", "reading"),
    [("収去費", "シュウキョヒ"), ("中立公正性", "チュウリツコウセイセイ"), ("慣行水利組合", "カンコウスイリクミアイ")],
)
def test_a_verb_or_name_or_cut_that_sudachi_only_imagines_is_not_followed(term, reading):
    assert found(term).reading == reading


@pytest.mark.parametrize(("term", "other"), [("遺言信託", "ユイゴン シンタク"), ("受託会社", "ジュタク カイシャ")])
def test_a_listed_term_is_not_certain_where_usage_varies(term, other):
    reading = found(term)
    assert not reading.certain
    assert other in map(spaced, variants(reading.parts))


def test_a_listed_phrase_is_read_whole():
    assert found("法の下の平等").reading == "ホウノモトノビョウドウ"
