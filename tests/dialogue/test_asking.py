import csv
import json

import pytest

from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.vocabulary.entries import Entries

TEXTS = {
    "both": "音声認識の雑音対策\n駅での音声認識には雑音対策が欠かせない。",
    "spelled": "会議の音声を認識して議事録を作る。",
    "synonym": "工場でのノイズ対策を述べる。",
    "narrower": "対話音声認識を試した。",
    "server": "サーバー管理の手順をまとめた。",
    "own": "ゾルグニカを導入した。",
    "engine": "検索エンジンを比べた。",
    "defined": "ミルタネとは、目録を横断して調べる検索システムである。ミルタネは無料だ。",
    "repository": "機関リポジトリを運用する。",
    "long": "=長い報告\n" + "前置きが続く。\n" * 400 + "最後に虫損の補修を述べる。",
}


@pytest.fixture
def talk(michigo, services, tmp_path):
    path = tmp_path / "texts.jsonl"
    path.write_text("".join(json.dumps({"id": name, "text": text}) + "\n" for name, text in TEXTS.items()))
    michigo("scan", path)
    return services.dialogue.conversation()


def found(reply):
    return {hit.doc: [wording.how for wording in hit.matches] for hit in reply.results.hits if hit.matches}


def test_documents_match_by_concept_and_say_why(talk):
    reply = talk.say("音声認識の雑音対策について知りたい")
    assert found(reply) == {
        "both": ["written", "written"],
        "spelled": ["spelled-out"],
        "synonym": ["synonym"],
        "narrower": ["narrower"],
    }
    best, *others = reply.results.hits
    assert (best.title, best.snippet) == ("音声認識の雑音対策", "駅での音声認識には雑音対策が欠かせない。")
    assert (reply.results.complete, reply.results.partial) == (1, 3)
    assert "音声を認識（音声認識の言い換え）／雑音対策は含まない" in [hit.why().ja for hit in others]


def test_another_spelling_matches(talk):
    assert found(talk.say("サーバ管理")) == {"server": ["spelling"]}


def test_an_excluded_topic_removes_its_documents(talk):
    assert set(found(talk.say("雑音対策以外の音声認識"))) == {"spelled", "narrower"}


def test_a_typed_synonym_enters_the_dictionary_and_changes_the_results_at_once(talk, stores):
    asked = talk.say("ゾルグニカについて")
    assert (asked.question, list(found(asked))) == (None, ["own"])
    reply = talk.say("検索エンジンと同じ")
    entry = stores.dictionary.lexicon().get("ゾルグニカ")
    assert (entry.status, entry.synonyms, reply.question) == ("provisional", ("検索エンジン",), None)
    assert found(reply) == {"own": ["written"], "engine": ["synonym"]}
    assert found(talk.say("検索エンジン"))["own"] == ["synonym"]


def test_a_question_says_what_it_would_gain_and_is_not_put_for_nothing(talk, michigo, tmp_path):
    texts = ("書誌同定（BIM）を自動化した。", "書誌同定（BIM）は難しい。", "BIMの精度を測った。", "書誌同定の費用。")
    (path := tmp_path / "names.jsonl").write_text("".join(json.dumps({"text": text}) + "\n" for text in texts))
    michigo("scan", path)
    assert "As BIM it finds 1 more document." in talk.say("書誌同定").question.prompt.en
    assert talk.say("書誌同定の費用").question is None


def test_a_typed_broader_term_makes_the_word_a_narrower_one(talk):
    assert "own" not in found(talk.say("検索エンジン"))
    assert found(talk.say("ゾルグニカは検索エンジンの一種"))["own"] == ["narrower"]


def test_narrower_terms_are_followed_down(talk, stores):
    for term, broader in (("ゾルグニカ", "探索具"), ("探索具", "道具類")):
        Entries(stores.dictionary).add(Entry(term, broader=broader))
    assert found(talk.say("道具類")) == {"own": ["narrower"]}


def test_a_word_that_finds_nothing_is_asked_about_and_enter_stores_nothing(talk, stores):
    assert talk.say("ペルグノイカ").question.subject == "ペルグノイカ"
    talk.enter()
    talk.say("2番目")
    assert talk.say("ペルグノイカ").question
    assert talk.say("わからない").question is None
    assert stores.dictionary.entries() == []


def test_wrong_brings_other_choices_and_stores_nothing(talk, stores):
    talk.say("ミルタネとは")
    first = talk.say("登録して").question.choices
    assert first
    assert set(first).isdisjoint(talk.say("違う").question.choices)
    assert stores.dictionary.entries() == []


def test_a_number_stores_the_record_that_was_shown(talk, stores):
    talk.say("ミルタネとは")
    shown = talk.say("登録して").question.choices[0].record
    with pytest.raises(MichigoError, match="numbers shown"):
        talk.say("9")
    talk.say("1")
    assert stores.dictionary.lexicon().get("ミルタネ") == shown
    assert shown.stated_definition == "目録を横断して調べる検索システム"


