from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.vocabulary.promotion import documents_needed, record_uses
from assistant.workspace.services import Services

TERM = "書誌同定"


@pytest.fixture
def entries(services):
    return services.records


def test_a_second_answer_fills_gaps(entries):
    entries.add(Entry(TERM, reading="しょし どうてい"))
    entry = entries.add(Entry(TERM, word_class="活動", synonyms=("名寄せ",))).entry
    assert entry == Entry(TERM, reading="ショシ ドウテイ", word_class="activity", synonyms=("名寄せ",))


def test_spellings_that_differ_in_width_are_one_entry(entries):
    entries.add(Entry("miRNA"))
    entries.add(Entry("ｍｉＲＮＡ"))
    assert entries.search() == [Entry("miRNA", spellings=("ｍｉＲＮＡ",))]


@pytest.mark.parametrize(
    "entry",
    [
        Entry(" "),
        Entry("a\x1bb"),
        Entry("a\nb"),
        Entry("a", reading="漢字"),
        Entry("a", word_class="x"),
        Entry("a", broader="A"),
    ],
)
def test_a_bad_entry_is_refused_and_nothing_is_stored(entries, entry):
    with pytest.raises(MichigoError):
        entries.add(entry)
    assert entries.search() == []


def test_use_in_three_later_documents_promotes(services, entries):
    entries.add(Entry(TERM))
    assert record_uses(services._stores.dictionary, {TERM: {"a", "b"}}, documents_needed(services.settings)) == []
    assert record_uses(services._stores.dictionary, {TERM: {"a", "b"}}, documents_needed(services.settings)) == []
    assert record_uses(services._stores.dictionary, {TERM: {"c"}}, documents_needed(services.settings)) == [
        Entry(TERM, "regular")
    ]


def test_the_number_of_documents_is_a_setting(tmp_path):
    (tmp_path / "config.toml").write_text("[dictionary]\npromote_after = 1\n")
    with closing(Services(tmp_path)) as services:
        services.records.add(Entry(TERM))
        assert (
            record_uses(services._stores.dictionary, {TERM: {"a"}}, documents_needed(services.settings))[0].status
            == "regular"
        )


def test_a_demoted_entry_starts_counting_again(services, entries):
    entries.add(Entry(TERM))
    entries.demote(
        record_uses(services._stores.dictionary, {TERM: {"a", "b", "c"}}, documents_needed(services.settings))
    )
    assert record_uses(services._stores.dictionary, {TERM: {"d"}}, documents_needed(services.settings)) == []


def test_use_alone_never_promotes_an_inferred_entry(services, entries):
    entries.add(Entry(TERM, origin="inferred"))
    assert record_uses(services._stores.dictionary, {TERM: {"a", "b", "c"}}, documents_needed(services.settings)) == []


def test_a_contradiction_holds_an_entry_back(services, entries):
    entries.add(Entry(TERM, word_class="activity"))
    held = entries.add(Entry(TERM, word_class="concept")).entry
    assert (held.word_class, held.rival.word_class) == ("activity", "concept")
    assert entries.conflicts() == [held]
    assert record_uses(services._stores.dictionary, {TERM: {"a", "b", "c"}}, documents_needed(services.settings)) == []
    with pytest.raises(MichigoError, match="conflict"):
        entries.promote([held])


@pytest.mark.parametrize(
    ("resolution", "classes"), [("keep", ["activity"]), ("replace", ["concept"]), ("both", ["activity", "concept"])]
)
def test_a_conflict_is_resolved(services, entries, resolution, classes):
    entries.add(Entry(TERM, word_class="activity"))
    entries.resolve(entries.add(Entry(TERM, word_class="concept")).entry, resolution)
    assert [entry.word_class for entry in services._stores.dictionary.lexicon().senses(TERM)] == classes
    assert entries.conflicts() == []


