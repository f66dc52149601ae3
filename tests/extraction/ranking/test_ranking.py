import numpy as np
import pytest

from assistant.extraction.extractor import Extractor
from assistant.extraction.passages import cut
from assistant.extraction.ranking.ranked import LISTED, rank, read_listed
from assistant.extraction.tally import PLACEMENT, tally
from assistant.model.document import Document, Field


def listed(*texts, fields=()):
    passages = [passage for text in texts for passage in cut(Document("", text, fields=fields))]
    counts, _ = Extractor().extract([(at, body, marks) for at, (_, body, marks) in enumerate(passages)])
    counted = tally(np.array([(0, at, at, 1) for at in counts.passages], PLACEMENT), lambda _: counts)
    return read_listed(rank(counted, lambda _: counts)[LISTED]).names


@pytest.mark.parametrize("phrase", ["研究成果", "提案手法", "第一項", "施行期日"])
def test_a_stock_phrase_stays_in_the_tail_however_often_it_occurs(phrase):
    assert listed("書誌同定を行う。", *(f"{phrase}を{n}で示す。" for n in "あいうえおかきくけこ")) == ["書誌同定"]


def test_the_words_of_an_unseen_compound_decide_between_equal_counts():
    assert listed("新規書架解明と書架性眼症を論じる。")[0] == "書架性眼症"


def test_an_established_term_outranks_an_unseen_one_of_like_words():
    assert listed("書架学習と強化学習を論じる。") == ["強化学習", "書架学習"]


def test_use_in_the_collection_outweighs_being_established():
    assert listed("強化学習を論じる。", *["書架学習の話\n「書架学習」を試す。書架学習は速い。"] * 3)[0] == "書架学習"


def test_width_does_not_hide_that_a_term_is_established():
    assert listed("ＱＰＺ干渉とＲＮＡ干渉を論じる。")[0] == "ＲＮＡ干渉"


def test_a_keyword_of_the_file_is_listed_whatever_its_words():
    assert listed("提案手法\n書誌同定を行う。", fields=(Field("keyword", 0, 4),))[0] == "提案手法"
