import re
from pathlib import Path

import pytest

import assistant.workspace
from assistant.workspace import Entry, MichigoError, Workspace

MANUAL = (Path(__file__).parents[2] / "docs" / "reference" / "api.md").read_text(encoding="utf-8")


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    """The workspace that the manual's example leaves."""
    monkeypatch.chdir(tmp_path)
    exec(re.search("```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    with Workspace("terms") as opened:
        yield opened


def test_the_manuals_example(workspace):
    assert [entry.term for entry in workspace.entries(status="provisional")] == ["書誌同定器", "機関リポジトリ"]
    assert workspace.scan("report.txt") == []
    with Workspace("other") as other:
        assert {entry.term for entry in other.import_files("user.csv")} == {"書誌同定器", "機関リポジトリ"}


def test_entries_feed_parsing_checking_and_search(workspace):
    (sentence,) = workspace.parse("書誌同定器を使う。")
    assert [(phrase.text, phrase.head) for phrase in sentence.phrases] == [("書誌同定器を", 1), ("使う。", -1)]
    (finding,) = workspace.check("期間リポジトリを作る。")
    assert (finding.kind, finding.span[0], finding.suggestions[0][:2]) == ("homophone", 0, "機関")
    workspace.add(Entry("名寄せ器", synonyms=("書誌同定器",)))
    assert [Path(hit.source).name for hit in workspace.search("名寄せ器について")] == ["report.txt"]


def test_rejecting_and_undoing(workspace):
    assert workspace.reject("本研究").status == "rejected"
    workspace.undo()
    assert workspace.entries("本研究") == []


def test_a_bad_import_names_the_line_and_stores_nothing(workspace):
    Path("bad.jsonl").write_text('{"term": "典拠管理"}\n{"term": 3}\n', encoding="utf-8")
    with pytest.raises(MichigoError, match=r"bad\.jsonl.*2"):
        workspace.import_files("bad.jsonl")
    assert workspace.entries("典拠管理") == []


def test_the_public_names_and_their_documented_fields_exist():
    for name, fields in re.findall(r"^\| `([A-Z]\w+)` \| (.*) \|$", MANUAL, re.MULTILINE):
        value = getattr(assistant.workspace, name)
        assert all(hasattr(value, field) for field in re.findall(r"`(\w+)`", fields.split(", which")[0])), name
    methods = [name for name in vars(Workspace) if not name.startswith("_")]
    assert all(f"{name}(" in MANUAL for name in methods)
    assert all(f"`{name}" in MANUAL for name in assistant.workspace.__all__)
