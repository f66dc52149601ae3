"""Nouns that lack a particle. Grammar finds the gap, and the predicate's frame fills it."""

from collections.abc import Iterator

from assistant.locale.message import msg
from assistant.model.finding import Finding
from assistant.model.token import Token
from assistant.morphology.homophones import KANJI
from assistant.proofreading.ngrams.words import is_counted
from assistant.proofreading.particles.bare_subjects import predicate_of_bare_subject
from assistant.proofreading.particles.cases import (
    CONCRETE,
    Cases,
    cases_taken,
    noun_phrase,
    phrase_start,
)
from assistant.proofreading.sentence import TOPIC, LinkedSentence, is_verbal_noun
from assistant.proofreading.word_lists import listed

_INSERTED = ("が", "を", "に", "で", "と")
_NO_THING = (None, "quantity")


def missing_particles(analysis: LinkedSentence, cases: Cases) -> Iterator[Finding]:
    units = analysis.units
    for noun in range(len(units) - 1):
        following = units[noun + 1]
        if following.pos.major in ("助詞", "助動詞", "補助記号", "空白") or not _needs_a_particle(analysis, noun):
            continue
        if analysis.is_predicate(noun + 1):
            if _is_cut_off(analysis, cases, noun):
                # An adjective nearly always lacks its subject, unless the noun is known with に: 駅に近い.
                is_subject = following.pos.is_adjective and not cases.attested(analysis, noun, "に", noun + 1)
                particles = ("が", TOPIC) if is_subject else _INSERTED
                yield _insertion(analysis, noun, noun + 1, cases.ranked(analysis, noun, noun + 1, particles))
                continue
        elif following.lemma in listed("adverbial"):
            continue
        if (head := predicate_of_bare_subject(analysis, cases, noun)) is not None:
            yield _insertion(analysis, noun, head, _for_a_person(analysis, cases, noun, head))


def _for_a_person(analysis: LinkedSentence, cases: Cases, noun: int, head: int) -> list[tuple[str, float]]:
    """The subject, unless there is one: then most often the owner of what follows."""
    if not cases_taken(analysis, head, noun) & {"が", TOPIC}:
        return [("が", 0.7), (TOPIC, 0.2), ("の", 0.1)]
    particle, share = cases.ranked(analysis, noun, head, ("に", "と", "から"))[0]
    is_recipient = cases.share(analysis, head, "に") > 0.15 and particle == "に" and share > 0.7
    return [(particle, 0.5), ("の", 0.4)] if is_recipient else [("の", 0.5), (particle, 0.3)]


def _needs_a_particle(analysis: LinkedSentence, at: int) -> bool:
    unit = analysis.units[at]
    if unit.lemma in listed("personal pronouns"):
        return True
    if unit.lemma in listed("honorifics"):
        return at > 0 and analysis.units[at - 1].lemma not in listed("no person")
    # Sudachi takes the 本 of 本読んだ for that of 本研究.
    is_noun = unit.pos.is_noun or unit.pos.sub == "名詞的" or unit.surface == "本"
    if not is_noun or not is_counted(unit) or unit.lemma in listed("adverbial"):
        return False
    if "副詞" in unit.pos.detail or unit.pos.can_be_adjectival:
        return False
    return not any(other.pos.is_numeral for other in analysis.units[phrase_start(analysis, at) : at])


def _is_cut_off(analysis: LinkedSentence, cases: Cases, noun: int) -> bool:
    """Whether the noun is an argument of the predicate straight after it: 本読んだ, but not 水洗いした or 心温まる."""
    predicate = analysis.units[noun + 1]
    if not _may_take_arguments(predicate):
        return False
    word_class = cases.class_at(analysis, noun)
    if word_class == "time" or cases.go_together(analysis, noun):
        return False
    if predicate.pos.is_adjective:
        is_final = noun + 1 not in analysis.links and predicate.pos.form.startswith(("終止", "連用形-促音便"))
        return is_final and word_class not in _NO_THING
    if not predicate.pos.is_verb:
        return _is_object_of_verbal_noun(analysis, cases, noun)
    return _is_finite(predicate, analysis.units[noun + 2 : noun + 3]) and _is_argument_of_verb(analysis, cases, noun)


