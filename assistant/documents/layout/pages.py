"""From characters placed on pages to paragraphs."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple
from unicodedata import normalize

from assistant.documents.layout.wrapping import CLOSED, ITEM, STOP, joiner

# Fonts give ⽂ (a radical) for 文, and ligatures for Latin letters.
_STAND_IN = re.compile("[\u2e80-\u2fdf\ufb00-\ufb06\ufe10-\ufe19\ufe30-\ufe48]")
_RADICALS = str.maketrans("⺠⻄⻑⻘⻝⻤⻨⻩⻫⻭⻯⻲", "民西長青食鬼麦黄斉歯竜亀")
_KANA = re.compile(r"[ぁ-ヺー\s]+")
_PAGE_NUMBER = re.compile(r"[-–—－\s]*(?:\d+(?:\s*/\s*\d+)?|[ivx]+)[-–—－\s]*")
_HEADING_SCALE = 1.15
# Japanese fonts are often set at 0.92 of the Latin ones on the same line.
_NOTE_SCALE = 0.91
_LATIN_WORD = re.compile("[!-~]*")


class Glyph(NamedTuple):
    text: str
    left: float
    bottom: float
    right: float
    top: float

    @property
    def size(self) -> float:
        return max(self.top - self.bottom, self.right - self.left, 0.1)


@dataclass(slots=True)
class Line:
    """`start` and `end` are measured along the direction of writing."""

    text: str
    start: float
    end: float
    size: float
    margin: float = 0


def lines_of(glyphs: list[Glyph]) -> list[Line]:
    """A page's lines, horizontal or vertical, each with the margin of its column."""
    lines = [line for line in map(_line, _glyph_runs(glyphs)) if line.text]
    for line in lines:
        line.margin = max(other.end for other in lines if abs(other.start - line.start) <= 3 * line.size)
    return lines


def _glyph_runs(glyphs: list[Glyph]) -> list[list[Glyph]]:
    runs: list[list[Glyph]] = []
    downward = False
    for glyph in _without_ruby(glyphs):
        if runs and (len(runs[-1]) == 1 or not downward) and _follows(runs[-1][-1], glyph):
            downward = False
        elif runs and (len(runs[-1]) == 1 or downward) and _follows(_turned(runs[-1][-1]), _turned(glyph)):
            downward = True
        else:
            runs.append([])
        runs[-1].append(glyph)
    return runs


def paragraphs(pages: list[list[Line]]) -> Iterator[tuple[str, bool]]:
    """Each paragraph, and whether it is a heading."""
    lines = _without_running_heads(pages)
    body_size = median([line.size for line in lines for _ in range(1 + len(line.text) // 10)] or [0])
    body, notes = _body_and_notes(lines, body_size)
    yield from _joined(notes.pop(-1, []), {}, body_size)
    yield from _joined(body, notes, body_size)


def _body_and_notes(lines: list[Line], body_size: float) -> tuple[list[Line], dict[int, list[Line]]]:
    """Footnotes and captions are in smaller type. Each run of them is kept under the index of the line before it."""
    body: list[Line] = []
    notes: dict[int, list[Line]] = {}
    for line in lines:
        (notes.setdefault(len(body) - 1, []) if line.size < _NOTE_SCALE * body_size else body).append(line)
    return body, notes


def _joined(lines: list[Line], notes: dict[int, list[Line]], body_size: float) -> Iterator[tuple[str, bool]]:
    """Notes wait for the end of the paragraph that they interrupt. A heading does not go on past one."""
    wrapped = _wrapped(lines, body_size) - {at for at in notes if lines[at].size > _HEADING_SCALE * body_size}
    text = ""
    waiting: list[list[Line]] = []
    for at, line in enumerate(lines):
        text += joiner(text, line.text) + line.text
        if at in notes:
            waiting.append(notes[at])
        if at not in wrapped:
            yield text, line.size > _HEADING_SCALE * body_size and not STOP.search(text)
            for note in waiting:
                yield from _joined(note, {}, body_size)
            text, waiting = "", []


def _wrapped(lines: list[Line], body_size: float) -> set[int]:
    wrapped: set[int] = set()
    in_sentence = False
    for at in reversed(range(len(lines) - 1)):
        in_sentence = bool(STOP.search(lines[at + 1].text)) or (in_sentence and at + 1 in wrapped)
        if (in_sentence or lines[at].size > _HEADING_SCALE * body_size) and _runs_on(lines[at], lines[at + 1]):
            wrapped.add(at)
    return wrapped


def _without_ruby(glyphs: list[Glyph]) -> Iterator[Glyph]:
    runs = [list(run) for _, run in groupby(glyphs, lambda glyph: round(glyph.size))]
    for at, run in enumerate(runs):
        around = max(other[0].size for other in runs[max(0, at - 1) : at + 2])
        if run[0].size > 0.6 * around or not _KANA.fullmatch("".join(glyph.text for glyph in run)):
            yield from run


def _turned(glyph: Glyph) -> Glyph:
    """Vertical writing, laid on its side."""
    return Glyph(glyph.text, -glyph.top, glyph.left, -glyph.bottom, glyph.right)


def _follows(last: Glyph, glyph: Glyph) -> bool:
    size = max(last.size, glyph.size)
    return abs(glyph.bottom - last.bottom) < 0.6 * size and -0.7 * size < glyph.left - last.right < 1.5 * size


def _line(run: list[Glyph]) -> Line:
    if len(run) > 1 and not _follows(run[0], run[1]):
        run = list(map(_turned, run))
    text = run[0].text
    for last, glyph in pairwise(run):
        # Typesetters put a little air between Japanese and Latin letters, which is no space.
        widest_gap = 0.15 if last.text.isascii() and glyph.text.isascii() else 0.6
        text += " " * (glyph.left - last.right > widest_gap * glyph.size) + glyph.text
    text = _STAND_IN.sub(lambda found: normalize("NFKC", found[0]), text.translate(_RADICALS))
    return Line(text.strip(), run[0].left, run[-1].right, median(glyph.size for glyph in run))


def _without_running_heads(pages: list[list[Line]]) -> list[Line]:
    def pattern(line: Line) -> tuple[str, int]:
        return re.sub(r"\d+", "", line.text), round(line.size)

    repeats = Counter(key for page in pages for key in {pattern(line) for line in page[:2] + page[-2:]})
    often = max(3, len(pages) // 3)
    return [
        line
        for page in pages
        for at, line in enumerate(page)
        if 2 <= at < len(page) - 2
        or not (_PAGE_NUMBER.fullmatch(line.text) or (repeats[pattern(line)] >= often and not STOP.search(line.text)))
    ]


def _runs_on(line: Line, following: Line) -> bool:
    word = _LATIN_WORD.match(following.text)
    room = line.size * (2 + 0.6 * len(word[0] if word else ""))
    return (
        line.end >= line.margin - room
        and line.end - line.start >= 10 * line.size
        and abs(line.size - following.size) < 0.12 * line.size
        and not CLOSED.search(line.text)
        and not ITEM.match(following.text)
    )
