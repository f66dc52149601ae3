import io
import zipfile

import docx
import openpyxl
import pytest
import xlwt

SENTENCE = "機関リポジトリに排架する。"
TEXTS = {
    "a.mrk": f"=LDR  00000nam a2200000   4500\n=001  b1\n=245  00$a目録法 /$c山田著\n=520  \\\\$a{SENTENCE}\n",
    "a.dat": "--NACSIS-CATP\n_DBNAME_=BOOK\nID=BA12345678\n<TR>\nTRD=目録法 / 山田花子\nTRR=モクロクホウ\n</TR>\n"
    f"<PUB>\nPUBL=丸善\n</PUB>\nNOTE={SENTENCE}\n--NACSIS-CATP--\n",
    "b.dat": f"<BA12345678>\nTR:目録法 / 山田花子||モクロクホウ\nPUB:東京 : 丸善\nNOTE:{SENTENCE}\n",
    "c.dat": f"【】\n_DBNAME_=BOOK\n<TR>\nTRD=目録法\n</TR>\nNOTE={SENTENCE}\n--NACSIS-CATP--\n",
    "d.dat": f"図書書誌詳細\nGMD: SMD: YEAR:2001\nTR:目録法||モクロクホウ\nNOTE:{SENTENCE}\n",
    "b.mrk": f"=000  00000nam\n=245  00$a目録法\n\n=000  00000nam\n=520  00$a{SENTENCE}\n",
    "b.vtt": "WEBVTT\nKind: captions\n\n00:00:00.000 --> 00:00:01.000\n \n[音楽]\n\n"
    "00:00:01.000 --> 00:00:02.000 align:start\n \n目録<00:00:01.500><c>法</c>\n\n"
    f"00:00:02.000 --> 00:00:03.000\n目録法\n \n\nNOTE 除籍\n\n00:00:03.000 --> 00:00:04.000\n目録法\n（司書）{SENTENCE}\n",
    "b.ass": f"[Script Info]\n[Events]\nFormat: Start, End, Text\nDialogue: 0:00:01.00,0:00:02.00,目録{{注}}法\\N- {SENTENCE}\n",
    "a.po": '# 訳注\nmsgid ""\nmsgstr "Language: ja\\n"\n\nmsgid "_Rules"\nmsgstr "目録法(_R)"\n\n'
    'msgid "Shelve"\nmsgstr ""\n"機関リポ"\n"ジトリに排架する。"\n\n#~ msgid "Old"\n#~ msgstr "除籍"\n',
    "a.tex": "\\documentclass{jsarticle}\n\\newcommand{\\x}{除籍}\n\\begin{document}\n\\section{目録法}\\label{s}\n"
    "機関リポ% 注\nジトリ\\cite{a}に\\ruby{排架}{はいか}\\textbf{する}。\n\\begin{verbatim}\n除籍\n\\end{verbatim}\n\\end{document}\n",
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\n目録法\n\n2\n00:00:03,000 --> 00:00:04,000\n- <i>機関リポ</i>\nジトリに\n\n"
    "3\n00:00:05,000 --> 00:00:06,000\n排架する。\n",
    "a.vtt": "WEBVTT\n\nNOTE 除籍\n\n00:01.000 --> 00:02.000\n目録法\n\n場面\n00:03.000 --> 00:04.000 line:0\n"
    "（司書）<v 山田>機関リポ\nジトリに<ruby>排架<rt>はいか</rt></ruby>する。\n",
    "a.ass": "[Script Info]\nTitle: 除籍\n[Events]\nDialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,目録法\n"
    "Dialogue: 0,0:00:03.00,0:00:04.00,Default,,0,0,0,,{\\b1}- 機関リポ\\Nジトリに排架する。\n",
}


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def saved(document):
    document.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize("name", TEXTS)
def test_only_the_text_is_read_whatever_the_name_and_encoding(read, name):
    for codec, line_end in (("utf-8", "\n"), ("cp932", "\r\n"), ("euc_jp", "\r"), ("utf-16", "\r\n")):
        for file in (name, "unnamed"):
            reading = read(file, TEXTS[name].replace("\n", line_end).encode(codec))
            assert (reading.lines, reading.warnings) == (["目録法", SENTENCE], [])


