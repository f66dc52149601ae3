import threading
from contextlib import closing
from dataclasses import replace

import pytest

from assistant.model.errors import MichigoError
from assistant.model.hypothesis import TYPO, Hypothesis
from assistant.model.records.entry import Entry
from assistant.model.records.proposal import Proposal
from assistant.workspace.services import Services


def answer_as_colleague(entry):
    with closing(Services(user="sato")) as theirs:
        theirs.records.add(entry)


async def test_confirm_quit_reopen_known(using, texts, services, michigo):
    async with using(resume=False, files=[str(texts)]) as person:
        await person.until("Enter stores")
        await person.go_to("書誌同定器")
        shown = person.record
        assert shown.reading in person.sees
        await person.press("enter")
        # Another connection sees it while the application is still open.
        assert services.records.find("書誌同定器") == shown
        await person.pilot.press("q")
    async with using(resume=False) as person:
        await person.until("1 answer")
        await person.press("enter")
        assert "機関リポジトリ" in person.waiting
        assert "書誌同定器" not in person.waiting
        assert " 1/" in person.sees
    assert michigo("explain", "書誌同定器", "--json").rows[0]["kind"] is None


@pytest.mark.usefixtures("fixed_hypotheses")
class TestAnswers:
    async def test_card_and_choice(self, reviewing):
        async with reviewing() as person:
            await person.go_to("画像解析")
            for text in (
                "ヨ ミ (uncertain)",
                "compound",
                "Hypothesis 1  60%",
                "画像解析の意味A",
                "25% 画像解析の意味B",
                "((画 像) 解析)",
                "activity",
            ):
                assert text in person.sees
            marked = {span.text for line in person.screen.panel.lines for span in line if span.role == "found"}
            assert "画像解析" in marked
            await person.press("right")
            assert "Broader term  上位B" in person.sees
            await person.press("enter")
            assert person.stored["画像解析"].definition == "画像解析の意味B"
            term = person.term
            await person.press("7")
            assert "no hypothesis 7" in person.sees
            await person.press("m")
            assert all(f"reason {name}" in person.reads("#text") for name in "ABC")
            await person.press("escape", "2")
            assert person.stored[term].definition == f"{term}の意味B"

    async def test_precedent_reranks_what_was_worked_out_ahead(self, reviewing):
        async with reviewing() as person:
            await person.go_to("動画解析")
            assert person.record.definition == "動画解析の意味A"
            await person.go_to("画像解析")
            await person.press("enter")
            await person.go_to("動画解析")
            assert "解析)  動画解析の意味C" in person.sees

    async def test_skip_reject_and_undo(self, reviewing):
        async with reviewing() as person:
            before = person.waiting
            await person.press("s", "x")
            assert person.waiting == [*before[2:], before[0]]
            assert person.stored[before[1]].status == "rejected"
            await person.press("u")
            assert (person.term, person.stored) == (before[1], {})
            await person.press("u", "u")
            assert person.waiting == before
            assert "nothing to undo" in person.sees

    async def test_synonym_completes_from_both_dictionaries(self, reviewing):
        answer_as_colleague(Entry("図書照合器"))
        async with reviewing() as person:
            term = person.term
            await person.type("l図書")
            offered = [suggestion.value for suggestion in person.screen.suggestions.items]
            assert offered[0] == "図書照合器"
            assert "図書室" in offered
            await person.type("", "down", "enter")
            assert {name: entry.synonyms for name, entry in person.stored.items()} == {"図書照合器": (term,)}

    async def test_bounds(self, reviewing):
        async with reviewing() as person:
            await person.go_to("音声自動認識")
            await person.press("b")
            await person.click(" 自動認識  ")
            await person.press("enter")
            assert person.term == "自動認識"
            assert person.stored["音声自動認識"].status == "rejected"
            await person.press("u")
            assert "音声自動認識" in person.waiting

    async def test_marked_terms_are_shown_then_accepted_as_one_answer(self, reviewing):
        async with reviewing() as person:
            first, second = person.waiting[:2]
            await person.type("  ", "enter", "enter")
            assert person.stored == {}
            assert f"{second}の意味A" in person.sees
            await person.press("enter")
            assert set(person.stored) == {first, second}
            await person.press("u")
            assert person.stored == {}
            await person.press("*", "x", "y")
            assert {entry.status for entry in person.stored.values()} == {"rejected"}
            assert len(person.stored) > 2

    async def test_filter(self, reviewing):
        async with reviewing() as person:
            everything = person.waiting
            await person.type("/解析", "enter")
            assert person.waiting == [term for term in everything if "解析" in term]
            await person.type("ffff")
            assert "No waiting term matches" in person.sees
            await person.press("enter", "escape")
            assert (person.waiting, person.stored) == (everything, {})

    async def test_mouse(self, reviewing):
        async with reviewing() as person:
            term = person.waiting[2]
            await person.pilot.click(offset=(4, 4))
            await person.look()
            assert person.term == term
            await person.click("25%")
            await person.click("Accept")
            assert person.stored[term].definition == f"{term}の意味B"
            term = person.term
            await person.click("10%", times=2)
            assert person.stored[term].definition == f"{term}の意味C"
            await person.pilot.click(offset=(1, 2))
            await person.look()
            assert [marked.term for marked in person.screen.rows.marked] == person.waiting[:1]
            await person.click("Dictionary")
            assert person.screen.NAME == "dictionary"

    async def test_conflict_with_a_colleague_is_asked(self, reviewing):
        async with reviewing() as person:
            term = person.term
            answer_as_colleague(Entry(term, word_class="place"))
            await person.type("", "enter", "1")
            assert all(text in person.sees for text in (f"Conflict: {term}", "sato", "tester", "place", "activity"))
            await person.press("2")
            assert (person.stored[term].word_class, person.stored[term].rival) == ("activity", None)
            await person.press("u")
            assert (person.stored[term].word_class, person.stored[term].rival) == ("place", None)

    async def test_a_colleagues_answers_leave_the_queue(self, reviewing):
        async with reviewing() as person:
            first, second = person.waiting[:2]
            await person.press("down")
            answer_as_colleague(Entry(first))
            await person.until(lambda: first not in person.waiting)
            assert person.term == second

    async def test_a_full_disk_is_reported_and_the_question_stays(self, reviewing):
        async with reviewing() as person:
            before = person.waiting
            with person.app.services._stores.dictionary.file.reading() as db:
                db.execute("PRAGMA max_page_count = 1")
                await person.type("e", "tab", "tab", "tab", "ctrl+u")
                person.screen.box.value = "長" * 4000
                await person.press("enter")
                assert "diskisfull" in person.reads("#message").replace(" ", "")
                assert (person.waiting, person.stored) == (before, {})
                db.execute("PRAGMA max_page_count = 100000")
            await person.press("enter")
            assert person.stored[before[0]].definition == "長" * 4000

    async def test_every_answer_survives_a_refusing_store(self, reviewing):
        async with reviewing() as person:
            before = person.waiting
            with person.app.services._stores.dictionary.file.reading() as db:
                db.execute("PRAGMA query_only = 1")
            for key in ("enter", "2", "s", "x"):
                await person.press(key)
                assert "✗" in person.sees
                assert person.waiting == before

    async def test_keys_typed_ahead_answer_only_what_was_shown(self, reviewing):
        async with reviewing() as person:
            first = person.term
            await person.type("", "enter", "enter", "2", "x", "s", "down", "enter")
            assert list(person.stored) == [first]
            assert "ignored" in person.sees


