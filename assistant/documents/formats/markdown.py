"""Markdown: the prose without its markup and code."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.token import Token

from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.layout.excerpt import Excerpt
from assistant.documents.layout.wrapping import STOP, wrapped_lines
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.text import LINE_END, to_katakana

_DEEPEST = 100
_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*[\r\n]+(?=[\w-]+\s*[:=]).*?[\r\n]\1[ \t]*(?=[\r\n]|\Z)", re.S)
_FRONT_FIELD = re.compile(r"""(?<=[\r\n])(title|description)\s*[:=][ \t]*["']?([^\r\n]*?)["']?[ \t]*(?=[\r\n])""")
_LINK_TARGET = re.compile(r"[*_~`]*\](?:\((?:[^()]|\([^()]*\))*\)|\[[^\]]*\])")
_MARKUP = re.compile(r"<!--.*?(?:-->|\Z)|<(script|style|pre|rt|rp)\b.*?(?:</\1>|\Z)|<[^<>]*>|&\w+;|[\r\n]\s*", re.S)
_INLINE_TAG = re.compile(r"</?(?:a|b|i|u|em|strong|span|ruby|rb|rt|rp|mark)\b")
_RUBY = re.compile(r"<ruby>(?:<rb>)?([^<]+)(?:</rb>)?(?:<rp>[^<]*</rp>)?<rt>([ぁ-ゖァ-ヺー]+)</rt>")


def read(load: FileLoad) -> Iterator[Document]:
    original = load.file.text()
    excerpt = Excerpt(original)
    body = _front_matter(excerpt)
    starts = [body, *(found.end() for found in LINE_END.finditer(original, body)), len(original)]
    parser = MarkdownIt("commonmark", {"maxNesting": _DEEPEST}).enable(["table", "strikethrough"]).disable("text_join")
    tokens = parser.parse(original[body:])
    wrapped = wrapped_lines([line.rstrip() for line in LINE_END.split(original[body:])])
    cursor = 0
    for at, token in enumerate(tokens):
        if token.level >= _DEEPEST - 1:
            raise fault(load.file.name, msg("nested past the limit of {limit}", limit=_DEEPEST))
        if token.map and token.type in ("inline", "html_block"):
            start, end = max(cursor, starts[token.map[0]]), starts[token.map[1]]
            before = excerpt.length
            if token.type == "html_block":
                _add_html(excerpt, start, end)
            else:
                is_heading = tokens[at - 1].type == "heading_open"
                is_prose = is_heading or _is_prose(token, is_wrapped=token.map[0] in wrapped)
                cursor = _add_inline(excerpt, token.children or [], start, end, is_prose)
                if is_heading:
                    excerpt.mark("title", before)
            excerpt.end_line()
    excerpt.readings.update({(base, to_katakana(reading)): None for base, reading in _RUBY.findall(original)})
    yield excerpt.document(load.file.name, load.file.source)


def _is_prose(token: Token, is_wrapped: bool) -> bool:
    """Lines without a full stop, outside a list, are more likely one term each than a paragraph."""
    return is_wrapped or token.level > 1 or bool(STOP.search(token.content))


def _front_matter(excerpt: Excerpt) -> int:
    """Takes the title and description, and gives the offset at which the body starts."""
    matter = _FRONT_MATTER.match(excerpt.original)
    if not matter:
        return 0
    for field in _FRONT_FIELD.finditer(matter[0]):
        before = excerpt.length
        excerpt.copy(*field.span(2))
        if field[1] == "title":
            excerpt.mark("title", before)
        excerpt.end_line()
    return matter.end()


def _add_inline(excerpt: Excerpt, tokens: list[Token], cursor: int, end: int, is_prose: bool) -> int:
    """The parser gives no columns, so each token is looked for after the one before it."""
    original = excerpt.original
    in_ruby_text = False
    for token in tokens:
        origin, cursor = _locate(token, original, cursor, end)
        if token.type in ("text", "text_special") and not in_ruby_text:
            excerpt.put(token.content, origin)
        elif token.type == "code_inline":
            # Something must stand in its place, or the words on both sides would run together.
            excerpt.put("…", origin)
        elif token.type == "softbreak" and is_prose:
            excerpt.wrap()
        elif token.type in ("softbreak", "hardbreak") or token.content.startswith("<br"):
            excerpt.end_line()
        elif token.type == "html_inline":
            in_ruby_text = token.content.startswith(("<rt", "<rp"))
        elif token.type == "image":
            excerpt.put(" ", origin)
    return cursor


def _locate(token: Token, original: str, cursor: int, end: int) -> tuple[int, int]:
    """Where a token starts and ends in the source, with the closing marks of code and the target of a link."""
    written = token.markup if token.type in ("text_special", "code_inline") else token.content
    found = original.find(written, cursor, end)
    origin, cursor = (found, found + len(written)) if found >= 0 else (cursor, cursor)
    if token.type == "code_inline":
        cursor = max(cursor, original.find(written, cursor, end) + len(written))
    elif token.type in ("link_close", "image") and (target := _LINK_TARGET.match(original, cursor, end)):
        cursor = target.end()
    return origin, cursor


def _add_html(excerpt: Excerpt, start: int, end: int) -> None:
    for markup in _MARKUP.finditer(excerpt.original, start, end):
        if excerpt.original[start : markup.start()].strip():
            excerpt.copy(start, markup.start())
        if markup[0].isspace():
            excerpt.wrap()
        elif markup[0].startswith("&"):
            excerpt.put(" ", markup.start())
        elif not _INLINE_TAG.match(markup[0]):
            excerpt.end_line()
        start = markup.end()
    excerpt.copy(start, end)
