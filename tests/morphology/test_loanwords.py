import pytest

from assistant.morphology.loanwords import recut
from assistant.morphology.words import tokenize


@pytest.mark.parametrize(
    "parts",
    [
        "ナノ スケール",
        "ナノ スケール 構造",
        "オートファジー",
        "サイトカイン",
        "カーテン",
        "ヘルス リテラシー",
        "光 電子 分光",
        "加速 度 計",
    ],
)
def test_words_are_cut_where_text_says(parts):
    term = parts.replace(" ", "")
    words = recut(tokenize(term, mode="A"))
    assert [term[word.start : word.end] for word in words] == parts.split()