@pytest.mark.parametrize("name", ["a.dat", "b.dat"])
def test_nacsis_records_have_ids_and_readings(read, name):
    reading = read(name, TEXTS[name] + TEXTS[name].replace("BA1", "BN1"))
    assert (reading.ids, reading.readings) == (["BA12345678", "BN12345678"], {"目録法": "モクロクホウ"})


def test_latex_notes_and_formulas_leave_the_sentence_whole(read):
    reading = read("a.tex", "書誌\\footnote{注記。}同定は$x^2$と\\verb|ls|で5\\%。\n\n\\input{b}")
    assert reading.lines == ["書誌同定は…と…で5%。", "注記。"]
    assert reading.warnings[0].endswith("name them: b")


def test_latex_definitions_are_no_text(read):
    assert read("a.tex", "\\def\\x#1{除籍}文書を\\LaTeX で組む。").lines == ["文書をLaTeXで組む。"]


def test_latex_macros_and_environments_that_the_parser_does_not_know(read):
    text = "\\begin{itembox}[l]{要点}今日\\today 朝に\\kenten{機関}リポ{\\bf ジトリ}を\\pair{図書}{館員}と見る。\\end{itembox}"
    assert read("a.tex", text).lines == ["要点", "今日…朝に機関リポジトリを図書 館員と見る。"]


def test_nacsis_lists_of_works_and_uniform_titles(read):
    record = "TR:目録法 / 甲著 . 分類法 / 乙著||モクロクホウ . ブンルイホウ\nUTL:*竹取物語||タケトリ モノガタリ <EA00000001>\n"
    assert read("a", record).readings == {
        "目録法": "モクロクホウ",
        "分類法": "ブンルイホウ",
        "竹取物語": "タケトリ モノガタリ",
    }


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.sbv", "0:00:01.000,0:00:02.000\n機関リポ\nジトリ\n"),
        ("a.srt", "1\n00:00:01 --> 00:00:02\n\n機関リポジトリ\n"),
        ("a.ris", "TY  - JOUR\nTI  - <i>機関</i>リポジトリ\nER  - \n"),
        ("b.ris", "TY  - CONF\nT2  - 機関リポジトリ\nER  - \n"),
        ("a.bib", "@article{a, title={<i>機関</i>リポジトリ}}"),
        ("a.json", '[{"abstract": "<jats:p>機関<jats:italic>リポジトリ</jats:italic></jats:p>"}]'),
        ("b.json", '[{"abstract": "&lt;p&gt;機関&lt;b&gt;リポジトリ&lt;/b&gt;&lt;/p&gt;"}]'),
        ("a.po", 'msgid "a"\nmsgstr "<emphasis>機関</emphasis>リポジトリ"\n'),
        ("a.html", "<p><ruby>機<rp>(<rt>き<rp>)</rp>関<rt>かん</ruby>リポジトリ</p>"),
        ("a.xml", "<TEI><p><orgName>機関</orgName>リポ<lb/>ジトリ</p></TEI>"),
        (
            "b.xml",
            '<OAI-PMH xmlns:dc="http://purl.org/dc/elements/1.1/"><record><header status="deleted"/><metadata><dc>'
            "<dc:title>除籍</dc:title></dc></metadata></record><record><header/><metadata><dc>"
            "<dc:title>&lt;i&gt;機関&lt;/i&gt;リポジトリ</dc:title></dc></metadata></record></OAI-PMH>",
        ),
    ],
)
def test_markup_neither_splits_a_term_nor_becomes_text(read, name, content):
    assert read(name, content).lines == ["機関リポジトリ"]


