"""The reasons and subjects that michigo itself logs. They are stored in English, and shown in either language."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from assistant.locale.catalogue import CONTEXT_END, translations
from assistant.locale.message import Language, Message, msg_in
from assistant.model.records.answer import Answer

_LOGGED = (
    msg_in("logged", "hypothesis {number}, score {score}"),
    msg_in("logged", "first hypotheses, together"),
    msg_in("logged", "answered together"),
    msg_in("logged", "the term and its reading"),
    msg_in("logged", "edited"),
    msg_in("logged", "same as {term}"),
    msg_in("logged", "not a term"),
    msg_in("logged", "should be {term}"),
    msg_in("logged", "typed: synonym {value}"),
    msg_in("logged", "typed: broader {value}"),
    msg_in("logged", "typed: definition {value}"),
    msg_in("logged", "accepted unasked"),
    msg_in("logged", "answers by {people}"),
    msg_in("logged", "used without conflict in {number} later documents"),
    msg_in("logged", "keep"),
    msg_in("logged", "replace"),
    msg_in("logged", "both"),
    msg_in("logged", "{number} entries"),
    msg_in("logged", "score ≥ {score}"),
)
_BY_FINDING = ("correct", "dismiss")
_IN_OWN_WORDS = ("add", "edit", "import", "merge", "move", "prefer", "split", "attach")
_ENGLISH_WORD = re.compile("(?<![A-Za-z])[a-z]{4,}")
_PLACEHOLDER = re.compile(r"\{(\w+)[^{}]*\}")


def shown_reason(answer: Answer, language: Language) -> str:
    """A person's own words stay as they are. Evidence that an earlier release worded otherwise is left out."""
    if language == "en" or not answer.why or answer.action in _IN_OWN_WORDS:
        return answer.why
    if answer.action not in _BY_FINDING and not answer.why.startswith("hypothesis "):
        return _translated(answer.why, _LOGGED) or answer.why
    return "。".join(filter(None, map(_evidence, answer.why.split("; ")))) or answer.why


def shown_subject(answer: Answer, language: Language) -> str:
    """Most subjects are terms. Those of a batch are a phrase."""
    is_phrase = language == "ja" and answer.action in ("promote", "infer", "undo") and " " in answer.subject
    return (is_phrase and _translated(answer.subject, _LOGGED[-2:])) or answer.subject


@lru_cache(maxsize=1024)
def _evidence(english: str) -> str | None:
    japanese = _translated(english, _LOGGED) or _translated(
        english, (m for piece, m in _catalogue() if piece in english)
    )
    return None if japanese and _ENGLISH_WORD.search(japanese) else japanese


@cache
def _catalogue() -> list[tuple[str, Message]]:
    """Each message with its longest fixed piece, the most specific first."""
    messages = (Message(*pair) for pair in ((key.rpartition(CONTEXT_END)[2], ja) for key, ja in translations().items()))
    pieces = ((max(_PLACEHOLDER.split(message.en)[::2], key=len), message) for message in messages)
    return sorted((pair for pair in pieces if re.search("[a-z]{3}", pair[0])), key=lambda pair: -len(pair[0]))


def _translated(english: str, templates: Iterable[Message]) -> str | None:
    for template in templates:
        parts = _PLACEHOLDER.split(template.en)
        if found := re.fullmatch("(.+?)".join(map(re.escape, parts[::2])), english):
            values = {
                name: translations().get(value, value) for name, value in zip(parts[1::2], found.groups(), strict=True)
            }
            pieces = _PLACEHOLDER.split(template.ja)
            return "".join(values.get(piece, "") if at % 2 else piece for at, piece in enumerate(pieces))
    return None
