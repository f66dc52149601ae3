"""LaTeX: the prose of one file. Macros are not expanded, and no other file is opened."""

import logging
import re
from collections.abc import Iterable, Iterator
from typing import Any

from pylatexenc import latexwalker, macrospec

from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import MEGABYTE, blaming, check_size
from assistant.documents.file_load import FileLoad
from assistant.documents.layout.wrapping import unwrap
from assistant.locale.message import msg
from assistant.model.document import Document

logging.getLogger("pylatexenc").addHandler(logging.NullHandler())
_LARGEST = 8 * MEGABYTE
_HEADINGS = "title jtitle subtitle part chapter section subsection subsubsection paragraph frametitle".split()
_NOTES = "footnote footnotetext caption marginpar".split()
_KEYWORDS = "keyword keywords jkeyword".split()
_CODE = "ref eqref pageref autoref cref url verb texttt lstinline".split()
_DROPPED = (
    "label index cite citep citet nocite documentclass usepackage includegraphics input include bibliography vspace "
    "hspace bibliographystyle pagestyle thispagestyle author date thanks affiliation color bibitem cline"
).split()
_DEFINITIONS = "newcommand renewcommand providecommand newenvironment renewenvironment setlength setcounter".split()
_RUBY = ("ruby", "jruby")
# Only their last argument is text.
_WRAPPERS = {"href": "{{", "textcolor": "[{{", "multicolumn": "{{{", "multirow": "{{{"}
_LITERAL = (*"%&#$_{} ", "TeX", "LaTeX", "BibTeX")
_BREAKS = ("\\", "item", "par", "newline", "maketitle", "hline", "newpage")
# They print nothing, so the words on either side may be one.
_DECLARATION = re.compile(
    r"[-/!,;:]|bf|it|rm|sf|tt|sl|sc|em|gt|mc|\w+(?:family|series|shape|size|skip|fill|rule|break|page|indent)"
    r"|tiny|small|large|huge|centering|ragged\w+|relax|protect|inhibitglue|appendix|tableofcontents",
    re.I,
)
_OPTIONS = re.compile(r"\A\[[^\[\]]*\]")
_FORMULAS = re.compile(r"(?:equation|align|alignat|eqnarray|gather|multline|displaymath|math)\*?")
_SKIPPED = ("tikzpicture", "picture", "thebibliography")
_LISTING = re.compile(r"\\begin\{(verbatim\*?|Verbatim|lstlisting|minted|comment)\}.*?(?:\\end\{\1\}|\Z)", re.S)
# The parser knows only the LaTeX way to define a macro.
_TEX_DEFINITION = re.compile(r"\\[gex]?def\s*\\[A-Za-z@]+[^{}\n]*(?=\{)")
_INCLUSION = re.compile(r"^[^%\n]*?\\(?:input|include)\{([^{}]+)\}", re.M)
_BREAK = "\u2029"


def read(load: FileLoad) -> Iterator[Document]:
    """One document, with its footnotes and captions at the end."""
    check_size(load.file.name, load.file.size, _LARGEST)
    text = _LISTING.sub("\n\n", re.sub("\r\n?", "\n", load.file.text()))
    text = _TEX_DEFINITION.sub(r"\\newcommand{\\defined}", text)
    prose = _Prose()
    with blaming(load.file.name, "LaTeX"):
        nodes = latexwalker.LatexWalker(text, _context(), tolerant_parsing=True).get_latex_nodes()[0]
        body = next((at for at, node in enumerate(nodes) if getattr(node, "environmentname", "") == "document"), None)
        if body is not None:
            titles = [node for node in nodes[:body] if getattr(node, "macroname", "") in (*_HEADINGS, *_KEYWORDS)]
            nodes = [*titles, nodes[body]]
        prose.add(nodes)
    if included := _INCLUSION.findall(text):
        load.note(msg("the files that it includes are read only if you name them: {names}", names=", ".join(included)))
    yield prose.draft.document(load.file.name, load.file.source)


def _context() -> Any:
    arguments = {
        **dict.fromkeys((*_HEADINGS, *_NOTES, *_KEYWORDS, *_CODE, *_DROPPED), "*[{"),
        **dict.fromkeys(_RUBY, "[{{"),
        **_WRAPPERS,
        "setlength": "{{",
        "setcounter": "{{",
    }
    del arguments["verb"], arguments["lstinline"]
    context = latexwalker.get_default_latex_context_db()
    macros = [macrospec.MacroSpec(name, shape) for name, shape in arguments.items()]
    environments = [macrospec.EnvironmentSpec(name, "[{") for name in ("minipage", "multicols", "longtable")]
    context.add_context_category("prose", macros=macros, environments=environments, prepend=True)
    return context


