import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.model.identifier import json_id

TABLE = """ID,タイトル,タイトルヨミ,著者,抄録,キーワード
b1,排架の技法,ハイカ ノ ギホウ,山田花子,本を並べる。,排架;書架整理
b2,典拠入門,テンキョ ニュウモン,鈴木一郎,名前をそろえる。,典拠管理
"""
LINES = ["排架の技法", "本を並べる。", "排架", "書架整理", "典拠入門", "名前をそろえる。", "典拠管理"]


def test_text_columns_are_found_and_announced(read):
    reading = read("a.csv", TABLE)
    assert (reading.ids, reading.lines) == (["b1", "b2"], LINES)
    assert reading.marked("keyword") == ["排架", "書架整理", "典拠管理"]
    assert reading.readings["排架の技法"] == "ハイカ ノ ギホウ"
    assert "reading the columns タイトル, 抄録, キーワード; leaving out タイトルヨミ, 著者" in reading.warnings[0]


@pytest.mark.parametrize(
    "table",
    [
        TABLE.replace(",", "\t"),
        "sep=,\n" + TABLE,
        "新着図書一覧,,,,,\n\n" + TABLE,
        TABLE.replace("\n", "\n,,,,,\n\n"),
        TABLE.replace(",", " , "),
        TABLE.replace("技法", "技法\0"),
        TABLE + TABLE.partition("\n")[0],
    ],
    ids=["tabs", "sep", "title", "empty-rows", "spaces", "nul", "repeated-heading"],
)
def test_an_untidy_table_reads_like_a_clean_one(read, table):
    assert read("a.csv", table).lines == LINES


def test_columns_can_be_named_or_numbered(read, refusal):
    assert read("a.csv", TABLE, columns=("著者", "2")).lines == ["山田花子", "排架の技法", "鈴木一郎", "典拠入門"]
    assert "no column 書名; it has ID, タイトル" in refusal("a.csv", columns=("書名",))


def test_the_first_row_of_a_table_without_headings_is_kept(read):
    assert read("a.csv", "1,排架の技法\n2,典拠入門\n").lines == ["排架の技法", "典拠入門"]


def test_an_open_quotation_mark_costs_one_row(read):
    reading = read("a.csv", TABLE.replace("b1,", 'b1,"'))
    assert reading.ids == ["b2"]
    assert "a.csv, line 2: a quotation mark is not closed; skipped" in reading.warnings


@given(st.lists(st.tuples(st.integers() | st.text(min_size=1), st.text()), min_size=1, max_size=5), st.booleans())
def test_json_lines_are_passed_on_exactly(read, records, escaped):
    records = [*records, ("01", " 機関リポ\r\nジトリ\u2028\ufeff<b>ｻｰﾊﾞ</b>\0 ")]
    lines = [json.dumps({"id": key, "text": text}, ensure_ascii=escaped) for key, text in records]
    documents = read("a.jsonl", "\n".join(lines)).documents
    assert [(json_id(document.id), document.text) for document in documents] == records
    assert all(document.as_read == document.text and not document.anchors for document in documents)


def test_a_bad_line_costs_one_record(read):
    reading = read(
        "a.jsonl", '{"text": \n{"text": "図書館の本を並べる。"}\n\n{"id": 3}\n'.encode() + b'{"text": "\xff"}\n'
    )
    assert reading.ids == ["a.jsonl:2"]
    assert [warning.split(":")[0] for warning in reading.warnings] == [f"a.jsonl, line {n}" for n in (1, 5, 4)]


def test_fields_beside_text_are_left_out_in_the_open(read):
    reading = read("a.jsonl", '{"title": "排架の技法", "text": "本を並べる。"}')
    assert reading.lines == ["本を並べる。"]
    assert "leaving out title" in reading.warnings[0]
    assert read("a.jsonl", columns=("title", "text")).lines == ["排架の技法", "本を並べる。"]


def test_half_a_character_is_replaced_in_place(read):
    assert read("a.jsonl", '{"text": "排\\ud800架"}').lines == ["排\ufffd架"]


@pytest.mark.parametrize("layout", ['{"items": [%s,\n%s]}', '{"a": {"hits": [\n%s\n,%s]}}', "[%s,\n%s]", "%s\n%s"])
def test_json_records_are_found_in_any_envelope(read, layout):
    records = [
        {"id": "b1", "title": "排架の技法", "authors": [{"name": "山田花子"}], "keywords": ["排架", "書架整理"]},
        {"id": "b2", "title": "典拠入門", "authors": [], "keywords": None},
    ]
    reading = read("a.json", layout % tuple(map(json.dumps, records)))
    assert (reading.ids, reading.lines) == (["b1", "b2"], ["排架の技法", "排架", "書架整理", "典拠入門"])
