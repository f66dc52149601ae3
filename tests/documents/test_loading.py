import gzip
import io
import sys


def test_a_folder_is_read_past_its_bad_files(read, tmp_path):
    (tmp_path / "in/inner").mkdir(parents=True)
    (tmp_path / "in/inner/loop").symlink_to(tmp_path / "in")
    files = {
        "a.xml": b"<rss><item>",
        "b.txt.gz": gzip.compress("排架".encode())[:-9],
        "c.txt": b"English only.",
        "d.txt": b"",
        "e.png": b"\x89PNG",
        ".hidden": "除籍".encode(),
        "inner/f.txt": "排架".encode(),
    }
    for name, data in files.items():
        (tmp_path / "in" / name).write_bytes(data)
    reading = read("in")
    assert reading.ids == ["in/c.txt", "in/inner/f.txt"]
    causes = ["not documents: 1", "a.xml, line 1: bad XML", "cut short", "no Japanese text", "d.txt: the file is empty"]
    assert all(cause in warning for cause, warning in zip(causes, reading.warnings, strict=True))


def test_nothing_to_read_is_an_error(refusal, tmp_path):
    (tmp_path / "in").mkdir()
    assert refusal("absent.txt") == "absent.txt: no such file or directory"
    assert refusal("in") == "in: no documents in the folder"
    for name in ("a.xml", "b.xml"):
        (tmp_path / "in" / name).write_text("<a>")
    assert refusal("in") == "none of the 2 files could be read"


def test_a_flood_of_warnings_is_cut_short(read):
    warnings = read("a.jsonl", '{"text": "排架"}\n' + "{\n" * 50).warnings
    assert (len(warnings), warnings[-1]) == (21, "a.jsonl: warnings not shown: 30")


def test_the_command_writes_json_from_standard_input(michigo, monkeypatch):
    table = "id,書名,書名ヨミ,件名\nb1,排架,ハイカ,書架整理\n"
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(table.encode("cp932"))))
    result = michigo("read", "-", "--json")
    assert result.rows == [
        {
            "id": "b1",
            "text": "排架\n書架整理",
            "titles": ["排架"],
            "keywords": ["書架整理"],
            "readings": [{"text": "排架", "reading": "ハイカ"}],
            "source": "-",
        }
    ]
    assert "reading the columns 書名, 件名" in result.err


def test_the_command_shows_text_harmlessly(michigo, tmp_path):
    (tmp_path / "a.md").write_text("# 手引\n\n[/注]排架\x1b[2J", encoding="utf-8")
    assert michigo("read", tmp_path / "a.md").out.splitlines()[1:] == ["[title] 手引", "[/注]排架␛[2J"]


def test_the_command_refuses_in_one_line(michigo, tmp_path):
    result = michigo("read", tmp_path / "absent.txt")
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
