"""The background glossary: English from EDICT, and the names, broader terms and definitions that the training text states.

python -m dictionaries.recipes.meaning.glossary DATA EDICT
"""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from math import prod
from pathlib import Path
from unicodedata import normalize

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import class_of, known_ending
from assistant.knowledge.established import usage_of
from assistant.knowledge.function_nouns import function_nouns
from assistant.knowledge.tables import SortedTable
from assistant.meaning.background.glossary import GLOSSARY, GlossaryField, GlossaryValue, head_key
from assistant.meaning.background.labelled import labelled_term
from assistant.meaning.background.topics import is_topical
from assistant.meaning.classes.heads import head_of
from assistant.meaning.definitions.classifier import MODELS as DEFINITION_MODELS
from assistant.meaning.definitions.content import has_stock_words, stock_words
from assistant.meaning.definitions.genus import genus_of
from assistant.meaning.other_names.classifier import MODELS as NAME_MODELS
from assistant.meaning.other_names.kinds import is_short_for, name_key, names_agree
from assistant.meaning.other_names.parentheses import kind_of_name
from assistant.meaning.other_names.translation import stems_in, translates
from assistant.model.digest import digest
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, has_japanese
from assistant.morphology.words import is_system_word, tokenize
from dictionaries.recipes.corpora import CORPORA, Text, cache_folder, texts
from dictionaries.recipes.meaning.edict import EdictEntry, edict_entries
from dictionaries.recipes.meaning.statements import Statement, cached, definitions_stated, names_stated

_SURE_NAME, _SURE_DEFINITION, _SURE_KIND = 0.8, 0.8, 0.8
# One writer may mistype a name or use it loosely, and may define a term for the project or the statute alone.
_TRUST_IN_NAME = 0.9
_TRUST = {"abstracts": 0.83, "wikipedia": 0.95, "laws": 0.7}
_FROM_EDICT = 0.95
_MOST = {"name": 4, "definition": 2, "broader": 2}
_MOST_SENSES = 10
_MANY, _UNPROVEN = 4, 0.6
_FEWEST_HEADS, _USUAL_HEAD = 3, 0.25
_SHORTEST_UNAMBIGUOUS = 4
_DEFINITION_LENGTH = range(10, 101)
_TOPIC_WORDS, _TOPIC_TEXTS, _TOPIC_LEAD = 8, 6, 300
_NO_TERM = frozenset(
    ("2", "arch", "obs", "ok", "oK", "ik", "iK", "col", "sl", "m-sl", "vulg", "derog", "id", "exp", "yoji")
)
_ROLES = (
    "マーカー",
    "標的",
    "危険因子",
    "リスク因子",
    "病因",
    "モデル生物",
    "モデル動物",
    "ボトルネック",
    "フロンティア",
    "実体",
    "主体",
    "基質",
)
_OKURIGANA = re.compile("[ぁ-ん]")
_CITATION = re.compile(r"(?:19|20)\d\d|申請者|我々|代表者|本研究|本邦|近年|現在|最近|とは|本稿|提案")


def english_from_edict(entries: Iterable[EdictEntry]) -> Iterator[tuple[str, GlossaryValue]]:
    """The first gloss of each noun that has one sense, and that SudachiDict lacks or authors give as a keyword."""
    by_word: dict[str, list[EdictEntry]] = defaultdict(list)
    for entry in entries:
        by_word[entry.headword].append(entry)
    for word, (first, *others) in by_word.items():
        if (
            _is_term(first)
            and not _is_respelled(word, by_word)
            and all(each.glosses == first.glosses for each in others)
        ):
            gloss = next((each for each in first.glosses if kind_of_name(each) == "english"), "")
            # A longer gloss is a description.
            if gloss and gloss.count(" ") <= len(tokenize(word, mode="A")) + 1:
                yield word, GlossaryValue("name", gloss, _FROM_EDICT, 1, "edict", "", ())


def _is_respelled(word: str, headwords: Container[str]) -> bool:
    """EDICT lists each loanword with middle dots too. The glossary is searched without them."""
    return "・" in word and word.replace("・", "") in headwords and not any(usage_of(word))


def _is_term(entry: EdictEntry) -> bool:
    word = entry.headword
    is_plain_noun = "n" in entry.tags and _NO_TERM.isdisjoint(entry.tags) and len(word) > 2 and has_japanese(word)
    is_everyday = _OKURIGANA.search(word) and not any(usage_of(word))
    return is_plain_noun and not is_everyday and (not is_system_word(word) or usage_of(word).authors > 0)


