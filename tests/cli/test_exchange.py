"""export, import, impact and dict check, as a user runs them."""

import json
from codecs import BOM_UTF16_LE

import pytest

from assistant.exchange.formats import FORMATS
from assistant.exchange.impact import trial as impact
from assistant.model.records.entry import Entry


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def store(stores):
    def put(*entries):
        with stores.dictionary.answering("add", "") as draft:
            for entry in entries:
                draft.put(entry)

    return put


def listed(michigo, *options):
    return {row["term"]: row for row in michigo("dict", "list", "--json", *options).rows}


@pytest.mark.parametrize("name", [name for name in FORMATS if name != "html"])
def test_an_entry_just_added_goes_out_and_comes_back(michigo, tmp_path, name):
    path, other = tmp_path / "out", ("--workspace", tmp_path / "other")
    empty = michigo("export", name, "-o", path)
    assert empty.status == 2 and "empty" in empty.err and not path.exists()
    michigo("dict", "add", "書誌同定器", "--reading", "しょしどうていき", "--synonym", "書誌照合器")
    if name == "prh":
        michigo("dict", "add", "書誌同定器", "--spelling", "書誌同定機")
    assert michigo("export", name, "--all-rows", "-o", path).status == 0
    # MARC records carry the time, and the fixture cannot capture UTF-16.
    if "marc" not in name and not path.read_bytes().startswith(BOM_UTF16_LE):
        assert michigo("export", name, "--all-rows").out.encode() == path.read_bytes()
    assert michigo("import", path, *other).status == 0
    assert list(listed(michigo, *other)) == ["書誌同定器"]


def test_the_user_chooses_the_entries_and_inferred_ones_never_leave(michigo, store):
    store(
        Entry("正規語", "regular"), Entry("仮登録語"), Entry("推定語", origin="inferred"), Entry("却下語", "rejected")
    )

    def exported(*options):
        return {row["term"] for row in michigo("export", "jsonl", *options).rows}

    assert exported() == {"正規語", "仮登録語"}
    assert exported("--regular-only") == {"正規語"}
    assert exported("--rejected") == {"正規語", "仮登録語", "却下語"}
    assert michigo("export", "sudachi", "--rejected").status == 2


def test_what_a_format_cannot_hold_is_reported(michigo, store, tmp_path):
    store(
        Entry("C#入門"),
        Entry("書誌棚", reading="ショシタナ", reading_certain=False, definition="棚", tree=("書誌", "棚")),
    )
    result = michigo("export", "kuromoji", "--all-rows")
    assert result.out == "書誌棚,書誌 棚,書誌 棚,カスタム名詞\n"
    assert "left out C#入門" in result.err and "only a guess" in result.err and "definition" in result.err
    assert michigo("export", "kuromoji", "--all-rows", "--no-split").out.startswith("書誌棚,書誌棚,")
    rows = michigo("export", "kuromoji", "--all-rows", "-o", tmp_path / "out", "--json").rows
    assert [(row["term"], row["omitted"]) for row in rows] == [("書誌棚", False), ("C#入門", True)]


def test_a_failed_export_leaves_the_old_file(michigo, store, file, services):
    old = file("old.txt", "前の辞書")
    store(Entry("C#入門"))
    assert "C#入門" in michigo("export", "kuromoji", "--all-rows", "-o", old).err
    assert michigo("export", "unidic", "-o", old).status == 2
    assert michigo("export", "csv", "-o", old / "inside").status == 2
    assert michigo("export", "csv", "-o", services.folder / "dictionary.db").status == 2
    assert old.read_text(encoding="utf-8") == "前の辞書"


def test_an_import_is_previewed_then_stored_as_one_answer(michigo, file, stores):
    files = file("a.txt", "書誌棚\n[/注]x\n"), file("b.txt", "書誌棚,書誌ラック\n")
    preview = michigo("import", *files, "--dry-run")
    assert preview.status == 0 and "[/注]x" in preview.out and "2 new" in preview.out and not listed(michigo)
    assert michigo("import", *files, "--regular").status == 0
    entry = listed(michigo)["書誌棚"]
    assert (entry["synonyms"], entry["status"], entry["origin"]) == (["書誌ラック"], "regular", "imported")
    assert "2 unchanged" in michigo("import", *files).out
    assert [answer.action for answer in stores.dictionary.log.latest(9)] == ["import"]
    michigo("undo")
    assert not listed(michigo)


def test_one_bad_row_or_file_keeps_everything_out(michigo, file):
    good, bad = file("good.txt", "書誌棚\n"), file("bad.csv", "term,reading\n目録棚,もくろくだな\n典拠棚,tenkyo\n")
    result = michigo("import", good, bad)
    assert result.status == 2 and "bad.csv, line 3" in result.err
    assert michigo("import", good, file("page.xml", "<?xml version='1.0'?><p/>")).status == 2
    assert michigo("import", file("empty.txt", "")).status == 2
    assert not listed(michigo)
    assert michigo("import", good, bad, "--skip-bad").status == 0
    assert set(listed(michigo)) == {"書誌棚", "目録棚"}


