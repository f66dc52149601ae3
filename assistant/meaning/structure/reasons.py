"""Why a structure is proposed, from the shipped knowledge alone."""

from collections.abc import Iterator

from assistant.knowledge.compounds import word_list
from assistant.knowledge.relations import CaseFrame
from assistant.locale.message import Message, joined, msg, msg_in
from assistant.meaning.structure.phrases import Constituent
from assistant.meaning.structure.relations import pattern_of, verb_frame
from assistant.model.hypothesis import Evidence
from assistant.model.records.lexicon import Lexicon
from assistant.morphology.words import is_system_word

_CATEGORIES = {
    "N": msg("noun"),
    "V": msg("verb"),
    "ADJ": msg("adjective"),
    "ADV": msg("adverb"),
    "AFF": msg("affix"),
}


def known_parts(phrase: Constituent, lexicon: Lexicon) -> Iterator[Evidence]:
    for part in phrase.parts():
        text = part.text
        if (entry := lexicon.get(text)) and entry.is_vouched_for:
            yield Evidence(msg("{text} is in your dictionary", text=text))
        elif not part.is_one_word and is_system_word(text):
            yield Evidence(msg("{text} is a dictionary word", text=text))


def frame_reason(left: Constituent, right: Constituent, frame: CaseFrame) -> Evidence:
    """The verb's habit if it has one, else how usual the relation is for such parts of speech."""
    if habit := _habit_of_verb(right, frame):
        return Evidence(habit)
    pattern = pattern_of(left.elements, right.elements)
    sides = joined((_CATEGORIES[category] for category in pattern.split("+")), msg_in("between parts of speech", " + "))
    if frame.is_published and pattern.replace("+", "") == frame.pattern and 0.1 < frame.prior < 1:
        return Evidence(
            msg(
                "{share:.0%} of {pattern} terms have the {relation} relation",
                share=frame.prior,
                pattern=sides,
                relation=frame.label,
            ),
            is_general=True,
        )
    return Evidence(
        msg(
            "{left} + {right} is {pattern}, which can have the {relation} relation",
            left=left.text,
            right=right.text,
            pattern=sides,
            relation=frame.label,
        ),
        is_general=True,
    )


def _habit_of_verb(right: Constituent, frame: CaseFrame) -> Message | None:
    verb = verb_frame(right.elements) if frame.case else None
    slot = verb.slots.get(frame.case or "") if verb else None
    if not (verb and slot and slot.count > 2 and slot.share >= 0.2 and slot.nouns):
        return None
    nouns = "・".join([noun for noun in slot.nouns if noun not in word_list("formal")][:3])
    return msg("{head} often takes {case}, as with {nouns}", head=verb.predicate, case=slot.case, nouns=nouns)


def affix_reason(left: Constituent, right: Constituent) -> Evidence:
    affix = min(right.text, left.text, key=len)
    return Evidence(msg("{affix} is an affix with a settled meaning", affix=affix), is_general=True)


def plain_reason(left: Constituent, right: Constituent) -> Evidence:
    """Why no paraphrase is given."""
    return Evidence(
        msg("Usage does not show how {left} relates to {right}", left=left.text, right=right.text), is_general=True
    )
