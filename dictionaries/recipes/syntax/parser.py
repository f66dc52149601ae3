"""Build the valency frames, then train the chunker, the arc network and the model of hidden cases.

python -m dictionaries.recipes.syntax.parser DATA CORPUS JUMAN_CONTENT_WORDS MANUAL_FOLDER...

One tenth of the articles and of the model-labelled sentences is held out. It sets the temperature of the
probabilities, and gives the figures that are printed.
"""

import argparse
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from scipy import optimize

from assistant.knowledge.frames import FRAMES_FILE
from assistant.knowledge.tables import SortedTable
from assistant.morphology.words import tokenize
from assistant.syntax.chart import Chart, marginals
from assistant.syntax.features import arc_ends
from assistant.syntax.network import Network, score_arcs
from assistant.syntax.valency import Valency
from dictionaries.recipes.syntax.arguments import annotated_arguments
from dictionaries.recipes.syntax.cases import case_figures, fit_cases, questions_of
from dictionaries.recipes.syntax.examples import Tree, TreeBatch, fit_chunker, gold_tree, grouped, vocabulary_of
from dictionaries.recipes.syntax.frames import FrameCounts, ObservedFrames, raw_frames
from dictionaries.recipes.syntax.learning import NetworkSettings, fit
from dictionaries.recipes.syntax.storing import store_cases, store_chunker, store_network
from dictionaries.recipes.syntax.treebank import Gold, read_corpus, read_labelled

SEED = 0
_SENTENCES = Path(__file__).with_name("sentences")
_LABELLED_WEIGHT = 2
_FRAME_FOLDS = 5
_LEAST_COUNT = 3


def build_frames(corpus: Sequence[Gold], raw: list[ObservedFrames], juman: Path) -> list[Valency]:
    """Store the frames, and return for each fold those built without it.

    The network would overrate frames that knew its training sentences.
    """
    annotated = [(gold.fold % _FRAME_FOLDS, argument) for gold in corpus for argument in annotated_arguments(gold)]

    def without(fold: int | None) -> FrameCounts:
        arguments = Counter(argument for own, argument in annotated if own != fold)
        return FrameCounts([ObservedFrames(arguments), *raw], juman)

    SortedTable.write(FRAMES_FILE, without(None).rows())
    return [Valency(without(fold).lookup()) for fold in range(_FRAME_FOLDS)]


def train(corpus: Sequence[Gold], frames: Sequence[Valency]) -> None:
    """Fit and store the three models. `frames` has those of each fold."""
    labelled = [gold for path in sorted(_SENTENCES.glob("*.txt")) for gold in read_labelled(path)]
    sentences = [(gold, tokenize(gold.text)) for gold in (*corpus, *labelled)]
    store_chunker(fit_chunker(sentences, [_weight(gold) for gold, _ in sentences]))
    aligned = ((gold, gold_tree(gold, words, frames[gold.fold % _FRAME_FOLDS])) for gold, words in sentences)
    trees = [(gold, tree) for gold, tree in aligned if tree]
    _train_cases([(gold, tree) for gold, tree in trees if gold.units])
    _train_network(trees)


def _train_network(trees: Sequence[tuple[Gold, Tree]]) -> None:
    seen = [tree for gold, tree in trees if gold.fold for _ in range(_weight(gold))]
    vocabulary = vocabulary_of((tree.analysis for tree in seen), _LEAST_COUNT)
    weights = fit(grouped(seen, vocabulary), len(vocabulary.names), NetworkSettings(), SEED)
    held_out = grouped((tree for gold, tree in trees if not gold.fold), vocabulary)
    outputs = [score_arcs(weights, group.phrases, group.meanings, group.arcs) for group in held_out]
    temperature = _temperature(held_out, outputs)
    store_network(Network(vocabulary, weights, temperature))
    print(_arc_figures(held_out, outputs), f"temperature {temperature:.2f}")


def _weight(gold: Gold) -> int:
    return 1 if gold.units else _LABELLED_WEIGHT


def _train_cases(trees: Sequence[tuple[Gold, Tree]]) -> None:
    answered = [(gold.fold, pair) for gold, tree in trees for pair in questions_of(gold, tree)]
    weights = fit_cases([pair for fold, pair in answered if fold])
    store_cases(weights)
    print(case_figures([pair for fold, pair in answered if not fold], weights))


def _scores(group: TreeBatch, output: np.ndarray) -> np.ndarray:
    sentences, size, _ = group.phrases.shape
    square = np.zeros((sentences, size, size), np.float32)
    square[:, *arc_ends(size)] = output[..., 0] + group.points + group.penalties
    return square


def _temperature(groups: Sequence[TreeBatch], outputs: Sequence[np.ndarray]) -> float:
    def loss(temperature: float) -> float:
        total = 0.0
        for group, output in zip(groups, outputs, strict=True):
            chances = marginals(_scores(group, output) / temperature)[0][:, *arc_ends(group.phrases.shape[1])]
            total -= np.log(chances[group.targets > 0] + 1e-9).sum()
        return total

    return float(optimize.minimize_scalar(loss, bounds=(0.7, 3), options={"xatol": 0.02}).x)


def _arc_figures(groups: Sequence[TreeBatch], outputs: Sequence[np.ndarray]) -> str:
    arcs = right = marked = guessed = both = 0
    for group, output in zip(groups, outputs, strict=True):
        dependents, heads = arc_ends(group.phrases.shape[1])
        chosen, true = Chart(_scores(group, output)).best_heads()[:, dependents] == heads, group.targets > 0
        joined, guess = true & (group.coordinated > 0), chosen & (output[..., 1] > 0) & (group.coordinated >= 0)
        arcs, right = arcs + true.sum(), right + (chosen & true).sum()
        marked, guessed, both = marked + joined.sum(), guessed + guess.sum(), both + (joined & guess).sum()
    return (
        f"given the phrases: arcs {right / arcs:.1%} of {arcs}, "
        f"coordination precision {both / guessed:.1%} and recall {both / marked:.1%},"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds text-train/")
    parser.add_argument("corpus", type=Path, help="the unpacked Wikipedia Annotated Corpus")
    parser.add_argument("juman", type=Path, help="ContentW.dic of juman-dic")
    parser.add_argument("manuals", type=Path, nargs="+", help="folders of Japanese HTML or manual pages")
    options = parser.parse_args()
    corpus = list(read_corpus(options.corpus))
    train(corpus, build_frames(corpus, raw_frames(options.data, options.manuals), options.juman))


if __name__ == "__main__":
    main()
