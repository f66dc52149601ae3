"""Finding the records in an XML file, whatever protocol wrapped them."""

import re
from collections.abc import Iterator

from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.layout.wrapping import unwrap
from assistant.documents.records import marc, metadata
from assistant.documents.safe_xml import Element, attribute, local_name, parse_xml, stream_xml, text_of
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.errors import MichigoError

Found = tuple[str, DocumentDraft | None]
"""An id and a text, which is None if the record is marked as deleted."""
# The roots of lists of records, and what each calls a record.
_LISTS = {
    "OAI-PMH": "record",
    "searchRetrieveResponse": "record",
    "collection": "record",
    "rss": "item",
    "RDF": "item",
    "feed": "entry",
}
_DUBLIN_CORE = "{http://purl.org/dc/"
_INLINE = re.compile(
    "b|i|u|a|em|strong|span|sub|sup|italic|bold|emphasis|hi|rb|link|ref|term|literal|code"
    "|line|underline|sc|monospace|xref|ext-link|named-content|styled-content|abbrev|inline-formula",
    re.I,
)
_APART = re.compile(
    r"br|break|p|para|li|item|t[dh]|cell|fn|label|head|h\d|\w*(?:note|title|caption|graphic|formula)", re.I
)


def read(load: FileLoad) -> Iterator[Document]:
    deleted = 0
    for number, (identifier, draft) in enumerate(_records(load), 1):
        if draft is None:
            deleted += 1
        else:
            yield draft.document(identifier or f"{load.file.name}:{number}", load.file.source)
    marc.note_deleted(load, deleted)


def _records(load: FileLoad) -> Iterator[Found]:
    name = load.file.name
    listed = False
    for element in stream_xml(load.file.chunks(), name, ("record", "item", "entry")):
        ancestors = list(element.iterancestors())
        if not ancestors:
            if not listed:
                yield from _unlisted(load, element)
        elif _is_listed(element, ancestors):
            listed = True
            try:
                yield from _unwrapped(element, name)
            except MichigoError as error:
                load.skip(fault(name, error.message, element.sourceline))  # type: ignore[arg-type]
            # What has been read is dropped, so that a harvest of any size fits in memory.
            element.clear()
            while (previous := element.getprevious()) is not None:
                ancestors[0].remove(previous)


def _is_listed(element: Element, ancestors: list[Element]) -> bool:
    local = local_name(element)
    return _LISTS.get(local_name(ancestors[-1])) == local and local not in map(local_name, ancestors)


def _unwrapped(record: Element, name: str) -> Iterator[Found]:
    """What an OAI-PMH or SRU record carries. A deleted record should carry nothing, but some do."""
    header = record.find("{*}header")
    payload = record.find("{*}recordData" if header is None else "{*}metadata")
    if payload is None:
        if header is None:
            yield from _described(record, name) or [(metadata.identifier_of(record), _all_text(record))]
        return
    if header is not None and header.get("status") == "deleted":
        yield "", None
        return
    # SRU may pack the record as escaped text.
    content = payload if len(payload) else parse_xml(text_of(payload), "record")
    given = "" if header is None else text_of(header.find("{*}identifier"))
    for identifier, draft in _described(content, name) or [("", _all_text(content))]:
        yield given or identifier, draft


def _described(element: Element, name: str) -> list[Found]:
    """The records at or under an element."""
    if element.find("{*}datafield") is not None:
        return [marc.from_xml(element)]
    if local_name(element) == "RDF":
        return _rdf_records(element, name)
    if local_name(element) in ("item", "entry", "junii2") or any(
        child.tag.startswith(_DUBLIN_CORE) for child in element
    ):
        draft = metadata.draft_of([element], name)
        return [(metadata.identifier_of(element), draft)] if draft else []
    return [found for child in element for found in _described(child, name)]


def _rdf_records(root: Element, name: str) -> list[Found]:
    # RDF may describe one resource in several places.
    resources: dict[str, list[Element]] = {}
    for at, part in enumerate(root):
        if local_name(part) not in ("BibAdminResource", "Item", "channel"):
            resources.setdefault(attribute(part, "about") or str(at), []).append(part)
    described = [parts for parts in resources.values() if any(map(metadata.is_record, parts))]
    return [(metadata.identifier_of(parts[0]), metadata.draft_of(parts, name)) for parts in described]


def _unlisted(load: FileLoad, root: Element) -> Iterator[Found]:
    local = local_name(root)
    if local in ("OAI-PMH", "searchRetrieveResponse", "rss", "feed"):
        if cause := " ".join(text_of(next(root.iter("{*}error", "{*}diagnostic"), None)).split()):
            load.note(msg("the server answered: {cause}", cause=cause))
    elif local == "record" and root.find("{*}header") is not None:
        yield from _unwrapped(root, load.file.name)
    elif (local == "RDF" or _has_known_records(root)) and (found := _described(root, load.file.name)):
        yield from found
    else:
        load.note(
            msg("<{local}> is no known record format, so all its text is read as one document", local=local),
        )
        yield load.file.name, _all_text(root)


def _has_known_records(root: Element) -> bool:
    marks = ("{*}datafield", "{*}junii2", f"{_DUBLIN_CORE}elements/1.1/}}title", f"{_DUBLIN_CORE}terms/}}title")
    return next(root.iter(*marks), None) is not None


def _all_text(element: Element, draft: DocumentDraft | None = None) -> DocumentDraft:
    draft = DocumentDraft() if draft is None else draft
    pending = element.text or ""
    is_mixed = bool(pending.strip()) or any((child.tail or "").strip() for child in element)
    for child in element:
        if local_name(child).lower() == "ruby" or (is_mixed and _is_inline(child)):
            pending += _inline_text(child, draft).strip()
        else:
            draft.add(unwrap(pending))
            pending = ""
            _all_text(child, draft)
        pending += child.tail or ""
    draft.add(unwrap(pending), "title" if local_name(element).lower().endswith("title") else None)
    return draft


def _is_inline(element: Element) -> bool:
    """Among text, an unknown element that holds only a phrase marks up a name or the like."""
    local = local_name(element)
    is_phrase = not len(element) and "。" not in (element.text or "") and not _APART.fullmatch(local)
    return is_phrase or _INLINE.fullmatch(local) is not None


def _inline_text(element: Element, draft: DocumentDraft) -> str:
    """Without ruby, which goes to the draft. e-Gov writes <Ruby> and <Rt>, and JATS <ruby>, <rb> and <rt>."""
    pieces, readings = [element.text or ""], []
    for child in element:
        if (local := local_name(child).lower()) == "rt":
            readings.append(text_of(child))
        elif local != "rp":
            pieces.append(_inline_text(child, draft))
        pieces.append(child.tail or "")
    if not readings:
        return "".join(pieces)
    draft.add_reading(base := "".join(map(str.strip, pieces)), "".join(readings))
    return base
