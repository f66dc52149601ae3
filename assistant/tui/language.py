"""The language of the running application."""

from assistant.locale.message import Language, Message, msg

_language: Language = "en"


def speak(language: Language) -> None:
    global _language
    _language = language


def language() -> Language:
    return _language


def say(message: Message) -> str:
    return message.in_language(_language)


def tr(text: str, /, **values: object) -> str:
    return say(msg(text, **values))
