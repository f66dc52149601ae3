from assistant.meaning.classes.related import related_terms
from assistant.model.records.entry import Entry


def offered(question):
    return {each.term: each.relation for each in related_terms(question)}


def test_a_term_with_a_synonym_for_one_part_is_a_possible_synonym(asked):
    assert offered(asked("日本語教師", "日本語教師が増えた。日本語教員が足りない。")) == {"日本語教員": "synonym"}


def test_only_what_the_text_or_the_dictionary_has_is_offered_and_as_it_is_written(asked):
    assert offered(asked("燃料電池", "燃料電池を試す。")) == {}
    assert offered(asked("燃料電池", "燃料電池を試す。ＳＯＦＣは熱い。図書館は遠い。")) == {"ＳＯＦＣ": "related"}
    assert offered(asked("燃料電池", "", Entry("水電解"), Entry("書誌同定"))) == {"水電解": "related"}


def test_a_part_of_a_longer_term_a_narrower_term_and_a_rejected_one_are_not_offered(asked):
    text = "燃料電池を試す。水電解装置と固体酸化物形燃料電池を作る。二次電池は重い。"
    assert offered(asked("燃料電池", text, Entry("二次電池", status="rejected"))) == {}


def test_a_term_without_a_vector_has_none(asked):
    assert offered(asked("ゾルヌペ", "ゾルヌペと燃料電池。")) == {}
