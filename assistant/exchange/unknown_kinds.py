"""Signs that a file is something other than the list of terms or synonyms that any text could pass for."""

import re
from collections import Counter
from collections.abc import Sequence

_SAMPLE = 200
_STRUCTURE = re.compile(
    "|".join(
        (
            r"^\s*(- )?[A-Za-z_][\w.-]*:(\s|$)",  # YAML and headers
            r"^\s*[A-Za-z_][\w.\[\]-]*\s*=(?!>)|^\[[\w. -]+\]\s*$",  # INI, TOML and properties
            r"[{}]\s*[,;]?\s*$|\)\s*[;:]\s*$|^\s*(import|from|def|class|return|const|var|SELECT|INSERT|CREATE) \S",  # code
            r"^\s*\\[A-Za-z]{3,}|^msg(id|str|ctxt) |^\s*</?[A-Za-z][^>]*>|^\s*\|.*\|\s*$",  # LaTeX, gettext, markup
            r"^\S+ /.*/\s*$|^;;|^\S+ #[A-Z]\w*(\*\d+)? \S",  # SKK, EDICT, Anthy
            r"^\[?\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d|\d\d:\d\d[,.]\d+ --> ",  # logs and subtitles
            r"^[A-Z][A-Z0-9]  - |^=\d{3}  |^\s*@\w+\{",  # RIS, MarcEdit, BibTeX
        )
    )
)
_TAG = re.compile(r"\w*(名詞|動詞|形容詞)(-.+)?|[a-z]{2}[-_][A-Z]{2}")


def is_of_unknown_kind(opening: str, rows: Sequence[Sequence[str]]) -> bool:
    """Asked of a file that no known format has claimed."""
    return _is_structured(opening) or _has_tag_column(rows)


def _is_structured(opening: str) -> bool:
    """Whether a third of its lines have the syntax of settings, code, markup, a log or another tool's dictionary."""
    lines = [line[:500] for line in opening.splitlines() if line.strip() and not line.startswith("#")][:_SAMPLE]
    return bool(lines) and sum(bool(_STRUCTURE.search(line)) for line in lines) * 3 > max(len(lines), 3)


def _has_tag_column(rows: Sequence[Sequence[str]]) -> bool:
    """Whether most rows have a part of speech or a language in one place, which would pass for a synonym of them all."""
    tagged = Counter(at for cells in rows if cells[2:] for at, cell in enumerate(cells) if _TAG.fullmatch(cell.strip()))
    return max(tagged.values(), default=0) * 2 > max(len(rows), 2)
