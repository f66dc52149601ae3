"""No acknowledged answer disappears: it is in the workspace, or in what a restore kept aside."""

import random
import shutil
import sqlite3
import threading
from contextlib import closing
from pathlib import Path

import pytest

from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.workspace.history import restore
from assistant.workspace.services import Services

FORMAT_1 = Path(__file__).parent.parent / "formats" / "format-1" / "dictionary.db"
ANSWERING = """
import sys
from assistant.model.records.entry import Entry
from assistant.workspace.services import Services
records = Services(user="colleague").records
for line in sys.stdin:
    print(records.add(Entry(line.strip())).entry.term, flush=True)
"""


def terms_in(database):
    with closing(sqlite3.connect(database)) as connection:
        return {term for (term,) in connection.execute("SELECT term FROM entries")}


def terms_anywhere(folder):
    return set().union(*map(terms_in, [folder / "dictionary.db", *folder.glob("backups/before-*/dictionary.db")]))


class Colleague(threading.Thread):
    """Keeps another process answering, and notes what it acknowledges."""

    def __init__(self, spawn, name):
        super().__init__(name=name, daemon=True)
        self.child = spawn("-c", ANSWERING, stdin=-1)
        self.acknowledged, self.stopping, self.answered = [], threading.Event(), threading.Event()

    def answer(self):
        print(f"{self.name}{len(self.acknowledged)}", file=self.child.stdin, flush=True)
        if term := self.child.stdout.readline().strip():
            self.acknowledged.append(term)
        self.answered.set()
        return term

    def run(self):
        while self.answer() and not self.stopping.wait(0.002):
            pass

    def stop(self):
        self.stopping.set()
        self.join()
        assert self.child.poll() is None, self.child.stderr.read()
        return set(self.acknowledged)


class Librarian:
    """Takes random steps, and knows which of their own terms the workspace must hold after each."""

    STEPS = ("add", "import_list", "undo", "back_up", "restore", "restore", "restore_format_1")

    def __init__(self, services, scratch, seed):
        self.services, self.scratch, self.chance = services, scratch, random.Random(seed)
        self.standing, self.backups, self.kept_aside, self.count = [], [], set(), 0

    def add(self):
        self.standing.append({self.services.records.add(Entry(self._new())).entry.term})

    def import_list(self):
        terms = {self._new() for _ in range(20)}
        (path := self.scratch / "terms.txt").write_text("\n".join(terms), encoding="utf-8")
        self.services.exchange.import_files([str(path)])
        self.standing.append(terms)

    def undo(self):
        if self.standing:
            self.services.history.undo()
            self.standing.pop()

    def back_up(self):
        self.backups.append((self.services.history.back_up(self.scratch / f"{self._new()}.zip"), list(self.standing)))

    def restore(self):
        if self.backups:
            self._restore(*self.chance.choice(self.backups))

    def restore_format_1(self):
        self._restore(FORMAT_1, [])

    def expected(self):
        return set().union(*self.standing)

    def _restore(self, backup, standing):
        aside = restore(self.services.folder, backup)
        assert self.expected() <= terms_in(aside / "dictionary.db")
        self.standing = list(standing)

    def _new(self):
        self.count += 1
        return f"mine{self.count}"


@pytest.mark.parametrize("seed", range(3))
def test_restores_migrations_undos_and_imports_beside_two_writers(spawn, tmp_path, seed):
    folder = tmp_path / "workspace"
    folder.mkdir()
    shutil.copy(FORMAT_1, folder)
    # All three meet the old format at about the same time.
    colleagues = [Colleague(spawn, name) for name in ("aoki", "baba")]
    for colleague in colleagues:
        colleague.start()
    with closing(Services()) as services:
        librarian = Librarian(services, tmp_path, seed)
        assert all(colleague.answered.wait(120) for colleague in colleagues)
        for _ in range(25):
            getattr(librarian, librarian.chance.choice(Librarian.STEPS))()
            known = services._stores.dictionary.lexicon().known_keys
            assert {key for key in known if key.startswith("mine")} == librarian.expected()
    acknowledged = set().union(*(colleague.stop() for colleague in colleagues))
    assert len(acknowledged) > 10
    assert acknowledged | terms_in(FORMAT_1) <= terms_anywhere(folder)


@pytest.mark.parametrize("damage", ["overwritten", "deleted"])
def test_a_damaged_workspace_is_not_replaced_under_a_program_that_has_it_open(spawn, michigo, tmp_path, damage):
    michigo("dict", "add", "書誌同定")
    michigo("backup", saved := tmp_path / "saved.zip")
    colleague = Colleague(spawn, "aoki")
    colleague.answer()
    database = tmp_path / "workspace" / "dictionary.db"
    if damage == "deleted":
        database.unlink()
    else:
        with closing(sqlite3.connect(database)) as connection:
            connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        with database.open("r+b") as file:
            file.seek(4096)
            file.write(b"damage" * 5000)
    result = michigo("restore", saved)
    assert (result.status, "has it open" in result.err) == (2, True)
    colleague.child.kill()
    colleague.child.wait()
    assert michigo("restore", saved).status == 0
    assert terms_in(database) == {"書誌同定"}


def test_an_answer_into_a_file_that_has_gone_is_not_acknowledged(services):
    (services.folder / "dictionary.db").rename(services.folder / "elsewhere.db")
    with pytest.raises(MichigoError):
        services.records.add(Entry("書誌同定"))


@pytest.mark.parametrize("given", ["dictionary.db", ""])
def test_a_database_is_restored_with_its_log(michigo, tmp_path, given):
    with closing(Services(tmp_path / "busy")) as busy:
        for number in range(21):
            busy.records.add(Entry(f"用語{number}"))
        old = shutil.copytree(tmp_path / "busy", tmp_path / "old")
    files = {path: path.read_bytes() for path in old.iterdir()}
    assert files[old / "dictionary.db-wal"]
    assert michigo("restore", old / given).status == 0
    assert len(michigo("dict", "list", "--json").rows) == 21
    assert {path: path.read_bytes() for path in old.iterdir()} == files


def test_an_open_program_notices_a_restore(services, stores, michigo, tmp_path):
    michigo("backup", saved := tmp_path / "saved.zip")
    first = services.records.add(Entry("甲語"))
    assert list(stores.dictionary.lexicon().known_keys) == ["甲語"]
    michigo("restore", saved)
    michigo("dict", "add", "乙語")
    assert list(stores.dictionary.lexicon().known_keys) == ["乙語"]
    with pytest.raises(MichigoError, match="no answer"):
        services.history.undo(first.answer)
