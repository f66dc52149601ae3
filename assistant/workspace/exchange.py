"""Import and export."""

from collections.abc import Sequence
from pathlib import Path

from assistant.documents.faults import about
from assistant.exchange.exporting import Exported, export, grouped_problems
from assistant.exchange.formats import FORMATS, format_label
from assistant.exchange.importing import Imported, ImportOptions, grouped_notices, import_files
from assistant.exchange.merging import Outcome
from assistant.locale.message import Language, msg
from assistant.model.errors import MichigoError
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.workspace.stores import Stores

__all__ = [
    "FORMATS",
    "ExchangeService",
    "Exported",
    "ImportOptions",
    "Imported",
    "Outcome",
    "about",
    "format_label",
    "grouped_notices",
    "grouped_problems",
]

_MANY_ENTRIES = 2000


class ExchangeService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores

    def export(
        self,
        format_name: str,
        path: Path | None,
        *,
        regular_only: bool = False,
        rejected: bool = False,
        split: bool = True,
        all_rows: bool | None = None,
        language: Language = "en",
        title: str | None = None,
    ) -> Exported:
        """The dictionary in another tool's format, also written to `path` if that is given."""
        if path and path.resolve().parent == self._stores.folder.resolve() and ".db" in path.name:
            raise MichigoError(msg("{path}: that is the workspace's own file", path=path))
        return export(
            self._stores.dictionary,
            format_name,
            path,
            regular_only=regular_only,
            rejected=rejected,
            split=split,
            all_rows=all_rows,
            texts=lambda: self._stores.collection.texts(),
            language=language,
            title=title,
        )

    def import_files(
        self,
        paths: Sequence[str],
        options: ImportOptions | None = None,
        progress: Progress = no_progress,
        warn: Warn = no_warning,
    ) -> Imported:
        """All of the files or nothing, as one answer."""
        imported = import_files(self._stores.dictionary, paths, options or ImportOptions(), progress, warn)
        if imported.answer and len(imported.outcomes) > _MANY_ENTRIES:
            from assistant.workspace.scanning import ScanService

            ScanService(self._stores).prepare_entries(progress)
        return imported
