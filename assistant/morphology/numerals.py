"""Reading numbers aloud, which Sudachi does digit by digit."""

_DIGITS = ("ゼロ", "イチ", "ニ", "サン", "ヨン", "ゴ", "ロク", "ナナ", "ハチ", "キュウ")
_PLACES = ("", "ジュウ", "ヒャク", "セン")
_IRREGULAR = {"300": "サンビャク", "600": "ロッピャク", "800": "ハッピャク", "3000": "サンゼン", "8000": "ハッセン"}


def read_number(text: str) -> str | None:
    """A whole number in ASCII digits. Long ones and those with a leading zero are codes, read digit by digit."""
    if not (text.isascii() and text.isdigit()):
        return None
    if len(text) > len(_PLACES) or text.startswith("0"):
        return "".join(_DIGITS[int(digit)] for digit in text)
    return "".join(
        _IRREGULAR.get(digit + "0" * place) or ("" if digit == "1" and place else _DIGITS[int(digit)]) + _PLACES[place]
        for digit, place in zip(text, range(len(text) - 1, -1, -1), strict=True)
        if digit != "0"
    )
