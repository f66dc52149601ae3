"""Each fault gives one clear line and no traceback, and loses nothing."""

import ctypes
import os
import resource
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

PR_CAPBSET_DROP, CAP_DAC_OVERRIDE = 24, 1


@pytest.fixture(autouse=True)
def one_entry(private_workspace, michigo):
    michigo("dict", "add", "機関リポジトリ")


@pytest.fixture
def fails(spawn):
    """Runs a command line that must end with status 2, and gives its message."""

    def call(*arguments, **options):
        child = spawn("-m", "assistant", *arguments, **options)
        _, message = child.communicate()
        assert (child.returncode, message.count("\n")) == (2, 1), message
        return message

    return call


def listed(michigo):
    return [row["term"] for row in michigo("dict", "list", "--json").rows]


def room_for(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def obey_permissions():
    """Root would write to a read-only folder, so the child gives that right up."""
    if os.geteuid() == 0:
        ctypes.CDLL(None).prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE, 0, 0, 0)


def test_no_room_for_an_answer(fails, michigo):
    message = fails("dict", "add", "書誌同定器", preexec_fn=room_for(1000))
    assert "dictionary.db" in message
    assert "space" in message
    assert listed(michigo) == ["機関リポジトリ"]


def test_no_room_for_a_scan(fails, michigo, catalogue):
    path = catalogue(1500)
    assert "space" in fails("scan", path, "--jobs", 1, preexec_fn=room_for(300_000))
    assert michigo("scan", path, "--json", "--jobs", 1).rows


def test_no_room_for_an_export_keeps_the_old_file(fails, michigo, tmp_path):
    (tmp_path / "terms.txt").write_text("\n".join(f"用語{number}番" for number in range(500)), encoding="utf-8")
    michigo("import", tmp_path / "terms.txt")
    (tmp_path / "out").mkdir()
    target = tmp_path / "out" / "terms.tbx"
    target.write_text("old")
    assert "terms.tbx" in fails("export", "tbx", "-o", target, preexec_fn=room_for(40_000))
    assert [(path.name, path.read_text()) for path in target.parent.iterdir()] == [("terms.tbx", "old")]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_standard_output_on_a_full_disk(fails):
    with Path("/dev/full").open("w") as full:
        assert "No space" in fails("dict", "list", "--json", stdout=full)


def test_a_read_only_workspace(fails, spawn, michigo, tmp_path):
    folder = tmp_path / "workspace"
    for path in (*folder.iterdir(), folder):
        path.chmod(0o555)
    try:
        assert "permissions" in fails("dict", "add", "書誌同定器", preexec_fn=obey_permissions)
        assert "permissions" in fails("dict", "list", "--workspace", folder / "new", preexec_fn=obey_permissions)
        out, message = spawn("-m", "assistant", "export", "jsonl", preexec_fn=obey_permissions).communicate()
        assert "機関リポジトリ" in out, message
    finally:
        for path in (folder, *folder.iterdir()):
            path.chmod(0o755)
    assert listed(michigo) == ["機関リポジトリ"]


def test_a_damaged_collection_leaves_the_dictionary_usable(michigo, catalogue, tmp_path):
    michigo("scan", path := catalogue(5))
    (tmp_path / "workspace" / "collection.db").write_bytes(b"junk" * 2000)
    result = michigo("scan", path)
    assert result.status == 2
    assert "collection.db" in result.err
    assert listed(michigo) == ["機関リポジトリ"]


def test_a_collection_from_a_newer_release(michigo, catalogue, tmp_path):
    michigo("scan", path := catalogue(5))
    with closing(sqlite3.connect(tmp_path / "workspace" / "collection.db")) as connection:
        connection.execute("PRAGMA user_version = 999")
    result = michigo("scan", path)
    assert result.status == 2
    assert "newer michigo" in result.err


def test_a_review_goes_on_after_its_file_has_moved(michigo, services, catalogue):
    michigo("scan", path := catalogue(20))
    path.rename(path.with_name("elsewhere.jsonl"))
    review = services.review.start(services.review.find_session())
    term = review.terms[0]
    assert term.term in review.explain(term).sentences[0].text
    assert review.accept(term).entry.term == term.term
    rescan = michigo("scan", path)
    assert rescan.status == 2
    assert path.name in rescan.err


@pytest.mark.parametrize("command", [("scan", "--all"), ("scan", "--all", "--json"), ("parse",), ("read", "--json")])
def test_a_closed_pipe_is_no_error(spawn, catalogue, command):
    child = spawn("-m", "assistant", *command, catalogue(20))
    child.stdout.close()
    assert (child.stderr.read(), child.wait()) == ("", 0)


@pytest.mark.parametrize("command", ["review", "demo"])
def test_no_terminal(fails, command):
    assert "terminal" in fails(command, start_new_session=True)
