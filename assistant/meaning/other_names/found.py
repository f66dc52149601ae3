"""The other names that the user's sentences give for a term."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import permutations
from math import prod
from unicodedata import normalize

from assistant.extraction.acronyms import singular, spelled_out
from assistant.knowledge.elements import labelled_heads
from assistant.locale.message import Message, msg
from assistant.meaning.background.attested import times_paired, with_background
from assistant.meaning.background.labelled import labelled_term
from assistant.meaning.evidence import Clue, TermInContext
from assistant.meaning.other_names.classifier import name_pairs
from assistant.meaning.other_names.kinds import is_short_for, name_field, name_key, names_agree
from assistant.meaning.other_names.mismatch import goes_on_past, is_mismatch
from assistant.meaning.other_names.parentheses import Parenthesis, kind_of_name, parentheses_in
from assistant.meaning.other_names.translation import stems_in
from assistant.model.document import Sentence
from assistant.model.hypothesis import Evidence
from assistant.model.odds import log_odds
from assistant.model.text import fold, has_japanese

IS_NAME = 0.65
"""From this probability on, a name is preselected."""
_MORE_LIKELY_THAN_NOT = 0.5
# Writers mistype names too.
_SUREST = 0.98
_EXAMPLE = 1.5
_LONGEST_SENTENCE = 1000
_NAME = r"[「『]?(?P<name>[^\s、。,「」『』()ぁ-ん][^、。,「」『』()はがをにともで]{0,30}?)[」』]?"
# Said in so many words, they are read as if they stood in parentheses.
_IN_WORDS = re.compile(
    rf"(?:とは|は|、|,)[、,]?(?:(?:別名|通称|略称|略して)[、,:]?{_NAME}(?=[、,。はがをにともで]|$)"
    rf"|{_NAME.replace('name', 'called')}(?=とも(?:呼|よ|い[うわい]|言|称)|と略|の略))"
)


@dataclass(frozen=True, slots=True)
class StatedName:
    """A name, with the sentences that give it."""

    text: str
    probability: float
    sentences: tuple[Sentence, ...]

    def reason(self, term: str) -> Message:
        """What the text does with the two names."""
        if is_short_for(term, self.text):
            return msg("The text uses it as short for {full}", full=self.text)
        match name_field(term, self.text):
            case "abbreviations":
                return msg("The text shortens it to {short}", short=self.text)
            case "english":
                return msg("The text translates it as {short}", short=self.text)
        return msg("The text gives it as another name for {full}", full=self.text)


def other_names_of(question: TermInContext) -> tuple[StatedName, ...]:
    """The likeliest first, doubtful ones too."""
    return _names(question.term, question.sentences)


def name_clues(question: TermInContext) -> Iterator[Clue]:
    """A clue for each name that is likely right. In 毒素（LPS） the noun is a broader term instead."""
    for name in other_names_of(question):
        if name.probability >= _MORE_LIKELY_THAN_NOT:
            evidence = Evidence(name.reason(question.term), name.sentences[0])
            yield Clue("synonym", name.text, log_odds(name.probability), evidence)
        elif not has_japanese(question.term) and fold(name.text) in labelled_heads():
            reason = msg("The text gives it as an example of {value}", value=name.text)
            yield Clue("broader", name.text, _EXAMPLE, Evidence(reason, name.sentences[0]))


@lru_cache(maxsize=8)
def _names(term: str, sentences: tuple[Sentence, ...]) -> tuple[StatedName, ...]:
    by_key: dict[str, list[StatedName]] = {}
    for sentence in sentences:
        for parenthesis in _parentheses(sentence.text) if len(sentence.text) <= _LONGEST_SENTENCE else ():
            for name, probability in _checked(term, _names_in(normalize("NFKC", term), parenthesis)).items():
                by_key.setdefault(name_key(name), []).append(StatedName(name, probability, (sentence,)))
    by_key.pop(name_key(term), None)
    names = (_against_label(term, _pooled(found)) for found in by_key.values())
    return tuple(sorted(names, key=lambda each: (-each.probability, -len(each.sentences))))


def _against_label(term: str, name: StatedName) -> StatedName:
    """A Latin name that one document gives, and that the term's known English does not bear out, is only offered."""
    labelled = labelled_term(term) if has_japanese(term) else None
    if not labelled or not labelled.english or labelled.has_other_senses or has_japanese(name.text):
        return name
    is_repeated = len({sentence.doc for sentence in name.sentences}) > 1 or times_paired(term, name.text) > 1
    fits = is_repeated or _fits(term, name.text, labelled.english)
    is_kept = fits and not goes_on_past(term, name.text, labelled.english)
    return name if is_kept else replace(name, probability=min(name.probability, _MORE_LIKELY_THAN_NOT))


def _fits(term: str, name: str, english: str) -> bool:
    if kind_of_name(name) == "english":
        return not set(stems_in(name)) > set(stems_in(english))
    return bool(spelled_out(name, english)) or names_agree(term, name, spare=0)


def _parentheses(sentence: str) -> Iterator[Parenthesis]:
    yield from parentheses_in(sentence)
    text = normalize("NFKC", sentence)
    for found in _IN_WORDS.finditer(text):
        left = re.sub(r"\s*\([^()]*\)$", "", text[: found.start()])
        yield Parenthesis(left, (found["name"] or found["called"],), 0, True, text[found.end() :])


def _names_in(term: str, parenthesis: Parenthesis) -> Iterator[tuple[str, float]]:
    key, left = fold(term), parenthesis.left.rstrip('」』”"')
    if fold(left).endswith(key):
        host = left[-len(term) :]
        yield from ((pair.second, pair.probability) for pair in name_pairs(parenthesis, host) if pair.first == host)
    elif own := [item for item in parenthesis.items if key in (fold(item), fold(singular(item)))]:
        proven = _proven_host(own[0], parenthesis)
        for first, second, probability in name_pairs(parenthesis, proven, is_host_sure=proven is not None):
            if own[0] in (first, second):
                yield second if first == own[0] else first, probability


def _checked(term: str, found: Iterator[tuple[str, float]]) -> dict[str, float]:
    """Against the glossary. An acronym and the English that spells it out share their doubts."""
    said = dict(found)
    checked = {name: with_background(term, name, chance) for name, chance in said.items()}
    for short, full in permutations(said, 2):
        if spelled_out(short, full):
            if checked[short] < said[short] / 2:
                checked[full] = min(checked[full], checked[short])
            elif is_mismatch(term, full):
                checked[short] = min(checked[short], said[full])
    return checked


def _proven_host(item: str, parenthesis: Parenthesis) -> str | None:
    """The words that spell the item out, or else those that other writers most often pair with it."""
    hosts = [host.text for host in parenthesis.hosts()]
    if spelled := next((host for host in hosts if host.isascii() and spelled_out(item, host) == host), None):
        return spelled
    best = max(reversed(hosts), key=lambda host: times_paired(host, item), default="")
    return best if times_paired(best, item) > 1 else None


def _pooled(found: list[StatedName]) -> StatedName:
    """Each further document that gives the name takes away some of the doubt."""
    found.sort(key=lambda each: -each.probability)
    by_document = {each.sentences[0].doc: each.probability for each in reversed(found)}
    further = sorted(by_document.values(), reverse=True)[1:3]
    doubt = (1 - found[0].probability) * prod(1 - each / 2 for each in further)
    return replace(
        found[0],
        probability=min(_SUREST, 1 - doubt),
        sentences=tuple(dict.fromkeys(each.sentences[0] for each in found)),
    )
