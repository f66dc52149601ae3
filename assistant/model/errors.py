"""Errors that a person can act on."""

from assistant.model.message import Message


class MichigoError(Exception):
    """Bad input or a fault of the environment. The message is one line that names the file and the cause."""

    def __init__(self, en: str, ja: str) -> None:
        super().__init__(en, ja)
        self.message = Message(en, ja)

    def __str__(self) -> str:
        return self.message.en
