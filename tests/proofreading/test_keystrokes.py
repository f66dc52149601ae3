import pytest

from assistant.model.collection import SmallCollection
from assistant.model.document import Document, Sentence
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.morphology.units import units_of
from assistant.proofreading.checker import check_sentences
from assistant.proofreading.keystrokes import check as keystrokes
from assistant.proofreading.keystrokes.cells import cells_of
from assistant.proofreading.keystrokes.network import typo_network

MISSPELLED = "結果をデータベスに保存します。"


@pytest.mark.parametrize(
    ("written", "meant", "mistake"),
    [
        ("設定を変更できますす。", "設定を変更できます。", "doubled"),
        ("この点ついて検討した。", "この点について検討した。", "missing"),
        ("コンピューーターを使う。", "コンピューターを使う。", "doubled"),
        ("結果を画面に表示するする。", "結果を画面に表示する。", "doubled"),
        (MISSPELLED, "結果をデータベースに保存します。", "missing"),
        ("詳しくは窓口でお尋ねくだいさ。", "詳しくは窓口でお尋ねください。", "swapped"),
        ("資料は書庫に保管されいます。", "資料は書庫に保管されています。", "missing"),
        ("誰でも利用することをできます。", "誰でも利用することができます。", "wrong"),
    ],
)
def test_typing_errors_are_repaired(check, repaired, written, meant, mistake):
    assert repaired(written) == meant
    assert [finding.mistake for finding in check(written)] == [mistake]


@pytest.mark.parametrize(
    "text",
    [
        "五年間の研究期間において成果を得た。",
        "作製した薄膜の特性を評価した。",
        "真空中でへき開した試料を用いた。",
        "いろいろな資料を一つ一つ確かめます。",
        "前項の規定にかかわらず、館長は、その全部又は一部を免除することができる。",
    ],
)
def test_specialist_and_official_prose_is_left_alone(check, text):
    assert check(text) == []


def test_a_finding_is_a_whole_word_of_a_kind_that_scripts_know(check):
    (finding,) = check(MISSPELLED)
    assert (finding.kind, finding.pair) == ("lookalike", ("データベス", "データベース"))


def test_an_entry_is_no_typing_error():
    assert list(check_sentences([Sentence(MISSPELLED)], Lexicon([Entry("データベス")]))) == [[]]


def test_nor_is_the_habit_of_the_collection():
    scanned = SmallCollection(Document(str(at), f"第{at}のデータベスを作る。") for at in range(5))
    assert list(check_sentences([Sentence(MISSPELLED)], Lexicon(), scanned)) == [[]]


def test_a_worker_finds_the_same(monkeypatch):
    sentences = [Sentence(text) for text in ("本を借りる。", MISSPELLED, "設定を変更できますす。")]
    alone = list(check_sentences(sentences, Lexicon()))
    monkeypatch.setattr(keystrokes, "CHARACTERS_FOR_A_WORKER", 1)
    monkeypatch.setattr(keystrokes, "usable_cores", lambda: 2)
    assert list(check_sentences(sentences, Lexicon())) == alone
    assert [len(findings) for findings in alone] == [0, 1, 1]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("変更は翌日に反映されるます。", "変更は翌日に反映されます。"),
        ("予約を取り消しまs。", "予約を取り消します。"),
        ("予約を取り消します。。", "予約を取り消します。"),
        ("[手引き](a.html) の `open` を使うことできます。", "[手引き](a.html) の `open` を使うことができます。"),
    ],
)
def test_endings_keys_and_stops_are_repaired_also_among_markup(repaired, written, meant):
    assert repaired(written) == meant


@pytest.mark.parametrize("text", ["また来てくださいね。", "地図を参照ください。", "備え付けの端末をお使いください。"])
def test_turns_of_speech_are_left_alone(check, text):
    assert check(text) == []


def test_the_network_reads_a_sentence_the_same_wherever_it_stands():
    def suspicion(*sentences):
        network = typo_network()
        return network.suspicion(network.states(cells_of(map(units_of, sentences))))

    alone = suspicion(MISSPELLED)
    assert suspicion(*[MISSPELLED] * 100) == pytest.approx([*alone] * 100, abs=1e-3)
