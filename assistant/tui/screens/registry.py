"""The screens of the navigation bar, from left to right."""

from assistant.tui.screens.ambiguity.screen import AmbiguityScreen
from assistant.tui.screens.ask import AskScreen
from assistant.tui.screens.corrections.screen import CorrectionsScreen
from assistant.tui.screens.dictionary.screen import DictionaryScreen
from assistant.tui.screens.review.screen import ReviewScreen
from assistant.tui.screens.start import StartScreen
from assistant.tui.screens.top import TopScreen

SCREENS: tuple[type[TopScreen], ...] = (
    StartScreen,
    ReviewScreen,
    AmbiguityScreen,
    CorrectionsScreen,
    AskScreen,
    DictionaryScreen,
)
