"""TBX termbases. TBX-Basic of 2008 is written, which translation tools read; that and ISO 30042:2019 are read."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.sax.saxutils import escape

from assistant.documents.opening import Input
from assistant.documents.safe_xml import Element, attribute, local_name, stream_xml, text_of
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.thesauri.languages import OTHER_LANGUAGES, headword_language, is_kana_tag, language_of
from assistant.exchange.thesauri.xml_text import FORBIDDEN, has_forbidden, without_forbidden
from assistant.exchange.writers import Written
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry, PartOfSpeech
from assistant.model.text import fold

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<martif type="TBX-Basic" xml:lang="ja">
  <martifHeader>
    <fileDesc><sourceDesc><p>michigo</p></sourceDesc></fileDesc>
    <encodingDesc><p type="XCSURI">TBXBasicXCSV02.xcs</p></encodingDesc>
  </martifHeader>
  <text><body>
"""
_TAIL = "  </body></text>\n</martif>\n"
# TBX-Basic has no category for these, so they go into notes that a translator can read.
_READING, _GUESS, _BROADER, _VERBAL = "読み: ", "読み（推定）: ", "上位語: ", "サ変名詞"
_CONCEPTS, _LANGUAGES, _TERMS = ("termEntry", "conceptEntry"), ("langSet", "langSec"), ("tig", "ntig", "termSec")
_WRAPPED = re.compile(r"\s*\n[ \t]+")
_KINDS: dict[str, PartOfSpeech] = {"noun": "common", "propernoun": "proper"}


def write(entries: Sequence[Entry]) -> Written:
    written = Written(entries=len(entries))
    for entry in entries:
        if has_forbidden(entry.term, entry.definition, entry.broader, *entry.spellings, *entry.synonyms):
            written.note(entry.term, FORBIDDEN)
    body = "".join(f"    {line}\n" for number, entry in enumerate(entries, 1) for line in _concept(number, entry))
    written.content = (_HEAD + body + _TAIL).encode()
    return written


def _concept(number: int, entry: Entry) -> Iterator[str]:
    yield f'<termEntry id="c{number}">'
    if entry.definition:
        exact = ' xml:space="preserve"' if _WRAPPED.search(entry.definition) else ""
        yield f'  <descrip type="definition"{exact}>{_text(entry.definition)}</descrip>'
    if entry.broader:
        yield f"  <note>{_BROADER}{_text(entry.broader)}</note>"
    yield '  <langSet xml:lang="ja">'
    kind = _term_note("partOfSpeech", "properNoun" if entry.part_of_speech == "proper" else "noun")
    preferred, admitted = (_term_note("administrativeStatus", f"{s}Term-admn-sts") for s in ("preferred", "admitted"))
    notes = [(_READING if entry.reading_certain else _GUESS) + entry.reading] if entry.reading else []
    notes += [_VERBAL] if entry.part_of_speech == "verbal" else []
    yield _term(entry.term, kind + preferred + (f"<note>{'; '.join(notes)}</note>" if notes else ""))
    yield from (_term(word, kind + _term_note("termType", "variant") + admitted) for word in entry.spellings)
    yield from (_term(word, kind + admitted) for word in entry.synonyms)
    yield "  </langSet>"
    yield "</termEntry>"


def _term(word: str, details: str) -> str:
    return f"    <tig><term>{_text(word)}</term>{details}</tig>"


def _term_note(category: str, value: str) -> str:
    return f'<termNote type="{category}">{value}</termNote>'


def _text(text: str) -> str:
    return escape(without_forbidden(text), {"\r": "&#13;"})


class _Term(NamedTuple):
    text: str
    tag: str
    facts: dict[str, str]


def read(file: Input, loaded: LoadedDictionary) -> None:
    for element in stream_xml(file.chunks(), file.name, _CONCEPTS):
        if local_name(element) in _CONCEPTS:
            line: int | None = element.sourceline  # type: ignore[assignment]
            with loaded.row(line):
                loaded.add_concept(line, _entry(element, line, loaded))
            element.clear()


