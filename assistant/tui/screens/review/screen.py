"""The review screen: the queue, and the actions that answer its questions."""

from collections.abc import Sequence

from assistant.tui.screens.review.answers import ReviewActions
from assistant.tui.screens.review.browsing import QueueScreen


class ReviewScreen(QueueScreen):
    def actors(self) -> Sequence[object]:
        answers = [ReviewActions(self, self.review)] if self.review else []
        return [*answers, *super().actors()]
