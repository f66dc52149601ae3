"""Error recovery: findings, what a person decides about them, and corrected copies."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from assistant.documents.folders import list_files
from assistant.documents.loading import ReadOptions, read_documents
from assistant.locale.message import msg
from assistant.model.atomic import write_atomically
from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.model.finding import Finding
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.proofreading.choices import FindingChoices, next_open
from assistant.proofreading.copies.corrected_files import (
    CorrectedFile,
    corrected_files,
    refuse_to_overwrite,
    write_copies,
    write_diff,
)
from assistant.proofreading.corrections import Corrections
from assistant.proofreading.positions import FilePosition, file_positions
from assistant.proofreading.rules import rewriting_rules
from assistant.proofreading.scanned_checks import check_scanned
from assistant.workspace.stores import Stores

__all__ = [
    "CheckedFiles",
    "CorrectedFile",
    "Corrections",
    "FilePosition",
    "FindingChoices",
    "ProofreadingService",
    "next_open",
]


@dataclass(frozen=True, slots=True)
class CheckedFiles:
    documents: Sequence[Document]
    findings: Sequence[Finding]
    """In text order, the dismissed ones too."""
    options: ReadOptions

    @property
    def undismissed(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.status != "dismissed"]

    def corrected(self) -> list[CorrectedFile]:
        """Each file with its accepted corrections, in memory."""
        return corrected_files(self.documents, self.findings, self.options)

    def positions(self, findings: Sequence[Finding]) -> list[FilePosition]:
        """Where an editor finds each of these."""
        return list(file_positions(findings, self.documents, self.options))


class ProofreadingService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores

    def corrections(self, session: int | None = None) -> Corrections:
        """Checks text, and logs decisions as answers of this session."""
        return Corrections(self._stores.dictionary, self._stores.collection, session)

    def dictionary_state(self) -> object:
        """Differs from an earlier value once an entry has changed, and findings may have changed with it."""
        return self._stores.dictionary.lexicon()

    def load(
        self,
        files: Sequence[str],
        *,
        options: ReadOptions,
        outputs: Sequence[Path] = (),
        warn: Warn = no_warning,
    ) -> list[Document]:
        """The documents to check. An output that is one of the files is refused before any work is done."""
        documents = list(read_documents(files, options, warn))
        if outputs:
            # Files that gave no document are the user's all the same.
            refuse_to_overwrite(outputs, list_files(files, no_warning))
        return documents

    def check(
        self,
        documents: Sequence[Document],
        choices: FindingChoices,
        *,
        options: ReadOptions,
        ocr: bool = False,
        progress: Progress = no_progress,
    ) -> CheckedFiles:
        """Check documents, and store the choices about their findings as one answer."""
        corrections = self.corrections()
        findings = corrections.check(documents, ocr=ocr, dismissed=True, progress=progress)
        if corrections.decide(choices.among(findings)):
            findings = corrections.refreshed(findings)
        return CheckedFiles(documents, findings, options)

    def check_scanned(
        self, sources: Sequence[str], *, ocr: bool = False, progress: Progress = no_progress
    ) -> Iterator[Finding]:
        """The findings of scanned files, each as soon as it is made."""
        return check_scanned(self.corrections(), self._stores.collection, sources, ocr=ocr, progress=progress)

    def write(self, files: Sequence[CorrectedFile], target: Path, *, as_diff: bool) -> None:
        """Write copies, or one diff. A file that was checked is never written over."""
        (write_diff if as_diff else write_copies)(files, target)

    def write_rules(self, findings: Sequence[Finding], target: Path) -> int:
        """Write the accepted corrections as prh rules, and count those. Without any, nothing is written."""
        from assistant.exchange.writing_aids import prh

        written = prh.write(rewriting_rules(findings))
        if written.entries:
            write_atomically(target, written.content)
        return written.entries

    def save_rules(self, findings: Sequence[Finding], target: Path) -> int:
        """As `write_rules` for scanned files, under a name that is not in use."""
        self._refuse_used(target)
        return self.write_rules(findings, target)

    def _refuse_used(self, target: Path) -> None:
        refuse_to_overwrite([target], self._stores.collection.sources())
        if target.is_file() or (target.is_dir() and any(target.iterdir())):
            raise MichigoError(msg("{target} exists; choose a new name", target=target))

    def save_scanned(
        self, findings: Sequence[Finding], target: Path, *, as_diff: bool, options: ReadOptions
    ) -> list[CorrectedFile]:
        """Write the accepted corrections of scanned files, under a name that is not in use."""
        self._refuse_used(target)
        sources = sorted({finding.source for finding in findings})
        files = corrected_files(self._stores.collection.documents(sources), findings, options)
        self.write(files, target, as_diff=as_diff)
        return files
