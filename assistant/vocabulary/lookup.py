"""Looking the user's entries and their history up."""

from dataclasses import asdict, dataclass
from typing import Any

from assistant.locale.message import listed, msg
from assistant.model.errors import MichigoError
from assistant.model.records.answer import Answer, Change, net_changes
from assistant.model.records.entry import Entry, Status
from assistant.model.records.lexicon import Lexicon
from assistant.model.records.relations import term_and_sense, with_reciprocals
from assistant.model.text import fold
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.network import EntryNetwork
from assistant.vocabulary.order import filed

_RENAMING = ("edit", "prefer", "undo")


@dataclass(frozen=True, slots=True)
class EntryRevision:
    """What one answer did to one entry."""

    answer: Answer
    before: Entry | None
    after: Entry | None

    @property
    def term(self) -> str:
        return next((entry.term for entry in (self.after, self.before) if entry), "")

    @property
    def identifier(self) -> str | None:
        return next((entry.id for entry in (self.after, self.before) if entry), None)

    def to_json(self) -> dict[str, Any]:
        sides = {"before": self.before, "after": self.after}
        return asdict(self.answer) | {name: entry and entry.to_json() for name, entry in sides.items()}


def spelled_like(entry: Entry, lexicon: Lexicon) -> list[Entry]:
    """The stored entries, rejected ones last, that an answer would speak about."""
    for key in entry.keys:
        if found := [*lexicon.senses(key), *lexicon.rejections(key)]:
            return found
    return []


class EntryLookup:
    """All that reads a dictionary without changing it."""

    def __init__(self, dictionary: DictionaryStore) -> None:
        self._store = dictionary

    def find(self, term: str, sense: int | None = None, *, by_synonym: bool = True) -> Entry:
        """The entry as it is stored, by a spelling, or else by its identifier or a synonym that only it has."""
        text = _storable(term.strip())
        found = spelled_like(Entry(text), self._store.lexicon()) or self._known_otherwise(text, by_synonym)
        if not (found := [entry for entry in found if sense in (None, entry.sense)]):
            name = term if sense is None else f"{term} ({sense})"
            raise MichigoError(msg("{name} is not in the dictionary", name=name))
        return next((entry for entry in found if entry.term == term), found[0])

    def senses(self, term: str) -> list[Entry]:
        """Every sense of the term that `find` finds, in full."""
        return [self.in_full(entry) for entry in self._store.senses(self.find(term).term)]

    def in_full(self, entry: Entry) -> Entry:
        """The entry with the broader, narrower and related terms that other entries give it."""
        return EntryNetwork(self._store).in_full(entry)

    def search(self, text: str = "", status: Status | None = None, limit: int = -1) -> list[Entry]:
        """The entries that contain the text, in full, in the order of their code points."""
        found = self._store.containing(_storable(fold(text)), status, limit)
        if not text and status is None and limit < 0:
            return with_reciprocals(found)
        return list(map(EntryNetwork(self._store).in_full, found)) if found else []

    def names(self, text: str = "", state: str | None = None) -> list[tuple[str, str, int]]:
        """五十音 key, term and sense of each match, in that order. `state` is a status, `inferred` or `conflict`."""
        return filed(self._store, self._store.listing(_storable(fold(text)), state))

    def named(self, term: str, sense: int) -> Entry | None:
        """The entry behind one of `names`, unless it has gone."""
        return next((entry for entry in self._store.senses(term) if entry.sense == sense), None)

    def prepare(self) -> None:
        """Load what `in_full` needs, which takes a moment in a large dictionary."""
        self._store.lexicon()

    def state_counts(self) -> dict[str | None, int]:
        """How many entries `names` gives for each state."""
        return self._store.state_counts()

    def conflicts(self) -> list[Entry]:
        """The entries that have a rival."""
        return self._store.held()

    def history(self, term: str) -> list[EntryRevision]:
        """Oldest first, under the term's earlier names too."""
        revisions, terms = self._revisions(term), {term}
        for revision in revisions:
            if revision.before and (earlier := revision.before.term) not in terms:
                terms.add(earlier)
                revisions += [old for old in self._revisions(earlier) if old.identifier == revision.identifier]
        once = {(revision.answer.id, revision.identifier): revision for revision in revisions}
        return sorted(once.values(), key=lambda revision: revision.answer.id)

    def _revisions(self, term: str) -> list[EntryRevision]:
        log, revisions = self._store.log, []
        for answer in log.about(_storable(term)):
            for change in net_changes(log.changes(answer.id, term)):
                before, after = change.before, change.after
                if not (before and after) and answer.action in _RENAMING:
                    before, after = _both_names(log.changes_of_identifier(answer.id, (before or after)["id"]))
                revisions.append(EntryRevision(answer, *(body and Entry.from_json(body) for body in (before, after))))
        return revisions

    def _known_otherwise(self, text: str, by_synonym: bool) -> list[Entry]:
        numbered = term_and_sense(text)
        if entry := self._store.identified(text) or (numbered and self.named(*numbered)):
            return [entry]
        concepts = self._store.lexicon().concepts_named(text)
        if len(terms := dict.fromkeys(entry.term for entry in concepts)) > 1:
            raise MichigoError(msg("{name} is a synonym of {terms}; name one of them", name=text, terms=listed(terms)))
        if concepts and not by_synonym:
            raise MichigoError(
                msg(
                    "{name} is only a synonym of {term}; name that, or use dict unlink",
                    name=text,
                    term=concepts[0].term,
                )
            )
        return concepts


def _both_names(changes: list[Change]) -> tuple[Any, Any]:
    """A renaming removes an entry and stores another with the same identifier."""
    net = net_changes(changes)
    return next((c.before for c in net if c.before), None), next((c.after for c in net if c.after), None)


def _storable(text: str) -> str:
    return text.encode(errors="replace").decode()
