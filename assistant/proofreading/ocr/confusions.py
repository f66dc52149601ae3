"""One way in which OCR may have misread a word, and whether it can be believed."""

import re
from typing import NamedTuple

from assistant.locale.message import Message
from assistant.model.token import Token
from assistant.morphology.words import lookup

KATAKANA = re.compile("[ァ-ヺー]")
_HIRAGANA = re.compile("[ぁ-ん]")
_PROSE = re.compile("[ぁ-ん\u3400-\u9fff、。]")
_NUMERAL = re.compile("[一二三四五六七八九十数何]")
_ALPHANUMERIC = re.compile("[0-9０-９A-Za-z]")
_SCRIPTS = (
    ("ー", "long-vowel mark", "長音符"),
    ("[ァ-ヺ]", "katakana", "カタカナ"),
    ("[ぁ-ん]", "hiragana", "ひらがな"),
    ("[\u3400-\u9fff]", "kanji", "漢字"),
    ("[0-9]", "digit", "数字"),
    ("[A-Za-z]", "letter", "英字"),
)


class Misreading(NamedTuple):
    before: str
    """The character before the word, if any."""
    written: str
    word: Token
    after: str

    def is_credible(self, changes_script: bool, is_used: bool) -> bool:
        """A lower cost is not enough: Sudachi finds any run of katakana or numerals cheap."""
        pairs = _differences(self.written, self.word.surface)
        if _ALPHANUMERIC.search(self.word.surface) or any(seen in "―—−－-‐" and meant != "ー" for seen, meant in pairs):
            return False
        return self._across_scripts() if changes_script else self._within_a_script(is_used)

    def _across_scripts(self) -> bool:
        written, word = self.written, self.word
        if len(written) == 1:
            in_prose = (
                _PROSE.match(self.before or "。") and _PROSE.match(self.after) and not _NUMERAL.match(self.before)
            )
            is_drawl = written == "ー" and _HIRAGANA.match(self.before) and self.after <= "ん"
            return bool(written in "ヘーロカ" and in_prose and not is_drawl)
        if word.is_oov:
            # An unknown loanword with a kanji in its midst: ハルシネ一ション.
            same_ends = (written[0], written[-1]) == (word.surface[0], word.surface[-1])
            return same_ends and not _HIRAGANA.search(written)
        return not word.pos.is_adverb or not _HIRAGANA.match(word.surface)

    def _within_a_script(self, is_used: bool) -> bool:
        """Many real words are one stroke apart, so what is written must be none, and what is meant a common one."""
        written, word = self.written, self.word
        if word.is_oov or len(written) == 1 or word.pos.is_proper_noun:
            return False
        if KATAKANA.match(word.surface):
            neighbours = self.before + self.after
            is_scrap = len(written) < 4 and (KATAKANA.search(neighbours) or "・" in neighbours)
            if is_scrap or not (is_used or len(written) > 4):
                return False
        if listed := lookup(written):
            # Sudachi lists コンピユータ, from the days when small kana were printed large.
            return word.normalized == listed[0].normalized and _differences(written, word.surface)[0][0] in "ヤユヨツ"
        return True


def why_misread(written: str, meant: str) -> Message:
    pairs = [(_described(seen), _described(other)) for seen, other in _differences(written, meant)]
    english = " and ".join(f"{seen.en} for {other.en}" for seen, other in pairs)
    japanese = "、".join(f"{seen.ja}を{other.ja}に" for seen, other in pairs)
    return Message(f"it is {meant} misread, with {english}", f"{japanese}直すと「{meant}」になります")


def _differences(written: str, meant: str) -> list[tuple[str, str]]:
    return list(dict.fromkeys(pair for pair in zip(written, meant, strict=True) if pair[0] != pair[1]))


def _described(character: str) -> Message:
    """The two look the same on the screen too, so each is named with its script."""
    en, ja = next(((en, ja) for pattern, en, ja in _SCRIPTS if re.match(pattern, character)), ("symbol", "記号"))
    return Message(f"the {en} {character}", f"{ja}の「{character}」")
