"""A model's reply as offers. The reply is data: each value must look like its field, or it is thrown out."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from assistant.drafting.client import UnusableReply
from assistant.drafting.request import FIELDS, DraftRequest
from assistant.locale.message import Message, msg
from assistant.model.records.proposal import Offer
from assistant.model.records.values import Citation
from assistant.model.text import fold, has_japanese, is_katakana, printable, to_hiragana, to_katakana
from assistant.morphology.kana_alignment import bare_reading, could_read

_THINKING = re.compile(r"\A.*</think>", re.S)
_NOTHING = re.compile(r"null|none|n/?a|unknown|不明|なし|該当なし|[-−―?]*", re.I)
# No field holds an address or markup. A reply that does was steered by a document.
_FOREIGN = re.compile(r"://|www\.|[\w.]@\w+\.\w|</?[a-z][^<>]*>|\]\(|```", re.I)
_ENGLISH = re.compile(r"(?=.*[A-Za-z])[0-9A-Za-zÀ-ɏΑ-ω][0-9A-Za-zÀ-ɏΑ-ω ,.'’()/+&–-]{0,99}")
_ONE_TERM = re.compile(r"[^、。,;；!?！？「」]{1,40}")
_QUOTED = re.compile("「([^「」]{12,})」")
_LONGEST_DEFINITION, _SHORTEST_QUOTATION = 300, 6
_MOST_OPENINGS = 20


@dataclass(frozen=True, slots=True)
class ModelDraft:
    """What a model suggests for a term. Its offers have no score, because nobody has measured this model."""

    term: str
    model: str
    offers: tuple[Offer, ...]
    thrown_out: tuple[str, ...] = ()
    """The fields, or `quotation`, whose values failed their checks."""

    def value(self, field: str) -> str | None:
        return next((offer.value for offer in self.offers if offer.field == field), None)

    @property
    def citation(self) -> Citation | None:
        """The words of the user's text on which the definition rests."""
        return next(filter(None, (offer.citation for offer in self.offers)), None)

    def to_json(self) -> dict[str, Any]:
        quotation = self.citation and {"text": self.citation.text, "doc": self.citation.doc}
        values = {field: self.value(field) for field in FIELDS}
        return {"term": self.term, "model": self.model, **values, "quotation": quotation, "thrown_out": self.thrown_out}


def draft_from(reply: str, request: DraftRequest, model: str) -> ModelDraft:
    """Raises UnusableReply if the reply holds no JSON object with the fields that were asked for."""
    said = {name: value for name, value in _object_in(reply).items() if _says_something(value)}
    kept = {field: value for field in FIELDS if (value := _checked(field, said.get(field), request))}
    citation = _citation(said.get("quotation"), request)
    offers = tuple(
        Offer(field, value, "model", 0.0, _reason(field, model, citation), citation if field == "definition" else None)
        for field, value in kept.items()
    )
    passed = {*kept, *(["quotation"] if citation else [])}
    return ModelDraft(
        request.term, model, offers, tuple(n for n in (*FIELDS, "quotation") if n in said.keys() - passed)
    )


def _object_in(reply: str) -> dict[str, Any]:
    """Models put their reasoning before it, and fences or remarks around it."""
    text, decode = _THINKING.sub("", reply), json.JSONDecoder(strict=False).raw_decode
    for opening in [found.start() for found in re.finditer(r"\{", text)][:_MOST_OPENINGS]:
        try:
            found = decode(text, opening)[0]
        except (ValueError, RecursionError):
            continue
        if not found.keys().isdisjoint(FIELDS):
            return dict(found)
    raise UnusableReply(msg("the model's reply is not the JSON that was asked for"))


def _says_something(value: Any) -> bool:
    return not _NOTHING.fullmatch(value.strip()) if isinstance(value, str) else bool(value)


def _checked(field: str, value: Any, request: DraftRequest) -> str | None:
    if isinstance(value, list):
        value = value[0]
    if not isinstance(value, str):
        return None
    text = " ".join(value.split())
    if field == "reading":
        text = to_katakana(text)
    is_clean = printable(text) == text and not _FOREIGN.search(fold(text))
    return text if is_clean and _CHECKS[field](text, request) else None


def _is_definition(text: str, request: DraftRequest) -> bool:
    if not has_japanese(text) or len(text) > _LONGEST_DEFINITION or _plain(text).rstrip("。") == _plain(request.term):
        return False
    return all(_citation(quoted, request) for quoted in _QUOTED.findall(text))


def _is_reading(text: str, request: DraftRequest) -> bool:
    term = request.term
    if not is_katakana(text.replace(" ", "")):
        return False
    # Letters and digits can be read in too many ways to check.
    if re.search("[0-9a-zα-ω]", fold(term)):
        return True
    return (
        bare_reading(text) == bare_reading(term)
        if is_katakana(to_katakana(term))
        else could_read(term, to_hiragana(text))
    )


def _is_english(text: str, request: DraftRequest) -> bool:
    return bool(_ENGLISH.fullmatch(text)) and len(text.split()) <= 10 and fold(text) != fold(request.term)


def _is_broader(text: str, request: DraftRequest) -> bool:
    # A word that ends in the term is narrower than it.
    return bool(_ONE_TERM.fullmatch(text)) and not _plain(text).endswith(_plain(request.term))


_CHECKS: dict[str, Callable[[str, DraftRequest], bool]] = {
    "definition": _is_definition,
    "reading": _is_reading,
    "english": _is_english,
    "broader": _is_broader,
}


def _citation(quotation: Any, request: DraftRequest) -> Citation | None:
    """The user's own sentence, never the model's copy of it."""
    wanted = _plain(quotation).strip('「」"…。.') if isinstance(quotation, str) else ""
    if len(wanted) < _SHORTEST_QUOTATION or wanted == _plain(request.term):
        return None
    return next((Citation(s.text, s.doc) for s in request.sentences if wanted in _plain(s.text)), None)


def _plain(text: str) -> str:
    return "".join(fold(text).split()).replace(",", "、")


def _reason(field: str, model: str, citation: Citation | None) -> Message:
    if field == "definition" and citation is None:
        return msg("drafted by {model}, with no support quoted from your text", model=model)
    return msg("drafted by {model}", model=model)
