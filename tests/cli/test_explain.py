import json

import pytest

DEFINED = "書誌同定器とは、同じ本の記録を見分けるソフトウェアである。"


def test_json_has_the_fields_that_scripts_rely_on(michigo):
    (row,) = michigo("explain", "書誌同定器", "--context", DEFINED, "--json").rows
    assert (row["term"], row["kind"], row["reading"]) == ("書誌同定器", 2, "ショシドウテイキ")
    best = row["hypotheses"][0]
    assert best.keys() >= {"tree", "relation", "case", "paraphrase", "broader", "class", "synonym", "score", "evidence"}
    assert DEFINED in best["evidence"][0]


def test_people_see_the_tree_scores_and_evidence(michigo):
    out = michigo("explain", "書誌同定器", "--context", DEFINED).out
    for shown in ("└─ ", "1 0.", "同じ本の記録を見分けるソフトウェア", "The text defines it", DEFINED):
        assert shown in out
    assert "本文に定義があります" in michigo("explain", "書誌同定器", "--context", DEFINED, "--lang", "ja").out


def test_markup_and_escapes_stay_text(michigo):
    out = michigo("explain", "[/注]x", "--context", "[bold][/注]xは\x1b[2J危ない。").out
    assert "[bold][/注]x" in out and "\x1b" not in out


def test_a_batch_keeps_its_order_and_each_rows_context(michigo, tmp_path):
    rows = [{"term": "書誌同定器", "context": DEFINED}, {"term": "図書館", "context": None}, {"term": "書誌同定器"}]
    (path := tmp_path / "terms.jsonl").write_text("\n".join(map(json.dumps, rows)) + "\n\n")
    found = michigo("explain", "--batch", path, "--json", "--top", 1).rows
    assert [(row["term"], row["kind"], len(row["hypotheses"])) for row in found] == [
        ("書誌同定器", 2, 1),
        ("図書館", None, 1),
        ("書誌同定器", 2, 1),
    ]
    assert found[0]["hypotheses"][0]["paraphrase"] != found[2]["hypotheses"][0]["paraphrase"]


def test_a_batch_may_be_a_plain_list_in_any_encoding(michigo, tmp_path):
    (path := tmp_path / "terms.txt").write_bytes(f"画像解析\r\n書誌同定器\t{DEFINED}\r\n".encode("cp932"))
    first, second = michigo("explain", "--batch", path, "--json").rows
    assert (first["term"], second["hypotheses"][0]["broader"]) == ("画像解析", "ソフトウェア")


@pytest.mark.parametrize("line", ["{oops", "[1]", '{"term": 3}', '{"term": " "}', '{"term": "語", "context": 1}'])
def test_a_bad_row_is_named_before_anything_is_written(michigo, tmp_path, line):
    (path := tmp_path / "terms.jsonl").write_text('{"term": "画像解析"}\n' + line, encoding="utf-8")
    result = michigo("explain", "--batch", path, "--json")
    assert (result.status, result.out) == (2, "")
    assert "terms.jsonl, line 2" in result.err


@pytest.mark.parametrize("arguments", [(), (" ",), ("語", "--batch", "x"), ("--batch", "missing.jsonl")])
def test_bad_usage_gets_one_line(michigo, arguments):
    result = michigo("explain", *arguments)
    assert (result.status, result.err.count("\n")) == (2, 1)


def test_scanned_text_and_entries_are_evidence(michigo, tmp_path):
    (path := tmp_path / "report.txt").write_text(DEFINED, encoding="utf-8")
    michigo("scan", path, "--jobs", 1)
    assert michigo("explain", "書誌同定器", "--json").rows[0]["hypotheses"][0]["broader"] == "ソフトウェア"
    michigo("dict", "add", "書誌同定器", "--broader", "道具")
    (row,) = michigo("explain", "書誌同定器", "--json").rows
    assert (row["kind"], row["hypotheses"][0]["broader"]) == (None, "道具")


def test_a_wrong_conversion_of_an_entry_comes_first(michigo):
    michigo("dict", "add", "機関リポジトリ")
    first, *rest = michigo("explain", "期間リポジトリ", "--json").rows[0]["hypotheses"]
    assert (first["relation"], first["synonym"]) == ("slip", "機関リポジトリ")
    assert rest and first["score"] + sum(each["score"] for each in rest) <= 1
