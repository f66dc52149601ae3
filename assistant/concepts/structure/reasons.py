"""Why a structure is proposed, from the shipped knowledge alone."""

from collections.abc import Iterator

from assistant.concepts.structure.phrases import Phrase
from assistant.concepts.structure.relations import pattern_of, verb_frame
from assistant.knowledge.relations import CaseFrame
from assistant.model.hypothesis import Evidence
from assistant.model.lexicon import Lexicon
from assistant.model.message import Message
from assistant.morphology.words import is_system_word

_CATEGORIES = {
    "N": Message("noun", "名詞"),
    "V": Message("verb", "動詞"),
    "ADJ": Message("adjective", "形容詞"),
    "ADV": Message("adverb", "副詞"),
    "AFF": Message("affix", "接辞"),
}


def known_parts(phrase: Phrase, lexicon: Lexicon) -> Iterator[Evidence]:
    for part in phrase.parts():
        text = part.text
        if (entry := lexicon.get(text)) and entry.is_vouched_for:
            yield Evidence(Message(f"{text} is in your dictionary", f"「{text}」は登録済みの語です"))
        elif not part.is_one_word and is_system_word(text):
            yield Evidence(Message(f"{text} is a dictionary word", f"「{text}」は辞書にある語です"))


def frame_reason(left: Phrase, right: Phrase, frame: CaseFrame) -> Evidence:
    verb = verb_frame(right.elements) if frame.case else None
    slot = verb.slots.get(frame.case or "") if verb else None
    if verb and slot and slot.count > 2 and slot.share >= 0.2 and slot.nouns:
        nouns, head = (
            "・".join([noun for noun in slot.nouns if noun not in ("こと", "もの", "これ", "それ")][:3]),
            verb.predicate,
        )
        return Evidence(
            Message(
                f"{head} often takes {slot.case}, as with {nouns}",
                f"「{head}」は「〜{slot.case}」をよく取ります（{nouns}など）",
            )
        )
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


def affix_reason(left: Phrase, right: Phrase) -> Evidence:
    affix = min(right.text, left.text, key=len)
    return Evidence(Message(f"{affix} is an affix with a settled meaning", f"「{affix}」は意味の決まった接辞です"))
