"""The work of a scan's processes."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from assistant.extraction.entry_uses import EntryMatcher
from assistant.extraction.kinds.sense_terms import pack_senses
from assistant.morphology.answered_bounds import AnsweredBounds, BoundRows

if TYPE_CHECKING:
    from assistant.extraction.extractor import Extractor

Task = tuple[str, Any]
"""A method of `Analyst` and its argument."""


class Analyst:
    """The work of one process. It takes and gives only plain values."""

    def __init__(self, entry_keys: Sequence[str]) -> None:
        self._entry_keys = entry_keys

    def __call__(self, task: Task) -> Any:
        method, argument = task
        return getattr(self, method)(argument)

    def passages(
        self, batch_and_bounds: tuple[list[tuple[int, str, str, int | None]], BoundRows]
    ) -> tuple[bytes, dict[int, str], dict[str, set[int]]]:
        """The findings, the words to index, and for each entry the new documents that use it."""
        batch, bounds = batch_and_bounds
        findings, words = self._extractor.extract([passage[:3] for passage in batch], AnsweredBounds(bounds))
        uses: dict[str, set[int]] = {}
        for passage, _, _, novelty in batch:
            if self._matcher and novelty is not None:
                for key in self._matcher.used_in(words[passage]):
                    uses.setdefault(key, set()).add(novelty)
        return findings.to_bytes(), words, uses

    def entries(self, spellings: list[str]) -> list[tuple[str, int, int]]:
        return self._extractor.identities(spellings)

    def keys(self, spellings: list[str]) -> list[str]:
        """The spelling key of each."""
        from assistant.extraction.spelling import spelling_key

        return list(map(spelling_key, spellings))

    def senses(self, uses_and_earlier: tuple[list[list[str]], bytes | None]) -> bytes:
        return pack_senses(*uses_and_earlier)

    @cached_property
    def _matcher(self) -> EntryMatcher | None:
        return EntryMatcher(self._entry_keys) if self._entry_keys else None

    @cached_property
    def _extractor(self) -> "Extractor":
        # The process that only hands out tasks need not load it.
        from assistant.extraction.extractor import Extractor

        return Extractor()
