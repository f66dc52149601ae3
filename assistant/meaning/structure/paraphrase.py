"""A compound said as a Japanese phrase."""

import re

from assistant.knowledge.compounds import affix_wordings, compound_count, free_nouns, word_list
from assistant.knowledge.relations import CaseFrame
from assistant.meaning.structure.elements import adverb_ending, verb_of
from assistant.meaning.structure.phrases import Constituent
from assistant.meaning.structure.relations import is_adjectival, is_verbal, ranked_frames, usual_case, verb_frame
from assistant.meaning.structure.usage_features import is_usual
from assistant.model.text import fold, is_katakana

_ENDS_A_PHRASE = re.compile("[^ぁ-ゖ](?:としての|[へでと]?の|な|[うくぐすつぶむる]|[しっい]た|しい)$")
_LABEL = re.compile("[a-zα-ω]{1,2}[0-9]*|[0-9]+[a-z]?")
_COUNTED = re.compile("第|[0-9]|[一二三四五六七八九十].$")
_MODIFYING_ENDINGS, _REGIONS = "型性式状的", "内外部"
_SURE_ENOUGH = 0.6
_RARE = 0.1
_ACTORS = ("person", "organization", "organism", "artifact", "place")
_CONCRETE = ("artifact", "substance", "organism", "quantity")
_WORDING_OF_A_THING = {"を": "の", "が": "の", "に": "への", "で": "での"}


def paraphrase(left: Constituent, right: Constituent, frame: CaseFrame) -> str:
    """The two sides, joined as the case frame says."""
    if _ENDS_A_PHRASE.search(left.text):
        return left.text + right.text
    if _LABEL.fullmatch(fold(right.text)) and not (right.text[1:] and right.last.category):
        return f"{left.text}のうち「{right.text}」と呼ばれるもの"
    if frame.pattern in ("NV", "ADVV"):
        return _action(left, right, frame)
    noun = free_nouns().get(right.text, right.text)
    if left.text in word_list("compounding") and right.last.word_class == "substance" and len(right.text) > 1:
        return f"{right.text}の{left.text}物"
    if frame.pattern == "ADJN":
        return _attribute(left) + noun
    if frame.pattern == "VN":
        return _before_noun(left, right, frame) + noun
    return _with_governing_suffix(left, right) or _of_two_nouns(left, right, frame)


def _before_noun(verb: Constituent, noun: Constituent, frame: CaseFrame) -> str:
    if noun.text in word_list("outcome") and _takes_suru(verb):
        return _clause(verb).removesuffix("する") + "した"
    return _clause(verb) if noun.text == "関係" else _participle(verb, frame)


def _of_two_nouns(left: Constituent, right: Constituent, frame: CaseFrame) -> str:
    noun, key = free_nouns().get(right.text, right.text), left.last.key
    if frame.relation == "coordinate":
        return frame.wording.format(a=left.text, b=right.text)
    if key in word_list("modifying") or key in word_list("locative") or left.last.surface == "ADV":
        return _attribute(left) + noun
    if key[-1] in _MODIFYING_ENDINGS or _COUNTED.match(key) or (frame.relation == "existence" and key[-1] in _REGIONS):
        return f"{left.text}の{noun}"
    if frame.relation == "specification" and len(left.text) > 1 and compound_count(f"{key} 型") > 1:
        return f"{left.text}型の{noun}"
    return frame.wording.format(a=left.text, b=noun)


def affix_paraphrase(left: Constituent, right: Constituent) -> str | None:
    """For a prefix or suffix whose meaning is fixed."""
    if forms := affix_wordings().get(f"-{right.text}"):
        return _suffixed(left, right.text, forms)
    if forms := affix_wordings().get(f"{left.text}-"):
        if (
            right.sides
            and (suffix := affix_wordings().get(f"-{right.last.key}"))
            and left.text in word_list("negative")
        ):
            stem = _filled(forms, right.sides[0]).removesuffix("こと")
            return stem + _after_negation(right.sides[1].text, suffix)
        return _filled(forms, right)
    return None


def _after_negation(suffix: str, forms: list[str]) -> str:
    if forms[1].startswith("{v}"):
        return forms[1].removeprefix("{v}")
    return {"化": "ようにすること", "的": "さま"}.get(suffix) or free_nouns().get(suffix, suffix)


