"""One way in which OCR may have misread a word, and whether it can be believed."""

import re
from typing import NamedTuple

from assistant.locale.message import Message, joined, msg, msg_in
from assistant.model.token import Token
from assistant.morphology.words import lookup

KATAKANA = re.compile("[ァ-ヺー]")
_HIRAGANA = re.compile("[ぁ-ん]")
_PROSE = re.compile("[ぁ-ん\u3400-\u9fff、。]")
_NUMERAL = re.compile("[一二三四五六七八九十数何]")
_ALPHANUMERIC = re.compile("[0-9０-９A-Za-z]")
_SCRIPTS = (
    ("ー", msg_in("script", "long-vowel mark")),
    ("[ァ-ヺ]", msg_in("script", "katakana")),
    ("[ぁ-ん]", msg_in("script", "hiragana")),
    ("[\u3400-\u9fff]", msg_in("script", "kanji")),
    ("[0-9]", msg_in("script", "digit")),
    ("[A-Za-z]", msg_in("script", "letter")),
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
    changes = [
        msg("{seen} for {meant}", seen=_described(a), meant=_described(b)) for a, b in _differences(written, meant)
    ]
    return msg(
        "it is {meant} misread, with {changes}",
        meant=meant,
        changes=joined(changes, msg_in("between misread characters", " and ")),
    )


def _differences(written: str, meant: str) -> list[tuple[str, str]]:
    return list(dict.fromkeys(pair for pair in zip(written, meant, strict=True) if pair[0] != pair[1]))


def _described(character: str) -> Message:
    """The two look the same on the screen too, so each is named with its script."""
    script = next((name for pattern, name in _SCRIPTS if re.match(pattern, character)), msg_in("script", "symbol"))
    return msg("the {script} {character}", script=script, character=character)
