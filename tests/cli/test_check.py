import json
import re
import shutil
import subprocess

import pytest
import yaml

TEXT = "図書をを借りる。\n\n太郎紙を貼った。\n"
FIXED = "図書を借りる。\n\n太郎が紙を貼った。\n"


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = tmp_path / "my notes.txt"
    path.write_text(TEXT, encoding="utf-8")
    return path


def test_findings_follow_the_contract(michigo, file):
    result = michigo("check", file, "--json")
    assert result.status == 1
    assert [(r["start"], r["end"], r["found"], r["kind"], r["suggestions"][0]) for r in result.rows] == [
        (3, 4, "を", "particle", ""),
        (12, 12, "", "particle", "が"),
    ]


def test_clean_text_ends_with_status_0(michigo, file):
    file.write_text(FIXED, encoding="utf-8")
    assert (michigo("check", file, "--json").out, michigo("check", file).status) == ("", 0)


def test_people_see_line_context_and_reason(michigo, file):
    file.write_text("[/注]\x1b[31m図書をを借りる。\n", encoding="utf-8")
    out = michigo("check", file, "--lang", "ja").out
    assert "notes.txt:1" in out
    assert "[/注]␛[31m図書を【を】借りる。" in out
    assert "助詞が重なっています" in out


def test_a_dismissal_outlasts_edits_until_it_is_undone(michigo, file):
    first, second = michigo("check", file, "--json").rows
    assert michigo("check", file, "--json", "--dismiss", first["id"]).rows == [second]
    file.write_text("前書きを足した。今日は、図書をを借りる。", encoding="utf-8")
    assert michigo("check", file).status == 0
    assert michigo("check", file, "--json", "--show-dismissed").rows[0]["status"] == "dismissed"
    michigo("undo")
    assert michigo("check", file).status == 1


def test_only_what_was_accepted_goes_into_the_copy(michigo, file, tmp_path):
    second = michigo("check", file, "--json").rows[1]
    michigo("check", file, "--accept", second["id"] + ":2")
    michigo("check", file, "-o", tmp_path / "copy.txt")
    assert (tmp_path / "copy.txt").read_text(encoding="utf-8") == TEXT.replace("太郎", "太郎は")
    assert file.read_text(encoding="utf-8") == TEXT


@pytest.mark.parametrize("codec", ["utf-8-sig", "cp932", "euc_jp", "iso2022_jp", "utf-16"])
def test_the_copy_keeps_encoding_and_line_ends(michigo, file, tmp_path, codec):
    file.write_bytes(TEXT.replace("\n", "\r\n").encode(codec))
    michigo("check", file, "--accept-all", "-o", tmp_path / "copy.txt")
    assert (tmp_path / "copy.txt").read_bytes() == FIXED.replace("\n", "\r\n").encode(codec)


def test_a_character_with_two_codes_keeps_its_own(michigo, file, tmp_path):
    ibm_numeral = b"\xfa\x4a\n\n"
    file.write_bytes(ibm_numeral + TEXT.encode("cp932"))
    michigo("check", file, "--accept-all", "-o", tmp_path / "copy.txt")
    assert (tmp_path / "copy.txt").read_bytes() == ibm_numeral + FIXED.encode("cp932")


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("a.md", "# 題\n\n**先生**が図書を{}借りる。\n"),
        ("a.html", "<html><body><p><b>先生</b>が図書を{}借りる。</p></body></html>"),
        ("a.csv", 'id,text\n1,"先生が図書を{}借りる。"\n2,雑誌を読んで過ごす。\n'),
        ("a.jsonl", '{{"id": 7,  "text": "題\\n先生が図書を{}借りる。", "year": 2020}}\n'),
    ],
)
def test_other_formats_keep_their_form(michigo, tmp_path, name, form):
    (tmp_path / name).write_text(form.format("を"), encoding="utf-8")
    michigo("check", tmp_path / name, "--accept-all", "-o", tmp_path / "copy")
    assert (tmp_path / "copy").read_text(encoding="utf-8") == form.format("")


def test_escaped_json_stays_escaped(michigo, tmp_path):
    (tmp_path / "a.jsonl").write_text(json.dumps({"id": 1, "text": TEXT}))
    michigo("check", tmp_path / "a.jsonl", "--accept-all", "-o", tmp_path / "copy")
    assert (tmp_path / "copy").read_text() == json.dumps({"id": 1, "text": FIXED})


