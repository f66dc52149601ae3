"""SKOS and SKOS-XL concepts from Turtle, N-Triples or RDF/XML."""

import logging
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from lxml import etree
from rdflib import Graph, Literal
from rdflib.term import Node

from assistant.documents.faults import cause_of, fault
from assistant.documents.opening import Input
from assistant.documents.safe_xml import parse_xml
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.thesauri.languages import OTHER_LANGUAGES, headword_language, is_kana_tag, language_of
from assistant.exchange.thesauri.namespaces import NOT_AN_ENTRY, SKOS
from assistant.exchange.thesauri.xml_text import is_xml
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.text import fold

_XL = "http://www.w3.org/2008/05/skos-xl#"
_PROPERTIES = {
    **{space + name: name for space in (SKOS, _XL) for name in ("prefLabel", "altLabel", "hiddenLabel")},
    **{SKOS + name: name for name in ("definition", "scopeNote", "editorialNote", "broader", "narrower")},
    _XL + "literalForm": "value",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#value": "value",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#type": "type",
    "http://www.w3.org/2000/01/rdf-schema#label": "label",
    "http://ndl.go.jp/dcndl/terms/transcription": "transcription",
}
_CONCEPT = SKOS + "Concept"
_CONTAINERS = {SKOS + name for name in ("ConceptScheme", "Collection", "OrderedCollection")}
_LABEL = re.compile(r"""(?:prefLabel|literalForm)(?:>?\s+"([^"\n]+)"|(?:\s[^<>\n]*)?>([^<\n]+)</)""")
_ONE_BROADER = msg("of several broader terms, one is kept")
# It logs every odd URI and date in other people's files, with a traceback.
logging.getLogger("rdflib").setLevel(logging.CRITICAL)


class _Text(NamedTuple):
    text: str
    tag: str
    node: Node


class _Statements(Graph):
    """Keeps the statements that matter in the order read, which is also much faster than indexing them."""

    def __init__(self) -> None:
        super().__init__()
        self.about: dict[Node, dict[str, list[Node]]] = defaultdict(dict)

    def add(self, triple: Any) -> "_Statements":
        subject, predicate, value = triple
        if name := _PROPERTIES.get(str(predicate)):
            if name == "narrower":
                subject, name, value = value, "broader", subject
            self.about[subject].setdefault(name, []).append(value)
        return self

    def of(self, node: Node, name: str) -> list[Node]:
        return self.about.get(node, {}).get(name, [])

    def texts(self, node: Node, name: str) -> Iterator[_Text]:
        for value in self.of(node, name):
            for text in [value] if isinstance(value, Literal) else self.of(value, "value"):
                if isinstance(text, Literal) and text.strip():
                    yield _Text(str(text).strip(), text.language or "", value)

    def preferred(self, node: Node, name: str = "prefLabel") -> _Text | None:
        texts = [text for text in self.texts(node, name) if not is_kana_tag(text.tag)]
        if not texts:
            return self.preferred(node, "label") if name == "prefLabel" else None
        language = headword_language([language_of(text.tag) for text in texts])
        return next(text for text in texts if language_of(text.tag) == language)


def read_concepts(file: Input, loaded: LoadedDictionary) -> None:
    source = file.text().rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    graph = _parse(source, file.name)
    lines: dict[str, list[int]] = {}
    for number, text in enumerate(source.split("\n"), 1):
        for found in _LABEL.finditer(text):
            lines.setdefault((found[1] or found[2]).strip(), []).append(number)
    for node, facts in graph.about.items():
        types = set(map(str, graph.of(node, "type")))
        is_concept = _CONCEPT in types or ("prefLabel" in facts and types.isdisjoint(_CONTAINERS))
        if not is_concept or NOT_AN_ENTRY in map(str, graph.of(node, "editorialNote")):
            continue
        if (head := graph.preferred(node)) is None:
            loaded.note(None, msg("passed over: {node} has no label", node=node))
            continue
        line = lines[head.text].pop(0) if lines.get(head.text) else None
        loaded.add_concept(line, _entry(graph, node, head, line, loaded))


def _parse(source: str, name: str) -> _Statements:
    graph = _Statements()
    try:
        if is_xml(source):
            # rdflib sees the XML only after its document type and entities are gone.
            graph.parse(data=etree.tostring(parse_xml(source, name)), format="xml")
        else:
            graph.parse(data=source, format="turtle")
    except MichigoError:
        raise
    except Exception as error:
        # Its parsers raise assertion, index and recursion errors as well as their own.
        cause = getattr(error, "_why", None) or cause_of(error)
        # The line that Turtle's parser gives counts some lines twice; its offset is right.
        offset = getattr(error, "_i", -1)
        line = source.count("\n", 0, offset) + 1 if offset >= 0 else None
        raise fault(name, msg("bad RDF ({cause})", cause=cause), line) from None
    return graph


def _entry(graph: _Statements, node: Node, head: _Text, line: int | None, loaded: LoadedDictionary) -> Entry:
    shown = [*graph.texts(node, "prefLabel"), *graph.texts(node, "altLabel")]
    hidden = list(graph.texts(node, "hiddenLabel"))
    readings = _readings(graph, head, [*shown, *hidden])
    languages = (language_of(head.tag), "", "en")
    if any(language_of(text.tag) not in languages for text in shown):
        loaded.note(line, OTHER_LANGUAGES)

    def words(labels: list[_Text]) -> tuple[str, ...]:
        return tuple(text.text for text in labels if language_of(text.tag) in languages and not is_kana_tag(text.tag))

    definition = graph.preferred(node, "definition") or graph.preferred(node, "scopeNote")
    return Entry(
        head.text,
        origin="imported",
        spellings=words(hidden),
        synonyms=words(shown),
        reading=loaded.kana(line, readings[0], head.text) if readings else None,
        broader=_broader(graph, node, head, line, loaded),
        definition=definition.text if definition else None,
    )


def _readings(graph: _Statements, head: _Text, labels: list[_Text]) -> list[str]:
    readings = [text.text for text in graph.texts(head.node, "transcription") if not text.tag.lower().endswith("latn")]
    return readings + [text.text for text in labels if is_kana_tag(text.tag)]


def _broader(graph: _Statements, node: Node, head: _Text, line: int | None, loaded: LoadedDictionary) -> str | None:
    parents = filter(None, map(graph.preferred, graph.of(node, "broader")))
    broader = list(dict.fromkeys(parent.text for parent in parents if fold(parent.text) != fold(head.text)))
    if len(broader) > 1:
        loaded.note(line, _ONE_BROADER)
    elif not broader and graph.of(node, "broader"):
        loaded.note(line, msg("its broader concept has no label of its own here"))
    return broader[0] if broader else None
