"""Learning from SudachiDict's normalisation which katakana rewrites are safe, and from what word size."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import combinations, compress
from typing import NamedTuple

from assistant.knowledge.spelling import KatakanaRules

_E_ROW = "エケゲセゼテデネヘベペメレェ"
_O_ROW = "オコゴソゾトドノホボポモヨロォョ"
_I_ROW = "イキギシジチニヒビピミリィ"
# Ways in which one foreign sound gets written, in the order in which they apply. The data decides on each.
CANDIDATES = [
    ("・", ""),
    *[("ヴ[ァア]", "バ"), ("ヴ[ィイ]", "ビ"), ("ヴ[ェエ]", "ベ"), ("ヴ[ォオ]", "ボ"), ("ヴュ", "ビュ"), ("ヴ", "ブ")],
    *[("ヂ", "ジ"), ("ヅ", "ズ"), ("ヰ", "イ"), ("ヱ", "エ"), ("ヲ", "オ")],
    *[("[テツ]ィ", "チ"), ("テュ", "チュ"), ("ディ(?=[アウオカ])", "ジ"), ("ディ", "デ"), ("デュ", "ジュ")],
    *[("スィ", "シ"), ("ズィ", "ジ"), ("トゥ", "ツ"), ("ドゥ", "ド"), ("フォ", "ホ"), ("ジェ", "ゼ"), ("シェ", "セ")],
    *[("クォ", "コ"), ("(?<=[エテ])キ(?=[サシスセソ])", "ク"), ("ム(?=[バビブベボパピプペポ])", "ン")],
    *[(f"(?<=[{_E_ROW}])[イィ]", "ー"), (f"(?<=[{_O_ROW}])[ウゥ]", "ー"), ("ャ", "ヤ")],
    (f"(?<=[{_I_ROW}{_E_ROW}])ヤ", "ア"),
    *[("ァ", "ア"), ("ィ", "イ"), ("ゥ", "ウ"), ("ェ", "エ"), ("ォ", "オ"), ("ュ", "ユ"), ("ョ", "ヨ")],
    *[("ズ", "ス"), ("ゾ(?=ーム)", "ソ"), ("ッ", ""), ("ー+$", ""), ("ー", "")],
]
PRECISION = 0.9
FEWEST_PAIRS = 4
SIZES = range(2, 9)


class Spelling(NamedTuple):
    text: str
    standards: frozenset[str]
    groups: frozenset[int]

    def is_same_word(self, other: "Spelling") -> bool:
        return bool(self.standards & other.standards or self.groups & other.groups)


def pairs_by(key: Callable[[str], str], words: Iterable[Spelling]) -> list[tuple[Spelling, Spelling]]:
    """The pairs of spellings that the key makes equal."""
    classes = defaultdict(list)
    for word in words:
        classes[key(word.text)].append(word)
    return [pair for members in classes.values() for pair in combinations(members, 2)]


def learn_rules(words: list[Spelling]) -> list[tuple[str, str, int, int, float]]:
    """Each safe rule with its smallest size, the number of pairs that need it, and the share of them that is right."""
    everything = KatakanaRules((*rule, 0) for rule in CANDIDATES)
    merged = pairs_by(everything.skeleton, words)
    sizes = [everything.size(first.text) for first, _ in merged]
    learned = []
    for rule in CANDIDATES:
        needing = [
            (size, a.is_same_word(b))
            for size, (a, b) in compress(zip(sizes, merged, strict=True), _needs(rule, merged))
        ]
        if safe := _smallest_safe(needing):
            learned.append((*rule, *safe))
    return learned


def _needs(rule: tuple[str, str], pairs: list[tuple[Spelling, Spelling]]) -> list[bool]:
    """For each pair, whether the rule is needed for it, or is enough for it."""
    without = KatakanaRules((*other, 0) for other in CANDIDATES if other != rule)
    alone = KatakanaRules([(*rule, 0)])
    texts = {word.text for pair in pairs for word in pair}
    keys = {text: (without.skeleton(text), alone.skeleton(text)) for text in texts}
    return [keys[a.text][0] != keys[b.text][0] or keys[a.text][1] == keys[b.text][1] for a, b in pairs]


def _smallest_safe(pairs: list[tuple[int, bool]]) -> tuple[int, int, float] | None:
    """From each pair's size and whether it is one word: the size, the pairs that it covers, and their share right."""
    for smallest in SIZES:
        covered = [right for size, right in pairs if size >= smallest]
        # The many long words must not carry the short ones, so the shortest are judged by themselves too.
        shortest = [right for size, right in pairs if size == smallest]
        if len(covered) >= FEWEST_PAIRS and all(sum(part) >= PRECISION * len(part) for part in (covered, shortest)):
            return smallest, len(covered), round(sum(covered) / len(covered), 3)
    return None
