"""The names that the writers and readers of thesauri agree on."""

import re
from urllib.parse import quote, unquote

SKOS = "http://www.w3.org/2004/02/skos/core#"
SKOS_XL = "http://www.w3.org/2008/05/skos-xl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
DCTERMS = "http://purl.org/dc/terms/"
NDL = "http://ndl.go.jp/dcndl/terms/"

OWN_SCHEME = "urn:michigo:terms"
OWN_CONCEPT = "urn:michigo:concept:"
"""Before an entry's identifier."""
OWN_TERM = "urn:michigo:term:"
"""Before a term that has no identifier."""
_OWN_DATATYPE = "urn:michigo:notation:"
NOT_AN_ENTRY = "Named as a broader term; not an entry of the dictionary."
MATCHES = {
    "same": "exactMatch",
    "close": "closeMatch",
    "broader": "broadMatch",
    "narrower": "narrowMatch",
    "related": "relatedMatch",
}

_URI = re.compile(r"(?:[A-Za-z][A-Za-z0-9+.-]*://|(?i:urn|info|tag|doi|ark|mailto):).+")
_OF_NDL = re.compile(r"NDC\d*|NDLC")


def is_uri(text: str) -> bool:
    """As against an identifier such as NDLSH:00573385, which only looks like one."""
    return _URI.fullmatch(text) is not None


def datatype_of(scheme: str) -> str:
    """SKOS tells the scheme of a notation by its datatype."""
    if _OF_NDL.fullmatch(scheme):
        return NDL + scheme
    return scheme if not scheme or is_uri(scheme) else _OWN_DATATYPE + quote(scheme, safe="")


def scheme_of(datatype: str) -> str:
    """The reverse of `datatype_of`."""
    if _OF_NDL.fullmatch(datatype.removeprefix(NDL)):
        return datatype.removeprefix(NDL)
    return unquote(datatype.removeprefix(_OWN_DATATYPE)) if datatype.startswith(_OWN_DATATYPE) else datatype
