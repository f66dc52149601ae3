import json

import pytest

from assistant.model.records.entry import Entry
from assistant.model.term import Term
from assistant.parsing.attachments import attach
from assistant.review.ambiguities.stakes import Reach
from assistant.syntax.parser import parse_sentence

SHORT = "書庫の壁に生じる白い斑点"
LONG = f"湿気の多い季節に、{SHORT}"
DEFINING = f"{LONG}をゾルグニカと呼ぶ。\nゾルグニカを調べた。\nゾルグニカが増えた。"
TEXTS = {
    "defining": DEFINING,
    "hills": "狭山丘陵の地図を見る。",
    "learners": "昨年、県内の市町村が設置した図書館や公民館の日本語学習者が増えたと報告されたため、端末を導入した。",
    "loans": "利用者は端末で予約した図書と雑誌の返却期限が過ぎていないかを、窓口で確認してから延長できる。",
    "carrots": "外国人参政権を論じる。",
}


@pytest.fixture
def sources(services, tmp_path):
    path = tmp_path / "texts.jsonl"
    path.write_text("".join(json.dumps({"id": name, "text": text}) + "\n" for name, text in TEXTS.items()))
    return services.scanning.scan([str(path)], jobs=1).sources


def test_what_changes_most_is_asked_first_and_says_so(services, sources):
    services.records.add(Entry("予約"))
    queue = services.ambiguities.queue()
    queue.read_all()
    assert {question.reach for question in queue.questions} == {Reach.RECORD, Reach.WORDS}
    queue.list_all()
    reaches = [question.reach for question in queue.questions]
    assert reaches == sorted(reaches)
    assert set(reaches) == set(Reach)
    stakes = [queue.stake(queue.case(question)) for question in queue.questions]
    assert any("丘陵" in stake.words for stake in stakes if stake.reach is Reach.WORDS)
    assert {stake.words for stake in stakes if stake.reach is Reach.ENTRY} == {("予約",)}


def test_an_answer_bounds_the_definition_as_was_promised_and_is_undone(services, sources):
    def proposed():
        return services.explaining.explain("ゾルグニカ").hypotheses[0].proposal.record.stated_definition

    queue, before = services.ambiguities.queue(), proposed()
    queue.read_all()
    case = queue.case(queue.questions[0])
    stake, given = queue.stake(case), set()
    for at, choice in enumerate(case.choices):
        queue.answer(case, at)
        assert stake.outcome(case.note.anchors[choice.head]).en == f"Definition: {proposed()}"
        assert Reach.RECORD not in [question.reach for question in queue.questions]
        given.add(proposed())
        services.history.undo()
    assert given == {SHORT, LONG}
    queue.refresh()
    assert (proposed(), queue.questions[0].reach) == (before, Reach.RECORD)


def test_a_term_that_has_been_answered_raises_no_question(services, sources):
    queue = services.ambiguities.queue()
    queue.read_all()
    services.records.add(Entry("ゾルグニカ"))
    queue.refresh()
    assert Reach.RECORD not in [question.reach for question in queue.questions]


@pytest.mark.parametrize(("verb", "evidence"), [("投与", "〜を投与する"), ("インストール", "〜をインストールする")])
def test_an_answer_says_which_verb_is_evidence_about_a_term(services, stores, tmp_path, verb, evidence):
    text = "ミルタネを昨日投与した技師が病室でインストールした。"
    (path := tmp_path / "verbs.txt").write_text(text, encoding="utf-8")
    services.scanning.scan([str(path)], jobs=1)
    parsed = parse_sentence(text)
    attach(stores.dictionary, parsed, 0, next(at for at, each in enumerate(parsed.phrases) if verb in each.text))
    hypotheses = services.explaining.explain("ミルタネ").hypotheses
    reasons = {each.reason.en for hypothesis in hypotheses for each in hypothesis.evidence}
    assert [evidence in reason for reason in reasons if "〜を" in reason] == [True]


def test_a_part_of_an_entry_is_no_unknown_term(services, sources):
    services.records.add(Entry("日本語学習者"))
    queue = services.ambiguities.queue()
    queue.read_all()
    terms = [Term(text, (), 2, 1, 1, 0) for text in ("日本語学", "公民館")]
    assert queue.whole_terms(queue.notes[TEXTS["learners"]], terms) == terms[1:]


def test_word_bounds_count_in_search_at_once_and_are_undone(services, sources):
    conversation = services.dialogue.conversation()
    assert conversation.ask("陵").results.complete == 1
    services.parsing.segmenter.divide(TEXTS["hills"], ["狭山", "丘陵"])
    assert [conversation.ask(word).results.complete for word in ("陵", "丘陵")] == [0, 1]
    services.history.undo()
    assert conversation.ask("陵").results.complete == 1


def test_word_bounds_count_in_the_check(services, michigo, tmp_path):
    (path := tmp_path / "name.txt").write_text(text := "コンピューーターを使う。", encoding="utf-8")
    assert michigo("check", path).status == 1
    services.parsing.segmenter.divide(text, ["コンピューーター"])
    assert michigo("check", path).status == 0


def test_word_bounds_count_in_a_scan(services, michigo, tmp_path):
    text = "ここではきもの保管庫を使う。"
    (path := tmp_path / "shoes.txt").write_text(text, encoding="utf-8")

    def terms():
        return {row["term"] for row in michigo("scan", path, "--all", "--json").rows}

    before = terms()
    services.parsing.segmenter.divide(text, ["で", "はきもの"])
    assert "はきもの保管庫" in terms() - before
