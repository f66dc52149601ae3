import gzip

import pytest

from assistant.documents.opening import read_text

SAMPLES = {
    "a.txt": "書誌同定器は、重複した目録を見つける。\n\n排架の手順も述べる。\n",
    "a.md": "# 書誌同定器\n\n重複した**目録**を見つける。\n",
    "a.html": "<html><body><h1>書誌同定器</h1>\n<p>重複した目録を見つける。</p></body></html>\n",
    "a.csv": "id,タイトル,抄録\nb1,書誌同定器,重複した目録を見つける。\nb2,排架,本を並べる。\n",
    "a.jsonl": '{"id": 1, "text": "書誌同定器を作る。"}\n{"id": 2, "text": "本を並べる。"}\n',
    "a.xml": '<?xml version="1.0" encoding="UTF-8"?>\n<rss><channel><item><title>書誌同定器を作る</title></item></channel></rss>',
    "a.ris": "TY  - JOUR\nTI  - 書誌同定器を作る\nER  - \n",
    "a.bib": "@book{b1,\n title = {書誌同定器を作る}\n}\n",
}
CODECS = ["utf-8-sig", "cp932", "euc_jp", "iso2022_jp", "utf-16", "utf-16-le", "utf-16-be"]


@pytest.mark.parametrize("name", SAMPLES)
def test_encoding_line_ends_gzip_and_name_make_no_difference(read, name):
    clean = read(name, SAMPLES[name])
    assert "書誌同定器" in clean.lines[0]
    for codec in CODECS:
        for line_end in ("\n", "\r\n", "\r"):
            data = SAMPLES[name].replace("\n", line_end).encode(codec)
            assert read(name, data).lines == clean.lines, (codec, line_end)
            assert read("unnamed", gzip.compress(data)).lines == clean.lines, (codec, line_end)


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        ("①㈱髙島の書庫", "cp932"),
        ("ｻｰﾊﾞのﾃﾞｰﾀﾍﾞｰｽ", "cp932"),
        ("図書館情報学", "euc_jp"),
        ("𠮷野のｍｉＲＮＡ…か\u3099，．", "utf-8"),
        ("a" * 200_000 + "図書館の本", "cp932"),
    ],
    ids=["vendor", "half-width", "no-kana", "unnormalised", "late"],
)
def test_characters_arrive_unchanged(read, text, codec):
    assert read("a.txt", text.encode(codec)).lines == [text]


def test_another_encoding_must_be_named(read, refusal):
    text = "Поиск по каталогу библиотеки"
    assert "--encoding" in refusal("a.txt", text.encode("cp1251"))
    assert read("a.txt", encoding="cp1251").lines == [text]
    assert "unknown encoding klingon" in refusal("a.txt", encoding="klingon")


def test_a_doubtful_encoding_is_not_guessed(read, refusal):
    assert "could be euc_jp or cp932" in refusal("a.txt", "ｻｰﾊﾞ ﾃﾞｰﾀﾍﾞｰｽ".encode("cp932"))
    assert read("a.txt", encoding="shift_jis").lines == ["ｻｰﾊﾞ ﾃﾞｰﾀﾍﾞｰｽ"]


def test_a_stray_byte_is_located(refusal):
    data = "図書館の本を並べる。\n".encode() * 2 + b"\xff\n"
    assert refusal("a.txt", data).startswith("a.txt, line 3: bytes that are not utf-8")


@pytest.mark.parametrize("codec", CODECS)
def test_text_can_be_written_back_as_it_came(tmp_path, codec):
    data = "図書館の本を並べる。\r\n".encode(codec)
    (tmp_path / "a.txt").write_bytes(data)
    text, encoding = read_text(str(tmp_path / "a.txt"))
    assert encoding.encode(text) == data
