import pytest

from assistant.model.collection import SmallCollection
from assistant.model.document import Document, Sentence
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.checker import check_sentences

PLACES = ["北", "南", "東", "西", "中央", "山側", "海側", "川沿い", "駅前", "郊外", "高台", "港"]
# The checker's own tables know nothing of 配架 and 配下.
SHELVING = [f"{place}の分館では新着図書を配架してから開館する。" for place in PLACES]
TYPO = "本館でも新着図書を配下してから開館する。"


def test_noun_and_verb_are_decided_together(check):
    findings = check("太郎が長い神を接着剤で壁に張った")
    assert [(f.found, f.suggestions[0], f.span) for f in findings] == [
        ("神", "紙", (5, 6)),
        ("張った", "貼った", (13, 16)),
    ]
    assert "貼る" in findings[0].reason.ja


def test_the_verb_settles_which_noun_was_meant(repaired):
    assert repaired("花子が長い神を壁に貼った。") == "花子が長い紙を壁に貼った。"
    assert repaired("花子が長い神をシャンプーで洗った。") == "花子が長い髪をシャンプーで洗った。"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("公園で写真を取った。", "公園で写真を撮った。"),
        ("厚いお茶を飲んだ。", "熱いお茶を飲んだ。"),
        ("図書館で本を狩りた。", "図書館で本を借りた。"),
        ("夕方に家へ変える。", "夕方に家へ帰る。"),
        ("本の返却機嫌を過ぎた。", "本の返却期限を過ぎた。"),
        ("人口知能の研究が進む。", "人工知能の研究が進む。"),
        ("専問の知識が必要だ。", "専門の知識が必要だ。"),
        ("太郎神を貼った。", "太郎が紙を貼った。"),
    ],
)
def test_wrong_conversions_are_repaired(repaired, written, meant):
    assert repaired(written) == meant


@pytest.mark.parametrize(
    "text",
    [
        "太郎だけが長い紙を接着剤で壁に貼った。",
        "山でテントを張った。",
        "神に祈る。",
        "厚い本を読んだ。",
        "資格を取る。",
        "附属図書館へ行く。",
    ],
)
def test_correct_sentences_are_left_alone(check, text):
    assert check(text) == []


def test_the_files_own_usage_decides(check_documents):
    (finding,) = check_documents([*SHELVING, TYPO])
    assert (finding.found, finding.suggestions[0]) == ("配下", "配架")
    assert "12 times" in finding.reason.en


def test_copies_of_a_typo_do_not_vouch_for_it(check_documents):
    assert len(check_documents([*SHELVING, *[TYPO] * 20])) == 20


@pytest.mark.parametrize("also_scanned", [[], [TYPO]])
def test_the_scanned_collection_decides(also_scanned):
    scanned = SmallCollection(Document(str(at), text) for at, text in enumerate([*SHELVING, *also_scanned]))
    ((finding,),) = check_sentences([Sentence(TYPO)], Lexicon(), scanned)
    assert finding.suggestions[0] == "配架"


@pytest.mark.parametrize("text", ["作品に手を触れないでください。", "集成材梁の耐力を求めた。"])
def test_a_rival_must_be_the_word_that_would_stand_there(check, text):
    assert check(text) == []
