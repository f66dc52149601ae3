"""Classifications to practise on, with the traits of real ones: facets, joined classes and classes for the rest."""

from collections.abc import Iterator, Sequence
from random import Random

from dictionaries.recipes.matching.examples import Exercise, HeldOutTerm, KeywordUse, Outline, exercise, keyword_outline

# The same objects recur under each facet. A member is worded as its class is, or in one of the other ways.
_FACETS = (
    ("生産事業", "加工事業", "生産所"),
    ("輸入事業", "輸入商"),
    ("販売店", "専門店", "店"),
)
_TO_THE_REST, _JOINED = 0.3, 0.3
_MEMBERS_OF_AN_AREA = 45


def with_classes_for_the_rest(outline: Outline, random: Random) -> Outline:
    """Some narrowest classes are dissolved into one for the rest of their parent, and some are joined in pairs."""
    result = Outline(
        outline.name, {label: parent for label, parent in outline.parents.items() if outline.children(label)}
    )
    for parent in list(result.parents):
        leaves = [label for label in outline.children(parent) if label not in result.parents]
        groups = _regrouped(outline, parent, leaves, random) if leaves else {}
        result.parents |= dict.fromkeys(groups, parent)
        result.members |= groups
    return result


def _regrouped(outline: Outline, parent: str, leaves: list[str], random: Random) -> dict[str, list[str]]:
    rest = next((label for label in leaves if label.startswith(("その他", "他に"))), f"その他の{parent}")
    groups: dict[str, list[str]] = {rest: []}
    while leaves:
        label, chance = leaves.pop(0), random.random()
        if label == rest or chance < _TO_THE_REST:
            groups[rest] += outline.members.get(label, [])
        elif chance < _TO_THE_REST + _JOINED and leaves and leaves[0] != rest:
            other = leaves.pop(0)
            groups[f"{label}・{other}"] = [*outline.members.get(label, []), *outline.members.get(other, [])]
        else:
            groups[label] = outline.members.get(label, [])
    return groups


def faceted(outline: Outline, random: Random) -> Outline:
    """Each facet has the classes over again, dissolved and joined in its own way."""
    result = Outline(outline.name)
    for wordings in _FACETS:
        own, ending = with_classes_for_the_rest(outline, random), wordings[0]
        result.parents |= {label + ending: parent and parent + ending for label, parent in own.parents.items()}
        for label, members in own.members.items():
            result.members[label + ending] = [each + random.choice((ending, *wordings)) for each in members]
    return result


def member_exercise(outline: Outline, count: int, random: Random) -> Exercise:
    """So many of the members, to be filed in their classes."""
    terms = [HeldOutTerm(name, broader=label) for label, names in outline.members.items() for name in names]
    return exercise(outline, (), random.sample(terms, min(count, len(terms))))


def varied_exercises(outline: Outline, random: Random) -> Iterator[Exercise]:
    """From a written classification."""
    yield member_exercise(with_classes_for_the_rest(outline, random), 100, random)
    yield member_exercise(faceted(outline, random), 330 if "goods" in outline.name else 90, random)


def keyword_classification(use: KeywordUse, fields: Sequence[str], random: Random) -> Exercise:
    """Keywords as classes, whose members are the rarer keywords that contain them or are called kinds of them."""
    tree = keyword_outline(use, list(fields), [each for name in fields for each in use.of_field[name][:200]], ())
    outline = Outline("subjects", dict.fromkeys(fields, ""))
    for name in fields:
        labels = tree.children(name)
        for label in labels[:10]:
            containing = [other for other in labels[10:] if label in other]
            outline.parents[label], outline.members[label] = name, [*tree.children(label), *containing][:4]
    return member_exercise(with_classes_for_the_rest(outline, random), _MEMBERS_OF_AN_AREA, random)