async def test_no_answer_before_the_hypotheses_are_ready(scanned, using, fixed_hypotheses, monkeypatch):
    ready = threading.Event()
    monkeypatch.setattr(
        "assistant.workspace.review.ReviewService._explain", lambda *asked: ready.wait(300) and fixed_hypotheses(*asked)
    )
    async with using() as person:
        try:
            await person.until("Working out")
            await person.until(person.has_had_a_glance)
            await person.pilot.press("enter", "1", "e", "0")
        finally:
            ready.set()
        await person.look()
        assert person.stored == {}
        await person.press("enter")
        assert len(person.stored) == 1


async def test_a_hypothesis_below_the_fold_is_shown_before_it_is_taken(reviewing, fixed_hypotheses, monkeypatch):
    def explain(services, term):
        texts = [f"説明{at}" + "長い" * 30 for at in range(1, 10)]
        long = tuple(Hypothesis(term, text, 0.1, proposal=Proposal(Entry(term, broader=text))) for text in texts)
        return replace(fixed_hypotheses(services, term), hypotheses=long)

    monkeypatch.setattr("assistant.workspace.review.ReviewService._explain", explain)
    async with reviewing() as person:
        assert "説明9" not in person.sees
        await person.type("99")
        assert "説明9" in person.sees
        assert person.stored == {}
        await person.press("9")
        assert [entry.broader[:3] for entry in person.stored.values()] == ["説明9"]


async def test_a_typo_is_shown_as_such_and_makes_no_entry(reviewing, fixed_hypotheses, monkeypatch):
    def explain(services, term):
        typo = Hypothesis(term, "誤り", 0.9, TYPO, synonym="正解", proposal=Proposal(Entry(term, "rejected")))
        return replace(fixed_hypotheses(services, term), hypotheses=(typo,))

    monkeypatch.setattr("assistant.workspace.review.ReviewService._explain", explain)
    async with reviewing() as person:
        term = person.term
        assert "Likely a typo for 正解" in person.sees
        await person.press("enter")
        assert person.stored[term].status == "rejected"


async def test_a_term_that_cannot_be_explained_can_still_be_skipped(scanned, using, monkeypatch):
    def explain(services, term):
        raise MichigoError("the collection is damaged", "壊れています")

    monkeypatch.setattr("assistant.workspace.review.ReviewService._explain", explain)
    async with using() as person:
        await person.until("the collection is damaged")
        first = person.term
        await person.until(person.has_had_a_glance)
        await person.pilot.press("s")
        await person.until(lambda: person.waiting[-1] == first)
