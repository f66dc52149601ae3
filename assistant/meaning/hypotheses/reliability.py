"""How likely the rest of a record is to be right, once its hypothesis is. One key stores all of it."""

from collections.abc import Sequence
from dataclasses import replace

from assistant.meaning.classes.hypernyms import Hypernym
from assistant.meaning.hypotheses.gathered import GatheredEvidence
from assistant.model.hypothesis import Hypothesis
from assistant.morphology.homophones import KANJI

# Set by judgement, near how often each is right among the labelled terms.
_DOUBTFUL_READING = 0.85
_HYPERNYM_FROM_SENTENCES = 0.85
_LEAST_FOR_CLASS = 0.6


def discounted(found: GatheredEvidence, hypotheses: Sequence[Hypothesis], is_read: bool) -> list[Hypothesis]:
    """The order is kept, so a doubt about one record also limits those after it."""
    reading = 1 if is_read or not KANJI.search(found.term) else _DOUBTFUL_READING
    kept, most = [], 1.0
    for each in hypotheses:
        is_own = each.entry or (found.kind == 1 and each.synonym)
        most = min(most, each.score * (1 if is_own else reading * _class(found, each) * _broader(found, each)))
        kept.append(replace(each, score=most))
    return kept


def _class(found: GatheredEvidence, hypothesis: Hypothesis) -> float:
    """A guess has its class in its score already. The definition of a compound only takes that of its head along."""
    if not (found.head and any(value.field == "definition" for value in hypothesis.values)):
        return 1
    return max(_LEAST_FOR_CLASS, found.chance_of(hypothesis.word_class))


def _broader(found: GatheredEvidence, hypothesis: Hypothesis) -> float:
    stored = next((value.value for value in hypothesis.values if value.field == "broader"), hypothesis.broader)
    stated = (value.value for value in hypothesis.values if value.source == "text")
    if not stored or "broader" in hypothesis.doubtful or any(text.endswith(stored) for text in stated):
        return 1
    return max([_HYPERNYM_FROM_SENTENCES, *(_sureness(each, stored) for each in found.endings(hypothesis.word_class))])


def _sureness(ending: Hypernym, stored: str) -> float:
    if ending.term != stored:
        return 0
    return 1 if ending.source in ("entry", "labelled") else ending.probability
