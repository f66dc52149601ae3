"""One record in Dublin Core or a relative: DC-NDL, CiNii RDF, JPCOAR, junii2, J-STAGE, RSS and Atom."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from assistant.documents.draft import DocumentDraft
from assistant.documents.formats.html import add_html
from assistant.documents.formats.markup import holds_element, without_markup
from assistant.documents.formats.plain import reflow
from assistant.documents.layout.wrapping import unwrap
from assistant.documents.safe_xml import Element, attribute, local_name, text_of
from assistant.documents.vocabularies.notations import notation_in_uri, scheme_named
from assistant.model.text import has_japanese

_TITLES = ("title", "alternative", "article_title", "subtitle", "seriesTitle", "volumeTitle", "partInformation")
_KEYWORDS = ("subject", "topic", "keyword", "NIIsubject", "NDLSH", "BSH")
_TEXTS = ("abstract", "description", "summary", "content", "encoded", "tableOfContents", "note")
_IDENTIFIERS = ("guid", "id", "identifier", "URI", "link", "doi")
_READING_LANGUAGES = ("ja-kana", "ja-hrkt", "ja-hira")
_CLASSIFICATION = re.compile(r"(?:NDC\d*|NDLC|DDC|LCC|UDC)$")
_HTML = re.compile(r"</?(?:p|br|div|a|ul|li|span|b|i|em|strong|img|sub|sup|h\d)\b[^<>]*>|&(?:\w+|#\d+);", re.I)


class Value(NamedTuple):
    text: str
    reading: str = ""


def is_record(element: Element) -> bool:
    return any(local_name(child) in ("title", "article_title") for child in element)


def identifier_of(record: Element) -> str:
    if about := attribute(record, "about"):
        return about.partition("#")[0]
    found = (child for name in _IDENTIFIERS for child in record.iterfind(f"{{*}}{name}"))
    return next(filter(None, (text_of(child) or attribute(child, "href") for child in found)), "")


def draft_of(parts: Iterable[Element], name: str) -> DocumentDraft:
    """Only a record's own properties are read: those nested deeper describe authors, holdings and related works."""
    properties = [child for part in parts for child in part]
    # NDL Search repeats the whole record as HTML in an item's description, and puts the medium in its category.
    is_ndl_item = any("ndl.go.jp/dcndl" in child.tag for child in properties)
    draft = DocumentDraft()
    for title, reading in _values(properties, _TITLES):
        draft.add_title(without_markup(draft, unwrap(title), name), reading)
    for text in _descriptions(properties, is_ndl_item):
        _add_description(draft, text, name)
    for keywords in _values(properties, _KEYWORDS if is_ndl_item else (*_KEYWORDS, "category")):
        draft.add_keywords(*keywords)
    for child in properties:
        draft.add_class_numbers(*_class_numbers(child))
    return draft


def _descriptions(properties: list[Element], is_ndl_item: bool) -> list[str]:
    texts = _values([child for child in properties if not (is_ndl_item and child.tag == "description")], _TEXTS)
    return list(dict.fromkeys(value.text for value in texts))


def _class_numbers(element: Element) -> tuple[str, str]:
    """With their scheme, which is empty if the element holds none."""
    if notation := notation_in_uri(attribute(element, "resource")):
        return notation
    if local_name(element) != "subject" and not _CLASSIFICATION.fullmatch(local_name(element)):
        return "", ""
    names = (local_name(element), *(attribute(element, name) for name in ("type", "datatype", "subjectScheme")))
    return text_of(element), scheme_named(" ".join(names))


def _add_description(draft: DocumentDraft, text: str, name: str) -> None:
    if _HTML.search(text) or holds_element(text):
        add_html(draft, text, name)
    else:
        draft.add_note(reflow(text).document("", "").text if "\n" in text else text)


def _values(properties: list[Element], names: tuple[str, ...]) -> Iterator[Value]:
    for name in names:
        values, readings = _values_and_readings(properties, name)
        japanese = [value for value in values if has_japanese(value.text)]
        # Readings stand apart from what they read, so only their order can pair them.
        if len(readings) == len(japanese) or name == "title":
            yield from (Value(value.text, reading) for value, reading in zip(japanese, readings, strict=False))
        yield from japanese or (values if name != "alternative" else [])
        if name in _KEYWORDS:
            yield from values
        if not japanese:
            yield from map(Value, readings)


def _values_and_readings(properties: list[Element], name: str) -> tuple[list[Value], list[str]]:
    values: list[Value] = []
    readings: list[str] = []
    for child in properties:
        local, language = local_name(child), attribute(child, "lang").lower()
        if local == f"{name}Transcription" or (local == name and language in _READING_LANGUAGES):
            readings.append(text_of(child))
        elif local == name and not _is_classification(child):
            value = _value(child)
            if value.text and not language.startswith(("ja-latn", "zh", "ko")):
                values.append(value)
    return values, readings


def _value(element: Element) -> Value:
    for path in ("{*}ja", "*/{*}value", "*/{*}title", "*/{*}notation", "{*}notation", "{*}en"):
        if text := text_of(element.find(path)):
            return Value(text, text_of(element.find("*/{*}transcription")))
    text = text_of(element) or attribute(element, "title") or attribute(element, "term")
    return Value(unwrap(text) if local_name(element) in _KEYWORDS and "\n " in text else text)


def _is_classification(element: Element) -> bool:
    return any(_CLASSIFICATION.search(attribute(element, name)) for name in ("type", "datatype", "subjectScheme"))
