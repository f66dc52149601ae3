"""BibTeX."""

import logging
import re
from collections.abc import Iterator

from bibtexparser.bparser import BibTexParser

from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.formats.markup import without_markup
from assistant.documents.layout.wrapping import unwrap
from assistant.documents.opening import UNDECODABLE
from assistant.locale.message import msg
from assistant.model.document import Document

logging.getLogger("bibtexparser").addHandler(logging.NullHandler())
_ENTRY = re.compile(r"(?:^|(?<=\}))[ \t\ufeff]*(@(\w+)\s*[{(])", re.M)
_COMMENT_LINE = re.compile(r"^[ \t]*%.*", re.M)
_LATEX = re.compile(r"\\([&%$#_{}])|\\[A-Za-z]+\s*|\\.|[{}$]")


def read(load: FileLoad) -> Iterator[Document]:
    text = _COMMENT_LINE.sub("", re.sub("\r\n?", "\n", load.file.marked_text().replace("\xa0", " ")))
    starts = list(_ENTRY.finditer(text))
    if not starts:
        raise fault(load.file.name, msg("no BibTeX entry (@…{) was found"))
    parser = BibTexParser(ignore_nonstandard_types=False, interpolate_strings=False)
    parser.expect_multiple_parse = True
    line, counted = 1, 0
    # One entry at a time, because the library takes a broken one for a comment and says nothing.
    for start, end in zip(starts, [*(found.start() for found in starts[1:]), len(text)], strict=True):
        line += text.count("\n", counted, start.start())
        counted = start.start()
        if UNDECODABLE in text[counted:end]:
            load.skip(load.file.undecodable(line))
            continue
        try:
            entries = parser.parse(text[start.start(1) : end]).entries
            draft = _draft(entries[0], load.file.name) if entries else None
        except Exception:  # Its grammar and its macros raise unrelated kinds.
            draft = None
        if draft is not None:
            yield draft.document(entries[0]["ID"], load.file.source)
        elif start[2].lower() not in ("string", "comment", "preamble"):
            load.skip(fault(load.file.name, msg("the BibTeX entry is malformed"), line))
        parser.bib_database.entries.clear()


def _draft(entry: dict[str, object], name: str) -> DocumentDraft:
    draft = DocumentDraft()

    def plain(key: str) -> str:
        value = entry.get(key, "")
        text = str(value.get_value() if hasattr(value, "get_value") else value)
        return without_markup(draft, unwrap(_LATEX.sub(lambda found: found[1] or "", text).replace("~", " ")), name)

    for key in ("title", "jtitle", "subtitle"):
        draft.add_title(plain(key))
    for key in ("abstract", "annote"):
        draft.add(plain(key))
    for key in ("keywords", "keyword"):
        draft.add_keywords(plain(key))
    return draft
