"""SIGKILL at chosen and at seeded random moments. Wherever it strikes, the same must hold."""

import random
import signal
import sqlite3
import time
from contextlib import closing

import pytest

from assistant.storage.copies import sound_version
from assistant.storage.dictionary_schema import MIGRATIONS
from assistant.workspace.services import Services

ANSWERING = """
import itertools, sys
from assistant.model.records.entry import Entry
from assistant.workspace.services import Services
entries = Services().records
for number in itertools.count():
    print(entries.answer([Entry(f"用語{sys.argv[1]}の{number}")]).entry.term, flush=True)
"""
SCANNING = """
import sys
from assistant.workspace.services import Services
Services().scanning.scan(sys.argv[1:], jobs=1, progress=lambda *_: print(flush=True))
"""
IMPORTING = """
import os, signal, sys
from assistant.storage.draft import AnswerDraft
from assistant.storage.log import AnswerLog
from assistant.workspace.services import Services
path, step, calls = sys.argv[1:]
owner = AnswerDraft if step == "put" else AnswerLog if step == "append" else None
def dying(method, left=[int(calls)]):
    def call(*arguments):
        result = method(*arguments)
        left[0] -= 1
        return result if left[0] else os.kill(os.getpid(), signal.SIGKILL)
    return call
if owner:
    setattr(owner, step, dying(getattr(owner, step)))
dying(Services().exchange.import_files)([path])
"""
MIGRATING = """
import sys, time
from pathlib import Path
from assistant.storage.database import DatabaseFile
from assistant.storage.dictionary_schema import MIGRATIONS
def rebuild(db):
    db.execute("ALTER TABLE entries RENAME TO old")
    time.sleep(0.05)
    db.execute("CREATE TABLE entries AS SELECT *, 1 AS migrated FROM old")
    time.sleep(0.05)
    db.execute("DROP TABLE old")
print(flush=True)
DatabaseFile(Path(sys.argv[1]), (*MIGRATIONS, rebuild), durable=True)
"""


def kill_soon(child, seed, within):
    """Kills the child some time after its first line, and gives the lines that it finished."""
    first = child.stdout.readline()
    assert first, child.stderr.read()
    time.sleep(random.Random(seed).uniform(0, within))
    child.send_signal(signal.SIGKILL)
    return (first + child.stdout.read()).split("\n")[:-1]


def stored_terms():
    with closing(Services()) as services:
        return {entry.term for entry in services._stores.dictionary.entries()}


def test_every_acknowledged_answer_survives(spawn, tmp_path):
    acknowledged = set()
    for seed in range(4):
        acknowledged.update(kill_soon(spawn("-c", ANSWERING, seed), seed, 0.2))
        assert acknowledged <= stored_terms()
    assert sound_version(tmp_path / "workspace" / "dictionary.db")


def test_a_killed_scan_is_taken_up_with_the_same_result(spawn, michigo, catalogue, tmp_path):
    path = catalogue(1500)
    michigo("dict", "add", "機関リポジトリ")
    for seed in range(3):
        kill_soon(spawn("-c", SCANNING, path), seed, 1.2)
        assert stored_terms() == {"機関リポジトリ"}
    resumed = michigo("scan", path, "--json", "--jobs", 1).rows
    assert resumed
    assert resumed == michigo("scan", path, "--json", "--jobs", 1, "--workspace", tmp_path / "undisturbed").rows


@pytest.mark.parametrize(("step", "calls"), [("put", 1), ("put", 300), ("append", 1), ("import_files", 1)])
def test_a_killed_import_is_all_or_nothing(spawn, michigo, tmp_path, step, calls):
    """The process kills itself after a chosen step, so that no clock decides where it is hit."""
    terms = {f"用語{number}番" for number in range(300)}
    (tmp_path / "terms.txt").write_text("\n".join(sorted(terms)), encoding="utf-8")
    michigo("dict", "add", "機関リポジトリ")
    child = spawn("-c", IMPORTING, tmp_path / "terms.txt", step, calls)
    assert child.wait() == -signal.SIGKILL, child.stderr.read()
    assert stored_terms() == {"機関リポジトリ", *(terms if step == "import_files" else ())}
    assert len(michigo("log", "--json").rows) == 1 + (step == "import_files")


@pytest.mark.parametrize("seed", range(4))
def test_a_killed_migration_leaves_one_whole_format(spawn, michigo, tmp_path, seed):
    michigo("dict", "add", "機関リポジトリ")
    path = tmp_path / "workspace" / "dictionary.db"
    kill_soon(spawn("-c", MIGRATING, path), seed, 0.15)
    with closing(sqlite3.connect(path)) as connection:
        columns = [row[1] for row in connection.execute("PRAGMA table_info(entries)")]
        assert connection.execute("SELECT term FROM entries").fetchall() == [("機関リポジトリ",)]
    assert sound_version(path) == len(MIGRATIONS) + ("migrated" in columns)

    assert spawn("-c", MIGRATING, path).wait() == 0
    assert michigo("restore", path.parent / "backups" / f"dictionary-format-{len(MIGRATIONS)}.db").status == 0
    assert stored_terms() == {"機関リポジトリ"}
