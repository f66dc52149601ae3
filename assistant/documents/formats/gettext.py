"""Gettext catalogues (PO): one document a translated message."""

import re
from collections.abc import Iterator

import polib

from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import blaming
from assistant.documents.file_load import FileLoad
from assistant.documents.formats.markup import without_markup
from assistant.documents.formats.plain import reflow
from assistant.model.document import Document
from assistant.model.text import has_japanese

_PLACEHOLDER = re.compile(
    r"%(?:\d+\$|\(\w+\))?[-+#0']*[\d*]*(?:\.[\d*]+)?[hlzjt]{0,2}[A-Za-z]|%\d|[$%]?\{[\w.:,!]*\}|``[^`]+``", re.A
)
# Access keys, and the roles and link targets of reStructuredText.
_UNSEEN = re.compile(r"\s?\([&_~]\w\)|:[a-z:]+:(?=`)|\s?<[^<>\s]+>(?=`)", re.A)


def read(load: FileLoad) -> Iterator[Document]:
    """The Japanese side of each message that is in use."""
    name = load.file.name
    with blaming(name, "PO"):
        # The library takes a string that names a file for that file, and no name starts with an empty comment line.
        entries = polib.pofile("#\n" + load.file.text())
    for entry in entries:
        translations = [entry.msgstr, *entry.msgstr_plural.values()]
        japanese = list(filter(has_japanese, translations)) or list(filter(has_japanese, [entry.msgid]))
        draft = DocumentDraft()
        for message in dict.fromkeys(() if entry.obsolete else japanese):
            text = _PLACEHOLDER.sub("…", _UNSEEN.sub("", message).replace("%%", "％"))
            draft.add(without_markup(draft, reflow(text).document("", "").text, name))
        if draft:
            yield draft.document(f"{name}:{max(1, entry.linenum - 1)}", load.file.source)
