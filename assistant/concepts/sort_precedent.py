"""Class and broader term by analogy with entries that a person has vouched for."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from itertools import takewhile

from assistant.concepts.evidence import Clue, Question
from assistant.concepts.heads import head_of
from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of, senses_of
from assistant.model.classes import class_label
from assistant.model.entry import Entry
from assistant.model.hypothesis import Evidence
from assistant.model.lexicon import Lexicon
from assistant.model.message import Message
from assistant.model.text import fold
from assistant.morphology.words import tokenize

_MOST_CONSULTED = 12
_NO_ENTRIES = Lexicon()


@lru_cache(maxsize=2)
def _backwards(lexicon: Lexicon) -> list[str]:
    return sorted(key[::-1] for key in lexicon.known_keys)


def _head(term: str) -> str:
    """Without the user's entries, so that 医用画像解析 and 動画解析 have the same head."""
    words = tokenize(term)
    return fold(head_of(term[1:], _NO_ENTRIES) or (words[-1].surface if len(words) > 1 else ""))


def _similar_entries(term: str, head: str, lexicon: Lexicon) -> list[Entry]:
    """Those with the same head whose endings are nearest to the term's."""
    keys, backwards = _backwards(lexicon), fold(term)[::-1]
    at = bisect_left(keys, backwards)
    sides = (reversed(keys[max(0, at - _MOST_CONSULTED) : at]), keys[at : at + _MOST_CONSULTED])
    near = (key for side in sides for key in takewhile(lambda key: key.startswith(head[::-1]), side))
    entries = dict.fromkeys(entry for key in near if key != backwards for entry in lexicon.senses(key[::-1]))
    return [entry for entry in entries if entry.is_vouched_for and not entry.rival and _head(entry.term) == head]


def precedent_clues(question: Question) -> Iterator[Clue]:
    term, lexicon = question.term, question.lexicon
    head = _head(term) if lexicon else ""
    if not head:
        return
    modifier = fold(term).removesuffix(head)
    listed = {class_of_category(category) for category in senses_of(head)}
    for entry in _similar_entries(term, head, lexicon):
        theirs = fold(entry.term).removesuffix(head)
        alike = category_of(modifier) == category_of(theirs) and category_of(theirs) not in (None, "concept")
        if entry.word_class:
            label = class_label(entry.word_class)
            reason = Message(
                f"You classed {entry.term}, which has the same head, as {label.en}",
                f"同じく「{head}」で終わる「{entry.term}」を「{label.ja}」として登録しています",
            )
            # 著作権法 says little about 有限要素法: where the head has several senses, the rest must be alike too.
            chooses_a_sense = len(listed) > 1 and entry.word_class in listed
            weight = (4.0 if alike else 1.2) if chooses_a_sense else 8.0 if alike else 6.5 if listed else 5.0
            yield Clue("class", entry.word_class, weight, Evidence(reason))
            if entry.category and class_of_category(entry.category) == entry.word_class:
                yield Clue("category", entry.category, 0.0)
        broader = fold(entry.broader or "")
        of_its_own = theirs in broader or (broader.endswith(head) and not fold(term).endswith(broader))
        if entry.broader and broader not in (head, fold(term)) and (alike or not of_its_own):
            reason = Message(
                f"You put {entry.term}, which has the same head, under {entry.broader}",
                f"同じく「{head}」で終わる「{entry.term}」の上位語を「{entry.broader}」としています",
            )
            yield Clue("broader", entry.broader, 4.0 if alike else 1.8, Evidence(reason))
