"""Sudachi's side of a user dictionary: the form that it looks words up by, and compiling one to try it."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from sudachipy import Config, Dictionary, TextNormalizer, Tokenizer
from sudachipy.errors import SudachiError
from sudachipy.sudachipy import build_user_dic

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.morphology.sudachi import Mode, pieces, system_dictionary

_of_thread = threading.local()


def index_form(text: str) -> str:
    """The text as Sudachi sees it after its input plugins, which is not quite NFKC in lower case."""
    return str(_normalizer().normalize(text))


def _normalizer() -> TextNormalizer:
    """This thread's: one cannot be shared between threads."""
    if not hasattr(_of_thread, "normalizer"):
        _of_thread.normalizer = system_dictionary().text_normalizer()
    found: TextNormalizer = _of_thread.normalizer
    return found


class EngineToken(NamedTuple):
    start: int
    end: int
    normalized: str
    reading: str
    is_oov: bool
    is_users: bool
    synonym_groups: tuple[int, ...]


class PlainSudachi:
    """Sudachi alone, without the overlay of entries: what another tool would see."""

    def __init__(self, dictionary: Dictionary | None = None) -> None:
        self._dictionary = dictionary or system_dictionary()
        self._tokenizers: dict[Mode, Tokenizer] = {}

    def tokens(self, text: str, mode: Mode = "C") -> list[EngineToken]:
        if mode not in self._tokenizers:
            self._tokenizers[mode] = self._dictionary.tokenizer(mode)
        return [
            EngineToken(
                at + m.begin(),
                at + m.end(),
                m.normalized_form(),
                m.reading_form(),
                m.is_oov(),
                m.dictionary_id() > 0,
                tuple(m.synonym_group_ids()),
            )
            for at, piece in pieces(text)
            for m in self._tokenizers[mode].tokenize(piece)
            if m.begin() < m.end()
        ]


@contextmanager
def compiled(source: bytes) -> Iterator[PlainSudachi]:
    """Sudachi with this user dictionary CSV. Compiling takes seconds even for one row."""
    if not source.strip():
        # The builder panics on an empty file.
        raise MichigoError(msg("there are no entries to compile"))
    system = Path(str(files("sudachidict_core") / "resources" / "system.dic"))
    with TemporaryDirectory(prefix="michigo-", ignore_cleanup_errors=True) as folder:
        rows, binary = Path(folder, "user.csv"), Path(folder, "user.dic")
        rows.write_bytes(source)
        try:
            build_user_dic(system=system, lex=[rows], output=binary, description="michigo")
            dictionary = Dictionary(config=Config(user=[str(binary)]))
        except SudachiError as error:
            cause = " ".join(str(error).split())
            raise MichigoError(msg("Sudachi cannot compile the dictionary: {cause}", cause=cause)) from error
        try:
            yield PlainSudachi(dictionary)
        finally:
            dictionary.close()
