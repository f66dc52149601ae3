"""What speaks for or against joining two spans of a compound."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from math import log2

from assistant.knowledge.compounds import branching_keys, compound_count, count_keys, word_list
from assistant.knowledge.frames import frame_of
from assistant.knowledge.usage.nouns import phrase_count
from assistant.meaning.structure.elements import SEPARATORS, Element
from assistant.meaning.structure.relations import role_of, usual_case
from assistant.meaning.structure.usage_features import Feature, triple_features
from assistant.model.text import is_katakana
from assistant.morphology.parts import parts_of
from assistant.morphology.words import is_system_word


def _shape(element: Element) -> str:
    key = element.key
    return "latin" if key.isascii() else "kana" if is_katakana(key) else str(min(len(key), 3))


def _place(key: str) -> str:
    """Where in a tree the word usually stands."""
    return next((name for name in ("wide", "outer", "close") if key in word_list(f"place-{name}")), "")


class Joints:
    """A join is three element indexes: the left side's start, the right side's start, and the end."""

    def __init__(self, elements: Sequence[Element]) -> None:
        self.elements = elements
        self.keys = [element.key for element in elements]
        self.bounds = list(accumulate((len(element.text) for element in elements), initial=0))
        self.term = "".join(element.text for element in elements)
        own = count_keys(self.keys) | branching_keys(self.keys, compound_count)
        is_counted = all(map(compound_count, own)) and (len(elements) > 3 or compound_count("=" + "".join(self.keys)))
        # A compound that was itself counted is no evidence of its own structure.
        self._own = own if is_counted else set()
        # Names branch to the right far more often than terms do: 日本 (野球 連盟).
        self._kind = "name" if any(element.pos in ("地名", "人名") for element in elements) else "term"
        # So do established terms, more often than those made up on the spot.
        self._is_listed = bool(is_counted)
        self._spans: dict[tuple[int, int], list[Feature]] = {}
        self._triples: dict[int, list[Feature]] = {}

    def text(self, start: int, end: int) -> str:
        return self.term[self.bounds[start] : self.bounds[end]]

    def count(self, key: str) -> float:
        return log2(1 + compound_count(key) - (key in self._own))

    @cached_property
    def _word_bounds(self) -> list[set[int]]:
        cuts = (parts_of(self.term, "B"), parts_of(self.term, "C"))
        return [set(accumulate((len(part.surface) for part in parts), initial=0)) for parts in cuts]

    def features(self, start: int, split: int, end: int) -> list[Feature]:
        names = self._of_sides(start, split, end)
        return [*((name, 1.0) for name in names), *self._of_counts(start, split, end), *self._of_span(start, end)]

    def _of_sides(self, start: int, split: int, end: int) -> Iterator[str]:
        left, first, right = self.elements[split - 1], self.elements[split], self.elements[end - 1]
        sizes = f"{min(split - start, 2)}{min(end - split, 2)}"
        place = "top" if end - start == len(self.keys) else "last" if end == len(self.keys) else "inner"
        yield f"size {min(split - start, 3)} {min(end - split, 3)} {place}"
        yield f"kind {self._kind} {sizes} {place} {_shape(right)}"
        yield f"kind {self._kind} {sizes} {right.word_class}"
        yield f"ends {self.elements[start].pos} {right.word_class} {sizes} {place}"
        yield f"last {left.key[-1]} {sizes}"
        for side, element in (("l", left), ("r", right), *([("f", first)] if end - split > 1 else [])):
            yield f"{side}w {element.key} {sizes}"
            yield f"{side}p {element.pos} {sizes} {place}"
            yield f"{side}c {element.category} {sizes}"
            yield f"{side}s {_shape(element)} {element.surface} {sizes}"
        yield f"lw {left.key} {place == 'inner'}"
        yield f"rw {right.key} {place}"
        yield f"lw-rs {left.key} {right.surface}"
        yield f"lc-rw {left.word_class} {right.key}"
        yield f"lp-rw {left.pos} {right.key}"
        yield f"pos {left.pos} {right.pos}"
        yield f"pattern {left.surface} {first.surface} {right.surface} {sizes}"
        yield f"class {left.word_class} {right.word_class}"
        yield f"category {left.category} {right.word_class}"
        yield f"shape {_shape(left)} {_shape(first)} {sizes} {place}"
        yield f"mark {left.text[-1] in SEPARATORS} {place}"
        if right.surface == "V" and (frame := frame_of(right.key)):
            fit = max((slot.share * slot.classes.get(left.word_class, 0) for slot in frame.slots.values()), default=0)
            yield f"frame {frame.transitive} {min(int(fit * 10), 3)} {left.surface}"

    def _of_counts(self, start: int, split: int, end: int) -> Iterator[Feature]:
        left, first, right = self.keys[split - 1], self.keys[split], self.keys[end - 1]
        sizes = f"{min(split - start, 2)}{min(end - split, 2)}"
        adjacent, heads = self.count(f"{left} {first}"), self.count(f"{left} {right}")
        yield f"adjacent {sizes}", adjacent / 2
        yield f"adjacent? {sizes}", float(adjacent > 0)
        yield f"heads {sizes}", heads / 2
        yield f"heads? {sizes}", float(heads > 0)
        yield f"distant {sizes}", self.count(f"{left}>{right}") / 2
        yield f"adjacent {sizes} {len(first) == 1} {len(left) == 1}", adjacent / 2
        yield f"alike {sizes}", self.count(f"{left}$") / (1 + self.count(f"^{left}"))
        for side, word in (("l", left), ("f", first), ("r", right)):
            yield f"{side} starts {sizes}", self.count(f"^{word}") / 4
            yield f"{side} ends {sizes}", self.count(f"{word}$") / 4
            yield f"{side} inside {sizes}", self.count(f"-{word}-") / 4

    def _of_span(self, start: int, end: int) -> list[Feature]:
        if end - start == len(self.keys):
            return []
        if (start, end) not in self._spans:
            size = min(end - start, 3)
            self._spans[start, end] = [
                *((name, 1.0) for name in self._span_names(start, end)),
                (f"text {size}", log2(1 + phrase_count("=" + "".join(self.keys[start:end]))) / 4),
                (f"sources {size}", self.count("=" + "".join(self.keys[start:end]))),
                *(self._of_triple("left", end - 2, size) if end < len(self.keys) else ()),
                *(self._of_triple("right", start - 1, size) if start else ()),
            ]
        return self._spans[start, end]

    def _of_triple(self, side: str, at: int, size: int) -> Iterator[Feature]:
        """Three words across the edge of a span: whether the middle one would rather join the one outside."""
        a, b, c = self.keys[at : at + 3]
        for place, word in enumerate((a, b, c), 1):
            leaning = (self.count(f"L{place} {word}") - self.count(f"R{place} {word}")) / 2
            yield f"{side} leaning {place} {size}", leaning
            yield f"{side} leaning {place} {len(word) == 1}", leaning
            yield f"{side} places {place - 1} {_place(word)}", 1.0
            yield from self._of_word(f"{side} word {place}", self.elements[at + place - 1])
        for hint, key in (("L12", f"{a} {b}"), ("B12", f"{a} {b}"), ("R23", f"{b} {c}"), ("B23", f"{b} {c}")):
            yield f"{side} {hint}", self.count(f"{hint} {key}") / 2
        ab, bc, ac = self.count(f"{a} {b}"), self.count(f"{b} {c}"), self.count(f"{a} {c}")
        yield from ((f"{side} ab", ab / 2), (f"{side} bc", bc / 2), (f"{side} ac", ac / 2))
        yield from ((f"{side} ab-bc", (ab - bc) / 2), (f"{side} ab-ac", (ab - ac) / 2))
        yield f"{side} ab share", (ab - self.count(f"^{a}") / 2 - self.count(f"{b}$") / 2) / 4
        yield f"{side} bc share", (bc - self.count(f"^{b}") / 2 - self.count(f"{c}$") / 2) / 4
        yield f"{side} ab-bc sources", self.count(f"={a}{b}") - self.count(f"={b}{c}")
        listed = f"{self.count(f'={a}{b}') > 0} {self.count(f'={b}{c}') > 0}"
        yield f"{side} listed {listed} {len(c) == 1} {self.elements[at + 1].surface}", 1.0
        yield f"{side} seen {ab > 0} {bc > 0} {ac > 0} {len(c) == 1}", 1.0
        yield f"{side} places {_place(a)} {_place(c)}", 1.0
        if at not in self._triples:
            self._triples[at] = list(triple_features(a, b, c))
        yield from ((f"{side} text {name}", value) for name, value in self._triples[at])

    def _of_word(self, name: str, word: Element) -> Iterator[Feature]:
        starts, ends, inside = (self.count(key.format(word.key)) for key in ("^{}", "{}$", "-{}-"))
        yield from ((f"{name} starts", starts / 8), (f"{name} ends", ends / 8))
        yield from ((f"{name} opener", (starts - ends) / 4), (f"{name} inner", (inside - starts) / 4))
        yield from ((f"{name} {each}", 1.0) for each in (word.surface, word.pos, word.word_class, _shape(word)))

    def _span_names(self, start: int, end: int) -> Iterator[str]:
        first, last = self.elements[start], self.elements[end - 1]
        edge = "first" if start == 0 else "last" if end == len(self.keys) else "middle"
        is_word = is_system_word(self.text(start, end))
        is_seen = compound_count("=" + "".join(self.keys[start:end])) > 0
        yield f"known {is_word} {is_seen} {edge}"
        yield f"known {is_word or is_seen} {_shape(first)} {_shape(last)} {min(end - start, 3)}"
        yield f"known {is_word or is_seen} {self._kind} {edge} {first.surface} {_shape(last) == '1'}"
        for mode, bounds in zip("BC", self._word_bounds, strict=True):
            yield f"bounds {mode} {self.bounds[start] in bounds} {self.bounds[end] in bounds}"
        yield f"listed {self._is_listed} {self._kind} {edge} {_shape(self.elements[-1]) == '1'}"
        yield f"listed {self._is_listed} {edge} {is_word or is_seen} {_shape(last) == '1'}"
        yield f"opens {first.key}"
        yield f"suffix first {first.key in word_list('modifying') and first.surface == 'AFF'} {start > 0}"
        yield f"opens {first.pos} {first.category} {edge}"
        if start:
            before = self.elements[start - 1]
            yield f"after {before.key}"
            yield f"after roles {role_of(before.key)} {usual_case(first.key)} {_shape(last) == '1'}"
            yield f"after {before.pos} {first.pos} {last.pos}"
            yield f"after {before.word_class} {first.word_class} {last.word_class}"
        if end < len(self.keys):
            after = self.elements[end]
            yield f"before {after.key}"
            yield f"roles {role_of(first.key)} {usual_case(last.key)} {_shape(after) == '1'}"
            yield f"before {first.pos} {last.pos} {after.pos}"
            yield f"before {last.surface} {after.category}"
            yield f"before {_shape(first)} {_shape(last)} {_shape(after)}"
