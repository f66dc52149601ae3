from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

from assistant.extraction.ranking.found import FoundTerms
from assistant.extraction.ranking.ranked import ROW, RankedTerm
from assistant.locale.message import verbatim
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.records.proposal import Offer
from assistant.model.term import Term
from assistant.morphology.words import tokenize
from assistant.review.terms.queue import TermQueue
from assistant.workspace.review import Family, QueuedProposal
from assistant.workspace.services import Services

TEXT = """画像解析の手法を比べる。画像解析では、撮影した画像を解析する。
書誌同定器を改良した。書誌同定器は重複した書誌を見つける。
動画解析は計算が重い。動画解析の精度を測った。
ゾルグニカとは検索エンジンである。ゾルグニカを導入した。
圖書館の歴史を調べる。圖書館は古い。
"""


def start(services, path):
    return services.review.start(
        services.review.open_session(services.scanning.scan([str(path)]).sources), include_tail=True
    )


def names(review):
    return [term.term for term in review.terms]


def named(review, name):
    return next(term for term in review.terms if term.term == name)


@pytest.fixture
def text(tmp_path):
    path = tmp_path / "text.txt"
    path.write_text(TEXT, encoding="utf-8")
    return path


@pytest.fixture
def review(services, text):
    return start(services, text)


@pytest.mark.parametrize("is_as_foreseen", [True, False])
def test_the_question_that_follows_a_record_is_ready_if_just_that_is_stored(review, is_as_foreseen):
    first, second = sorted((named(review, name) for name in ("画像解析", "動画解析")), key=review.terms.position)
    pending = review.pending(first)
    review.question(second)
    assert review.after(pending) == second and review.needs_foreseeing(pending)
    review.foreseeing(pending)()
    assert not review.needs_foreseeing(pending)
    review.store(pending if is_as_foreseen else pending.with_synonym("解析法"))
    question = review.ready(second)
    assert (question is not None) == is_as_foreseen
    assert question is None or question.explanation == review._sources.explain(second.term)


def test_a_rejection_outdates_no_question_that_merely_shares_a_part(review):
    question = review.question(named(review, "動画解析"))
    others = [offer.value for proposal in question.proposals for offer in proposal.offers]
    review.reject(named(review, "画像解析"))
    assert "画像解析" not in others and review.ready(question.term) is question


def test_a_confirmed_term_is_one_known_word_in_the_next_session(review, text):
    review.accept(named(review, "書誌同定器"))
    review.reject(named(review, "動画解析"))
    with closing(Services()) as later:
        again = start(later, text)
        word = tokenize("書誌同定器を使う", later._stores.dictionary.lexicon())[0]
    assert {"書誌同定器", "動画解析"}.isdisjoint(names(again))
    assert again.done == 2
    assert (word.surface, word.reading, word.entry.status) == ("書誌同定器", "ショシドウテイキ", "provisional")


def test_accepting_a_variant_adds_a_spelling_to_the_known_word(review):
    entry = review.accept(named(review, "圖書館")).entry
    assert (entry.term, entry.spellings) == ("図書館", ("圖書館",))


def test_an_answer_becomes_precedent_for_a_like_term_at_once(review):
    later = named(review, "動画解析")
    before = review.explain(later).hypotheses[0]
    review.accept(named(review, "画像解析"))
    after = review.explain(later).hypotheses[0]
    assert after.score > before.score
    assert any("画像解析" in evidence.reason.ja for evidence in after.evidence)


def test_a_skipped_term_goes_last_and_stays_there(review, services):
    first = review.terms[0]
    review.skip(first)
    assert review.terms[-1] == first
    assert services.review.start(review.session, include_tail=True).terms[-1] == first


def test_fixed_bounds_replace_the_term(review, services):
    place = names(review).index("書誌同定器")
    review.fix_bounds(named(review, "書誌同定器"), "書誌同定器改良")
    assert names(review)[place] == "書誌同定器改良"
    assert services._stores.dictionary.lexicon().is_rejected("書誌同定器")


def test_linking_an_entry_files_the_term_under_it(review):
    review.entries.add(Entry("映像分析", word_class="activity", definition="映像を調べること"))
    entry = review.link_synonym(review.pending(named(review, "動画解析")), "映像分析").entry
    assert (entry.term, entry.synonyms, entry.definition) == ("映像分析", ("動画解析",), "映像を調べること")


def test_linking_a_waiting_term_answers_it_too(review, services):
    before = names(review)
    review.link_synonym(review.pending(named(review, "画像解析")), "動画解析")
    assert [(entry.term, entry.synonyms) for entry in services.records.search()] == [("画像解析", ("動画解析",))]
    assert "動画解析" not in names(review) + names(services.review.start(review.session, include_tail=True))
    assert [term.term for term in review.undo()] == ["画像解析", "動画解析"]
    assert (names(review), review.done) == (before, 0)


def test_every_way_of_accepting_stores_the_record_on_the_card(review, services):
    term = named(review, "書誌同定器")
    shown = review.pending(term).record
    assert shown.example.text in TEXT
    for accept in (review.accept, services.review.accept):
        assert accept(term).entry == shown
        services.history.undo()
    assert services.review.accept_above([term], 0).entries == (replace(shown, origin="inferred"),)


