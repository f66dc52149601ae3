"""The files of one workspace, opened. Only the services of this package see them all together."""

from functools import cached_property
from pathlib import Path

from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore
from assistant.storage.references import ReferenceStore
from assistant.storage.settings import Settings


class Stores:
    def __init__(self, folder: Path, user: str) -> None:
        self.folder = folder
        self.user = user
        self.settings = Settings(folder)
        self.dictionary = DictionaryStore(folder, user)
        self.references = ReferenceStore(folder)

    @cached_property
    def collection(self) -> CollectionStore:
        """All scanned text. It has a file of its own, so that a scan never makes an answer wait."""
        return CollectionStore(self.folder)

    def close(self) -> None:
        self.dictionary.file.close()
        self.references.close()
        if "collection" in vars(self):
            self.collection.close()
