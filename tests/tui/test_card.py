"""The card shows the record that Enter stores, and its keys change that record."""

from contextlib import closing
from dataclasses import replace

import pytest

from assistant.locale.message import verbatim
from assistant.model.records.proposal import Proposal
from assistant.storage.location import workspace_folder
from tests.drafting.server import ModelServer

pytestmark = pytest.mark.usefixtures("fixed_hypotheses")


async def test_fields_are_dropped_and_restored_and_offers_taken(reviewing):
    async with reviewing() as person:
        term = person.term
        assert all(text in person.sees for text in ("B Broader term", "T Related", "目録 40%"))
        await person.press("B", "C", "C", "Ｑ", "T")
        assert "(dropped) 上位A" in person.sees
        shown = person.record
        await person.press("enter")
        entry = person.stored[term]
        assert entry == shown
        assert (entry.broader, entry.word_class, entry.example, entry.related) == (None, "activity", None, ("目録",))
        term = person.term
        await person.press("enter")
        assert person.stored[term].related == ()


async def test_reading_note_and_term_alone(reviewing):
    async with reviewing() as person:
        first = person.term
        await person.press("p", "。")
        assert "ヨ メ" in person.sees
        assert "(uncertain)" not in person.sees
        await person.press("enter")
        entry = person.stored[first]
        assert (entry.reading, first in entry.scope_note.text, entry.scope_note.doc in "012") == ("ヨ メ", True, True)
        second = person.term
        await person.press("0")
        entry = person.stored[second]
        assert (entry.reading, entry.broader, entry.word_class, entry.definition) == ("ヨ ミ", None, None, None)


async def test_changes_stay_with_their_term_until_escape(reviewing):
    async with reviewing() as person:
        await person.press("B", "down")
        assert person.record.broader == "上位A"
        await person.press("up")
        assert person.record.broader is None
        await person.press("escape")
        assert person.record.broader == "上位A"


async def test_only_evidence_about_this_term_is_on_the_card(reviewing):
    async with reviewing(size=(160, 40)) as person:
        assert "reason A" in person.sees
        assert "true of any term" not in person.sees
        await person.press("m")
        assert "true of any term" in person.reads("#text")


@pytest.mark.parametrize("size", [(80, 24), (160, 40)])
async def test_editing_is_in_place_and_keeps_what_was_typed_when_it_is_refused(reviewing, size):
    async with reviewing(size=size) as person:
        await person.go_to("画像解析")
        await person.type("e", "ctrl+u", *"abc", "tab")
        assert "not in kana" in person.sees
        await person.type("", "ctrl+u", *"がぞう かいせき", "tab", "down", "tab", "ctrl+u", *"技術、方法")
        assert any("▸ Broader term" in line and "技術、方法" in line for line in person.sees.split("\n"))
        assert "機関リポジトリで画像解析を行う。" in person.sees
        assert person.stored == {}
        await person.type("", "tab", *"自分の定義", "enter")
        entry = person.stored["画像解析"]
        assert (entry.reading, entry.reading_certain, entry.word_class) == ("ガゾウ カイセキ", True, "phenomenon")
        assert (entry.broader_terms, entry.definition, entry.definition_from) == (
            ("技術", "方法"),
            "自分の定義",
            "user",
        )
        assert (person.screen.editor, person.screen.focused) == (None, None)


async def test_escape_leaves_the_editor_without_storing(reviewing):
    async with reviewing() as person:
        await person.press("e")
        await person.click("Definition")
        await person.type("途中", "escape")
        assert (person.stored, person.record.stated_definition, person.screen.editor) == ({}, None, None)


async def test_a_record_longer_than_the_screen_is_shown_to_its_end_first(reviewing, fixed_hypotheses, monkeypatch):
    def explain(services, term):
        explanation = fixed_hypotheses(services, term)
        first = explanation.hypotheses[0]
        record = replace(first.proposal.record, definition="長" * 400 + "終わり", definition_from="text")
        return replace(explanation, hypotheses=(replace(first, proposal=Proposal(record)),))

    monkeypatch.setattr("assistant.workspace.review.ReviewService._explain", explain)
    async with reviewing() as person:
        await person.press("enter")
        assert (person.stored, "Structure" in person.sees) == ({}, True)
        await person.press("enter")
        assert len(person.stored) == 1


