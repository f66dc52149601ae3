"""Rebuild the tables of dictionaries/matching from EDICT, juman-dic and the training text.

python -m dictionaries.recipes.matching.tables DATA
"""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, combinations
from math import log
from pathlib import Path
from unicodedata import normalize

import numpy as np

from assistant.knowledge.elements import senses_of
from assistant.knowledge.synonyms import synonyms_of
from assistant.knowledge.tables import SortedTable
from assistant.knowledge.vectors import frequency_rank, vector_of
from assistant.model.text import has_japanese
from assistant.references.index.forms import form_of, key_of
from assistant.references.index.words import packed, unit
from assistant.references.tables import FOLDER, english_stem
from dictionaries.recipes.corpora import CORPORA, texts
from dictionaries.recipes.juman_words import read_words
from dictionaries.recipes.matching.mining import Statements, sharing_a_name, statements_in

_EDICT_LINE = re.compile(r"(\S+) (?:\[\S+\] )?/(.*)/")
_REMARK = re.compile(r"\([^()]*\)|\{[^{}]*\}")
_UNUSED = re.compile(r"\((?:arch|obs|rare|obsc|sl|vulg|on-mim|yoji|id|proverb|ok|ik)\)")
_NOUN = re.compile(r"\((?:[\w-]+,)*(?:n|n-suf|n-pref|adj-no|adj-na|vs)[,)]")
_FIELD = re.compile(r"\((med|chem|biol|physics|math|food|comp|law|bot|zool|anat|music|finc|sports|geol|pharm|cloth)\)")
_KANJI = re.compile("[一-鿿]")
_MOST_GLOSS_WORDS, _MOST_NAMES, _MOST_HYPERNYMS = 9, 6, 3
_FEWEST_USES, _MOST_USES = 3, 2500

Glosses = dict[str, list[str]]


def edict_nouns(share: Path) -> Glosses:
    """The glosses of each noun in use, with its field and any remark in brackets."""
    found: Glosses = {}
    for line in (share / "edict" / "edict").read_text(encoding="euc-jp", errors="replace").split("\n"):
        if (entry := _EDICT_LINE.match(line)) and _NOUN.search(entry[2]):
            glosses = entry[2].split("/")
            if not _UNUSED.search(glosses[0]):
                known = found.setdefault(normalize("NFKC", entry[1]), [])
                known[:] = [*glosses, *known] if "(P)" in glosses else [*known, *glosses]
    return found


def word_descriptors(glosses: Glosses, hypernyms: dict[str, list[str]], share: Path) -> dict[str, list[str]]:
    """For each of Sudachi's short words, what dictionaries describe it by."""
    found: dict[str, list[str]] = defaultdict(list)
    for term, own in glosses.items():
        if len(term) <= 12 and len(words := form_of(term).words) == 1 and (term == words[0] or words[0] not in found):
            found[words[0]] = _gloss_words(own)
    for word, domain in _domains(share):
        found[word].append(f"#{domain}")
    for term, kinds in hypernyms.items():
        if term in found:
            found[term] += [f"={form_of(kind).words[-1]}" for kind in kinds[:2]]
    return _with_categories(found)


def _domains(share: Path) -> Iterator[tuple[str, str]]:
    for word in read_words(share / "juman" / "dic" / "ContentW.dic"):
        if word.pos == "名詞" and len(words := form_of(word.spellings[0]).words) == 1:
            yield from ((words[0], domain) for domain in (word.note("ドメイン") or "").split(";") if domain)


def _with_categories(described: dict[str, list[str]]) -> dict[str, list[str]]:
    """A word that is the hypernym of others also describes itself."""
    used = {name for names in described.values() for name in names}
    for word, names in described.items():
        names += [f"#{sense}" for sense in senses_of(word)[:1]] + [f"={word}"] * (f"={word}" in used)
    return described


