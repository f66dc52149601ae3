import sqlite3
from contextlib import closing

import pytest


def terms(michigo):
    return [row["term"] for row in michigo("dict", "list", "--json").rows]


@pytest.fixture
def backup(michigo, tmp_path):
    michigo("dict", "add", "書誌同定")
    assert michigo("backup", tmp_path / "saved.zip").status == 0
    michigo("dict", "add", "重複書誌")
    return tmp_path / "saved.zip"


def test_restore_brings_the_backup_back_and_keeps_what_it_replaced(michigo, backup):
    (row,) = michigo("restore", backup, "--json").rows
    assert terms(michigo) == ["書誌同定"]
    michigo("restore", row["replaced"] + "/dictionary.db")
    assert terms(michigo) == ["書誌同定", "重複書誌"]


def test_a_damaged_dictionary_is_named_left_alone_and_restorable(michigo, backup, tmp_path):
    database = tmp_path / "workspace" / "dictionary.db"
    database.write_bytes(b"damage" * 1000)
    result = michigo("dict", "list")
    assert result.status == 2
    assert str(database) in result.err
    assert "michigo restore" in result.err
    assert database.read_bytes() == b"damage" * 1000
    assert michigo("restore", backup).status == 0
    assert terms(michigo) == ["書誌同定"]


@pytest.mark.parametrize(
    "damage", [lambda data: data[: len(data) // 2], lambda data: b"", lambda data: b"SQLite format 3\0x"]
)
def test_a_bad_backup_replaces_nothing(michigo, backup, damage):
    backup.write_bytes(damage(backup.read_bytes()))
    result = michigo("restore", backup)
    assert (result.status, str(backup) in result.err) == (2, True)
    assert terms(michigo) == ["書誌同定", "重複書誌"]


def test_a_workspace_from_a_newer_release_is_refused_untouched(michigo, backup, tmp_path):
    database = tmp_path / "workspace" / "dictionary.db"
    with closing(sqlite3.connect(database)) as connection:
        connection.execute("PRAGMA user_version = 99")
    before = database.read_bytes()
    result = michigo("dict", "add", "新語")
    assert (result.status, "newer michigo" in result.err) == (2, True)
    assert database.read_bytes() == before
