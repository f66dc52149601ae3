"""Export then import loses nothing that the format can hold, and the format is recognised from the content."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.exchange.formats import FORMATS
from assistant.exchange.merging import Merger
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.records.rules import tidied
from assistant.model.text import fold
from assistant.morphology.user_dictionary import index_form

PIECES = [
    "書誌",
    "同定",
    "器",
    "サーバ",
    "ｻｰﾊﾞ",
    "𠮷",
    "Ⅲ",
    "NDL",
    "ｘ",
    "の",
    "007",
    "用語",
    "名詞",
    "\\u0041",
    "=>",
    " ",
]
PIECES += list("\\,\"'#=+-@|;、<>&/*{[。")
quick = settings(max_examples=20)
pieces = st.sampled_from(PIECES)
words = st.lists(pieces, min_size=1, max_size=4).map("".join).map(str.strip).filter(bool)
kana = st.text("アカシンョーヴ", min_size=1, max_size=6)


def maybe(strategy):
    return st.none() | strategy


@st.composite
def entries(draw):
    left, right, broader = draw(words), draw(st.just("") | words), draw(maybe(words))
    term, reading = left + right, draw(maybe(kana))
    spellings = draw(st.lists(words, max_size=2))
    entry = Entry(
        term,
        status=draw(st.sampled_from(["provisional", "regular"])),
        origin=draw(st.sampled_from(["confirmed", "imported"])),
        kind=draw(maybe(st.integers(0, 3))),
        spellings=tuple(spellings),
        reading=reading,
        reading_certain=reading is None or draw(st.booleans()),
        part_of_speech=draw(maybe(st.sampled_from(["common", "verbal", "proper"]))),
        word_class=draw(maybe(st.sampled_from(list(CLASSES)))),
        category=draw(maybe(words)),
        broader=broader if fold(broader or "") != fold(term) else None,
        synonyms=tuple(word for word in draw(st.lists(words, max_size=2)) if word not in spellings),
        definition=draw(maybe(st.lists(pieces | st.sampled_from("\n\t\u2028"), max_size=8).map("".join))),
        tree=(left, right) if right else None,
        relation=draw(maybe(st.just("object"))),
        parts=(left, right) if right and draw(st.booleans()) else (),
    )
    return tidied(entry)


def without_shared_spellings(drawn):
    taken, kept = set(), []
    for entry in drawn:
        keys = {*entry.keys, *map(index_form, (entry.term, *entry.spellings))}
        if taken.isdisjoint(keys):
            kept.append(entry)
            taken |= keys
    return kept


dictionaries = st.lists(entries(), min_size=1, max_size=4).map(without_shared_spellings)


def known(entry):
    return entry.reading if entry.reading_certain else None


def round_trip(read, name, dictionary):
    written = FORMATS[name].write(dictionary)
    omitted = {problem.term for problem in written.problems if problem.omitted}
    if not written.entries:
        assert omitted >= {entry.term for entry in dictionary}
        return [], omitted
    loaded = read(written.content)
    assert (loaded.format, loaded.bad) == (name, [])
    merger = Merger(Lexicon())
    assert "conflict" not in [outcome.effect for outcome in merger.merge([loaded])]
    return list(merger.changed.values()), omitted


@pytest.mark.parametrize("name", ["jsonl", "csv"])
@quick
@given(dictionary=st.lists(entries(), min_size=1, max_size=4, unique_by=lambda entry: entry.term))
def test_every_field_and_sense_comes_back(read, name, dictionary):
    dictionary = [*dictionary, replace(dictionary[0], sense=3), Entry("却下語", "rejected")]
    if name == "jsonl":
        dictionary[0] = replace(dictionary[0], rival=Entry(dictionary[0].term, reading="チガウ"))
    assert round_trip(read, name, dictionary)[0] == dictionary


@pytest.mark.parametrize("name", ["skos", "tbx"])
@quick
@given(dictionary=dictionaries)
def test_concepts_come_back(read, name, dictionary):
    dictionary = [*dictionary, replace(dictionary[0], sense=2, definition="別の意味")]
    terms = {key: entry.term for entry in dictionary for key in entry.keys}
    for old, new in zip(dictionary, round_trip(read, name, dictionary)[0], strict=True):
        for field in ("term", "sense", "spellings", "synonyms", "definition"):
            assert getattr(new, field) == getattr(old, field)
        assert known(new) == known(old)
        # SKOS links to the concept, which has one preferred label.
        assert new.broader in (old.broader, old.broader and terms.get(fold(old.broader), old.broader))
        if name == "tbx":
            assert (new.reading, new.part_of_speech) == (old.reading, old.part_of_speech)


@pytest.mark.parametrize("name", ["sudachi", "mecab"])
@quick
@given(dictionary=dictionaries)
def test_words_come_back_with_spellings_and_known_readings(read, name, dictionary):
    for old, new in zip(dictionary, round_trip(read, name, dictionary)[0], strict=True):
        assert (new.term, new.spellings, new.reading) == (old.term, old.spellings, known(old))
        assert new.part_of_speech == (old.part_of_speech or new.part_of_speech)
        if name == "sudachi" and old.tree and index_form(old.term) == "".join(map(index_form, old.tree)):
            assert new.parts == old.tree


@quick
@given(dictionary=dictionaries)
def test_kuromoji_gives_back_each_spelling_or_reports_it(read, dictionary):
    imported, omitted = round_trip(read, "kuromoji", dictionary)
    by_spelling = {spelling: entry for entry in imported for spelling in (entry.term, *entry.spellings)}
    for old in dictionary:
        for spelling in {old.term, *old.spellings} - omitted:
            assert by_spelling[spelling].part_of_speech == old.part_of_speech
            # A reading that cannot be divided gives way to the split.
            assert by_spelling[spelling].reading == known(old) or known(old) is None or old.tree


@pytest.mark.parametrize("name", ["solr-synonyms", "sudachi-synonyms"])
@quick
@given(dictionary=dictionaries)
def test_synonym_groups_come_back_or_are_reported(read, name, dictionary):
    imported, omitted = round_trip(read, name, dictionary)
    groups = [{entry.term, *entry.spellings, *entry.synonyms} for entry in imported]
    for old in dictionary:
        group = {old.term, *old.spellings, *old.synonyms}
        assert old.term in omitted or any(group - omitted <= found <= group for found in groups)
    if name == "sudachi-synonyms":
        kept = [(e.term, e.spellings, e.synonyms) for e in dictionary if e.spellings or e.synonyms]
        assert [(e.term, e.spellings, e.synonyms) for e in imported] == kept
