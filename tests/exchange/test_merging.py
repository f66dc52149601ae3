"""An import keeps synonyms one concept, and the hierarchy free of cycles."""

import pytest
import xlwt


@pytest.fixture
def load(michigo, tmp_path):
    def call(text, *options, name="glossary.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        result = michigo("import", tmp_path / name, *options)
        assert result.status == 0, result.err
        return result

    return call


def listed(michigo, field="synonyms"):
    return {row["term"]: row[field] for row in michigo("dict", "list", "--json").rows}


SKOS = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "用語,同義語\n図書除籍,資料除籍\n"),
        ("synonyms.txt", "図書除籍,資料除籍\n"),
        ("a.jsonl", '{"term": "図書除籍", "synonyms": ["資料除籍"]}\n'),
        ("a.ttl", SKOS + '<http://example.org/1> skos:prefLabel "図書除籍"@ja ; skos:altLabel "資料除籍"@ja .'),
    ],
)
def test_a_new_term_joins_the_entry_that_it_names_as_a_synonym(michigo, load, name, text):
    michigo("dict", "add", "資料除籍", "--reading", "しりょうじょせき")
    load(text, name=name)
    assert listed(michigo) == {"資料除籍": ["図書除籍"]}
    assert "Nothing was changed" in load(text, name=name).out
    michigo("undo")
    assert listed(michigo) == {"資料除籍": []}


def test_a_row_about_a_synonym_fills_in_its_concept(michigo, load):
    michigo("dict", "add", "資料除籍", "--synonym", "図書除籍", "--reading", "しりょうじょせき")
    load("用語,読み,定義\n図書除籍,としょじょせき,蔵書から除くこと\n")
    (row,) = michigo("dict", "list", "--json").rows
    assert (row["reading"], row["definition"]) == ("シリョウジョセキ", "蔵書から除くこと")
    assert row["label_readings"] == [["図書除籍", "トショジョセキ"]]


def test_rows_of_a_glossary_that_name_each_other_are_one_concept(michigo, load):
    load("用語,同義語\n資料除籍,図書除籍\n図書除籍,資料除籍、除架\n")
    assert listed(michigo) == {"資料除籍": ["図書除籍", "除架"]}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "用語,同義語,定義\n図書除籍,資料除籍,本を除くこと\n"),
        ("a.csv", "用語,同義語,上位語\n図書除籍,資料除籍,資料除籍\n"),
        ("a.csv", "用語,同義語\n資料除籍,除架\n図書除籍,除架\n除架,\n"),
        ("a.jsonl", '{"term": "資料除籍"}\n{"term": "図書除籍", "synonyms": ["資料除籍"]}\n'),
    ],
)
def test_what_differs_or_is_held_apart_stays_apart_with_a_notice(michigo, load, name, text):
    michigo("dict", "add", "資料除籍", "--definition", "蔵書から除くこと")
    assert "dict merge" in load(text, name=name).err
    assert {"図書除籍", "資料除籍"} <= listed(michigo).keys()


def test_no_entry_is_merged_away_and_a_tokenizers_row_is_kept(michigo, load):
    michigo("dict", "add", "資料除籍", "--synonym", "蔵書除籍")
    michigo("dict", "add", "図書除籍")
    assert "dict merge" in load("資料除籍,図書除籍\n", name="synonyms.txt").err
    load("蔵書除籍,蔵書除籍,ゾウショジョセキ,カスタム名詞\n", name="userdict.txt")
    assert listed(michigo).keys() == {"資料除籍", "図書除籍", "蔵書除籍"}


def test_an_abbreviation_or_a_one_way_name_joins_nothing(michigo, load):
    michigo("dict", "add", "IR", "--definition", "赤外線")
    michigo("dict", "add", "果物", "--one-way", "バナナ")
    assert load("用語,同義語\n機関リポジトリ,IR\nバナナ,\n").err == ""
    assert len(listed(michigo)) == 4


@pytest.mark.parametrize(
    ("text", "left_out"),
    [
        ("用語,上位語\n丙類,甲類\n", "甲類"),
        ("用語,下位語\n甲類,丙類\n", "丙類"),
        ("用語,上位語\n丙類,丁類\n丁類,戊類\n戊類,甲類\n", "甲類"),
        ("用語,同義語\n甲類,丙類\n", "丙類"),
        ("用語,異表記\n甲類,丙類\n", "丙類"),
        ("用語,上位語,同義語\n丁類,戊類,己類\n戊類,己類,\n", "己類"),
    ],
)
def test_the_value_that_would_close_a_cycle_is_left_out(michigo, load, text, left_out):
    michigo("dict", "add", "甲類", "--broader", "乙類")
    michigo("dict", "add", "乙類", "--broader", "丙類")
    for options in (["--dry-run"], [], []):
        result = load(text, *options)
        assert f"{left_out} is left out: broader terms would form a cycle" in result.err
    assert "Nothing was changed" in result.out and "filled in" not in result.out
    assert "cycle" not in [row["kind"] for row in michigo("dict", "check", "--json").rows]
    assert listed(michigo, "broader").items() >= {"甲類": "乙類", "乙類": "丙類"}.items()


def test_a_glossary_in_the_old_excel_format(michigo, tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("用語集")
    for row, cells in enumerate([("用語", "読み", "同義語"), ("資料除籍", "しりょうじょせき")]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    sheet.row(1).set_cell_error(2, "#N/A!")
    book.save(tmp_path / "a.xls")
    assert michigo("import", tmp_path / "a.xls").status == 0
    assert listed(michigo, "reading") == {"資料除籍": "シリョウジョセキ"}
    assert listed(michigo) == {"資料除籍": []}
    assert michigo("reference", "add", tmp_path / "a.xls", "--json").rows[0]["headings"] == 1


def test_ditto_marks_repeat_the_value_above_and_words_for_nothing_are_empty(michigo, load):
    load("用語,上位語,同義語\n排架,書庫管理,特になし。\n除籍,〃,未記入\n曝書,同上,？\n")
    assert listed(michigo, "broader") == dict.fromkeys(["排架", "除籍", "曝書"], "書庫管理")
    assert not any(listed(michigo).values())


@pytest.mark.parametrize("separator", [",", "\t"])
def test_a_list_may_give_the_reading_first(michigo, load, separator):
    load(f"はいか{separator}排架\nじょせき{separator}除籍\n", name="a.txt")
    assert listed(michigo, "reading") == {"排架": "ハイカ", "除籍": "ジョセキ"}


def test_full_width_separators_in_a_synonym_file_draw_a_notice(load):
    assert "part of a word" in load("バナナ、メロン => 果物\n", name="synonyms.txt").err


def test_rows_of_ndlsh_lose_their_ids_and_brackets(michigo, load):
    load(
        "件名標目\t標目よみ\tID\t同義語\t上位語\t下位語\t関連語\t注記\n電池\tデンチ\t00000001\t\t\t\t\t\n"
        "蓄電池\tチクデンチ\t00000002\t二次電池[ニジ デンチ];Batteries, Storage\t電池<00000001>\t\t\t\n",
        name="a.tsv",
    )
    row = michigo("dict", "show", "蓄電池", "--json").rows[0]
    assert (row["reading"], row["broader"]) == ("チクデンチ", "電池")
    assert row["synonyms"] == ["二次電池", "Batteries, Storage"]
