"""Words used against their class: a text that speaks of クジラというソフトウェア does not mean the animal."""

import re
from collections.abc import Iterator, Sequence

from assistant.knowledge.elements import class_of
from assistant.knowledge.tables import read_rows
from assistant.knowledge.termhood import FOLDER
from assistant.model.pos import PosTag
from assistant.model.records.entry import Entry
from assistant.morphology.words import lookup, tokenize

_ROWS = list(read_rows(FOLDER / "class_nouns.tsv"))
_CLASS_OF_NOUN = {noun: word_class for word_class, nouns, _ in _ROWS for noun in nouns.split()}
_CLASHES = {word_class: clashes.split() for word_class, _, clashes in _ROWS}
_NOUN = "|".join(sorted(_CLASS_OF_NOUN, key=len, reverse=True))
_NAMING = re.compile(
    rf"(?:という名前の|という名の|と名付けた|と呼ばれる|という)[一-鿿ァ-ー]{{0,8}}?({_NOUN})ー?(?![一-鿿ァ-ーの])"
)
_QUOTING = re.compile(rf"「(?<=[{''.join(sorted({noun[-1] for noun in _CLASS_OF_NOUN}))}ー]「)([^「」\n]{{2,12}})」")
_ENDS_IN_NOUN = re.compile(rf"({_NOUN})ー?$")
_LOOK_BACK = 20


def find_class_uses(text: str) -> Iterator[tuple[str, str, str]]:
    """Each name that the text gives to a kind of thing, with the noun for that kind and its class."""
    for found in _NAMING.finditer(text):
        if name := _name_ending(text[max(0, found.start() - _LOOK_BACK) : found.start()]):
            yield name, found[1], _CLASS_OF_NOUN[found[1]]
    for found in _QUOTING.finditer(text):
        if noun := _ENDS_IN_NOUN.search(text[max(0, found.start() - _LOOK_BACK) : found.start()]):
            yield found[1], noun[1], _CLASS_OF_NOUN[noun[1]]


def clashing_class(term: str, used_as: str, entries: Sequence[Entry]) -> str | None:
    """The dictionaries' class for the term, if none of its senses can be of the class that it is used as."""
    if entries:
        classes = [entry.word_class for entry in entries]
        return classes[0] if all(usual in _CLASHES[used_as] for usual in classes) else None
    words = lookup(term)
    # A spelling that the dictionary has as a name may be any name's.
    if any(_is_any_name(word.pos) for word in words) or not any(word.pos.is_common_noun for word in words):
        return None
    usual = class_of(term)
    return usual if usual in _CLASHES[used_as] else None


def _is_any_name(pos: PosTag) -> bool:
    return pos.is_proper_noun and pos.detail == "一般"


def _name_ending(before: str) -> str | None:
    if quoted := re.search("[「『]([^「」『』]+)[」』]$", before):
        return quoted[1]
    name = ""
    for word in reversed(tokenize(before)):
        if not (word.pos.is_noun or word.pos.is_prefix or word.pos.is_suffix or word.pos.is_symbol):
            break
        name = word.surface + name
    return name if len(name) > 1 else None
