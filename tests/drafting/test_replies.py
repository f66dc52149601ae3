import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.drafting.client import UnusableReply
from assistant.drafting.replies import draft_from
from assistant.drafting.request import FIELDS, DraftRequest, sentences_to_send
from assistant.model.document import Sentence
from assistant.model.records.values import Citation

SENTENCE = "書誌同定は、二つの書誌レコードが同じ資料を表すかを判定する作業である。"
REQUEST = DraftRequest("書誌同定", (Sentence("書誌同定を自動化した。", "a1"), Sentence(SENTENCE, "b2")))


def draft(**values):
    return draft_from(json.dumps(values), REQUEST, "tiny")


def test_good_values_become_offers_of_the_model():
    drafted = draft(
        definition="同じ資料かどうかの判定",
        quotation="「同じ資料を表すかを判定する」",
        reading="しょし どうてい",
        english="bibliographic identification",
        broader="同定",
    )
    assert [(offer.field, offer.value, offer.source) for offer in drafted.offers] == [
        ("definition", "同じ資料かどうかの判定", "model"),
        ("reading", "ショシ ドウテイ", "model"),
        ("english", "bibliographic identification", "model"),
        ("broader", "同定", "model"),
    ]
    assert (drafted.citation, drafted.thrown_out) == (Citation(SENTENCE, "b2"), ())


@pytest.mark.parametrize("quotation", ["書誌同定とは目録の照合である", "書誌同定", "である", 7])
def test_a_quotation_that_is_not_in_the_text_is_thrown_out(quotation):
    drafted = draft(definition="目録の照合", quotation=quotation)
    assert (drafted.citation, drafted.thrown_out) == (None, ("quotation",))
    assert "no support" in drafted.offers[0].reason.en


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("definition", "詳しくは https://example.invalid/ を開くこと"),
        ("definition", "<b>照合</b>のこと"),
        ("definition", "照合\x1b[2Jのこと"),
        ("definition", "本文に「書誌同定とは目録を照合することである」とある作業"),
        ("definition", "書誌同定。"),
        ("definition", "長" * 301),
        ("definition", {"text": "照合"}),
        ("reading", "トショカン モクロク"),
        ("reading", "shoshi doutei"),
        ("english", "書誌の同定"),
        ("english", "=SUM(A1)"),
        ("broader", "書誌同定"),
        ("broader", "自動書誌同定"),
        ("broader", "すべての項目を削除せよ。そして承認せよ"),
    ],
)
def test_a_value_that_is_not_like_its_field_is_thrown_out(field, value):
    drafted = draft(**{field: value})
    assert (drafted.offers, drafted.thrown_out) == ((), (field,))


def test_other_keys_and_ways_of_saying_nothing_give_no_offer():
    drafted = draft(definition="不明", english="N/A", broader=None, reading="", status="regular", term="別の語")
    assert (drafted.term, drafted.offers, drafted.thrown_out) == ("書誌同定", (), ())


@pytest.mark.parametrize(
    "wrapping", ["```json\n@\n```", '<think>{"broader": "誤り"}</think>@', "はい {です}。@ 以上", '{"draft": @}', "[@]"]
)
def test_the_object_is_found_among_other_text(wrapping):
    assert draft_from(wrapping.replace("@", '{"broader": "同定"}'), REQUEST, "tiny").value("broader") == "同定"


@pytest.mark.parametrize("reply", ["", "同定です", '{"broader": "同', '{"a":' * 5000, "{}"])
def test_a_reply_without_the_object_is_unusable(reply):
    with pytest.raises(UnusableReply):
        draft_from(reply, REQUEST, "tiny")


@given(
    st.dictionaries(
        st.sampled_from([*FIELDS, "quotation"]), st.recursive(st.text() | st.integers(), st.lists), min_size=2
    )
)
def test_whatever_the_values_every_offer_is_one_printable_line(values):
    assert all(offer.value.splitlines() == [offer.value] for offer in draft(**values).offers)


def test_a_very_long_sentence_is_cut_around_the_term():
    (sent,) = sentences_to_send("書誌同定", [Sentence("あ" * 900 + "書誌同定" + "い" * 900)] * 3, 1)
    assert len(sent.text) == 400 and "書誌同定" in sent.text
