import pytest

from assistant.extraction.glosses import find_glosses
from assistant.extraction.kinds.new_senses import find_uses, judge
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon


def new_senses(text, *entries):
    return [(sense.term, sense.use.meaning) for sense in judge(find_uses(text), Lexicon(entries))]


@pytest.mark.parametrize(
    ("text", "gloss"),
    [
        ("近年機関リポジトリ（IR）が増えた。", ("abbreviation", "機関リポジトリ", "IR")),
        ("OPAC（オンライン蔵書目録）で探す。", ("abbreviation", "オンライン蔵書目録", "OPAC")),
        ("国立国会図書館（以下「NDL」という。）は", ("abbreviation", "国立国会図書館", "NDL")),
        ("典拠管理（authority control）を行う。", ("translation", "典拠管理", "authority control")),
        ("まず典拠（てんきょ）を確かめる。", ("reading", "典拠", "てんきょ")),
    ],
)
def test_glosses(text, gloss):
    assert [(found.kind, found.full, found.gloss) for found in find_glosses(text)] == [gloss]


@pytest.mark.parametrize(
    "text", ["資料（図1参照）を見る。", "先行研究（Smith 2020）がある。", "果物（りんご）を買う。"]
)
def test_remarks_are_not_glosses(text):
    assert list(find_glosses(text)) == []


def test_an_abbreviation_expanded_unlike_the_dictionarys_synonyms():
    assert new_senses("機関リポジトリ（IR）を作る。") == [("IR", "機関リポジトリ")]
    assert new_senses("赤外線（IR）を当てる。人工知能（AI）を使う。") == []


def test_an_abbreviation_expanded_unlike_the_users_entry():
    entry = Entry("RDM", synonyms=("研究データ管理",))
    assert new_senses("研究データ管理（RDM）を進める。", entry) == []
    assert new_senses("遠隔機器監視（RDM）を進める。", entry) == [("RDM", "遠隔機器監視")]


def test_a_confirmed_sense_is_not_asked_about_again():
    assert new_senses("機関リポジトリ（IR）を作る。", Entry("IR", synonyms=("機関リポジトリ",))) == []


def test_a_word_used_against_its_class():
    assert new_senses("クジラというソフトウェアを使う。") == [("クジラ", "ソフトウェア")]
    assert new_senses("ヒマワリという植物を育てる。") == []