def test_an_example_cites_the_users_own_record(services, tmp_path):
    path = tmp_path / "records.jsonl"
    path.write_text('{"id": "BB0123", "text": "書誌同定器\\n重複は書誌同定器で見つける。"}\n', encoding="utf-8")
    review = start(services, path)
    example = review.accept(named(review, "書誌同定器")).entry.example
    assert (example.text, example.doc) == ("重複は書誌同定器で見つける。", "BB0123")


def test_nothing_of_a_refused_hypothesis_is_stored(services, tmp_path):
    path = tmp_path / "defined.txt"
    path.write_text("書誌同定器（BIM）とは、重複した書誌を見つけるプログラムである。", encoding="utf-8")
    review = start(services, path)
    term = named(review, "書誌同定器")
    records = [proposal.record for proposal in review.question(term).proposals]
    assert "プログラム" in records[0].stated_definition
    choice = next(at for at, record in enumerate(records) if not record.stated_definition)
    entry = review.accept(term, choice).entry
    assert (entry, "プログラム" in entry.broader_terms) == (records[choice], False)


def test_a_proposed_term_comes_first_with_its_reason_and_offers(review, services):
    offer = Offer("synonyms", "画像解析", "text", 0.5, verbatim("alike"))
    services.review.propose(review.session, [QueuedProposal("イメージ解析", verbatim("no hits"), (offer,))])
    again = services.review.start(review.session)
    pending = again.pending(again.terms[0])
    assert (pending.term.term, pending.question.reason.en, pending.offers[0]) == ("イメージ解析", "no hits", offer)
    assert "画像解析" not in pending.record.synonyms
    again.store(pending.toggling_offer(offer))
    assert {"イメージ解析", "画像解析"}.isdisjoint(names(services.review.start(review.session)))


def test_undo_restores_the_queue_and_the_dictionary(review, services):
    before = set(names(review))
    review.store_family(Family.of([review.pending(term) for term in review.terms[:2]]))
    review.skip(review.terms[0])
    review.reject(review.terms[0])
    for _ in range(3):
        review.undo()
    assert (set(names(review)), review.done, services.records.search()) == (before, 0, [])
    with pytest.raises(MichigoError, match="nothing to undo"):
        review.undo()


def test_undo_reaches_into_an_earlier_sitting(review, services):
    review.accept(named(review, "画像解析"))
    resumed = services.review.start(services.review.find_session(), include_tail=True)
    assert [term.term for term in resumed.undo()] == ["画像解析"]
    assert names(resumed)[0] == "画像解析"


def test_a_colleagues_answer_leaves_the_queue(review):
    with closing(Services(user="colleague")) as theirs:
        other = theirs.review.start(review.session, include_tail=True)
        other.reject(named(other, "動画解析"))
    assert review.refresh()
    assert "動画解析" not in names(review)


def test_inferred_entries_are_one_batch_and_are_not_exported(review, services, michigo):
    terms = services.scanning.found_terms(review.session.sources)
    sure = {term.term for term in terms if review.explain(term).hypotheses[0].score >= 0.3 and term.kind != 1}
    batch = services.review.accept_above(terms, 0.3)
    assert sure
    assert {entry.term for entry in batch.entries if entry.kind != 1} == sure
    assert {row["origin"] for row in michigo("dict", "list", "--inferred", "--json").rows} == {"inferred"}
    assert michigo("export", "jsonl").status == 2
    michigo("undo", batch.answer)
    assert services.records.search() == []


def test_a_saved_session_replays_in_another_workspace(review, services, tmp_path):
    review.accept(named(review, "画像解析"))
    review.reject(named(review, "動画解析"))
    review.accept(named(review, "書誌同定器"))
    review.undo()
    assert services.review.save_session(review.session, tmp_path / "saved.jsonl") == 2
    with closing(Services(tmp_path / "other")) as other:
        other.review.replay_session(tmp_path / "saved.jsonl")
        assert other.records.search() == services.records.search()


def test_a_file_that_is_no_session_is_named(services, text):
    with pytest.raises(MichigoError, match=r"text\.txt, line 1"):
        services.review.replay_session(text)


def test_an_outdated_question_can_be_shown_but_is_not_ready(review):
    later = named(review, "動画解析")
    before = review.question(later)
    review.accept(named(review, "画像解析"))
    assert (review.ready(later), review.latest(later)) == (None, before)
    assert review.question(later) is review.latest(later) is not before


def test_like_terms_follow_an_answer_but_bring_none_themselves():
    order = ["画像解析", "書誌同定", "動画解析", "音声解析", "貸出解析", "蔵書点検", "文書解析"]
    terms = [Term(name, (name,), 2, 1, 1, -at) for at, name in enumerate(order)]
    queue = TermQueue(FoundTerms(RankedTerm.of(np.empty(0, ROW), []), Lexicon(), terms))
    queue.bring_forward(queue.like(terms[0], "解析"), terms[0])
    assert queue.shown.names[:5] == ["画像解析", "動画解析", "音声解析", "貸出解析", "書誌同定"]
    assert queue.like(terms[2], "解析") == []
