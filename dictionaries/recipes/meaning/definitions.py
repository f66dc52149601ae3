"""The classifier of defining sentences, from model-labelled candidates. It prints cross-validated figures.

python -m dictionaries.recipes.meaning.definitions DATA
"""

import gzip
import json
import random
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from assistant.meaning.definitions.classifier import MODELS, storing_features
from assistant.meaning.definitions.constructions import Construction, DefinitionSite, definition_sites
from assistant.meaning.definitions.features import definition_features
from assistant.meaning.definitions.spans import Span
from assistant.meaning.definitions.wording import span_words
from assistant.meaning.linear import Features
from assistant.model.odds import probability, shares
from assistant.model.sentences import split_sentences
from dictionaries.recipes.meaning.fitting import (
    FOLDS,
    Choice,
    Weights,
    best,
    fit,
    fit_choice,
    log_odds,
    report,
    write_models,
)
from dictionaries.recipes.meaning.labelled import labelled_sentences, span_in

# A sentence that only gives the kind of thing is a poor definition, but not a wrong one.
_DEFINES = {"definition": 1.0, "miscut": 0.5, "kind": 0.2, "remark": 0.0}
_STRENGTH, _CALIBRATING = 0.15, 10.0
_SAME_SPAN = 0.75
_LEADS = 350


class LabelledSite(NamedTuple):
    """`right` is the place of the labelled span, if there is one."""

    site: DefinitionSite
    candidates: Sequence[Features]
    label: str
    right: int | None


class CrossValidated(NamedTuple):
    """A site as judged by models that saw no label on its term."""

    labelled: LabelledSite
    chosen: int
    storing: Features
    gives_kind: float

    @property
    def label(self) -> str:
        """A definition with a clause too many or too few is `miscut`."""
        site, _, label, right = self.labelled
        is_cut = right is not None and _overlap(site.spans[self.chosen], site.spans[right]) < _SAME_SPAN
        return "miscut" if is_cut and label == "definition" else label


def _labelled(site: DefinitionSite, label: str, span: Span | None) -> LabelledSite:
    candidates = [definition_features(site, each, span_words(site, each)) for each in site.spans]
    return LabelledSite(site, candidates, label, _nearest(site.spans, span) if span else None)


def _nearest(spans: Sequence[Span], labelled: Span) -> int | None:
    overlaps = [_overlap(each, labelled) for each in spans]
    return overlaps.index(max(overlaps)) if max(overlaps) >= _SAME_SPAN else None


def _overlap(one: Span, other: Span) -> float:
    return (min(one[1], other[1]) - max(one[0], other[0])) / (max(one[1], other[1]) - min(one[0], other[0]))


def as_list_items(sites: Sequence[LabelledSite]) -> Iterator[LabelledSite]:
    """The training text has few glossaries, so each explicit definition is also learned as an item of one."""
    for site, _, label, right in sites:
        if site.construction is Construction.EXPLICIT:
            term, said = site.text[slice(*site.term)], site.text[slice(*site.spans[right or 0])]
            for item in definition_sites(f"{term}：{said}。", (0, len(term))):
                yield _labelled(item, label, None)


def labelled_sites(data: Path) -> Iterator[LabelledSite]:
    """Those that the patterns still find."""
    for sentence, (term, construction, label, span) in labelled_sentences(data, "definitions.tsv"):
        for site in definition_sites(sentence, span_in(term)):
            if site.construction == construction:
                yield _labelled(site, label, None if span == "-" else span_in(span))


def encyclopedia_leads(data: Path) -> Iterator[LabelledSite]:
    """An article opens by defining its title, more tersely than an abstract would. The whole predicate is the span."""
    with gzip.open(data / "wiki-train" / "broader.jsonl.gz", "rt", encoding="utf-8") as lines:
        rows = [json.loads(line) for line in lines]
    for row in random.Random(0).sample(rows, min(len(rows), _LEADS)):
        lead = next(split_sentences(row["context"])).text
        for site in definition_sites(lead, (0, len(row["term"]))) if lead.startswith(row["term"]) else ():
            yield _labelled(site, "definition", max(site.spans, key=lambda span: span[1] - span[0]))


def train(sites: Sequence[LabelledSite]) -> dict[str, Weights]:
    """The span is chosen first, and the sentence is judged by that span."""
    span = fit_choice([Choice(each.candidates, each.right) for each in sites if each.right is not None], _STRENGTH)
    chosen = [
        (each.candidates[best(span, each.candidates) if each.right is None else each.right], each.label)
        for each in (*sites, *as_list_items(sites))
    ]
    return {
        "span": span,
        "defines": fit([(features, _DEFINES[label]) for features, label in chosen], _STRENGTH),
        "gives-kind": fit([(features, float(label != "remark")) for features, label in chosen], _STRENGTH),
    }


def cross_validate(sites: Sequence[LabelledSite], leads: Sequence[LabelledSite]) -> Iterator[CrossValidated]:
    """Writers copy their sentences, so all sites of a term are in one fold."""
    folds = [crc32(each.site.text[slice(*each.site.term)].encode()) % FOLDS for each in sites]
    for fold in range(FOLDS):
        models = train([*leads, *(each for each, own in zip(sites, folds, strict=True) if own != fold)])
        for each in (each for each, own in zip(sites, folds, strict=True) if own == fold):
            chances = shares(log_odds(models["span"], features) for features in each.candidates)
            at = chances.index(max(chances))
            defines, kind = (
                probability(log_odds(models[name], each.candidates[at])) for name in ("defines", "gives-kind")
            )
            yield CrossValidated(each, at, storing_features(each.site, defines, chances[at]), kind)


def main(data: Path) -> None:
    """Cross-validate, calibrate on the results, then train on all."""
    sites, leads = list(labelled_sites(data)), list(encyclopedia_leads(data))
    judged = list(cross_validate(sites, leads))
    right = fit([(each.storing, _DEFINES[each.label]) for each in judged], _CALIBRATING)
    marks = [(probability(log_odds(right, each.storing)), each.label) for each in judged]
    report("definitions with their spans", [(chance, label == "definition") for chance, label in marks])
    report("definitions or kinds, by the same score", [(chance, label != "remark") for chance, label in marks])
    report("kinds", [(each.gives_kind, each.label != "remark") for each in judged])
    spans = [at == each.right for each, at, _, _ in judged if each.label == "definition" and len(each.candidates) > 1]
    print(f"right span among several: {sum(spans)} of {len(spans)}")
    write_models(MODELS.path, train([*leads, *sites]) | {"right": right})


if __name__ == "__main__":
    main(Path(sys.argv[1]))
