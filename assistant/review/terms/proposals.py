"""The entry that accepting a hypothesis would store."""

from dataclasses import replace

from assistant.knowledge.elements import category_of, class_of
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import NO_MEANING, TYPO, Explanation
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.term import Term
from assistant.model.text import fold, is_katakana


def proposed_entry(term: Term, explanation: Explanation, choice: int, lexicon: Lexicon) -> Entry:
    if not 0 <= choice < len(explanation.hypotheses):
        raise MichigoError(msg("{term} has no hypothesis {choice}", term=term.term, choice=choice + 1))
    hypothesis = explanation.hypotheses[choice]
    if hypothesis.relation == TYPO:
        return replace(rejection(term), definition=hypothesis.paraphrase)
    reading = _kana_reading(explanation)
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
        definition=None if hypothesis.paraphrase == NO_MEANING else hypothesis.paraphrase,
        tree=None if isinstance(hypothesis.tree, str) else hypothesis.tree,
        relation=hypothesis.relation,
        case=hypothesis.case,
    )
    return _as_variant(entry, hypothesis.synonym, lexicon) if kind == 1 and hypothesis.synonym else entry


def _as_variant(entry: Entry, known: str, lexicon: Lexicon) -> Entry:
    """A variant is one more spelling of the known word, not a word of its own."""
    variant = Entry(known, kind=1, spellings=(entry.term, *entry.spellings))
    if lexicon.get(known):
        return variant
    return replace(variant, reading=entry.reading, reading_certain=entry.reading_certain, word_class=entry.word_class)


def stated_entry(explanation: Explanation, field: str, value: str, lexicon: Lexicon) -> Entry:
    """For a synonym, broader term or definition that a person typed in place of any hypothesis."""
    entry = Entry(explanation.term, kind=explanation.kind)
    if is_new := lexicon.get(entry.term) is None:
        tree, reading = explanation.hypotheses[0].tree, _kana_reading(explanation)
        entry = replace(entry, tree=None if isinstance(tree, str) else tree, reading=reading)
        entry = replace(entry, reading_certain=explanation.reading_certain or reading is None)
    if field == "definition":
        return replace(entry, definition=value)
    if is_new:
        entry = replace(entry, word_class=class_of(value, lexicon), category=category_of(value, lexicon))
    if field == "broader":
        return replace(entry, broader=value, definition=f"{value}の一種" if is_new else None)
    return with_synonym(entry, value, lexicon) if is_new else replace(entry, synonyms=(value,))


def with_synonym(entry: Entry, synonym: str, lexicon: Lexicon) -> Entry:
    """A synonym that is an entry lends its meaning."""
    linked = replace(entry, synonyms=(synonym, *entry.synonyms))
    if known := lexicon.get(synonym):
        meaning = ("word_class", "category", "broader", "definition")
        linked = replace(linked, **{name: value for name in meaning if (value := getattr(known, name))})
    return replace(linked, broader=None) if fold(linked.broader or "") in (fold(synonym), fold(linked.term)) else linked


def _kana_reading(explanation: Explanation) -> str | None:
    return explanation.reading if explanation.reading and is_katakana(explanation.reading) else None


def rejection(term: Term) -> Entry:
    return Entry(term.term, "rejected", kind=term.kind, spellings=term.spellings)


def why_chosen(explanation: Explanation, choice: int) -> str:
    hypothesis = explanation.hypotheses[choice]
    reasons = [evidence.reason.en for evidence in hypothesis.evidence[:2]]
    return "; ".join([f"hypothesis {choice + 1}, score {hypothesis.score:.2f}", *reasons])
