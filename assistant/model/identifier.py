"""Document ids that were numbers in the file."""


class NumberId(str):
    """The digits of a whole number. It is an ordinary id everywhere, and `json_id` gives the number back."""

    __slots__ = ()


def stored_identifier(stored: str | bytes) -> str:
    """The store keeps a number's digits as bytes."""
    return NumberId(stored.decode()) if isinstance(stored, bytes) else stored


def json_id(identifier: str) -> str | int:
    return int(identifier) if isinstance(identifier, NumberId) else identifier
