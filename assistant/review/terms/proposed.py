"""Terms put into a session's queue from outside the scan, such as queries that found nothing."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from assistant.locale.message import Message, listed, verbatim
from assistant.model.records.answer import Session
from assistant.model.records.proposal import Offer
from assistant.review.sessions import PROPOSED
from assistant.storage.dictionary import DictionaryStore


@dataclass(frozen=True, slots=True)
class QueuedProposal:
    term: str
    reason: Message
    offers: tuple[Offer, ...] = ()


def propose(dictionary: DictionaryStore, session: Session, proposals: Iterable[QueuedProposal]) -> int | None:
    """Put terms first in a session's queue, and give the number to undo that by."""
    queued = list(proposals)
    subject = listed([verbatim(each.term) for each in queued[:3]]).ja + f" +{len(queued) - 3}" * (len(queued) > 3)
    with dictionary.answering("propose", subject) as draft:
        for each in queued:
            offers = [[o.field, o.value, o.source, o.score, o.reason and _pair(o.reason)] for o in each.offers]
            draft.decide(PROPOSED, f"{session.id}:{each.term}", {"reason": _pair(each.reason), "offers": offers})
    return draft.id


def proposed_for(dictionary: DictionaryStore, session: Session) -> dict[str, QueuedProposal]:
    """By term, in the order in which they were proposed."""
    prefix = f"{session.id}:"
    rows = {
        key.removeprefix(prefix): row for key, row in dictionary.decisions(PROPOSED).items() if key.startswith(prefix)
    }
    return {
        term: QueuedProposal(term, Message(*row["reason"]), tuple(map(_offer, row["offers"])))
        for term, row in rows.items()
    }


def _pair(message: Message) -> list[str]:
    return [message.en, message.ja]


def _offer(row: list[Any]) -> Offer:
    field, value, source, score, reason = row
    return Offer(field, value, source, score, reason and Message(*reason))
