"""The order in which terms are asked about."""

from collections.abc import Iterable

from assistant.model.term import Term
from assistant.model.text import fold

# A like term is brought forward only from this near, so that it is still worth asking about now.
_FOLLOW_WITHIN = 100
_FOLLOWERS = 3


class TermQueue:
    def __init__(self, terms: Iterable[Term]) -> None:
        self._all = list(terms)
        self._text = ""
        self._kind: int | None = None
        self.shown = self._all
        """The waiting terms that pass the filter, the next first."""

    def __len__(self) -> int:
        return len(self._all)

    def filter(self, text: str = "", kind: int | None = None) -> None:
        self._text, self._kind = fold(text.strip()), kind
        self.shown = [term for term in self._all if self._passes(term)] if self._text or kind is not None else self._all

    def named(self, text: str) -> Term | None:
        return next((term for term in self._all if term.term == text), None)

    def remove(self, term: Term) -> bool:
        """Whether it was waiting."""
        found = [(terms, _position(terms, term)) for terms in self._lists()]
        for terms, at in found:
            if at is not None:
                del terms[at]
        return found[0][1] is not None

    def remove_spelled(self, keys: set[str], except_for: Term | None) -> int:
        """Drop the terms with these folded spellings, and say how many there were."""
        gone = [term for term in self._all if fold(term.term) in keys and term is not except_for]
        return sum(map(self.remove, gone))

    def put_before(self, term: Term, other: Term | None) -> None:
        """Put a term before a waiting one, or last."""
        for terms in self._lists():
            at = _position(terms, other) if other else None
            terms.insert(len(terms) if at is None else at, term)

    def after(self, term: Term) -> Term | None:
        at = _position(self.shown, term)
        return self.shown[at + 1] if at is not None and at + 1 < len(self.shown) else None

    def bring_forward_like(self, term: Term, head: str) -> None:
        """Let the nearest terms with the same head follow this one: the answer to it is their precedent."""
        if (at := _position(self.shown, term)) is None:
            return
        near = self.shown[at + 1 : at + 1 + _FOLLOW_WITHIN]
        like = [other for other in near if other.kind == term.kind and other.term.endswith(head)]
        for other in reversed(like[:_FOLLOWERS]):
            self.remove(other)
            self.put_before(other, self.after(term))

    def _lists(self) -> list[list[Term]]:
        return [self._all] if self.shown is self._all else [self._all, self.shown]

    def _passes(self, term: Term) -> bool:
        return self._kind in (None, term.kind) and self._text in fold("\n".join((term.term, *term.spellings)))


def _position(terms: list[Term], term: Term) -> int | None:
    name = term.term
    return next((at for at, other in enumerate(terms) if other.term == name), None)
