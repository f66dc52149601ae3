import pytest

from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.hypothesis import TYPO
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.term_typos import commoner_term, likely_typo, typos_of_entries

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
def dictionary(stores):
    with stores.dictionary.answering("add", "entries") as draft:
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
def test_typos_among_scanned_terms_from_either_side(stores, padding):
    terms = ["期間リポジトリ", "機関リポジトリ", "期間", *(f"用語{number}" for number in range(padding))]
    assert typos_of_entries(stores.dictionary.lexicon(), terms) == {"期間リポジトリ": "機関リポジトリ"}
    assert typos_of_entries(Lexicon(), terms) == {}


def test_typos_among_many_terms_and_many_entries():
    lexicon = Lexicon([*ENTRIES, *(Entry(f"項目{number}") for number in range(300))])
    terms = ["期間リポジトリ", "書誌同定機", *(f"用語{number}" for number in range(300))]
    assert typos_of_entries(lexicon, terms) == {"期間リポジトリ": "機関リポジトリ", "書誌同定機": "書誌同定器"}


def test_a_typo_is_a_hypothesis_with_evidence(stores):
    hypothesis = likely_typo("期間リポジトリ", stores.dictionary.lexicon(), stores.collection)
    assert (hypothesis.relation, hypothesis.synonym) == (TYPO, "機関リポジトリ")
    assert "期間 for 機関" in hypothesis.evidence[0].reason.en
    assert likely_typo("分野リポジトリ", stores.dictionary.lexicon(), stores.collection) is None


def test_only_a_far_commoner_term_makes_a_typo():
    def collection(right):
        texts = ["形態素懐石器を使う。", *["形態素解析器を使う。"] * right]
        return SmallCollection(Document(str(at), text) for at, text in enumerate(texts))

    assert commoner_term("形態素懐石器", collection(9)) == ("形態素解析器", 9, 1)
    assert commoner_term("形態素懐石器", collection(3)) is None
    assert commoner_term("形態素解析器", collection(9)) is None
