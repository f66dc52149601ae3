"""Particles too many. The fewest deletions that make a run of them grammatical win, and the predicate breaks ties."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import combinations, pairwise

from assistant.knowledge.tables import read_rows
from assistant.locale.message import Message, msg
from assistant.model.finding import Finding
from assistant.model.token import Token
from assistant.proofreading.particles.cases import Cases
from assistant.proofreading.sentence import CONTENT, NOMINAL, LinkedSentence, is_verbal_noun
from assistant.proofreading.word_lists import TABLES, listed

_LONGEST_RUN = 6
# The き開 of へき開: a word that is written half in kana.
_KANA_THEN_KANJI = re.compile("(?![おご])[ぁ-ん][一-鿿]")


@cache
def _cannot_follow() -> dict[str, list[str]]:
    return {particle: others.split() for particle, others in read_rows(TABLES / "particle-pairs.tsv")}


@cache
def _openings() -> set[str]:
    """The units that can begin a run: a particle, or two that Sudachi has made a word of."""
    return {first + second for first, others in _cannot_follow().items() for second in ("", *others)}


def surplus_particles(analysis: LinkedSentence, cases: Cases) -> Iterator[Finding]:
    units, at, openings = analysis.units, 1, _openings()
    while at < len(units):
        if units[at].surface not in openings:
            at += 1
            continue
        run, end = _run(analysis, at)
        if len(run) > 1 and not _is_grammatical(run) and _stands_alone(analysis, at, end):
            yield _cheapest_deletion(analysis, cases, at, end, run)
        elif len(run) == 1 and (reason := _why_unwanted(analysis, at)):
            yield Finding(
                "particle",
                analysis.sentence,
                analysis.starts[at],
                analysis.starts[end],
                ("",),
                reason,
                0.75,
                mistake="surplus",
            )
        at = max(end, at + 1)


def _run(analysis: LinkedSentence, at: int) -> tuple[list[str], int]:
    """The particles from here on, and where they end. Sudachi may have made a word of two: もも, はは."""
    run: list[str] = []
    units, end = analysis.units, at
    while end < len(units) and len(run) < _LONGEST_RUN:
        text = units[end].surface
        following = units[end + 1].surface if end + 1 < len(units) else ""
        if run and _begins_a_word(text, following, run[-1]):
            break
        if text in _cannot_follow() and (not units[end].pos.is_verb or run[-1:] == [text]):
            run.append(text)
        elif len(text) == 2 and not _is_grammatical(list(text)) and _is_two_particles(analysis, end):
            run += text
        else:
            break
        end += 1
    return run, end


def _begins_a_word(text: str, following: str, previous: str) -> bool:
    """でも and である only look as if they went on with a run of particles."""
    return (text, following) == ("で", "も") or (following in ("ある", "あっ") and previous != text)


def _is_two_particles(analysis: LinkedSentence, at: int) -> bool:
    before, after = analysis.units[at - 1], analysis.units[at + 1 : at + 2]
    if before.pos.major not in NOMINAL or before.surface in listed("before thigh") or before.surface[-1] <= "ん":
        return False
    return all(unit.pos.major in CONTENT and unit.surface != "肉" for unit in after)


def _is_grammatical(run: list[str]) -> bool:
    return not any(second in _cannot_follow().get(first, ()) for first, second in pairwise(run))


def _stands_alone(analysis: LinkedSentence, first: int, end: int) -> bool:
    """Sudachi cuts a kana word that it does not know into what look like particles."""
    before, after = analysis.units[first - 1], analysis.units[end : end + 1]
    if before.pos.is_space and first > 1:
        before = analysis.units[first - 2]
    if before.pos.sub in ("読点", "句点", "括弧開") or (before.surface[-1] in "ぁぃぅぇぉっ"):
        return False
    surfaces = [unit.surface for unit in analysis.units[first:end]]
    if surfaces == ["が", "と"] and before.pos.major not in NOMINAL:
        return False
    return not any(map(_is_scrap, after)) and not _KANA_THEN_KANJI.match(analysis.text, analysis.starts[end])


def _is_scrap(unit: Token) -> bool:
    if not "ぁ" <= unit.surface[0] <= "ん" or unit.surface in ("こと", "もの", "ため"):
        return False
    is_short_noun = unit.pos.is_noun and len(unit.surface) < 3
    return unit.is_oov or is_short_noun or unit.pos.major in ("助詞", "助動詞", "接尾辞", "感動詞", "記号")


def _cheapest_deletion(analysis: LinkedSentence, cases: Cases, first: int, end: int, run: list[str]) -> Finding:
    repairs = next(
        found
        for size in range(len(run) - 1, 0, -1)
        if (found := list(dict.fromkeys(kept for kept in combinations(run, size) if _is_grammatical(list(kept)))))
    )
    start, stop, written = analysis.starts[first], analysis.starts[end], "".join(run)
    if len(repairs) == 1 and written.startswith(kept := "".join(repairs[0])):
        extra = written[len(kept) :]
        reason = msg("{written} has a particle too many", written=written)
        return Finding("particle", analysis.sentence, stop - len(extra), stop, ("",), reason, 0.98, mistake="surplus")
    head = analysis.next_predicate(end)
    reason = msg("{written} is not a possible run of particles", written=written)
    if head is not None and analysis.units[first - 1].pos.major in NOMINAL:
        odds = dict(cases.ranked(analysis, first - 1, head, tuple(dict.fromkeys(run))))
        repairs.sort(key=lambda kept: -sum(odds[particle] for particle in kept))
        predicate, best = analysis.units[head].lemma, "".join(repairs[0])
        reason = msg("{reason}, and {best} suits {predicate}", reason=reason, best=best, predicate=predicate)
    suggestions = tuple(map("".join, repairs))
    return Finding("particle", analysis.sentence, start, stop, suggestions, reason, 0.95, mistake="surplus")


def _why_unwanted(analysis: LinkedSentence, at: int) -> Message | None:
    """A single particle between two words that belong together: 新しいの本, 資料を検索をする."""
    if at + 1 >= len(analysis.units):
        return None
    before, particle, after = analysis.units[at - 1 : at + 2]
    if particle.surface == "の" and _modifies_directly(before, after):
        return msg("{adjective} modifies {noun} without の", adjective=before.surface, noun=after.surface)
    if particle.surface == "を" and is_verbal_noun(before) and after.lemma == "する" and at > 2:
        earlier = analysis.units[at - 3 : at - 1]
        if earlier[1].surface == "を" and earlier[0].pos.major in NOMINAL:
            return msg("{noun}する already has an object with を", noun=before.surface)
    return None


def _modifies_directly(adjective: Token, noun: Token) -> bool:
    is_attributive = adjective.pos.form.startswith(("連体", "終止")) and not adjective.pos.conjugation.startswith(
        "文語"
    )
    is_noun = noun.pos.is_common_noun and not noun.pos.can_be_adverbial and noun.surface[0] > "ん"
    return adjective.pos.is_adjective and is_attributive and is_noun and adjective.surface[0] > "ヿ"
