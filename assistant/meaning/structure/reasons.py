"""Why a structure is proposed, from the shipped knowledge alone."""

from collections.abc import Iterator

from assistant.knowledge.relations import CaseFrame
from assistant.locale.message import Message, msg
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
    verb = verb_frame(right.elements) if frame.case else None
    slot = verb.slots.get(frame.case or "") if verb else None
    if verb and slot and slot.count > 2 and slot.share >= 0.2 and slot.nouns:
        nouns, head = (
            "・".join([noun for noun in slot.nouns if noun not in ("こと", "もの", "これ", "それ")][:3]),
            verb.predicate,
        )
        return Evidence(msg("{head} often takes {case}, as with {nouns}", head=head, case=slot.case, nouns=nouns))
    pattern = pattern_of(left.elements, right.elements)
    sides = [_CATEGORIES[category] for category in pattern.split("+")]
    en, ja = " + ".join(side.en for side in sides), "＋".join(side.ja for side in sides)
    if frame.is_published and pattern.replace("+", "") == frame.pattern and 0.1 < frame.prior < 1:
        return Evidence(
            Message(
                f"{frame.prior:.0%} of {en} terms have the {frame.label.en} relation",
                f"{ja}の用語の {frame.prior:.0%} は「{frame.label.ja}」の関係です",
            )
        )
    return Evidence(
        Message(
            f"{left.text} + {right.text} is {en}, which can have the {frame.label.en} relation",
            f"「{left.text}」＋「{right.text}」は{ja}の形で、「{frame.label.ja}」の関係になりえます",
        )
    )


def affix_reason(left: Constituent, right: Constituent) -> Evidence:
    affix = min(right.text, left.text, key=len)
    return Evidence(msg("{affix} is an affix with a settled meaning", affix=affix))