def test_a_folder_is_copied_into_a_folder(michigo, tmp_path):
    for name in ("in/a.txt", "in/deep/a.txt"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(TEXT, encoding="utf-8")
    michigo("check", tmp_path / "in", "--accept-all", "-o", tmp_path / "out")
    assert [(tmp_path / "out" / name).read_text(encoding="utf-8") for name in ("a.txt", "deep/a.txt")] == [FIXED] * 2


@pytest.mark.skipif(not shutil.which("patch"), reason="needs patch")
def test_patch_applies_the_diff(michigo, file):
    file.write_text(TEXT.rstrip(), encoding="utf-8")
    diff = michigo("check", file, "--accept-all", "--diff").out
    subprocess.run(["patch", "-p0"], input=diff.encode(), check=True, capture_output=True)
    assert file.read_text(encoding="utf-8") == FIXED.rstrip()


@pytest.mark.parametrize("way", ["same", "symbolic link", "hard link", "folder"])
@pytest.mark.parametrize("flags", [(), ("--diff",)])
def test_the_file_is_never_written(michigo, file, tmp_path, way, flags):
    target = {"same": file, "folder": tmp_path}.get(way, tmp_path / "link")
    if way.endswith("link"):
        (target.symlink_to if way == "symbolic link" else target.hardlink_to)(file)
    assert michigo("check", file, "--accept-all", "-o", target, *flags).status == 2
    assert file.read_text(encoding="utf-8") == TEXT


def test_a_wrong_id_or_number_decides_nothing(michigo, file):
    rows = michigo("check", file, "--json").rows
    for flags in (("--accept", "nothing"), ("--accept", rows[1]["id"] + ":9")):
        result = michigo("check", file, "--dismiss", rows[0]["id"], *flags)
        assert (result.status, result.err.count("\n")) == (2, 1)
    assert michigo("check", file, "--json").rows == rows


def test_one_dismissal_covers_the_pair_of_words_until_it_is_undone(michigo, file):
    file.write_text("人口知能の研究が進む。\n窓口に人口知能を導入した。\n", encoding="utf-8")
    first, second = michigo("check", file, "--json").rows
    assert first["id"] != second["id"]
    assert michigo("check", file, "--dismiss", first["id"], "--accept-all").status == 0
    michigo("undo")
    assert len(michigo("check", file, "--json").rows) == 2


def test_brief_output_names_file_line_and_column(michigo, file):
    lines = michigo("check", file.name, "--brief").out.splitlines()
    assert [line.split(": ")[0] for line in lines] == ["my notes.txt:1:4", "my notes.txt:3:3"]
    assert "太郎紙 → 太郎が紙" in lines[1]


@pytest.mark.parametrize(
    ("name", "text", "position"),
    [
        ("a.html", "<html><body>\n<h1>案内</h1>\n<p>図書をを借りる。</p></body></html>", "a.html:3:7"),
        ("a.jsonl", '{"id": 1, "text": "案内"}\n{"id": 2, "text": "図書をを借りる。"}\n', "a.jsonl:2:23"),
    ],
)
def test_brief_positions_count_in_the_file_itself(michigo, file, name, text, position):
    file.with_name(name).write_text(text, encoding="utf-8")
    assert michigo("check", name, "--brief").out.startswith(position + ": ")


def test_prh_rules_rewrite_the_typo_and_not_the_right_uses_of_its_word(michigo, file):
    file.write_text("人口知能の研究が進む。結果をデータベスに保存します。", encoding="utf-8")
    michigo("check", file, "--accept-all", "--prh", "rules.yml")
    text = "人口が減る町の人口知能とデータベス"
    for rule in yaml.safe_load(file.with_name("rules.yml").read_text(encoding="utf-8"))["rules"]:
        text = re.sub(rule["patterns"][0].strip("/"), rule["expected"], text)
    assert text == "人口が減る町の人工知能とデータベース"


def test_prh_rules_need_an_accepted_correction_and_never_replace_the_checked_file(michigo, file):
    michigo("check", file, "--prh", "rules.yml")
    assert not file.with_name("rules.yml").exists()
    assert michigo("check", file, "--accept-all", "--prh", file).status == 2
    assert file.read_text(encoding="utf-8") == TEXT
