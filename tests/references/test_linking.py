import pytest

from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.fields import with_value


def matched(references, term, label):
    return next(match for match in references.match(term) if match.label == label)


def test_the_same_heading_gives_its_reading_english_number_and_place(references):
    guessed = with_value(Entry("燃料電池", reading="ネンリョウデンイケ"), "broader", "池", "structure")
    entry = references.linked(guessed, matched(references, "燃料電池", "燃料電池"))
    assert (entry.reading, entry.english, entry.broader_terms) == ("ネンリョウ デンチ", ("Fuel cells",), ("電池",))
    assert entry.notations == (("572.13", "NDC9"),)
    assert entry.links == (("http://id.ndl.go.jp/auth/ndlsh/00000002", "same", "燃料電池", "NDLSH"),)
    assert {mark.source for mark in entry.provenance} == {"reference"}


def test_a_synonym_does_not_get_the_reading_of_the_preferred_label(references):
    assert references.linked(Entry("二次電池"), matched(references, "二次電池", "蓄電池")).reading == "ニジ デンチ"
    assert references.linked(Entry("バッテリー"), matched(references, "バッテリー", "電池")).reading is None


def test_what_a_person_typed_stays(references):
    typed = with_value(
        with_value(Entry("燃料電池"), "broader", "発電装置", "user"), "reading", "ネンリョウデンチ", "user"
    )
    entry = references.linked(typed, matched(references, "燃料電池", "燃料電池"))
    assert (entry.reading, entry.broader_terms) == ("ネンリョウデンチ", ("発電装置", "電池"))


def test_a_broader_heading_gives_only_the_place_and_the_number(references):
    entry = references.linked(Entry("溶融塩燃料電池"), matched(references, "溶融塩燃料電池", "燃料電池"))
    assert (entry.broader_terms, entry.notations) == (("燃料電池",), (("572.13", "NDC9"),))
    assert (entry.reading, entry.english, entry.links[0].relation) == (None, (), "broader")


def test_a_stored_link_is_one_answer(references, services):
    services.records.add(Entry("燃料電池", synonyms=("FC",)))
    references.link("燃料電池", references.match("燃料電池")[0])
    assert services.records.find("燃料電池").synonyms == ("FC", "Fuel cells")
    services.history.undo(None)
    assert services.records.find("燃料電池").links == ()


def test_a_rejected_term_is_not_linked(references, services):
    services.records.add(Entry("燃料電池", "rejected"))
    with pytest.raises(MichigoError, match="rejected"):
        references.link("燃料電池", references.match("燃料電池")[0])
