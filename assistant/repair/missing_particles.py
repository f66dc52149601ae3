"""Nouns that lack a particle. Grammar finds the gap, and the predicate's frame fills it."""

from collections.abc import Iterator

from assistant.knowledge.elements import category_of
from assistant.model.finding import Finding
from assistant.model.message import Message
from assistant.morphology.homophones import KANJI
from assistant.morphology.units import Unit
from assistant.morphology.words import lookup
from assistant.repair.cases import (
    HONORIFICS,
    PERSONAL_PRONOUNS,
    Cases,
    cases_taken,
    is_given_name,
    noun_phrase,
    phrase_start,
)
from assistant.repair.contexts import IN_DICTIONARY
from assistant.repair.sentence import LIGHT_VERBS, NOMINAL, TOPIC, Analysis, is_verbal_noun
from assistant.repair.usage import general_counts

_INSERTED = ("が", "を", "に", "で", "と")
_FEW_COMPOUNDS = 20
_CONCRETE = ("person", "organization", "place", "artifact", "organism", "substance")
# Nouns that can stand in a sentence without a particle, although Sudachi does not say so.
_BARE = frozenset(
    [
        "こと",
        "事",
        "もの",
        "物",
        "ため",
        "為",
        "とき",
        "際",
        "上",
        "他",
        "ほか",
        "等",
        "など",
        "程度",
        "通り",
        "とおり",
        "限り",
        "次第",
        "自身",
        "自体",
        "同士",
        "全部",
        "全て",
        "すべて",
        "両方",
        "以上",
        "以下",
        "以外",
        "以内",
        "以降",
        "一部",
        "多少",
        "若干",
        "大変",
        "一切",
        "通常",
        "普通",
        "原則",
        "基本",
        "本来",
        "実際",
        "結局",
        "都度",
        "直接",
        "順次",
        "適宜",
        "別途",
        "再度",
        "随時",
        "最大",
        "最低",
        "最高",
        "数",
        "皆",
        "みんな",
        "皆様",
        "皆さん",
        "自分",
        "各自",
        "人",
        "方",
        "度",
        "分",
        "倍",
        "回",
        "行",
        "文字",
        "個",
        "点",
        "つ",
        "目",
        "毎",
        "ごと",
        "間",
        "中",
        "内",
        "時",
        "後",
        "前",
        "末",
        "来",
        "一風",
        "一味",
        "一生",
        "一瞬",
        "一見",
        "一層",
        "相当",
        "大分",
        "是非",
        "絶対",
        "正直",
        "事実",
        "反面",
        "半面",
        "一方",
        "結果",
        "日々",
        "終日",
        "精一杯",
        "一杯",
        "沢山",
        "大勢",
        "多数",
        "複数",
        "極力",
        "急遽",
    ]
)
# Verbs and adjectives that attach to a bare noun.
_ATTACHING = frozenset(
    (
        *LIGHT_VERBS,
        *[
            "付く",
            "付ける",
            "つく",
            "つける",
            "づく",
            "づける",
            "済む",
            "過ぎる",
            "すぎる",
            "込む",
            "得る",
            "うる",
            "える",
            "願う",
            "申す",
            "申し上げる",
            "賜る",
            "頂ける",
            "いただける",
            "戴く",
            "溢れる",
            "あふれる",
            "なる",
            "いう",
            "言う",
            "いる",
            "おく",
            "おる",
            "くる",
            "みる",
            "いく",
            "ござる",
            "始める",
            "続ける",
            "終わる",
            "掛かる",
            "かかる",
            "立てる",
            "去る",
            "為す",
            "なす",
            "ない",
            "無い",
            "なし",
            "易い",
            "やすい",
            "にくい",
            "難い",
            "深い",
            "っぽい",
            "臭い",
            "くさい",
            "らしい",
            "近い",
            "出来る",
            "返す",
            "違う",
            "足りる",
            "仕る",
            "させる",
            "取れる",
        ],
    )
)


def missing_particles(analysis: Analysis, cases: Cases) -> Iterator[Finding]:
    units = analysis.units
    for noun in range(len(units) - 2):
        following = units[noun + 1]
        if following.pos[0] in ("助詞", "助動詞", "補助記号", "空白") or not _needs_a_particle(analysis, noun):
            continue
        if analysis.is_predicate(noun + 1) and _is_cut_off(analysis, cases, noun):
            yield _insertion(
                analysis,
                noun,
                noun + 1,
                cases.ranked(analysis, noun, noun + 1, ("が", "に") if following.pos[0] == "形容詞" else _INSERTED),
            )
        elif (head := _predicate_of_bare_person(analysis, cases, noun)) is not None:
            has_subject = cases_taken(analysis, head, noun) & {"が", TOPIC}
            particles = ("の", "に", "と") if has_subject else ("が", TOPIC, "に", "と")
            ranked = cases.ranked(analysis, noun, head, particles)
            if has_subject and "に" in cases_taken(analysis, head, noun) | {
                analysis.units[analysis.noun_end(noun + 1)].surface
            }:
                ranked.sort(key=lambda pair: pair[0] != "の")
            yield _insertion(analysis, noun, head, ranked)


