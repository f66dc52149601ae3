"""Meanings that nobody states: from a term's parts, as a name, or as a kind of something."""

from collections.abc import Iterator
from dataclasses import replace

from assistant.concepts.heads import as_broader_term, family_of
from assistant.concepts.meanings.findings import Findings
from assistant.concepts.meanings.last_split import Structure
from assistant.concepts.names import NameGuess
from assistant.concepts.sorts import Sort, broader_in_class
from assistant.concepts.support import Support, distinct, shares, supports
from assistant.knowledge.categories import category_label, category_noun, class_of_category
from assistant.knowledge.elements import category_of, class_of, known_ending, senses_of
from assistant.knowledge.synonyms import synonyms_of
from assistant.model.classes import class_label
from assistant.model.hypothesis import Evidence, Hypothesis
from assistant.model.message import Message
from assistant.model.text import fold, has_japanese
from assistant.model.tree import flatten

_NAMED = {"person": "人物", "organization": "組織", "place": "場所", "artifact": "製品・作品など"}
_CATEGORY_OF_NAME = {"person": "personal-name"}
_RIVAL_CLASS = 0.15
_UNLIKELY_NAME = 0.1
_OUTWEIGHS_HEAD = 3.0
_SUREST = 0.98
_SUREST_VAGUE = 0.85
_NUMBERED = Evidence(Message("It is a word followed by a number or letter", "語の後に番号や記号が付いた形です"))


def inferred_meanings(found: Findings) -> list[Hypothesis]:
    common = list(_from_parts(found) if found.is_compositional else _from_sorts(found))
    common = [replace(each, score=each.score * (1 - found.is_name)) for each in common]
    floor = _UNLIKELY_NAME if found.is_compositional else 0.02
    names = [_as_name(found, guess) for guess in found.names if guess.probability >= floor]
    return [_capped(each) for each in ([*common, *names] if found.is_compositional else _merged([*common, *names]))]


def _capped(guess: Hypothesis) -> Hypothesis:
    """However sure the class, "some product" says little, and a neighbouring noun is often just beside the mark."""
    if guess.broader is None:
        is_vague = guess.word_class in ("artifact", "organization", None)
    else:
        is_head = flatten(guess.tree).endswith(guess.broader)
        is_vague = not is_head and any(each.sentence and guess.broader in each.reason.ja for each in guess.evidence)
    return replace(guess, score=min(guess.score, _SUREST_VAGUE if is_vague else _SUREST))


def _merged(guesses: list[Hypothesis]) -> list[Hypothesis]:
    """A kind of city and a city of this name are one answer, so the likelier wording takes both scores."""
    by_sort: dict[tuple[str | None, str | None], Hypothesis] = {}
    for each in sorted(guesses, key=lambda each: -each.score):
        kept = by_sort.setdefault((each.word_class, each.broader), replace(each, score=0))
        evidence = distinct((*kept.evidence, *each.evidence), 4)
        by_sort[each.word_class, each.broader] = replace(kept, score=kept.score + each.score, evidence=evidence)
    return list(by_sort.values())


def _from_parts(found: Findings) -> Iterator[Hypothesis]:
    sort, *rivals = found.sorts or [None]
    for structure in found.structures:
        yield _composed(found, structure, sort)
    if rivals and rivals[0] and rivals[0].probability > _RIVAL_CLASS:
        other = _composed(found, found.structures[0], rivals[0])
        label = category_label(other.category or "").ja
        yield replace(other, paraphrase=f"{other.paraphrase}（{label}）")


def _composed(found: Findings, structure: Structure, sort: Sort | None) -> Hypothesis:
    word_class, category = (sort.word_class, sort.category) if sort else (None, None)
    broader = _broader(found, word_class, structure.head)
    return Hypothesis(
        structure.tree,
        structure.paraphrase,
        structure.probability * (sort.probability if sort else 0.5),
        structure.relation,
        structure.case,
        broader and broader.value,
        word_class,
        category,
        evidence=distinct(
            (*structure.evidence, *(broader.evidence if broader else ()), *(sort.evidence if sort else ())), 7
        ),
    )


def _broader(found: Findings, word_class: str | None, head: str | None) -> Support | None:
    """A compound is a kind of its head. What else is said of it must be firm, or narrow the head down."""
    own = as_broader_term(head, word_class) if head and fold(head) != fold(found.term) else None
    for support in supports(found.clues, "broader"):
        fits = class_of(support.value, found.question.lexicon) in (None, word_class)
        narrows = own is not None and support.value.endswith(own)
        is_answer = not any(evidence.sentence for evidence in support.evidence)
        firm = support.weight >= _OUTWEIGHS_HEAD
        if (firm and is_answer) or (fits and (firm or own is None or (narrows and support.weight > 1))):
            return support
    return Support(own, 0, ()) if own and fold(own) != fold(found.term) else None


