import pytest

from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.corrections import likely_slip, slips_of_entries
from assistant.proofreading.term_typos import commoner_term
from assistant.review.terms.proposals import SLIP

ENTRIES = [
    Entry("機関リポジトリ"),
    Entry("書誌同定器"),
    Entry("排架作業"),
    Entry("機関"),
    Entry("検索サーバー", spellings=("探索サーバ",)),
    Entry("京都府", spellings=("キョウト府",)),
    Entry("閲覧インターフェース", origin="inferred"),
]


@pytest.fixture(autouse=True)
def dictionary(resources):
    with resources.answering("add", "entries") as draft:
        for entry in ENTRIES:
            draft.put(entry)


@pytest.mark.parametrize(
    ("text", "kind", "found", "meant"),
    [
        ("期間リポジトリで公開する。", "homophone", "期間リポジトリ", "機関リポジトリ"),
        ("新しい書士同定機を試す。", "homophone", "書士同定機", "書誌同定器"),
        ("配架作業を行う。", "homophone", "配架作業", "排架作業"),
        ("探索サーバを止める。", "variant", "探索サーバ", "検索サーバー"),
        ("検索サーバを止める。", "variant", "検索サーバ", "検索サーバー"),
        ("機関ﾘﾎﾟｼﾞﾄﾘで公開する。", "variant", "機関ﾘﾎﾟｼﾞﾄﾘ", "機関リポジトリ"),
    ],
)
def test_the_dictionary_says_how_a_term_is_written(check, text, kind, found, meant):
    assert [(f.kind, f.found, f.suggestions) for f in check(text)] == [(kind, found, (meant,))]


@pytest.mark.parametrize(
    "text",
    ["機関リポジトリで公開する。", "貸出期間は二週間です。", "東京都府中市に住む。", "閲覧インタフェースを直す。"],
)
def test_entries_do_not_reach_too_far(check, text):
    assert check(text) == []


@pytest.mark.parametrize("padding", [0, 50])
def test_slips_among_scanned_terms_from_either_side(resources, padding):
    terms = ["期間リポジトリ", "機関リポジトリ", "期間", *(f"用語{number}" for number in range(padding))]
    assert slips_of_entries(resources.lexicon(), terms) == {"期間リポジトリ": "機関リポジトリ"}
    assert slips_of_entries(Lexicon(), terms) == {}


def test_slips_among_many_terms_and_many_entries():
    lexicon = Lexicon([*ENTRIES, *(Entry(f"項目{number}") for number in range(300))])
    terms = ["期間リポジトリ", "書誌同定機", *(f"用語{number}" for number in range(300))]
    assert slips_of_entries(lexicon, terms) == {"期間リポジトリ": "機関リポジトリ", "書誌同定機": "書誌同定器"}


def test_a_slip_is_a_hypothesis_with_evidence(resources):
    hypothesis = likely_slip(resources, "期間リポジトリ")
    assert (hypothesis.relation, hypothesis.synonym) == (SLIP, "機関リポジトリ")
    assert "期間 for 機関" in hypothesis.evidence[0].reason.en
    assert likely_slip(resources, "分野リポジトリ") is None


def test_only_a_far_commoner_term_makes_a_slip():
    def collection(right):
        texts = ["形態素懐石器を使う。", *["形態素解析器を使う。"] * right]
        return SmallCollection(Document(str(at), text) for at, text in enumerate(texts))

    assert commoner_term("形態素懐石器", collection(9)) == ("形態素解析器", 9, 1)
    assert commoner_term("形態素懐石器", collection(3)) is None
    assert commoner_term("形態素解析器", collection(9)) is None
