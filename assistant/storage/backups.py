"""Backing a workspace up to one file, and bringing it back."""

import shutil
import tempfile
import zipfile
import zlib
from contextlib import closing
from dataclasses import astuple
from datetime import datetime
from pathlib import Path

from assistant.locale.message import Message, msg
from assistant.model.atomic import write_atomically
from assistant.model.errors import MichigoError
from assistant.storage.collection.store import CollectionStore
from assistant.storage.copies import BACKUPS, copy_database, put_back, sound_version
from assistant.storage.dictionary import FILE_NAME as DICTIONARY
from assistant.storage.dictionary import DictionaryStore
from assistant.storage.faults import plain_errors
from assistant.storage.settings import SETTINGS_FILE, Settings

_COLLECTION = "collection.db"
_SQLITE_MAGIC = b"SQLite format 3\0"


def back_up(folder: Path, target: Path | None = None, *, with_collection: bool = True) -> Path:
    """Write a zip file, by default into the workspace's backups folder, and return its path."""
    target = target or folder / BACKUPS / f"michigo-{_stamp()}.zip"
    if target.is_dir():
        target /= f"michigo-{_stamp()}.zip"
    if target.resolve().parent == folder.resolve() and target.name in (DICTIONARY, _COLLECTION, SETTINGS_FILE):
        raise MichigoError(msg("{target}: that is the workspace's own file", target=target))
    databases = [folder / DICTIONARY, *([folder / _COLLECTION] if with_collection else [])]
    with plain_errors(target):
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".michigo-") as name:
            archive = Path(name, "backup.zip")
            with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
                for database in filter(Path.exists, databases):
                    _require_sound(database, database)
                    copy_database(database, Path(name, database.name))
                    packed.write(Path(name, database.name), database.name)
                if (folder / SETTINGS_FILE).exists():
                    packed.write(folder / SETTINGS_FILE, SETTINGS_FILE)
            archive.replace(target)
    return target


def restore(folder: Path, backup: Path) -> Path:
    """Bring back a zip backup, or a database saved before a migration. Returns where the replaced files are kept."""
    aside = folder / BACKUPS / f"before-restore-{_stamp()}"
    with plain_errors(backup), backup.open("rb") as file:
        is_database = file.read(len(_SQLITE_MAGIC)) == _SQLITE_MAGIC
    with plain_errors(folder):
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix=".restore-") as name:
            staged = Path(name)
            if is_database:
                shutil.copyfile(backup, staged / (_COLLECTION if backup.name.startswith("collection") else DICTIONARY))
            else:
                _unpack(backup, staged)
            databases = sorted(staged.glob("*.db"))
            _require_openable(staged, databases, backup)
            for database in databases:
                put_back(database, folder / database.name, aside / database.name)
            if (staged / SETTINGS_FILE).exists():
                if (folder / SETTINGS_FILE).exists():
                    aside.mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(folder / SETTINGS_FILE, aside / SETTINGS_FILE)
                write_atomically(folder / SETTINGS_FILE, (staged / SETTINGS_FILE).read_bytes())
    return aside


def _unpack(backup: Path, staged: Path) -> None:
    try:
        with zipfile.ZipFile(backup) as packed:
            packed.extract(DICTIONARY, staged)
            packed.extractall(staged, {_COLLECTION, SETTINGS_FILE}.intersection(packed.namelist()))
    except (zipfile.BadZipFile, KeyError, zlib.error, EOFError, RuntimeError) as error:
        raise _not_a_backup(backup) from error


def _require_openable(staged: Path, databases: list[Path], backup: Path) -> None:
    """Open the copies as a workspace, so that a damaged, foreign or newer backup replaces nothing."""
    for database in databases:
        if _require_sound(database, backup) == 0:
            raise _not_a_backup(backup)
    try:
        Settings(staged)
        dictionary = DictionaryStore(staged, "")
        with closing(dictionary.file):
            dictionary.lexicon()
        with closing(CollectionStore(staged)) as collection:
            collection.document_count("あ")
    except MichigoError as error:
        raise MichigoError(
            Message(*(text.replace(str(staged), str(backup)) for text in astuple(error.message)))
        ) from error


def _require_sound(database: Path, named: Path) -> int:
    if (version := sound_version(database)) is None:
        raise MichigoError(msg("{named}: the database is damaged", named=named))
    return version


def _not_a_backup(backup: Path) -> MichigoError:
    return MichigoError(msg("{backup}: not a michigo backup, or damaged", backup=backup))


def _stamp() -> str:
    return datetime.now().strftime("%Y%m%d-%H%M%S-%f")[:-3]
