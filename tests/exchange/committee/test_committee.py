import json
from itertools import count
from unicodedata import normalize

import pytest
from openpyxl import load_workbook

from assistant.exchange.committee.layout import MOST_ROWS
from assistant.model.records.entry import Entry
from assistant.model.records.fields import with_value

TEXT = (
    "書誌同定を自動化した。書誌同定の精度を測った。典拠統制と書誌同定を比べた。典拠統制は重要である。"
    "件名付与を支援する。件名付与の手間を減らす。"
)


class Committee:
    def __init__(self, michigo, folder):
        self._michigo, self._folder, self._numbers = michigo, folder, count()

    def send(self, *options):
        self.list = self._folder / f"list{next(self._numbers)}.xlsx"
        result = self._michigo("committee", "export", "-o", self.list, *options)
        assert result.status == 0, result.err
        return self.rows(load_workbook(self.list).worksheets[0])

    @staticmethod
    def rows(sheet):
        headings = [cell.value for cell in sheet[3]]
        return {row[1].value: dict(zip(headings, row, strict=True)) for row in sheet.iter_rows(min_row=4)}

    def fill(self, member, change=None, **terms):
        """Each term gets a verdict, or a mapping of headings to what is typed under them."""
        book = load_workbook(self.list)
        sheet = book.worksheets[0]
        sheet["B2"], rows = member, self.rows(sheet)
        for term, typed in terms.items():
            for heading, text in ({"採否": typed} if isinstance(typed, str) else {"採否": "採用"} | typed).items():
                rows[term][heading].value = text
        if change:
            change(sheet)
        book.save(path := self._folder / f"copy{next(self._numbers)}.xlsx")
        return path

    def take(self, *arguments):
        result = self._michigo("committee", "import", "--json", *arguments)
        assert result.status == 0, result.err
        return {row["term"]: row["result"] for row in result.rows}


@pytest.fixture
def committee(michigo, tmp_path):
    file = tmp_path / "records.jsonl"
    file.write_text("".join(json.dumps({"id": f"00{n}", "text": f"{TEXT}第{n}報。"}) + "\n" for n in range(3)))
    michigo("scan", file)
    sent = Committee(michigo, tmp_path)
    sent.first = sent.send()
    return sent


@pytest.fixture
def stored(stores):
    return lambda: {entry.term: entry for entry in stores.dictionary.entries()}


def test_the_list_has_what_a_member_needs(committee, michigo):
    michigo("dict", "add", "典拠統制", "--reading", "テンキョ トウセイ")
    rows = {term: {name: cell.value for name, cell in row.items()} for term, row in committee.send().items()}
    row = rows["書誌同定"]
    assert (row["出現数"], row["文書数"], row["採否"]) == (9, 3, None)
    assert row["レコードID"] in ("000", "001", "002") and "書誌同定" in row["用例"] and row["読み"].startswith("ショシ")
    assert row["定義"] is None
    assert [rows["典拠統制"][name] for name in ("現在の状態", "判断した人", "出現数")] == ["仮登録", "tester", 6]
    choices = load_workbook(committee.list).worksheets[0].data_validations.dataValidation[0]
    assert choices.formula1 == '"採用,不採用,保留"' and "C4" in choices.sqref


@pytest.mark.parametrize("term", ["=SUM(A1)", "007", "1-2", "#N/A", "_x0041_", "なし"])
def test_cells_stay_text_and_come_back_unchanged(committee, services, stored, term):
    before = services.records.add(Entry(term, definition="=1+1\x07鈴", synonyms=("a、b", "-"))).entry
    (row,) = committee.send("--terms", "provisional").values()
    assert {(row[name].data_type, row[name].number_format) for name in ("用語", "定義", "同義語")} == {("s", "@")}
    copy = committee.fill("佐藤", lambda sheet: sheet.cell(4, 3, "採用"))
    if term != "_x0041_":  # openpyxl drops the escape when it saves again.
        assert committee.take(copy) == {term: "accepted"} and stored() == {term: before}