def _from_sorts(found: Findings) -> Iterator[Hypothesis]:
    """For a term without parts."""
    lexicon, family = found.question.lexicon, family_of(found.term)
    for sort in found.sorts[:3]:
        candidates = broader_in_class(found.clues, sort.word_class, lexicon)
        candidates = [each for each in candidates if class_of(each.value, lexicon)][:2]
        own = family or (found.head and as_broader_term(found.head, sort.word_class))
        if own and class_of(own, lexicon) in (sort.word_class, None) and (sort == found.sorts[0] or not family):
            said = next((each for each in candidates if each.value == own), Support(own, 0, ()))
            candidates = [replace(said, weight=said.weight + 2), *(each for each in candidates if each != said)]
        for support, share in zip(candidates, shares((each.weight for each in candidates), 0.5), strict=True):
            yield replace(
                found.hypothesis(f"{support.value}の一種", sort.probability * share),
                broader=support.value,
                word_class=sort.word_class,
                category=category_of(support.value, lexicon) or sort.category,
                evidence=distinct((*support.evidence, *sort.evidence)),
            )
        if not candidates:
            yield _in_class(found, sort)
    unclassed = [each for each in supports(found.clues, "broader") if not class_of(each.value, lexicon)][:1]
    left = 1 - sum(sort.probability for sort in found.sorts)
    for support, share in zip(unclassed, shares((each.weight for each in unclassed), 3), strict=True):
        guess = found.hypothesis(f"{support.value}の一種", left * share)
        yield replace(guess, broader=support.value, evidence=support.evidence)
    if not found.sorts and family:
        yield replace(found.hypothesis(f"{family}の一種", 0.5), broader=family, evidence=(_NUMBERED,))
    elif not found.sorts and not unclassed:
        yield _without_clues(found)


def _noun_for(sort: Sort) -> str | None:
    """Only a finer category is worth having as a broader term."""
    return category_noun(sort.category) if sort.category and sort.category != sort.word_class else None


def _in_class(found: Findings, sort: Sort) -> Hypothesis:
    noun = _noun_for(sort)
    guess = replace(
        found.hypothesis(f"{noun}の一種", sort.probability * (1 if found.kind is None else 0.85)),
        broader=noun,
        word_class=sort.word_class,
        category=sort.category,
        evidence=sort.evidence,
    )
    if noun is None or noun == found.term or found.kind is None:
        label = (category_label(sort.category) if noun and sort.category else class_label(sort.word_class)).ja
        guess = replace(guess, paraphrase=f"{label}を表す語", broader=None)
    return _with_synonyms(found, guess)


def _without_clues(found: Findings) -> Hypothesis:
    reason = Message(
        "Neither its form nor its sentences tell what it is", "表記にも用例にも、意味の手がかりがありません"
    )
    guess = found.hypothesis("意味を推定できない語", 0.1)
    with_synonyms = _with_synonyms(found, replace(guess, score=0.6))
    return with_synonyms if with_synonyms.evidence else replace(guess, evidence=(Evidence(reason),))


def _with_synonyms(found: Findings, guess: Hypothesis) -> Hypothesis:
    """A known word is best explained by the words that the dictionary groups it with."""
    others = [word for word in synonyms_of(found.term) if has_japanese(word)][:3] if found.kind is None else []
    if not others:
        return guess
    reason = Message(
        f"The dictionary gives {', '.join(others)} as synonyms", f"辞書に同義語「{'」「'.join(others)}」があります"
    )
    paraphrase = f"{guess.paraphrase}（{'、'.join(others)}）" if guess.word_class else "、".join(others)
    return replace(guess, paraphrase=paraphrase, evidence=(Evidence(reason), *guess.evidence))


def _as_name(found: Findings, guess: NameGuess) -> Hypothesis:
    word_class, lexicon = guess.word_class, found.question.lexicon
    said = (each for each in supports(found.clues, "broader") if class_of(each.value, lexicon) == word_class)
    broader = next(said, None)
    fitting = [each for each in senses_of(found.head or "") if class_of_category(each) == word_class]
    if broader is None and found.head and fitting and word_class != "person":
        own = as_broader_term(found.head, word_class) if fitting[0] != "region" or len(found.head) == 1 else None
        broader = Support(own, 0, ()) if own else None
    sort = next((each for each in found.sorts if each.word_class == word_class), None)
    if broader is None and sort and not found.head and found.kind is not None and (noun := _noun_for(sort)):
        broader = Support(noun, 0, sort.evidence)
    senses = senses_of(known_ending(broader.value) or "") if broader else ()
    category = next((each for each in (*senses, *fitting) if class_of_category(each) == word_class), None)
    return replace(
        found.hypothesis(
            f"{found.term}という名前の{broader.value if broader else _NAMED[word_class]}", guess.probability
        ),
        broader=broader and broader.value,
        word_class=word_class,
        category=_CATEGORY_OF_NAME.get(word_class, category),
        evidence=distinct((*(broader.evidence if broader else ()), *guess.evidence), 4),
    )
