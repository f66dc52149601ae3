import pytest

from assistant.meaning.evidence import TermInContext
from assistant.meaning.form_sources import SOURCES
from assistant.meaning.reading import reading_of
from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon


def read(term, text="", readings=(), entries=()):
    collection = SmallCollection([Document("d", text, readings=readings)])
    question = TermInContext(term, tuple(collection.sentences_with(term)), collection, Lexicon(entries))
    return reading_of(question, [clue for source in SOURCES for clue in source(question)])


@pytest.mark.parametrize(
    ("term", "reading"),
    [("書誌同定器", "ショシドウテイキ"), ("ブックポスト", "ブックポスト"), ("國會圖書館", "コッカイトショカン")],
)
def test_known_parts_give_a_certain_reading(term, reading):
    assert read(term) == (reading, True)


@pytest.mark.parametrize("term", ["膜厚", "NDLX9", "貸出棚"])
def test_a_guess_is_marked(term):
    reading, certain = read(term)
    assert reading
    assert not certain


def test_a_reading_in_parentheses_settles_it():
    assert read("膜厚", "膜厚（まくこう）を測る。") == ("マクコウ", True)


def test_a_cataloguers_reading_of_a_longer_title_settles_it():
    assert read("膜厚", "膜厚の測定", readings=(("膜厚の測定", "マクアツ ノ ソクテイ"),)) == ("マクアツ", True)


def test_an_entry_brings_its_reading_into_a_longer_compound():
    assert read("膜厚測定", entries=[Entry("膜厚", reading="マクアツ")]) == ("マクアツソクテイ", True)
