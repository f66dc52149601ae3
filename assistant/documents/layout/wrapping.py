"""Telling a line that was wrapped from one that ends."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

STOP = re.compile(r"[。｡]|(?<![0-9０-９A-Za-zＡ-Ｚａ-ｚ])．|[ぁ-ん]\.(?!\S)")
CLOSED = re.compile(r"(?:[。｡．！？]|[ぁ-ん][.!?])[」』）)]*$")
BULLET = re.compile(r"[*+\-o]\s+|[•・●○◆◇■□▪‣※★☆]\s*")
ITEM = re.compile(
    rf"{BULLET.pattern}|[①-⑳]|\d{{1,3}}(?:[.)）]\s+|．(?!\d)|(?:\.\d+)+\.\s+)|[(（]\d{{1,2}}[)）]\s*"
    r"|第[\d一二三四五六七八九十]+[章節条]\s+|【[^】]{1,12}】|#+\s|[$>]\s"
)
_CANNOT_START = re.compile("[。、，．」』）ーァィゥェォッャュョぁぃぅぇぉっゃゅょ々]")
_UNFINISHED = re.compile("(?:[、，「『（をはがのにでとてへやも]|から|より|ため|および|及び)$")
_CLAUSE = re.compile("[、，。はをが]|[すれい]る|[しれっ][たて]")
_LABELLED = re.compile(r"[^\s:：、。]{1,10}(?:：|: )")
_FIRST_WORD = re.compile(r"[(（「\"]*[!-~]+|[(（「]?.")
_NARROW = re.compile("[\x80-\u07ff｡-ﾟ]")
_BREAK = re.compile(r"(?<![ \t])[ \t]*[\r\n]\s*")
_NARROWEST_MARGIN = 30


def columns(text: str) -> int:
    """Width on a terminal. Nearly all that is beyond ASCII and the European alphabets is double width."""
    return 2 * len(text) - len(text.encode("ascii", "ignore")) - len(_NARROW.findall(text))


def joiner(before: str, after: str) -> str:
    """What a wrap took the place of: a space between Latin words, and nothing in Japanese."""
    last, first = before[-1:], after[:1]
    return " " if last and first and last < "\u2e80" and first < "\u2e80" and last not in "/-" else ""


def unwrap(text: str) -> str:
    """One line, from text in which line breaks mean nothing."""
    text = text.strip()
    return _BREAK.sub(lambda found: joiner(text[found.start() - 1], text[found.end()]), text)


def wrapped_lines(lines: Sequence[str]) -> set[int]:
    """The indexes of the lines that go on in the next. Lines keep their indents and have no trailing space."""
    blocks = [list(block) for filled, block in groupby(range(len(lines)), lambda at: bool(lines[at])) if filled]
    open_lines = {at for block in blocks for at, following in pairwise(block) if _may_join(lines[at], lines[following])}
    if not open_lines:
        return set()
    is_full = _margin_test(lines, open_lines)
    return {at for block in blocks for at in _wrapped_in_block(lines, block, open_lines, is_full)}


def _wrapped_in_block(
    lines: Sequence[str], block: list[int], open_lines: set[int], is_full: Callable[[str, str], bool]
) -> set[int]:
    even = _even_lines(lines, block, open_lines)
    wrapped: set[int] = set()
    in_sentence = False
    for at in reversed(block[:-1]):
        line, following = lines[at], lines[at + 1].lstrip()
        in_sentence = bool(STOP.search(following)) or (in_sentence and at + 1 in wrapped)
        if at in open_lines and (
            _CANNOT_START.match(following)
            or is_full(line, following)
            or (in_sentence and (at in even or _UNFINISHED.search(line)))
        ):
            wrapped.add(at)
    return wrapped


def _may_join(line: str, following: str) -> bool:
    text, next_text = line.lstrip(), following.lstrip()
    if CLOSED.search(text[-6:]) or ITEM.match(next_text) or "\t" in text or "\t" in next_text:
        return False
    if _LABELLED.match(text) and _LABELLED.match(next_text):
        return False
    # The next line may hang under an item's text. Otherwise a deeper indent starts something new.
    item = ITEM.match(text) or _LABELLED.match(text)
    indent = columns(line[: len(line) - len(text)]) + (columns(item[0]) + 1 if item else 0)
    return columns(following[: len(following) - len(next_text)]) <= indent


def _margin_test(lines: Sequence[str], open_lines: set[int]) -> Callable[[str, str], bool]:
    """Whether a line reaches the file's right margin. A file has one if its prose piles up at one width."""
    prose = [lines[at] for at in open_lines if STOP.search(lines[at]) or STOP.search(lines[at + 1])]
    stopped = [line for line in lines if STOP.search(line)]
    best: tuple[int, int, Callable[[str], int]] = (0, 0, len)
    # Editors wrap by columns and scripts by characters.
    measures: list[tuple[Callable[[str], int], int, int]] = [
        (columns, _NARROWEST_MARGIN, 1),
        (len, _NARROWEST_MARGIN // 2, 0),
    ]
    for measure, narrowest, slack in measures:
        if piles := _piles(Counter(map(measure, prose)), narrowest, slack):
            margin = max(piles, key=lambda width: (piles[width], width))
            beyond = sum(measure(line) > margin + 4 for line in stopped)
            if piles[margin] >= max(3, len(prose) * 0.4, beyond * 4, best[0] + 1):
                best = (piles[margin], margin, measure)
    support, margin, measure = best

    def is_full(line: str, following: str) -> bool:
        if not support or not margin / 2 < (width := measure(line)) <= margin + 4:
            return False
        word = _FIRST_WORD.match(following)
        return width + measure(word[0] if word else "") + 1 >= margin

    return is_full


def _piles(widths: Counter[int], narrowest: int, slack: int) -> dict[int, int]:
    """For each width that could be a margin, how many lines end at it or within `slack` before it."""
    return {width: sum(widths[width - less] for less in range(slack + 1)) for width in widths if width >= narrowest}


def _is_prose(lines: Sequence[str], block: list[int]) -> bool:
    return sum(bool(STOP.search(lines[at])) for at in block) * 8 >= len(block)


def _even_lines(lines: Sequence[str], block: list[int], open_lines: set[int]) -> set[int]:
    """The long lines of a paragraph that has a margin of its own, perhaps a ragged one."""
    candidates = [at for at in block if at in open_lines]
    if not candidates or not _is_prose(lines, block):
        return set()
    widths = {at: columns(lines[at]) for at in block}
    # The last line of a paragraph that was wrapped by hand often runs over.
    widest = max(*map(widths.__getitem__, block[:-1]), widths[block[-1]] * 0.7)
    long = [at for at in candidates if widths[at] >= max(16, widest * 0.75)]
    if len(long) < len(candidates) * 0.6:
        return set()
    return {at for at in long if _CLAUSE.search(lines[at]) or _is_flush(at, widths, widest)}


def _is_flush(at: int, widths: dict[int, int], widest: float) -> bool:
    """A heading can be as long as the text under it, but seldom exactly."""
    alike = any(abs(widths[at] - widths.get(other, 0)) <= 2 for other in (at - 1, at + 1))
    return widths[at] >= widest - 2 and (alike or widths[at] >= 60)
