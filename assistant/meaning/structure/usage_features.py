"""What running text says of two words: how it spells them out, and what each of them does with other words."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import log, log1p

from assistant.knowledge.usage.nouns import (
    JOINTS,
    MOST_SUBJECTS,
    SUBJECT_JOINTS,
    VERBAL_JOINTS,
    VOICES,
    phrase_count,
    usual_subjects,
    word_usage,
)
from assistant.meaning.structure.elements import Element

Feature = tuple[str, float]
# For each time that they write the compound.
_SAID_AS_OFTEN = 0.1
_COMMON, _ALIKE = 5, 0.45
_LIKE_AN_OBJECT = ("を", "の", "される")


def head_word(side: Sequence[Element]) -> str:
    """As the text was counted: 高齢化 is one word."""
    return side[-2].key + "化" if side[-1].key == "化" and len(side) > 1 else side[-1].key


def likeness(one: str, other: str) -> float:
    """The cosine of two words' vectors, and 0 if either has none."""
    from assistant.knowledge.vectors import vector_of

    a, b = vector_of(one), vector_of(other)
    return 0.0 if a is None or b is None else float(a @ b)


def spelled_counts(a: str, b: str) -> dict[str, int]:
    """By joint, how often the text has it between the two words."""
    return {joint: count for joint in JOINTS if (count := phrase_count(f"{a} {joint} {b}"))}


def is_usual(left: Sequence[Element], joint: str, right: Sequence[Element]) -> bool:
    """Whether writers spell the compound out so, and not just once in a long while."""
    spelled = phrase_count(f"{head_word(left)} {joint} {head_word(right)}")
    if joint == "的な" and spelled > 2:
        return True
    return spelled > 0 and spelled >= _SAID_AS_OFTEN * phrase_count(f"={left[-1].key}{head_word(right)}")


def is_never_a_subject(noun: str, verb: str) -> bool:
    """Whether nobody writes that the noun, or anything like it, does this: fluids boil, and a プール沸騰 is in a pool."""
    subjects = usual_subjects(verb)
    if not subjects or not spelled_counts(noun, verb).keys().isdisjoint(SUBJECT_JOINTS):
        return False
    is_telling = len(subjects) < MOST_SUBJECTS or phrase_count(f"={noun}{verb}") >= _COMMON
    return is_telling and all(likeness(noun, subject) < _ALIKE for subject in subjects)


def said_features(a: str, b: str) -> Iterator[str]:
    """Coarse enough for a linear model."""
    spelled, whole, alike = spelled_counts(a, b), phrase_count(f"={a}{b}"), int(likeness(a, b) * 7)
    total = sum(spelled.values())
    yield from (f"alike {alike}", f"whole {min(int(log1p(whole)), 5)} {total > whole / 10}")
    for joint, count in spelled.items():
        yield f"said {joint} {int(3 * count / (total + 1))} {count > whole / 10}"
    joined, turned = spelled.get("と", 0), phrase_count(f"{b} と {a}")
    yield f"listed {min(int(log1p(joined)), 3)} {turned > 0} {joined > total / 2} {alike > 3}"


def case_features(a: str, b: str) -> Iterator[Feature]:
    """For a noun and the verbal noun after it."""
    spelled, whole, noun, verb = spelled_counts(a, b), phrase_count(f"={a}{b}"), word_usage(a), word_usage(b)
    yield from (("whole", log1p(whole)), ("alike", likeness(a, b)))
    for joint, count in spelled.items():
        yield from ((f"said {joint}", log1p(count)), (f"said share {joint}", count / (sum(spelled.values()) + 1)))
        yield f"said ratio {joint}", count / (whole + 2)
    yield from _of_word("noun", noun, ("before", "modifier", "then"))
    yield from _of_word("verb", verb, ("after", "head", "then"))
    yield "noun as object", sum(noun[f"modifier {joint}"] for joint in _LIKE_AN_OBJECT) / (noun["first"] + 5)
    yield "verb with object", sum(verb[f"head {joint}"] for joint in _LIKE_AN_OBJECT) / (verb["last"] + 5)
    yield (
        "transitive",
        log((verb["after を"] + verb["after される"] + 1) / (verb["after が"] + verb["after させる"] + 1)),
    )


def _of_word(name: str, usage: Counter[str], roles: Sequence[str]) -> Iterator[Feature]:
    for role in roles:
        counts = {what: usage[f"{role} {what}"] for what in (*VERBAL_JOINTS, *(VOICES if role == "then" else ()))}
        total = sum(counts.values())
        yield f"{name} {role}", log1p(total)
        yield from ((f"{name} {role} {what}", (count + 0.05) / (total + 2)) for what, count in counts.items())
    compounds = usage["first"] + usage["last"] + usage["inside"]
    yield from ((f"{name} {place}", (usage[place] + 0.5) / (compounds + 1.5)) for place in ("first", "last"))
    yield f"{name} alone", log((usage["alone"] + 1) / (compounds + 1))


def triple_features(a: str, b: str, c: str) -> Iterator[Feature]:
    """Whether the middle of three words goes with the first or with the last."""
    ab, bc, ac = (dict(_of_pair(*pair)) for pair in ((a, b), (b, c), (a, c)))
    for name in ab:
        yield from ((f"{name} ab", ab[name]), (f"{name} bc", bc[name]), (f"{name} ac", ac[name]))
        yield from ((f"{name} ab-bc", ab[name] - bc[name]), (f"{name} ab-ac", ab[name] - ac[name]))
    for at, usage in enumerate(map(word_usage, (a, b, c))):
        yield f"leaning {at}", log((usage[f"left {at}"] + 2) / (usage[f"right {at}"] + 2)) / 2
        yield f"opens {at}", log((usage["first"] + 2) / (usage["last"] + 2)) / 3
        yield f"bound {at}", log((usage["first"] + usage["last"] + 2) / (usage["alone"] + 2)) / 3


def _of_pair(a: str, b: str) -> Iterator[Feature]:
    whole, spelled = log1p(phrase_count(f"={a}{b}")), spelled_counts(a, b)
    yield from (("whole", whole / 3), ("alike", likeness(a, b)))
    yield "tie", (whole - (log1p(word_usage(a)["first"]) + log1p(word_usage(b)["last"])) / 2) / 3
    yield from (("begins", log1p(phrase_count(f"^{a} {b}")) / 2), ("ends", log1p(phrase_count(f"{a} {b}$")) / 2))
    yield from (("inside", log1p(phrase_count(f"-{a} {b}-")) / 2), ("of", log1p(spelled.get("の", 0)) / 2))
    yield "spelled", log1p(sum(count for joint, count in spelled.items() if joint not in ("の", "と"))) / 2
