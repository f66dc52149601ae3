"""`reviewed-1` is a backup, a saved session and an export of one review, as format 1 wrote them."""

import re
from pathlib import Path

import pytest

from assistant.storage.format_1 import is_paraphrase

REVIEWED = Path(__file__).with_name("reviewed-1")
DEFINED = {"書誌同定": "二つのレコードが同じ資料かを判定する作業", "蔵書点検": "資料の所在を確かめる業務"}


@pytest.fixture
def restored(michigo):
    assert michigo("restore", REVIEWED / "backup.zip").status == 0


def definitions(services):
    return {entry.term: entry.stated_definition for entry in services.records.search() if entry.stated_definition}


def test_the_log_tells_paraphrases_from_definitions(restored, services, michigo):
    assert definitions(services) == DEFINED | {"書庫管理": "書庫の管理"}
    sources = {
        row["term"]: (row["definition"], row["definition_from"]) for row in michigo("dict", "list", "--json").rows
    }
    assert sources["燃料電池"] == ("燃料の電池", "structure")
    assert [sources[term][1] for term in ("書誌同定", "蔵書点検", "画像解析", "映像解析")] == [
        "text",
        "user",
        "structure",
        "structure",
    ]
    assert (
        "燃料の電池"
        not in michigo("dict", "show", "燃料電池").out + michigo("dict", "list").out + michigo("export", "skos").out
    )


def test_the_log_tells_who_approved_each_value(restored, services, michigo):
    marks = {mark.field: mark[2:] for mark in services.records.find("燃料電池").provenance}
    assert (marks["word_class"], marks["broader"]) == (("structure", "aoki"), ("user", "baba"))
    assert [(row["kind"], row["terms"]) for row in michigo("dict", "check", "--json").rows] == [
        ("synonym", ["機関リポジトリ"])
    ]
    michigo("dict", "confirm", "機関リポジトリ")
    assert michigo("dict", "check", "--json").rows == []


@pytest.mark.parametrize("name", ["skos", "tbx", "marcxml", "html", "solr-synonyms", "csv", "jsonl"])
def test_a_synonym_that_nobody_chose_is_not_published(restored, services, michigo, name):
    (synonym,) = services.records.find("機関リポジトリ").synonyms
    word = re.compile(rf"(?<![A-Za-z]){synonym}(?![A-Za-z])")
    result = michigo("export", name)
    assert word.search(result.err) and "dict check" in result.err
    assert bool(word.search(result.out)) == (name in ("csv", "jsonl"))
    michigo("dict", "confirm", "機関リポジトリ")
    result = michigo("export", name)
    assert word.search(result.out) and "dict check" not in result.err


def test_an_entry_keeps_the_uri_that_it_was_exported_under(restored, services):
    renamed = services.records.edit(services.records.find("燃料電池"), term="FC").entry
    assert renamed.uri == "urn:michigo:term:%E7%87%83%E6%96%99%E9%9B%BB%E6%B1%A0"


def test_history_and_undo_reach_across_the_migration(restored, services):
    identifier = services.records.find("映像解析").id
    assert [revision.answer.action for revision in services.records.history("映像解析")] == ["accept", "edit"]
    for answer in services.history.latest(100):
        if not (answer.undone or answer.undoes):
            assert services.history.undo(answer.id).kept == ()
        if answer.subject == "動画解析" and answer.action == "edit":
            assert services.records.find("動画解析").id == identifier
    assert services.records.search() == []


def test_a_saved_session_of_format_1(michigo, services):
    assert michigo("session", "replay", REVIEWED / "session.jsonl").status == 0
    assert (len(services.records.search()), definitions(services)) == (6, DEFINED)
    assert {mark.who for mark in services.records.find("燃料電池").provenance} == {"aoki"}


def test_an_export_of_format_1(michigo, services):
    assert michigo("import", REVIEWED / "export.jsonl").status == 0
    assert (len(services.records.search()), definitions(services)) == (7, DEFINED | {"書庫管理": "書庫の管理"})


@pytest.mark.parametrize("name", ["session.jsonl", "export.jsonl"])
def test_they_meet_their_own_migrated_workspace_without_conflict(restored, michigo, services, name):
    michigo("undo", 11)
    michigo("dict", "delete", "燃料電池")
    assert michigo(*(["import"] if name == "export.jsonl" else ["session", "replay"]), REVIEWED / name).status == 0
    assert (services.records.conflicts(), definitions(services)) == ([], DEFINED | {"書庫管理": "書庫の管理"})


@pytest.mark.parametrize(
    ("term", "wording", "expected"),
    [
        ("貸出率", "貸出する割合", True),
        ("非来館型", "来館しない方式", True),
        ("ルビスコ", "酵素の一種", True),
        ("OPAC", "蔵書検索システムの略", True),
        ("貸出率", "蔵書一冊あたりの貸出の回数", False),
        ("ルビスコ", "光合成に関わる酵素の一種", False),
        ("除籍", "すてること", False),
    ],
)
def test_what_format_1_could_have_made_up(term, wording, expected):
    assert is_paraphrase(term, wording) == expected
