"""What tells a definition from a remark, and the span of one from its neighbours."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from assistant.knowledge.elements import category_of, class_of, known_ending, labelled_heads
from assistant.knowledge.function_nouns import function_nouns
from assistant.knowledge.vectors import mean_vector
from assistant.meaning.definitions.bounds import bound_features, opening_features
from assistant.meaning.definitions.constructions import Construction, DefinitionSite
from assistant.meaning.definitions.content import content_features
from assistant.meaning.definitions.genus import KIND_OF, genus_words
from assistant.meaning.definitions.spans import Span
from assistant.meaning.linear import bucket
from assistant.model.text import fold, has_japanese
from assistant.model.token import Token
from assistant.morphology.words import tokenize

_JOINED_CLAUSES = re.compile("であ[りる]|[がし][、，,]|ため|おり|一方|ものの|ことから|をい[いう]")
_ASIDE_KINDS = re.compile("以下|など|等$|例え|含む|除く|限る|または|及び|および|[やと・]|[、，,]|:")
_OWNER = re.compile("の([一-鿿ァ-ー]{2,})")
_LEFT_CONTEXT = 16
_PAIR = 0.3
_OF_CONSTRUCTION = 0.4


def definition_features(site: DefinitionSite, span: Span, words: Sequence[Token]) -> dict[str, float]:
    """Each feature counts once in general and once for the construction, so that rare ones borrow from the rest."""
    genus, term = genus_words(words), site.text[slice(*site.term)]
    modifier = words[: words.index(genus[0])] if genus else words
    shared = [
        "bias",
        *_shape(words),
        *_clauses(site, span, words),
        *_wording(words),
        *_genus(term, genus),
        *_context(site, genus),
        *content_features(term, modifier, genus),
        *opening_features(words),
    ]
    kind = site.construction + ("-bare" if site.construction is Construction.APPOSITION and not site.cue else "")
    features = dict.fromkeys((*shared, *bound_features(site, span)), 1.0)
    features |= {f"{kind}/{name}": _OF_CONSTRUCTION for name in shared} | {f"{kind}/cue={site.cue}": 1.0}
    features |= {f"before-genus={''.join(word.lemma for word in modifier[-size:])}": 1.0 for size in (1, 2, 3)}
    features |= {f"pair={one.lemma}{other.lemma}": _PAIR for one, other in pairwise(words)}
    lemmas = {word.lemma for word in words if not word.pos.is_numeral}
    features |= {f"word={lemma}": 3 / (len(lemmas) + 4) ** 0.5 for lemma in lemmas}
    return features | _embedded("genus", genus[-1:]) | _embedded("span", modifier)


def _shape(words: Sequence[Token]) -> Iterator[str]:
    text = "".join(word.surface for word in words)
    content = [word for word in words if word.pos.is_noun and word.lemma not in function_nouns("evaluative")]
    yield from (f"length>{size}" for size in (8, 12, 18, 28, 45, 70) if len(text) > size)
    yield from (f"nouns>{size}" for size in (2, 3, 5, 8) if len(content) > size)
    yield f"verbs={min(3, sum(word.pos.is_verb for word in words))}"
    yield f"particles={min(3, sum(word.pos.is_particle and word.surface != 'の' for word in words))}"


def _clauses(site: DefinitionSite, span: Span, words: Sequence[Token]) -> Iterator[str]:
    text = "".join(word.surface for word in words)
    yield f"joined-clauses={min(2, len(_JOINED_CLAUSES.findall(text)))}"
    yield f"circular={fold(site.text[slice(*site.term)]) in fold(text)}"
    yield f"kind-of={found[0][:3] if (found := KIND_OF.search(text)) else ''}"
    yield f"cue={site.cue}"
    # The plainest shape of a definition: one clause, and the noun that it modifies.
    noun = len(words) - len(genus_words(words))
    yield f"modifier={words[noun - 1].pos.major if 0 < noun < len(words) else ''}"
    yield f"full-stop={site.text[-1] in '。．.'}"
    yield f"suspended={min(2, sum(a.pos.conjugates and b.surface in '、，,' for a, b in pairwise(words)))}"
    if site.construction in (Construction.ASIDE, Construction.LIST):
        yield from (f"holds={found}" for found in _ASIDE_KINDS.findall(site.text[slice(*span)]))


def _wording(words: Sequence[Token]) -> Iterator[str]:
    yield from _subjects(words)
    # 本 points to the writer's own work in 本研究, but alone it is a book.
    lemmas = [word.lemma for word in words if word.lemma != "本" or word.pos.is_prefix]
    for name in ("evaluative", "deictic"):
        if not function_nouns(name).isdisjoint(lemmas):
            yield name
    if not function_nouns("evaluative").isdisjoint(lemmas[-5:]):
        yield "evaluative-end"
    yield from _edges(words, lemmas)


def _edges(words: Sequence[Token], lemmas: Sequence[str]) -> Iterator[str]:
    for word in words[-1:]:
        yield from (f"last={word.lemma}", f"last-pos={word.pos.major}/{word.pos.detail}")
    for word in words[:1]:
        yield from (f"first-pos={word.pos.major}", f"first={word.lemma}")
    if words and not function_nouns("contrastive").isdisjoint(lemmas[:3]):
        yield "contrastive"
    if "、この" in "".join(word.surface for word in words[-6:]).replace("，", "、"):
        yield "points-back"


def _subjects(words: Sequence[Token]) -> Iterator[str]:
    # A subject that no verb follows is that of the whole predicate: …ことが使命である.
    last_verb = max((at for at, word in enumerate(words) if word.pos.is_verb or word.pos.is_adjective), default=-1)
    for at, (before, word) in enumerate(pairwise(words), 1):
        if word.surface in ("は", "が", "も") and word.pos.is_particle:
            yield f"subject={word.surface}/{before.pos.is_noun or before.pos.is_suffix}/{at > last_verb}"


def _genus(term: str, genus: Sequence[Token]) -> Iterator[str]:
    if not genus:
        yield "no-genus"
        return
    noun = "".join(word.surface for word in genus)
    head, own, said = known_ending(noun) or "", class_of(term), class_of(noun)
    yield from (f"genus={genus[-1].surface}", f"genus-category={category_of(noun)}", f"genus-class={said}")
    yield f"genus-pos={genus[-1].pos.detail}"
    yield f"same-class={own == said if own and said else None}"
    yield f"same-ending={noun[-1] == term[-1]}"
    yield f"labelled-head={fold(head) in labelled_heads()}"
    yield f"standing={genus[-1].surface in function_nouns('standing')}"
    if (similarity := _similarity(term, noun, genus)) is not None:
        yield from (f"similar>{bound}" for bound in (0.2, 0.35, 0.5, 0.65) if similarity > bound)


def _similarity(term: str, noun: str, genus: Sequence[Token]) -> float | None:
    own = mean_vector([term, *(word.surface for word in tokenize(term)[-1:])])
    said = mean_vector([noun, genus[-1].surface])
    return None if own is None or said is None else float(own @ said)


def _context(site: DefinitionSite, genus: Sequence[Token]) -> Iterator[str]:
    text, (start, end), term = site.text, site.phrase, site.text[slice(*site.term)]
    yield f"quoted={text[start] in '「『“〈'}"
    yield f"glossed={end - start > len(term) + 2}"
    yield f"script={'latin' if not has_japanese(term) else 'katakana' if 'ァ' <= term[-1] <= 'ー' else 'kanji'}"
    yield f"term-length={bucket(len(term), 4, 5, 8)}"
    if site.spans[0][0] < start:
        yield f"after-term={text[end : end + 1]}"
        # In YであるXのZ it may be Z that is a Y.
        if genus and (owner := _OWNER.match(text, end)):
            own, other = (_similarity(each, genus[-1].surface, genus) or 0 for each in (term, owner[1]))
            yield f"fits-next-noun={bucket(other - own, -0.15, 0, 0.15)}"
    else:
        before = tokenize(text[max(0, start - _LEFT_CONTEXT) : start].strip())[-1:]
        yield f"before-term={''.join(word.surface if word.pos.is_particle else word.pos.major for word in before)}"


def _embedded(name: str, words: Sequence[Token]) -> dict[str, float]:
    vector = mean_vector([word.lemma for word in words if not word.pos.is_function_word])
    return {} if vector is None else {f"{name}-vector={at}": value for at, value in enumerate(vector.tolist())}
