"""What a change of an engine's files does to search, as plain values."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from assistant.locale.message import Message


@dataclass(frozen=True, slots=True)
class SearchTrial:
    """What to compare, and with which queries."""

    engine: str | None = None
    """By default that of the given files, or kuromoji."""
    logs: Sequence[str] = ()
    """Without any, queries are drawn from the text."""
    deployed: Sequence[str] = ()
    """The files in use now. Without any, the engine has none."""
    tried: Sequence[str] = ()
    """Files to try in place of the dictionary's export."""
    matching: Literal["phrase", "all"] = "phrase"
    regular_only: bool = False
    all_rows: bool | None = None

    @property
    def is_default(self) -> bool:
        """Whether it names no engine, log or file."""
        return not (self.engine or self.logs or self.deployed or self.tried)


class QueryProposal(NamedTuple):
    """What might give hits to a query that has none."""

    kind: Literal["variant", "synonym", "term"]
    term: str
    """What the text has."""
    documents: int
    reason: Message


@dataclass(frozen=True, slots=True)
class QueryEffect:
    query: str
    times: int
    """How often the log has it, and 0 if it was drawn from the text."""
    before: int
    after: int
    gained: tuple[str, ...] = ()
    lost: tuple[str, ...] = ()
    """The documents that contain the query and are no longer found."""
    dropped: tuple[str, ...] = ()
    """The others that are no longer found: they only had its words, or a synonym."""
    entries: tuple[str, ...] = ()
    """The entries responsible, or the rows and rules where they are no entries."""
    proposal: QueryProposal | None = None


class FileChange(NamedTuple):
    file: Literal["user_dictionary", "synonyms"]
    change: Literal["added", "removed", "changed"]
    text: str


@dataclass(frozen=True, slots=True)
class SearchImpact:
    engine: str
    documents: int
    queries: tuple[QueryEffect, ...]
    """Losses first, then gains. Of drawn queries only those that change."""
    asked: int
    changes: tuple[FileChange, ...]
    recut: int
    """The number of documents whose indexed terms change."""

    @property
    def losing(self) -> list[QueryEffect]:
        return [effect for effect in self.queries if effect.lost]

    @property
    def action(self) -> Literal["reindex", "reload", "none"]:
        """Any change of rows needs a reindex: the engine may hold documents that were not tried."""
        files = {change.file for change in self.changes}
        return "reindex" if "user_dictionary" in files else "reload" if files else "none"
