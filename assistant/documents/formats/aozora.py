"""Aozora Bunko's notation: ruby in 《》, the typist's notes in ［＃］, the legend and the colophon."""

import re
import sys
from functools import lru_cache

from assistant.documents.layout.excerpt import Excerpt
from assistant.model.text import to_katakana

_NOTE = r"［＃(?:[^［］\r\n]|［[^［］\r\n]*］){1,300}］"
_KANJI = "々〆ヶ\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_NOTES = re.compile(f"※?{_NOTE}")
_RUBY = re.compile(
    f"(?:｜(?P<marked>[^｜《》]{{1,200}})|(?P<kanji>(?:[{_KANJI}]|※{_NOTE}){{1,30}})|(?P<other>[Ａ-ｚA-Za-z]{{1,30}}))"
    "《(?P<reading>[ぁ-ゖァ-ヺーゝゞヽヾ・／″＼ 　]+)》"
)
_PLAIN_RUBY = re.compile(f"([{_KANJI}]{{1,30}})《([ぁ-ゖァ-ヺー]+)》")
_LEGEND = re.compile(r"-{20,}\s*【テキスト中に現れる記号について】.{0,5000}?-{20,}", re.S)
_COLOPHON = re.compile(r"(?<=[\r\n])底本：.{0,5000}青空文庫.{0,1000}\Z", re.S)
_JIS_POSITION = re.compile(r"([12])-(\d\d?)-(\d\d?)(?!\d)")
_CODE_POINT = re.compile(r"U\+([0-9A-Fa-f]{4,6})")
_RUBY_SAMPLE = 200


def without_front_and_back(text: str) -> str:
    """The legend and the colophon become spaces, so that offsets hold."""
    if "青空文庫" not in text and "【テキスト中" not in text:
        return text
    for part in (_LEGEND, _COLOPHON):
        text = part.sub(lambda found: re.sub(r"[^\r\n]", " ", found[0]), text)
    return text


def uses_ruby(text: str) -> bool:
    """Whether all kana in 《》 are ruby. Elsewhere the brackets also enclose titles, and each case is judged alone."""
    if "《" not in text:
        return False
    if "［＃" in text or "【テキスト中に現れる記号について】" in text:
        return True
    pairs = _PLAIN_RUBY.findall(text)[:_RUBY_SAMPLE]
    return len(pairs) >= 5 and sum(bool(_read_part(*pair)) for pair in pairs) >= 0.7 * len(pairs)


def copy_without_notation(excerpt: Excerpt, start: int, end: int, all_are_ruby: bool) -> None:
    """Copies a span of the original, and keeps its ruby as readings."""
    if excerpt.original.find("《", start, end) >= 0:
        for ruby in _RUBY.finditer(excerpt.original, start, end):
            group = next(name for name in ("marked", "kanji", "other") if ruby[name])
            base = _NOTES.sub(lambda note: _character(note[0]), ruby[group])
            read = _read_part(base, ruby["reading"]) if group == "kanji" and not all_are_ruby else ""
            if read or all_are_ruby or group == "marked":
                _copy_without_notes(excerpt, start, ruby.start())
                _copy_without_notes(excerpt, *ruby.span(group))
                if re.fullmatch("[ァ-ヺー]+", reading := to_katakana(ruby["reading"])):
                    excerpt.readings[read or base, reading] = None
                start = ruby.end()
    _copy_without_notes(excerpt, start, end)


def _copy_without_notes(excerpt: Excerpt, start: int, end: int) -> None:
    if excerpt.original.find("［＃", start, end) >= 0:
        for note in _NOTES.finditer(excerpt.original, start, end):
            excerpt.copy(start, note.start())
            excerpt.put(_character(note[0]), note.start())
            start = note.end()
    excerpt.copy(start, end)


def _character(note: str) -> str:
    """What a note stands for: after ※, a character that the typist's encoding lacked, and otherwise nothing."""
    if not note.startswith("※"):
        return ""
    if (point := _CODE_POINT.search(note)) and 0xA0 < (code := int(point[1], 16)) <= sys.maxunicode:
        return "〓" if 0xD800 <= code < 0xE000 else chr(code)
    if (position := _JIS_POSITION.search(note)) and max(map(int, position.groups())) <= 94:
        plane, row, cell = map(int, position.groups())
        character = (b"\x8f" * (plane - 1) + bytes((0xA0 + row, 0xA0 + cell))).decode("euc_jis_2004", "replace")
        return "〓" if "\ufffd" in character else character
    return "〓"


@lru_cache(maxsize=4096)
def _read_part(kanji: str, kana: str) -> str:
    """The longest end of a run of kanji that can be read so, or the empty string."""
    from assistant.knowledge.usage.readings import listed_readings
    from assistant.morphology.homophones import readings_of
    from assistant.morphology.readings.alignment import aligned

    reading = to_katakana(kana)
    ends = (kanji[at:] for at in range(len(kanji)))
    return next(
        (end for end in ends if aligned(end, reading) or reading in (*listed_readings(end), *readings_of(end))), ""
    )
