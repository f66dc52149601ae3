"""Rebuild dictionaries/proofreading/homophone-weights.tsv: what the table of partners adds to the trees' verdict.

python -m dictionaries.recipes.proofreading.homophone_weights DATA
"""

import argparse
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from random import Random

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from assistant.knowledge.tables import read_rows
from assistant.model.document import Sentence
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.homophones import evidence
from assistant.proofreading.homophones.candidates import ConversionCandidates
from assistant.proofreading.homophones.check import HomophoneOption, scored_options
from assistant.proofreading.homophones.selection import Fit, Selection
from assistant.proofreading.homophones.weights import WEIGHTS_FILE, HomophoneWeights, share_of_long_text
from assistant.proofreading.ngrams.keys import Numbers
from assistant.proofreading.ngrams.usage import TextUsage
from assistant.proofreading.sentence import LinkedSentence
from dictionaries.recipes.proofreading.conversion_typos import with_typos
from dictionaries.recipes.proofreading.texts import add_arguments, manuals, set_aside
from dictionaries.recipes.proofreading.training import DEVELOPMENT_ABSTRACTS

_NAMES = (*Fit._fields, *HomophoneWeights._fields[1:])
_TYPO_RATE = 0.5
_DRAWS_OF_EVERYDAY = 8
_PASSAGES = 600
_PENALTY = 0.02
_HEADING = "# Log-odds in a short text and in a long one, fitted on made typos.\n"


def typed_texts(data: Path, share: Path, random: Random) -> Iterator[list[tuple[Sentence, str]]]:
    """Text that trained no trees: sentences and passages each alone, and one collection.

    The table of partners suits the everyday sentences too well, since one model wrote both, so they are the lesser part.
    """
    everyday = read_rows(Path(__file__).with_name("everyday.txt"))
    typed = (pair for _ in range(_DRAWS_OF_EVERYDAY) for pair in with_typos(everyday, _TYPO_RATE, random))
    yield from ([pair] for pair in dict.fromkeys(typed))
    abstracts = set_aside(data, "abstracts")[-DEVELOPMENT_ABSTRACTS:]
    passages = [*abstracts[-_PASSAGES:], *manuals(share, counted=False)[-_PASSAGES:]]
    yield from (list(some) for _, some in groupby(with_typos(passages, _TYPO_RATE, random), lambda pair: pair[0].doc))
    yield with_typos(abstracts[:-_PASSAGES], _TYPO_RATE, random)


def examples(text: list[tuple[Sentence, str]]) -> Iterator[list[float]]:
    """For each open rival: whether it restores the text, what usage says, and its clues as in a short and a long text."""
    meant = {LinkedSentence(sentence): correct for sentence, correct in text}
    usage, selection = TextUsage(meant), Selection(Lexicon())
    share = share_of_long_text(usage.sentences)
    for option in scored_options(evidence.count(ConversionCandidates(list(meant)), usage), usage):
        analysis, clues = option.site.analysis, _clues(option, selection)
        restores = option.site.window(option.rival.surface, len(analysis.units))[0] == meant[analysis]
        yield [restores, option.base_score(), *(clues * (1 - share)), *(clues * share)]


def _clues(option: HomophoneOption, selection: Selection) -> Numbers:
    """With every other word as it is written."""
    analysis, at = option.site.analysis, option.site.end - 1
    fits = np.zeros(len(Fit._fields))
    for link in (link for link in analysis.links.values() if at in (link.dependent, link.head)):
        written = {end: analysis.units[end].lemma for end in (link.dependent, link.head)}
        fits += selection.fit(analysis, link, *(written | {at: option.rival.lemma}).values())
        fits -= selection.fit(analysis, link, *written.values())
    return np.array([*fits, option.nearby_partners, option.is_rare_reading, 1], np.float32)


def fitted(rows: Numbers) -> Numbers:
    """Logistic regression on top of what usage says. A row for each weight."""
    labels, usage, clues = rows[:, 0], rows[:, 1], rows[:, 2:]

    def loss(weights: Numbers) -> tuple[float, Numbers]:
        odds = usage + clues @ weights
        value = (np.logaddexp(0, odds) - labels * odds).sum() + _PENALTY * weights @ weights
        return value, clues.T @ (expit(odds) - labels) + 2 * _PENALTY * weights

    # A partner never speaks against a word.
    bounds = [(None if name in ("rare_reading", "offset") else 0, None) for name in _NAMES] * 2
    found: Numbers = minimize(loss, np.zeros(len(bounds)), jac=True, bounds=bounds).x
    return found.reshape(2, -1).T


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser)
    arguments = parser.parse_args()
    rows = np.array([row for text in typed_texts(arguments.data, arguments.share, Random(1)) for row in examples(text)])
    lines = (f"{name}\t{short:.2f}\t{long:.2f}\n" for name, (short, long) in zip(_NAMES, fitted(rows), strict=True))
    WEIGHTS_FILE.write_text(_HEADING + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
