"""The glossary's page. It needs no other file and no network, and its policy lets it run nothing but its own script."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from datetime import date
from hashlib import sha256
from html import escape
from itertools import groupby
from pathlib import Path

from assistant.documents.faults import fault
from assistant.documents.opening import Input
from assistant.exchange.glossary.articles import Articles
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.thesauri.network import LinkedConcept, linked_concepts
from assistant.exchange.writers import Written
from assistant.locale.message import Language, msg, msg_count
from assistant.model.records.entry import Entry
from assistant.model.records.order import initial, kana_key
from assistant.model.text import fold, to_hiragana
from assistant.vocabulary.order import filing_key

_ROWS = (
    "アイウエオ",
    "カキクケコ",
    "サシスセソ",
    "タチツテト",
    "ナニヌネノ",
    "ハヒフヘホ",
    "マミムメモ",
    "ヤユヨ",
    "ラリルレロ",
    "ワヰヱヲン",
)
_ROW_OF = {kana: to_hiragana(row[0]) for row in _ROWS for kana in row}
_LATIN, _OTHER = "A–Z", "他"
_SECTIONS = (*dict.fromkeys(_ROW_OF.values()), _LATIN, _OTHER)


def write(entries: Sequence[Entry], language: Language = "en", title: str | None = None) -> Written:
    """Entries in 五十音 order, with a see-reference from each synonym."""
    written = Written(entries=len(entries))
    concepts = [concept for concept in linked_concepts(entries, written) if concept.is_entry]
    for entry in entries:
        written.note_guessed_reading(entry)
    items = sorted(
        _items(concepts, Articles(concepts, language)), key=lambda item: (_SECTIONS.index(_section(item[0])), item[0])
    )
    sections = {
        name: "".join(html for _, html in each) for name, each in groupby(items, lambda item: _section(item[0]))
    }
    page = _page(sections, language, title or msg("Glossary").in_language(language), entries)
    written.content = page.encode(errors="replace")
    return written


def read(file: Input, loaded: LoadedDictionary) -> None:
    """The page is for people, and leaves out what only programs need."""
    raise fault(file.name, msg("the html glossary cannot be imported; use skos, csv or jsonl"))


def _items(concepts: Sequence[LinkedConcept], articles: Articles) -> Iterator[tuple[str, str]]:
    """Each article and reference, with the key that it is filed under."""
    for concept in concepts:
        entry = concept.entry
        yield _key(entry.term, entry.reading), articles.article(concept)
        readings = dict(entry.label_readings)
        for name in entry.synonyms:
            if fold(name) not in entry.keys:
                yield _key(name, readings.get(name)), articles.see_reference(name, concept)


def _key(name: str, reading: str | None) -> str:
    """Readers look for LOD under L, not under エルオーディー."""
    return kana_key(name) if fold(name)[:1].isascii() else filing_key(name, reading)


def _section(key: str) -> str:
    letter = initial(key)
    return _ROW_OF.get(letter) or (_LATIN if letter else _OTHER)


def _page(sections: dict[str, str], language: Language, title: str, entries: Sequence[Entry]) -> str:
    style, script = (
        Path(__file__).with_name(name).read_text(encoding="utf-8") for name in ("glossary.css", "glossary.js")
    )
    policy = f"default-src 'none'; style-src '{_hash(style)}'; script-src '{_hash(script)}'; base-uri 'none'"
    count = msg_count("{count:,} term", "{count:,} terms", len(entries)).in_language(language)
    legend = msg("* provisional").in_language(language) if any(entry.status != "regular" for entry in entries) else ""
    prompt = escape(msg("Search terms, readings and definitions").in_language(language))
    found = escape(msg("{count} found", count="#").in_language(language))
    index = "".join(
        f'<a href="#s{at}">{name}</a>' if name in sections else f"<span>{name}</span>"
        for at, name in enumerate(_SECTIONS)
    )
    body = "".join(
        f'<section id="s{_SECTIONS.index(name)}">\n<h2>{name}</h2>\n{html}</section>\n'
        for name, html in sections.items()
    )
    return f"""<!DOCTYPE html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="michigo">
<title>{escape(title)}</title>
<style>{style}</style>
</head>
<body>
<header><h1>{escape(title)}</h1><p>{"　".join(filter(None, (count, str(date.today()), legend)))}</p></header>
<div id="tools">
<div id="finder" role="search" hidden><input id="query" type="search" placeholder="{prompt}" aria-label="{prompt}">
<output id="found" data-wording="{found}" aria-live="polite"></output></div>
<nav lang="ja">{index}</nav>
</div>
<main lang="ja">
{body}</main>
<script>{script}</script>
</body>
</html>
"""


def _hash(source: str) -> str:
    return "sha256-" + b64encode(sha256(source.encode()).digest()).decode()
