import json

import pytest

TEXT = "この本は学生が書いた。\n古い図書館の新しい資料の目録を作っている。"


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "docs.jsonl"
    path.write_text(json.dumps({"id": 7, "text": TEXT}) + "\n", encoding="utf-8")
    return path


def test_json_has_a_line_for_each_sentence(michigo, source):
    first, second = michigo("parse", source, "--json", "--readings", 3, "--no-discourse").rows
    assert (first["doc"], TEXT[second["start"] : second["end"]]) == (7, second["text"])
    assert [(p["text"], p["head"]) for p in first["phrases"]] == [
        ("この", 1),
        ("本は", 3),
        ("学生が", 3),
        ("書いた。", -1),
    ]
    predicate = first["phrases"][-1]["predicate"]
    assert predicate["tense"] == "past"
    assert [(slot["case"], slot["hidden"]) for slot in predicate["slots"]] == [("を", True), ("が", False)]
    assert len(second["readings"]) == 3


def test_the_tree_in_both_languages(michigo, source):
    english = michigo("parse", source, "--readings", 2).out
    assert all(part in english for part in ("├ 学生が", "書く: を=本 (←は)  が=学生  [past]", "Reading 2"))
    assert "進行 > 経験 > 反復" in michigo("parse", source, "--lang", "ja").out


def test_cabocha_lattice(michigo, source):
    lines = michigo("parse", source, "--format", "cabocha").out.split("\n")
    assert lines[2].startswith("* 1 3D 0/1 ")
    assert lines[3].startswith("本\t名詞,")
    assert "".join(line.split("\t")[0] for line in lines if "\t" in line) == TEXT.replace("\n", "")
    assert lines.count("EOS") == 2


def test_without_valency_no_frame_is_used(michigo, source):
    row = michigo("parse", source, "--json", "--no-valency").rows[0]
    assert (row["phrases"][-1]["predicate"]["frame"], row["readings"][0]["valency"]) == (None, 0)


def test_results_do_not_depend_on_jobs(michigo, tmp_path):
    michigo("dict", "add", "目録", "--class", "artifact")
    source = tmp_path / "many.jsonl"
    rows = ({"id": number, "text": f"古い目録を{number}冊作った。"} for number in range(1600))
    source.write_text("\n".join(map(json.dumps, rows)), encoding="utf-8")
    one, two = (michigo("parse", source, "--json", "--jobs", jobs).rows for jobs in (1, 2))
    assert one == two
    assert one[1]["entries"] == [{"term": "目録", "sense": 1, "status": "provisional"}]


@pytest.mark.parametrize(
    "flags", [("--json", "--format", "tree"), ("--format", "cabocha", "--readings", 2), ("--readings", 0)]
)
def test_bad_usage(michigo, source, flags):
    result = michigo("parse", source, *flags)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)


def test_text_cannot_steer_the_terminal(michigo, tmp_path):
    path = tmp_path / "a.jsonl"
    path.write_text(json.dumps({"id": "a", "text": "[/注]\x1b[31m本を読む。"}), encoding="utf-8")
    for flags in ((), ("--format", "cabocha"), ("--json",)):
        out = michigo("parse", path, *flags).out
        assert "\x1b" not in out
        assert "注" in out
