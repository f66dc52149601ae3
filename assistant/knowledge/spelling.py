"""What is known of spelling variation: katakana rules, kanji forms and okurigana."""

import re
from collections.abc import Iterable
from functools import cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.model.text import fold

FOLDER = DICTIONARIES / "variants"
KANJI = "々\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f"

_KANJI_AND_KANA = re.compile(f"([{KANJI}])([ぁ-ん]*)")


class KatakanaRules:
    """Ordered rewrites. Each applies from a size up, since short words that differ slightly are different words."""

    def __init__(self, rules: Iterable[tuple[str, str, int]]) -> None:
        self._rules = [(re.compile(pattern), replacement, size) for pattern, replacement, size in rules]
        self.largest = max((size for _, _, size in self._rules), default=0)

    def size(self, word: str) -> int:
        """The length that is left after every rule, which is the same for all spellings."""
        return len(self.rewrite(word, self.largest))

    def rewrite(self, word: str, size: int) -> str:
        for pattern, replacement, smallest in self._rules:
            if size >= smallest:
                word = pattern.sub(replacement, word)
        return word

    def skeleton(self, word: str) -> str:
        barest = self.rewrite(word, self.largest)
        return barest if len(barest) >= self.largest or barest == word else self.rewrite(word, len(barest))


@cache
def katakana_rules() -> KatakanaRules:
    return KatakanaRules((row[0], row[1], int(row[2])) for row in read_rows(FOLDER / "katakana-rules.tsv"))


@cache
def near_misses() -> frozenset[str]:
    """Known words that the rules would confuse with another: ビール with ビル."""
    return frozenset(word for row in read_rows(FOLDER / "near-misses.tsv") for word in row[1:])


@cache
def kanji_forms() -> dict[int, str]:
    """A translation table from old and variant kanji to the usual ones."""
    return {ord(fold(variant)): usual for variant, usual in read_rows(FOLDER / "kanji.tsv")}


def okurigana_of(word: str) -> list[tuple[str, str]]:
    """Each kanji with the hiragana that follow it, or nothing if the word has any other shape."""
    pairs: list[tuple[str, str]] = _KANJI_AND_KANA.findall(word)
    return pairs if sum(len(kana) + 1 for _, kana in pairs) == len(word) else []


def with_full_okurigana(written: str) -> str | None:
    """The known word that this is, with okurigana left out or added: 読み聞かせ for 読聞かせ."""
    pairs = okurigana_of(written)
    for word in _okurigana_words().get("".join(kanji for kanji, _ in pairs), ()):
        if may_stand_for(written, word, _omissible()):
            return word
    return None


def may_stand_for(written: str, word: str, omissible: frozenset[str]) -> bool:
    """Whether two spellings of the same kanji differ only as okurigana do. Few kanji can end a word bare."""
    given, standard = okurigana_of(written), okurigana_of(word)
    if not given[-1][1] and standard[-1][1] and "".join(standard[-1]) not in omissible:
        return False
    return all(
        full.endswith(kana) or (full and kana[1:] == full and kanji + kana in omissible)
        for (kanji, kana), (_, full) in zip(given, standard, strict=True)
    )


@cache
def words_by_key() -> dict[str, str]:
    """The known words whose spelling key is not the word itself."""
    cells = (FOLDER / "known-words.tsv").read_text(encoding="utf-8").replace("\n", "\t").split("\t")
    return dict(zip(cells[::2], cells[1::2], strict=False))


@cache
def _okurigana_words() -> dict[str, list[str]]:
    return {row[0]: row[1:] for row in read_rows(FOLDER / "okurigana.tsv")}


@cache
def _omissible() -> frozenset[str]:
    return frozenset(row[0] for row in read_rows(FOLDER / "omissible.tsv"))
