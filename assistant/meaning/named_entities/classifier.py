"""Whether a term is a name, and of what: a logistic regression over its form and its sentences."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from math import exp

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.locale.message import msg
from assistant.meaning.context.definitions import definitions_of
from assistant.meaning.context.mentions import Mention, mentions_of
from assistant.meaning.context.neighbours import named_hypernyms
from assistant.meaning.evidence import TermInContext
from assistant.meaning.named_entities.features import context_features, form_features, hypernym_features, marked_part
from assistant.model.hypothesis import Evidence
from assistant.model.records.classes import class_label
from assistant.model.text import fold

NAME_CLASSES = ("person", "organization", "place", "artifact")
LABELS = (*NAME_CLASSES, "common")
WEIGHTS = DICTIONARIES / "meaning" / "names.tsv"
_MOST_MENTIONS = 8
_TELLING = 0.8
_CLASS_OF_TAG = {"人名": "person", "地名": "place"}


@dataclass(frozen=True, slots=True)
class NameGuess:
    word_class: str
    probability: float
    evidence: tuple[Evidence, ...]


@cache
def _table() -> SortedTable:
    return SortedTable(WEIGHTS)


@lru_cache(maxsize=50_000)
def _weights(feature: str) -> tuple[float, ...]:
    """For each class of name, against being a common term."""
    return tuple(map(float, _table().get(feature) or ["0"] * len(NAME_CLASSES)))


def features_of(question: TermInContext, *, encyclopedia: bool = True) -> dict[str, float]:
    """Those of the sentences are averaged, so that many sentences do not drown the form."""
    mentions = mentions_of(question)[:_MOST_MENTIONS]
    counts = Counter(feature for mention in mentions for feature in context_features(mention, question.lexicon))
    defined = [broader for definition in definitions_of(question) for broader in definition.broader]
    named = (broader for mention in mentions for broader, _ in named_hypernyms(question.term, mention))
    whole = [
        "bias",
        *form_features(question.term, question.lexicon, encyclopedia=encyclopedia),
        *hypernym_features(next(iter(defined or named), None), bool(defined), question.lexicon),
    ]
    return dict.fromkeys(whole, 1.0) | {feature: count / len(mentions) for feature, count in counts.items()}


def _log_odds(features: Mapping[str, float]) -> list[float]:
    rows = [(_weights(feature), value) for feature, value in features.items()]
    return [sum(weights[at] * value for weights, value in rows) for at in range(len(NAME_CLASSES))]


def guess_names(question: TermInContext, support: Mapping[str, float], doubt: float = 0) -> list[NameGuess]:
    """What is left of 1 is the probability of a common term.

    `support` adds to the log odds between classes, and `doubt` to those of a common term.
    """
    odds = [exp(max(-30, min(value, 30) - doubt)) for value in _log_odds(features_of(question))]
    is_name = sum(odds) / (1 + sum(odds))
    shares = [each * exp(support.get(name, 0)) for name, each in zip(NAME_CLASSES, odds, strict=True)]
    probabilities = [is_name * share / sum(shares) for share in shares]
    return [
        NameGuess(name, probability, _evidence(question, name) if probability > 0.01 else ())
        for name, probability in zip(NAME_CLASSES, probabilities, strict=True)
    ]


def _favour(features: list[str], word_class: str) -> float:
    odds = _log_odds(dict.fromkeys(features, 1.0))
    return odds[NAME_CLASSES.index(word_class)] - sum(odds) / len(LABELS)


def _evidence(question: TermInContext, word_class: str) -> tuple[Evidence, ...]:
    label, found = class_label(word_class), []
    form = form_features(question.term, question.lexicon)
    for side in ("last", "first"):
        if any(feature.startswith(f"marked-{side}={word_class}/") for feature in form):
            size = len(marked_part(fold(question.term), side) or "")
            part = question.term[:size] if side == "first" else question.term[-size:]
            reason = msg("{part} is a usual part of {label} names", part=part, label=label)
            found.append(Evidence(reason))
    for word in question.analysed.system_words:
        if not word.is_oov and _CLASS_OF_TAG.get(word.pos.detail) == word_class:
            reason = msg("The dictionary has {word} as the name of a {label}", word=word.surface, label=label)
            found.append(Evidence(reason))
            break

    def favour(mention: Mention) -> float:
        return _favour(context_features(mention, question.lexicon), word_class)

    best = max(mentions_of(question)[:_MOST_MENTIONS], key=favour, default=None)
    if best and favour(best) > _TELLING:
        reason = msg("It is used as {label} names are", label=label)
        found.append(Evidence(reason, best.sentence))
    guessed = msg("Its spelling resembles {label} names", label=label)
    return tuple(found) or (Evidence(guessed),)
