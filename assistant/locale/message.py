"""Words for people, in both interface languages. The source holds the English, and the catalogue the Japanese."""

import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from assistant.locale.catalogue import CONTEXT_END, translations

Language = Literal["en", "ja"]
_WINDOWS_JAPANESE = 0x11


@dataclass(frozen=True, slots=True)
class Message:
    en: str
    ja: str

    def in_language(self, language: Language) -> str:
        return self.ja if language == "ja" else self.en


def msg(text: str, /, **values: object) -> Message:
    """A message of the catalogue. A value that is itself a `Message` is put in, in each language."""
    return _filled(text, text, values)


def msg_in(context: str, text: str, /, **values: object) -> Message:
    """A message whose English is the same as another's, and whose Japanese is not."""
    return _filled(context + CONTEXT_END + text, text, values)


def msg_count(one: str, many: str, count: int, /, **values: object) -> Message:
    """A message about `{count}` things."""
    return _filled(one, one if count == 1 else many, {"count": count, **values})


def verbatim(text: str) -> Message:
    """Text that is the same in both languages, such as a name or the user's own words."""
    return Message(text, text)


def listed(items: Iterable[str | Message]) -> Message:
    """Items with each language's comma between them."""
    return joined(items, msg_in("between items", ", "))


def joined(items: Iterable[str | Message], separator: Message) -> Message:
    parts = [item if isinstance(item, Message) else verbatim(item) for item in items]
    return Message(separator.en.join(part.en for part in parts), separator.ja.join(part.ja for part in parts))


def locale_language() -> Language:
    """The interface language that the environment asks for, by POSIX precedence, or else that of Windows."""
    for name in ("MICHIGO_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(name):
            return "ja" if value.lower().startswith("ja") else "en"
    return "ja" if _windows_language() & 0x3FF == _WINDOWS_JAPANESE else "en"


def _windows_language() -> int:
    if sys.platform == "win32":
        import ctypes

        return int(ctypes.windll.kernel32.GetUserDefaultUILanguage())
    return 0


def _filled(key: str, english: str, values: Mapping[str, object]) -> Message:
    japanese = translations().get(key) or english
    if not values:
        return Message(english, japanese)
    return Message(english.format_map(_in("en", values)), japanese.format_map(_in("ja", values)))


def _in(language: Language, values: Mapping[str, object]) -> dict[str, object]:
    return {name: v.in_language(language) if isinstance(v, Message) else v for name, v in values.items()}
