"""Input that could pass for something else without a word of warning."""

import json

import pytest

from assistant.documents.opening import read_text

NAMES = "髙橋さんと山﨑さんが①の本を並べる。\n"
EUC = b"\xfc\xe2" + "橋さんと山".encode("euc_jp") + b"\xf9\xf5" + "さんが".encode("euc_jp") + b"\xad\xa1"
EUC += "の本を並べる。".encode("euc_jp")
JIS = b"\x1b$B" + bytes(byte & 0x7F for byte in EUC) + b"\x1b(B"


@pytest.mark.parametrize(("data", "label"), [(EUC, "euc-jp"), (JIS, "iso-2022-jp")], ids=["euc", "jis"])
@pytest.mark.parametrize("lines_before", [0, 12_000])
def test_vendor_characters_are_read_and_written_back(tmp_path, data, label, lines_before):
    before = "図書館の本を並べる。\n" * lines_before
    (path := tmp_path / "a.txt").write_bytes(before.encode(label) + data + b"\n")
    for chosen in (None, label):
        text, encoding = read_text(str(path), chosen)
        assert (text == before + NAMES, encoding.encode(text) == path.read_bytes()) == (True, True)


def test_jis_x_0213_is_still_read(read):
    assert read("a.txt", "森鷗外の本を並べる。".encode("euc_jis_2004")).lines == ["森鷗外の本を並べる。"]


def test_aozora_notation(read):
    rule = "-" * 55
    reading = read(
        "a.txt",
        f"書庫\n\n{rule}\n【テキスト中に現れる記号について】\n\n《》：ルビ\n{rule}\n［＃２字下げ］\n"
        "排架［＃「排架」に傍点］場所で本気《まじ》に※［＃「てへん＋劣」、第3水準1-84-77］《も》ぐ。\n\n"
        "底本：「全集」\n青空文庫作成ファイル：\n",
    )
    assert reading.lines == ["書庫", "排架場所で本気に挘ぐ。"]
    assert reading.readings == {"本気": "マジ", "挘": "モ"}


def test_a_title_in_double_brackets_is_no_ruby(read):
    reading = read("a.txt", "油彩絵画《ひまわり》と交響詩《フィンランディア》を今日《きょう》資料補綴《ほてつ》する。")
    assert reading.lines == ["油彩絵画《ひまわり》と交響詩《フィンランディア》を今日資料補綴する。"]
    assert reading.readings == {"今日": "キョウ", "補綴": "ホテツ"}


@pytest.mark.parametrize(
    "ruby", ["<Ruby>補綴<Rt>ほてつ</Rt></Ruby>", "<bold><ruby><rb>補綴</rb><rp>(</rp><rt>ほてつ</rt></ruby></bold>"]
)
def test_ruby_in_xml(read, ruby):
    reading = read("a.xml", f"<Law><Sentence>資料の{ruby}作業</Sentence></Law>")
    assert (reading.lines, reading.readings) == (["資料の補綴作業"], {"補綴": "ホテツ"})


def test_ris_falls_back_on_other_titles(read):
    records = ("BT  - 目録法", "CT  - 件名法", "TI  - 排架\nBT  - 論集")
    reading = read("a.ris", "".join(f"TY  - BOOK\n{record}\nER  - \n" for record in records))
    assert reading.marked("title") == ["目録法", "件名法", "排架"]


def test_html_in_a_field(read):
    record = {"title": "<b>タグの話", "abstract": "<p>機関<em>リポジトリ</em>とR&amp;D。</p><p>排架。</p>"}
    assert read("a.json", json.dumps([record])).lines == ["<b>タグの話", "機関リポジトリとR&D。", "排架。"]
    exact = read("a.jsonl", json.dumps({"text": record["abstract"]}))
    assert exact.lines == [record["abstract"]]
    assert "holds HTML" in exact.warnings[0]


def test_deleted_marc_records_are_passed_over(read):
    from pymarc import Field, Record, Subfield, record_to_xml

    records = [Record(leader=f"00000{status}am a2200000   4500") for status in "dn"]
    for record, title in zip(records, ("除籍", "排架"), strict=True):
        record.add_field(Field("245", ["0", "0"], [Subfield("a", title)]))
    xml = b"<collection>%b</collection>" % b"".join(map(record_to_xml, records))
    for data in (xml, b"".join(record.as_marc() for record in records), "\n".join(map(str, records))):
        reading = read("a", data)
        assert (reading.lines, reading.warnings) == (["排架"], ["a: passed over records marked as deleted: 1"])


@pytest.mark.parametrize(("line", "name"), [("[[目録|カタログ]]を作る。", "Wiki"), ("@<b>{目録}を作る。", "Re:VIEW")])
def test_unknown_markup_draws_a_warning(read, line, name):
    assert f"looks like {name} markup" in read("a.txt", f"{line}\n" * 3).warnings[0]
    assert read("a.txt", f"{line}\n本を並べる。\n").warnings == []
