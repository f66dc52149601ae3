"""The stores and settings of one workspace, which every service works on."""

import getpass
import os
from collections.abc import Set
from contextlib import AbstractContextManager
from functools import cached_property
from pathlib import Path

from platformdirs import user_data_path

from assistant.model.records.lexicon import Lexicon
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import AnswerDraft, DictionaryStore
from assistant.storage.settings import Settings


def workspace_folder(folder: str | os.PathLike[str] | None = None) -> Path:
    return Path(folder or os.environ.get("MICHIGO_WORKSPACE") or user_data_path("michigo", False)).expanduser()


def _user_name() -> str:
    try:
        return os.environ.get("MICHIGO_USER") or getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


class Resources:
    def __init__(self, folder: str | os.PathLike[str] | None = None, user: str | None = None) -> None:
        self.folder = workspace_folder(folder)
        self.user = user or _user_name()
        self.settings = Settings(self.folder)
        self.dictionary = DictionaryStore(self.folder, self.user)

    @cached_property
    def collection(self) -> CollectionStore:
        """All scanned text. It has a file of its own, so that a scan never makes an answer wait."""
        return CollectionStore(self.folder)

    def lexicon(self) -> Lexicon:
        lexicon = self.dictionary.lexicon()
        lexicon.spelling_keys = self._spelling_keys
        return lexicon

    def answering(
        self, action: str, subject: str, *, why: str = "", session: int | None = None
    ) -> AbstractContextManager[AnswerDraft]:
        """One answer by this user, which can be undone as a whole."""
        return self.dictionary.answering(action, subject, why=why, session=session)

    def close(self) -> None:
        self.dictionary.file.close()
        if "collection" in vars(self):
            self.collection.close()

    def _spelling_keys(self, spellings: Set[str]) -> dict[str, str]:
        from assistant.extraction.entry_keys import remembered_keys

        return remembered_keys(self.collection.analysis, spellings)