def test_copies_come_back_as_answers_under_their_names_and_go_with_one_undo(committee, michigo, stored, stores):
    sato = committee.fill("佐藤", 書誌同定={"上位語": "目録作業、照合", "読み": "しょし どうてい"}, 典拠統制="不採用")
    suzuki = committee.fill("鈴木", 書誌同定={"英語": "record matching", "同義語": "なし"}, 典拠統制="×")
    preview = michigo("committee", "import", sato, suzuki, "--dry-run")
    assert "目録作業、照合" in preview.out and stored() == {} and stores.dictionary.log.revision() == 0
    assert committee.take(sato, suzuki) == {"書誌同定": "accepted", "典拠統制": "rejected"}
    entry = stored()["書誌同定"]
    assert (entry.broader_terms, entry.reading, entry.synonyms) == (
        ("目録作業", "照合"),
        "ショシ ドウテイ",
        ("record matching",),
    )
    assert {mark.who for mark in entry.provenance} == {"佐藤、鈴木"}
    assert [row["who"] for row in michigo("dict", "history", "典拠統制", "--json").rows] == ["佐藤、鈴木"]
    assert michigo("undo").status == 0
    assert stored() == {} and stores.dictionary.decisions("votes") == {}


def test_importing_again_changes_nothing(committee, stores):
    copy = committee.fill("佐藤", 書誌同定={"上位語": "目録作業", "定義": "同じ資料かの判定"}, 典拠統制="不採用")
    first = committee.take(copy)
    revision = stores.dictionary.log.revision()
    assert committee.take(copy) == first and stores.dictionary.log.revision() == revision


def test_a_disagreement_is_shown_stores_nothing_and_goes_into_the_next_list(committee, michigo, stored):
    copies = [
        committee.fill("佐藤", 書誌同定="採用", 件名付与="採用"),
        committee.fill("鈴木", 書誌同定={"採否": "不採用", "コメント": "広すぎる"}, 件名付与="保留"),
        committee.fill("田中", 書誌同定="採用"),
    ]
    shown = michigo("committee", "import", *copies).out
    assert "書誌同定: disputed" in shown and "鈴木: reject  「広すぎる」" in shown and stored() == {}
    assert committee.send()["書誌同定"]["判断した人"].value == "佐藤：採用\n鈴木：不採用（広すぎる）\n田中：採用"
    assert committee.take(*copies, "--majority", "--regular") == {"書誌同定": "accepted", "件名付与": "held"}
    assert [(entry.term, entry.status) for entry in stored().values()] == [("書誌同定", "regular")]


def test_a_field_whose_edits_disagree_is_left_empty_and_synonyms_add_up(committee, michigo, stored):
    sato = committee.fill("佐藤", 書誌同定={"定義": "甲", "上位語": "目録作業", "同義語": "書誌照合"})
    suzuki = committee.fill("鈴木", 書誌同定={"定義": "乙", "上位語": "名寄せ", "同義語": "書誌突合"})
    assert michigo("committee", "import", sato, suzuki, "--json").rows[0]["disputed"] == ["broader", "definition"]
    entry = stored()["書誌同定"]
    assert (entry.stated_definition, entry.broader, entry.synonyms) == (None, None, ("書誌照合", "書誌突合"))


def test_a_copy_that_comes_later_is_counted_with_the_earlier(committee, stored):
    committee.take(committee.fill("佐藤", 書誌同定="採用", 典拠統制={"定義": "甲"}, 件名付与="不採用"))
    late = committee.fill("鈴木", 書誌同定="不採用", 典拠統制={"英語": "authority control"}, 件名付与="採用")
    assert committee.take(late) == {"書誌同定": "disputed", "典拠統制": "accepted", "件名付与": "disputed"}
    entries = stored()
    assert entries["書誌同定"].rival.status == "rejected" and entries["件名付与"].rival.status == "provisional"
    assert (entries["典拠統制"].definition, entries["典拠統制"].english) == ("甲", ("authority control",))
    committee.take(committee.fill("鈴木", 書誌同定="採用", 件名付与="不採用"))
    assert [entry.rival for entry in stored().values()] == [None] * 3