async def test_a_family_is_one_answer_with_each_record_in_view(reviewing, fixed_hypotheses, monkeypatch):
    def explain(services, term):
        explanation = fixed_hypotheses(services, term)
        first = explanation.hypotheses[0]
        under_its_head = Proposal(replace(first.proposal.record, broader=term[-2:]))
        return replace(explanation, hypotheses=(replace(first, proposal=under_its_head),))

    monkeypatch.setattr("assistant.workspace.review.ReviewService._explain", explain)
    async with reviewing() as person:
        await person.go_to("画像解析")
        assert "With 1 relative  動画解析" in person.sees
        await person.press("g")
        assert all(
            text in person.sees for text in ("[✓] 画像解析", "[✓] 動画解析", "動画解析の意味A", "Answer 2 terms")
        )
        await person.press("down", "C", "enter")
        assert {term: entry.word_class for term, entry in person.stored.items()} == {
            "画像解析": "activity",
            "動画解析": None,
        }
        await person.press("u")
        assert (person.stored, person.term) == ({}, "画像解析")


async def test_terms_below_the_fold_of_a_joint_answer_are_shown_first(reviewing):
    async with reviewing(size=(80, 14)) as person:
        await person.type("    ", "enter")
        await person.press("enter")
        assert (person.stored, "Here is the rest" in person.sees) == ({}, True)
        await person.press("enter")
        assert len(person.stored) == 4


@pytest.fixture
def model(scanned):
    with closing(ModelServer()) as server:
        server.configure(workspace_folder())
        server.says(definition="重複を見つける道具", english="record matcher")
        yield server


async def test_a_models_draft_holds_up_no_key_and_is_stored_only_when_taken(model, reviewing):
    model.may_answer.clear()
    async with reviewing(size=(100, 36)) as person:
        await person.until("waiting for the model")
        assert "127.0.0.1" in person.reads("#notice")
        await person.press("enter")
        assert len(person.stored) == 1
        model.may_answer.set()
        await person.until("重複を見つける道具 [language model]")
        await person.look()
        term = person.term
        assert person.record.stated_definition is None
        await person.press("U", "enter")
        entry = person.stored[term]
        assert (entry.definition, entry.definition_from, entry.english) == ("重複を見つける道具", "model", ())


async def test_a_wrong_setting_for_the_model_is_shown_and_the_review_goes_on(scanned, reviewing):
    (workspace_folder() / "config.toml").write_text('[language_model]\nurl = 3\nmodel = "tiny"')
    async with reviewing() as person:
        assert "✗" in person.sees
        await person.press("enter")
        assert len(person.stored) == 1


async def test_the_queue_can_be_ordered_for_search(reviewing, monkeypatch):
    order = {"動画解析": verbatim("cut wrongly"), "画像解析": verbatim("joins two documents")}
    monkeypatch.setattr("assistant.workspace.engines.EngineService.search_order", lambda *_: order)
    async with reviewing() as person:
        everything = person.waiting
        await person.press("v")
        assert (person.waiting, "cut wrongly" in person.sees) == (list(order), True)
        await person.press("x")
        assert person.waiting == ["画像解析"]
        await person.press("v")
        assert person.waiting == [term for term in everything if term != "動画解析"]


async def test_a_heading_is_linked_with_one_key_and_the_queue_shows_what_the_reference_lacks(
    reviewing, services, tmp_path
):
    reference = tmp_path / "headings.csv"
    reference.write_text(
        "ID,用語,読み,英語,上位語,NDC\nh1,情報処理,ジョウホウ ショリ,,,007.6\n"
        "h2,画像解析,ガゾウ カイセキ,image analysis,情報処理,007.637\n",
        encoding="utf-8",
    )
    services.references.add(str(reference))
    async with reviewing() as person:
        await person.go_to("画像解析")
        assert ("h link" in person.sees, person.record.links) == (True, ())
        await person.press("h")
        assert all(text in person.sees for text in ("ガゾウ カイセキ", "image analysis", "007.637", "情報処理"))
        await person.press("enter")
        entry = person.stored["画像解析"]
        assert (entry.reading, entry.english, entry.links[0].id) == ("ガゾウ カイセキ", ("image analysis",), "h2")
        assert "情報処理" in entry.broader_terms
        await person.press("u", "v", "v")
        assert ("画像解析" in person.waiting, "動画解析" in person.waiting) == (False, True)
