"""Questions about terms: 「Xとは」, 「Xの読みは」, 「AとBの違い」, and 「上位語は？」 of the term last spoken of."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from assistant.dialogue.understanding.cues import Cue, Utterance, is_content
from assistant.dialogue.understanding.request import LONGEST_TOPIC

MEANING, DIFFERENCE = "meaning", "difference"
ASPECTS = frozenset(
    {MEANING, DIFFERENCE, "reading", "english", "abbreviations", "full_form", "synonyms"}
    | {"broader", "narrower", "related", "example", "notations", "preferred"}
)
"""What can be asked about a term. Each is a cue."""
_COORDINATING = ("と", "や", "、", ",")
_AFTER_A_TERM = ("の", "は", "を", "って", "も", "と", "に", "について", "より", "、", ",", " ", "」", "』")
_MOST_TERMS = 4


class TermEnquiry(NamedTuple):
    terms: tuple[str, ...]
    aspects: tuple[str, ...]


class Focus(NamedTuple):
    """What was last spoken of."""

    terms: tuple[str, ...] = ()
    pair: tuple[str, ...] = ()
    """What 前者 and 後者 refer to."""
    aspects: tuple[str, ...] = ()
    """What the last turn asked about the terms, if it did."""


def referents(said: Utterance, focus: Focus) -> tuple[str, ...]:
    """What 前者 or 後者 stands for."""
    chosen = [at for name, at in (("former", 0), ("latter", -1)) if said.has(name)]
    return tuple(focus.pair[at] for at in chosen) if focus.pair else ()


def read_term_question(said: Utterance, focus: Focus, is_used: Callable[[str], bool]) -> TermEnquiry | None:
    """None if it asks for documents. `is_used` tells whether the collection or dictionary has a phrase."""
    cues = _aspect_cues(said)
    if not cues or _is_about_documents(said, cues[0]):
        return None
    aspects = _aspects(said, cues)
    named = _terms(said, cues[0])
    if not all(_is_one_term(said, span, is_used) for span in named) or not _leads_to(said, named, cues[0]):
        return None
    terms = _with_omitted([said.span(*span) for span in named], said, focus, DIFFERENCE in aspects)
    is_complete = _compares(said, terms) if DIFFERENCE in aspects else bool(terms)
    return TermEnquiry(terms[:_MOST_TERMS], aspects) if is_complete else None


def _compares(said: Utterance, terms: Sequence[str]) -> bool:
    """「著者を区別する」 compares nothing."""
    is_coordinated = any(word.surface in (*_COORDINATING, "とは") for word in said.words)
    return len(terms) > 1 and (is_coordinated or not said.content())


def _aspect_cues(said: Utterance) -> list[Cue]:
    return [cue for cue in said.cues if cue.name in ASPECTS] or _what_is(said)


def _what_is(said: Utterance) -> list[Cue]:
    """「Xって何」 and 「Xは何ですか」 name no aspect."""
    for at, word in enumerate(said.words):
        rest = said.after(at + 1).lstrip("、, ")
        asks_what = rest.startswith(("何", "なに", "なん")) and not re.match("(?:何|なに)か[^?。]|何件", rest)
        is_last = all(place < at for place in said.content())
        if is_last and (
            (word.surface == "って" and rest in ("", "?")) or (word.surface in ("って", "は") and asks_what)
        ):
            return [Cue(MEANING, at, at + 1)]
    return []


def _aspects(said: Utterance, cues: list[Cue]) -> tuple[str, ...]:
    """The とは of 「AとBとはどう違う」 and the 説明 of 「違いを説明して」 ask for no meaning."""
    asked = [cue.name for cue in cues if cue.name != MEANING or said.span(cue.first, cue.end) in ("意味", "定義")]
    return (DIFFERENCE,) if DIFFERENCE in asked else tuple(dict.fromkeys(asked)) or (MEANING,)


def _is_about_documents(said: Utterance, aspect: Cue) -> bool:
    """As 「英語の文献」 and 「英語のものだけ」 are."""
    later = [cue for cue in said.cues if cue.first >= aspect.end]
    wants_documents = any(
        cue.name in ("document", "general", "one") and said.span(cue.first, cue.end) not in ("一覧", "例", "のは")
        for cue in later
    )
    names_a_kind = aspect.name in ("narrower", "synonyms", "related", MEANING) and said.has("question", "interrogative")
    return (wants_documents and not names_a_kind) or said.has("without", "within")


def _terms(said: Utterance, aspect: Cue) -> list[tuple[int, int]]:
    """The spans of the terms. A framing noun is one where nothing else is named, as in 「文献とは」."""
    words = said.covered({"word"})
    content = said.content() or [
        at for at in sorted(said.covered({"document", "general"}) - words) if at < aspect.first
    ]
    return list(_split(said, content)) if content else []


def _split(said: Utterance, content: list[int]) -> Iterator[tuple[int, int]]:
    first = last = content[0]
    for at in content[1:]:
        if any(word.surface in _COORDINATING for word in said.words[last + 1 : at]):
            yield first, last + 1
            first = at
        last = at
    yield first, last + 1


def _is_one_term(said: Utterance, span: tuple[int, int], is_used: Callable[[str], bool]) -> bool:
    """Not a clause. It may hold particles if it is a phrase in use."""
    words, text = said.words[slice(*span)], said.span(*span)
    is_plain = all(is_content(word) or not word.pos.is_function_word or word.pos.is_auxiliary for word in words)
    is_unbroken = not any(span[0] < cue.first < span[1] and cue.name in ASPECTS for cue in said.cues)
    return len(text) <= LONGEST_TOPIC and is_unbroken and (is_plain or is_used(text))


def _leads_to(said: Utterance, named: Sequence[tuple[int, int]], aspect: Cue) -> bool:
    """「小学校で英語を教える」 and a bare 「小学校の英語」 name a subject."""
    if not named:
        return True
    if named[-1][0] >= aspect.end:
        return named[0][0] >= aspect.end and said.has("question", "interrogative")
    is_bare = aspect.end == len(said.words) and not said.words[named[-1][0]].entry
    if is_bare and said.span(aspect.first, aspect.end) == "英語":
        return False
    return said.after(named[-1][1]).startswith(_AFTER_A_TERM)


def _with_omitted(named: list[str], said: Utterance, focus: Focus, wants_two: bool) -> tuple[str, ...]:
    terms = (*referents(said, focus), *named)
    if wants_two and len(terms) < 2:
        terms = (*(focus.terms[-1:] if terms else focus.pair), *terms)
    return tuple(dict.fromkeys(terms or focus.terms))
