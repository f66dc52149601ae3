import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.dialogue.understanding.cues import read_utterance
from assistant.dialogue.understanding.moves import read_move
from assistant.dialogue.understanding.term_questions import Focus
from assistant.dialogue.understanding.typed_answers import TypedAnswer, read_answer
from assistant.model.records.lexicon import Lexicon


def move(text, has_results=False):
    focus = Focus(("目録",)) if has_results else Focus()
    return read_move(read_utterance(text, Lexicon()), focus, has_results, {"音声認識"}.__contains__)


def read(text):
    return move(text).request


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
    assert (move(text).act, list(read(text).topics)) == ("search", topics)


def test_alternatives_form_one_group():
    assert read("地震または津波の避難訓練").groups == (("地震", "津波"), ("避難訓練",))


@pytest.mark.parametrize(
    "text",
    ["英語教育の文献", "小学校の英語", "小学校で英語を教える方法", "資料の保存", "日本で2番目に高い山はどこですか"],
)
def test_a_cue_word_may_be_part_of_a_subject(text):
    assert move(text, has_results=True).act == "search"


@pytest.mark.parametrize(("text", "number"), [("十二番目", 12), ("下から2つ目", -2), ("3", 3), ("ふたつめを見せて", 2)])
def test_ordinals(text, number):
    assert (move(text, has_results=True).act, move(text, has_results=True).number) == ("open", number)


@pytest.mark.parametrize(("text", "excluded"), [("動画を使っていない研究", ("動画",)), ("動画の研究はないですか", ())])
def test_a_denial_excludes_and_a_negative_question_does_not(text, excluded):
    assert read(text).excluded == excluded


@pytest.mark.parametrize(
    ("text", "is_question"),
    [
        ("図書館法の施行日は？", True),
        ("目録の作成に使ったものは何か。", True),
        ("目録について何かありますか", False),
        ("副本を除く蔵書の冊数を調べたのは誰か", True),
        ("図書館の目録についての論文はありますか", False),
    ],
)
def test_a_question_excludes_nothing_and_is_ranked_as_one(text, is_question):
    assert (read(text).is_question, read(text).excluded) == (is_question, ())


def test_an_excluded_topic():
    request = read("動画以外の画像解析について")
    assert (request.topics, request.excluded) == (("画像解析",), ("動画",))


@pytest.mark.parametrize(
    "text",
    [
        "書誌同定とは",
        "「書誌同定」とは何ですか？",
        "書誌同定って何",
        "書誌同定の意味を教えて",
        "書誌同定は何ですか",
        "書誌同定は何か",
    ],
)
def test_asking_for_a_meaning(text):
    assert (move(text).terms, move(text).aspects) == (("書誌同定",), ("meaning",))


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


@pytest.mark.parametrize(
    "text", ["音声認識", "書誌同定とは", "音声認識のことを知りたい", "2020", "ASRは何の略", "目録は何の一種"]
)
def test_a_request_is_no_answer(text):
    assert read_answer(text) is None


@given(st.text(max_size=30))
def test_any_text_is_read(text):
    assert all(read(text).topics)
    move(text, has_results=True)
    read_answer(text)
