"""Disambiguating another parser's output, in any language."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple
from urllib.parse import quote

from assistant.discourse.adpositions import AdpositionAttacher
from assistant.discourse.context import ContextModel
from assistant.discourse.nbest import ParseChooser
from assistant.discourse.universal import OpenTree, label_for, open_tree
from assistant.discourse.windows import batch_size, batches
from assistant.knowledge.synonyms import synonyms_of
from assistant.model.parses.discourse import DiscourseEvidence, Reattachment, Source
from assistant.model.parses.treebank import UNATTACHED, TreebankSentence
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.parsing.input_trust import attachments

Parses = list[TreebankSentence]


class RevisedTree(NamedTuple):
    sentence: TreebankSentence
    reattached: tuple[Reattachment, ...]
    preferences: dict[int, list[tuple[int, float]]]
    """For each adpositional phrase, its candidate heads with the paper's preference for each."""


def revise_trees(
    sentences: Iterable[TreebankSentence], window: int, lexicon: Lexicon | None = None, trust: float | None = None
) -> Iterator[RevisedTree]:
    """The sentences with their adpositional phrases attached anew, and each change noted in MISC.

    Differing analyses that follow one another under one `sent_id` are parses of one sentence, best first.
    One of them is kept. Without `trust`, the input shows how far it can be trusted.
    """
    for batch in batches(_n_best(sentences), batch_size(window), lambda parses: parses[0].doc):
        context = ContextModel(window, _thesaurus)
        chosen, frames = _choose(batch, context, lexicon or Lexicon())
        attacher = AdpositionAttacher(context, frames)
        heads = [[token.head for token in sentence.tokens] for sentence in chosen]
        attached = attachments(attacher, frames, heads, trust)
        for position, (sentence, frame, given) in enumerate(zip(chosen, frames, heads, strict=True)):
            moves = []
            for word, (head, evidence) in attached[position].items():
                if head != given[word]:
                    basis, preference, named = evidence = evidence or DiscourseEvidence("consequence", 0, ())
                    sentence = _moved(sentence, word, head, evidence, chosen)
                    sources = tuple(Source(chosen[at].doc, chosen[at].text) for at in named)
                    moves.append(Reattachment(word, given[word], head, basis, preference, sources))
            preferences = {
                word: [(head, context.total(frame.outline.pattern(word, head), position)) for head, _ in candidates]
                for word, candidates in frame.sites.items()
            }
            yield RevisedTree(sentence, tuple(moves), preferences)


def _thesaurus(word: str) -> tuple[str, ...]:
    """SudachiDict's synonyms of a word, folded."""
    return tuple(map(fold, synonyms_of(word)))


def _n_best(sentences: Iterable[TreebankSentence]) -> Iterator[Parses]:
    def identity(sentence: TreebankSentence) -> object:
        return sentence.comment("sent_id") or sentence.number, "".join(token.form for token in sentence.tokens)

    for _, group in groupby(sentences, identity):
        same = list(group)
        if len({tuple(token[:-1] for token in sentence.tokens) for sentence in same}) == len(same):
            yield same
        else:
            yield from ([sentence] for sentence in same)


def _choose(batch: Sequence[Parses], context: ContextModel, lexicon: Lexicon) -> tuple[Parses, list[OpenTree]]:
    """Sentences with one parse enter the model first. Each of the others follows once it is settled."""
    chooser = ParseChooser(context)
    chosen = [parses[0] for parses in batch]
    frames: dict[int, OpenTree] = {}
    for position in sorted(range(len(batch)), key=lambda at: len(batch[at]) > 1):
        parses = batch[position]
        options = [open_tree(parse.tokens) for parse in parses]
        at, evidence = chooser.choose(position, [frame.outline for frame in options]) if options[1:] else (0, None)
        if options[1:]:
            reason = f"; {evidence.basis}; {_names(evidence, chosen)}" if evidence else ""
            chosen[position] = parses[at].commented("discourse_reading", f"{at + 1} of {len(parses)}{reason}")
        frames[position] = options[at]
        outline = options[at].outline
        # An entry names its synonyms, but they do not name it.
        named = [(word, fold(s)) for word in outline.words for entry in lexicon.senses(word) for s in entry.synonyms]
        context.add(position, outline._replace(alike=[*outline.alike, *named]))
        chooser.add(position, outline)
    return chosen, [frames[position] for position in range(len(batch))]


def _moved(
    sentence: TreebankSentence, word: int, head: int, evidence: DiscourseEvidence, batch: Parses
) -> TreebankSentence:
    token = sentence.tokens[word]
    notes = {
        "DiscourseWas": "_" if token.head == UNATTACHED else str(token.head + 1),
        "DiscourseBasis": evidence.basis,
        "DiscourseScore": f"{evidence.preference:g}",
        "DiscourseEvidence": _names(evidence, batch) or "_",
    }
    return sentence.attached(word, head, label_for(sentence.tokens[head], token.label), notes)


def _names(evidence: DiscourseEvidence, batch: Parses) -> str:
    names = (batch[at].name for at in evidence.sentences)
    return ",".join("".join(quote(c) if c in "%,|=" or c.isspace() else c for c in name) for name in names)
