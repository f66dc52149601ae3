import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.extraction.batch_counts import FREE, TITLE
from assistant.extraction.extractor import Extractor
from assistant.extraction.kinds.by_form import kind_of
from assistant.extraction.passages import cut
from assistant.model.document import Document, Field
from assistant.model.records.lexicon import Lexicon


def findings(text, fields=(), extractor=None):
    passages = cut(Document("", text, fields=fields))
    return (extractor or Extractor()).extract([(at, body, marks) for at, (_, body, marks) in enumerate(passages)])[0]


def spellings(found):
    return [line.decode().split("\t")[0] for line in found.lines]


def terms(text, flag=0, fields=()):
    found = findings(text, fields)
    written = spellings(found)
    return {written[row["form"]] for row in found.occurrences if row["flags"] & flag == flag}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("書誌同定器をジャパンサーチに使う。", {"書誌同定器", "ジャパンサーチ"}),
        ("三階建て公共図書館の蔵書点検を行う。", {"蔵書点検"}),
        ("一方2次元FIRデジタルフィルタを設計した。", {"2次元FIRデジタルフィルタ"}),
        ("近年書誌同定が進んだ。", {"書誌同定"}),
        ("データを用い書誌同定を行う。", {"書誌同定"}),
        ("マン・マシン・インターフェースを作る。", {"マン・マシン・インターフェース"}),
        ("書誌同定・典拠管理を学ぶ。", {"書誌同定", "典拠管理"}),
        ("IL-6受容体とα-シヌクレイン凝集を調べた。", {"IL-6受容体", "α-シヌクレイン凝集"}),
        ("C++処理系とCa2+濃度の話。", {"C++処理系", "Ca2+濃度"}),
        ("その呼び出し規約を守る。", {"呼び出し規約"}),
        ("15自治体の書誌同定等を比べた。", {"書誌同定"}),
        ("書誌同定器(どうき)を使う。", {"書誌同定器"}),
        ("…書誌同定器…を使う。", {"書誌同定器"}),
        ("河川、指定湖沼又は海岸を守る。", {"指定湖沼"}),
        ("関係市町村並びに県が守る。", {"関係市町村"}),
        ("標準歯並びに近い。", {"標準歯並び"}),
        ("説明: If this option is set, Zorbix will ask. See 「書誌同定器」 for Zorbix levels.", {"書誌同定器"}),
        ("画面に「Zorbix levels, then it is done」と出たら Qzxr を使う。", {"Qzxr"}),
        ("Zorbix on a Qzxr を試し、その結果を述べる。", {"Zorbix on a Qzxr"}),
    ],
)
def test_runs_are_joined_but_not_over_joined(text, expected):
    assert terms(text, FREE) - {"公共図書館"} == expected


@pytest.mark.parametrize(
    "text",
    [
        "本研究では各手法を比べる。",
        "2020年度に3件、第2回は3.3 eVだった。",
        "詳細は https://example.org/shoshi?id=Abc にある。",
        "設定は /etc/michigod/main.conf と C:\\Michigo\\Data にある。",
        "実行には --dry-runx と -xzvf を付け、$MICHIGOX を見る。",
        "$ michigod restart Foobarx",
        "IP アドレスを調べる。",
        "最新は v2.24.1 である。",
    ],
)
def test_what_is_no_term_is_not_even_in_the_tail(text):
    assert terms(text) == set()


def test_no_fragment_of_a_quantity_begins_a_term():
    assert not any("建て" in term for term in terms("三階建て公共図書館システムを見た。"))


def test_terms_nested_in_a_longer_one_are_found_but_not_free():
    text = "蔵書点検ロボット制御を試す。"
    assert terms(text, FREE) == {"蔵書点検ロボット制御"}
    assert {"蔵書点検", "蔵書点検ロボット", "ロボット制御"} <= terms(text)


def test_a_keyword_is_a_term_as_it_stands():
    assert terms("資料の電子化と公開\n図書館", fields=(Field("keyword", 0, 9), Field("keyword", 10, 13))) == {
        "資料の電子化と公開"
    }


def test_a_first_line_is_a_title_unless_it_is_a_sentence_or_fields_are_given():
    assert terms("書誌同定の試み\n典拠管理を述べる。", TITLE) == {"書誌同定"}
    assert terms("書誌同定を試みた。\n典拠管理を述べる。", TITLE) == set()
    assert terms("書誌同定の試み\n典拠管理", TITLE, (Field("title", 8, 12),)) == {"典拠管理"}


@pytest.mark.parametrize("text", ["あの書誌同定器と" * 2500, "㍿" * 6000 + "の書誌同定器"])
def test_text_beyond_sudachis_limit_is_analysed(text):
    assert "書誌同定器" in terms(text)


def test_the_quick_kind_agrees_with_the_thorough_one():
    found = findings("ハードウエアーと書誌同定器とゾルバキン酸とサーバ管理とQZXR解析を見る。")
    kinds = dict(zip(spellings(found), found.forms["kind"].tolist(), strict=True))
    assert set(kinds.values()) == {1, 2, 3}
    assert kinds == {term: kind_of(term, Lexicon()) for term in kinds}


@pytest.mark.parametrize("limit", ["_MOST_WORDS", "_MOST_CANDIDATES"])
def test_forgetting_to_save_memory_changes_nothing(monkeypatch, limit):
    monkeypatch.setattr(f"assistant.extraction.extractor.{limit}", 0)
    extractor = Extractor()
    findings("蔵書点検と典拠管理をした。", extractor=extractor)
    assert spellings(findings("書誌同定と蔵書点検をした。", extractor=extractor)) == ["書誌同定", "蔵書点検"]


SEASONED = Extractor()
PIECES = [
    "書誌",
    "同定",
    "器",
    "サーバ",
    "ｻｰﾊﾞ",
    "・",
    "-",
    " ",
    "3",
    "件",
    "RNA",
    "の",
    "\n",
    "𠮷",
    "か\u3099",
    "…",
    "+",
]


@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=25).map("".join))
def test_any_text_gives_terms_as_written_whatever_was_analysed_before(text):
    fresh, seasoned = findings(text), findings(text, extractor=SEASONED)
    assert all(term in text and term == term.strip() for term in spellings(fresh) if term)
    assert np.array_equal(fresh.forms[fresh.occurrences["form"]], seasoned.forms[seasoned.occurrences["form"]])
