"""`Workspace`, the class that other programs use."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Self, TypeAlias

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.finding import Finding
from assistant.model.hypothesis import Explanation
from assistant.model.parses.sentence import ParsedSentence
from assistant.model.progress import Warn, no_warning
from assistant.model.records.entry import Entry, Status
from assistant.model.search import Hit
from assistant.model.term import Term
from assistant.workspace.services import Services

File: TypeAlias = str | os.PathLike[str]


class Workspace:
    """A dictionary with its history and scanned text. Each method imports its own analysers, so opening is quick."""

    def __init__(self, folder: File | None = None, *, user: str | None = None, warn: Warn = no_warning) -> None:
        self._services = Services(folder, user)
        self._entries = self._services.records
        self._warn = warn

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._services.close()

    def scan(self, *files: File, include_tail: bool = False) -> list[Term]:
        """Store the files' text and give their unknown terms, the most worth reviewing first."""
        sources = self._services.scanning.scan(_names(files), warn=self._warn).sources
        self._services.review.open_session(sources)
        return self._services.scanning.found_terms(sources, include_tail)

    def explain(self, term: str, context: str = "") -> Explanation:
        return self._services.explaining.explain(term, context)

    def accept(self, term: Term, choice: int = 0) -> Entry:
        """Confirm a hypothesis of a scanned term, counting from 0, as a key in the review does."""
        return self._services.review.accept(term, choice).entry

    def add(self, entry: Entry) -> Entry:
        """Store an entry or fill in an existing one. If the two disagree, the result has a `rival`."""
        return self._entries.add(entry).entry

    def reject(self, term: str) -> Entry:
        return self.add(Entry(term, "rejected"))

    def entries(self, text: str = "", status: Status | None = None) -> list[Entry]:
        return self._entries.search(text, status)

    def undo(self) -> None:
        """Take back this user's latest answer."""
        self._services.history.undo()

    def parse(self, text: str) -> list[ParsedSentence]:
        return self._services.parsing.parse(text)

    def check(self, text: str, *, ocr: bool = False) -> list[Finding]:
        return self._services.proofreading.corrections().check_text(text, ocr=ocr)

    def search(self, request: str, limit: int = 10) -> list[Hit]:
        """The scanned documents that match a request in Japanese by concept."""
        return list(self._services.dialogue.conversation(limit=limit).ask(request).results.hits)

    def export(self, format: str, file: File, *, regular_only: bool = False, all_rows: bool | None = None) -> int:
        """The number of entries written. What the format cannot hold goes to `warn`."""
        from assistant.workspace.exchange import grouped_problems

        exported = self._services.exchange.export(format, Path(file), regular_only=regular_only, all_rows=all_rows)
        for problem in grouped_problems(exported.problems):
            self._warn(problem)
        return exported.written

    def import_files(self, *files: File) -> list[Entry]:
        """The entries that the files speak of, as now stored. One bad row keeps everything out."""
        from assistant.workspace.exchange import grouped_notices

        imported = self._services.exchange.import_files(_names(files), warn=self._warn)
        if imported.refused:
            first = grouped_notices(imported.bad)[0]
            raise MichigoError(msg("{first}; nothing was imported", first=first))
        for notice in grouped_notices(imported.notices):
            self._warn(notice)
        return list({(each.entry.term, each.entry.sense): each.entry for each in imported.outcomes}.values())


def _names(files: Iterable[File]) -> list[str]:
    return [os.fspath(file) for file in files]
