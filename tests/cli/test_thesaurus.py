"""The `dict` commands that make a thesaurus of the entries."""

import shlex

import pytest

from assistant.model.records.entry import Entry
from assistant.model.records.values import HeadingLink, Notation


@pytest.fixture
def run(michigo):
    return lambda line, *more: michigo("dict", *shlex.split(line), *more)


def test_every_field_has_a_flag(run):
    flags = """--reading 'きゅうせい じんしょうがい' --broader 腎障害、急性疾患 --narrower 腎前性AKI --related 透析
        --abbreviation AKI --english 'acute kidney injury' --one-way 腎不全 --ndc 494.93 --link close=urn:x:1
        --definition 腎機能が急に低下する病態 --scope-note 慢性のものを除く --example 急性腎障害を生じた。 --source 診療指針"""
    (row,) = run(f"add 急性腎障害 {flags} --json").rows
    assert (row["reading"], row["broader"], row["other_broader"]) == (
        "キュウセイ ジンショウガイ",
        "腎障害",
        ["急性疾患"],
    )
    assert (row["synonyms"], row["one_way"]) == (["AKI", "acute kidney injury", "腎不全"], ["腎不全"])
    assert (row["notations"], row["links"][0]["relation"]) == ([{"code": "494.93", "scheme": "NDC"}], "close")
    assert {row[name]["source"] for name in ("definition_source", "scope_note", "example")} == {"診療指針"}
    assert (row["definition_from"], {mark["who"] for mark in row["provenance"]}) == ("user", {"tester"})
    assert all(text in run("show AKI").out for text in ("NDC 494.93", "Related: 透析", row["id"], "approved by tester"))
    (row,) = run("edit 急性腎障害 --english '' --ndc '' --link '' --broader '' --scope-note '' --json").rows
    assert (row["synonyms"], row["notations"], row["links"], row["other_broader"], row["scope_note"]) == (
        ["AKI", "腎不全"],
        [],
        [],
        [],
        None,
    )


def test_link_and_unlink_change_single_values(run):
    run("add 読書教育 --broader 教育 --abbreviation 読教")
    assert run("link 読書教育 --broader 読書 --json").rows[0]["other_broader"] == ["読書"]
    (row,) = run("unlink 読書教育 --broader 教育 --synonym 読教 --json").rows
    assert (row["broader"], row["other_broader"], row["synonyms"]) == ("読書", [], [])
    assert run("unlink 読書教育 --related 図書館").status == run("link 読書教育").status == 2


def test_merge_prefer_split_move_and_tree(run):
    for line in (
        "add 日本語教師 --broader 教師",
        "add 日本語教員",
        "add 登録日本語教員 --broader 日本語教員",
        "add 図書館",
    ):
        run(line)
    assert "merged into 日本語教師" in run("merge 日本語教師 日本語教員").out
    assert run("delete 日本語教員").status == run("merge 無い語 別の語").status == 2
    run("prefer 日本語教員")
    assert run("tree").out.split("\n") == ["［教師］", "└ 日本語教員", "  └ 登録日本語教員", "図書館", ""]
    assert [row["term"] for row in run("split 日本語教師 --json").rows] == ["日本語教員", "日本語教師"]
    run("move 日本語教員 --under 図書館")
    assert [row["above"] for row in run("tree 日本語教員 --json").rows] == [[], ["図書館"], ["図書館", "日本語教員"]]


def test_a_merge_asks_which_sense(run):
    for line in ("add IR --definition 検索", "add IR --definition 保管庫 --new-sense", "add 機関リポジトリ"):
        run(line)
    assert "several senses" in run("merge 機関リポジトリ IR").err
    assert run("merge 機関リポジトリ 'IR (2)' --json").rows[0]["definition"] == "保管庫"
    assert run("show IR --json").rows[0]["definition"] == "検索"


def test_japanese_lists_are_in_kana_order(run):
    for line in ("add 図書館", "add 案内 --reading あんない", "add ラベル"):
        run(line)
    assert [row["term"] for row in run("list --json").rows] == ["ラベル", "図書館", "案内"]
    for flags in ("--lang ja", "--order kana"):
        assert [row["term"] for row in run(f"list --json {flags}").rows] == ["案内", "図書館", "ラベル"]


@pytest.mark.parametrize(
    ("entries", "kind", "reason"),
    [
        ([Entry("甲", narrower=("乙",)), Entry("乙", narrower=("甲",))], "cycle", "cycle"),
        ([Entry("丙", broader="乙", other_broader=("甲",)), Entry("乙", broader="甲")], "relation", "through 乙"),
        (
            [Entry("丙", broader="乙"), Entry("乙", broader="甲"), Entry("甲", related=("丙",))],
            "relation",
            "under the other",
        ),
        ([Entry("乙", broader="甲"), Entry("甲", "rejected")], "relation", "rejected"),
        ([Entry("乙", broader="教育、読書")], "relation", "several terms"),
        ([Entry("排架", synonyms=("書架整理",)), Entry("書架整理")], "duplicate", "dict merge"),
        ([Entry("甲", links=(HeadingLink("urn:x"),)), Entry("乙", uri="urn:x")], "duplicate", "same heading"),
        ([Entry("甲", notations=(Notation("14.7"),))], "notation", "14.7"),
    ],
)
def test_check_knows_the_faults_of_a_thesaurus(run, stores, entries, kind, reason):
    with stores.dictionary.answering("add", "") as draft:
        for entry in entries:
            draft.put(entry)
    (row,) = run("check --json").rows
    assert (row["kind"], reason in row["reason"]) == (kind, True)
    assert run("tree").status == 0
