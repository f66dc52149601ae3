"""The order in which terms are asked about."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from assistant.extraction.ranking.found import FoundTerms
from assistant.model.term import Term
from assistant.model.text import fold

# A like term is brought forward only from this near, so that it is still worth asking about now.
_FOLLOW_WITHIN = 100
_FOLLOWERS = 3


class TermList(Sequence[Term]):
    """A list of names, seen as a list of terms."""

    def __init__(self, names: list[str], terms: Mapping[str, Term]) -> None:
        self.names, self._terms = names, terms

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, at: int | slice) -> Any:
        return [self._terms[name] for name in self.names[at]] if isinstance(at, slice) else self._terms[self.names[at]]

    def __iter__(self) -> Iterator[Term]:
        return map(self._terms.__getitem__, self.names)

    def __contains__(self, term: object) -> bool:
        return isinstance(term, Term) and term.term in self.names

    def position(self, term: Term | None) -> int | None:
        try:
            return self.names.index(term.term) if term else None
        except ValueError:
            return None


class TermQueue:
    def __init__(self, found: FoundTerms) -> None:
        self._terms = found
        self._all = self.shown = TermList(found.names, found)
        """`shown` has the waiting terms that pass the filter, the next first."""

    def __len__(self) -> int:
        return len(self._all)

    def filter(self, text: str = "", kind: int | None = None) -> None:
        self.shown, text = self._all, fold(text.strip())
        if text or kind is not None:
            of_kind = (term for term in self._all if kind in (None, term.kind))
            self.shown = TermList([t.term for t in of_kind if text in fold("\n".join(t.spellings))], self._terms)

    def named(self, text: str) -> Term | None:
        return self._terms[text] if text in self._all.names else None

    def spelled_in(self, text: str) -> list[Term]:
        otherwise = self._terms.spelled_otherwise_in(text)
        return [self._terms[name] for name in self._all.names if name in text or name in otherwise]

    def remove(self, term: Term) -> bool:
        """Whether it was waiting."""
        found = [(terms, terms.position(term)) for terms in self._lists()]
        for terms, at in found:
            if at is not None:
                del terms.names[at]
        return found[0][1] is not None

    def remove_spelled(self, keys: set[str], except_for: Term | None) -> int:
        """Drop the terms with these folded spellings, and say how many there were."""
        gone = {name for name in self._all.names if fold(name) in keys} - {except_for and except_for.term}
        for terms in self._lists() if gone else ():
            terms.names[:] = [name for name in terms.names if name not in gone]
        return len(gone)

    def put_before(self, term: Term, other: Term | None) -> None:
        """Put a term before a waiting one, or last."""
        self._terms[term.term] = term
        for terms in self._lists():
            at = terms.position(other)
            terms.names.insert(len(terms) if at is None else at, term.term)

    def put_first(self, term: Term) -> None:
        self.remove(term)
        self.put_before(term, next(iter(self.shown), None))

    def put_last(self, ranks: Mapping[str, int]) -> None:
        """Move the terms with these names to the end, in the order of their ranks."""
        for terms in self._lists() if ranks else ():
            last = sorted(filter(ranks.__contains__, terms.names), key=ranks.__getitem__)
            terms.names[:] = [name for name in terms.names if name not in ranks] + last

    def after(self, term: Term) -> Term | None:
        at = self.shown.position(term)
        return self.shown[at + 1] if at is not None and at + 1 < len(self.shown) else None

    def bring_forward_like(self, term: Term, head: str) -> None:
        """Let the nearest terms with the same head follow this one: the answer to it is their precedent."""
        if (at := self.shown.position(term)) is None:
            return
        near = (self._terms[name] for name in self.shown.names[at + 1 : at + 1 + _FOLLOW_WITHIN] if name.endswith(head))
        like = [other for other in near if other.kind == term.kind]
        for other in reversed(like[:_FOLLOWERS]):
            self.remove(other)
            self.put_before(other, self.after(term))

    def _lists(self) -> list[TermList]:
        return [self._all] if self.shown is self._all else [self._all, self.shown]