class Topics:
    """Words that tell the field of some texts: those of their keywords, or else of their openings."""

    def __init__(self, data: Path) -> None:
        self._texts = {
            text.id: text._replace(text=text.text[:_TOPIC_LEAD]) for corpus in CORPORA for text in texts(data, corpus)
        }
        self._words: dict[str, list[str]] = {}

    def of(self, term: str, docs: Sequence[str]) -> tuple[str, ...]:
        """Without the term itself."""
        counts = Counter(
            word for doc in docs[:_TOPIC_TEXTS] for word in self._in(self._texts[doc]) if fold(word) != fold(term)
        )
        return tuple(word for word, _ in counts.most_common(_TOPIC_WORDS))

    def _in(self, text: Text) -> list[str]:
        if text.id not in self._words:
            words = tokenize("、".join((*text.keywords, text.text.partition("\n")[0] if text.keywords else text.text)))
            self._words[text.id] = list(
                dict.fromkeys(w.surface for w in words if w.pos.is_noun and is_topical(w.surface))
            )
        return self._words[text.id]


def pooled(statements: Iterable[Statement]) -> dict[str, list[list[Statement]]]:
    """For each term its values, the best attested first, each with one statement for every text that gives it."""
    found: dict[str, dict[str, dict[str, Statement]]] = defaultdict(lambda: defaultdict(dict))
    for each in sorted(statements, key=lambda each: -each.probability):
        found[fold(each.term)][name_key(each.value) if each.field == "name" else each.value].setdefault(each.doc, each)
    return {
        term: sorted((list(docs.values()) for docs in values.values()), key=len, reverse=True)
        for term, values in found.items()
    }


def _value(field: GlossaryField, said: Sequence[Statement], topic: tuple[str, ...]) -> GlossaryValue:
    wording = Counter(each.value for each in said).most_common(1)[0][0]
    source = next(each for each in said if each.value == wording)
    doubt = prod(
        1 - (_TRUST_IN_NAME if field == "name" else _TRUST[each.corpus]) * each.probability for each in said[:2]
    )
    return GlossaryValue(field, wording, 1 - doubt, len(said), source.corpus, source.doc, topic)


def names(statements: Sequence[Statement], topics: Topics) -> Iterator[tuple[str, GlossaryValue]]:
    """Under both names of each pair."""
    sure = [each for each in statements if each.probability >= _SURE_NAME]
    for term, values in pooled([*sure, *(each._replace(term=each.value, value=each.term) for each in sure)]).items():
        for said in values[: _MOST["name"] if has_japanese(term) or " " in term else _MOST_SENSES]:
            is_short = is_short_for(said[0].term, said[0].value)
            if _is_attested(said, values, is_short):
                docs = [each.doc for each in said] if is_short or len(term) < _SHORTEST_UNAMBIGUOUS else []
                yield term, _name(said, topics.of(term, docs))


def _name(said: Sequence[Statement], topic: tuple[str, ...]) -> GlossaryValue:
    value = _value("name", said, topic)
    is_sure = len(said) >= _MANY or names_agree(said[0].term, said[0].value)
    return value if is_sure else value._replace(probability=min(value.probability, _UNPROVEN))


def _is_attested(said: Sequence[Statement], values: Sequence[Sequence[Statement]], is_short: bool) -> bool:
    """A name that few give, beside one that many do, is most likely a mistake. An acronym has rare senses too."""
    name = said[0].value
    rivals = [len(other) for other in values if kind_of_name(other[0].value) == kind_of_name(name)]
    is_established = len(said) > 1 or (any(usage_of(name if is_short else said[0].term)) and _is_borne_out(said[0]))
    return is_established and len(said) >= max(rivals) / (50 if is_short else 5)


def _is_borne_out(name: Statement) -> bool:
    """By its words. One English word beside a noun is as often an example of it."""
    latin, other = sorted((name.term, name.value), key=has_japanese)
    if has_japanese(other) and kind_of_name(latin) == "english" and len(stems := stems_in(latin)) == 1:
        return any(translates(word.surface, stems) for word in tokenize(other))
    return names_agree(name.term, name.value, spare=0 if kind_of_name(latin) == "acronym" else 1)


