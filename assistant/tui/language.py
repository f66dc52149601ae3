"""The language of the running application."""

from assistant.model.message import Language, Message

_language: Language = "en"


def speak(language: Language) -> None:
    global _language
    _language = language


def language() -> Language:
    return _language


def say(message: Message) -> str:
    return message.in_language(_language)


def tr(en: str, ja: str) -> str:
    return ja if _language == "ja" else en


def counted(number: int, one: str, many: str, ja: str = "件") -> str:
    return tr(f"{number:,} {one if number == 1 else many}", f"{number:,} {ja}")
