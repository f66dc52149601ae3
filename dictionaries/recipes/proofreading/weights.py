"""Rebuild dictionaries/proofreading/homophone-weights.tsv from typos made in grant abstracts and Wikipedia.

python -m dictionaries.recipes.proofreading.weights DATA

A logistic regression adds the listed partners to what the boosted trees say, on text that the trees have not seen.
Made typos fall mostly on technical words, and seldom on the everyday ones that the partners are listed for. So each
weight starts from its value in homophone-priors.tsv, and moves as far as the examples are sure of it.
"""

import argparse
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from random import Random

import numpy as np
from scipy.optimize import minimize

from assistant.knowledge.tables import read_rows
from assistant.model.records.lexicon import Lexicon
from assistant.model.sentences import split_sentences
from assistant.proofreading.homophones import evidence
from assistant.proofreading.homophones.check import HomophoneOption, scored_options
from assistant.proofreading.homophones.selection import Fit, Selection
from assistant.proofreading.homophones.sites import sites_of
from assistant.proofreading.homophones.usage import Numbers, TextUsage, general_counts
from assistant.proofreading.homophones.weights import FEATURES, WEIGHTS_FILE, homophone_costs, share_of_long_text
from assistant.proofreading.sentence import LinkedSentence
from dictionaries.recipes.corpora import Corpus, texts
from dictionaries.recipes.proofreading.typos import with_typos

_PRIORS = Path(__file__).with_name("homophone-priors.tsv")
_TYPO_RATE = 0.5
# A corpus, the number of passages taken from it, and how many of them make one text.
_COLLECTIONS: tuple[tuple[Corpus, int, int], ...] = (("abstracts", 1500, 1500), ("wikipedia", 1500, 1))
_DRAWN_FROM = 30_000


def collections(data: Path, random: Random) -> Iterator[list[list[str]]]:
    """One long text of abstracts, and many single paragraphs."""
    for corpus, count, size in _COLLECTIONS:
        paragraphs = (line for each in texts(data, corpus) for line in each.text.split("\n") if "。" in line)
        chosen = random.sample(list(islice(paragraphs, _DRAWN_FROM)), count)
        passages = [[sentence.text for sentence in split_sentences(each)][:4] for each in chosen]
        yield from (passages[at : at + size] for at in range(0, count, size))


def examples(passages: list[list[str]], random: Random) -> Iterator[list[float]]:
    """For each rival: whether it restores the text, its score by usage, and its features in short and long text."""
    sentences = with_typos(passages, _TYPO_RATE, random)
    meant = {LinkedSentence(sentence): correct for sentence, correct in sentences}
    usage, selection = TextUsage(meant), Selection(Lexicon())
    share = share_of_long_text(usage.sentences)
    counted = evidence.count([site for analysis in meant for site in sites_of(analysis)], usage, general_counts())
    for option in scored_options(counted, usage):
        site = option.site
        text, starts = site.analysis.text, site.analysis.starts
        restores = text[: starts[site.first]] + option.rival.surface + text[starts[site.end] :] == meant[site.analysis]
        features = np.array([*_gain_in_fit(option, selection), option.nearby_partners, option.is_rare_reading])
        yield [restores, option.base_score(), *(features * (1 - share)), *(features * share)]


def _gain_in_fit(option: HomophoneOption, selection: Selection) -> Numbers:
    """With every other word as it is written."""
    analysis, at = option.site.analysis, option.site.end - 1
    gain = np.zeros(len(Fit._fields))
    for link in analysis.links.values():
        if at in (ends := (link.dependent, link.head)):
            written = [analysis.units[end].lemma for end in ends]
            changed = [option.rival.lemma if end == at else word for end, word in zip(ends, written, strict=True)]
            gain += np.subtract(selection.fit(analysis, link, *changed), selection.fit(analysis, link, *written))
    return gain


def fitted(rows: Numbers) -> Numbers:
    """The likeliest weights under a normal prior. The intercept is fitted and dropped: the threshold is a choice."""
    short, long, spread = _priors().T
    mean, precision = np.r_[0, short, long], np.r_[0, spread**-2, spread**-2]
    labels, offsets, features = rows[:, 0], rows[:, 1], np.c_[np.ones(len(rows)), rows[:, 2:]]

    def loss(weights: Numbers) -> tuple[float, Numbers]:
        odds, shift = offsets + features @ weights, weights - mean
        value = (np.logaddexp(0, odds) - labels * odds).sum() + precision @ shift**2 / 2
        return value, features.T @ (1 / (1 + np.exp(-odds)) - labels) + precision * shift

    found: Numbers = minimize(loss, mean, jac=True, method="L-BFGS-B").x
    return found[1:].reshape(2, -1).T


def offsets(short: Numbers, long: Numbers, weights: Numbers) -> list[float]:
    """For short and long text, what to add to every score to get as many false alarms as the priors give."""
    threshold, found = homophone_costs().threshold, []
    for some in (short, long):
        wrong = some[some[:, 0] == 0]
        before, after = (wrong[:, 1] + wrong[:, 2:] @ each[:, :2].T.ravel() for each in (_priors(), weights))
        found.append(threshold - float(np.quantile(after, np.mean(before <= threshold))))
    return found


def _priors() -> Numbers:
    priors = {name: list(map(float, values)) for name, *values in read_rows(_PRIORS)}
    return np.array([priors[name] for name in FEATURES])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds text-train")
    random = Random(1)
    found = [list(examples(passages, random)) for passages in collections(parser.parse_args().data, random)]
    long, short = np.array(found[0]), np.array([row for rows in found[1:] for row in rows])
    fit = fitted(np.vstack((long, short)))
    weights = [*zip(FEATURES, fit, strict=True), ("offset", offsets(short, long, fit))]
    lines = [f"{name}\t{values[0]:.2f}\t{values[1]:.2f}\n" for name, values in weights]
    WEIGHTS_FILE.write_text("".join(["# Log-odds in a short text and in a long one.\n", *lines]), encoding="utf-8")


if __name__ == "__main__":
    main()
