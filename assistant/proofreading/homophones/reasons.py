"""Saying why a homophone is likelier than what is written."""

from assistant.locale.message import Message, joined, listed, msg, msg_in
from assistant.proofreading.homophones.contexts import (
    ANYWHERE,
    BOTH_SIDES,
    HEAD,
    LEFT,
    RIGHT,
    SLOTS,
    TWO_LEFT,
    TWO_RIGHT,
)
from assistant.proofreading.homophones.sites import ConversionSite, RivalWord
from assistant.proofreading.ngrams.keys import Numbers
from assistant.proofreading.ngrams.words import is_counted

_REACH = {BOTH_SIDES: (1, 1), TWO_LEFT: (2, 0), TWO_RIGHT: (0, 2), LEFT: (1, 0), RIGHT: (0, 1)}
_COLUMNS = [
    *(("own", slot) for slot in range(SLOTS)),
    *(("general", slot) for slot in range(SLOTS)),
    *(("dictionary", slot) for slot in (ANYWHERE, LEFT, RIGHT)),
]


def why_homophone(
    site: ConversionSite, rival: RivalWord, partners: list[str], written: Numbers, counts: Numbers
) -> Message:
    word = rival.lemma
    if site.is_word:
        reasons = [msg("{lemma} sounds like {word}", lemma=site.lemma, word=word)]
    else:
        reasons = [msg("{lemma} is no known word but sounds like {word}", lemma=site.lemma, word=word)]
    if partners:
        quoted = (msg_in("a partner", "{word}", word=partner) for partner in partners)
        named = listed(quoted)
        reasons.append(msg("{word} goes with {partners}", word=word, partners=named))
    if usage := _by_usage(site, rival, written, counts):
        reasons.append(usage)
    elif not partners:
        reasons.append(msg("{word} is the more usual among such words", word=word))
    return joined(reasons, msg_in("between the reasons for a finding", "; "))


def _by_usage(site: ConversionSite, rival: RivalWord, written: Numbers, counts: Numbers) -> Message | None:
    """The most telling phrase: one with another content word, from the user's own text if it has one."""
    found = []
    for (source, slot), ours, theirs in zip(_COLUMNS, written.tolist(), counts.tolist(), strict=True):
        if (
            theirs > 2 * ours
            and (phrase := _phrase(site, rival, slot))
            and (slot != ANYWHERE or (source == "own" and theirs > 2))
        ):
            found.append(
                (slot != ANYWHERE, source == "own", theirs / (ours + 1), source, phrase, int(theirs), int(ours))
            )
    if not found:
        return None
    *_, source, phrase, theirs, ours = max(found)
    if source != "own":
        return msg("{phrase} is a known expression", phrase=phrase)
    return msg(
        "elsewhere your text has {phrase} {theirs}, and with {word} {ours}",
        phrase=phrase,
        theirs=_times(theirs),
        word=site.lemma,
        ours=_times(ours),
    )


def _phrase(site: ConversionSite, rival: RivalWord, slot: int) -> str | None:
    analysis = site.analysis
    if slot == ANYWHERE:
        return rival.lemma
    if slot == HEAD and (link := analysis.links.get(site.end - 1)) and link.marker != "な":
        return rival.surface + link.marker + analysis.units[link.head].lemma
    if slot not in _REACH:
        return None
    first, end = max(0, site.first - _REACH[slot][0]), min(len(analysis.units), site.end + _REACH[slot][1])
    if not any(map(is_counted, (*analysis.units[first : site.first], *analysis.units[site.end : end]))):
        return None
    return analysis.written(first, site.first) + rival.surface + analysis.written(site.end, end)


def _times(count: int) -> Message:
    return {0: msg_in("how often", "never"), 1: msg("once"), 2: msg("twice")}.get(count) or msg_in(
        "how often", "{count} times", count=count
    )
