"""The scanned text."""

from pathlib import Path

from assistant.model.collection import SmallCollection


class CollectionStore(SmallCollection):
    def __init__(self, folder: Path) -> None:
        super().__init__()

    def close(self) -> None:
        pass
