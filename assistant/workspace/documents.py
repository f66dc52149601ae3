"""Reading files without storing them. None of this needs a workspace, so none is opened or created."""

from collections.abc import Sequence

from assistant.documents.conllu import is_conllu, read_conllu
from assistant.documents.encodings import codec_named
from assistant.documents.folders import list_files
from assistant.documents.loading import ReadOptions, read_documents
from assistant.documents.term_lists import read_term_list
from assistant.model.progress import no_warning

__all__ = [
    "ReadOptions",
    "check_encoding",
    "input_files",
    "is_conllu",
    "read_conllu",
    "read_documents",
    "read_term_list",
]


def input_files(paths: Sequence[str]) -> list[str]:
    """The files that the paths stand for. Raises for a missing path or an empty folder."""
    return list_files(paths, no_warning)


def check_encoding(label: str | None) -> None:
    """Raises if the label names no encoding."""
    if label:
        codec_named(label)
