"""Backing a workspace up to one file, and bringing it back."""

import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import astuple
from datetime import datetime
from pathlib import Path

from assistant.locale.message import Message, msg
from assistant.model.atomic import replace_file, write_atomically
from assistant.model.errors import MichigoError
from assistant.model.progress import Warn, no_warning
from assistant.storage.collection.store import CollectionStore
from assistant.storage.connections import used_by_nobody
from assistant.storage.copies import (
    BACKUPS,
    copy_database,
    copy_with_log,
    move_aside,
    put_back,
    put_back_answers,
    sound_version,
)
from assistant.storage.dictionary import FILE_NAME as DICTIONARY
from assistant.storage.dictionary import DictionaryStore
from assistant.storage.faults import plain_errors
from assistant.storage.settings import MODEL_SECTION, SETTINGS_FILE, Settings, with_section_off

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
            replace_file(archive, target)
    return target


def restore(folder: Path, backup: Path, warn: Warn = no_warning) -> Path:
    """Bring back a zip backup, a database file, or a folder of them. Returns where the replaced files are kept."""
    with plain_errors(backup):
        saved = _saved_files(backup)
    with plain_errors(folder):
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix=".restore-") as name:
            staged = Path(name)
            for file_name, file in saved.items():
                copy_with_log(file, staged / file_name)
            if not saved:
                _unpack(backup, staged)
            databases = sorted(staged.glob("*.db"))
            _require_openable(staged, databases, backup)
            with _room_aside(folder) as aside:
                _replace_databases(databases, folder, aside)
                if (staged / SETTINGS_FILE).exists():
                    _replace_settings(staged, folder, aside, warn)
    return aside


def _replace_settings(staged: Path, folder: Path, aside: Path, warn: Warn) -> None:
    """A backup may be someone else's, so it never decides where text is sent."""
    live, content = folder / SETTINGS_FILE, (staged / SETTINGS_FILE).read_bytes()
    names_another_model = _model_of(staged) not in ({}, _model_of(folder))
    if live.exists():
        shutil.copyfile(live, aside / SETTINGS_FILE)
    write_atomically(live, with_section_off(content, MODEL_SECTION) if names_another_model else content)
    if names_another_model:
        warn(
            msg(
                "The backup's language model stays off. To send text to it, remove the # before its lines in {path}",
                path=live,
            )
        )


def _model_of(folder: Path) -> dict[str, object]:
    """Settings that cannot be read switch nothing on."""
    try:
        return Settings(folder).section(MODEL_SECTION)
    except MichigoError:
        return {}


def _saved_files(backup: Path) -> dict[str, Path]:
    """By their names in a workspace. Nothing for a zip file."""
    if backup.is_dir():
        if not (backup / DICTIONARY).exists():
            raise _not_a_backup(backup)
        return {name: backup / name for name in (DICTIONARY, _COLLECTION, SETTINGS_FILE) if (backup / name).exists()}
    with backup.open("rb") as file:
        is_database = file.read(len(_SQLITE_MAGIC)) == _SQLITE_MAGIC
    # SQLite keeps the log beside the file itself, not beside a link to it.
    return (
        {_COLLECTION if backup.name.startswith("collection") else DICTIONARY: backup.resolve()} if is_database else {}
    )


@contextmanager
def _room_aside(folder: Path) -> Iterator[Path]:
    """A new folder that no other restore shares. It goes again if it stays empty."""
    while True:
        with suppress(FileExistsError):
            (aside := folder / BACKUPS / f"before-restore-{_stamp()}").mkdir(parents=True)
            break
        # Raises if a file stands in the folder's place.
        (folder / BACKUPS).mkdir(exist_ok=True)
    try:
        yield aside
    finally:
        with suppress(OSError):
            aside.rmdir()


def _replace_databases(copies: list[Path], folder: Path, aside: Path) -> None:
    """A damaged file is replaced as a file, so whoever had it open would go on answering into the old one."""
    with ExitStack() as locks:
        damaged = [live for copy in copies if not _is_sound(live := folder / copy.name)]
        for live in damaged:
            locks.enter_context(used_by_nobody(live))
        for live in damaged:
            move_aside(live, aside / live.name)
        for copy in copies:
            (put_back_answers if copy.name == DICTIONARY else put_back)(copy, folder / copy.name, aside / copy.name)


def _is_sound(database: Path) -> bool:
    return database.exists() and bool(sound_version(database))


def _unpack(backup: Path, staged: Path) -> None:
    """Also a workspace that someone zipped by hand, in its folder and with the logs that hold its latest answers."""
    wanted = [SETTINGS_FILE, *(name + log for name in (DICTIONARY, _COLLECTION) for log in ("", "-wal", "-journal"))]
    try:
        with zipfile.ZipFile(backup) as packed:
            paths = packed.namelist()
            # Those deeper down are the workspace's own backups.
            dictionaries = [path for path in paths if path.split("/")[-1] == DICTIONARY and path.count("/") <= 1]
            if len(dictionaries) != 1:
                raise _not_a_backup(backup)
            for name in wanted:
                if (path := dictionaries[0].removesuffix(DICTIONARY) + name) in paths:
                    with packed.open(path) as member, (staged / name).open("wb") as copy:
                        shutil.copyfileobj(member, copy)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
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
