"""Which case frame joins two sides of a compound."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from math import exp, log

from assistant.knowledge.compounds import case_chances, compound_count, relation_weights, word_list
from assistant.knowledge.frames import ValencyFrame, frame_of
from assistant.knowledge.relations import CaseFrame, case_frames
from assistant.meaning.structure.elements import Element, adverb_ending, verb_of
from assistant.meaning.structure.usage_features import (
    case_features,
    head_word,
    is_never_a_subject,
    said_features,
    spelled_counts,
)
from assistant.model.text import is_katakana
from assistant.morphology.parts import parts_of

Side = Sequence[Element]
_FILLERS = {
    "existence": ("place", "organism", "artifact", "substance"),
    "place": ("place", "organization", "organism", "artifact"),
    "material": ("substance", "organism", "artifact"),
    "instrument": ("artifact", "substance", "phenomenon", "organism"),
    "event": ("activity", "phenomenon"),
}
# No example has a dot between coordinated words, but 思考・判断 is nearly always that.
_DOT_COORDINATES = 8.0
# They may do anything.
_ACTORS = ("person", "organization", "organism")
_DOUBTED = 0.55


def is_verbal(side: Side) -> bool:
    """Whether する can follow."""
    last = side[-1]
    return last.surface == "V" or last.pos.startswith("サ変") or (last.key == "化" and len(side) > 1)


def is_adjectival(side: Side) -> bool:
    last = side[-1]
    return "形状詞" in last.pos or last.surface == "ADJ" or last.key == "的" or last.key in word_list("adjectival")


def pattern_of(left: Side, right: Side) -> str:
    """For example N+V, by the head of each side."""
    return "+".join(_category(side) for side in (left, right))


def _category(side: Side) -> str:
    if len(side) == 1 or side[-1].surface != "AFF":
        return side[-1].surface
    return "V" if is_verbal(side) else "ADJ" if is_adjectival(side) else "N"


def frames_for(left: Side, right: Side) -> list[CaseFrame]:
    """A verbal noun may also stand for a thing, so the frames of nouns are always open."""
    patterns = _patterns(left, right)
    return [frame for frame in case_frames() if frame.pattern in patterns and _is_open(frame, left, right)]


def _patterns(left: Side, right: Side) -> set[str]:
    patterns = {"NN"}
    modifies = is_adjectival(left) or (left[-1].surface == "ADV" and all(e.surface != "N" for e in left[-2:]))
    if is_verbal(right):
        patterns.add("NV")
        if modifies or left[-1].pos == "副詞可能":
            patterns.add("ADVV")
    if is_verbal(left):
        patterns.add("VN")
    if modifies or left[-1].key in word_list("modifying") | word_list("的な"):
        patterns.add("ADJN")
    if left[-1].key == "的":
        patterns &= {"ADJN", "ADVV"}
    return patterns


def _is_open(frame: CaseFrame, left: Side, right: Side) -> bool:
    if frame.case in ("を", "が") and _is_region(left[-1]):
        return frame.case in spelled_counts(head_word(left), head_word(right))
    if frame.case == "を" and right[-1].pos.startswith("動詞"):
        verb = verb_frame(right)
        return not verb or verb.transitive is not False
    return _can_fill(left[-1], frame)


def _is_region(noun: Element) -> bool:
    """院外 is where something happens, unless writers say otherwise."""
    return noun.key[-1] in word_list("regional") and noun.surface != "V"


def _can_fill(noun: Element, frame: CaseFrame) -> bool:
    """Nothing exists in 3D or is made of T."""
    if frame.relation == "name":
        return noun.pos in ("人名", "数詞") or (noun.pos != "地名" and _is_unfamiliar(noun))
    classes = _FILLERS.get(frame.relation)
    return classes is None or noun.word_class in classes or noun.key[-1] in word_list("locative") or noun.pos == "地名"


def _is_unfamiliar(noun: Element) -> bool:
    if noun.key[-1].isascii() or "α" <= noun.key[-1] <= "ω":
        return len(noun.key) < 3 or not noun.category
    is_rare = compound_count(f"{noun.key}$") < 3 and not noun.category
    return is_katakana(noun.key) and (is_rare or noun.word_class == "person") and not is_adjectival([noun])


def verb_frame(side: Side) -> ValencyFrame | None:
    whole = frame_of(side[-2].key + "化") if side[-1].key == "化" and len(side) > 1 else None
    verb = verb_of(side[-1].key) if side[-1].pos.startswith("動詞") else None
    return whole or frame_of(verb or side[-1].key) or (frame_of(parts_of(verb)[0].normalized) if verb else None)


def relation_features(left: Side, right: Side) -> list[str]:
    kind = "v" if is_verbal(right) else "n"
    return [f"{kind} {name}" for name in _names(left, right)] + [f"lw {left[-1].key}", f"lc {left[-1].category}"]


def tree_features(left: Side, right: Side, names: Sequence[str]) -> dict[str, float]:
    """For the trees and the network that tell the case: the features of the linear model, and the counts in text."""
    return dict.fromkeys(names, 1.0) | dict(case_features(head_word(left), head_word(right)))


def _habit(key: str) -> str:
    """Whether the word more often opens compounds, as 国際 does, or closes them."""
    return str(round(log((compound_count(f"^{key}") + 2) / (compound_count(f"{key}$") + 2))))


def _names(left: Side, right: Side) -> Iterator[str]:
    a, b = left[-1], right[-1]
    yield from ("any", f"pattern {pattern_of(left, right)}", f"sizes {min(len(left), 2)} {min(len(right), 2)}")
    for side, element in (("l", a), ("r", b)):
        yield from (f"{side}w {element.key}", f"{side}p {element.pos}", f"{side}c {element.category}")
        yield from (f"{side}k {element.word_class}", f"{side}h {_habit(element.key)}")
        if is_katakana(element.key) or element.key.isascii():
            yield f"{side} foreign {element.key.isascii()}"
        else:
            yield from (f"{side}0 {element.key[0]}", f"{side}9 {element.key[-1]}")
    yield from (f"kk {a.word_class} {b.word_class}", f"ck {a.category} {b.category}", f"kw {a.word_class} {b.key}")
    yield from said_features(head_word(left), head_word(right))
    if len(right) > 1:
        yield f"inner {right[-2].surface} {b.surface}"
    yield f"scripts {is_katakana(a.key)} {is_katakana(b.key)} {len(a.key) == 1} {len(b.key) == 1}"
    yield f"adjectival {is_adjectival(left)}"
    yield f"adverb {adverb_ending(a.key)}"
    yield f"teki {compound_count(f'{a.key} 的') > 0}"
    yield f"thing {b.key in word_list('thing')}"
    yield f"ending {a.key in word_list('modifying')} {a.key in word_list('locative')}"
    if is_verbal(left):
        own = verb_frame(left)
        yield f"left verb {own and own.transitive} {b.word_class}"
        yield from (f"left {name}" for name in _fits(own, b))
    if is_verbal(right):
        yield from _of_verb(a, right)


def _of_verb(a: Element, right: Side) -> Iterator[str]:
    b = right[-1]
    frame = verb_frame(right)
    yield f"verb {frame and frame.transitive}"
    yield f"verb {frame and frame.transitive} {a.word_class}"
    yield f"verb {frame and frame.transitive} {a.pos}"
    yield from _fits(frame, a)
    verb = text_of(right[-2:]) if b.key == "化" else b.key
    usual, role = usual_case(verb), role_of(a.key)
    yield from (f"usual {usual}", f"role {role}", f"usual {usual} {role}", f"usual {usual} {a.word_class}")
    yield from (f"usual {usual} {a.pos}", f"cw {a.category} {verb}")


def usual_case(verb: str) -> str:
    return _listed("after", verb, "subject goal kind object")


def role_of(noun: str) -> str:
    return _listed("as", noun, "means kind actor")


def _listed(prefix: str, key: str, names: str) -> str:
    return "+".join(name for name in names.split() if key in word_list(f"{prefix}-{name}"))


def _fits(frame: ValencyFrame | None, noun: Element) -> Iterator[str]:
    for case, slot in frame.slots.items() if frame else ():
        if case in "がをにで":
            yield f"share {case} {int(slot.share * 4)} {slot.count > 3}"
            yield f"fit {case} {min(int(slot.share * slot.classes.get(noun.word_class, 0) * 10), 3)}"
            if noun.key in slot.nouns:
                yield f"filler {case}"
            if noun.category in slot.categories:
                yield f"category {case}"


def ranked_frames(left: Side, right: Side, support: Mapping[str, float]) -> list[tuple[CaseFrame, float]]:
    """With their probabilities. `support` holds log odds from other evidence, by the frame's name."""
    odds = {
        frame: chance * exp(support.get(frame.name, 0)) for frame, chance in _chances(tuple(left), tuple(right)).items()
    }
    return sorted(_normalised(odds).items(), key=lambda pair: -pair[1])


