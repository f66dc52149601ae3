"""Build dictionaries/syntax/frames.tsv.

python -m dictionaries.recipes.syntax.frames CORPUS JUMAN_CONTENT_WORDS MANUAL_FOLDER...
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of
from assistant.knowledge.frames import FRAMES_FILE, ValencyFrame, frame_in
from assistant.knowledge.tables import SortedTable, read_rows
from assistant.model.text import fold, has_japanese
from assistant.morphology.words import tokenize
from dictionaries.recipes.juman_words import read_words
from dictionaries.recipes.syntax.arguments import Argument, annotated_arguments, raw_arguments
from dictionaries.recipes.syntax.manuals import read_sentences
from dictionaries.recipes.syntax.treebank import read_corpus

_LABELLED = Path(__file__).with_name("labelled-frames.tsv")
# What one slot of a model-labelled frame and one note of juman-dic count for, in observed arguments.
_LABEL_WEIGHT, _NOTE_WEIGHT = 8, 2
_category_of = cache(category_of)
Weights = defaultdict[str, float]


@dataclass
class SlotTally:
    count: float = 0
    nouns: Weights = field(default_factory=lambda: defaultdict(float))
    classes: Weights = field(default_factory=lambda: defaultdict(float))
    categories: Weights = field(default_factory=lambda: defaultdict(float))

    def add_kind(self, name: str, weight: float) -> None:
        word_class = class_of_category(name) or name
        self.classes[word_class] += weight
        if class_of_category(name):
            self.categories[name] += weight


class FrameCounts:
    def __init__(self, arguments: Iterable[Argument], juman: Path) -> None:
        self._slots: dict[str, dict[str, SlotTally]] = defaultdict(lambda: defaultdict(SlotTally))
        self._spellings: dict[str, Counter[str]] = defaultdict(Counter)
        self._transitive: dict[str, bool] = {}
        for argument, count in Counter(arguments).items():
            self._add_argument(argument, count)
        self._add_juman(juman)
        self._add_labelled()
        for spelling, predicates in self._spellings.items():
            # Now and then Sudachi leaves a spelling as it is, which must not hide the frame of its usual form.
            if predicates.most_common(1)[0][0] != spelling and predicates[spelling] < predicates.total() / 10:
                self._slots.pop(spelling, None)

    def rows(self) -> Iterator[list[str]]:
        for predicate, slots in self._slots.items():
            if has_japanese(predicate):
                total = sum(tally.count for tally in slots.values())
                kept = sorted(
                    (item for item in slots.items() if item[1].count >= total / 50), key=lambda i: -i[1].count
                )
                yield [predicate, self._transitivity(predicate, total), *(_column(*item, total) for item in kept)]
        for spelling, predicates in self._spellings.items():
            usual = predicates.most_common(1)[0][0]
            if spelling not in self._slots and usual in self._slots and has_japanese(spelling) and has_japanese(usual):
                yield [spelling, "=", usual]

    def lookup(self) -> Callable[[str], ValencyFrame | None]:
        """As `frame_of` would answer if these frames were the shipped ones."""
        return cache(partial(frame_in, {row[0]: row[1:] for row in self.rows()}.get))

    def _add_argument(self, argument: Argument, count: int) -> None:
        # Manuals repeat themselves, and a noun that recurs says less than as many different ones.
        weight = count**0.5
        self._spellings[argument.lemma][argument.predicate] += count
        tally = self._slots[argument.predicate][argument.case]
        tally.count += weight
        if has_japanese(argument.noun) and not {" ", "|", "\t"} & set(argument.noun):
            tally.nouns[argument.noun] += count
            if category := _category_of(argument.noun):
                tally.add_kind(category, weight)

    def _add_juman(self, path: Path) -> None:
        for lemma, transitive, quotes in _juman_notes(path):
            predicate = self._key(lemma)
            if transitive is not None:
                self._transitive[predicate] = transitive
            for case in ["が", *["を"] * bool(transitive), *["と"] * quotes]:
                self._slots[predicate][case].count += _NOTE_WEIGHT

    def _add_labelled(self) -> None:
        for pattern, lemmas in read_rows(_LABELLED):
            slots = {case: kinds for case, _, kinds in (slot.partition(":") for slot in pattern.split())}
            for predicate in map(self._key, lemmas.split()):
                self._transitive.setdefault(predicate, slots.get("を", "place") != "place")
                for case, kinds in slots.items():
                    tally = self._slots[predicate][case]
                    tally.count += _LABEL_WEIGHT
                    for name in filter(None, kinds.split(",")):
                        tally.add_kind(name, _LABEL_WEIGHT / len(kinds.split(",")))

    def _key(self, lemma: str) -> str:
        predicate = _normalized(lemma)
        self._spellings[fold(lemma)][predicate] += 1
        return predicate

    def _transitivity(self, predicate: str, total: float) -> str:
        objects = self._slots[predicate]["を"].count if "を" in self._slots[predicate] else 0
        if self._transitive.get(predicate) is False and objects >= max(20, total / 3):
            # Two verbs of one spelling, such as 開く.
            return "?"
        if predicate in self._transitive:
            return "t" if self._transitive[predicate] else "i"
        if objects >= max(1, total / 8):
            return "t"
        return "i" if total >= 6 and objects <= total / 25 else "?"


@cache
def _juman_notes(path: Path) -> list[tuple[str, bool | None, bool]]:
    verbs = (word for word in read_words(path) if word.pos == "動詞" and not word.note("可能動詞"))
    notes = [(verb.spellings[0], verb.note("自他動詞") or "", "補文ト" in verb.notes) for verb in verbs]
    # The note names the verb's partner, so an intransitive partner makes this one transitive.
    return [(lemma, {"自": True, "他": False}.get(pair[:1]), quotes) for lemma, pair, quotes in notes if pair or quotes]


@cache
def _normalized(lemma: str) -> str:
    # After a particle, so that いる and する are read as the verbs that they usually are.
    last = tokenize("それを" + lemma + "。")[-2]
    return fold(last.normalized if last.surface == lemma else lemma)


def _column(case: str, tally: SlotTally, total: float) -> str:
    nouns = " ".join(noun for noun, _ in _largest(tally.nouns, 12))
    figures = f"{round(100 * tally.count / total)}|{round(tally.count)}"
    return f"{case}|{figures}|{_percents(tally.classes, 12)}|{_percents(tally.categories, 6)}|{nouns}"


def _largest(weights: Weights, limit: int) -> list[tuple[str, float]]:
    return sorted(weights.items(), key=lambda item: -item[1])[:limit]


def _percents(weights: Weights, limit: int) -> str:
    total = sum(weights.values())
    return " ".join(f"{name}:{round(100 * n / total)}" for name, n in _largest(weights, limit) if n >= total / 50)


def manual_arguments(folders: Iterable[Path]) -> list[Argument]:
    return [argument for sentence in read_sentences(folders) for argument in raw_arguments(sentence)]


def source_options(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("corpus", type=Path, help="the unpacked Wikipedia Annotated Corpus")
    parser.add_argument("juman", type=Path, help="ContentW.dic of juman-dic")
    parser.add_argument("manuals", type=Path, nargs="+", help="folders of Japanese HTML or manual pages")
    return parser


def main() -> None:
    options = source_options(__doc__).parse_args()
    arguments = [argument for gold in read_corpus(options.corpus) for argument in annotated_arguments(gold)]
    SortedTable.write(FRAMES_FILE, FrameCounts(arguments + manual_arguments(options.manuals), options.juman).rows())


if __name__ == "__main__":
    main()
