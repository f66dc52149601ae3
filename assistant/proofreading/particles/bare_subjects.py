"""A person who lacks a particle and runs into the next phrase: the 太郎 of 太郎紙を貼った.

A person followed by a noun is usually a compound (学生証, 鈴木内閣), so the less it is a name, the more is asked.
"""

from assistant.knowledge.elements import category_of
from assistant.model.token import Token
from assistant.morphology.homophones import KANJI
from assistant.morphology.words import lookup
from assistant.proofreading.ngrams.keys import Series
from assistant.proofreading.ngrams.usage import general_count
from assistant.proofreading.particles.cases import (
    CONCRETE,
    Cases,
    is_given_name,
    phrase_start,
)
from assistant.proofreading.sentence import NOMINAL, TOPIC, Link, LinkedSentence
from assistant.proofreading.word_lists import listed

_LONGEST_OPENING = 8
_FEW_COMPOUNDS = 20
_TOO_COMMON_FOR_A_NAME = 500
_OBJECT_CASES = ("を", "に", "へ", "で", "から", "と")
# A number may follow its noun without a particle: 患者さん一人ひとりに.
_NUMERALS = "一二三四五六七八九十数"
_TITLES = "王姫公妃卿翁"


def predicate_of_bare_subject(analysis: LinkedSentence, cases: Cases, noun: int) -> int | None:
    """The position of the predicate that the noun would be the subject of, if it lacks its particle."""
    units = analysis.units
    start = noun + 1
    while start < len(units) - 1 and units[start].pos.major in ("連体詞", "形容詞", "副詞"):
        start += 1
    # The dear questions come last, and few nouns get that far.
    if start == noun + 1 and not _may_open_a_clause(analysis, noun):
        return None
    link = _argument_from(analysis, start) if _is_animate(analysis, cases, noun) else None
    return link.head if link and _stands_apart(analysis, cases, noun, start, link) else None


def _may_open_a_clause(analysis: LinkedSentence, noun: int) -> bool:
    """A noun that runs into another must be a name, or open the sentence with just one noun after it."""
    units = analysis.units
    is_before_an_object = noun + 2 < len(units) and units[noun + 2].pos.major not in NOMINAL
    if is_before_an_object and noun <= _LONGEST_OPENING and not phrase_start(analysis, noun):
        return True
    return _is_named(analysis, noun)


def _is_animate(analysis: LinkedSentence, cases: Cases, noun: int) -> bool:
    unit, following = analysis.units[noun : noun + 2]
    # The 様 of 乾癬様皮膚炎 means "like".
    if unit.lemma == "様" and following.pos.is_nominal and not analysis.units[noun - 1].pos.is_person_name:
        return False
    is_animal = len(following.surface) == 1 and category_of(unit.lemma) == "animal"
    return following.lemma not in listed("honorifics") and (is_animal or cases.class_at(analysis, noun) == "person")


def _argument_from(analysis: LinkedSentence, start: int) -> Link | None:
    """The link of the noun phrase that starts here, if it is an argument other than the subject."""
    units, end = analysis.units, analysis.noun_end(start)
    link = analysis.links.get(end - 1) if start < end < len(units) else None
    if link is None or link.marker not in _OBJECT_CASES or units[link.head].lemma in listed("grammatical verbs"):
        return None
    return None if units[start].surface[0] in _NUMERALS else link


def _stands_apart(analysis: LinkedSentence, cases: Cases, noun: int, start: int, link: Link) -> bool:
    """Whether the person is no part of the argument whose nouns begin at `start`."""
    units, is_named = analysis.units, _is_named(analysis, noun)
    has_subject = any(unit.surface in ("が", TOPIC) and unit.pos.is_particle for unit in units[: link.head])
    if start > noun + 1:
        return is_named or (not has_subject and units[noun + 1].pos.is_adnominal)
    if cases.go_together(analysis, noun) or not _is_noun(units[start]) or _is_apposition(analysis, cases, noun):
        return False
    if is_named:
        return not _opens_a_compound(units[noun], link.dependent > start)
    return not has_subject and _acts_on_a_thing(analysis, cases, noun, link)


def _opens_a_compound(name: Token, has_several_after: bool) -> bool:
    """Sudachi takes many rare words for given names, and history names things after people: 義政発給文書."""
    return has_several_after and name.pos.is_given_name and name.surface[-1] not in "郎子"


def _is_named(analysis: LinkedSentence, at: int) -> bool:
    """A pronoun, a name with さん, or a given name by itself. A family name begins too many compounds."""
    unit = analysis.units[at]
    if unit.lemma in listed("personal pronouns") or unit.lemma in listed("honorifics"):
        return True
    is_a_name = unit.pos.is_given_name or (unit.surface[-1] in "郎子" and is_given_name(unit.surface))
    if not is_a_name or phrase_start(analysis, at) < at or not KANJI.match(unit.surface):
        return False
    # 陽子 is a name, but far more often a proton.
    is_common = general_count(Series.WORDS, unit.lemma) > _TOO_COMMON_FOR_A_NAME
    return not (is_common and general_count(Series.COMPOUNDS, unit.lemma))


def _is_apposition(analysis: LinkedSentence, cases: Cases, at: int) -> bool:
    """花子先生 and 我々研究者 are one person, but 私先生に is not."""
    unit, following = analysis.units[at : at + 2]
    if unit.lemma in listed("personal pronouns") and unit.lemma != "我々":
        return False
    return cases.class_at(analysis, at + 1) == "person" and (len(following.surface) > 1 or following.surface in _TITLES)


def _acts_on_a_thing(analysis: LinkedSentence, cases: Cases, noun: int, link: Link) -> bool:
    """学生本を借りた: the person opens a plain statement, and the next word alone is a known object of its verb."""
    unit, thing = analysis.units[noun : noun + 2]
    if phrase_start(analysis, noun) or link.dependent != noun + 1 or not KANJI.match(unit.surface):
        return False
    if len(thing.surface) > 1 and general_count(Series.COMPOUNDS, unit.lemma) > _FEW_COMPOUNDS:
        return False
    if not _ends_a_statement(analysis, link.head):
        return False
    return cases.class_at(analysis, noun + 1) in CONCRETE and cases.attested_by_sound(analysis, *link)


def _ends_a_statement(analysis: LinkedSentence, predicate: int) -> bool:
    """An instruction has no subject to miss."""
    rest = [unit for unit in analysis.units[predicate + 1 :] if not unit.pos.is_punctuation]
    return all(unit.surface[0] <= "ん" for unit in rest) and any(unit.lemma in ("た", "だ", "いる") for unit in rest)


def _is_noun(unit: Token) -> bool:
    """Sudachi takes the 紙 of 太郎紙 for the suffix of 機関紙."""
    if unit.pos.is_suffix:
        return bool(KANJI.match(unit.surface)) and any(w.pos.is_common_noun for w in lookup(unit.surface))
    return unit.pos.major in (*NOMINAL, "接頭辞") and not unit.pos.is_numeral