@lru_cache(maxsize=1024)
def _chances(left: tuple[Element, ...], right: tuple[Element, ...]) -> dict[CaseFrame, float]:
    features = relation_features(left, right)
    learned: dict[str, float] = defaultdict(float)
    for name, weight in (each for feature in features for each in relation_weights(feature)):
        learned[name] += weight
    scores = {
        each: learned[each.name] + learned[each.group] + learned[each.pattern] for each in frames_for(left, right)
    }
    chances = _normalised({frame: frame.prior * exp(score) for frame, score in scores.items()})
    if is_verbal(right):
        noun, verb = head_word(left), head_word(right)
        chances = _with_cases(chances, case_chances(noun, verb, tree_features(left, right, features)))
        if left[-1].word_class not in _ACTORS and is_never_a_subject(noun, verb):
            chances = _without_subject(chances)
    dot = exp(_DOT_COORDINATES * _is_dotted(left, right))
    return {frame: chance * (dot if frame.relation == "coordinate" else 1) for frame, chance in chances.items()}


def _with_cases(chances: Mapping[CaseFrame, float], by_others: Mapping[str | None, float]) -> dict[CaseFrame, float]:
    """Each case gets the mean of the three models' probabilities, and shares it out as the linear model does."""
    linear: dict[str | None, float] = defaultdict(float)
    for frame, chance in chances.items():
        linear[frame.case] += chance
    return {
        frame: chance * (1 + 2 * by_others[frame.case] / linear[frame.case]) / 3 for frame, chance in chances.items()
    }


def _without_subject(chances: Mapping[CaseFrame, float]) -> dict[CaseFrame, float]:
    """A wrong subject is absurd, so most of its chance goes to the frame that only classifies."""
    moved = _DOUBTED * sum(chance for frame, chance in chances.items() if frame.case == "が")
    kept = {frame: chance * (1 - _DOUBTED * (frame.case == "が")) for frame, chance in chances.items()}
    return {frame: chance + moved * (frame.relation == "modifier") for frame, chance in kept.items()}


def _is_dotted(left: Side, right: Side) -> bool:
    is_foreign = any(is_katakana(side[-1].key) or side[-1].key.isascii() for side in (left, right))
    return left[-1].text[-1] in "・･" and not is_foreign


def _normalised(odds: Mapping[CaseFrame, float]) -> dict[CaseFrame, float]:
    total = sum(odds.values())
    return {frame: each / total for frame, each in odds.items()}


def text_of(side: Side) -> str:
    return "".join(element.text for element in side)
