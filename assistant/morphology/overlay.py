"""The user's entries laid over Sudachi's words, so that they take effect without compiling a dictionary."""

from collections.abc import Sequence

from assistant.model.pos import PosTag
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.model.token import Token

_POS = {
    "common": PosTag("名詞", "普通名詞", "一般"),
    "verbal": PosTag("名詞", "普通名詞", "サ変可能"),
    "proper": PosTag("名詞", "固有名詞", "一般"),
}


def apply_entries(words: list[Token], lexicon: Lexicon) -> list[Token]:
    """Join the words of each entry, longest first. An entry must lie on word bounds: 京都府 is not in 東京都府中市."""
    keys = [fold(word.surface) for word in words]
    joined, first = [], 0
    while first < len(words):
        key, last, matched = "", first, ""
        for at in range(first, len(words)):
            key += keys[at]
            if not lexicon.starts_an_entry(key):
                break
            if lexicon.is_label(key):
                last, matched = at, key
        entry = lexicon.word(matched) if matched else None
        joined.append(entry_word(entry, words[first : last + 1]) if entry else words[first])
        first = last + 1
    return joined


def entry_word(entry: Entry, parts: Sequence[Token]) -> Token:
    """The one word that an entry makes of these adjacent words."""
    surface = "".join(part.surface for part in parts)
    reading = entry.unspaced_reading or "".join(part.reading for part in parts)
    groups = parts[0].synonym_groups if len(parts) == 1 else ()
    return Token(surface, parts[0].start, _pos(entry, parts), entry.term, entry.term, reading, False, groups, entry)


def _pos(entry: Entry, parts: Sequence[Token]) -> PosTag:
    if entry.part_of_speech:
        return _POS[entry.part_of_speech]
    if len(parts) == 1 and parts[0].pos.is_noun:
        return parts[0].pos
    return _POS["verbal" if parts[-1].pos.is_verbal_noun else "common"]