def test_a_number_without_a_question_opens_the_passage_that_matches(talk, stores):
    talk.say("虫損の補修")
    rank, hit = talk.say("1").opened
    assert (rank, hit.doc, hit.snippet) == (1, "long", "最後に虫損の補修を述べる。")
    assert hit.start > 0
    assert TEXTS["long"][hit.start :] == hit.passage
    assert stores.dictionary.entries() == []


def test_a_verb_is_found_in_any_inflection(talk):
    assert [hit.doc for hit in talk.say("試す").results.hits] == ["narrower"]


def test_a_word_of_the_collection_may_be_typed_in_kana(talk):
    assert talk.say("ざつおんたいさくについて").request.topics == ("雑音対策",)


def test_a_sure_word_is_settled_without_a_question_and_can_be_contested(talk):
    reply = talk.say("ヴァーチャルリアリティーについて")
    assert (reply.question, [sure.synonym for _, sure in reply.settled]) == (None, ["バーチャルリアリティー"])
    assert talk.say("違う").question.subject == "ヴァーチャルリアリティー"


def test_a_typo_in_the_request_is_offered_for_repair(talk, stores):
    Entries(stores.dictionary).add(Entry("機関リポジトリ", reading="キカンリポジトリ"))
    question = talk.say("期間リポジトリについて知りたい").question
    assert (question.kind, question.choices[0].text) == ("repair", "機関リポジトリについて知りたい")
    assert found(talk.say("はい")) == {"repository": ["written"]}


def test_a_meaning_comes_from_the_text_with_its_source_and_then_from_the_entry(talk):
    (quoted,) = talk.say("ミルタネとは").answers
    assert quoted.facts[0] == ("definition", "目録を横断して調べる検索システム", "text", "defined")
    assert quoted.values("example") == ["ミルタネは無料だ。"]
    (known,) = talk.say("検索システムの一種").answers
    assert ("broader", "検索システム", "dictionary", "") in known.facts
    assert "対話音声認識" in talk.say("音声認識とは").answers[0].values("narrower")


def test_the_parts_of_a_term_are_no_definition(talk):
    (answer,) = talk.say("サーバー管理とは").answers
    assert (answer.values("definition"), answer.unknown) == ([], ("definition",))


def test_a_reference_answers_too(talk, michigo, tmp_path):
    path = tmp_path / "headings.ttl"
    path.write_text(
        "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"
        '<urn:h:1> a skos:Concept; skos:prefLabel "書誌同定"@ja, "record matching"@en .',
        encoding="utf-8",
    )
    michigo("reference", "add", path)
    (row,) = michigo("ask", "書誌同定の英訳は", "--json").rows
    assert [(fact["value"], fact["source"]) for fact in row["answers"][0]["facts"]] == [
        ("record matching", "reference")
    ]


def test_a_batch_treats_each_request_alone_and_stores_nothing(talk, michigo, stores, tmp_path):
    path, requests = tmp_path / "requests.jsonl", ["雑音対策", "その中で会議だけ", "ペルグノイカ", "AはBと同じ"]
    path.write_text("".join(json.dumps({"request": text}) + "\n" for text in requests))
    rows = michigo("ask", "--batch", path, "--json").rows
    assert [(row["request"], row["question"]) for row in rows] == [(text, None) for text in requests]
    assert [row["documents"][0]["doc"] for row in rows[:2]] == ["both", "spelled"]
    assert stores.dictionary.entries() == []
    path.write_text('{"request": "目録"}\n{"term": "目録"}\n')
    refused = michigo("ask", "--batch", path, "--json")
    assert (refused.status, refused.out) == (2, "")
    assert "requests.jsonl" in refused.err


def test_every_match_is_saved_and_stays_text(talk, michigo, tmp_path):
    michigo("ask", "補修", "--then", "サーバーも含めて", "--limit", "1", "-o", tmp_path / "hits.csv")
    _, *rows = csv.reader((tmp_path / "hits.csv").read_text(encoding="utf-8-sig").splitlines())
    assert {row[1]: row[2] for row in rows} == {"long": "'=長い報告", "server": ""}
    assert michigo("ask", "補修", "-o", tmp_path / "hits.docx").status == 2


def test_the_command(talk, michigo):
    (row,) = michigo("ask", "ゾルグニカ", "--answer", "検索エンジンと同じ", "--json").rows
    assert (row["topics"], [hit["doc"] for hit in row["documents"]]) == (["ゾルグニカ"], ["own", "engine"])
    assert "工場でのノイズ対策を述べる。" in michigo("ask", "雑音対策").out
    assert michigo("ask", " ").status == michigo("ask", "図書館", "--answer", "1").status == 2


@pytest.mark.parametrize("text", ['"a" OR b*', "NEAR(x y)", "[/注]x", "'; DROP TABLE texts; --", "\x1b[2J"])
def test_a_request_is_only_ever_text(talk, michigo, text):
    result = michigo("ask", "--", text)
    assert result.status == 0
    assert "\x1b" not in result.out


def test_before_any_scan_it_says_so(michigo):
    assert "Nothing has been scanned" in michigo("ask", "図書館").out
