"""Working out how bytes encode text."""

import codecs
import re
from collections import Counter
from dataclasses import dataclass

from assistant.documents.faults import fault
from assistant.documents.windows_codecs import WINDOWS_FORM
from assistant.locale.message import msg
from assistant.model.errors import MichigoError

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Files that go by the narrow name hold ①, ㈱ and half-width kana all the same.
_WIDER = {
    **dict.fromkeys(("shift_jis", "windows-31j", "x-sjis"), "cp932"),
    "x-euc-jp": "euc_jp",
    "cp50220": "cp50221",
    "iso2022_jp": "iso2022_jp_ext",
    "utf-8-sig": "utf-8",
}
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)|<meta[^>]*charset\s*=\s*["']?([\w.-]+)""", re.I)
_JIS_ESCAPE = re.compile(rb"\x1b(?:\$[@B]|\$\([DOQ]|\(I)")
_CONTROL = re.compile(rb"[\x00-\x07\x0e-\x19]")
_KANA = re.compile("[ぁ-ヺ]")
_HALF_WIDTH_RUN = re.compile("[｡-ﾟ]+")
_HALF_WIDTH_WORDS = re.compile("(?=..)(?:[｡-･]|(?:[ｳｶ-ﾄ]ﾞ|[ﾊ-ﾎ][ﾞﾟ]|[ｦｱ-ﾝ])[ｧ-ｮ]?ｰ?ｯ?)+")
_PLAUSIBLE = 0.6
_CLEAR_LEAD = 0.15


@dataclass(frozen=True, slots=True)
class Encoding:
    codec: str
    bom: bytes = b""

    def encode(self, text: str) -> bytes:
        """The text as the file would hold it. Raises UnicodeEncodeError for a character that the codec lacks."""
        return self.bom + text.encode(self.codec)


def codec_named(label: str) -> str:
    try:
        codec = codecs.lookup(_WIDER.get(label.lower(), label)).name
        "a".encode(codec)
    except (LookupError, ValueError):
        raise MichigoError(
            msg("unknown encoding {label}; try utf-8, cp932, euc-jp, iso-2022-jp or utf-16", label=label),
        ) from None
    return _WIDER.get(codec, codec)


def detect_encoding(sample: bytes, name: str, chosen: str | None = None) -> Encoding:
    """By byte-order mark, else `chosen`, else the bytes. The sample starts the file and may end in mid-character."""
    for mark, codec in _MARKS:
        if sample.startswith(mark):
            return Encoding(codec, mark)
    if chosen:
        codec = codec_named(chosen)
        if codec in ("utf-16", "utf-32"):
            codec = max(f"{codec}-le", f"{codec}-be", key=lambda order: _plausibility(sample, order, 0))
        elif codec in WINDOWS_FORM:
            codec = _first_to_fit(sample, codec, "euc_jis_2004" if codec == "euc_jp" else "iso2022_jp_2004")
        return Encoding(codec)
    return Encoding(_guess(sample, name))


