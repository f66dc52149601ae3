"""Noticing markup in what is read as plain text."""

import re

from assistant.documents.draft import DocumentDraft
from assistant.documents.file_load import FileLoad
from assistant.locale.message import msg

_HTML = re.compile(
    r"</(?:p|div|a|[uo]l|li|span|b|i|u|em|strong|sub|sup|h\d|font|ruby|t[dr]|mark)>|<(?:br|p)\s*/?>|<img\s[^<>]*>"
    r"|&(?:amp|lt|gt|quot|apos|nbsp|#\d+|#x[\da-f]+);",
    re.I,
)
_ELEMENT = re.compile(r"<([A-Za-z][\w:-]*)(?:\s[^<>]*)?>[^<>]*</\1>", re.A)
_SIGNS = {
    "HTML/XML": r"</[A-Za-z][\w:.-]*>",
    "TeX": r"\\[A-Za-z]{2,}\{",
    "Wiki": r"\[\[[^\[\]\n]{1,80}\]\]|\{\{[^{}\n]{1,80}\}\}|^={2,5} ?[^=\n]{1,60}={2,5}\s*$",
    "reStructuredText": r"^\.\. (?:[\w-]+::|_[^:\n]+:)|:[a-z]+:`",
    "AsciiDoc": r"^\[source[,\]]|^(?:image|include)::|^\|===",
    "Re:VIEW": r"@<\w+>\{|^//\w+(?:\[.*\])?\{",
    "Texinfo": r"@(?:code|var|samp|emph)\{|^@(?:node|section|item)\b",
    "Org": r"^#\+\w+",
    "POD": r"^=(?:head\d|item|over|cut)\b",
    "BBCode": r"\[/(?:b|i|u|url|quote|code)\]",
    "KEY=VALUE": r"^[A-Za-z_][\w.]{1,40} ?= ?\S",
}
_SAMPLE = 1 << 16
_FEWEST_SIGNS = 3
_LINES_A_SIGN = 20


def holds_html(text: str) -> bool:
    """Whether a field's value is a piece of HTML. A lone start tag may well be what the text is about."""
    return ("<" in text or "&" in text) and (_HTML.search(text) is not None or holds_element(text))


def holds_element(text: str) -> bool:
    """Whether it has a start tag and its end tag, of HTML or of JATS and the like."""
    return "</" in text and _ELEMENT.search(text) is not None


def without_markup(draft: DocumentDraft, value: str, name: str) -> str:
    """A field's text, in which a line break ends a sentence. Its ruby goes to the draft. `name` is the file's."""
    if not holds_html(value):
        return value
    from assistant.documents.formats.html import field_text

    text = field_text(draft, value, name)
    # Some systems escape what was escaped already.
    return field_text(draft, text, name) if holds_element(text) else text


def warn_of_markup(load: FileLoad, text: str) -> None:
    """Warns if the text is rich in the signs of a markup language, which would pass for words."""
    sample = re.sub("\r\n?", "\n", text[:_SAMPLE])
    found = {name: re.findall(sign, sample, re.M | re.A) for name, sign in _SIGNS.items()}
    name = max(found, key=lambda each: len(found[each]))
    if len(found[name]) >= max(_FEWEST_SIGNS, sample.count("\n") / _LINES_A_SIGN):
        load.note(
            msg(
                "this looks like {markup} markup, but is read as plain text; the markup may turn up in terms",
                markup=name,
            )
        )
