"""The review screen: the queue, and the actions that change and answer its questions."""

from collections.abc import Sequence

from textual.widgets import Input

from assistant.tui.screens.review.answers import ReviewActions
from assistant.tui.screens.review.browsing import QueueScreen
from assistant.tui.screens.review.editing import EditActions


class ReviewScreen(QueueScreen):
    def actors(self) -> Sequence[object]:
        own = [ReviewActions(self, self.review), EditActions(self)] if self.review else []
        return [*own, *super().actors()]

    def on_input_changed(self, event: Input.Changed) -> None:
        if event.input is self.box:
            EditActions(self).box_changed()
        else:
            self.filter_changed()
