"""Count compounds, and the phrases that spell them out, in running text.

python -m dictionaries.recipes.structure.text_counts DATA
"""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from pathlib import Path

from assistant.knowledge.compounds import write_counts
from assistant.knowledge.tables import SortedTable
from assistant.knowledge.usage.nouns import (
    MOST_SUBJECTS,
    PHRASES_FILE,
    SUBJECT_JOINTS,
    SUBJECTS_FILE,
    WORDS_FILE,
    encoded,
)
from assistant.model.text import fold
from dictionaries.recipes.corpora import CORPORA, WordType, tokenized

Run = tuple[str, ...]
Usage = dict[str, Counter[str]]
_WORDINGS = {
    "を": "を",
    "が": "が",
    "に": "に へ への に対する",
    "で": "で",
    "の": "の",
    "と": "と や ・ 及び および",
    "よる": "による によって により を用いた を用いて",
    "おける": "での における において",
    "な": "な",
    "する": "する",
    "した": "した された",
    "ため": "のための するための",
    "関する": "に関する についての",
}
_JOINTS = {wording: joint for joint, wordings in _WORDINGS.items() for wording in wordings.split()}
_VOICES = ("", "causative", "passive", "active")
_VERB = re.compile("(させ)|(され)|(する|すれ|し|でき|せず|すべ)")
_NEEDS_A_VERB = ("を", "が", "に", "で", "的に")
_IN_ANOTHER_VOICE = {("が", "passive"): "される", ("を", "causative"): "させる"}
_FORMAL_NOUNS = ("ため", "こと", "もの")
_KATAKANA = re.compile("[ァ-ヺー]{2,}")
_LONGEST_RUN, _LONGEST_GAP = 8, 6
_LEAST_USES, _LEAST_LOANWORD_USES = 20, 4


@dataclass
class TextTally:
    runs: Counter[Run] = field(default_factory=Counter)
    spelled: Counter[tuple[str, str, str]] = field(default_factory=Counter)
    """A noun, a joint, and the last word of the next run."""
    followed: Counter[tuple[str, str]] = field(default_factory=Counter)
    """A noun, and the joint or the voice of the verb after it."""


def noun_runs(data: Path) -> Iterator[tuple[Run, str]]:
    """Each as its shortest words, with the text between it and the next."""
    for corpus in (tokenized(data, name) for name in CORPORA):
        surfaces = [word.surface for word in corpus.types]
        units = [_units(word, surfaces) for word in corpus.types]
        for text in corpus:
            run: Run = ()
            gap = ""
            for number in text:
                if not units[number]:
                    gap += surfaces[number]
                elif gap:
                    yield run, gap
                    run, gap = units[number], ""
                else:
                    run += units[number]
            yield run, "。"


def _units(word: WordType, surfaces: list[str]) -> Run:
    if not word.pos.is_nominal or word.pos.is_numeral or word.pos.sub == "助動詞語幹" or word.surface in _FORMAL_NOUNS:
        return ()
    return tuple(fold(surfaces[unit]) for unit in word.units) or (fold(word.surface),)


@cache
def _joint_and_voice(gap: str) -> tuple[str, str]:
    verb = _VERB.match(gap)
    return _JOINTS.get(gap, ""), _VOICES[verb.lastindex or 0] if verb else ""


def _head(run: Run, joint: str) -> tuple[str, str]:
    """高齢化 is one verb, and the 的 of 自動的に belongs to the joint."""
    if len(run) > 1 and run[-1] == "化":
        return run[-2] + "化", joint
    return (run[-2], "的" + joint) if len(run) > 1 and run[-1] == "的" and joint in ("に", "な") else (run[-1], joint)


def tallied(runs: Iterable[tuple[Run, str]]) -> TextTally:
    """A case particle counts only before a verb, since 路面を陥没 may go on as 陥没から守る."""
    tally, before, last_joint, last_gap = TextTally(), "", "", ""
    for run, gap in runs:
        if not run:
            continue
        joint, voice = _joint_and_voice(gap[:_LONGEST_GAP])
        head, joint = _head(run, joint)
        tally.runs[run] += 1
        for what in filter(None, (joint, voice)):
            tally.followed[head, what] += 1
        if last_joint and (voice or last_joint not in _NEEDS_A_VERB or last_gap in ("への", "に対する")):
            tally.spelled[before, _IN_ANOTHER_VOICE.get((last_joint, voice), last_joint), head] += 1
        before, last_joint, last_gap = head, joint, gap
    return tally


