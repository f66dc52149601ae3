"""What the screens share of the running application. It knows none of them."""

import asyncio
import logging
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from textual.app import App

from assistant.model.errors import MichigoError
from assistant.model.progress import Cancelled
from assistant.model.records.answer import Session
from assistant.tui.keys import Keymap, Shortcut
from assistant.workspace.documents import ReadOptions
from assistant.workspace.services import Services

Result = TypeVar("Result")


class Shell(App[None]):
    """The workspace, the session, the keys and the worker threads."""

    TITLE = "michigo"
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self,
        services: Services,
        navigation: Sequence[Shortcut],
        options: ReadOptions,
        session: Session | None,
        include_tail: bool,
    ) -> None:
        super().__init__(css_path=[*sorted(Path(__file__).with_name("styles").glob("*.tcss"))])
        self.services = services
        self.navigation = navigation
        self.options = options
        self.session = session
        self.include_tail = include_tail
        self.keymap = Keymap(services.settings.section("keys"))
        self.scans = 0
        """How many scans have ended, so that a screen can tell when what it shows is out of date."""
        self.input_at = 0.0
        """When the key or click being handled reached the program."""
        self.unsettled_at = 0.0
        """When another screen last came to the front, or a key came too early."""
        self._threads = ThreadPoolExecutor(4, "michigo")

    async def on_unmount(self) -> None:
        # The workspace is closed next, and no thread may still be using it.
        await asyncio.to_thread(self._threads.shutdown, cancel_futures=True)

    async def in_thread(self, work: Callable[[], Result]) -> Result:
        """Do slow work without holding up the keys."""
        return await asyncio.wrap_future(self._threads.submit(_logged, work))

    def open_session(self, session: Session, news: str = "") -> None:
        """Go to the review of a session."""
        self.session = session
        self.call_next(self.enter, "review", news)

    async def enter(self, name: str, news: str = "") -> None:
        """Bring the named screen to the front, and let it say the news."""
        raise NotImplementedError


def _logged(work: Callable[[], Result]) -> Result:
    """A screen that has moved on no longer waits for the work, and would never see its error."""
    try:
        return work()
    except (MichigoError, Cancelled):
        raise
    except Exception:
        logging.getLogger(__name__).exception("A worker thread failed")
        raise
