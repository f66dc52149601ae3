import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.model.document import Sentence
from assistant.morphology.words import tokenize
from assistant.syntax.parser import LONGEST_SPAN, ParseRevision, parse_sentence, parse_sentences, parse_words, revise

AMBIGUOUS = "古い図書館の新しい資料の目録を作った。"
PIECES = [
    "本",
    "を",
    "の",
    "は",
    "読んだ",
    "、",
    "。",
    "「",
    "」",
    "（",
    "）",
    " ",
    "　",
    "…",
    "NDL",
    "3",
    "美しい",
    "と",
    "\ud800",
    "㍿",
]


def arcs(text, **options):
    phrases = parse_sentence(text, **options).phrases
    return {phrase.text: phrases[phrase.head].text for phrase in phrases[:-1]}


def assert_is_tree(sentence):
    heads = sentence.heads
    assert "".join(phrase.text for phrase in sentence.phrases) == sentence.text
    assert heads[-1:] in ((), (-1,))
    for at, phrase in enumerate(sentence.phrases[:-1]):
        assert at < phrase.head < len(heads)
        assert max(heads[at : phrase.head]) <= phrase.head
        assert 0 <= phrase.confidence + sum(chance for _, chance in phrase.alternatives) <= 1.0001


@pytest.mark.parametrize("valency", [True, False])
def test_a_sentence_with_a_relative_clause(valency):
    assert arcs("司書は、学生が返した本を棚に戻しました。", valency=valency) == {
        "司書は、": "戻しました。",
        "学生が": "返した",
        "返した": "本を",
        "本を": "戻しました。",
        "棚に": "戻しました。",
    }


def test_phrases_have_a_content_word_and_a_marker():
    phrases = parse_sentence("大学図書館では資料を検索することができます。").phrases
    assert [(p.content.surface[-2:], p.marker, p.is_predicate) for p in phrases] == [
        ("書館", "では", False),
        ("資料", "を", False),
        ("検索", "", True),
    ]


def test_an_aside_stays_with_the_word_before_it():
    assert (
        arcs("国立国会図書館（略称はNDLである）が資料を集める。")["国立国会図書館（略称はNDLである）が"] == "集める。"
    )


def test_only_its_last_phrase_leaves_a_quotation():
    assert arcs("母は「私は明日帰る」と言った。")["「私は"] == "帰る」と"


def test_coordination_and_apposition():
    kinds = {p.text: p.kind for p in parse_sentence("雑誌や新聞など多くの資料を集めた。").phrases}
    assert (kinds["雑誌や"], kinds["新聞など"], kinds["資料を"]) == ("coordination", "apposition", "dependency")


@given(st.one_of(st.text(max_size=40), st.lists(st.sampled_from(PIECES), max_size=25).map("".join)))
def test_any_text_gets_a_tree(text):
    assert_is_tree(parse_sentence(text, nbest=3))


def test_a_sentence_too_long_for_one_chart():
    sentence = parse_sentence("資料を集め、" * (LONGEST_SPAN // 2 + 5) + "公開した。")
    assert len(sentence.phrases) > LONGEST_SPAN
    assert_is_tree(sentence)
    assert sentence.nbest[0].heads == sentence.heads


def test_parses_are_distinct_ranked_and_complete():
    sentence = parse_sentence(AMBIGUOUS, nbest=1000)
    nbest = sentence.nbest
    assert len({parse.heads for parse in nbest}) == len(nbest) == 42
    assert nbest[0].heads == sentence.heads
    assert [r.priority for r in nbest] == sorted((r.priority for r in nbest), reverse=True)
    assert sum(parse.probability for parse in nbest) == pytest.approx(1)


def test_an_ambiguous_arc_is_less_sure_and_names_its_rival():
    phrases = parse_sentence(AMBIGUOUS).phrases
    assert phrases[0].confidence < phrases[-2].confidence
    assert phrases[0].alternatives[0][0] != phrases[0].head


def test_other_sentences_in_the_batch_change_nothing():
    together = parse_sentences(["本を読む。", AMBIGUOUS, "", "題名"])
    assert [sentence.heads for sentence in together] == [(1, -1), parse_sentence(AMBIGUOUS).heads, (), (-1,)]


def test_parsing_from_given_words():
    text = "選挙管理委員会が発表した。"
    (sentence,) = parse_words([(Sentence(text, "d", 7), tokenize(text, mode="A"))])
    assert (sentence.doc, sentence.start, sentence.heads) == ("d", 7, (1, -1))
    assert len(sentence.phrases[0].words) > 2


def test_outside_evidence_moves_an_arc_and_does_not_pile_up():
    sentence = parse_sentence(AMBIGUOUS)
    rival = sentence.phrases[0].alternatives[0][0]
    (moved,) = revise([ParseRevision(sentence, extra={(0, rival): 20})])
    assert moved.heads[0] == rival
    assert revise([ParseRevision(moved)])[0].heads == sentence.heads


def test_a_forced_arc_is_certain_in_every_reading():
    (forced,) = revise([ParseRevision(parse_sentence(AMBIGUOUS), forced={0: 4})], nbest=100)
    assert forced.phrases[0].confidence == pytest.approx(1)
    assert {parse.heads[0] for parse in forced.nbest} == {4}


def test_impossible_demands_still_give_a_tree():
    assert_is_tree(revise([ParseRevision(parse_sentence(AMBIGUOUS), forced={0: 2, 1: 3, 4: 0, 9: 12})])[0])
