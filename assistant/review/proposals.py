"""The entry that accepting a hypothesis would store."""

from dataclasses import replace

from assistant.model.entry import Entry
from assistant.model.hypothesis import Explanation
from assistant.model.lexicon import Lexicon
from assistant.model.term import Term
from assistant.model.text import fold, is_katakana

SLIP = "slip"
"""The relation of a hypothesis that the term is a mistake for its `synonym`."""


def proposed_entry(term: Term, explanation: Explanation, choice: int, lexicon: Lexicon) -> Entry:
    hypothesis = explanation.hypotheses[choice]
    if hypothesis.relation == SLIP:
        return replace(rejection(term), definition=hypothesis.paraphrase)
    reading = explanation.reading if explanation.reading and is_katakana(explanation.reading) else None
    # Answers since the scan may have made an unknown part known.
    kind = 0 if term.kind == 0 else explanation.kind or term.kind
    entry = Entry(
        term.term,
        kind=kind,
        spellings=term.spellings,
        reading=reading,
        reading_certain=explanation.reading_certain or reading is None,
        word_class=hypothesis.word_class,
        category=hypothesis.category,
        broader=hypothesis.broader if fold(hypothesis.broader or "") != fold(term.term) else None,
        synonyms=(hypothesis.synonym,) if hypothesis.synonym else (),
        definition=hypothesis.paraphrase,
        tree=None if isinstance(hypothesis.tree, str) else hypothesis.tree,
        relation=hypothesis.relation,
        case=hypothesis.case,
    )
    if kind != 1 or hypothesis.synonym is None:
        return entry
    # A variant is one more spelling of the known word, not a word of its own.
    known = hypothesis.synonym
    variant = Entry(known, kind=1, spellings=(term.term, *term.spellings))
    if lexicon.get(known):
        return variant
    return replace(variant, reading=reading, reading_certain=entry.reading_certain, word_class=entry.word_class)


def rejection(term: Term) -> Entry:
    return Entry(term.term, "rejected", kind=term.kind, spellings=term.spellings)


def why_chosen(explanation: Explanation, choice: int) -> str:
    hypothesis = explanation.hypotheses[choice]
    reasons = [evidence.reason.en for evidence in hypothesis.evidence[:2]]
    return "; ".join([f"hypothesis {choice + 1}, score {hypothesis.score:.2f}", *reasons])
