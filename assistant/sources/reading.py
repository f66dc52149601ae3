"""Files, folders and standard input to documents."""

import gzip
import json
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.model.progress import Warn, no_warning


@dataclass(frozen=True, slots=True)
class ReadOptions:
    encoding: str | None = None
    columns: tuple[str, ...] = ()


def read_documents(
    paths: Sequence[str], options: ReadOptions = ReadOptions(), warn: Warn = no_warning  # noqa: B008
) -> Iterator[Document]:
    for path in paths:
        found = sorted(str(p) for p in Path(path).rglob("*") if p.is_file()) if Path(path).is_dir() else [path]
        for name in found:
            try:
                data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
                text = (gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data).decode(options.encoding or "utf-8-sig")
            except (OSError, UnicodeError) as error:
                raise MichigoError(f"{name}: {error}", f"{name}: {error}") from None
            source = name if name == "-" else str(Path(name).resolve())
            if text.startswith("{"):
                for number, line in enumerate(text.split("\n"), 1):
                    if line.strip():
                        row = json.loads(line)
                        yield Document(str(row.get("id", f"{name}:{number}")), row["text"], source)
            else:
                yield Document(name, text, source)