def _gloss_words(glosses: list[str]) -> list[str]:
    text = "/".join(glosses[:5])
    plain = re.sub(r"\([\w,:-]*\)", " ", text).lower()
    stems = dict.fromkeys(english_stem(word) for word in re.findall("[a-z]{3,}", plain))
    return [*list(stems)[:_MOST_GLOSS_WORDS], *(f"#{field}" for field in _FIELD.findall(text)[:1])]


def descriptor_users(described: dict[str, list[str]]) -> dict[str, list[str]]:
    """The words that have each useful descriptor, the commonest descriptor first."""
    users = defaultdict(list)
    for word, names in described.items():
        for name in dict.fromkeys((*names, *_KANJI.findall(word))):
            users[name].append(word)
    common = [name for name, words in users.items() if len(words) >= _FEWEST_USES or _KANJI.match(name)]
    kept = [name for name in common if len(users[name]) <= _MOST_USES or name[0] == "#"]
    return {name: users[name] for name in sorted(kept, key=lambda name: (-len(users[name]), name))}


def write_descriptors(users: dict[str, list[str]], words: Collection[str]) -> None:
    """A descriptor points where the words that have it do, and counts for more the better they agree."""
    known = {word: vector for word in words if (vector := vector_of(word)) is not None}
    centre = np.mean(list(known.values()), axis=0)
    own = [[known[word] - centre for word in some if word in known] for some in users.values()]
    sums, counts = np.array([sum(vectors, 0 * centre) for vectors in own]), np.array(list(map(len, own)))
    weights = np.linalg.norm(sums, axis=1) / (counts + 2) * [log(len(words) / len(some)) for some in users.values()]
    names = np.frombuffer("\n".join(users).encode(), np.uint8)
    # Six bits for each dimension are enough, and compress better.
    np.savez_compressed(
        FOLDER / "descriptors.npz", names=names, vectors=packed(unit(sums)) // 4, weights=weights.astype(np.float32)
    )


def write_words(described: dict[str, list[str]], descriptors: Iterable[str]) -> None:
    numbers = {name: np.base_repr(at, 36) for at, name in enumerate(descriptors)}
    rows = (
        (word, " ".join(numbers[n] for n in dict.fromkeys(names) if n in numbers)) for word, names in described.items()
    )
    SortedTable.write(FOLDER / "words.tsv", (row for row in rows if row[1]))


def name_pairs(stated: Statements, keywords: Counter[str], glosses: Glosses, share: Path) -> Counter[tuple[str, str]]:
    """Pairs of names, each with a point for every kind of source that joins them. EDICT gives two."""
    sources = (
        *((1, pairs) for pairs in (*_in_brackets(stated, keywords), *_by_foreign_names(stated))),
        (2, _glossed_alike(glosses)),
        (1, _redirects(share, keywords, glosses)),
    )
    points: Counter[tuple[str, str]] = Counter()
    for worth, pairs in sources:
        ordered = {(min(pair), max(pair)) for pair in pairs if len(pair[0]) > 1 and len(pair[1]) > 1}
        points.update({(a, b): worth for a, b in ordered if not a.endswith(b) and not b.endswith(a)})
    return points


def _in_brackets(stated: Statements, keywords: Counter[str]) -> Iterator[Iterable[tuple[str, str]]]:
    likely = (pair for pair, count in stated.bracketed.items() if count > 1 or _look_alike(*pair))
    yield (pair for pair in likely if keywords[pair[1]] or stated.bracketed[pair] > 2)
    yield (pair for pair in stated.bracketed if pair[::-1] in stated.bracketed)


def _by_foreign_names(stated: Statements) -> Iterator[Iterable[tuple[str, str]]]:
    yield sharing_a_name(stated.english, 5)
    yield (pair for pair in sharing_a_name(stated.acronyms, 6) if _look_alike(*pair))
    yield (pair for pair, count in stated.acronyms.items() if count > 1 or len(pair[1]) > 3)
    yield stated.english


def _look_alike(first: str, second: str) -> bool:
    return 3 * len(set(first) & set(second)) >= max(len(first), len(second), 4)