def _guess(sample: bytes, name: str) -> str:
    wide = {codec: _plausibility(sample, codec, 0) for codec in ("utf-16-le", "utf-16-be")}
    # A few stray control bytes do not make a text file binary.
    if len(_CONTROL.findall(sample, 0, 4096)) > max(2, min(len(sample), 4096) // 50):
        return _likeliest(wide, name)
    if sample.isascii() and _JIS_ESCAPE.search(sample):
        return _first_to_fit(sample, "iso2022_jp_ext", "iso2022_jp_2004")
    if b"\0" in sample and max(wide.values()) > 0.9:
        return _likeliest(wide, name)
    if _damage(sample, "utf-8") < 0.2:
        return "utf-8"
    return _legacy_codec(sample, name, wide)


def _legacy_codec(sample: bytes, name: str, wide: dict[str, float]) -> str:
    """Shift JIS or EUC-JP. If neither is plausible, the likelier of the `wide` UTF-16 byte orders."""
    legacy = (_first_to_fit(sample, "cp932", "shift_jis_2004"), _first_to_fit(sample, "euc_jp", "euc_jis_2004"))
    scores = {codec: _plausibility(sample, codec, 0x80) for codec in legacy}
    declared = _declared(sample)
    if declared and not _damage(sample, declared) and scores.get(declared, 1) >= _PLAUSIBLE:
        return declared
    if max(scores.values()) < _PLAUSIBLE:
        return _likeliest(wide, name)
    codec = _likeliest(scores, name)
    if _is_foreign(sample, codec):
        raise _unknown(name)
    return codec


def _likeliest(scores: dict[str, float], name: str) -> str:
    best, second = sorted(scores, key=scores.__getitem__, reverse=True)
    if scores[best] < _PLAUSIBLE:
        raise _unknown(name)
    if scores[best] - scores[second] < _CLEAR_LEAD:
        raise fault(
            name,
            msg("the encoding could be {best} or {second}; choose one with --encoding", best=best, second=second),
        )
    return best


def _unknown(name: str) -> MichigoError:
    return fault(
        name,
        msg(
            "not text in UTF-8, CP932, EUC-JP, ISO-2022-JP or UTF-16; if it is text, name its encoding with --encoding"
        ),
    )


def _declared(sample: bytes) -> str | None:
    found = _DECLARED.search(sample, 0, 4096)
    try:
        codec = codec_named((found[1] or found[2]).decode()) if found else None
    except MichigoError:
        return None
    # A declaration that is legible as ASCII cannot be true of UTF-16.
    return None if codec and codec.startswith("utf") else codec


def _leniently(sample: bytes, codec: str) -> str:
    return sample.decode(codec, "replace").removesuffix("\ufffd")


def _damage(sample: bytes, codec: str) -> float:
    """The share of the characters beyond ASCII that cannot be decoded."""
    text = _leniently(sample, codec)
    broken = text.count("\ufffd") - (sample.count("\ufffd".encode()) if codec == "utf-8" else 0)
    return broken / (len(text) - len(text.encode("ascii", "ignore"))) if broken > 0 else 0


def _first_to_fit(sample: bytes, usual: str, extended: str) -> str:
    """Windows' kanji have the bytes of other, rare ones in JIS X 0213, so its form is tried first."""
    return next(
        (each for each in (usual, WINDOWS_FORM.get(usual, usual), extended) if not _damage(sample, each)), usual
    )


def _plausibility(sample: bytes, codec: str, lowest: int) -> float:
    """How much the characters from code `lowest` up look like those of Japanese text, from 0 to 1."""
    text = _leniently(sample if lowest else sample[:4096], codec)
    counts = {character: count for character, count in Counter(text).items() if ord(character) >= lowest}
    # EUC-JP read as CP932 is half-width kana too, but in an order that no word has.
    spelt = sum(len(run) for run in _HALF_WIDTH_RUN.findall(text) if _HALF_WIDTH_WORDS.fullmatch(run))
    total = sum(counts.values())
    score = 0.85 * spelt + sum(_commonness(character) * count for character, count in counts.items())
    return score / total if total else 0


def _commonness(character: str) -> float:
    if character.isascii():
        return float(character.isprintable() or character.isspace())
    code = int.from_bytes(character.encode("cp932", "ignore"))
    if 0x8140 <= code < 0x889F:  # Punctuation, kana and symbols.
        return 1
    if 0x889F <= code <= 0x9872:  # The kanji of everyday use.
        return 0.9
    return 0.3 if code > 0xFF and not 0xF040 <= code < 0xFA40 else 0


def _is_foreign(sample: bytes, codec: str) -> bool:
    """Chinese and Korean encodings decode as EUC-JP without an error, into kanji without any kana."""
    text = _leniently(sample, codec)
    if not codec.startswith(("euc", "cp51932")) or len(sample) - len(text) < 40 or _KANA.search(text):
        return False
    from charset_normalizer import from_bytes

    best = from_bytes(sample[: sample.rfind(b"\n") + 1] or sample).best()
    return best is not None and not best.encoding.startswith("euc_j")
