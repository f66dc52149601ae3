import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.documents.formats.plain import reflow

PROSE = (
    "書誌同定器は、重複した書誌レコードを検出して統合するための道具である。機関リポジトリに登録された論文の"
    "メタデータと図書館の目録とを照合し、同じ著作を指す典拠レコードを見つける。結果は担当者が確かめてから、"
    "総合目録データベースに反映する。"
)
PIECES = [*"書誌同定器のをは、。 　\n\n\r\t|*`#>[]_\\<&𠮷…ｻﾞa1.", "\r\n", "\n    ", "- ", "---", "排架《はいか》", PROSE]
MANUAL_PIECES = [*PIECES, "\n.B ", "\n.SH ", "\n.TP\n", "\\fB", "\n.TS\nl.\n", "T{", "\nT}", '"']


def wrap(text, width, indent="", line_end="\n"):
    return "".join(indent + text[at : at + width] + line_end for at in range(0, len(text), width))


@given(st.integers(16, 40), st.sampled_from(["", "    ", "　"]), st.sampled_from(["\n", "\r\n", "\r"]), st.data())
def test_wrapped_words_are_rejoined_and_their_offsets_lead_back(width, indent, line_end, data):
    original = wrap(PROSE, width, indent, line_end)
    document = reflow(original).document("", "")
    assert document.text.replace("。\n", "。") == PROSE
    start = data.draw(st.integers(0, len(document.text) - 1))
    end = data.draw(st.integers(start + 1, len(document.text)))
    first, last = document.span_as_read(start, end)
    assert "".join(original[first:last].split()) == "".join(document.text[start:end].split())


@pytest.mark.parametrize(
    ("name", "opening", "pieces"),
    [("a.txt", "序\n", PIECES), ("a.md", "序\n", PIECES), ("a.1", ".TH A 1\n", MANUAL_PIECES)],
    ids=["text", "markdown", "manual"],
)
@given(data=st.data())
def test_every_kanji_keeps_its_offset(read, name, opening, pieces, data):
    original = opening + "".join(data.draw(st.lists(st.sampled_from(pieces), min_size=10, max_size=60)))
    (document,) = read(name, original).documents
    assert document.as_read == original
    spans = [(document.span_as_read(at, at + 1), c) for at, c in enumerate(document.text) if c in "書誌同定器排架𠮷"]
    assert all(original[start:end] == character for (start, end), character in spans)
    assert [span for span, _ in spans] == sorted({span for span, _ in spans})
    if name == "a.txt":
        assert len(spans) == sum(map(original.count, "書誌同定器排架𠮷"))


def test_headings_items_and_cells_stay_apart(read):
    table = """
+------------+----------+
| 機関リポジ | 典拠管理 |
| トリ       |          |
+------------+----------+
| 排架       | 除籍     |
+------------+----------+
| 複本       | 装備     |
+------------+----------+
"""
    reading = read("a.txt", f"1.1. 目録作業\n\n{wrap(PROSE, 30, '    ')}\n  * 電子透かし\n  * 蔵書点検\n{table}")
    cells = ["機関リポジトリ", "典拠管理", "排架", "除籍", "複本", "装備"]
    assert reading.lines == ["1.1. 目録作業", PROSE, "電子透かし", "蔵書点検", *cells]
    assert reading.marked("title") == ["目録作業"]


def test_no_break_spaces_indent_like_spaces(read):
    lines = wrap(PROSE, 30, "    ").splitlines()
    lines[1] = lines[1].replace(" ", "\xa0")
    assert read("a.txt", "\n".join(lines)).lines == [PROSE]


def test_a_list_of_titles_is_not_joined(read):
    titles = [
        "公共図書館における児童サービスの歴史",
        "大学図書館における学習支援の取り組み",
        "専門図書館における資料保存の考え方",
    ]
    assert read("a.txt", "\n".join(titles)).lines == titles


def test_a_very_long_line_is_kept_whole(read):
    assert read("a.txt", "書誌同定" * 5000).lines == ["書誌同定" * 5000]


def test_aozora_ruby_is_a_reading(read):
    reading = read("a.txt", "本を排架《はいか》する。")
    assert (reading.lines, reading.readings) == (["本を排架する。"], {"排架": "ハイカ"})
