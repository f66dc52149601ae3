"""The list of documents that a conversation refers to: its pages, the hit at hand, and the requests that led to it."""

from typing import NamedTuple

from assistant.dialogue.search.finder import Search
from assistant.dialogue.understanding.request import Request
from assistant.model.search import Hit, Results

_REMEMBERED = 50


class _Step(NamedTuple):
    request: Request
    is_follow_up: bool


class ResultList:
    def __init__(self, page_size: int) -> None:
        self._size = self._usual_size = page_size
        self._steps: list[_Step] = []
        self._search: Search | None = None
        self.page = Results()
        self.opened = 0
        """The rank of the hit that was last opened, or 0."""

    @property
    def request(self) -> Request:
        return self._steps[-1].request if self._steps else Request()

    @property
    def is_refined(self) -> bool:
        return bool(self._steps) and self._steps[-1].is_follow_up

    def begin(self, request: Request, *, is_follow_up: bool) -> None:
        self._size = self._size if is_follow_up else self._usual_size
        self._steps = [*self._steps[-_REMEMBERED:], _Step(request, is_follow_up and bool(self._steps))]

    def step_back(self, *, to_the_start: bool = False) -> bool:
        """To the request before, or to the one that the follow-ups began with. False if there is none."""
        length = len(self._steps)
        if not to_the_start and length > 1:
            self._steps.pop()
        while to_the_start and self.is_refined and self._steps[1:]:
            self._steps.pop()
        return len(self._steps) < length

    def show(self, search: Search) -> None:
        self._search, self.page, self.opened = search, search.page(0, self._size), 0

    def resize(self, page_size: int) -> None:
        """List so many from the top, and on each page until the next new request."""
        self._size = page_size
        self.page = self._search.page(0, page_size) if self._search else self.page

    def turn(self, pages: int) -> bool:
        """Go a page on or back. False if there is none."""
        offset = self.page.first - 1 + pages * self._size
        if not self._search or offset < 0 or not (page := self._search.page(offset, self._size)).hits:
            return False
        self.page = page
        return True

    def open(self, number: int) -> tuple[int, Hit] | None:
        """A hit by its rank; from the end of the page if that is negative; the one at hand for 0."""
        last = self.page.first - 1 + len(self.page.hits)
        rank = last + 1 + number if number < 0 else number or self.opened or self.page.first
        if not self._search or rank < 1 or not (hits := self._search.listed(rank, last)[rank - 1 :]):
            return None
        self.opened = rank
        return rank, hits[0]

    def everything(self, most: int) -> list[Hit]:
        """The hits that match in full, on any page; or else the nearest ones that were shown."""
        if not (self._search and self.page.complete):
            return list(self.page.hits)
        return self._search.full_matches(most)