def test_what_was_changed_since_the_list_went_out_is_not_overwritten(committee, michigo, stored):
    for term in ("書誌同定", "典拠統制", "件名付与"):
        michigo("dict", "add", term, "--definition", "初めの定義")
    committee.send()
    michigo("dict", "edit", "書誌同定", "--definition", "同僚の定義", "--synonym", "書誌照合")
    michigo("dict", "promote", "典拠統制")
    michigo("dict", "delete", "件名付与")
    copy = committee.fill(
        "佐藤", 書誌同定={"定義": "委員の定義", "同義語": "書誌突合"}, 典拠統制="不採用", 件名付与="採用"
    )
    assert committee.take(copy) == {"書誌同定": "accepted", "典拠統制": "conflict", "件名付与": "gone"}
    entries = stored()
    assert (entries["書誌同定"].definition, entries["書誌同定"].synonyms) == ("同僚の定義", ("書誌照合", "書誌突合"))
    assert entries["典拠統制"].status == "regular" and "件名付与" not in entries


def test_sorted_rows_a_corrected_term_and_a_new_row(committee, stored):
    def change(sheet):
        rows = committee.rows(sheet)
        first, second = rows["書誌同定"]["No."], rows["典拠統制"]["No."]
        first.value, second.value = second.value, first.value
        sheet.append([None, "新規用語", "○", "シンキ ヨウゴ"])

    copy = committee.fill(
        "佐藤", change, 書誌同定="採用", 件名付与={"用語": "自動件名付与", "読み": "ジドウ ケンメイ フヨ"}
    )
    committee.take(copy)
    entries = stored()
    assert entries["書誌同定"].reading.startswith("ショシ") and entries["新規用語"].reading == "シンキ ヨウゴ"
    assert (entries["自動件名付与"].reading, entries["件名付与"].status) == ("ジドウ ケンメイ フヨ", "rejected")


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"採否": "たぶん"}, "たぶん"),
        ({"読み": "書誌"}, "not in kana"),
        ({"分類記号": "図書館"}, "NDC"),
        ({"上位語": "典拠統制"}, "典拠統制"),
    ],
)
def test_a_bad_row_keeps_everything_out_unless_it_is_passed_over(committee, michigo, stored, typed, said):
    copy = committee.fill("佐藤", 書誌同定=typed, 典拠統制={"上位語": "書誌同定"}, 件名付与="採用")
    result = michigo("committee", "import", copy)
    assert result.status == 2 and said in result.err and "line" in result.err and stored() == {}
    committee.take(copy, "--skip-bad")
    assert len(stored()) == 2 and "件名付与" in stored()


def test_names_and_edits_without_a_verdict_are_reported(committee, michigo):
    unsigned = committee.fill(None, 書誌同定="採用", 典拠統制={"採否": None, "定義": "甲"})
    said = michigo("committee", "import", unsigned, "--dry-run").err
    assert unsigned.stem in said and "採否 is empty" in said
    assert "山田 (" in michigo("committee", "import", unsigned, "--dry-run", "--name", "山田").out
    twice = [committee.fill("佐藤", 書誌同定=verdict) for verdict in ("採用", "不採用")]
    assert "voted twice" in michigo("committee", "import", *twice).err


def test_other_files_are_refused_and_so_is_a_list_given_to_import(committee, michigo, tmp_path, stored):
    (tmp_path / "a.csv").write_text("用語,採否\n書誌同定,採用\n", encoding="utf-8")
    assert ".xlsx" in michigo("committee", "import", tmp_path / "a.csv").err
    assert "no row has" in michigo("committee", "import", committee.list).err
    assert "committee import" in michigo("import", committee.list).err and stored() == {}


def test_a_value_that_a_model_drafted_is_marked(committee, services):
    services.records.add(
        with_value(with_value(Entry("典拠統制"), "definition", "下書き", "model"), "english", "control", "model")
    )
    assert committee.send()["典拠統制"]["参考"].value.count("言語モデル") == 2


def test_the_size_limit(michigo, stores, tmp_path):
    with stores.dictionary.answering("add", "") as draft:
        for number in range(MOST_ROWS + 1):
            draft.put(Entry(f"t{number}"))
    assert "5,000" in michigo("committee", "export", "-o", tmp_path / "a.xlsx").err


def test_decomposed_kana_are_no_edit(committee, michigo):
    michigo("dict", "add", "データ保存", "--broader", "アーカイブ")
    committee.send()
    copy = committee.fill(
        "佐藤", データ保存={"用語": normalize("NFD", "データ保存"), "上位語": normalize("NFD", "アーカイブ")}
    )
    assert [(row["term"], row["edits"]) for row in michigo("committee", "import", copy, "--json").rows] == [
        ("データ保存", {})
    ]
