import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry
from assistant.model.tree import flatten

PIECES = [
    "画像",
    "解析",
    "ゾルカ",
    "化",
    "非",
    "の",
    "・",
    " ",
    "ｻｰﾊﾞ",
    "DNA",
    "2",
    "とは",
    "は、",
    "（",
    "）",
    "などの",
    "。",
    "𠮷",
    "…",
    "である",
]
TEXTS = st.one_of(
    st.text(st.characters(), min_size=1, max_size=12),
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=7).map("".join),
)


def assert_well_formed(explanation):
    hypotheses = explanation.hypotheses
    scores = [each.score for each in hypotheses]
    assert 1 <= len(hypotheses) <= 9
    assert scores == sorted(scores, reverse=True)
    assert min(scores) >= 0 and sum(scores) <= 1 + 1e-9
    assert len({each.paraphrase for each in hypotheses}) == len(hypotheses)
    for each in hypotheses:
        assert flatten(each.tree) == explanation.term
        assert each.paraphrase and each.word_class in (None, *CLASSES)
        assert each.broader != explanation.term


@given(term=TEXTS, before=TEXTS, after=TEXTS)
def test_any_text_gets_well_formed_hypotheses(explained, term, before, after):
    assert_well_formed(explained(term, before + term + after, Entry("画像解析", word_class="activity")))


@pytest.mark.parametrize(
    "term", ["\ud800", "\x00", "㍿" * 300, "画像解析" * 500, "ア" * 5000, "\n解析", "[/注]x"], ids=range(7)
)
def test_odd_terms_get_well_formed_hypotheses(explained, term):
    assert_well_formed(explained(term, f"{term}とは、技術である。"))


def test_the_papers_example(best):
    hypothesis = best("音声自動認識")
    assert hypothesis.tree == ("音声", ("自動", "認識"))
    assert (hypothesis.paraphrase, hypothesis.case) == ("音声を自動的に認識すること", "を")
    assert (hypothesis.word_class, hypothesis.broader) == ("activity", "認識")


def test_a_definition_carries_the_structure_and_the_parts_still_get_a_say(explained):
    first, second, *_ = explained("音声自動認識", "音声自動認識とは、話し声を文字にする技術である。").hypotheses
    assert first.paraphrase == "話し声を文字にする技術"
    assert (first.tree, first.case) == (second.tree, second.case) == (("音声", ("自動", "認識")), "を")


def test_the_first_three_offer_three_cases(explained):
    assert len({each.case for each in explained("書架移動").hypotheses[:3]}) == 3


def test_the_most_telling_sentence_comes_first(explained):
    sentences = explained("ゾルカ", "ゾルカを見た。ゾルカを見た。ゾルカとは、本を直す技術である。").sentences
    assert [sentence.text for sentence in sentences] == ["ゾルカとは、本を直す技術である。", "ゾルカを見た。"]
