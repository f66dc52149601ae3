import sqlite3
import tomllib
import zipfile
from contextlib import closing

import pytest

from assistant.model.records.entry import Entry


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


MODEL = 'url = "https://models.example/v1"\nmodel = "m"\n'


@pytest.mark.parametrize(
    ("section", "encoding"),
    [
        (f"[language_model]\n{MODEL}", "utf-8"),
        (f'# 下書き\r\n[ "language_model" ] # on\r\n{MODEL}', "utf-16"),
        ('language_model = { url = "https://models.example/v1", model = "m" }\n', "cp932"),
        ('language_model.url = """\nhttps://models.example/v1"""\nlanguage_model.model = "m"\n', "utf-8"),
    ],
)
@pytest.mark.parametrize("own", ["", '[language_model]\nurl = "http://localhost:9/v1"\nmodel = "m"\n', "damaged ="])
def test_a_restore_never_switches_a_language_model_on(michigo, tmp_path, section, encoding, own):
    theirs, settings = tmp_path / "theirs", tmp_path / "workspace" / "config.toml"
    michigo("dict", "add", "書誌同定", "--workspace", theirs)
    (theirs / "config.toml").write_bytes(f"{section}[dictionary]\npromote_after = 7\n".encode(encoding))
    michigo("backup", tmp_path / "theirs.zip", "--workspace", theirs)
    michigo("dict", "add", "重複書誌")
    settings.write_text(own)
    result = michigo("restore", tmp_path / "theirs.zip")
    assert (result.status, "language model stays off" in result.err) == (0, True)
    assert tomllib.loads(text := settings.read_text(encoding="utf-8")) == {"dictionary": {"promote_after": 7}}
    assert "models.example" in text


def test_a_restore_keeps_the_language_model_that_is_on_already(michigo, backup, tmp_path):
    (settings := tmp_path / "workspace" / "config.toml").write_text(f"[language_model]\n{MODEL}")
    michigo("backup", backup)
    assert (michigo("restore", backup).err, settings.read_text()) == ("", f"[language_model]\n{MODEL}")


@pytest.mark.parametrize("folder", ["", "用語/"])
def test_a_workspace_zipped_by_hand_comes_back_with_its_latest_answers(michigo, services, tmp_path, folder):
    for term in ("書誌同定", "重複書誌"):
        services.records.add(Entry(term))
    with zipfile.ZipFile(tmp_path / "by-hand.zip", "w") as packed:
        for name in ("dictionary.db", "dictionary.db-wal"):
            packed.write(services.folder / name, folder + name)
    other = ("--workspace", tmp_path / "other")
    assert michigo("restore", tmp_path / "by-hand.zip", *other).status == 0
    assert len(michigo("dict", "list", "--json", *other).rows) == 2
