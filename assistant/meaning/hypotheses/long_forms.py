"""What an abbreviation or a foreign name stands for, by the user's text or else by the glossary."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.extraction.kinds.same_sense import could_be_original, is_same_sense
from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of, class_of
from assistant.meaning.background.attested import times_paired
from assistant.meaning.background.glossary import japanese_head
from assistant.meaning.background.senses import background_senses
from assistant.meaning.classes.heads import as_broader_term, english_head, family_of
from assistant.meaning.evidence import TermInContext
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.hypotheses.inferred import inferred_meanings
from assistant.meaning.hypotheses.values import (
    SURE_OF_BACKGROUND,
    background_definition,
    background_names,
    background_value,
    name_value,
)
from assistant.meaning.other_names.found import StatedName, other_names_of
from assistant.meaning.other_names.kinds import is_short_for, names_agree
from assistant.meaning.sources import clues_about
from assistant.meaning.support import distinct, supports
from assistant.model.hypothesis import Evidence, Hypothesis
from assistant.model.records.proposal import Offer
from assistant.model.text import has_japanese
from assistant.morphology.words import tokenize

IS_LONG_FORM = 0.55
"""A long form is a hypothesis, with its own score, so it may be less sure than a name that goes with every one."""
_MOST_SENSES = 3
_FIRM_GUESS = 0.3
_SURE_WITHOUT_HEAD = 0.8
_WORTH_A_PLACE = 0.1
# The user's writers may mean something else by the same letters.
_SUREST_FROM_BACKGROUND = 0.79


def is_long_form(term: str, name: str) -> bool:
    """Whether the name says what the term means. Any other, such as its acronym, only goes with the meaning."""
    return is_short_for(term, name) or (not has_japanese(term) and has_japanese(name))


def stated_expansions(found: GatheredEvidence, guess: Hypothesis) -> list[Hypothesis]:
    """One for each sense that the text gives. `guess` has the class where the long form does not."""
    names = [
        each
        for each in other_names_of(found.question)
        if each.probability >= IS_LONG_FORM and is_long_form(found.term, each.text)
    ]
    expansions = []
    for group in _by_sense(found.term, names)[:_MOST_SENSES]:
        said = (
            each.evidence for each in supports(found.clues, "synonym") if each.value in (name.text for name in group)
        )
        evidence = distinct((piece for pieces in said for piece in pieces), 4)
        expansion = _expansion(found, [name_value(found.term, each) for each in group], guess)
        expansions.append(replace(expansion, score=max(each.probability for each in group), evidence=evidence))
    return expansions


def background_expansions(found: GatheredEvidence, guess: Hypothesis) -> list[Hypothesis]:
    """One for each sense in the glossary that fits the user's field."""
    senses = (each for each in background_senses(found.question)[:_MOST_SENSES] if each.probability >= _WORTH_A_PLACE)
    return [
        replace(
            _expansion(found, [background_value(found.term, each)], guess),
            score=min(each.probability, _SUREST_FROM_BACKGROUND),
            evidence=(Evidence(each.reason),),
        )
        for each in senses
    ]


def _by_sense(term: str, names: Sequence[StatedName]) -> list[list[StatedName]]:
    """Wordings that agree, or that one sentence gives side by side. Japanese leads its group."""
    groups: list[list[StatedName]] = []
    for name in sorted(
        names, key=lambda each: (not has_japanese(each.text), -times_paired(term, each.text), -len(each.sentences))
    ):
        if group := next((group for group in groups if any(_is_same(name, other) for other in group)), None):
            group.append(name)
        else:
            groups.append([name])
    # A lone Japanese long form and a lone English one are translations.
    if (
        len(groups) == 2
        and has_japanese(groups[0][0].text) != has_japanese(groups[1][0].text)
        and all(has_japanese(each.text) for each in groups[0])
    ):
        return [groups[0] + groups[1]]
    return groups


def _is_same(one: StatedName, other: StatedName) -> bool:
    if has_japanese(one.text) == has_japanese(other.text):
        return is_same_sense(one.text, other.text)
    is_together = not set(one.sentences).isdisjoint(other.sentences) or times_paired(one.text, other.text) > 0
    return is_together or names_agree(one.text, other.text) or could_be_original(one.text, other.text)


def _expansion(found: GatheredEvidence, names: Sequence[Offer], guess: Hypothesis) -> Hypothesis:
    full = names[0].value
    # 変形性膝関節症（OA） beside 変形性関節症（OA） is one case of it.
    offers = [each for each in names[1:] if _is_nested(full, each.value)]
    values = [each for each in names if each not in offers]
    definition = background_definition(found.question, full)
    for offer in (*background_names(found.question, full), *filter(None, [definition])):
        is_new = all(offer.field != other.field for other in values)
        (values if is_new and offer.score >= SURE_OF_BACKGROUND else offers).append(offer)
    paraphrase = f"{full}の略" if is_short_for(found.term, full) else f"{full}の別名"
    expansion = replace(found.hypothesis(paraphrase, 0), synonym=full, values=tuple(values), offers=tuple(offers))
    word_class, category, broader = _kind(found, full, guess)
    return replace(expansion, word_class=word_class, category=category, broader=broader)


def _is_nested(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    return (
        has_japanese(short)
        and long[-1] == short[-1]
        and (long.endswith(short) or set(_units(short)) < set(_units(long)))
    )


def _units(text: str) -> list[str]:
    """Without suffixes, which make only another wording: 結合性 for 結合."""
    return [unit.surface for unit in tokenize(text, mode="A") if not unit.pos.is_suffix]


def _kind(found: GatheredEvidence, full: str, guess: Hypothesis) -> tuple[str | None, str | None, str | None]:
    """Class, category and broader term are those of the long form."""
    lexicon, labelled = found.question.lexicon, found.labelled
    # The labels of an acronym with other senses may be those of another long form.
    if labelled and labelled.broader and not labelled.has_other_senses:
        return class_of_category(labelled.category), labelled.category, labelled.broader
    if has_japanese(full):
        question = TermInContext(full, (), found.question.collection, lexicon)
        best = max(inferred_meanings(GatheredEvidence(question, 2, clues_about(question))), key=lambda each: each.score)
        if best.word_class and (best.broader or best.score >= _SURE_WITHOUT_HEAD):
            return best.word_class, best.category, best.broader or family_of(full)
    elif (head := japanese_head(full) or english_head(full)) and (word_class := class_of(head, lexicon)):
        return word_class, category_of(head, lexicon), as_broader_term(head, word_class)
    return _by_context(guess)


def _by_context(guess: Hypothesis) -> tuple[str | None, str | None, str | None]:
    """So sure a hypothesis takes no mere guess along."""
    if guess.score < _FIRM_GUESS or (guess.word_class in ("person", "organization") and not guess.broader):
        return None, None, None
    return guess.word_class, guess.category, guess.broader
