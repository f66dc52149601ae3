"""What an abbreviation or a foreign name stands for, by the glosses in the text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from assistant.extraction.acronyms import is_acronym
from assistant.extraction.kinds.same_sense import could_be_original, is_same_sense
from assistant.knowledge.elements import category_of, class_of, labelled_heads
from assistant.knowledge.synonyms import synonyms_of
from assistant.locale.message import msg
from assistant.meaning.classes.heads import as_broader_term, english_head, family_of, head_of
from assistant.meaning.context.mentions import Mention, mentions_of
from assistant.meaning.evidence import Clue, TermInContext
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.support import FacetSupport, distinct, supports
from assistant.model.hypothesis import Evidence, Hypothesis
from assistant.model.text import fold, has_japanese

# The 3クローン of 3クローン（CD73） counts the things in the parenthesis.
_COUNT = re.compile(r"\d+(?!次元)[ァ-ー一-鿿]{1,4}(?:の略)?")
STANDS_FOR = 2.0
"""A synonym with this weight is what the term means. A lighter one, such as its acronym, only goes with the meaning."""


def without_instances(question: TermInContext, clues: Sequence[Clue]) -> Iterator[Clue]:
    """In 毒素（LPS） the parenthesis gives an example, so the noun before it is a broader term and no synonym."""
    classes = {clue.value for clue in clues if _is_stated(clue) and _names_a_kind(question.term, clue.value)}
    for clue in clues:
        if clue.facet in ("synonym", "definition") and _COUNT.fullmatch(clue.value):
            continue
        if clue.facet == "synonym" and clue.value in classes and clue.evidence:
            reason = msg("The text gives it as an example of {value}", value=clue.value)
            yield Clue("broader", clue.value, 1.5, Evidence(reason, clue.evidence.sentence))
        elif clue.facet != "definition" or clue.value.removesuffix("の略") not in classes:
            yield clue


def _is_stated(clue: Clue) -> bool:
    return clue.facet == "synonym" and clue.weight >= STANDS_FOR and bool(clue.evidence and clue.evidence.sentence)


def _names_a_kind(term: str, noun: str) -> bool:
    if has_japanese(term) or not has_japanese(noun) or noun in synonyms_of(term) or could_be_original(term, noun):
        return False
    is_program = not is_acronym(term) and category_of(noun) in ("software", "document")
    return is_program or fold(noun) in labelled_heads()


def other_name(found: GatheredEvidence) -> FacetSupport | None:
    """The term's acronym or English."""
    others = supports((clue for clue in found.clues if clue.weight < STANDS_FOR), "synonym")
    return next((each for each in others if fold(each.value) != fold(found.term) and _names_it(found, each)), None)


def _names_it(found: GatheredEvidence, other: FacetSupport) -> bool:
    """In 古典的な樹状細胞（cDC） the acronym takes in the modifier, so it is not the term's."""
    mentions = [each for each in mentions_of(found.question) if each.sentence in other.sentences]
    is_whole = any(each.starts_phrase and not each.left.endswith(("の", "な", "的")) for each in mentions)
    if is_acronym(other.value) or could_be_original(found.term, other.value):
        return is_whole
    # A word after a described noun is as likely an example, and so is a lone name: …に関わる原因菌（Candida albicans）.
    is_lone_name = other.value.istitle() and " " not in other.value
    return is_whole and not is_lone_name and not all(map(_is_described, mentions))


def _is_described(mention: Mention) -> bool:
    return any(word.pos.is_verb or word.pos.is_auxiliary for word in mention.before[-1:])


def long_forms_of(found: GatheredEvidence) -> list[list[FacetSupport]]:
    """Grouped by sense: wordings that agree, or that one sentence gives side by side. Japanese leads its group."""
    groups: list[list[FacetSupport]] = []
    for support in sorted(
        supports(filter(_is_stated, found.clues), "synonym"), key=lambda each: not has_japanese(each.value)
    ):
        alike = (group for group in groups if any(_is_same(support, other) for other in group))
        if group := next(alike, None):
            group.append(support)
        else:
            groups.append([support])
    for group in groups:
        group.sort(key=lambda each: (not has_japanese(each.value), -_uses(found, each.value)))
    return groups


def _uses(found: GatheredEvidence, wording: str) -> int:
    """The sentences in which a parenthesis follows the wording, or holds it."""
    texts = (fold(sentence.text).replace(" ", "") for sentence in found.question.sentences)
    key = fold(wording).replace(" ", "")
    return sum(f"{key}(" in text or f"({key}" in text for text in texts)


def _is_same(one: FacetSupport, other: FacetSupport) -> bool:
    if has_japanese(one.value) == has_japanese(other.value):
        return is_same_sense(one.value, other.value)
    return bool(one.sentences & other.sentences) or could_be_original(one.value, other.value)


def _log_odds(found: GatheredEvidence, group: Sequence[FacetSupport], is_short: bool) -> float:
    """Letters prove an English long form. Where a Japanese one starts is a guess, until the English bears it out."""
    full = group[0].value
    if not has_japanese(full):
        return 2.8 if is_short else 1.2
    in_english = any(not has_japanese(each.value) for each in group) or could_be_original(found.term, full)
    return (1.7 if is_short else 1.0) + 1.3 * in_english + 0.2 * min(2, max(0, _uses(found, full) - 1))


def expansion(
    found: GatheredEvidence, group: Sequence[FacetSupport], inferred: Sequence[Hypothesis]
) -> tuple[float, Hypothesis]:
    """The log odds of one sense, and its hypothesis."""
    full = group[0].value
    is_short = any(clue.facet == "definition" and clue.value == f"{full}の略" for clue in found.clues)
    guess = replace(
        found.hypothesis(f"{full}の略" if is_short else f"{full}の別名", 0),
        synonym=full,
        evidence=distinct((evidence for each in group for evidence in each.evidence), 4),
    )
    return _log_odds(found, group, is_short), _classed(found, guess, full, inferred[0])


def _classed(found: GatheredEvidence, guess: Hypothesis, full: str, inferred: Hypothesis) -> Hypothesis:
    lexicon, stem = found.question.lexicon, _stem(found, full)
    if stem and (word_class := class_of(stem, lexicon)):
        head = head_of(stem, lexicon)
        head = head_of(full[1:], lexicon) if head == full else head
        broader = as_broader_term(head, word_class) if head else None
        return replace(guess, word_class=word_class, category=category_of(stem, lexicon), broader=broader)
    if inferred.score > 0.3 and (inferred.broader or found.is_name < 0.5):
        # A noun that stands near an acronym fits it too loosely to go with so sure a hypothesis.
        return replace(guess, word_class=inferred.word_class, category=inferred.category)
    return guess


def _stem(found: GatheredEvidence, full: str) -> str | None:
    if has_japanese(full):
        return family_of(full) or full
    return None if found.classes and found.classes[0].probability > 0.6 else english_head(full)
