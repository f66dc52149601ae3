"""Which of the user's entries a passage uses."""

from collections.abc import Iterable

from assistant.storage.collection.index import indexed_form

_SEPARATOR = "\uffff"


class EntryMatcher:
    """Entries match on word bounds, the longest first, as in `morphology.overlay`."""

    def __init__(self, keys: Iterable[str]) -> None:
        self._keys = {indexed_form(key): key for key in keys}
        self._prefixes = {form[:end] for form in self._keys for end in range(2, len(form) + 1)}
        self._initials = {form[:1] for form in self._keys}

    def used_in(self, indexed_words: str) -> set[str]:
        """The folded spellings."""
        words = [*indexed_words.split(" ")[:-1], _SEPARATOR]
        keys, prefixes = self._keys, self._prefixes
        initials, used, covered = self._initials, set(), 0
        # Most words begin no entry, and the small set tells that sooner than the large ones.
        openers = [at for at, word in enumerate(words[:-1]) if word[:1] in initials]
        for first in [at for at in openers if words[at] + words[at + 1] in prefixes or words[at] in keys]:
            if first < covered:
                continue
            text, end, longest = words[first], first + 1, None
            while end == first + 1 or text in prefixes:
                if text in keys:
                    longest, covered = text, end
                text, end = text + words[end], end + 1
            if longest:
                used.add(keys[longest])
        return used
