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
}


@pytest.fixture
def talk(michigo, services, tmp_path):
    path = tmp_path / "texts.jsonl"
    path.write_text("".join(json.dumps({"id": name, "text": text}) + "\n" for name, text in TEXTS.items()))
    michigo("scan", path)
    return services.dialogue.conversation()


def found(reply):
    return {hit.doc: [wording.how for wording in hit.matches] for hit in reply.results.hits}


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
    assert (asked.question.subject, list(found(asked))) == ("ゾルグニカ", ["own"])
    reply = talk.say("検索エンジンと同じ")
    entry = stores.dictionary.lexicon().get("ゾルグニカ")
    assert (entry.status, entry.synonyms, reply.question) == ("provisional", ("検索エンジン",), None)
    assert found(reply) == {"own": ["written"], "engine": ["synonym"]}
    assert found(talk.say("検索エンジン"))["own"] == ["synonym"]


def test_a_typed_broader_term_makes_the_word_a_narrower_one(talk):
    assert "own" not in found(talk.say("検索エンジン"))
    assert found(talk.say("ゾルグニカは検索エンジンの一種"))["own"] == ["narrower"]


def test_narrower_terms_are_followed_down_and_a_cycle_ends(talk, stores):
    for term, broader in (("ゾルグニカ", "探索具"), ("探索具", "道具類"), ("道具類", "ゾルグニカ")):
        Entries(stores.dictionary).add(Entry(term, broader=broader))
    assert found(talk.say("道具類")) == {"own": ["narrower"]}


def test_wrong_brings_other_choices_and_stores_nothing(talk, stores):
    first = talk.say("ゾルグニカ").question.choices
    second = talk.say("違う").question.choices
    assert first
    assert set(first).isdisjoint(second)
    assert talk.say("わからない").question is None
    assert stores.dictionary.entries() == []


def test_a_number_accepts_the_choice_that_was_shown(talk, stores):
    shown = talk.say("ゾルグニカ").question.choices[0].text
    with pytest.raises(MichigoError, match="numbers shown"):
        talk.say("9")
    talk.say("1")
    assert stores.dictionary.lexicon().get("ゾルグニカ").definition == shown


def test_a_sure_word_is_settled_without_a_question_and_can_be_contested(talk):
    reply = talk.say("ヴァーチャルリアリティーについて")
    assert (reply.question, [sure.synonym for _, sure in reply.settled]) == (None, ["バーチャルリアリティー"])
    assert talk.say("違う").question.subject == "ヴァーチャルリアリティー"


def test_a_typo_in_the_request_is_offered_for_repair(talk, stores):
    Entries(stores.dictionary).add(Entry("機関リポジトリ", reading="キカンリポジトリ"))
    question = talk.say("期間リポジトリについて知りたい").question
    assert (question.kind, question.choices[0].text) == ("repair", "機関リポジトリについて知りたい")
    assert found(talk.say("はい")) == {"repository": ["written"]}


def test_asking_for_a_meaning_gives_hypotheses_and_then_the_entry(talk):
    guessed = talk.say("ミルタネとは").definition
    assert "検索システム" in guessed.hypotheses[0].paraphrase
    assert len(guessed.examples) == 2
    known = talk.say("検索システムの一種").definition
    assert (known.entries[0].broader, known.hypotheses) == ("検索システム", ())
    assert "対話音声認識" in dict(talk.say("音声認識とは").definition.related)["narrower"]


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
