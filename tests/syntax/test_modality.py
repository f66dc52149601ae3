import pytest

from assistant.model.parses.sentence import Modality
from assistant.syntax.parser import parse_sentence


def last_predicate(text):
    return parse_sentence(text).phrases[-1].predicate


@pytest.mark.parametrize(
    ("text", "aspects"),
    [
        ("私は彼を知っている", ("state",)),
        ("彼は走っている", ("progressive", "experience", "repetition")),
        ("彼女は結婚している", ("result", "experience", "repetition")),
        ("彼は犯人を目撃している", ("experience", "repetition")),
        ("利用者が増えています", ("result", "progressive", "experience", "repetition")),
        ("弟は父に似ている", ("state",)),
        ("手紙を読んでしまう", ("completion",)),
        ("京都に行ったことがある", ("experience",)),
        ("本を読む", ()),
    ],
)
def test_aspect_by_verb_class(text, aspects):
    assert last_predicate(text).modality.aspects == aspects


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("本を読んだ。", Modality(tense="past")),
        ("本を読みませんでした。", Modality(tense="past", negated=True, polite=True)),
        ("本が読まれない。", Modality(negated=True, voice="passive")),
        ("本が読める。", Modality(voice="potential")),
        ("本を読むことができる。", Modality(voice="potential")),
        ("雨が降るだろう。", Modality(moods=("conjecture",))),
        ("雨が降るかもしれない。", Modality(moods=("possibility",))),
        ("雨が降るそうだ。", Modality(moods=("hearsay",))),
        ("雨が降りそうだ。", Modality(moods=("appearance",))),
        ("本を返さなければならない。", Modality(moods=("obligation",))),
        ("本を読みましょう。", Modality(polite=True, moods=("volition",))),
        ("本を読みたい。", Modality(moods=("desire",))),
        ("本を返してください。", Modality(moods=("request",))),
        ("本を読みますか。", Modality(polite=True, moods=("question",))),
        ("彼は学生だった。", Modality(tense="past")),
    ],
)
def test_features_of_the_predicate(text, expected):
    assert last_predicate(text).modality == expected


def test_an_impossible_combination_limits_the_scope():
    assert last_predicate("資料を集め、目録を作っている。").scope == (1,)
    assert last_predicate("駅前にあり、目録を作っている。").scope == ()
    assert last_predicate("資料を集め、目録を作りたい。").scope == (1,)
    assert last_predicate("時間があり、目録を作りたい。").scope == ()
