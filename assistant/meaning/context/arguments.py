"""The verbs that take a term as an argument."""

from collections.abc import Iterator, Sequence

from assistant.meaning.classes.heads import head_of
from assistant.meaning.context.mentions import Mention, text_of
from assistant.meaning.evidence import TermInContext
from assistant.model.document import Sentence
from assistant.model.spans import spans_of

_CASES = ("が", "を", "に", "で", "と")
_PASSIVE, _CAUSATIVE = {"が": "を"}, {"を": "が"}
_ACTIVE_CASES = {"れる": _PASSIVE, "られる": _PASSIVE, "せる": _CAUSATIVE, "させる": _CAUSATIVE}
_MOST_PARSED = 5
_LONGEST_PARSED = 200


def arguments_of(question: TermInContext, mentions: Sequence[Mention]) -> Iterator[tuple[str, str, Sentence]]:
    """The case in the active voice, the predicate and the sentence."""
    distant, answered = [], []
    for mention in mentions:
        if _is_answered(question.term, mention.sentence):
            answered.append(mention.sentence)
        elif role := _before_its_verb(mention):
            yield *role, mention.sentence
        elif _may_have_a_distant_verb(mention):
            distant.append(mention.sentence)
    # Parsing is the dearest step, and a verb cannot outweigh a known head.
    distant = [] if not distant or head_of(question.term, question.lexicon) else distant
    for sentence in list(dict.fromkeys(answered + distant))[:_MOST_PARSED]:
        from assistant.syntax.roles import roles_of

        roles = roles_of(question.term, sentence.text, question.lexicon, sentence.arcs)
        yield from ((role.case, role.predicate, sentence) for role in roles)


def _is_answered(term: str, sentence: Sentence) -> bool:
    """Whether a person has said what the term goes with here."""
    return any(start <= arc.dependent < end for arc in sentence.arcs for start, end in spans_of(term, sentence.text))


def _may_have_a_distant_verb(mention: Mention) -> bool:
    is_a_phrase = mention.starts_phrase and mention.ends_phrase and not mention.right.startswith("の")
    return is_a_phrase and len(mention.sentence.text) <= _LONGEST_PARSED


def _before_its_verb(mention: Mention) -> tuple[str, str] | None:
    """No parser is needed where the verb comes next."""
    if len(mention.after) < 2 or mention.after[0].surface not in _CASES or not mention.starts_phrase:
        return None
    particle, verb, *rest = mention.after
    if text_of(rest[:1]) == "て" and particle.surface != "を":
        # A compound particle: について, として.
        return None
    auxiliaries = [*(word.lemma for word in rest[:2]), "", ""]
    if auxiliaries[0] in ("する", "できる") and verb.pos.is_noun:
        del auxiliaries[0]
    elif not verb.pos.is_verb:
        return None
    voice = _ACTIVE_CASES.get(auxiliaries[0])
    case = voice.get(particle.surface) if voice else particle.surface
    return (case, verb.lemma) if case else None
