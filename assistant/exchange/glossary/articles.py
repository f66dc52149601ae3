"""One entry of the glossary as HTML. Every value is escaped, and only a web address becomes a link."""

import html
import re
from collections.abc import Iterator, Sequence
from unicodedata import normalize

from assistant.exchange.thesauri.labels import sure_reading
from assistant.exchange.thesauri.network import LinkedConcept
from assistant.exchange.thesauri.notes import is_drafted
from assistant.locale.message import Language, Message, msg
from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, texts_of
from assistant.model.records.labels import FIELDS, LINK_RELATIONS
from assistant.model.records.values import Citation, HeadingLink
from assistant.model.text import file_name_of, printable

_NAMES = ("spellings", "synonyms", "abbreviations", "english", "one_way")
# The page searches an entry's names and what is marked as its own.
_STYLES = {"scope_note": "own", "notations": "own", "translations": "own", "example": "example"}
_WEB_ADDRESS = re.compile(r"https?://\S+")
_SIMPLE_ID = re.compile("[A-Za-z0-9]+")


class Articles:
    def __init__(self, concepts: Sequence[LinkedConcept], language: Language) -> None:
        self._language = language
        # By the entry's identifier, so that a link into the glossary still works in its next edition.
        self._anchors = {
            each: f"t-{each.entry.id}" if _SIMPLE_ID.fullmatch(each.entry.id or "") else f"n{at}"
            for at, each in enumerate(concepts)
        }

    def article(self, concept: LinkedConcept) -> str:
        """The heading, the definition, and a line for each other field."""
        entry, reading = concept.entry, sure_reading(concept.entry)
        star = "" if entry.status == "regular" else '<sup class="quiet">*</sup>'
        is_shown = reading and reading.replace(" ", "") != entry.term
        kana = f' <span class="reading">{self._value(entry, "reading", reading or "")}</span>' if is_shown else ""
        parts = [f"<h3><dfn>{_headword(entry)}</dfn>{star}{kana}</h3>"]
        if definition := entry.stated_definition:
            parts.append(
                f'<p class="own">{self._value(entry, "definition", definition)}{_source(entry.definition_source)}</p>'
            )
        rows = "".join(self._row(field, values) for field, values in self._fields(concept) if values)
        parts.append(f"<dl>{rows}</dl>" if rows else "")
        names = _escape(
            "|".join(
                (
                    entry.term,
                    entry.reading or "",
                    *entry.spellings,
                    *entry.synonyms,
                    *(k for _, k in entry.label_readings),
                )
            )
        )
        return f'<article id="{self._anchors[concept]}" data-names="{names}">{"".join(parts)}</article>\n'

    def see_reference(self, name: str, concept: LinkedConcept) -> str:
        """The line that leads from a synonym to its entry."""
        return f'<p class="see">{_escape(name)} → {self._link(concept)}</p>\n'

    def _fields(self, concept: LinkedConcept) -> Iterator[tuple[str, list[str]]]:
        entry = concept.entry
        yield from self._names(entry)
        for field in RELATIONS:
            yield (
                field,
                [self._link(other) + self._mark(entry, field, other.entry.term) for other in getattr(concept, field)],
            )
        for field, quoted in (("scope_note", entry.scope_note), ("example", entry.example)):
            yield field, [self._value(entry, field, quoted.text) + _source(quoted)] if quoted else []
        yield (
            "notations",
            [_escape(f"{scheme} {code}" if "/" not in scheme else code) for code, scheme in entry.notations],
        )
        yield "links", [self._outside(link) for link in entry.links]

    def _names(self, entry: Entry) -> Iterator[tuple[str, list[str]]]:
        for field in _NAMES:
            # An English abbreviation stands once, and a spelling that differs only in width is no news to a reader.
            seen = entry.abbreviations if field == "english" else ()
            names = [
                name for name in texts_of(entry, field) if name not in seen and normalize("NFKC", name) != entry.term
            ]
            yield field, [self._value(entry, field, name) for name in names]
        yield (
            "translations",
            [
                f'<span lang="{_escape(tag)}">{_escape(text)}</span> ({_escape(tag)})'
                for text, tag in entry.translations
            ],
        )

    def _row(self, field: str, values: Sequence[str]) -> str:
        kind = f' class="{_STYLES[field]}"' if field in _STYLES else ""
        return f"<dt>{self._said(FIELDS[field])}</dt><dd{kind}>{'、'.join(values)}</dd>"

    def _value(self, entry: Entry, field: str, text: str) -> str:
        shown = f"<b>{_escape(entry.term)}</b>".join(
            map(_escape, text.split(entry.term) if field == "example" else [text])
        )
        return (f'<span lang="en">{shown}</span>' if field == "english" else shown) + self._mark(entry, field, text)

    def _mark(self, entry: Entry, field: str, text: str) -> str:
        return (
            f'<small class="drafted">{self._said(msg("drafted by a language model"))}</small>'
            if is_drafted(entry, field, text)
            else ""
        )

    def _link(self, concept: LinkedConcept) -> str:
        return (
            f'<a href="#{self._anchors[concept]}">{_headword(concept.entry)}</a>'
            if concept.is_entry
            else _headword(concept.entry)
        )

    def _outside(self, link: HeadingLink) -> str:
        name = _escape(" ".join(filter(None, (link.vocabulary, link.label or link.id))))
        if _WEB_ADDRESS.fullmatch(link.id):
            name = f'<a href="{_escape(link.id)}" rel="noreferrer">{name}</a>'
        return f'{name} <span class="quiet">({self._said(LINK_RELATIONS[link.relation])})</span>'

    def _said(self, message: Message) -> str:
        return _escape(message.in_language(self._language))


def _headword(entry: Entry) -> str:
    return _escape(entry.term) + (f"<sub>{entry.sense}</sub>" if entry.sense > 1 else "")


def _source(citation: Citation | None) -> str:
    place = " ".join(filter(None, map(file_name_of, (citation.source, citation.doc)))) if citation else ""
    return f" <cite>［{_escape(place)}］</cite>" if place else ""


def _escape(text: str) -> str:
    return html.escape(printable(text.replace("\r\n", "\n")))
