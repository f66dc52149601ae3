import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.dialogue.request import read_request
from assistant.dialogue.typed_answers import TypedAnswer, read_answer
from assistant.model.records.lexicon import Lexicon


def read(text):
    return read_request(text, Lexicon(), {"音声認識"}.__contains__)


@pytest.mark.parametrize(
    ("text", "topics"),
    [
        ("音声認識の雑音対策について知りたい", ["音声認識", "雑音対策"]),
        ("機関リポジトリ", ["機関リポジトリ"]),
        ("くずし字認識に関する最近の論文を探しています。", ["くずし字認識"]),
        ("雑音の中で音声を認識する方法を教えてください", ["雑音", "音声認識"]),
        ("写真を保存する方法", ["写真", "保存"]),
        ("「こころの健康」の資料はありますか？", ["こころの健康"]),
        ("Dublin Core と ＭＡＲＣ の対応を検索して", ["Dublin Core", "MARC", "対応"]),
        ("ダブリン・コア　典拠", ["ダブリン・コア", "典拠"]),
        ("資料", ["資料"]),
        ("。", []),
    ],
)
def test_the_topics_of_a_request(text, topics):
    assert (read(text).intent, list(read(text).topics)) == ("search", topics)


def test_an_excluded_topic():
    request = read("動画以外の画像解析について")
    assert (request.topics, request.excluded) == (("画像解析",), ("動画",))


@pytest.mark.parametrize(
    "text",
    ["書誌同定とは", "「書誌同定」とは何ですか？", "書誌同定って何", "書誌同定の意味を教えて", "書誌同定は何ですか"],
)
def test_asking_for_a_meaning(text):
    assert (read(text).intent, read(text).topics) == ("define", ("書誌同定",))


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("２", ("choice", "2")),
        ("はい", ("choice", "1")),
        ("「違う」", ("wrong",)),
        ("わかりません。", ("skip",)),
        ("用語ではない", ("reject",)),
        ("音声認識と同じ", ("synonym", "音声認識")),
        ("違う、「検索エンジン」の一種です", ("broader", "検索エンジン")),
        ("それは辞書の一種", ("broader", "辞書")),
        ("IRは機関リポジトリの略", ("synonym", "機関リポジトリ", "IR")),
        ("重複を見つける道具という意味", ("definition", "重複を見つける道具")),
    ],
)
def test_typed_answers(text, answer):
    assert read_answer(text) == TypedAnswer(*answer)


@pytest.mark.parametrize("text", ["音声認識", "書誌同定とは", "音声認識のことを知りたい", "2020"])
def test_a_request_is_no_answer(text):
    assert read_answer(text) is None


@given(st.text(max_size=30))
def test_any_text_is_read(text):
    assert all(read(text).topics)
    read_answer(text)
