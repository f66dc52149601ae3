"""Known spellings with a new meaning (kind 0), as terms for the queue."""

import json
from collections import Counter
from math import log

from assistant.model.records.lexicon import Lexicon
from assistant.model.term import Term
from assistant.model.text import fold


def pack_senses(found: list[list[str]], earlier: bytes | None = None) -> bytes:
    """The uses by folded term, and the senses that are new to the system dictionary.

    Judging is slow, so a term whose uses are those of an earlier result keeps its verdict.
    """
    from assistant.extraction.kinds.new_senses import Use, judge

    uses = Counter(Use(*fields) for fields in found)
    by_term: dict[str, list[list[object]]] = {}
    for use, count in sorted(uses.items()):
        by_term.setdefault(fold(use.term), []).append([list(use), count])
    uses_before, new_before = json.loads(earlier or "[{}, []]")
    same = {key for key, its_uses in by_term.items() if uses_before.get(key) == its_uses}
    changed = sorted(use for use in uses.elements() if fold(use.term) not in same)
    new = [(sense.term, sense.count) for sense in judge(changed, Lexicon())]
    new += [(term, count) for term, count in new_before if fold(term) in same]
    return json.dumps([by_term, sorted(new)], ensure_ascii=False).encode()


def new_sense_terms(packed: bytes, lexicon: Lexicon) -> list[Term]:
    """`count` and `documents` are both the number of places that show the new meaning."""
    by_term, new = json.loads(packed)
    answered = (by_term.keys() & lexicon.known_keys) | (by_term.keys() & lexicon.rejected_keys)
    counts = Counter[str]()
    for term, count in new:
        # An acronym that was filed as another name of its long form has its new meaning recorded there.
        if fold(term) not in answered and not lexicon.is_label(fold(term)):
            counts[term] += count
    if answered:
        # Not at the top: a review that is resumed should not wait for the analysers.
        from assistant.extraction.kinds.new_senses import Use, judge

        uses = (Use(*use) for key in sorted(answered) for use, count in by_term[key] for _ in range(count))
        for sense in judge(uses, lexicon):
            counts[sense.term] += sense.count
    return [Term(term, (term,), 0, count, count, 2 + log(count)) for term, count in counts.items()]