@pytest.mark.parametrize(
    ("choice", "reading", "rival"),
    [("hold", "ショシダナ", "ショシタナ"), ("keep", "ショシダナ", None), ("replace", "ショシタナ", None)],
)
def test_a_colleagues_export_merges_in(michigo, store, file, choice, reading, rival):
    store(
        Entry("書誌棚", reading="ショシダナ", definition="棚"),
        Entry("OPAC端末"),
        Entry("本研究", "rejected"),
        Entry("典拠棚"),
    )
    theirs = [
        Entry("ＯＰＡＣ端末", broader="端末"),
        Entry("書誌棚", reading="ショシタナ"),
        Entry("書誌棚", sense=2, definition="画面の欄"),
        Entry("本研究"),
        Entry("典拠棚", origin="inferred", definition="当て推量"),
    ]
    path = file("theirs.jsonl", "".join(json.dumps(entry.to_json()) + "\n" for entry in theirs))
    result = michigo("import", path, "--on-conflict", choice, "--json")
    assert [row["result"] for row in result.rows] == ["updated", "conflict", "added", "conflict", "unchanged"]
    assert "line 2: 書誌棚 conflicts" in result.err and "ショシダナ / ショシタナ" in result.err
    first, second = michigo("dict", "show", "書誌棚", "--json").rows
    assert (first["reading"], first["definition"], first["rival"] and first["rival"]["reading"]) == (
        reading,
        "棚",
        rival,
    )
    assert second["definition"] == "画面の欄"
    now = listed(michigo)
    assert (now["OPAC端末"]["broader"], now["OPAC端末"]["spellings"]) == ("端末", ["ＯＰＡＣ端末"])
    assert now["本研究"]["status"] == ("provisional" if choice == "replace" else "rejected")
    assert "Nothing was changed" in michigo("import", path, "--on-conflict", choice).out


def test_impact_flags_entries_that_never_match_or_break_a_word(michigo, store, file, monkeypatch):
    text = file("text.jsonl", '{"id": 7, "text": "前置き。書誌同定器を東京都府中市で使う。作業の高効率化を図る。"}\n')
    assert michigo("impact", text).status == 2
    store(Entry("書誌同定器"), Entry("京都府"), Entry("高効率"), Entry("未使用語"))
    results, compute = [], impact.impact

    def remembered(*arguments, **options):
        results.append(compute(*arguments, **options))
        return results[0]

    monkeypatch.setattr(impact, "impact", remembered)
    rows = {row["term"]: row for row in michigo("impact", text, "--json").rows}
    assert {term: row["flags"] for term, row in rows.items()} == {
        "高効率": ["breaks_word"],
        "書誌同定器": [],
        "京都府": ["never_matches", "inside_word"],
        "未使用語": ["never_matches"],
    }
    [example] = rows["書誌同定器"]["examples"]
    assert (example["doc"], example["start"], example["end"], example["after"]) == (7, 4, 9, ["書誌同定器"])
    # Compiling takes seconds, so the view for people shows the same result again.
    monkeypatch.setattr(impact, "impact", lambda *_, **__: results[0])
    shown = michigo("impact", text, "--words").out
    assert "2 of 3" in shown and "高 | 効率化 → 高効率 | 化" in shown and "未使用語" in shown


def test_dict_check_finds_cycles_duplicates_and_conflicting_readings(michigo, store):
    store(
        Entry("書架", broader="設備"), Entry("電動書架", broader="書架"), Entry("カード目録", reading="カードモクロク")
    )
    assert michigo("dict", "check", "--json").rows == []
    store(
        Entry("甲類", broader="乙類"),
        Entry("乙類", broader="ｃ類"),
        Entry("C類", broader="甲類"),
        Entry("サーバー室", reading="サーバーシツ"),
        Entry("サーバ室", reading="サーバシツ"),
        Entry("市場棚", reading="イチバダナ"),
        Entry("市場棚", sense=2, reading="シジョウダナ"),
        Entry("データ棚", reading="ショシダナ"),
        Entry("書誌棚", reading="ショシダナ", rival=Entry("書誌棚", reading="ショシタナ")),
    )
    result = michigo("dict", "check", "--json")
    assert result.status == 0
    assert [(row["kind"], set(row["terms"])) for row in result.rows] == [
        ("cycle", {"甲類", "乙類", "C類"}),
        ("duplicate", {"サーバー室", "サーバ室"}),
        ("reading", {"市場棚"}),
        ("reading", {"データ棚"}),
        ("reading", {"書誌棚"}),
    ]
    assert "C類 → 甲類 → 乙類 → C類" in michigo("dict", "check").out
