"""What Windows does differently, simulated."""

import ctypes
import sys
from types import SimpleNamespace

import pytest

from assistant.cli.main import output_encoding
from assistant.knowledge.tables import SortedTable, read_rows
from assistant.locale.message import locale_language


def test_a_table_reads_alike_with_either_line_end(tmp_path):
    (tmp_path / "a.tsv").write_bytes("本\tホン\r\n語\tゴ\r\n".encode())
    assert SortedTable(tmp_path / "a.tsv").get("本") == ["ホン"]
    assert read_rows(tmp_path / "a.tsv") == [["本", "ホン"], ["語", "ゴ"]]


def test_a_pattern_that_the_shell_left_is_expanded(michigo, tmp_path):
    folder = tmp_path / "[2020] 報告"
    folder.mkdir()
    for name in ("b.txt", "a.txt", "~$a.txt", "c.md"):
        (folder / name).write_text(f"{name}の本。", encoding="utf-8")
    assert [row["text"] for row in michigo("read", folder / "*.txt", "--json").rows] == ["a.txtの本。", "b.txtの本。"]
    missing = michigo("read", folder / "*.pdf")
    assert (missing.status, "*.pdf" in missing.err) == (2, True)


@pytest.mark.parametrize(("identifier", "language"), [(0x411, "ja"), (0x409, "en")])
def test_without_a_locale_the_language_is_that_of_windows(monkeypatch, identifier, language):
    for name in ("MICHIGO_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: identifier)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    assert locale_language() == language


def test_a_code_page_without_japanese_gives_way_to_utf_8(monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    assert [output_encoding(page) for page in ("cp932", "cp1252")] == ["cp932", "utf-8"]