def _filled(forms: list[str], stem: Constituent) -> str:
    form = forms[2 if is_adjectival(stem.elements) else 1 if _takes_suru(stem) else 0]
    if form.startswith("{v}") and stem.sides and not (stem.is_one_word or stem.last.key == "化" or _inner_frame(stem)):
        # 座席利用する is no verb.
        form = form.replace("{v}", "{a}を行う" if form.endswith("人") else "{a}の")
    if stem.last.key == "的":
        form = form.replace("としての", "な")
    return form.format(a=stem.text, v=_clause(stem) if "{v}" in form else "")


def _suffixed(stem: Constituent, suffix: str, forms: list[str]) -> str:
    key = stem.last.key
    if suffix in ("型", "式", "系") and _LABEL.fullmatch(fold(stem.text)):
        return f"「{stem.text}」と呼ばれる{'系統' if suffix == '系' else '型'}"
    if suffix == "法" and key in word_list("law"):
        return f"{stem.text}に関する法律"
    return _derived(stem, suffix, forms)


def _derived(stem: Constituent, suffix: str, forms: list[str]) -> str:
    inner = (affix_paraphrase(*stem.sides) if stem.sides else None) or ""
    if inner.endswith("ないこと") and (suffix in ("化", "的") or forms[1].startswith("{v}")):
        return inner.removesuffix("こと") + _after_negation(suffix, forms)
    if suffix not in ("化", "性") or is_adjectival(stem.elements):
        return _filled(forms, stem)
    return _property(stem, inner, forms) if suffix == "性" else _change(stem, inner, forms)


def _property(stem: Constituent, inner: str, forms: list[str]) -> str:
    """With 性. `inner` is the stem's own paraphrase, if it has an affix."""
    key = stem.last.key
    if not stem.sides and key[0] in "耐抗" and key[1:]:
        inner = affix_wordings()[f"{key[0]}-"][0].format(a=stem.text[1:])
    return inner.removesuffix("こと") + "性質" if inner.endswith("こと") else _filled(forms, stem)


def _change(stem: Constituent, inner: str, forms: list[str]) -> str:
    """With 化."""
    key = stem.last.key
    if inner.endswith("いこと"):
        return "を".join(inner.removesuffix("いこと").rsplit("が", 1)) + "くすること"
    is_relational = adverb_ending(key) == "的に" or compound_count(f"{key} 的") > 1
    if is_relational and stem.last.word_class not in _CONCRETE:
        return f"{stem.text}的なものにすること"
    return _filled(forms, stem)


def _takes_suru(phrase: Constituent) -> bool:
    return is_verbal(phrase.elements) and not phrase.last.pos.startswith("動詞")


def _verb(phrase: Constituent) -> str:
    if _takes_suru(phrase):
        return phrase.text + "する"
    verb = verb_of(phrase.last.key)
    return phrase.text.removesuffix(phrase.last.text) + verb if verb else phrase.text


def _inner_frame(phrase: Constituent) -> CaseFrame | None:
    """The verbal frame inside a constituent, if it is clear enough to spell out."""
    if not phrase.sides or phrase.is_one_word or not is_verbal(phrase.elements):
        return None
    left, right = phrase.sides
    if len(right.text) == 1 or len(left.text) == 1:
        return None
    frame, probability = ranked_frames(left.elements, right.elements, {})[0]
    return frame if probability > _SURE_ENOUGH and (frame.case or frame.pattern == "ADVV") else None


def _clause(phrase: Constituent, taken: str | None = None) -> str:
    """自動的に認識する for 自動認識. A case that is taken cannot be used again."""
    frame = _inner_frame(phrase)
    if frame and phrase.sides and (frame.case is None or frame.case != taken):
        return _argument(phrase.sides[0], frame) + _verb(phrase.sides[1])
    return _verb(phrase)


def _argument(left: Constituent, frame: CaseFrame) -> str:
    key = left.last.key
    if frame.pattern == "ADVV":
        ending = adverb_ending(key) or ("く" if left.last.pos.startswith("形容詞") else "に")
        return left.text + ending.replace("bare", "")
    if frame.relation in ("time", "situation") and (left.last.word_class == "time" or key in word_list("locative")):
        return left.text + "に"
    if frame.relation == "specification" and key in word_list("modifying"):
        return left.text + ("に" if key == "別" else "で")
    return frame.wording.format(a=left.text, b="")