def test_a_third_opinion_waits_its_turn(entries):
    for word_class in ("activity", "concept", "artifact"):
        held = entries.add(Entry(TERM, word_class=word_class)).entry
    assert entries.resolve(held, "keep").entry.rival.word_class == "artifact"


def test_one_may_reverse_ones_own_verdict_but_not_a_colleagues(entries):
    entries.add(Entry(TERM, "rejected"))
    assert entries.add(Entry(TERM)).entry == Entry(TERM)
    with closing(Services(user="colleague")) as theirs:
        assert theirs.records.add(Entry(TERM, "rejected")).entry.rival.status == "rejected"


def test_an_answer_replaces_an_inference_and_a_sure_reading_a_guess(entries):
    entries.add(Entry(TERM, origin="inferred", word_class="concept"))
    entries.add(Entry(TERM, word_class="activity", reading="ショシドウジョウ", reading_certain=False))
    assert entries.add(Entry(TERM, reading="ショシドウテイ")).entry == Entry(
        TERM, word_class="activity", reading="ショシドウテイ"
    )


def test_an_edit_cannot_take_another_entrys_spelling(entries):
    entries.add(Entry("名寄せ処理"))
    with pytest.raises(MichigoError, match="名寄せ処理"):
        entries.edit(entries.add(Entry(TERM)).entry, term="名寄せ処理")
    assert len(entries.search()) == 2


def test_search_looks_at_values_and_takes_text_literally(entries):
    entries.add(Entry(TERM, definition="100%同じ資料を探す"))
    entries.add(Entry("別語", word_class="concept"))
    assert [entry.term for entry in entries.search("%")] == [TERM]
    assert entries.search("term") == entries.search("' OR 1 --") == []


def test_history_says_who_and_why(entries):
    entries.edit(entries.add(Entry(TERM), why="目録規則").entry, broader="同定")
    first, second = entries.history(TERM)
    assert (first.answer.who, first.answer.why, first.before) == ("tester", "目録規則", None)
    assert (second.answer.action, second.after.broader) == ("edit", "同定")


def test_undo_leaves_what_a_later_answer_changed(services, entries):
    batch = entries.answer([Entry(TERM), Entry("別語")])
    entries.edit(batch.entry, broader="同定")
    assert services.history.undo(batch.answer).kept == (TERM,)
    assert entries.search() == [Entry(TERM, broader="同定")]


def test_undo_is_not_blocked_by_promotion_through_use(services, entries):
    entries.add(Entry(TERM))
    record_uses(services._stores.dictionary, {TERM: {"a", "b", "c"}}, documents_needed(services.settings))
    services.history.undo()
    assert entries.search() == []


_terms = st.sampled_from(["語A", "語ａ", "別語"]) | st.text(min_size=1, max_size=4)
_steps = st.tuples(st.sampled_from(["add", "reject", "promote", "delete", "rename", "both"]), _terms, _terms)


@given(st.lists(_steps, max_size=8))
def test_undo_restores_every_earlier_state(tmp_path_factory, steps):
    with closing(Services(tmp_path_factory.mktemp("undo"))) as services:
        entries, states = services.records, []
        actions = {
            "add": lambda term, text: entries.add(Entry(term, definition=text)),
            "reject": lambda term, _: entries.add(Entry(term, "rejected")),
            "promote": lambda term, _: entries.promote([entries.find(term)]),
            "delete": lambda term, _: entries.delete([entries.find(term)]),
            "rename": lambda term, text: entries.edit(entries.find(term), term=text),
            "both": lambda term, _: entries.resolve(entries.find(term), "both"),
        }
        for action, term, text in steps:
            before = entries.search()
            try:
                changed = actions[action](term, text).answer is not None
            except MichigoError:
                changed = False
            if changed:
                states.append(before)
            else:
                assert entries.search() == before
            assert set(services._stores.dictionary.lexicon().entries()) == {
                e for e in entries.search() if e.status != "rejected"
            }
        for state in reversed(states):
            services.history.undo()
            assert entries.search() == state