def _is_familiar(name: str) -> bool:
    """Of a macro that the parser found no arguments for."""
    return name in (*_BREAKS, *_LITERAL, *_CODE, *_DROPPED) or _DECLARATION.fullmatch(name) is not None


def _is_unknown(node: Any) -> bool:
    """Whether it is a macro that prints who knows what."""
    is_macro = isinstance(node, latexwalker.LatexMacroNode)
    return is_macro and not any(getattr(node.nodeargd, "argnlist", ())) and not _is_familiar(node.macroname)


class _Prose:
    def __init__(self) -> None:
        self.draft = DocumentDraft()
        self._pending: list[str] = []
        self._notes: list[str] = []

    def add(self, nodes: Iterable[Any]) -> None:
        self._walk(nodes)
        self._pending += [_BREAK + note for note in self._notes]
        self._flush()

    def _flush(self) -> None:
        for paragraph in re.split(rf"{_BREAK}|\n[ \t]*\n", "".join(self._pending)):
            self.draft.add(unwrap(paragraph))
        self._pending = []

    def _text(self, node: Any) -> str:
        outer, self._pending = self._pending, []
        self._walk([node])
        inner, self._pending = self._pending, outer
        return unwrap("".join(inner))

    def _walk(self, nodes: Iterable[Any]) -> None:
        before = None
        for node in nodes:
            self._node(node, before)
            before = node

    def _node(self, node: Any, before: Any) -> None:
        """The parser leaves the arguments of a macro that it does not know as the nodes after it."""
        if isinstance(node, latexwalker.LatexCharsNode):
            self._pending.append(_OPTIONS.sub("", node.chars) if _is_unknown(before) else node.chars)
        elif isinstance(node, latexwalker.LatexGroupNode):
            self._group(node, before)
        elif isinstance(node, latexwalker.LatexMathNode):
            self._pending.append("…")
        elif isinstance(node, latexwalker.LatexSpecialsNode):
            self._pending.append({"&": _BREAK, "~": " "}.get(node.specials_chars, node.specials_chars))
        elif isinstance(node, latexwalker.LatexCommentNode):
            self._pending.append(_BREAK * (node.comment_post_space.count("\n") > 1))
        elif isinstance(node, latexwalker.LatexEnvironmentNode):
            self._environment(node.environmentname, node.nodelist)
        elif isinstance(node, latexwalker.LatexMacroNode):
            self._macro(node.macroname, [each for each in getattr(node.nodeargd, "argnlist", ()) if each])

    def _group(self, group: Any, before: Any) -> None:
        if group.nodelist and _is_unknown(before):
            # The macro dresses this text, and prints none of its own.
            self._pending.pop()
        elif isinstance(before, latexwalker.LatexGroupNode) and before.nodelist and group.nodelist:
            self._pending.append(" ")
        self._walk(group.nodelist)

    def _environment(self, name: str, nodes: list[Any]) -> None:
        if _FORMULAS.fullmatch(name):
            self._pending.append("…")
        elif name not in _SKIPPED:
            self._flush()
            self._walk(self._after_arguments(nodes))
            self._flush()

    def _after_arguments(self, nodes: list[Any]) -> list[Any]:
        """An unknown environment starts with its options and its title, as in \\begin{itembox}[l]{要点}."""
        for at, node in enumerate(nodes):
            if isinstance(node, latexwalker.LatexGroupNode) and not node.latex_verbatim().startswith("{\\"):
                self.draft.add(self._text(node).replace(_BREAK, ""))
            elif isinstance(node, latexwalker.LatexCharsNode) and _OPTIONS.match(node.chars):
                if rest := _OPTIONS.sub("", node.chars):
                    self._pending.append(rest)
                    return nodes[at + 1 :]
            else:
                return nodes[at:]
        return []

    def _macro(self, name: str, arguments: list[Any]) -> None:
        if name in _BREAKS:
            self._pending += [_BREAK, *(self._text(label) + _BREAK for label in arguments if name == "item")]
        elif name in _LITERAL:
            self._pending.append(name)
        elif name in _CODE or not (arguments or _is_familiar(name)):
            self._pending.append("…")
        elif arguments and name not in _DROPPED and name not in _DEFINITIONS:
            self._macro_with_text(name, arguments)

    def _macro_with_text(self, name: str, arguments: list[Any]) -> None:
        text = self._text(arguments[-1])
        if name in _HEADINGS:
            self._flush()
            self.draft.add(text.replace(_BREAK, ""), "title")
        elif name in _KEYWORDS:
            self.draft.add_keywords(text)
        elif name in _NOTES:
            self._notes.append(text)
        elif name in _RUBY and len(arguments) > 1:
            self._pending.append(self._text(arguments[-2]))
            self.draft.add_reading(self._pending[-1], text.replace("|", ""))
        else:
            self._pending.append(text)
