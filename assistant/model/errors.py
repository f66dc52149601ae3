"""Errors that a person can act on."""

from assistant.locale.message import Message


class MichigoError(Exception):
    """Bad input or a fault of the environment. The message is one line that names the file and the cause."""

    def __init__(self, message: Message | str, ja: str = "") -> None:
        # Other programs may give the two languages as strings.
        self.message = message if isinstance(message, Message) else Message(message, ja or message)
        super().__init__(self.message.en, self.message.ja)

    def __str__(self) -> str:
        return self.message.en
