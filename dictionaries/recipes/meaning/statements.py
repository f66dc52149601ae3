"""What the training text states of its terms, by the two classifiers. It is slow, so the results are cached."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from assistant.meaning.definitions.classifier import judged
from assistant.meaning.definitions.constructions import Construction, DefinitionSite, definition_sites
from assistant.meaning.other_names.classifier import NamePair, name_pairs
from assistant.meaning.other_names.parentheses import Parenthesis, kind_of_name, parentheses_in
from assistant.model.sentences import split_sentences
from dictionaries.recipes.corpora import CORPORA, Corpus, Text, texts

_RUN = re.compile(r"(?:[一-鿿々ァ-ヶーA-Za-z0-9α-ωＡ-Ｚａ-ｚ０-９\-]|がん){3,}")
_MAY_DEFINE = re.compile(
    r"とは|[）)」一-鿿ァ-ーA-Za-z0-9]は.*(?:であ[るり]|で、|です|[一-鿿ァ-ー]。)|である.|と(?:呼|よ[ぶばび])|をいう"
)
_CONSTRUCTIONS = (
    Construction.EXPLICIT,
    Construction.TOPIC,
    Construction.NAMING,
    Construction.APPOSITION,
    Construction.LIST,
)
_LEAD = 300
_LOOK_BACK = 24
_LEAST = 0.5
_MOST_SITES = 12


class Statement(NamedTuple):
    """`field` is that of the glossary."""

    term: str
    field: str
    value: str
    probability: float
    corpus: str
    doc: str


def cached(path: Path, found: Iterator[Statement]) -> list[Statement]:
    """What is found, unless the file has it already."""
    if not path.exists():
        path.write_text(json.dumps(list(found), ensure_ascii=False), encoding="utf-8")
    return [Statement(*row) for row in json.loads(path.read_text(encoding="utf-8"))]


def names_stated(data: Path) -> Iterator[Statement]:
    """From the abstracts. A statute's short forms hold only within it, and this Wikipedia text has lost its spaces."""
    for text in texts(data, "abstracts"):
        for parenthesis in parentheses_in(text.text):
            if _has_latin_name(parenthesis):
                left = parenthesis.left.rpartition("\n")[2][
                    -_LOOK_BACK * (3 if parenthesis.left[-1].isascii() else 1) :
                ]
                for first, second, probability in _pairs(
                    re.split("[、。，]", left)[-1], parenthesis.items, parenthesis.others, parenthesis.is_declared
                ):
                    if probability >= _LEAST:
                        yield Statement(first, "name", second, round(probability, 3), "abstracts", text.id)


def _has_latin_name(parenthesis: Parenthesis) -> bool:
    return parenthesis.left[-2:].isascii() or any(kind_of_name(item) != "japanese" for item in parenthesis.items)


@lru_cache(maxsize=1 << 16)
def _pairs(left: str, items: tuple[str, ...], others: int, is_declared: bool) -> list[NamePair]:
    return list(name_pairs(Parenthesis(left, items, others, is_declared, "")))


def definitions_stated(data: Path) -> Iterator[Statement]:
    """Of authors' keywords, of the terms that statutes define, and of the titles of articles."""
    keywords = {keyword for text in texts(data, "abstracts") for keyword in text.keywords}
    tried: Counter[str] = Counter()
    for corpus in CORPORA:
        for text in texts(data, corpus):
            for term, site in _sites(corpus, text, keywords):
                tried[term] += 1
                if tried[term] <= _MOST_SITES or site.construction is Construction.EXPLICIT:
                    yield from _statements(term, site, corpus, text.id)


def _sites(corpus: Corpus, text: Text, keywords: set[str]) -> Iterator[tuple[str, DefinitionSite]]:
    for sentence in split_sentences(text.text[:_LEAD] if corpus == "wikipedia" else text.text):
        if ("」とは" in sentence.text) if corpus == "laws" else _MAY_DEFINE.search(sentence.text):
            for run in _RUN.finditer(sentence.text):
                if (
                    run[0] in keywords
                    or run[0] == text.id
                    or (corpus == "laws" and sentence.text.startswith("」とは", run.end()))
                ):
                    yield from (
                        (run[0], site) for site in definition_sites(sentence.text, run.span()) if _is_usable(site)
                    )


def _is_usable(site: DefinitionSite) -> bool:
    # YとしてX and YというX mostly give a part that the term plays in one project.
    return site.construction in _CONSTRUCTIONS and site.cue not in ("", "として", "としての", "という")


def _statements(term: str, site: DefinitionSite, corpus: str, doc: str) -> Iterator[Statement]:
    said = judged(site)
    if said.defines >= _LEAST:
        yield Statement(term, "definition", said.text, round(said.defines, 3), corpus, doc)
    if said.genus and said.gives_kind >= _LEAST:
        yield Statement(term, "broader", said.genus, round(said.gives_kind, 3), corpus, doc)
