"""HTML: the page's own text, without navigation and code, and with ruby as readings."""

import re
from collections.abc import Iterator

from lxml import etree

from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.layout.wrapping import unwrap
from assistant.documents.safe_xml import Element, text_of
from assistant.locale.message import msg
from assistant.model.document import Document

_SKIPPED = re.compile("script|style|nav|pre|template|noscript|svg|select|button|textarea|iframe|rp|rt|rtc|del")
_INLINE = re.compile(
    "a|abbr|acronym|b|bdi|bdo|big|cite|data|dfn|em|font|i|ins|kbd|label|mark|nobr|q|rb|rp|rt|rtc|ruby|s|small|span"
    "|strong|sub|sup|time|tt|u|var|wbr|del|code|samp|img|math|script"
    # Abstracts and message catalogues come with those of JATS and DocBook.
    "|(?:jats:)?(?:italic|bold|underline|sc|scp|sub|sup|monospace|ext-link|xref)|emphasis|link|ulink|quote"
)
_HEADING = re.compile("h[1-6]|title")
_NAVIGATION = re.compile(
    r"(?:(?:global|site|main|side|top|doc|page|g)[-_]?)?(?:nav(?:i|igation|bar|header|footer)?|menu|sidebar|footer)"
    r"|breadcrumbs?|pankuzu|topic[-_]?path|toc|pagination|pager|skip[-_]?link|headerlink|mw-editsection"
    r"|banner|contentinfo|search",
    re.I,
)
# Older parsers drop whatever follows an early end tag, where browsers show it.
_NOISE = re.compile(r"\A\s*<\?xml[^>]*>|</(?:html|body)\s*>|\x00", re.I)
# These end tags may be left out, and the parser would take the next base for part of the reading.
_OPEN_RUBY_PART = re.compile(r"<(r[btp])\b[^<>]*>[^<]*(?=<r[btp]\b|</ruby)", re.I)


def read(load: FileLoad) -> Iterator[Document]:
    draft = DocumentDraft()
    add_html(draft, load.file.text(), load.file.name)
    yield draft.document(load.file.name, load.file.source)


def add_html(draft: DocumentDraft, html: str, name: str) -> None:
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, no_network=True, huge_tree=True)
    root = etree.fromstring(_OPEN_RUBY_PART.sub(r"\g<0></\1>", _NOISE.sub("", html)).encode(), parser)
    if any("depth" in entry.message for entry in parser.error_log):
        raise fault(name, msg("elements are nested past the limit of 2,048"))
    if root is None:
        return
    for ruby in root.iter("ruby"):
        _add_ruby(draft, ruby)
    _add_text(draft, root)
    for meta in root.iter("meta"):
        if meta.get("name", "").lower() in ("keywords", "citation_keywords", "dc.subject"):
            draft.add_keywords(meta.get("content", ""))


def field_text(draft: DocumentDraft, html: str, name: str) -> str:
    """The text of a piece of HTML, a block a line. Only its ruby goes to the draft."""
    inner = DocumentDraft()
    add_html(inner, html if re.search("</(?:jats:)?p>", html) else html.replace("\n", "<br>"), name)
    document = inner.document("", "")
    for text, reading in document.readings:
        draft.add_reading(text, reading)
    return document.text


def _add_text(draft: DocumentDraft, root: Element) -> None:
    pieces: list[str] = []
    headings: list[Element] = []
    is_repeated = _title_repeats_a_heading(root)
    walk = etree.iterwalk(root, events=("start", "end"))
    for event, element in walk:
        if not _INLINE.fullmatch(element.tag) and pieces:
            draft.add(re.sub("[ \t]+", " ", unwrap("".join(pieces))), "title" if headings else None)
            pieces.clear()
        if event == "end":
            if headings[-1:] == [element]:
                headings.pop()
            pieces.append(element.tail or "")
        elif (stand_in := _stand_in(element, is_repeated)) is not None:
            pieces.append(stand_in)
            walk.skip_subtree()
        else:
            if _HEADING.fullmatch(element.tag):
                headings.append(element)
            pieces.append(element.text or "")


def _title_repeats_a_heading(root: Element) -> bool:
    page_title = unwrap(text_of(root.find("head/title")))
    return page_title in (unwrap(text_of(heading)) for heading in root.iter("h1", "h2") if not _is_cut(heading))


def _stand_in(element: Element, title_is_repeated: bool) -> str | None:
    """What takes the place of an element that is not read. With nothing for code, its neighbours would run together."""
    if element.tag in ("code", "samp", "math"):
        return "…"
    if _is_skipped(element) or (element.tag == "title" and title_is_repeated):
        return ""
    return " " if element.tag == "img" else None


def _is_cut(element: Element) -> bool:
    return any(map(_is_skipped, (element, *element.iterancestors())))


def _is_skipped(element: Element) -> bool:
    if _SKIPPED.fullmatch(element.tag) or element.get("hidden") is not None:
        return True
    if element.tag in ("html", "body", "main", "article"):
        return False
    labels = f"{element.get('class', '')} {element.get('id', '')} {element.get('role', '')}".split()
    if element.tag == "aside" or "sidebar" in labels:
        # Books put their notes in these, and sites their menus.
        is_furniture = not _sentences(element)
    elif element.tag in ("header", "footer"):
        is_furniture = next(element.iterancestors("article", "main", "section"), None) is None
    else:
        # A section about searching or menus may well have that id.
        is_furniture = any(map(_NAVIGATION.fullmatch, labels)) and not _is_prose(element)
    return is_furniture and next(element.iter("main", "article", "h1"), None) is None


def _is_prose(element: Element) -> bool:
    return bool(_HEADING.fullmatch(element.tag)) or _sentences(element) > 2


def _sentences(element: Element) -> int:
    """How many there are outside links."""
    return text_of(element).count("。") - sum(text_of(link).count("。") for link in element.iter("a"))


def _add_ruby(draft: DocumentDraft, ruby: Element) -> None:
    bases, readings = [ruby.text or ""], []
    for child in ruby:
        if child.tag == "rt":
            readings.append(text_of(child))
        elif child.tag not in ("rp", "rtc"):
            bases.append(text_of(child))
        bases.append(child.tail or "")
    draft.add_reading("".join(base.strip() for base in bases), "".join(readings))
