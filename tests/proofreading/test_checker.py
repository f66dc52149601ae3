from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.model.document import Document, Sentence
from assistant.model.progress import Cancelled
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.checker import check_sentences
from assistant.proofreading.corrections import Corrections

PIECES = [
    *[
        "太郎",
        "紙",
        "神",
        "本",
        "を",
        "が",
        "は",
        "の",
        "に",
        "もも",
        "張った",
        "読んだ",
        "長い",
        "力",
        "一",
        "デ",
        "ー",
        "期間",
        "リポジトリ",
        "、",
        "「",
        "」",
        "…",
        "㍿",
        "𠮷",
        "�",
        "する",
        "ら",
    ],
    " ",
]
LEXICON = Lexicon([Entry("機関リポジトリ")])


@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=12).map("".join))
def test_any_text_gives_findings_in_order_that_keep_the_content_words(text):
    (findings,) = check_sentences([Sentence(text)], LEXICON, ocr=True)
    assert all(first.end <= second.start for first, second in pairwise(findings))
    for finding in findings:
        assert 0 <= finding.start <= finding.end <= len(text)
        assert finding.found not in finding.suggestions
        if "" in finding.suggestions and finding.mistake != "doubled":
            assert set(finding.found) <= set("をがはのにも")


def test_several_kinds_in_one_sentence_keep_their_own_offsets(repaired):
    assert repaired("花子力メラでで写真を取った。", ocr=True) == "花子がカメラで写真を撮った。"


def test_a_very_long_line_is_checked_to_its_end(check):
    text = "図書を借り" * 1000 + "図書をを返す"
    assert [finding.span for finding in check(text)] == [(5003, 5004)]


def test_progress_can_stop_the_work(stores):
    def stop(stage, done, total):
        raise Cancelled

    with pytest.raises(Cancelled):
        Corrections(stores.dictionary, stores.collection).check([Document("a", "図書を借りる。")], progress=stop)
