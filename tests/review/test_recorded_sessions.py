import pytest

from assistant.knowledge.files import SESSIONS


def replayed(michigo, name):
    return {row["term"]: row for row in michigo("session", "replay", SESSIONS / "recorded" / name, "--json").rows}


@pytest.mark.parametrize("name", ["library-reports.jsonl", "library-reports.format-1.jsonl"])
def test_a_recorded_review_of_the_sample_replays(michigo, name):
    def unknown():
        return {row["term"]: row for row in michigo("scan", SESSIONS / "sample", "--json").rows}

    answered = {"機関リポジトリ", "書誌同定器", "IR", "精度評価"}
    assert answered <= unknown().keys()
    entries = replayed(michigo, name)
    assert (entries["書誌同定器"]["broader"], entries["精度評価"]["status"]) == ("プログラム", "rejected")
    assert entries["サーバ管理"]["spellings"] == ["サーバー管理"]
    after = unknown()
    assert answered.isdisjoint(after)
    assert after["期間リポジトリ"]["slip_of"] == "機関リポジトリ"


def test_a_replay_keeps_whole_records_with_who_approved_them(michigo):
    entries = replayed(michigo, "library-reports.jsonl")
    defined = entries["書誌同定"]
    assert (defined["definition_from"], defined["definition_source"]["doc"]) == ("text", "report-01")
    assert {mark["who"] for mark in defined["provenance"]} == {"model"}
    assert "転換契約" in entries["転換契約"]["scope_note"]["text"]
    assert (entries["音声認識"]["synonyms"][-1], "音声自動認識" in entries) == ("音声自動認識", False)
    assert (entries["著者名典拠"]["broader"], entries["動画解析"]["broader"]) == (None, "解析")
