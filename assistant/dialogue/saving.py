"""A list of hits as a file: a table for a spreadsheet, or JSON Lines."""

import csv
import io
import json
from collections.abc import Sequence
from pathlib import Path

from assistant.documents.vocabularies.cells import guarded
from assistant.locale.message import Language, msg, msg_in
from assistant.model.atomic import write_atomically
from assistant.model.errors import MichigoError
from assistant.model.search import Hit

_DELIMITERS = {".csv": ",", ".tsv": "\t"}
_HEADINGS = (
    msg_in("hit", "Rank"),
    msg_in("hit", "ID"),
    msg_in("hit", "Title"),
    msg_in("hit", "Passage"),
    msg_in("hit", "Found by"),
    msg_in("hit", "File"),
)


def save_hits(hits: Sequence[Hit], file: Path, language: Language) -> None:
    """The file's ending names the format. A table has a byte order mark, which Excel needs."""
    suffix = file.suffix.lower()
    if suffix == ".jsonl":
        text = "".join(json.dumps(hit.to_json(language), ensure_ascii=False) + "\n" for hit in hits)
    elif suffix in _DELIMITERS:
        text = "\ufeff" + _table(hits, _DELIMITERS[suffix], language)
    else:
        raise MichigoError(msg("{path}: results are saved as .csv, .tsv or .jsonl", path=file))
    write_atomically(file, text.encode(errors="replace"))


def _table(hits: Sequence[Hit], delimiter: str, language: Language) -> str:
    writer = csv.writer(out := io.StringIO(), delimiter=delimiter)
    writer.writerow(heading.in_language(language) for heading in _HEADINGS)
    for rank, hit in enumerate(hits, 1):
        cells = hit.name, hit.title, hit.snippet, hit.why().in_language(language), hit.source
        writer.writerow((rank, *map(guarded, cells)))
    return out.getvalue()