def test_epub_in_reading_order(read, refusal):
    items = "".join(f'<item id="{n}" href="{n}.xhtml" media-type="application/xhtml+xml"/>' for n in "ab")
    book = {
        "META-INF/container.xml": '<container><rootfile full-path="o/p.opf"/></container>',
        "o/p.opf": f'<package>{items}<itemref idref="b"/><itemref idref="a"/></package>',
        "o/a.xhtml": f'<html><head><script src="a.js"/></head><body><p>{SENTENCE}</p></body></html>',
        "o/b.xhtml": "<html><body><h1>目録法</h1></body></html>",
    }
    assert read("a.epub", zipped(book)).lines == ["目録法", SENTENCE]
    assert read("a.epub", zipped({f"book/{path}": text for path, text in book.items()})).lines == ["目録法", SENTENCE]
    book["META-INF/encryption.xml"] = '<encryption><CipherReference URI="o/b.xhtml"/></encryption>'
    assert "DRM" in refusal("a.epub", zipped(book))


def test_slides_with_their_notes(read):
    def shape(role, *runs):
        text = "".join(f"<r><t>{run}</t></r>" for run in runs)
        return f'<sp><nvSpPr><nvPr><ph type="{role}"/></nvPr></nvSpPr><txBody><p>{text}</p></txBody></sp>'

    uri = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    deck = {
        "ppt/presentation.xml": f'<p xmlns:r="{uri}"><sldIdLst><sldId id="256" r:id="x"/></sldIdLst></p>',
        "ppt/_rels/presentation.xml.rels": f'<R><R Id="x" Type="{uri}/slide" Target="slides/s.xml"/></R>',
        "ppt/slides/s.xml": f"<sld>{shape('title', '目録', '法')}{shape('ftr', '図書館')}</sld>",
        "ppt/slides/_rels/s.xml.rels": f'<R><R Id="y" Type="{uri}/notesSlide" Target="../n.xml"/></R>',
        "ppt/n.xml": f"<notes>{shape('body', SENTENCE)}</notes>",
    }
    reading = read("a.pptx", zipped(deck))
    assert (reading.lines, reading.marked("title")) == (["目録法", SENTENCE], ["目録法"])


def test_old_excel(read):
    book = xlwt.Workbook()
    sheet = book.add_sheet("図書")
    for row, cells in enumerate([("ID", "書名"), (7, "目録法")]):
        for column, value in enumerate(cells):
            sheet.write(row, column, value)
    reading = read("a.xls", saved(book))
    assert (reading.ids, reading.lines) == (["7"], ["目録法"])


def test_strict_open_xml(read):
    word, book = docx.Document(), openpyxl.Workbook()
    word.add_paragraph(SENTENCE)
    book.active.append([SENTENCE])
    for document in (word, book):
        with zipfile.ZipFile(io.BytesIO(saved(document))) as usual:
            parts = {name: usual.read(name) for name in usual.namelist()}
        for family in (b"officeDocument", b"wordprocessingml", b"spreadsheetml"):
            old, new = b"schemas.openxmlformats.org/%b/2006" % family, b"purl.oclc.org/ooxml/" + family
            parts = {name: content.replace(old, new) for name, content in parts.items()}
        assert read("a", zipped(parts)).lines == [SENTENCE]


def test_an_archive_from_japanese_windows(read):
    inner = zipped({"a.txt": "除籍"})
    data = zipped({"XXXXXX.txt": SENTENCE.encode("cp932"), "__MACOSX/._a": "x", "b.zip": inner, "c.xml": "<a><b>"})
    reading = read("a.zip", data.replace(b"XXXXXX", "分類表".encode("cp932")))
    assert (reading.ids, reading.lines) == (["a.zip/分類表.txt"], [SENTENCE])
    causes = ("b.zip: an archive inside", "c.xml, line 1: bad XML", "not documents: 1")
    assert all(cause in warning for cause, warning in zip(causes, reading.warnings, strict=True))


def test_limits(refusal):
    assert "expands past" in refusal("a.zip", zipped({"a.txt": bytes(65 << 20)}))
    assert "limit of 8 MB" in refusal("a.tex", b"a\n" * (5 << 20))
    assert "save it as .docx" in refusal("a.odt", zipped({"mimetype": "", "content.xml": ""}))