def _action(left: Constituent, right: Constituent, frame: CaseFrame) -> str:
    is_no_adverb = frame.pattern == "ADVV" and not adverb_ending(left.last.key)
    if frame.relation == "modifier" or (is_no_adverb and not _is_said_as_adverb(left, right)):
        return _classified(left, right, frame)
    if frame.case is None and left.last.key in word_list("modifying") and left.last.key not in "的別":
        return _attribute(left) + right.text
    return _with_case(left, right, frame)


def _classified(left: Constituent, right: Constituent, frame: CaseFrame) -> str:
    """な and 的な are said only as writers say them: 安全教育 is no 安全な教育."""
    if left.last.key in word_list("modifying") | word_list("adjectival"):
        return _attribute(left) + right.text
    usual = (joint for joint in ("的な", "な") if is_usual(left.elements, joint, right.elements))
    return left.text + next(usual, "の") + right.text


def _is_said_as_adverb(left: Constituent, right: Constituent) -> bool:
    is_adverb = left.last.key == "的" or left.last.pos.startswith(("形容詞", "副詞"))
    return is_adverb or is_usual(left.elements, "に", right.elements)


def _with_case(left: Constituent, right: Constituent, frame: CaseFrame) -> str:
    if len(right.text) == 1 or (is_katakana(right.text) and right.last.key in word_list("thing")):
        return left.text + _WORDING_OF_A_THING.get(frame.case or "", "の") + right.text
    return _argument(left, frame) + _in_voice(_clause(right, frame.case), left, right, frame.case) + "こと"


def _in_voice(clause: str, left: Constituent, right: Constituent, case: str | None) -> str:
    """代謝を変容させる and 期待が形成される: the voice that lets the verb take this case."""
    verb = verb_frame(right.elements) if _takes_suru(right) and right.last.key != "化" else None
    usual = usual_case(right.last.key)
    if verb and case == "を" and verb.transitive is False and "object" not in usual and verb.share("を") < _RARE:
        return clause.removesuffix("する") + "させる"
    if verb and case == "が" and usual == "object" and left.last.word_class not in _ACTORS:
        return clause.removesuffix("する") + "される"
    return clause


def _attribute(left: Constituent) -> str:
    if left.last.pos.startswith("形容詞"):
        return left.text.removesuffix("い") + "い"
    if adverb_ending(left.last.key) == "的に" or left.last.key in word_list("的な"):
        return left.text + "的な"
    return left.text + ("な" if is_adjectival(left.elements) and left.last.key not in word_list("no") else "の")


def _is_said_as_verb(phrase: Constituent) -> bool:
    is_attested = (phrase.is_one_word or _inner_frame(phrase)) and verb_frame(phrase.elements)
    return bool(phrase.last.key == "化" or is_attested) and _takes_suru(phrase)


def _participle(left: Constituent, frame: CaseFrame) -> str:
    if frame.relation in ("action", "state") and not _is_said_as_verb(left):
        return left.text + "の"
    if frame.relation == "action":
        return _clause(left)
    if frame.relation == "purpose" and _inner_frame(left):
        return _clause(left) + "ための"
    if frame.relation == "state":
        verb = verb_frame(left.elements)
        if verb and verb.transitive:
            return left.text + "された"
    return frame.wording.format(a=left.text, b="")


def _with_governing_suffix(left: Constituent, right: Constituent) -> str | None:
    """In (情報 (処理 装置)) or (図書館 (利用 者)) the left side is the object of the verb inside the right."""
    if not right.sides or not _takes_suru(right.sides[0]):
        return None
    verb, suffix = right.sides
    forms = affix_wordings().get(f"-{suffix.text}")
    if suffix.text == "法" and verb.last.key in word_list("law"):
        return f"{left.text}の{verb.text}に関する法律"
    frame, probability = ranked_frames(left.elements, verb.elements, {})[0]
    if forms and "{v}" in forms[1] and frame.case and probability > _SURE_ENOUGH:
        return forms[1].format(v=_argument(left, frame) + _verb(verb))
    return None
