import pytest

from assistant.model.document import Sentence
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.checker import check_sentences

LEXICON = Lexicon([Entry("典拠", spellings=("典據",))])


def found_in(text):
    (findings,) = check_sentences([Sentence(text)], LEXICON)
    return [finding.start for finding in findings]


@pytest.mark.parametrize(
    "address",
    [
        "http://a.b/典據",
        "https://a.b/の典據?q=典據",
        r"C:\典據\a.txt",
        "典據.txt",
        "img/典據.png",
        "~/典據",
        "/典據/一覧",
    ],
)
def test_an_address_is_left_alone_but_not_the_sentence_around_it(address):
    text = f"典據は {address} にある典據を見る。"
    assert found_in(text) == [0, text.rindex("典據")]


@pytest.mark.parametrize("text", ["http://a.b/cにある典據を見る。", "書誌/典據を見る。", "a.txtの典據を見る。"])
def test_prose_beside_an_address_or_a_slash_is_checked(text):
    assert found_in(text) == [text.index("典據")]
