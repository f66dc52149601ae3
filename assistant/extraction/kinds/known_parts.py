"""Whether the user's entries account for the unknown parts of a term, which makes kind 3 into kind 2."""

from collections.abc import Iterable

from assistant.model.records.lexicon import Lexicon
from assistant.model.text import is_katakana


class KnownParts:
    """Quick enough for every term of a large scan: it works from the unknown spans that the scan stored."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._known = lexicon.known_keys
        self._openings = {key[:2] for key in self._known}
        self._joined: dict[str, bool] = {}

    def cover(self, folded_term: str, unknown: Iterable[str]) -> bool:
        return all(
            part in self._known or self._is_inside_entry(part, folded_term) or self._joins_entry(part)
            for part in unknown
        )

    def _is_inside_entry(self, part: str, term: str) -> bool:
        if (at := term.find(part)) < 0:
            return False
        for start in range(at + 1):
            if term[start : start + 2] in self._openings:
                for end in range(at + len(part), len(term) + 1):
                    if term[start:end] in self._known:
                        return True
        return False

    def _joins_entry(self, part: str) -> bool:
        """Sudachi makes one unknown word of an entry in katakana and the katakana beside it."""
        if part not in self._joined:
            ends = (end for at in range(2, len(part) - 1) for end in (part[:at], part[at:]))
            self._joined[part] = is_katakana(part) and not self._known.isdisjoint(ends) and self._joins(part)
        return self._joined[part]

    def _joins(self, part: str) -> bool:
        # Seldom needed, and a review that is resumed should not wait for Sudachi.
        from assistant.extraction.kinds.by_form import joins_known_words

        return joins_known_words(part, self._lexicon)
