"""Making one concept of two entries, and two of one again."""

from dataclasses import replace

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.answer import ENTRY, Change, net_changes
from assistant.model.records.concepts import absorbed, split_off, without_share
from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, texts_of
from assistant.model.records.relations import redirected
from assistant.model.records.rules import contested, disagreements, tidied
from assistant.model.text import fold, has_japanese
from assistant.vocabulary.editor import Editor


def merge(editor: Editor, concept: Entry, other: Entry) -> Entry:
    """Make `other` a synonym of the concept. Either may be one that is not stored yet."""
    if (other.term, other.sense) == (concept.term, concept.sense):
        raise MichigoError(msg("{term} cannot be merged with itself", term=other.term))
    for entry in (concept, other):
        if entry.status == "rejected":
            raise MichigoError(msg("{term} is rejected; add it first", term=entry.term))
        if entry.rival:
            raise MichigoError(msg("{term} has a conflict; resolve it first", term=entry.term))
    keys, before = editor.spellings_to(other), editor.current(concept)
    if editor.current(other):
        editor.remove(other)
    origin = "confirmed" if concept.origin == "inferred" else concept.origin
    result = editor.put(replace(absorbed(concept, other), origin=origin), before)
    editor.redirect(keys, result)
    editor.merged.append(other.term)
    return editor.current(result) or result


def into_its_concept(editor: Editor, answer: Entry) -> Entry | None:
    """Store an answer about a term that is a synonym of one concept, in that concept. None if it is no such."""
    concepts = editor.network.concepts_named(answer.term)
    if len(concepts) != 1 or concepts[0].rival or not may_be_one(concepts[0], answer):
        return None
    concept = merge(editor, concepts[0], answer)
    if "word_class" in disagreements(concept, answer):
        rival = replace(concept, word_class=answer.word_class, category=answer.category)
        return editor.put(contested(concept, rival), concept)
    return concept


def with_its_synonyms(editor: Editor, entry: Entry, before: Entry | None) -> Entry:
    """Merge a stored entry with each entry that it has just named as a synonym.

    An entry that was there first keeps the preferred form, unless that is an abbreviation or not Japanese.
    """
    is_new = before is None
    for name in [name for name in entry.synonyms if name not in (*entry.one_way, *(before.synonyms if before else ()))]:
        other = _sole_entry(editor, name)
        if other and other.term != entry.term and not entry.rival and may_be_one(entry, other):
            yields = is_new and other.is_vouched_for and not is_ambiguous(entry, name)
            entry = merge(editor, other, entry) if yields else merge(editor, entry, other)
            is_new &= not yields
    return entry


def split(editor: Editor, concept: Entry, label: str) -> tuple[Entry, Entry]:
    """The concept without a label, and that label's own entry. One that was merged in gets back what it brought."""
    written = _other_label(concept, label)
    other, before, changes = _merged_in(editor, concept, written) or (None, None, [])
    rest = editor.put(tidied(without_share(concept, other or Entry(written), before)), concept)
    taken = [entry for entry in editor.network.spelled(written) if other is None or entry.sense == other.sense]
    if taken:
        return rest, taken[0]
    apart = editor.put(tidied(_apart_from(other, rest) if other else split_off(concept, written)))
    for change in changes:
        _lead_back(editor, change, rest, apart)
    return editor.current(rest) or rest, apart


def _other_label(concept: Entry, label: str) -> str:
    """As the concept writes it."""
    written = next((name for name in (*concept.synonyms, *concept.spellings) if fold(name) == fold(label)), None)
    if written is None or fold(label) == fold(concept.term):
        raise MichigoError(msg("{label} is no synonym or spelling of {term}", label=label, term=concept.term))
    return written


def _sole_entry(editor: Editor, name: str) -> Entry | None:
    """Only by spelling: two terms that share a synonym may each have it in another sense."""
    found = editor.network.spelled(name)
    return found[0] if len(found) == 1 and found[0].status != "rejected" and not found[0].rival else None


def is_ambiguous(concept: Entry, label: str) -> bool:
    """Whether the label is an abbreviation or in Latin letters, and so may have other meanings."""
    return not has_japanese(label) or fold(label) in map(fold, concept.abbreviations)


def may_be_one(concept: Entry, other: Entry) -> bool:
    """IR stands for several things, so an entry of that name must say nothing that the concept does not."""
    if not is_ambiguous(concept, other.term):
        return True
    says_more = not set(map(fold, other.synonyms)) <= set(concept.label_keys)
    defines_otherwise = other.stated_definition not in (None, concept.stated_definition)
    return not (says_more or defines_otherwise or {"word_class", "broader"} & set(disagreements(concept, other)))


def _merged_in(editor: Editor, concept: Entry, label: str) -> tuple[Entry, Entry | None, list[Change]] | None:
    """From the log: the entry that the label was, the concept before it took that in, and all that then changed."""
    log = editor.dictionary.log
    for answer in reversed(log.about(label)):
        changes = [] if answer.undone else [c for c in net_changes(log.changes(answer.id)) if c.kind == ENTRY]
        gone, grown = _removed(changes, label), _change_of(changes, concept)
        if gone and grown and gone.id != concept.id:
            return gone, grown.before and Entry.from_json(grown.before), changes
    return None


def _removed(changes: list[Change], term: str) -> Entry | None:
    return next((Entry.from_json(c.before) for c in changes if c.key == term and c.before and not c.after), None)


def _change_of(changes: list[Change], entry: Entry) -> Change | None:
    return next((change for change in changes if change.after and change.after.get("id") == entry.id), None)


def _apart_from(other: Entry, concept: Entry) -> Entry:
    return replace(other, synonyms=tuple(name for name in other.synonyms if fold(name) not in concept.keys))


def _lead_back(editor: Editor, change: Change, concept: Entry, apart: Entry) -> None:
    """An entry whose relation the merge led to the concept names the split entry again."""
    entry = editor.dictionary.identified(change.after["id"]) if change.before and change.after else None
    if entry is None or entry.id == concept.id:
        return
    old, new = Entry.from_json(change.before), entry
    for field in RELATIONS:
        named = set(map(fold, texts_of(old, field)))
        if named & {*apart.keys, fold(apart.headword)} and named.isdisjoint(concept.label_keys):
            new = redirected(new, [fold(concept.headword)], apart.headword, [field])
    if new != entry:
        editor.put(new, entry)
