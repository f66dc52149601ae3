"""The order in which terms are asked about."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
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
        self.waiting = self.shown = TermList(found.names, found)
        """`shown` has the waiting terms that pass the filter, the next first."""
        self._brought_forward: set[str] = set()
        self._is_waiting = set(found.names)
        self._name_of_key = dict(zip(map(fold, found.names), found.names, strict=True))

    def __len__(self) -> int:
        return len(self.waiting)

    def filter(self, text: str = "", kind: int | None = None, view: Iterable[str] | None = None) -> None:
        """Show only the terms with this text and of this kind. A view names those that may be shown, in order."""
        self.shown, text = self.waiting, fold(text.strip())
        if view is not None:
            self.shown = TermList(list(filter(self._is_waiting.__contains__, view)), self._terms)
        if text or kind is not None:
            of_kind = (term for term in self.shown if kind in (None, term.kind))
            self.shown = TermList([t.term for t in of_kind if text in fold("\n".join(t.spellings))], self._terms)

    def named(self, text: str) -> Term | None:
        """The waiting term that is written so, in any width or case."""
        name = self._name_of_key.get(fold(text))
        return self._terms[name] if name in self._is_waiting else None

    def near(self, term: Term, reach: int) -> list[str]:
        """The names of the waiting terms up to so many places after this one."""
        return self.waiting.names[: (self.waiting.position(term) or 0) + reach]

    def spelled_in(self, text: str) -> list[Term]:
        otherwise = self._terms.spelled_otherwise_in(text)
        return [self._terms[name] for name in self.waiting.names if name in text or name in otherwise]

    def remove(self, term: Term) -> bool:
        """Whether it was waiting."""
        found = [(terms, terms.position(term)) for terms in self._lists()]
        for terms, at in found:
            if at is not None:
                del terms.names[at]
        self._is_waiting.discard(term.term)
        return found[0][1] is not None

    def put_before(self, term: Term, other: Term | None) -> None:
        """Put a term before a waiting one, or last."""
        self._terms[term.term] = term
        self._is_waiting.add(term.term)
        self._name_of_key[fold(term.term)] = term.term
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

    def bring_forward(self, terms: Sequence[Term], after: Term) -> None:
        """Let these follow a term: the answer to it is their precedent."""
        self._brought_forward.update(term.term for term in terms)
        for other in reversed(terms):
            self.remove(other)
            self.put_before(other, self.after(after))

    def like(self, term: Term, head: str) -> list[Term]:
        """The nearest terms of the same kind and head. None for one that came forward so, or one head would never end."""
        if term.term in self._brought_forward or (at := self.shown.position(term)) is None:
            return []
        near = (self._terms[name] for name in self.shown.names[at + 1 : at + 1 + _FOLLOW_WITHIN] if name.endswith(head))
        return [other for other in near if other.kind == term.kind][:_FOLLOWERS]

    def _lists(self) -> list[TermList]:
        return [self.waiting] if self.shown is self.waiting else [self.waiting, self.shown]
