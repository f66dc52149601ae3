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

from assistant.meaning.definitions.classifier import MODELS
from assistant.meaning.definitions.constructions import Construction, DefinitionSite, Span, definition_sites
from assistant.meaning.definitions.features import definition_features, span_words
from assistant.meaning.linear import Features
from assistant.meaning.support import probability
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
_DEFINES = {"definition": 1.0, "kind": 0.3, "remark": 0.0}
_STRENGTH = 0.15
_LEADS = 350


class LabelledSite(NamedTuple):
    """`right` is the place of the labelled span, if there is one."""

    site: DefinitionSite
    candidates: Sequence[Features]
    label: str
    right: int | None


def _labelled(site: DefinitionSite, label: str, span: Span | None) -> LabelledSite:
    candidates = [definition_features(site, each, span_words(site, each)) for each in site.spans]
    return LabelledSite(site, candidates, label, site.spans.index(span) if span in site.spans else None)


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
            yield _labelled(site, "definition", site.spans[-1])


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


def cross_validate(
    sites: Sequence[LabelledSite], leads: Sequence[LabelledSite]
) -> list[tuple[LabelledSite, int, float, float]]:
    """Each site with its chosen span and its two probabilities, from models that saw no label on its sentence."""
    folds = {text: at % FOLDS for at, text in enumerate(dict.fromkeys(each.site.text for each in sites))}
    judged = []
    for fold in range(FOLDS):
        models = train([*leads, *(each for each in sites if folds[each.site.text] != fold)])
        for each in (each for each in sites if folds[each.site.text] == fold):
            at = best(models["span"], each.candidates)
            defines, kind = (
                probability(log_odds(models[name], each.candidates[at])) for name in ("defines", "gives-kind")
            )
            judged.append((each, at, defines, kind))
    return judged


def main(data: Path) -> None:
    """Cross-validate, then train on all."""
    sites, leads = list(labelled_sites(data)), list(encyclopedia_leads(data))
    judged = cross_validate(sites, leads)
    report("definitions", [(defines, each.label == "definition") for each, _, defines, _ in judged])
    report(
        "definitions or kinds, by the same score", [(defines, each.label != "remark") for each, _, defines, _ in judged]
    )
    report("kinds", [(kind, each.label != "remark") for each, _, _, kind in judged])
    spans = [at == each.right for each, at, _, _ in judged if each.label == "definition" and len(each.candidates) > 1]
    print(
        f"right span among several: {sum(spans)} of {len(spans)}; {sum(len(each.candidates) for each in sites)} spans in all"
    )
    write_models(MODELS.path, train([*leads, *sites]))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
