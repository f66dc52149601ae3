from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.model.document import Sentence
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Explanation, Hypothesis
from assistant.model.reading import PartReading
from assistant.model.records.entry import Entry
from assistant.model.records.fields import VALUE_FIELDS, values_of
from assistant.model.records.proposal import Offer, Proposal
from assistant.model.records.provenance import provenance_of
from assistant.model.records.values import Citation, Notation
from assistant.model.term import Term
from assistant.review.terms.edits import STRUCTURE, has_field
from assistant.review.terms.pending import PendingRecord
from assistant.review.terms.question import cited, question_about

TERM = Term("書架整理", ("書架整理",), 2, 2, 2, 1.0)
SENTENCES = (Sentence("書架整理は毎朝行う。", "r1"), Sentence("書架整理とは本を並べ直す作業である。", "r2"))
PARTS = (PartReading("書架", "ショカ", True, ("ショタナ",)), PartReading("整理", "セイリ"))
PLAIN = Entry(
    "書架整理",
    reading="ショカ セイリ",
    reading_certain=False,
    word_class="activity",
    broader="整理",
    definition="書架を整理すること",
    definition_from="structure",
    tree=("書架", "整理"),
)
DEFINED = replace(
    PLAIN,
    broader="作業",
    synonyms=("shelf reading",),
    english=("shelf reading",),
    definition="本を並べ直す作業",
    definition_from="text",
    definition_source=Citation(SENTENCES[1].text, "r2"),
)
OFFER = Offer("related", "蔵書点検", "text", 0.4)


def pending_of(*scored):
    hypotheses = tuple(
        Hypothesis(TERM.term, record.definition or "", score, proposal=Proposal(record, (OFFER,)))
        for record, score in scored or ((DEFINED, 0.7), (PLAIN, 0.2))
    )
    explanation = Explanation(TERM.term, 2, "ショカセイリ", False, hypotheses, SENTENCES, reading_parts=PARTS)
    return PendingRecord(question_about(TERM, explanation))


def test_an_offer_is_stored_only_while_it_is_taken():
    pending = pending_of()
    taken = pending.toggling_offer(OFFER)
    assert (pending.record.related, taken.record.related) == ((), ("蔵書点検",))
    assert taken.toggling_offer(OFFER).record == pending.record


@given(st.lists(st.sampled_from(["reading", "word_class", "broader", "definition", "english", "example", STRUCTURE])))
def test_each_field_is_dropped_and_restored_by_itself(presses):
    start = pending = pending_of()
    for field in presses:
        pending = pending.toggling_field(field)
    for field in (*VALUE_FIELDS, STRUCTURE):
        is_dropped = presses.count(field) % 2 == 1
        assert has_field(pending.record, field) == (has_field(start.record, field) and not is_dropped)
        assert bool(pending.before_dropping(field)) == is_dropped


def test_an_empty_field_cannot_be_dropped():
    with pytest.raises(MichigoError, match="empty"):
        pending_of().toggling_field("related")


def test_dropping_the_structure_drops_its_paraphrase_but_no_definition():
    assert pending_of().choosing(1).toggling_field(STRUCTURE).record.definition is None
    assert pending_of().toggling_field(STRUCTURE).record.definition == "本を並べ直す作業"


def test_another_hypothesis_keeps_the_edits_and_nothing_of_the_first():
    record = pending_of().with_next_reading().toggling_field("word_class").choosing(1).record
    assert (record.reading, record.word_class) == ("ショタナ セイリ", None)
    assert (record.broader_terms, record.synonyms, record.stated_definition) == (("整理",), (), None)


def test_the_term_and_its_reading_alone():
    entry = pending_of().with_next_reading().toggling_offer(OFFER).term_and_reading()
    assert entry == Entry("書架整理", kind=2, reading="ショタナ セイリ")


def test_readings_go_round_and_a_chosen_one_is_certain():
    record = pending_of().with_next_reading().with_next_reading().record
    assert (record.reading, record.reading_certain) == ("ショカ セイリ", True)


def test_sentences_become_the_scope_note_in_turn():
    pending, notes = pending_of(), []
    for _ in range(3):
        pending = pending.with_next_note(SENTENCES)
        notes.append(pending.record.scope_note)
    assert notes == [Citation(SENTENCES[0].text, "r1"), Citation(SENTENCES[1].text, "r2"), None]


@pytest.mark.parametrize(
    ("field", "typed", "values"),
    [
        ("broader", "教育、読書", ("教育", "読書")),
        ("broader", "", ()),
        ("reading", "どくしょ　キョウイク", ("ドクショ キョウイク",)),
        ("word_class", "人", ("person",)),
        ("notations", "０１４．６", (Notation("014.6"),)),
        ("scope_note", "毎朝行う", (Citation("毎朝行う", "r1"),)),
        ("definition", "", ()),
    ],
)
def test_typed_fields(field, typed, values):
    assert values_of(pending_of().with_typed(field, typed).record, field) == values


def test_typed_words_are_the_users_unless_they_quote_a_sentence():
    own, quoted = (pending_of().with_typed("definition", text).record for text in ("棚の点検", "並べ直す作業"))
    assert (own.definition_from, own.definition_source) == ("user", None)
    assert (quoted.definition_from, quoted.definition_source.doc) == ("text", "r2")


@pytest.mark.parametrize(("field", "typed"), [("reading", "abc"), ("broader", "書架整理"), ("term", "別の語")])
def test_what_could_not_be_stored_is_refused_at_once(field, typed):
    with pytest.raises(MichigoError):
        pending_of().with_typed(field, typed)


def test_a_models_drafts_come_last_and_stay_marked():
    draft = Offer("definition", "棚を整えること", "model", 0)
    pending = replace(pending_of(), drafts=(Offer("broader", "作業", "model", 0), draft))
    assert (pending.offers, pending.record) == ((OFFER, draft), pending_of().record)
    record = pending.toggling_offer(draft).record
    assert record.definition_from == provenance_of(record, "definition", draft.value).source == "model"


def test_hypotheses_that_differ_only_in_wording_are_not_listed():
    reworded = replace(PLAIN, definition="書架のための整理")
    scored = (PLAIN, 0.5), (reworded, 0.2), (reworded, 0.1), (DEFINED, 0.1), (replace(PLAIN, broader="作業"), 0.02)
    assert pending_of(*scored).question.distinct_choices == [0, 1, 3]
    assert pending_of((DEFINED, 0.99), (PLAIN, 0.001)).question.distinct_choices == [0, 1]


def test_editing_a_likely_typo_starts_from_the_term_alone():
    pending = pending_of((Entry("書架整理", "rejected"), 0.9))
    record = pending.with_typed("broader", "作業").record
    assert (pending.offers, record.status, record.reading, record.broader) == (
        (),
        "provisional",
        "ショカ セイリ",
        "作業",
    )


def test_a_very_long_sentence_is_cited_around_the_term():
    citation = cited(Sentence("前" * 9000 + "書架整理" + "後" * 9000, "r3"), TERM)
    assert "前書架整理後" in citation.text
    assert (len(citation.text), citation.text[0], citation.text[-1], citation.doc) == (202, "…", "…", "r3")
