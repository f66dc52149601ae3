"""Deciding whether a sentence defines a term, and which span of it does."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from assistant.knowledge.files import DICTIONARIES
from assistant.meaning.context.mentions import text_of
from assistant.meaning.definitions.constructions import Construction, DefinitionSite, Span
from assistant.meaning.definitions.features import definition_features, span_words
from assistant.meaning.definitions.genus import genus_of
from assistant.meaning.linear import LinearModels
from assistant.model.text import fold
from assistant.model.token import Token

MODELS = LinearModels(DICTIONARIES / "meaning" / "definitions.tsv")
_TRAILING = re.compile("の(?:こと|事)$")
# このような現象 gives the kind of thing, but what it is lies in another sentence.
_POINTS_ELSEWHERE = re.compile("^(?:[こそ](?:の|れ|うし|ういっ)|以下の|上記の)|(?<![一-鿿])次(?:の|に掲げ)")
# In a statute's parenthesis these change what the term covers in one provision.
_PROVISO = re.compile("にあ[つっ]ては|(?:とき|場合)(?:に)?は|を(?:除く|含む)$|に限る$")
_RANKING = re.compile("第?[0-9０-９一二三]位|最も(?:頻度|多)|最多|^多くの|頻度[のが]高|予後不良")
_ONLY_OFFERED = 0.35
_QUOTED = re.compile("「([^「」]+)」")


@dataclass(frozen=True, slots=True)
class JudgedSite:
    """What a sentence says of a term."""

    text: str
    """The likeliest span, quoted."""
    genus: str | None
    defines: float
    """The probability that the span gives the kind of thing and what sets it apart."""
    gives_kind: float
    """The probability that it at least gives the kind."""
    construction: Construction


def judged(site: DefinitionSite) -> JudgedSite:
    """The likeliest span of a site, with its probabilities."""
    words = [span_words(site, span) for span in site.spans]
    features = [definition_features(site, span, its) for span, its in zip(site.spans, words, strict=True)]
    shares = MODELS.choice("span", features)
    at = shares.index(max(shares))
    defines, gives_kind = (MODELS.probability(name, features[at]) for name in ("defines", "gives-kind"))
    genus = genus_of(words[at]) if site.construction is not Construction.RELATIVE else None
    is_circular = genus and fold(genus) == fold(site.text[slice(*site.term)])
    text = _quotation(site, site.spans[at], words[at])
    if not _can_stand_alone(site, text, words[at]):
        defines = min(defines, _ONLY_OFFERED)
    return JudgedSite(text, None if is_circular else genus, defines, max(defines, gives_kind), site.construction)


def _can_stand_alone(site: DefinitionSite, text: str, words: Sequence[Token]) -> bool:
    """Faults that spoil a definition however well the rest reads, and that are too rare in the labels to be learned."""
    if (words and words[0].pos.is_particle) or _POINTS_ELSEWHERE.search(text):
        return False
    match site.construction:
        case Construction.EXPLICIT | Construction.LIST:
            return True
        case Construction.ASIDE if _PROVISO.search(text):
            return False
        # In XというYを用いたZ it is Y that X is, and the span cannot tell.
        case Construction.RESTATEMENT if "を" in text:
            return False
    return not (_RANKING.search(text) or fold(site.text[slice(*site.term)]) in fold(text))


def _quotation(site: DefinitionSite, span: Span, words: Sequence[Token]) -> str:
    if site.construction is Construction.RELATIVE:
        # The clause is no phrase without the noun that it modifies.
        return site.text[span[0] : site.phrase[0]].strip() + _modified_noun(site)
    text = _TRAILING.sub("", site.text[slice(*span)].strip()) or text_of(words)
    return found[1] if (found := _QUOTED.fullmatch(text)) else text


def _modified_noun(site: DefinitionSite) -> str:
    return re.split("[（(]", site.text[slice(*site.phrase)])[0].strip("「」『』“” ")
