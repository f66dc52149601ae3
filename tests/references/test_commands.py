import zipfile

import pytest


def test_add_list_match_link_and_remove(michigo, write_ndlsh):
    assert michigo("reference", "add", write_ndlsh()).out == "Loaded NDLSH: 19 headings.\n"
    assert [row["name"] for row in michigo("reference", "list", "--json").rows] == ["NDLSH"]
    (row,) = michigo("match", "二次電池", "--json").rows
    best = row["matches"][0]
    assert (row["term"], best["label"], best["relation"], best["broader"]) == ("二次電池", "蓄電池", "same", ["電池"])
    assert best["id"] == "http://id.ndl.go.jp/auth/ndlsh/00000003"
    assert "蓄電池  572.12  < 電池" in michigo("match", "二次電池").out
    assert "ニジ デンチ" in michigo("match", "二次電池", "--link", 1).out
    assert "keep 1 link" in michigo("reference", "remove", "NDLSH").out
    assert michigo("dict", "list", "--json").rows[0]["broader"] == "電池"


def test_a_batch_keeps_its_order_and_can_list_only_what_is_lacking(michigo, references, tmp_path):
    (batch := tmp_path / "terms.jsonl").write_text('{"term": "みかん"}\n{"term": "電池"}\n', encoding="utf-8")
    rows = michigo("match", "--batch", batch, "--json").rows
    assert [(row["term"], len(row["matches"])) for row in rows] == [("みかん", 15), ("電池", 15)]
    assert [row["term"] for row in michigo("match", "--batch", batch, "--lacking", "--json").rows] == ["みかん"]


def test_a_documents_terms_lead_to_headings(michigo, references, tmp_path):
    text = "書名,件名,抄録\n二次電池の劣化,水素エネルギー,二次電池の寿命を測り、溶融塩燃料電池と比べた。\n"
    (tmp_path / "books.csv").write_text(text, encoding="utf-8")
    (row,) = michigo("headings", tmp_path / "books.csv", "--json").rows
    found = [(each["label"], each["assigned"], each["terms"]) for each in row["headings"]]
    assert found[:3] == [
        ("水素エネルギー", True, ["水素エネルギー"]),
        ("蓄電池", False, ["二次電池"]),
        ("燃料電池", False, ["溶融塩燃料電池"]),
    ]
    assert "← 二次電池" in michigo("headings", tmp_path / "books.csv").out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["match", " "], "empty"),
        (["match", "電池", "--reference", "BSH"], "references: NDLSH"),
        (["match", "電池", "--link", 99], "no match 99"),
        (["reference", "remove", "BSH"], "no reference BSH"),
        (["reference", "add", "missing.ttl"], "missing.ttl: no such file"),
    ],
)
def test_bad_usage_names_its_cause(michigo, references, arguments, cause):
    result = michigo(*arguments)
    assert (result.status, result.out) == (2, "")
    assert cause in result.err


def test_matching_without_a_reference_says_how_to_load_one(michigo):
    assert "michigo reference add" in michigo("match", "電池").err


def test_a_label_is_only_ever_text(michigo, tmp_path):
    (tmp_path / "odd.json").write_text('{"1": "[/注]x\\u001b[2J目録", "2": "\\ud800件名"}', encoding="utf-8")
    michigo("reference", "add", tmp_path / "odd.json")
    shown = michigo("match", "目録").out
    assert "[/注]x" in shown
    assert "\x1b" not in shown


def test_a_backup_says_that_it_leaves_references_out(michigo, references, tmp_path):
    result = michigo("backup", tmp_path / "copy.zip")
    assert "References are not in a backup" in result.err
    assert "references.db" not in zipfile.ZipFile(tmp_path / "copy.zip").namelist()


def test_a_term_from_another_subject_has_no_likely_place(michigo, tmp_path):
    rows = {"図書館": "公共図書館 大学図書館 学校図書館", "図書館業務": "目録作業 蔵書点検 選書 貸出"}
    text = "".join(f"{top},\n" + "".join(f"{term},{top}\n" for term in rows[top].split()) for top in rows)
    (tmp_path / "own.csv").write_text(f"用語,上位語\n{text}", encoding="utf-8")
    michigo("reference", "add", tmp_path / "own.csv")

    def best(term):
        return max(match["score"] for match in michigo("match", term, "--json").rows[0]["matches"])

    assert max(map(best, ["固定資産税", "大腸菌", "小太鼓"])) < 0.5 < best("移動図書館")
