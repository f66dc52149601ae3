"""Meanings that the text states: definitions, and the long forms of abbreviations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from assistant.concepts.evidence import Clue
from assistant.concepts.heads import as_broader_term, head_of
from assistant.concepts.meanings.findings import Findings
from assistant.concepts.support import Support, combined, distinct, probability, shares, supports
from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of, class_of, known_ending, senses_of
from assistant.model.document import Sentence
from assistant.model.hypothesis import Hypothesis
from assistant.model.text import fold, has_japanese
from assistant.terms.same_sense import is_same_sense

STANDS_FOR = 2.0
"""A synonym with this weight is what the term means. A lighter one, such as its acronym, only goes with the meaning."""
_MOST_STATED = 3


def stated_meanings(found: Findings, inferred: Sequence[Hypothesis]) -> list[Hypothesis]:
    """`inferred` is best first, and gives the class where the wording does not."""
    long_forms = _long_forms(found)
    wordings = {f"{each.value}の略" for group in long_forms for each in group}
    definitions = _definitions(
        found, [each for each in supports(found.clues, "definition") if each.value not in wordings], inferred
    )
    meanings = [_expansion(found, group, inferred) for group in long_forms]
    if len(meanings) == 1 and definitions:
        # An abbreviation with one long form and a definition has one meaning.
        (weight, short), (other_weight, defined) = meanings[0], definitions.pop(0)
        both = replace(
            defined if defined.broader else short,
            paraphrase=short.paraphrase
            if short.synonym == defined.paraphrase
            else f"{short.paraphrase}。{defined.paraphrase}",
            synonym=short.synonym,
            evidence=distinct((*short.evidence, *defined.evidence), 5),
        )
        meanings = [(max(weight, other_weight), both)]
    meanings = sorted([*meanings, *definitions], key=lambda meaning: -meaning[0])[:_MOST_STATED]
    weights = [weight for weight, _ in meanings]
    total = probability(min(max(weights, default=0), 3.5))
    return [replace(each, score=total * share) for (_, each), share in zip(meanings, shares(weights), strict=True)]


def _sentences(support: Support) -> set[Sentence]:
    return {evidence.sentence for evidence in support.evidence if evidence.sentence}


def _long_forms(found: Findings) -> list[list[Support]]:
    """Grouped by sense: wordings that agree, or that one sentence gives side by side. Japanese leads its group."""
    stated = [clue for clue in found.clues if clue.weight >= STANDS_FOR and clue.evidence and clue.evidence.sentence]
    groups: list[list[Support]] = []
    for support in sorted(supports(stated, "synonym"), key=lambda each: not has_japanese(each.value)):
        alike = (group for group in groups if any(_is_same(support, other) for other in group))
        if group := next(alike, None):
            group.append(support)
        else:
            groups.append([support])
    return groups


def _is_same(one: Support, other: Support) -> bool:
    translates = has_japanese(one.value) != has_japanese(other.value) and _sentences(one) & _sentences(other)
    return bool(translates) or is_same_sense(one.value, other.value)


def _expansion(found: Findings, group: list[Support], inferred: Sequence[Hypothesis]) -> tuple[float, Hypothesis]:
    full, lexicon = group[0].value, found.question.lexicon
    is_short = any(clue.facet == "definition" and clue.value == f"{full}の略" for clue in found.clues)
    guess = replace(
        found.hypothesis(f"{full}の略" if is_short else f"{full}の別名", 0),
        synonym=full,
        evidence=distinct((evidence for each in group for evidence in each.evidence), 4),
    )
    if word_class := class_of(full, lexicon):
        head = head_of(full, lexicon)
        head = head_of(full[1:], lexicon) if head == full else head
        broader = as_broader_term(head, word_class) if head and class_of(head, lexicon) == word_class else None
        guess = replace(guess, word_class=word_class, category=category_of(full, lexicon), broader=broader)
    elif fitting := next((each for each in inferred if each.broader and each.score > 0.3), None):
        guess = replace(guess, word_class=fitting.word_class, category=fitting.category, broader=fitting.broader)
    return combined(each.weight for each in group), guess


def _definitions(
    found: Findings, texts: Sequence[Support], inferred: Sequence[Hypothesis]
) -> list[tuple[float, Hypothesis]]:
    """Definitions that give the same class say the same in other words, so the surest speaks for them."""
    by_class: dict[str | None, tuple[float, Hypothesis]] = {}
    for text in texts:
        guess = _defined(found, text, inferred)
        by_class.setdefault(guess.word_class, (text.weight, guess))
    return list(by_class.values())


def _defined(found: Findings, text: Support, inferred: Sequence[Hypothesis]) -> Hypothesis:
    sentences = _sentences(text)
    clues = [clue for clue in found.clues if clue.evidence and clue.evidence.sentence in sentences]
    genus = next((each for each in supports(clues, "broader") if fold(each.value) in fold(text.value)), None)
    word_class, category = next(_classes(found, clues, genus, inferred))
    fitting = next((each for each in inferred if each.word_class == word_class), None)
    return replace(
        found.hypothesis(text.value, 0),
        broader=genus.value if genus else fitting and fitting.broader,
        word_class=word_class,
        category=category,
        evidence=distinct((*text.evidence, *(genus.evidence[:1] if genus else ()))),
    )


def _classes(
    found: Findings, clues: Sequence[Clue], genus: Support | None, inferred: Sequence[Hypothesis]
) -> Iterator[tuple[str | None, str | None]]:
    """Class and category for a definition, the most trusted first."""
    lexicon = found.question.lexicon
    senses = [category_of(genus.value, lexicon) or "", *senses_of(known_ending(genus.value) or "")] if genus else []
    of_class = {class_of_category(category): category for category in reversed(senses)}
    for support in supports(clues, "class"):
        if support.weight > 4:
            yield support.value, of_class.get(support.value)
    if found.is_name > 0.6:
        word_class = found.names[0].word_class
        yield word_class, of_class.get(word_class)
    for sort in found.sorts:
        if sort.word_class in of_class:
            yield sort.word_class, of_class[sort.word_class]
    yield inferred[0].word_class, inferred[0].category
