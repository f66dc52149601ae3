"""What other systems and other Pythons do, simulated."""

import sqlite3
from pathlib import Path

import pytest

from assistant.model import atomic
from assistant.model.errors import MichigoError
from assistant.storage.location import is_network_share
from assistant.storage.settings import Settings


def test_connect_is_called_as_python_3_15_needs(michigo, monkeypatch, tmp_path):
    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda database, /, **options: connect(database, **options))
    commands = [("dict", "add", "書誌同定"), ("backup", tmp_path / "a.zip"), ("restore", tmp_path / "a.zip")]
    assert [michigo(*command).status for command in commands] == [0, 0, 0]


def test_an_old_sqlite_is_named(michigo, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    result = michigo("dict", "list")
    assert (result.status, "3.35.0" in result.err, "3.34.1" in result.err) == (2, True, True)


def test_answers_are_flushed_from_the_drive_too(stores):
    with stores.dictionary.file.reading() as db:
        assert [db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("synchronous", "fullfsync")] == [2, 1]


def test_a_workspace_on_a_share_is_refused(michigo, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    result = michigo("dict", "list", "--workspace", r"\\server\share\terms")
    assert (result.status, "network share" in result.err, list(tmp_path.iterdir())) == (2, True, [])
    assert is_network_share(r"\\?\UNC\server\share")
    assert not any(map(is_network_share, (r"\\?\C:\terms", r"C:\terms", "//home/terms")))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be"])
def test_settings_in_the_encodings_of_windows(tmp_path, encoding):
    (tmp_path / "config.toml").write_bytes('# 設定表\r\n[a]\r\nname = "髙橋ソ"\r\n'.encode(encoding))
    assert Settings(tmp_path).section("a") == {"name": "髙橋ソ"}


def test_settings_in_no_known_encoding(tmp_path):
    (tmp_path / "config.toml").write_bytes(b"# \x81\x20\xeb")
    with pytest.raises(MichigoError, match="UTF-8"):
        Settings(tmp_path)


@pytest.mark.parametrize(("refusals", "content"), [(2, b"new"), (99, b"old")])
def test_a_file_that_windows_holds_open(tmp_path, monkeypatch, refusals, content):
    replace, attempts = Path.replace, []

    def refusing(source, target):
        attempts.append(target)
        if len(attempts) <= refusals:
            error = PermissionError(13, "Access is denied")
            error.winerror = 5
            raise error
        return replace(source, target)

    (target := tmp_path / "terms.xlsx").write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", refusing)
    monkeypatch.setattr(atomic.time, "sleep", lambda _: None)
    if content == b"new":
        atomic.write_atomically(target, b"new")
    else:
        with pytest.raises(MichigoError, match="open in another program"):
            atomic.write_atomically(target, b"new")
    assert [(path, path.read_bytes()) for path in tmp_path.iterdir()] == [(target, content)]
