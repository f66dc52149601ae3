import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.morphology.word_bounds import recut
from assistant.morphology.words import tokenize


def words_of(term):
    return [term[word.start : word.end] for word in recut(tokenize(term, mode="A"))]


@pytest.mark.parametrize(
    "parts",
    ["ナノ スケール", "ナノ スケール 構造", "ヘルス リテラシー", "ギブス エネルギー", "シングル ピクセル イメージング"],
)
def test_a_compound_of_loanwords_is_cut(parts):
    assert words_of(parts.replace(" ", "")) == parts.split()


@pytest.mark.parametrize(
    "word", ["オートファジー", "サイトカイン", "カーテン", "ディザリング", "バッファリング", "トランスポーター"]
)
def test_a_loanword_is_not_cut_where_a_word_ends_it_by_chance(word):
    assert words_of(word) == [word]


@pytest.mark.parametrize("parts", ["光 電子 分光", "加速 度 計", "上水 道 法", "逆 運動 学", "細胞 外 容積 分画"])
def test_kanji_are_cut_where_text_says(parts):
    assert words_of(parts.replace(" ", "")) == parts.split()


@given(st.text("光電子上水道法ナノスケールンァ・のa1𠮷", max_size=50))
def test_the_words_join_up_to_the_text(text):
    assert "".join(word.surface for word in recut(tokenize(text, mode="A"))) == text
