import pytest


def test_an_added_entry_is_listed(michigo):
    options = ["--reading", "しょしどうてい", "--class", "activity", "--broader", "同定", "--synonym", "名寄せ"]
    assert michigo("dict", "add", "書誌同定", *options).status == 0
    (row,) = michigo("dict", "list", "--json").rows
    wanted = {"term": "書誌同定", "status": "provisional", "reading": "ショシドウテイ", "class": "activity"}
    assert row.items() >= (wanted | {"broader": "同定", "synonyms": ["名寄せ"]}).items()


def test_an_entry_goes_through_its_whole_life(michigo):
    def status():
        return [row["status"] for row in michigo("dict", "list", "--json").rows]

    for command, expected in [
        ("add", ["provisional"]),
        ("promote", ["regular"]),
        ("demote", ["provisional"]),
        ("reject", ["rejected"]),
        ("delete", []),
    ]:
        assert michigo("dict", command, "書誌同定").status == 0
        assert status() == expected
    assert "delete" in michigo("undo").out
    assert status() == ["rejected"]
    actions = [row["action"] for row in michigo("dict", "history", "書誌同定", "--json").rows]
    assert list(dict.fromkeys(actions)) == ["add", "promote", "demote", "reject", "delete", "undo"]


def test_edit_replaces_and_clears_fields(michigo):
    michigo("dict", "add", "書誌同定", "--broader", "同定", "--synonym", "名寄せ")
    (row,) = michigo("dict", "edit", "書誌同定", "--broader", "照合", "--synonym", "", "--json").rows
    assert (row["broader"], row["synonyms"]) == ("照合", [])


def test_a_contradiction_says_how_to_settle_it(michigo):
    michigo("dict", "add", "生物学科", "--reading", "せいぶつがっか")
    assert "dict resolve" in michigo("dict", "add", "生物学科", "--reading", "なまものがっか").err
    assert len(michigo("dict", "list", "--conflicts", "--json").rows) == 1
    assert michigo("dict", "resolve", "生物学科", "keep", "--json").rows[0]["rival"] is None


def test_users_text_is_shown_as_written(michigo):
    michigo("dict", "add", "[NDC]007", "--definition", "[/注]x:smile:\x1b[2J")
    for command in (["list"], ["show", "[NDC]007"]):
        shown = michigo("dict", *command).out
        assert "[NDC]007" in shown
        assert "[/注]x:smile:␛[2J" in shown


@pytest.mark.parametrize(
    "arguments",
    [["dict", "promote", "無い語"], ["dict", "add", "語", "--class", "?"], ["dict", "add"], ["undo"], ["nothing"]],
)
def test_bad_usage_is_one_line_and_status_2(michigo, arguments):
    result = michigo(*arguments)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)


def test_common_options_stand_anywhere(michigo, tmp_path):
    michigo("--workspace", tmp_path / "other", "dict", "add", "書誌同定")
    assert "仮登録" in michigo("dict", "list", "--workspace", tmp_path / "other", "--lang", "ja").out
    assert michigo("dict", "list", "--json").rows == []