def _may_take_arguments(predicate: Token) -> bool:
    if predicate.lemma in listed("light verbs") or predicate.lemma in listed("attaching"):
        return False
    return predicate.pos.is_verb or predicate.pos.is_adjective or is_verbal_noun(predicate)


def _is_argument_of_verb(analysis: LinkedSentence, cases: Cases, noun: int) -> bool:
    unit, verb = analysis.units[noun : noun + 2]
    word_class, modifies_a_noun = cases.class_at(analysis, noun), noun + 1 in analysis.links
    if verb.lemma == "ある":
        return word_class in CONCRETE and not modifies_a_noun
    attested = cases.attested_in_any(analysis, noun, _INSERTED)
    if not KANJI.match(verb.surface):
        return attested and len(verb.lemma) > 2
    if len(unit.surface) == 1 and unit.pos.major != "代名詞":
        return _is_whole_noun(analysis, noun, attested, word_class)
    is_relative_clause = modifies_a_noun and verb.pos.form.startswith("連体")
    return attested or (word_class not in _NO_THING and not is_relative_clause)


def _is_whole_noun(analysis: LinkedSentence, noun: int, attested: bool, word_class: str | None) -> bool:
    """A single kanji before a verb is often the first half of a verb that Sudachi lacks: 語訳す."""
    if phrase_start(analysis, noun) == noun:
        return attested
    return (attested or word_class in CONCRETE) and analysis.units[noun + 1].lemma[1:] not in ("す", "する")


def _is_finite(verb: Token, after: list[Token]) -> bool:
    """A bare continuative form is as often the end of a compound noun."""
    if verb.pos.conjugation.startswith("文語"):
        return False
    return (
        verb.pos.form.startswith(("終止", "連体", "意志"))
        or "音便" in verb.pos.form
        or any(u.lemma in listed("after a verb") for u in after)
    )


def _is_object_of_verbal_noun(analysis: LinkedSentence, cases: Cases, noun: int) -> bool:
    """資料整理した. Such compounds are freely made (音声認識する), so something more has to speak against one."""
    units = analysis.units
    if units[noun + 2].lemma != "する" or any(unit.lemma == "れる" for unit in units[noun + 3 : noun + 4]):
        return False
    if is_verbal_noun(units[noun]) or "を" in cases_taken(analysis, noun + 1, noun):
        return False
    first = phrase_start(analysis, noun)
    is_modified = first > 0 and units[first - 1].pos.major in ("連体詞", "形容詞")
    attested = cases.attested_in_any(analysis, noun, ("を", "に", "が"))
    if cases.class_at(analysis, noun) in CONCRETE:
        return is_modified or attested or _follows_an_agent(analysis, cases, first)
    return is_modified and attested


def _follows_an_agent(analysis: LinkedSentence, cases: Cases, at: int) -> bool:
    return at > 1 and analysis.units[at - 1].surface in ("が", TOPIC) and cases.class_at(analysis, at - 2) == "person"


def _insertion(analysis: LinkedSentence, noun: int, head: int, ranked: list[tuple[str, float]]) -> Finding:
    phrase, predicate, best = noun_phrase(analysis, noun), analysis.units[head].lemma, ranked[0][0]
    reason = msg(
        "{phrase} has no particle, and {best} is the likeliest in a clause with {predicate}",
        phrase=phrase,
        best=best,
        predicate=predicate,
    )
    suggestions = (best, *(particle for particle, share in ranked[1:3] if share > 0.05))
    at = analysis.starts[noun + 1]
    return Finding(
        "particle", analysis.sentence, at, at, suggestions, reason, 0.5 + 0.4 * ranked[0][1], mistake="missing"
    )
