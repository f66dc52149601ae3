from assistant.knowledge.files import SESSIONS


def test_the_recorded_review_of_the_sample_replays(michigo):
    def unknown():
        return {row["term"]: row for row in michigo("scan", SESSIONS / "sample", "--json").rows}

    answered = {"機関リポジトリ", "書誌同定器", "IR", "精度評価"}
    assert answered <= unknown().keys()
    entries = {
        row["term"]: row
        for row in michigo("session", "replay", SESSIONS / "recorded/library-reports.jsonl", "--json").rows
    }
    assert (entries["書誌同定器"]["broader"], entries["精度評価"]["status"]) == ("プログラム", "rejected")
    assert entries["サーバ管理"]["spellings"] == ["サーバー管理"]
    after = unknown()
    assert answered.isdisjoint(after)
    assert after["期間リポジトリ"]["slip_of"] == "機関リポジトリ"