def _glossed_alike(glosses: Glosses) -> Iterator[tuple[str, str]]:
    """Words of one sense whose first gloss is the same specific phrase."""
    terms = defaultdict(list)
    for term, own in glosses.items():
        gloss = _REMARK.sub("", own[0]).strip().lower()
        if len(term) > 2 and "(1)" not in own[0] and (" " in gloss or len(gloss) > 9):
            terms[gloss].append(term)
    for some in terms.values():
        distinct = list({form_of(term).text: term for term in reversed(some)}.values()) if 1 < len(some) < 9 else []
        if len(distinct) <= 4 and (any(map(frequency_rank, distinct)) or min(map(len, some)) > 4):
            yield from combinations(distinct, 2)


def _redirects(share: Path, keywords: Counter[str], glosses: Glosses) -> Iterator[tuple[str, str]]:
    """Those to a term, and not to one of Wikipedia's many titles and people."""
    for word in read_words(share / "juman" / "wikipediadic" / "Wikipedia.dic"):
        target, name = word.note("Wikipediaリダイレクト"), word.spellings[0]
        if target and (keywords[target] or (target in glosses and has_japanese(name))) and len(name) > 2:
            yield name, target


def stated_hypernyms(stated: Statements, keywords: Counter[str], glosses: Glosses) -> dict[str, list[str]]:
    """Of terms and dictionary words. A hypernym must be near its term in use, or be stated often."""
    ranked = defaultdict(list)
    for (term, kind), count in sorted(stated.hypernyms.items()):
        if (keywords[term] or term in glosses) and (keywords[kind] > 1 or kind in glosses):
            first, second = vector_of(term), vector_of(kind)
            nearness = 0.45 if first is None or second is None else float(first @ second)
            if (worth := nearness + 0.1 * log(count)) >= 0.45:
                ranked[key_of(term)].append((-worth, kind))
    return {term: [kind for _, kind in sorted(kinds)[:_MOST_HYPERNYMS]] for term, kinds in ranked.items()}


def write_terms(pairs: Counter[tuple[str, str]], hypernyms: dict[str, list[str]]) -> None:
    """A row has the firm names, the loose ones and the hypernyms. SudachiDict's synonyms have their own table."""
    names: dict[str, dict[str, int]] = defaultdict(dict)
    for pair, points in sorted(pairs.items(), key=lambda item: (-item[1], item[0])):
        for term, other in (pair, pair[::-1]):
            key = key_of(term)
            if has_japanese(other) and key != key_of(other) and other not in synonyms_of(term) and "|" not in other:
                names[key].setdefault(other, points)
    rows = []
    for key in names.keys() | hypernyms.keys():
        own = list(names[key].items())[:_MOST_NAMES]
        firm, loose = [name for name, points in own if points > 1], [name for name, points in own if points == 1]
        rows.append((key, "|".join(firm), "|".join(loose), "|".join(hypernyms.get(key, ()))))
    SortedTable.write(FOLDER / "terms.tsv", rows)


def write_tables(stated: Statements, keywords: Counter[str], share: Path) -> None:
    glosses = edict_nouns(share)
    hypernyms = stated_hypernyms(stated, keywords, glosses)
    write_terms(name_pairs(stated, keywords, glosses, share), hypernyms)
    words = read_words(share / "juman" / "wikipediadic" / "Wikipedia.dic")
    listed = {key_of(word.spellings[0]): [kind] for word in words if (kind := word.note("Wikipedia上位語"))}
    described = word_descriptors(glosses, hypernyms | listed, share)
    users = descriptor_users(described)
    write_descriptors(users, described)
    write_words(described, users)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds text-train")
    parser.add_argument("--share", type=Path, default=Path("/usr/share"), help="where Debian's packages put data")
    arguments = parser.parse_args()
    abstracts = texts(arguments.data, "abstracts")
    keywords = Counter(normalize("NFKC", keyword) for text in abstracts for keyword in set(text.keywords))
    stated = statements_in(chain.from_iterable(texts(arguments.data, corpus) for corpus in CORPORA), keywords)
    write_tables(stated, keywords, arguments.share)


if __name__ == "__main__":
    main()
