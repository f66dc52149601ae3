"""The verbs that take a term as an argument."""

from collections.abc import Iterator, Sequence

from assistant.meaning.classes.heads import head_of
from assistant.meaning.context.mentions import Mention, text_of
from assistant.meaning.evidence import TermInContext
from assistant.model.document import Sentence

_CASES = ("が", "を", "に", "で", "と")
_PASSIVE, _CAUSATIVE = {"が": "を"}, {"を": "が"}
_ACTIVE_CASES = {"れる": _PASSIVE, "られる": _PASSIVE, "せる": _CAUSATIVE, "させる": _CAUSATIVE}
_MOST_PARSED = 5
_LONGEST_PARSED = 200


def arguments_of(question: TermInContext, mentions: Sequence[Mention]) -> Iterator[tuple[str, str, Sentence]]:
    """The case in the active voice, the predicate and the sentence."""
    distant = []
    for mention in mentions:
        if role := _before_its_verb(mention):
            yield *role, mention.sentence
        elif mention.starts_phrase and mention.ends_phrase and len(mention.sentence.text) <= _LONGEST_PARSED:
            distant += [mention.sentence] if not mention.right.startswith("の") else []
    # Parsing is the dearest step, and a verb cannot outweigh a known head.
    if distant and not head_of(question.term, question.lexicon):
        from assistant.syntax.roles import roles_of

        for sentence in list(dict.fromkeys(distant))[:_MOST_PARSED]:
            roles = roles_of(question.term, sentence.text, question.lexicon)
            yield from ((role.case, role.predicate, sentence) for role in roles)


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