def _needs_a_particle(analysis: Analysis, at: int) -> bool:
    unit = analysis.units[at]
    if unit.lemma in PERSONAL_PRONOUNS:
        return True
    if unit.lemma in HONORIFICS:
        return at > 0 and analysis.units[at - 1].lemma not in (
            "これ",
            "それ",
            "あれ",
            "何",
            "なん",
            "皆",
            "みな",
            "いく",
            "たく",
        )
    if unit.pos[0] not in ("名詞", "接尾辞", "接頭辞") or not "ァ" <= unit.surface[0] < "！" or unit.lemma in _BARE:
        return False
    if unit.pos[1] == "数詞" or (unit.pos[1].endswith(("詞的", "形状詞的")) and unit.pos[1] != "名詞的"):
        return False
    if "副詞" in unit.pos[2] or unit.pos[2] == "形状詞可能" or (unit.pos[0] == "接頭辞" and unit.surface != "本"):
        return False
    return not any(other.pos[1] == "数詞" for other in analysis.units[phrase_start(analysis, at) : at])


def _is_cut_off(analysis: Analysis, cases: Cases, noun: int) -> bool:
    """Whether the noun is an argument of the predicate straight after it: 本読んだ, but not 水洗いした or 心温まる."""
    unit, predicate, after = analysis.units[noun : noun + 3]
    word_class = cases.class_at(analysis, noun)
    if predicate.lemma in _ATTACHING or word_class == "time" or cases.go_together(analysis, noun):
        return False
    attested = max(cases.attested(analysis, noun, case, noun + 1) for case in _INSERTED)
    link = analysis.links.get(noun + 1)
    if predicate.pos[0] == "形容詞":
        return (
            not link and predicate.pos[5].startswith(("終止", "連用形-促音便")) and word_class not in (None, "quantity")
        )
    if predicate.pos[0] != "動詞":
        return _is_object_of_verbal_noun(analysis, cases, noun)
    if not _is_finite(predicate, after) or predicate.pos[4].startswith("文語"):
        return False
    if predicate.lemma[1:] in ("す", "する") and len(unit.surface) == 1:
        return False
    if predicate.lemma == "ある":
        return word_class in _CONCRETE and not link
    if not KANJI.match(predicate.surface) and (len(predicate.lemma) < 3 or not attested):
        return False
    if len(unit.surface) == 1 and unit.pos[0] != "代名詞":
        # A single kanji before a verb is often the first half of a verb that Sudachi lacks.
        return attested > 0 or (phrase_start(analysis, noun) < noun and word_class in _CONCRETE)
    return attested > 0 or (word_class not in (None, "quantity") and not (link and predicate.pos[5].startswith("連体")))


def _is_finite(verb: Unit, after: Unit) -> bool:
    """A bare continuative form is as often the end of a compound noun."""
    if verb.pos[5].startswith(("終止", "連体", "意志")):
        return True
    return after.lemma in (
        "た",
        "だ",
        "て",
        "で",
        "ます",
        "ない",
        "たい",
        "れる",
        "られる",
        "せる",
        "させる",
        "ば",
        "ながら",
        "たり",
    ) and (after.lemma not in ("だ", "で") or "音便" in verb.pos[5])


def _is_object_of_verbal_noun(analysis: Analysis, cases: Cases, noun: int) -> bool:
    """資料整理した. Such compounds are freely made (音声認識する), so the text must know the two with a particle."""
    predicate, after = analysis.units[noun + 1 : noun + 3]
    if not is_verbal_noun(predicate) or after.lemma != "する" or is_verbal_noun(analysis.units[noun]):
        return False
    if cases_taken(analysis, noun + 1, noun) & {"を"} or any(
        u.lemma == "れる" for u in analysis.units[noun + 3 : noun + 4]
    ):
        return False
    is_modified = (first := phrase_start(analysis, noun)) and analysis.units[first - 1].pos[0] in ("連体詞", "形容詞")
    is_concrete = cases.class_at(analysis, noun) in _CONCRETE
    attested = max(cases.attested(analysis, noun, case, noun + 1) for case in ("を", "に", "が"))
    return (
        bool(is_modified and (is_concrete or attested))
        or (is_concrete and attested >= 1)
        or (is_concrete and _follows_an_agent(analysis, cases, first))
    )


