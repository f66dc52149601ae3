"""The base of the screens that put questions about a session's text."""

from assistant.model.records.answer import Session
from assistant.tui.screens.top import TopScreen
from assistant.tui.spans import Span, folded
from assistant.tui.widgets.panel import Panel


class SessionScreen(TopScreen):
    """Its queue is slow to load, and is kept while the person is elsewhere unless something changes meanwhile."""

    panel: Panel
    """Where the question is shown."""
    _left_with: object = None

    def current_session(self) -> Session | None:
        """The application's, or else the latest."""
        self.app.session = self.app.session or next(iter(self.services.review.sessions()), None)
        return self.app.session

    def left(self) -> None:
        self._left_with = self._state()

    @property
    def is_outdated(self) -> bool:
        """Whether the session, the text or the dictionary has changed since the screen was left."""
        return self._left_with != self._state()

    def notice(self, text: str) -> None:
        """Say why there is no question, in its place."""
        self.panel.show(lambda width: [[], *folded([Span(text, "quiet")], width)])

    def _state(self) -> object:
        return self.app.session and self.app.session.id, self.app.scans, self.services.history.revision()
