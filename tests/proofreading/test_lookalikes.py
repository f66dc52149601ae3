import pytest

from assistant.model.records.entry import Entry


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("力メラで撮影する。", "カメラで撮影する。"),
        ("文字を入カする。", "文字を入力する。"),
        ("デ一夕ベースを検索する。", "データベースを検索する。"),
        ("ー般の利用者も使える。", "一般の利用者も使える。"),
        ("プ口グラムを実行する。", "プログラムを実行する。"),
        ("窓ロで申し込む。", "窓口で申し込む。"),
        ("この間題は難しい。", "この問題は難しい。"),
        ("2O2O年に開館した。", "2020年に開館した。"),
    ],
)
def test_misread_characters_are_repaired(repaired, written, meant):
    assert repaired(written, ocr=True) == meant


def test_they_are_only_looked_for_when_asked(check):
    assert not [finding for finding in check("プ口グラムを実行する。") if finding.kind == "lookalike"]


def test_the_reason_names_the_scripts(check):
    (finding,) = check("力メラで撮影する。", ocr=True)
    assert (finding.kind, finding.reason.ja) == (
        "lookalike",
        "漢字の「力」をカタカナの「カ」に直すと「カメラ」になります",
    )


@pytest.mark.parametrize(
    "text",
    [
        "入力データを確認する。",
        "ユーザー一覧を表示する。",
        "サーバ一台で足りる。",
        "人口ピラミッドを描く。",
        "3カ国で2023-02-04に公開した。",
    ],
)
def test_real_neighbours_are_left_alone(check, text):
    assert check(text, ocr=True) == []


def test_an_entry_is_a_word_to_aim_for(stores, repaired):
    with stores.dictionary.answering("add", "ミチゴカ") as draft:
        draft.put(Entry("ミチゴカ"))
    assert repaired("ミチゴ力を導入した。", ocr=True) == "ミチゴカを導入した。"
