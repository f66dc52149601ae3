import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.proofreading.keystrokes.prose import prose_of, written_span


@pytest.mark.parametrize(
    ("text", "prose"),
    [
        ("`a b` を Ruby 3.2 で 10 回", "AをAで1回"),
        ("[手引き](https://example.org/a) の **設定** (任意)", "「手引き」の設定（任意）"),
        ("変数 n と保存しまs", "変数Aと保存しまs"),
    ],
)
def test_code_and_markup_stand_aside(text, prose):
    assert prose_of(text) == prose


@pytest.mark.parametrize(("text", "meant"), [("`nil` 返す", "`nil` を返す"), ("値 `f` に渡す", "値を `f` に渡す")])
def test_a_missing_particle_goes_on_the_japanese_side_of_a_space(text, meant):
    start, end = written_span(text, 1, 1)
    assert text[:start] + "を" + text[end:] == meant


@given(st.text("をが本a1 `*[]()._", max_size=14))
def test_japanese_keeps_its_place(text):
    for at, character in enumerate(prose_of(text)):
        if character in "をが本":
            assert text[slice(*written_span(text, at, at + 1))] == character
