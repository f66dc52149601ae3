import io

import docx
import openpyxl
import pytest
from docx.oxml import parse_xml

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


def saved(document):
    data = io.BytesIO()
    document.save(data)
    return data.getvalue()


def pdf(*pages, direction="H", turned=False):
    """Each page is a list of (x, y, size, text)."""
    font = (
        f"<</Type/Font/Subtype/Type0/BaseFont/Mincho/Encoding/UniJIS-UCS2-{direction}/DescendantFonts[<</Type/Font"
        "/Subtype/CIDFontType0/BaseFont/Mincho/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 2>>"
        "/FontDescriptor<</FontBBox[0 -120 1000 880]/Descent -120>>>>]>>"
    )
    kids = " ".join(f"{4 + 2 * at} 0 R" for at in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>", font]
    for page in pages:
        body = "0 1 -1 0 842 0 cm\n" * turned + "".join(
            f"BT /F {size} Tf {x} {y} Td <{text.encode('utf-16-be').hex()}> Tj ET\n" for x, y, size, text in page
        )
        objects += [
            f"<</Type/Page/Parent 2 0 R/Rotate {90 * turned}/MediaBox[0 0 842 842]/Resources<</Font<</F 3 0 R>>>>/Contents {len(objects) + 2} 0 R>>",
            f"<</Length {len(body)}>>\nstream\n{body}\nendstream",
        ]
    data, table = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(data):010} 00000 n \n"
        data += f"{number} 0 obj\n{content}\nendobj\n"
    size = len(objects) + 1
    return f"{data}xref\n0 {size}\n{table}trailer\n<</Size {size}/Root 1 0 R>>\nstartxref\n{len(data)}\n%%EOF\n"


def test_pdf_lines_are_rejoined_across_pages(read):
    first = [(50, 780, 18, "目録の手引"), (50, 750, 10, "書誌同定器は重複を見つけて機関リポ"), (290, 30, 10, "１")]
    reading = read("unnamed", pdf(first, [(50, 780, 10, "ジトリに登録する。")]))
    assert reading.lines == ["目録の手引", "書誌同定器は重複を見つけて機関リポジトリに登録する。"]
    assert reading.marked("title") == ["目録の手引"]


def test_pdf_in_vertical_writing(read):
    page = [(500, 780, 10, "書誌同定器は重複を見つけて機関リポ"), (485, 780, 10, "ジトリに登録する。")]
    assert read("a.pdf", pdf(page, direction="V")).lines == ["書誌同定器は重複を見つけて機関リポジトリに登録する。"]


def test_pdf_columns_stay_whole_on_a_turned_page(read):
    left = [(50, 780, 10, "書誌同定器は重複を見つけて機関リポ"), (50, 765, 10, "ジトリに登録する。")]
    page = [*left, (300, 780, 10, "典拠を確かめる。")]
    lines = ["書誌同定器は重複を見つけて機関リポジトリに登録する。", "典拠を確かめる。"]
    assert read("a.pdf", pdf(page)).lines == read("a.pdf", pdf(page, turned=True)).lines == lines


def test_pdf_in_vertical_writing_set_glyph_by_glyph(read):
    columns = ["書誌同定器は重複を見つけて機関リポ", "ジトリにいろいろ次次と登録する。"]
    page = [
        (500 - 15 * x, 780 - 10 * y, 10, glyph) for x, column in enumerate(columns) for y, glyph in enumerate(column)
    ]
    assert read("a.pdf", pdf(page)).lines == ["".join(columns)]


def test_a_scan_says_so(read):
    reading = read("a.pdf", pdf([]))
    assert (reading.documents, reading.warnings) == (
        [],
        ["a.pdf: the PDF has no text layer; if it is a scan, run OCR on it first"],
    )
    assert read("a.pdf", pdf([], [(50, 780, 10, "本文。")])).warnings == ["a.pdf: no text layer on 1 of 2 pages"]


def test_word_with_tables_ruby_and_tracked_changes(read):
    word = docx.Document()
    word.add_heading("目録の手引", 1)
    paragraph = word.add_paragraph("本を")
    for xml in (
        f"<w:del {W}><w:r><w:delText>廃棄</w:delText></w:r></w:del>",
        f"<w:r {W}><w:ruby><w:rt><w:r><w:t>はいか</w:t></w:r></w:rt><w:rubyBase><w:r><w:t>排架</w:t></w:r></w:rubyBase></w:ruby></w:r>",
        f"<w:ins {W}><w:r><w:t>する。</w:t></w:r></w:ins>",
    ):
        paragraph._p.append(parse_xml(xml))
    cells = word.add_table(1, 2).rows[0].cells
    cells[0].text, cells[1].text = "除籍", "複本"
    reading = read("unnamed", saved(word))
    assert reading.lines == ["目録の手引", "本を排架する。", "除籍", "複本"]
    assert (reading.marked("title"), reading.readings) == (["目録の手引"], {"排架": "ハイカ"})


def test_every_visible_sheet_of_a_workbook(read):
    book = openpyxl.Workbook()
    for row in (["新着図書"], [], ["ID", "書名", "著者"], [7.0, "排架の技法", "山田花子"]):
        book.active.append(row)
    for name, state in (("雑誌", "visible"), ("控え", "hidden")):
        sheet = book.create_sheet(name)
        sheet.sheet_state = state
        sheet.append(["抄録"])
        sheet.append([f"{name}を並べる。"])
    reading = read("a.xlsx", saved(book))
    assert (reading.ids, reading.lines) == (["7", "a.xlsx:雑誌:2"], ["排架の技法", "雑誌を並べる。"])
    assert read("a.xlsx", columns=("著者",)).lines == ["山田花子"]


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.pdf", b"%PDF-1.4\nnothing", "damaged PDF"),
        ("a.docx", b"PK\x03\x04cut short", "damaged zip"),
        ("a.doc", b"\xd0\xcf\x11\xe0" + bytes(99), "save it as .docx"),
    ],
)
def test_a_damaged_or_old_file_names_the_cause(refusal, name, data, cause):
    assert cause in refusal(name, data)


@pytest.mark.parametrize("size", [7, 9])
def test_pdf_paragraph_goes_on_past_a_footnote(read, size):
    left = [(50, 780, 10, "書誌同定器は重複を見つけて機関リポ"), (50, 60, size, "注記は欄の下に小さな字で組んである")]
    assert read("a.pdf", pdf([*left, (300, 780, 10, "ジトリに登録してから典拠を確かめる。")])).lines == [
        "書誌同定器は重複を見つけて機関リポジトリに登録してから典拠を確かめる。",
        "注記は欄の下に小さな字で組んである",
    ]
