"""XML parsing that never resolves an entity, loads a DTD or opens the network."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias, cast

from lxml import etree

from assistant.documents.faults import fault
from assistant.locale.message import msg
from assistant.model.errors import MichigoError

Element: TypeAlias = etree._Element
_BEFORE_ROOT = re.compile(r"\A\s*(?:<\?xml\s[^>]*>)?")
# XML forbids these, yet text pasted into catalogues carries them.
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")


def parse_xml(text: str, name: str) -> Element:
    """The root of decoded XML. `name` is the file's, for the MichigoError that bad XML raises."""
    *_, root = stream_xml([text], name, ())
    return root


def stream_xml(chunks: Iterable[str], name: str, wanted: tuple[str, ...]) -> Iterator[Element]:
    """Each element with a wanted local name as soon as it is complete, and last of all the root."""
    parser = etree.XMLPullParser(
        events=("end",) if wanted else (),
        tag=[f"{{*}}{local}" for local in wanted],
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        for at, chunk in enumerate(chunks):
            if not at:
                # The text is decoded already, so the encoding that it declares no longer holds.
                chunk = _BEFORE_ROOT.sub(lambda found: "\n" * found[0].count("\n"), chunk)
            parser.feed(_CONTROLS.sub(" ", chunk).encode())
            for _, element in cast(Iterable[tuple[str, Element]], parser.read_events()):
                if element.getparent() is not None:
                    yield _without_entities(element, name)
            # With entities left unresolved, lxml passes over an undeclared one and starts a new document.
            for entry in parser.feed_error_log.filter_from_fatals():
                raise _bad_xml(name, entry.message, entry.line)
        yield _without_entities(parser.close(), name)
    except etree.XMLSyntaxError as error:
        raise _bad_xml(name, error.msg, error.lineno) from None


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def attribute(element: Element, local: str) -> str:
    """The value of an attribute in any namespace, or the empty string."""
    return next((str(value) for key, value in element.items() if str(key).rpartition("}")[2] == local), "")


def text_of(element: Element | None) -> str:
    return "" if element is None else "".join(map(str, element.itertext())).strip()


def _bad_xml(name: str, message: str, line: int | None) -> MichigoError:
    cause = re.sub(r",? (?:line \d+, column \d+|(?:use|try|see) (?:XML_|xml).*)", "", " ".join(message.split()))
    return fault(name, msg("bad XML ({cause})", cause=cause), line or None)


def _without_entities(element: Element, name: str) -> Element:
    for entity in element.iter(etree.Entity):
        raise fault(
            name,
            msg("the XML entity {text} is not resolved; write its text in its place", text=entity.text),
            entity.sourceline,  # type: ignore[arg-type]
        )
    # In an attribute the parser would expand an entity whatever it is told.
    declarations: Any = element.getroottree().docinfo.internalDTD
    if declarations is not None and declarations.entities():
        raise fault(
            name,
            msg("XML entities are not resolved; write their text in their place and remove the <!ENTITY> lines"),
        )
    return element
