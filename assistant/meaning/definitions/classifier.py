"""Deciding whether a sentence defines a term, and which span of it does."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import log

from assistant.knowledge.files import DICTIONARIES
from assistant.meaning.context.mentions import is_noun_part
from assistant.meaning.definitions.constructions import Construction, DefinitionSite
from assistant.meaning.definitions.content import has_stock_words
from assistant.meaning.definitions.features import definition_features
from assistant.meaning.definitions.genus import genus_of
from assistant.meaning.definitions.spans import CLOSERS, OPENERS
from assistant.meaning.definitions.wording import quotation, span_words
from assistant.meaning.linear import Features, LinearModels
from assistant.model.odds import log_odds
from assistant.model.text import fold
from assistant.model.token import Token

MODELS = LinearModels(DICTIONARIES / "meaning" / "definitions.tsv")
# このような現象 gives the kind of thing, but what it is lies in another sentence.
_POINTS_ELSEWHERE = re.compile(
    "^(?:[こそ](?:の|れ|うし|ういっ)|以下の|上記の|[（(])|(?<![一-鿿])(?:[次左](?:の|に掲げ)|各号|[前後上]述)|^(?:前に|先ほど)|[こそ]れ$|…"
)
# In a statute's parenthesis these change what the term covers in one provision.
_PROVISO = re.compile("にあ[つっ]ては|については|(?:とき|場合)(?:に)?は|を(?:除く|含む)$|に限る$")
_NEAR_PROVISION = re.compile("^[前次同][一二三]?[条項]")
_USED_FOR = re.compile("を(?:用い|[活利使応]用し|使っ)|に基づ|による")
_RANKING = re.compile(
    "第?[0-9０-９一二三]位|最も(?:頻度|多)|最多|^多くの|頻度[のが]高|予後不良|[割%％]を占め|(?:不全|死)(?:へと?|に)至る[^、，]{0,6}$"
)
_ONLY_OFFERED = 0.35


@dataclass(frozen=True, slots=True)
class JudgedSite:
    """What a sentence says of a term."""

    text: str
    """The likeliest span, quoted."""
    genus: str | None
    defines: float
    """The probability that the span is cut right, and gives the kind of thing and what sets it apart."""
    gives_kind: float
    """The probability that it at least gives the kind."""
    construction: Construction
    has_stock_words: bool


def judged(site: DefinitionSite) -> JudgedSite:
    """The likeliest span of a site, with its probabilities."""
    words = [span_words(site, span) for span in site.spans]
    features = [definition_features(site, span, its) for span, its in zip(site.spans, words, strict=True)]
    shares = MODELS.choice("span", features)
    at = shares.index(max(shares))
    defines, gives_kind = (MODELS.probability(name, features[at]) for name in ("defines", "gives-kind"))
    defines = MODELS.probability("right", storing_features(site, defines, shares[at]))
    text = quotation(site, site.spans[at])
    if not _can_stand_alone(site, text, words[at]):
        defines = min(defines, _ONLY_OFFERED)
    genus, is_stock = _genus(site, words[at]), has_stock_words(words[at])
    return JudgedSite(text, genus, defines, max(defines, gives_kind), site.construction, is_stock)


def storing_features(site: DefinitionSite, defines: float, share: float) -> Features:
    """What calibration weighs: how well the span reads, and how sure its bounds are."""
    return {"bias": 1, "reads-well": log_odds(defines), "span-share": log(share), f"as={site.construction}": 1}


def _genus(site: DefinitionSite, words: Sequence[Token]) -> str | None:
    """Under a relative clause stands the term's own head or long form, unless the text classes it: XというY."""
    if site.construction is Construction.RELATIVE and not site.cue.startswith("と"):
        return None
    genus = genus_of(words)
    return None if genus and fold(genus) == fold(site.text[slice(*site.term)]) else genus


def _can_stand_alone(site: DefinitionSite, text: str, words: Sequence[Token]) -> bool:
    """Faults that spoil a definition however well the rest reads, and that are too rare in the labels to be learned."""
    if not words or words[0].pos.is_particle or _POINTS_ELSEWHERE.search(text):
        return False
    if site.construction is Construction.EXPLICIT or site.text.startswith("をいう", site.spans[0][1]):
        return True
    is_noun = is_noun_part(words[-1]) or text[-1] in CLOSERS
    is_circular = fold(site.text[slice(*site.term)]) in fold(text)
    return is_noun and not (is_circular or _RANKING.search(text) or _is_about_another(site, text))


def _is_about_another(site: DefinitionSite, text: str) -> bool:
    match site.construction:
        case Construction.ASIDE:
            return bool(_PROVISO.search(text))
        case Construction.LABEL:
            return bool(_NEAR_PROVISION.search(text))
        # In XというYを用いたZ it is Y that X is, and the span cannot tell.
        case Construction.RESTATEMENT:
            return bool(_USED_FOR.search(text)) or (site.cue == "という" and "を" in text)
        # 画像 and ファイル形式 are one compound, where 受容体 and メガリン are two nouns.
        case Construction.APPOSITION if not site.cue and site.text[site.phrase[0]] not in OPENERS:
            return "一" <= site.text[site.term[1] - 1] <= "鿿"
    return False
