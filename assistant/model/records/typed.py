"""Class numbers and links as a person types them."""

import re
from unicodedata import normalize

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.fields import FieldValue, text_of
from assistant.model.records.rules import is_ndc_number
from assistant.model.records.values import HeadingLink, LinkRelation, Notation

_SCHEME = re.compile(r"(?:(NDC(?:10|[89])?(?=[ :])|NDC|[A-Za-z][A-Za-z0-9]*(?=[ :]))[ :]*)?(.+)", re.IGNORECASE)
_LINK_RELATIONS: dict[str, LinkRelation] = {
    "same": "same",
    "close": "close",
    "broader": "broader",
    "narrower": "narrower",
    "related": "related",
}


def typed_notation(text: str) -> Notation:
    """From 014.7, NDC10:014.7 or NDLC UL655. Without a scheme it is the NDC, and must have its form."""
    found = _SCHEME.fullmatch(normalize("NFKC", text).strip())
    scheme, code = ((found[1] or "NDC").upper(), found[2]) if found else ("NDC", text)
    if scheme.startswith("NDC") and not is_ndc_number(code):
        raise MichigoError(
            msg("{code} is no NDC class number, such as 014.7; for another scheme write NDLC:UL655", code=code)
        )
    return Notation(code, scheme)


def typed_link(text: str) -> HeadingLink:
    """From a URI or identifier, after `close=` or another relation if the heading is not the same as the term."""
    relation, _, rest = text.strip().partition("=")
    return (
        HeadingLink(rest, _LINK_RELATIONS[relation])
        if relation in _LINK_RELATIONS and rest
        else HeadingLink(text.strip())
    )


def typed_value(field: str, text: str) -> FieldValue:
    """One value of a field."""
    return typed_notation(text) if field == "notations" else typed_link(text) if field == "links" else text


def as_typed(value: FieldValue) -> str:
    """The text that `typed_value` would take for it."""
    if isinstance(value, Notation):
        return value.code if value.scheme in ("NDC", "") else f"{value.scheme}:{value.code}"
    if isinstance(value, HeadingLink) and value.relation != "same":
        return f"{value.relation}={value.id}"
    return text_of(value)
