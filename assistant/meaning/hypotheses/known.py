"""Meanings that a dictionary has: the senses of the user's entry, and the word that a variant spells."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.extraction.kinds.same_sense import is_same_sense
from assistant.extraction.kinds.variants import known_form
from assistant.knowledge.elements import category_of, class_of
from assistant.locale.message import msg
from assistant.meaning.evidence import quoted
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.meaning.support import distinct, supports
from assistant.model.hypothesis import Evidence, Hypothesis
from assistant.model.odds import shares
from assistant.model.records.entry import Entry
from assistant.model.records.labels import headword, state_label
from assistant.model.text import fold
from assistant.model.tree import flatten
from assistant.morphology.words import tokenize

_VOUCHED_FOR = 0.99
_UNCHECKED = 0.7
_VARIANT = 0.96
_MOST_SENTENCES = 10
_MOST_SHARED = 3


def stored_meanings(found: GatheredEvidence, best_guess: Hypothesis) -> list[Hypothesis]:
    """A hypothesis for each sense. Of several, the one that the sentences fit comes first."""
    entries = found.question.lexicon.senses(found.term)
    total = _VOUCHED_FOR if any(entry.is_vouched_for for entry in entries) else _UNCHECKED
    fits = [_fit(found, entry) if len(entries) > 1 else (0.0, ()) for entry in entries]
    parts = shares(weight - 0.2 * rank for rank, (weight, _) in enumerate(fits))
    senses: list[Hypothesis] = []
    for entry, (_, evidence), share in zip(entries, fits, parts, strict=True):
        sense = _sense(found, entry, best_guess)
        if any(other.paraphrase == sense.paraphrase for other in senses):
            sense = replace(sense, paraphrase=f"{sense.paraphrase}（語義{entry.sense}）")
        senses.append(replace(sense, score=total * share, evidence=(*sense.evidence, *evidence)))
    return senses


def _sense(found: GatheredEvidence, entry: Entry, guess: Hypothesis) -> Hypothesis:
    state, name = state_label(entry), headword(entry)
    reason = msg("Your dictionary has it as {name} ({state})", name=name, state=state)
    synonym = entry.term if entry.term != found.term else next(iter(entry.synonyms), None)
    agrees = entry.word_class in (None, guess.word_class)
    if entry.definition:
        paraphrase = entry.definition
    elif entry.synonyms:
        paraphrase = f"{entry.synonyms[0]}と同じ意味"
    elif entry.broader and not (agrees and entry.broader == guess.broader):
        paraphrase = f"{entry.broader}の一種"
    else:
        paraphrase = guess.paraphrase if agrees and guess.word_class else f"登録済みの語「{entry.term}」"
    sense = found.hypothesis(paraphrase, 0)
    if entry.tree and flatten(entry.tree) == found.term:
        sense = replace(sense, tree=entry.tree, relation=entry.relation, case=entry.case)
    return replace(
        sense,
        broader=entry.broader,
        word_class=entry.word_class,
        category=entry.category,
        synonym=synonym,
        entry=entry,
        evidence=(Evidence(reason),),
    )


def _fit(found: GatheredEvidence, entry: Entry) -> tuple[float, tuple[Evidence, ...]]:
    """How well the sentences agree with one sense."""
    wordings = [text for text in (*entry.synonyms, entry.definition, entry.broader) if text]
    for support in (*supports(found.clues, "synonym"), *supports(found.clues, "broader")):
        if support.sentences and any(is_same_sense(support.value, wording) for wording in wordings):
            return support.weight + 1, support.evidence
    return _shared_nouns(found, wordings)


def _shared_nouns(found: GatheredEvidence, wordings: Sequence[str]) -> tuple[float, tuple[Evidence, ...]]:
    nouns = {fold(word.surface) for text in wordings for word in tokenize(text) if word.pos.is_common_noun}
    nouns = {noun for noun in nouns - {"こと"} if len(noun) > 1 and noun not in fold(found.term)}
    for sentence in found.question.sentences[:_MOST_SENTENCES]:
        if shared := sorted(noun for noun in nouns if noun in fold(sentence.text)):
            reason = msg("The sentence shares {nouns} with this sense", nouns=quoted(shared))
            return min(_MOST_SHARED, len(shared)), (Evidence(reason, sentence),)
    return 0.0, ()


def variant_meanings(found: GatheredEvidence, guesses: Sequence[Hypothesis]) -> list[Hypothesis]:
    lexicon = found.question.lexicon
    form = known_form(found.term, lexicon)
    if form is None or (found.kind != 1 and fold(form) == fold(found.term)):
        return []
    entry, guess = lexicon.get(form), guesses[0]
    word_class = class_of(form, lexicon)
    # The variant's own head is misspelt too: ウエアー is no broader term for ハードウエアー.
    is_said = word_class in (None, guess.word_class) and any(evidence.sentence for evidence in guess.evidence)
    reasons = (each.evidence for each in supports(found.clues, "synonym") if each.value == form)
    return [
        replace(
            found.hypothesis(f"「{form}」の異表記", _VARIANT),
            broader=entry.broader if entry else guess.broader if is_said else None,
            word_class=word_class or guess.word_class,
            category=category_of(form, lexicon) if word_class else guess.category,
            synonym=form,
            evidence=distinct(next(reasons, ())),
        )
    ]