def _entry(concept: Element, line: int | None, loaded: LoadedDictionary) -> Entry:
    labels = list(_terms(concept))
    terms = [term for term in labels if not is_kana_tag(term.tag)]
    if not terms:
        raise MichigoError(msg("the concept has no term"))
    head, others = _head_and_others(terms)
    if len(others) + 1 < len(terms):
        loaded.note(line, OTHER_LANGUAGES)
    facts = _concept_facts(concept, head)
    spellings = [term for term in others if _is_spelling(term, head)]
    return Entry(
        head.text,
        origin="imported",
        spellings=tuple(term.text for term in spellings),
        synonyms=tuple(term.text for term in others if term not in spellings),
        reading=loaded.kana(line, _reading(facts, labels), head.text),
        reading_certain=_GUESS not in facts,
        part_of_speech="verbal" if _VERBAL in facts else _KINDS.get(facts.get("partOfSpeech", "").lower()),
        broader=_broader(facts, head),
        definition=facts.get("definition"),
    )


def _terms(concept: Element) -> Iterator[_Term]:
    for section in _children(concept, _LANGUAGES):
        for group in _children(section, _TERMS):
            for term in filter(text_of, group.iter("{*}term")):
                yield _Term(_unwrapped(term), attribute(section, "lang"), _facts(group))


def _head_and_others(terms: list[_Term]) -> tuple[_Term, list[_Term]]:
    language = headword_language([language_of(term.tag) for term in terms])
    head = min((term for term in terms if language_of(term.tag) == language), key=_rank)
    return head, [term for term in terms if term is not head and language_of(term.tag) in (language, "en")]


def _concept_facts(concept: Element, head: _Term) -> dict[str, str]:
    """Those of the preferred term come first, then the concept's, then those of the term's language."""
    facts: dict[str, str] = {}
    sections = _children(concept, _LANGUAGES)
    for section in sorted(sections, key=lambda each: language_of(attribute(each, "lang")) == language_of(head.tag)):
        facts |= _facts(section)
    return facts | _facts(concept) | head.facts


def _is_spelling(term: _Term, head: _Term) -> bool:
    return term.facts.get("termType") == "variant" and language_of(term.tag) == language_of(head.tag)


def _reading(facts: dict[str, str], labels: list[_Term]) -> str:
    kana = next((term.text for term in labels if is_kana_tag(term.tag)), "")
    return facts.get(_READING) or facts.get(_GUESS) or facts.get("reading") or kana


def _broader(facts: dict[str, str], head: _Term) -> str | None:
    broader = facts.get(_BROADER) or facts.get("broaderConceptGeneric") or facts.get("superordinateConceptGeneric")
    return broader if broader and fold(broader) != fold(head.text) else None


def _rank(term: _Term) -> tuple[bool, bool]:
    status = term.facts.get("administrativeStatus") or term.facts.get("normativeAuthorization", "")
    return not status.startswith("preferred"), status.startswith(("deprecated", "superseded"))


def _children(element: Element, names: Sequence[str]) -> list[Element]:
    return [child for child in element if local_name(child) in names]


def _facts(element: Element) -> dict[str, str]:
    """The data categories of this level, whether an attribute or the element's own name gives the category."""
    facts: dict[str, str] = {}
    for child in element:
        name = local_name(child)
        if name in ("descripGrp", "termGrp", "termNoteGrp"):
            facts = _facts(child) | facts
        elif name == "note":
            text = text_of(child)
            for note in [text] if text.startswith(_BROADER) else text.split("; "):
                if label := next(filter(note.startswith, (_READING, _GUESS, _BROADER, _VERBAL)), None):
                    facts.setdefault(label, note.removeprefix(label))
        elif name not in (*_LANGUAGES, *_TERMS):
            facts.setdefault(attribute(child, "type") or name, _unwrapped(child))
    return facts


def _unwrapped(element: Element) -> str:
    text = text_of(element)
    if "\n" not in text or attribute(element, "space") == "preserve":
        return text
    return _WRAPPED.sub(lambda found: " " if text[found.start() - 1].isascii() else "", text)
