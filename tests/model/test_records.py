import json

import pytest

from assistant.model.errors import MichigoError
from assistant.model.records.answer import Answer
from assistant.model.records.entry import Entry
from assistant.model.records.fields import VALUE_FIELDS, edited, several, values_of, with_value, without_value
from assistant.model.records.labels import FIELDS, shown_fields
from assistant.model.records.order import initial, kana_key
from assistant.model.records.reasons import shown_reason, shown_subject
from assistant.model.records.rules import tidied
from assistant.model.records.typed import as_typed, typed_value
from assistant.model.records.values import Citation, HeadingLink, Notation, Translation

VALUES = dict.fromkeys(VALUE_FIELDS) | {
    "reading": "ヨミ",
    "word_class": "place",
    "translations": Translation("mot", "fr"),
}


def full_entry():
    entry = Entry("語")
    for field, value in VALUES.items():
        entry = with_value(entry, field, value or f"{field}の値", "text", Citation("文", "doc-1", "a.txt"))
    return entry


def test_every_field_survives_tidying_and_both_forms_of_json():
    entry = full_entry()
    assert all(shown_fields(entry, "ja")[field] for field in FIELDS if field != "tree")
    for copy in (
        tidied(entry),
        *(Entry.from_json(json.loads(json.dumps(row))) for row in (entry.to_json(), entry.to_compact_json())),
    ):
        assert (copy, copy.provenance) == (entry, entry.provenance)


@pytest.mark.parametrize("field", VALUE_FIELDS)
def test_dropping_a_value_leaves_the_other_fields(field):
    entry = full_entry()
    less = tidied(without_value(entry, field))
    assert [name for name in VALUE_FIELDS if values_of(less, name) != values_of(entry, name)] == [field]
    assert (values_of(less, field), len(less.provenance)) == ((), len(entry.provenance) - 1)


def test_a_paraphrase_is_not_shown_and_gives_way_to_typed_words():
    entry = Entry("燃料電池", definition="燃料の電池", definition_from="structure")
    assert shown_fields(entry, "en")["definition"] == ""
    assert edited(entry, definition="発電装置").stated_definition == "発電装置"


def test_kana_order():
    words = [
        "あいこ",
        "カー",
        "かあさん",
        "ガイ",
        "かいこ",
        "キャク",
        "きやくしょ",
        "ほん",
        "ボン",
        "ぽん",
        "ほん や",
        "ヲ",
        "ン",
        "3D",
        "10D",
        "abc",
        "ＡＢＤ",
        "漢",
    ]
    assert sorted(set(words), key=kana_key) == words
    assert [initial(kana_key(word)) for word in ("ガイ", "ヴィ", "abc", "3D", "漢", "・")] == [
        "カ",
        "ウ",
        "A",
        "",
        "",
        "",
    ]


def test_typed_lists():
    assert several("教育、 読書；情報，検索、") == ("教育", "読書", "情報", "検索")
    assert several("法、薬品、機器法、令", ["薬品、機器法"]) == ("法", "薬品、機器法", "令")


@pytest.mark.parametrize(
    ("field", "typed", "value"),
    [
        ("notations", "０１４．７", Notation("014.7")),
        ("notations", "NDC10:014", Notation("014", "NDC10")),
        ("notations", "ndc913.6", Notation("913.6")),
        ("notations", "NDLC UL655", Notation("UL655", "NDLC")),
        ("links", "http://example.org/?a=1", HeadingLink("http://example.org/?a=1")),
        ("links", "close=urn:x", HeadingLink("urn:x", "close")),
    ],
)
def test_typed_class_numbers_and_links(field, typed, value):
    assert typed_value(field, typed) == typed_value(field, as_typed(value)) == value


@pytest.mark.parametrize("typed", ["14.7", "0147", "図書館", "UL655", ""])
def test_what_is_no_ndc_number(typed):
    with pytest.raises(MichigoError, match="NDC"):
        typed_value("notations", typed)


@pytest.mark.parametrize(
    ("action", "why", "japanese"),
    [
        ("accept", "hypothesis 2, score 0.45; A reason of another release", "仮説 2（確からしさ 0.45）"),
        ("define", "same as 排架", "「排架」と同じ意味"),
        ("promote", "used without conflict in 3 later documents", "その後の 3 件の文書で食い違いなく使用"),
        ("edit", "edited", "edited"),
        ("accept", "aoki: yes; edited", "aoki: yes; edited"),
        ("delete", "my own words", "my own words"),
    ],
)
def test_logged_reasons_are_shown_in_japanese(action, why, japanese):
    answer = Answer(1, "", "aoki", action, "2 entries", why, None, None)
    assert (shown_reason(answer, "en"), shown_reason(answer, "ja")) == (why, japanese)
    assert shown_subject(answer, "ja") == ("2 項目" if action == "promote" else "2 entries")
