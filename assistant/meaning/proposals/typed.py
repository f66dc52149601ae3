"""The record for a synonym, broader term or definition that a person typed in place of any hypothesis."""

from dataclasses import replace

from assistant.knowledge.elements import category_of, class_of
from assistant.meaning.proposals.record import bare_record
from assistant.model.hypothesis import Explanation
from assistant.model.records.entry import Entry
from assistant.model.records.fields import several, with_value
from assistant.model.records.lexicon import Lexicon


def stated_entry(explanation: Explanation, field: str, value: str, lexicon: Lexicon) -> Entry:
    """`field` is `definition`, `broader`, or else the value is a synonym. An existing entry gains only the value."""
    is_new = lexicon.get(explanation.term) is None
    entry = bare_record(explanation) if is_new else Entry(explanation.term, kind=explanation.kind)
    tree = explanation.hypotheses[0].tree
    if is_new and not isinstance(tree, str):
        entry = replace(entry, tree=tree)
    if field == "definition":
        return with_value(entry, field, value, "user")
    values = several(value) or (value,)
    for each in values:
        entry = with_value(entry, "broader" if field == "broader" else "synonyms", each, "user")
    if is_new and (word_class := class_of(values[0], lexicon)):
        entry = replace(
            with_value(entry, "word_class", word_class, "structure"), category=category_of(values[0], lexicon)
        )
    return entry
