"""What a predicate's auxiliaries mean. Each pattern matches their dictionary forms, each followed by a space."""

import re
from collections.abc import Sequence
from functools import lru_cache

from assistant.knowledge.verb_classes import VerbClass
from assistant.model.parses.sentence import Modality, Voice

# The senses of ている by verb class, likeliest first. A lasting state cannot take it at all.
TEIRU: dict[VerbClass, tuple[str, ...]] = {
    "lasting-state": (),  # +STATE +CONT: ある
    "state": ("state",),  # +STATE -CONT: 似る
    "mental": ("state",),  # +PSYCH: 知る
    "change": ("result", "experience", "repetition"),  # +CH -PROG: 結婚する
    "gradual-change": ("result", "progressive", "experience", "repetition"),  # +CH +PROG: 増える
    "activity": ("progressive", "experience", "repetition"),  # +ACT +CONT: 走る
    "momentary": ("experience", "repetition"),  # +ACT -CONT: 目撃する
}
_TE = "[てで] (?:は |も )?"
_CONTINUING = re.compile(f"{_TE}(?:いる|居る|おる|いらっしゃる) | [てで]る ")
_EXPERIENCE = re.compile(" た (?:こと|事) [がはも] (?=ある|ない)")
_ASPECTS = {
    "result": "て (?:ある|ござる) ",
    "completion": f"{_TE}しまう | (?:ちゃう|じゃう|終わる|終える|きる) ",
    "preparation": f"{_TE}おく | とく ",
    "inception": " (?:始める|はじめる|出す|だす) | よう だ なる ",
    "continuation": f"{_TE}(?:いく|ゆく|行く|くる|来る) | (?:続ける|つづける) ",
    "progressive": " つつ (?:も )?ある ",
}
# A matched idiom is taken out, so that the ない of かもしれない negates nothing.
_IDIOMS = {
    "obligation": "(?:ない|ず|ぬ) (?:ば|と|て は|ちゃ) (?:なる|いける) (?:ます )?(?:ない|ぬ|ず) |[ずぬ] を (?:得る|える) (?:ます )?(?:ない|ぬ|ず) ",
    "prohibition": "[てで] は (?:なる|いける) (?:ます )?(?:ない|ぬ|ず) ",
    "possibility": "か も (?:しれる|知れる) (?:ます )?(?:ない|ぬ|ず) ",
    "certainty": "に (?:違い|ちがい) (?:ない|ある ます [ぬず]) |はず ",
    "conjecture": "の [だで] は ない (?:[だで]す? )?(?:WILL )?か ",
}
_MOODS = {
    "conjecture": " (?:だ|です|だ ある|た|ない) WILL | らしい | まい ",
    "volition": "(?<! だ)(?<! です)(?<! だ ある)(?<! た)(?<! ない) WILL | つもり ",
    "desire": " (?:たい|たがる) |[てで] (?:ほしい|欲しい) ",
    "obligation": " べし ",
    "permission": "[てで] (?:も )?(?:よい|いい|良い|かまう) ",
    "appearance": " (?:SEEM|よう|みたい) だ (?!なる|する)| (?:SEEM|よう|みたい) です ",
    "hearsay": " HEARD ",
    "request": " (?:くださる|下さる) (?:ます )?ORDER ",
    "command": "(?<!くださる)(?<!下さる)(?<!ます) ORDER ",
    "condition": " (?:ば|IF) ",
    "question": " か $",
}
_WILLED = frozenset({"volition", "desire", "request", "command"})


@lru_cache(maxsize=1 << 14)
def modality_of(auxiliaries: str, verb_class: VerbClass, potential: bool) -> Modality:
    """Tense, negation, voice, politeness, moods and aspects. `potential` is for a verb such as 読める."""
    moods = []
    auxiliaries, experienced = _EXPERIENCE.subn(" ", auxiliaries)
    for mood, pattern in _IDIOMS.items():
        auxiliaries, found = re.subn(pattern, "", auxiliaries)
        moods += [mood] * found
    moods += [mood for mood, pattern in _MOODS.items() if re.search(pattern, auxiliaries)]
    lemmas = auxiliaries.split()
    voice = _voice(lemmas, potential)
    aspects = ("experience",) if experienced else _aspects(auxiliaries, verb_class, voice)
    return Modality(
        "past" if re.search(" た (?!IF)", auxiliaries) else "nonpast",
        sum(lemma in ("ない", "無い", "ず", "ぬ", "まい") for lemma in lemmas) % 2 == 1,
        voice,
        "ます" in lemmas or "です" in lemmas,
        tuple(dict.fromkeys(moods)),
        aspects,
    )


def _aspects(auxiliaries: str, verb_class: VerbClass, voice: Voice) -> tuple[str, ...]:
    if not is_continuing(auxiliaries):
        return tuple(aspect for aspect, pattern in _ASPECTS.items() if re.search(pattern, auxiliaries))
    # The passive tells of what happens to the object, which is a change.
    changed = voice == "passive" and verb_class in ("activity", "momentary")
    return TEIRU["gradual-change" if changed else verb_class] or TEIRU["state"]


def _voice(lemmas: Sequence[str], potential: bool) -> Voice:
    passive = "れる" in lemmas or "られる" in lemmas
    if "せる" in lemmas or "させる" in lemmas or "しめる" in lemmas:
        return "causative-passive" if passive else "causative"
    if passive:
        return "passive"
    return "potential" if potential or not {"できる", "出来る", "得る", "うる"}.isdisjoint(lemmas) else "active"


def is_continuing(auxiliaries: str) -> bool:
    """Whether they hold ている or one of its polite forms."""
    return _CONTINUING.search(auxiliaries) is not None


def can_range_over(auxiliaries: str, modality: Modality, earlier: VerbClass) -> bool:
    """In "V1, V2 A", an auxiliary that cannot combine with V1 has only V2 in its scope."""
    if is_continuing(auxiliaries) and not TEIRU[earlier]:
        return False
    return _WILLED.isdisjoint(modality.moods) or earlier not in ("lasting-state", "state")
