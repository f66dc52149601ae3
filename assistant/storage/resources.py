"""The stores and settings of one workspace, which every service works on."""

import os
from contextlib import AbstractContextManager
from functools import cached_property

from assistant.model.records.lexicon import Lexicon
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import AnswerDraft, DictionaryStore
from assistant.storage.location import user_name, workspace_folder
from assistant.storage.settings import Settings


class Resources:
    def __init__(self, folder: str | os.PathLike[str] | None = None, user: str | None = None) -> None:
        self.folder = workspace_folder(folder)
        self.user = user or user_name()
        self.settings = Settings(self.folder)
        self.dictionary = DictionaryStore(self.folder, self.user)

    @cached_property
    def collection(self) -> CollectionStore:
        """All scanned text. It has a file of its own, so that a scan never makes an answer wait."""
        return CollectionStore(self.folder)

    def lexicon(self) -> Lexicon:
        return self.dictionary.lexicon()

    def answering(
        self, action: str, subject: str, *, why: str = "", session: int | None = None
    ) -> AbstractContextManager[AnswerDraft]:
        """One answer by this user, which can be undone as a whole."""
        return self.dictionary.answering(action, subject, why=why, session=session)

    def close(self) -> None:
        self.dictionary.file.close()
        if "collection" in vars(self):
            self.collection.close()
