"""Text made of spans of an original, each of which remembers where it came from."""

from typing import Literal

from assistant.documents.layout.wrapping import joiner
from assistant.model.document import Document, Field


class Excerpt:
    def __init__(self, original: str) -> None:
        self.original = original
        self.length = 0
        self.readings: dict[tuple[str, str], None] = {}
        self._pieces: list[str] = []
        self._anchors: list[tuple[int, int]] = []
        self._fields: list[Field] = []
        self._shift = 0
        self._wrapped = False

    def copy(self, start: int, end: int) -> None:
        self.put(self.original[start:end], start)

    def put(self, text: str, origin: int) -> None:
        """Text that stands for what is at `origin` in the original."""
        if not text:
            return
        if self._wrapped and self._pieces:
            self._append(joiner(self._pieces[-1], text))
        self._wrapped = False
        if origin - self.length != self._shift:
            self._shift = origin - self.length
            self._anchors.append((self.length, origin))
        self._append(text)

    def wrap(self) -> None:
        """What comes next goes on with the same line."""
        self._wrapped = not self._at_line_start()

    def end_line(self) -> None:
        self._wrapped = False
        if not self._at_line_start():
            self._append("\n")

    def mark(self, kind: Literal["title", "keyword"], start: int) -> None:
        """Makes a field of all since the length was `start`."""
        if self.length > start:
            self._fields.append(Field(kind, start, self.length))

    def document(self, identifier: str, source: str) -> Document:
        text = "".join(self._pieces).removesuffix("\n")
        fields, readings = tuple(self._fields), tuple(self.readings)
        return Document(identifier, text, source, fields, readings, self.original, tuple(self._anchors))

    def _at_line_start(self) -> bool:
        return not self._pieces or self._pieces[-1] == "\n"

    def _append(self, text: str) -> None:
        if text:
            self._pieces.append(text)
            self.length += len(text)
