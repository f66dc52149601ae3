import pytest

from assistant.knowledge.frames import Slot
from assistant.model.parses.sentence import FilledCase
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.syntax.parser import parse_sentence
from assistant.syntax.roles import roles_of
from assistant.syntax.valency import points_of


def slots(text, at=-1, lexicon=None):
    phrases = parse_sentence(text, lexicon).phrases
    return {phrases[slot.phrase].content.surface: slot.case for slot in phrases[at].predicate.slots}


def test_points_by_case_and_class():
    slot, unrestricted = Slot("が", 1, 9, {"person": 1.0}, {}, ()), Slot("が", 1, 9, {}, {}, ())
    assert [points_of(slot, name, True) for name in ("person", "place", "")] == [4, 1, 2]
    assert [points_of(slot, name, False) for name in ("person", "place", "")] == [2, 0, 1]
    assert [points_of(unrestricted, "person", shown) for shown in (True, False)] == [2, 1]


def test_a_reading_sums_its_points():
    assert parse_sentence("学生が本を読む。").nbest[0].valency == 8
    assert parse_sentence("学生が本を読む。", valency=False).nbest[0].valency == 0


@pytest.mark.parametrize(
    ("text", "at", "expected"),
    [
        ("この本は学生が書いた。", -1, {"本": "を", "学生": "が"}),
        ("学生も本を読んだ。", -1, {"学生": "が", "本": "を"}),
        ("学生が読んだ本", 1, {"学生": "が", "本": "を"}),
        ("本を読んだ学生", 1, {"学生": "が", "本": "を"}),
        ("学生が住んでいる町", 1, {"学生": "が", "町": "に"}),
        ("学生の書いた論文", 1, {"学生": "が", "論文": "を"}),
        ("学生が本を読む場合", 2, {"学生": "が", "本": "を"}),
        ("本が学生に読まれた。", -1, {"本": "を", "学生": "が"}),
        ("資料は職員によって整理された。", -1, {"資料": "を", "職員": "が"}),
        ("先生が生徒に本を読ませた。", -1, {"先生": "causer", "生徒": "が", "本": "を"}),
        ("先生が生徒を走らせた。", -1, {"先生": "causer", "生徒": "が"}),
        ("弟は母に部屋を掃除させられた。", -1, {"弟": "が", "母": "causer", "部屋": "を"}),
        ("私は英語が話せる。", -1, {"私": "が", "英語": "を"}),
        ("雑誌と新聞を読む。", -1, {"雑誌": "を", "新聞": "を"}),
        ("歴史について調べる。", -1, {"歴史": "について"}),
        ("蔵書を検索", -1, {"蔵書": "を"}),
    ],
)
def test_slots_in_the_active_voice(text, at, expected):
    assert slots(text, at) == expected


def test_an_entry_brings_its_class_to_the_check():
    def points(lexicon):
        return parse_sentence("ゾルバンが論文を読む。", lexicon).phrases[-1].predicate.slots[0].points

    classes = ("person", "substance")
    assert [points(None), *(points(Lexicon([Entry("ゾルバン", word_class=name)])) for name in classes)] == [2, 4, 1]


def test_an_entry_inherits_a_frame_and_is_reported():
    entry = Entry("ブラウジング", part_of_speech="verbal", synonyms=("閲覧",))
    sentence = parse_sentence("学生が資料をブラウジングする。", Lexicon([entry]))
    assert sentence.phrases[-1].predicate.frame == "閲覧"
    assert sentence.entries == (entry,)


def test_a_rejected_entry_is_not_used():
    assert parse_sentence("書誌同定器を使う。", Lexicon([Entry("書誌同定器", "rejected")])).entries == ()


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("職員が書誌同定器を開発した。", [FilledCase("開発", "を")]),
        ("書誌同定器は昨年開発された。", [FilledCase("開発", "を")]),
        ("職員が開発した書誌同定器で検索する。", [FilledCase("開発", "を"), FilledCase("検索", "で")]),
        ("書誌同定器の性能を測る。", []),
        ("本を読む。", []),
    ],
)
def test_roles_of_a_term(sentence, expected):
    assert roles_of("書誌同定器", sentence, Lexicon([Entry("機関リポジトリ")])) == expected


def test_confirming_a_term_puts_a_parse_right(stores):
    def head_of_subject():
        phrases = parse_sentence("先生が調べる学習コンクールの結果を発表した。", stores.dictionary.lexicon()).phrases
        return phrases[phrases[0].head].text

    assert head_of_subject() == "調べる"
    with stores.dictionary.answering("add", "調べる学習コンクール") as draft:
        draft.put(Entry("調べる学習コンクール", word_class="activity"))
    assert head_of_subject() == "発表した。"