def english_heads(statements: Sequence[Statement]) -> Iterator[tuple[str, GlossaryValue]]:
    """The Japanese head that mostly answers to the head of an English name."""
    pairs = {(each.term, each.value.lower()) for each in statements if each.probability >= _SURE_NAME}
    heads: dict[str, Counter[str | None]] = defaultdict(Counter)
    for japanese, english in sorted(pairs):
        if has_japanese(japanese) and " " in english and english.isascii():
            heads[head_key(english)][known_ending(japanese[1:])] += 1
    for key, counts in heads.items():
        head, count = counts.most_common(1)[0]
        if key != "-" and head and count >= max(_FEWEST_HEADS, counts.total() * _USUAL_HEAD):
            yield key, GlossaryValue("broader", head, count / counts.total(), count, "abstracts", "", ())


def kinds(statements: Sequence[Statement], topics: Topics) -> Iterator[tuple[str, GlossaryValue]]:
    """Broader terms that are themselves established, and that the term does not end in."""
    sure = (each for each in statements if each.field == "broader" and each.probability >= _SURE_KIND)
    for term, values in pooled(filter(_is_hypernym, sure)).items():
        for said in values[: _MOST["broader"]]:
            # A term with a head takes its broader term from that.
            if len(said) > 1 or head_of(said[0].term, Lexicon()) in (None, said[0].term):
                yield term, _value("broader", said, topics.of(term, [each.doc for each in said]))


def _is_hypernym(kind: Statement) -> bool:
    """A part that the thing plays, such as 原因 or マーカー, is none."""
    is_role = kind.value in stock_words("role") | function_nouns("standing") or kind.value.endswith(_ROLES)
    is_established = is_system_word(kind.value) or usage_of(kind.value).authors > 1
    return is_established and not is_role and not kind.term.endswith(kind.value)


def definitions(statements: Sequence[Statement], topics: Topics) -> Iterator[tuple[str, GlossaryValue]]:
    """The surest short ones that stand without their text."""
    sure = (each for each in statements if each.field == "definition" and each.probability >= _SURE_DEFINITION)
    for term, values in pooled(filter(_stands_alone, sure)).items():
        for said in sorted(values, key=lambda said: -said[0].probability)[: _MOST["definition"]]:
            value = _value("definition", said, topics.of(term, [each.doc for each in said]))
            yield term, value._replace(probability=min(value.probability, _UNPROVEN)) if _is_slanted(said) else value


def _is_slanted(said: Sequence[Statement]) -> bool:
    """One abstract may praise a thing for its own purpose, or mean a technique that is named after it."""
    if len(said) > 1 or said[0].corpus != "abstracts":
        return False
    words, labelled = tokenize(said[0].value), labelled_term(said[0].term)
    word_class = class_of(genus_of(words) or "")
    # 技術 and 手法 are concepts, and rightly define an activity.
    classes = {word_class, class_of_category(labelled.category)} if labelled and word_class else set()
    return has_stock_words(words) or (len(classes) > 1 and classes != {"concept", "activity"})


def _stands_alone(definition: Statement) -> bool:
    text = normalize("NFKC", definition.value)
    if len(text) not in _DEFINITION_LENGTH or not text.isprintable() or fold(definition.term) in fold(text):
        return False
    if definition.corpus != "wikipedia" and (_CITATION.search(text) or re.search("第.{1,5}[条項]", text)):
        return False
    return function_nouns("deictic").isdisjoint(word.lemma for word in tokenize(text))


def stated(data: Path) -> Mapping[str, list[Statement]]:
    """Cached for as long as the classifiers stay the same."""
    jobs = {"names": (NAME_MODELS, names_stated), "definitions": (DEFINITION_MODELS, definitions_stated)}
    return {
        name: cached(
            cache_folder() / f"{name}-{digest(models.path.read_text(encoding='utf-8')) % 10**8}.json", find(data)
        )
        for name, (models, find) in jobs.items()
    }


def main(data: Path, edict: Path) -> None:
    """Write the table, and say what it holds."""
    statements, topics = stated(data), Topics(data)
    values = [
        *english_from_edict(edict_entries(edict)),
        *names(statements["names"], topics),
        *english_heads(statements["names"]),
        *kinds(statements["definitions"], topics),
        *definitions(statements["definitions"], topics),
    ]
    SortedTable.write(GLOSSARY, (value.to_row(term) for term, value in values if (term + value.value).isprintable()))
    print(Counter((value.field, value.corpus) for _, value in values), len({term for term, _ in values}), "terms")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:3]))
