"""The application: it switches screens and hands out keys."""

from collections.abc import Sequence

from textual import events
from textual.widgets import Input

from assistant.locale.message import Language
from assistant.model.records.answer import Session
from assistant.tui.base import BaseScreen
from assistant.tui.keys import Shortcut, key_name, now
from assistant.tui.language import speak
from assistant.tui.screens.registry import SCREENS
from assistant.tui.screens.scan import ScanDialog
from assistant.tui.screens.top import EVERYWHERE, TopScreen
from assistant.tui.shell import Shell
from assistant.tui.themes import DARK, LIGHT, chosen_theme
from assistant.workspace.documents import ReadOptions
from assistant.workspace.services import Services

# Characters that follow one another faster than this, in seconds, are one commit of an IME.
_ONE_COMMIT = 0.02


class MichigoApp(Shell):
    def __init__(
        self,
        services: Services,
        language: Language = "en",
        *,
        files: Sequence[str] = (),
        options: ReadOptions | None = None,
        session: Session | None = None,
        include_tail: bool = False,
    ) -> None:
        navigation = [
            Shortcut(f"go.{screen.NAME}", f"{screen.KEY} f{number}", f"go('{screen.NAME}')", screen.LABEL)
            for number, screen in enumerate(SCREENS, 2)
        ]
        super().__init__(services, navigation, options or ReadOptions(), session, include_tail)
        speak(language)
        self.keymap.check([(*own, *self.navigation, *EVERYWHERE) for s in SCREENS for own in s.shortcut_groups()])
        self._files = files
        self._stray_at = 0.0
        self.animation_level = "none"
        self.register_theme(DARK)
        self.register_theme(LIGHT)
        self.theme = chosen_theme(services.settings)

    async def on_mount(self) -> None:
        for screen in SCREENS:
            self.install_screen(screen(), screen.NAME)
        await self.enter("review" if self.session else "start")
        if self._files:
            await self.push_screen(ScanDialog(self._files, self.options))

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and not event.is_forwarded:
            self.input_at = event.time
            if await self._take_key(event):
                return
        await super().on_event(event)

    async def _take_key(self, event: events.Key) -> bool:
        """Finish with each key before the next. Textual's own way lets fast keys overtake a change of focus."""
        self.app_focus = True
        screen, box, key = self.screen, self.focused, key_name(event)
        if not isinstance(screen, BaseScreen):
            return False
        if isinstance(box, Input) and event.character and (event.is_printable or key == "space"):
            box.replace(event.character, *box.selection)
        elif event.character and not event.character.isascii() and event.time - self._stray_at < _ONE_COMMIT:
            self._stray_at = event.time
        elif shortcut := self.keymap.find(key, screen.shortcuts()):
            screen.perform(shortcut.action)
        elif active := screen.active_bindings.get(event.key):
            await self.run_action(active.binding.action, active.node)
        else:
            self._stray_at = event.time
            return False
        return True

    def action_go(self, name: str) -> None:
        self.call_next(self.enter, name)

    async def enter(self, name: str, news: str = "") -> None:
        screen = self.get_screen(name, TopScreen)
        if isinstance(old := self.screen, TopScreen):
            with old.reporting_errors():
                old.left()
            await self.switch_screen(name)
        else:
            await self.push_screen(name)
        self.unsettled_at = now()
        screen.tell(news)
        with screen.reporting_errors():
            screen.entered()

    def action_switch_theme(self) -> None:
        self.theme = "light" if self.theme == "dark" else "dark"

    def action_leave(self) -> None:
        self.exit()