def _follows_an_agent(analysis: Analysis, cases: Cases, first: int) -> bool:
    return (
        first > 1
        and analysis.units[first - 1].surface in ("が", TOPIC)
        and cases.class_at(analysis, first - 2) == "person"
    )


def _predicate_of_bare_person(analysis: Analysis, cases: Cases, noun: int) -> int | None:
    """太郎 in 太郎紙を貼った. A person followed by a noun is often a compound (学生証, 鈴木内閣), so this asks much."""
    units, unit, following = analysis.units, analysis.units[noun], analysis.units[noun + 1]
    is_animal = category_of(unit.lemma) == "animal" and len(following.surface) == 1
    if (cases.class_at(analysis, noun) != "person" and not is_animal) or following.lemma in (*HONORIFICS, *_BARE):
        return None
    is_pronoun = unit.lemma in PERSONAL_PRONOUNS or unit.lemma in HONORIFICS
    is_named = is_pronoun or (
        phrase_start(analysis, noun) == noun
        and unit.surface[0] > "ヿ"
        and unit.pos[3] != "姓"
        and (unit.pos[3] == "名" or (is_given_name(unit.surface) and unit.surface[-1] in "郎子"))
    )
    start = noun + 1
    while start < len(units) - 1 and units[start].pos[0] in ("連体詞", "形容詞", "副詞"):
        start += 1
    end = analysis.noun_end(start)
    if end == start or end >= len(units) or units[end].surface not in ("を", "に", "へ", "で", "から", "と"):
        return None
    link = analysis.links.get(end - 1)
    if link is None or units[link.head].lemma in ("よる", "つく", "おく", "対する", "関する", "いう", "する"):
        return None
    has_subject = any(other.surface in ("が", TOPIC) and other.pos[0] == "助詞" for other in units[: link.head])
    if start > noun + 1:
        return link.head if is_named or (not has_subject and following.pos[0] == "連体詞") else None
    if cases.go_together(analysis, noun) or not _is_noun(following):
        return None
    is_title = cases.class_at(analysis, start) == "person" and (
        len(following.surface) > 1 or following.surface in "王姫公妃卿翁"
    )
    if (is_title and unit.lemma not in PERSONAL_PRONOUNS) or (is_title and unit.lemma == "我々"):
        return None
    if is_named:
        return link.head
    opens = phrase_start(analysis, noun) == 0 and not has_subject and end == start + 1 and unit.surface[0] > "ヿ"
    begins_compounds = (
        len(following.surface) > 1 and general_counts().count(unit.lemma, "*", IN_DICTIONARY) > _FEW_COMPOUNDS
    )
    is_thing = cases.class_at(analysis, start) in _CONCRETE and not begins_compounds
    return (
        link.head
        if opens
        and is_thing
        and _ends_sentence(analysis, link.head)
        and cases.attested_by_sound(analysis, start, link.marker, link.head)
        else None
    )


def _is_noun(unit: Unit) -> bool:
    """Sudachi takes the 紙 of 太郎紙 for the suffix of 機関紙."""
    if unit.pos[0] == "接尾辞":
        return bool(KANJI.match(unit.surface)) and any(
            word.pos[:2] == ("名詞", "普通名詞") for word in lookup(unit.surface)
        )
    return unit.pos[0] in (*NOMINAL, "接頭辞") and unit.pos[1] != "数詞"


def _ends_sentence(analysis: Analysis, head: int) -> bool:
    """As a statement of what someone did or is doing. An instruction has no subject to miss."""
    rest = [unit for unit in analysis.units[head + 1 :] if unit.pos[0] != "補助記号"]
    return all(unit.surface[0] <= "ん" for unit in rest) and any(unit.lemma in ("た", "だ", "いる") for unit in rest)


def _insertion(analysis: Analysis, noun: int, head: int, ranked: list[tuple[str, float]]) -> Finding:
    phrase, predicate, best = noun_phrase(analysis, noun), analysis.units[head].lemma, ranked[0][0]
    reason = Message(
        f"{phrase} has no particle, and {best} suits it and {predicate}",
        f"「{phrase}」の後に助詞がありません。「{predicate}」との関係では「{best}」が合います",
    )
    suggestions = (best, *(particle for particle, share in ranked[1:3] if share > 0.05))
    at = analysis.starts[noun + 1]
    return Finding("particle", analysis.sentence, at, at, suggestions, reason, 0.5 + 0.4 * ranked[0][1])
