import io
import re

import pytest


@pytest.fixture
def report(tmp_path):
    path = tmp_path / "report.txt"
    path.write_text("音声自動認識と蔵書点検ロボットを試した。音声自動認識は期間リポジトリで使う。\n", encoding="utf-8")
    return path


def test_json_has_the_fixed_fields_and_all_adds_the_tail(michigo, report):
    rows = michigo("scan", report, "--json").rows
    assert rows[0] | {"score": 0} == {
        "term": "音声自動認識",
        "spellings": ["音声自動認識"],
        "kind": 2,
        "count": 2,
        "documents": 1,
        "score": 0,
        "slip_of": None,
    }
    assert "蔵書点検" in [row["term"] for row in michigo("scan", report, "--all", "--json").rows[len(rows) :]]
    assert michigo("scan", report, "--json", "--limit", 1).rows == rows[:1]


def test_people_are_shown_slips_and_told_how_to_review(michigo, report):
    michigo("dict", "add", "機関リポジトリ")
    out = michigo("scan", report).out
    assert re.search("期間リポジトリ +likely typo .* for 機関リポジトリ", out)
    assert "michigo review" in out
    assert len(michigo("session", "list", "--json").rows) == 1


def test_each_standard_input_is_a_source_of_its_own(michigo, monkeypatch, services):
    for term in ("蔵書点検", "書誌同定"):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(f"{term}をした。".encode())))
        assert [row["term"] for row in michigo("scan", "-", "--json").rows] == [term]
    assert services._stores.collection.document_count("蔵書点検") == 1


def test_an_accepted_batch_can_be_audited_and_undone(michigo, report):
    result = michigo("scan", report, "--json", "--accept-above", 0)
    assert "音声自動認識" not in [row["term"] for row in result.rows]
    audit, undo = (command.split() for command in re.findall("`michigo (.*?)`", result.err))
    assert "音声自動認識" in [row["term"] for row in michigo(*audit, "--json").rows]
    michigo(*undo)
    assert michigo("dict", "list", "--json").rows == []


@pytest.mark.parametrize("arguments", [["missing.txt"], ["-", "--accept-above", "nan"], ["-", "--jobs", "0"]])
def test_bad_usage_gets_one_line(michigo, arguments):
    result = michigo("scan", *arguments)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