def _is_compound(runs: Mapping[Run, int], left: str, right: str) -> bool:
    return (left, right) in runs or (right[-1] == "化" and (left, right[:-1], "化") in runs)


def phrase_counts(tally: TextTally) -> dict[str, int]:
    """What occurs only once is left out, unless it spells out a compound."""
    counts: Counter[str] = Counter()
    for run, count in tally.runs.items():
        if 1 < len(run) <= 3:
            counts["=" + "".join(run)] += count
        if 2 < len(run) <= _LONGEST_RUN:
            counts.update((f"^{run[0]} {run[1]}", f"{run[-2]} {run[-1]}$"))
            counts.update(f"-{a} {b}-" for a, b in pairwise(run[1:-1]))
    spelled = {
        f"{a} {joint} {b}": count
        for (a, joint, b), count in tally.spelled.items()
        if count > 1 or _is_compound(tally.runs, a, b)
    }
    return {key: count for key, count in counts.items() if count > 1} | spelled


def word_usage(tally: TextTally) -> Usage:
    """By word, the columns of `knowledge.usage.nouns`."""
    usage: Usage = defaultdict(Counter)
    for run, count in tally.runs.items():
        for loanword in _KATAKANA.findall("".join(run)):
            usage[loanword]["loanword"] += count
        if len(run) == 1:
            usage[run[0]]["alone"] += count
        elif len(run) <= _LONGEST_RUN:
            _add_places(usage, run, tally.runs)
    for (word, what), count in tally.followed.items():
        usage[word][f"then {what}"] += count
    for a, joint, b in tally.spelled:
        usage[a][f"before {joint}"] += 1
        usage[b][f"after {joint}"] += 1
        if _is_compound(tally.runs, a, b):
            usage[a][f"modifier {joint}"] += 1
            usage[b][f"head {joint}"] += 1
    return usage


def _add_places(usage: Usage, run: Run, runs: Mapping[Run, int]) -> None:
    usage[run[0]]["first"] += 1
    usage[run[-1]]["last"] += 1
    for word in run[1:-1]:
        usage[word]["inside"] += 1
    if len(run) == 3:
        left, right = runs.get(run[:2], 0), runs.get(run[1:], 0)
        if max(left, right) > 3 * min(left, right):
            for at, word in enumerate(run):
                usage[word][f"{'left' if left > right else 'right'} {at}"] += 1


def subject_rows(spelled: Mapping[tuple[str, str, str], int]) -> list[list[str]]:
    """For each verbal noun that has any, its commonest subjects. One with の may be an object, and counts for less."""
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for (noun, joint, verb), count in sorted(each for each in spelled.items() if each[0][1] in SUBJECT_JOINTS):
        found[verb][noun] += count if joint == "の" else 3 * count
    verbs = {verb for _, joint, verb in spelled if joint in ("が", "させる")}
    rows = ([verb, *(noun for noun, _ in found[verb].most_common(MOST_SUBJECTS))] for verb in verbs)
    return [row for row in rows if "".join(row).isprintable()]


def write_tables(tally: TextTally) -> None:
    """The counts of phrases, and the usage of the words that are not rare."""
    write_counts(PHRASES_FILE, phrase_counts(tally))
    SortedTable.write(SUBJECTS_FILE, subject_rows(tally.spelled))
    rows = []
    for word, counts in word_usage(tally).items():
        if counts.total() >= _LEAST_USES and word.isprintable():
            rows.append((word, encoded(counts)))
        elif counts["loanword"] >= _LEAST_LOANWORD_USES:
            rows.append((word, encoded({"loanword": counts["loanword"]})))
    SortedTable.write(WORDS_FILE, rows)


if __name__ == "__main__":
    write_tables(tallied(noun_runs(Path(sys.argv[1]))))
