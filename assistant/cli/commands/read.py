"""`michigo read`: the documents as michigo reads them."""

from typing import Any

import typer

from assistant.cli.options import Columns, Encoding, Files, Json
from assistant.cli.output import show, warn, write_json
from assistant.cli.state import tr
from assistant.model.document import Document
from assistant.model.identifier import json_id


def register(app: typer.Typer) -> None:
    app.command()(read)


def read(files: Files, encoding: Encoding = None, columns: Columns = None, as_json: Json = False) -> None:
    """Show the documents in files as michigo reads them."""
    from assistant.workspace.documents import ReadOptions, read_documents

    documents = read_documents(files, ReadOptions(encoding, tuple(columns or ())), warn)
    if as_json:
        write_json(map(_row, documents))
        return
    for at, document in enumerate(documents):
        if at:
            show("")
        _show_document(document)


def _row(document: Document) -> dict[str, Any]:
    def marked(kind: str) -> list[str]:
        return [document.text[field.start : field.end] for field in document.fields if field.kind == kind]

    return {
        "id": json_id(document.id),
        "text": document.text,
        "titles": marked("title"),
        "keywords": marked("keyword"),
        "readings": [{"text": text, "reading": reading} for text, reading in document.readings],
        "source": document.source,
    }


def _show_document(document: Document) -> None:
    labels = {"title": tr("title"), "keyword": tr("keyword")}
    marks = {field.end: f"[{labels[field.kind]}] " for field in document.fields}
    show(f"== {document.id}")
    end = -1
    for line in document.text.split("\n"):
        end += len(line) + 1
        show(marks.get(end, "") + line)
    for text, reading in document.readings:
        show(f"[{tr('reading')}] {text} = {reading}")
