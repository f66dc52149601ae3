"""Valency frames from annotated arguments, raw text, juman-dic and a model-labelled table."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import islice
from pathlib import Path

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of
from assistant.knowledge.frames import ValencyFrame, frame_in
from assistant.knowledge.tables import read_rows
from assistant.model.text import fold, has_japanese
from assistant.model.token import Token
from assistant.morphology.words import tokenize
from dictionaries.recipes.corpora import Corpus, tokenized
from dictionaries.recipes.juman_words import read_words
from dictionaries.recipes.syntax.arguments import Argument, raw_arguments
from dictionaries.recipes.syntax.manuals import read_sentences

_LABELLED = Path(__file__).with_name("labelled-frames.tsv")
# What one slot of a model-labelled frame and one note of juman-dic count for, in observed arguments.
_LABEL_WEIGHT, _NOTE_WEIGHT = 8, 2
# One text in so many is read, and a corpus counts for at most so many arguments of one predicate. Without the limit
# every frame would be that of the abstracts.
_SAMPLED: dict[Corpus, tuple[int, int]] = {"abstracts": (2, 60), "laws": (2, 15), "wikipedia": (1, 60)}
_MOST_FROM_MANUALS = 60
_FEWEST_ARGUMENTS = 4
_KEPT_NOUNS = 30
_category_of = cache(category_of)
Weights = defaultdict[str, float]


@dataclass
class SlotTally:
    """The fillers of one case of one predicate."""

    count: float = 0
    nouns: Weights = field(default_factory=lambda: defaultdict(float))
    classes: Weights = field(default_factory=lambda: defaultdict(float))
    categories: Weights = field(default_factory=lambda: defaultdict(float))

    def add(self, other: "SlotTally", scale: float = 1) -> "SlotTally":
        """Add another tally of the slot, without its rare nouns. Returns this one."""
        self.count += scale * other.count
        nouns = dict(_largest(other.nouns, _KEPT_NOUNS))
        for own, weights in ((self.nouns, nouns), (self.classes, other.classes), (self.categories, other.categories)):
            for name, weight in weights.items():
                own[name] += scale * weight
        return self

    def add_noun(self, noun: str, count: int) -> None:
        """Texts repeat themselves, so a noun that recurs says less than as many different ones."""
        self.count += count**0.5
        if has_japanese(noun) and not {" ", "|", "\t"} & set(noun):
            self.nouns[noun] += count
            if category := _category_of(noun):
                self.add_kind(category, count**0.5)

    def add_kind(self, name: str, weight: float) -> None:
        """Count a filler of this class or category."""
        word_class = class_of_category(name) or name
        self.classes[word_class] += weight
        if class_of_category(name):
            self.categories[name] += weight


class ObservedFrames:
    """The arguments of one source, by predicate and case."""

    def __init__(self, arguments: Mapping[Argument, int], most: float = float("inf"), fewest: int = 0) -> None:
        """A predicate counts for at most `most` arguments, and is left out with fewer than `fewest`."""
        slots: dict[str, dict[str, SlotTally]] = defaultdict(lambda: defaultdict(SlotTally))
        spellings = Counter[tuple[str, str]]()
        for argument, count in arguments.items():
            spellings[argument.lemma, argument.predicate] += count
            slots[argument.predicate][argument.case].add_noun(argument.noun, count)
        totals = {predicate: sum(tally.count for tally in cases.values()) for predicate, cases in slots.items()}
        self.slots = {
            predicate: {case: SlotTally().add(tally, min(1, most / total)) for case, tally in slots[predicate].items()}
            for predicate, total in totals.items()
            if total >= fewest
        }
        self.spellings = {pair: count for pair, count in spellings.items() if pair[1] in self.slots}


def raw_frames(data: Path, manuals: Iterable[Path]) -> list[ObservedFrames]:
    """Those of the manuals and of each corpus of the training text."""
    found = [_observed(map(tokenize, read_sentences(manuals)), _MOST_FROM_MANUALS, 0)]
    for name, (step, most) in _SAMPLED.items():
        corpus = tokenized(data, name)
        types = [Token(word.surface, 0, word.pos, word.lemma, word.normalized, "") for word in corpus.types]
        sample = (list(map(types.__getitem__, text)) for text in islice(corpus, 0, None, step))
        found.append(_observed(sample, most, _FEWEST_ARGUMENTS))
    return found


def _observed(texts: Iterable[Sequence[Token]], most: int, fewest: int) -> ObservedFrames:
    return ObservedFrames(Counter(argument for words in texts for argument in raw_arguments(words)), most, fewest)


class FrameCounts:
    """All sources added up."""

    def __init__(self, sources: Iterable[ObservedFrames], juman: Path) -> None:
        self._slots: dict[str, dict[str, SlotTally]] = defaultdict(lambda: defaultdict(SlotTally))
        self._spellings: dict[str, Counter[str]] = defaultdict(Counter)
        self._transitive: dict[str, bool] = {}
        for source in sources:
            self._add_source(source)
        self._add_juman(juman)
        self._add_labelled()
        usual = {predicates.most_common(1)[0][0] for predicates in self._spellings.values()}
        for spelling, predicates in self._spellings.items():
            # Now and then Sudachi leaves a spelling as it is, which must not hide the frame of its usual form.
            # But 為る stays, although it is read なる where it is written so: it is the usual form of する.
            if spelling not in usual and predicates[spelling] < predicates.total() / 10:
                self._slots.pop(spelling, None)

    def rows(self) -> Iterator[list[str]]:
        """The rows of frames.tsv."""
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

    def _add_source(self, source: ObservedFrames) -> None:
        for (lemma, predicate), count in source.spellings.items():
            self._spellings[lemma][predicate] += count
        for predicate, cases in source.slots.items():
            for case, tally in cases.items():
                self._slots[predicate][case].add(tally)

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
