"""The candidate list that goes to a committee, and the copies that come back."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from assistant.documents.folders import list_files
from assistant.exchange.committee.ballots import read_ballot
from assistant.exchange.committee.candidates import CandidateRow, stored_row, waiting_row, with_earlier_votes
from assistant.exchange.committee.layout import MOST_ROWS
from assistant.exchange.committee.resolutions import MotionOutcome
from assistant.exchange.committee.returns import CommitteeReport, ReturnOptions, take_in
from assistant.exchange.committee.votes import VOTES, Vote
from assistant.locale.message import msg
from assistant.model.atomic import write_atomically
from assistant.model.errors import MichigoError
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.model.records.entry import Entry
from assistant.model.term import Term
from assistant.vocabulary.order import in_kana_order
from assistant.workspace.stores import Stores

__all__ = ["CommitteeReport", "CommitteeService", "MotionOutcome", "ReturnOptions", "Vote"]

Listed = Literal["both", "waiting", "provisional"]
_LISTING = msg("Listing candidates")
_DECIDING = ("accept", "define", "add", "confirm", "edit", "merge", "demote")


class CommitteeService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores

    def export(
        self,
        path: Path,
        *,
        terms: Listed = "both",
        limit: int = 200,
        session: int | None = None,
        title: str | None = None,
        progress: Progress = no_progress,
    ) -> int:
        """Write the provisional entries, then the first `limit` waiting terms. Gives the number of rows."""
        from assistant.exchange.committee.workbook import workbook_of

        if path.suffix.lower() != ".xlsx":
            raise MichigoError(msg("{path}: the name of a workbook must end in .xlsx", path=path))
        entries = [] if terms == "waiting" else self._provisional()
        waiting = [] if terms == "provisional" else self._waiting(session, limit)
        total = len(entries) + len(waiting)
        if not total:
            raise MichigoError(msg("there is no candidate to list; scan some text first"))
        if total > MOST_ROWS:
            raise MichigoError(
                msg("{count:,} rows, over the limit of {limit:,}; use --limit or --terms", count=total, limit=MOST_ROWS)
            )
        votes, rows = self._stores.dictionary.decisions(VOTES), list[CandidateRow]()
        candidates: list[Entry | Term] = [*entries, *waiting]
        for candidate in candidates:
            progress(_LISTING, len(rows), total)
            row = self._stored_row(candidate) if isinstance(candidate, Entry) else self._waiting_row(candidate)
            rows.append(with_earlier_votes(row, votes))
        write_atomically(path, workbook_of(rows, title or msg("Candidate terms").ja))
        return total

    def import_copies(
        self, paths: Sequence[str], options: ReturnOptions, member: str | None = None, warn: Warn = no_warning
    ) -> CommitteeReport:
        """Store what the members agree on, under their names. `member` names the author of a single copy."""
        files = list_files(paths, warn)
        if member and len(files) > 1:
            raise MichigoError(msg("--name is for one file at a time"))
        return take_in(self._stores.dictionary, [read_ballot(file, member) for file in files], options)

    def _provisional(self) -> list[Entry]:
        """An imported vocabulary is no candidate."""
        return in_kana_order(e for e in self._stores.dictionary.entries("provisional") if e.origin != "imported")

    def _waiting(self, session: int | None, limit: int) -> list[Term]:
        from assistant.workspace.review import ReviewService
        from assistant.workspace.scanning import ScanService

        review = ReviewService(self._stores)
        if session is None and not review.sessions():
            return []
        found = ScanService(self._stores).terms_by_name(review.find_session(session).sources)
        return [found[name] for name in list(found.names)[:limit]]

    def _stored_row(self, entry: Entry) -> CandidateRow:
        answers = self._stores.dictionary.log.about(entry.term)
        people = dict.fromkeys(answer.who for answer in answers if answer.action in _DECIDING and not answer.undone)
        return stored_row(entry, self._stores.collection, list(people))

    def _waiting_row(self, term: Term) -> CandidateRow:
        from assistant.review.terms.question import question_about
        from assistant.workspace.explaining import ExplainService

        explanation = ExplainService(self._stores).explain(term.term)
        record = question_about(term, explanation).proposal(0).record
        proposal = explanation.hypotheses[0].proposal
        return waiting_row(term, explanation, record, proposal.offers if proposal else ())
