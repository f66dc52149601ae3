from xml.sax.saxutils import escape

import pytest
from pymarc import Field, Record, Subfield, record_to_xml

NAMES = (
    'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" '
    'xmlns:dcterms="http://purl.org/dc/terms/" xmlns:dcndl="http://ndl.go.jp/dcndl/terms/" '
    'xmlns:foaf="http://xmlns.com/foaf/0.1/" xmlns:jpcoar="https://github.com/JPCOAR/schema/blob/master/2.0/"'
)
DC_NDL = f"""<rdf:RDF {NAMES}><dcndl:BibAdminResource rdf:about="b1"/><dcndl:BibResource rdf:about="b1#material">
<dcterms:title>排架の技法</dcterms:title><dc:title><rdf:Description><rdf:value>排架の技法</rdf:value>
<dcndl:transcription>ハイカ ノ ギホウ</dcndl:transcription></rdf:Description></dc:title>
<dcterms:creator><foaf:Agent><foaf:name>山田花子</foaf:name></foaf:Agent></dcterms:creator>
<dcterms:description>文献あり 索引あり</dcterms:description><dcterms:abstract>本を並べる。</dcterms:abstract>
<dcterms:subject><rdf:Description><rdf:value>書架整理</rdf:value></rdf:Description></dcterms:subject>
</dcndl:BibResource></rdf:RDF>"""
SRU = "<searchRetrieveResponse><records><record><recordData>{}</recordData></record></records></searchRetrieveResponse>"
OAI = f"""<OAI-PMH {NAMES}><ListRecords><record><header status="deleted"><identifier>b0</identifier></header></record>
<record><header><identifier>b1</identifier></header><metadata>{{}}</metadata></record></ListRecords></OAI-PMH>"""
TITLE = '<dc:title>排架の技法</dc:title><dc:title xml:lang="ja-Kana">ハイカ ノ ギホウ</dc:title>'
ABSTRACT = "<dc:description>本を並べる。</dc:description><dc:creator>山田花子</dc:creator>"


def marc(identifier="b1", romanised=False):
    def field(tag, **subfields):
        return Field(tag, [" ", " "], [Subfield(code[-1], value) for code, value in subfields.items()])

    record = Record(force_utf8=True)
    record.add_field(
        Field("001", data=identifier),
        field("245", _6="880-01", a="Haika no gihō /" if romanised else "排架の技法 /", c="山田花子著"),
        field("520", a="本を並べる。"),
        field("650", a="書架整理", y="昭和時代"),
        field("880", _6="245-01/$1", a="排架の技法 [microform]." if romanised else "ハイカ ノ ギホウ"),
    )
    return record


WITH_READING = {
    "dc-ndl": DC_NDL,
    "sru": SRU.format(DC_NDL),
    "escaped-sru": SRU.format(escape(DC_NDL)),
    "cinii": f'<rdf:RDF {NAMES}><rdf:Description rdf:about="b1#entity">{TITLE}{ABSTRACT}<foaf:topic dc:title="書架整理"/></rdf:Description></rdf:RDF>',
    "oai-dc": OAI.format(f"<dc>{TITLE}{ABSTRACT}<dc:subject>書架整理</dc:subject></dc>"),
    "jpcoar": OAI.format(
        f'<jpcoar:jpcoar>{TITLE}{ABSTRACT}<jpcoar:subject>書架整理</jpcoar:subject><jpcoar:subject subjectScheme="NDC">014</jpcoar:subject></jpcoar:jpcoar>'
    ),
    "marc": marc().as_marc(),
    "marcxml": b"<collection>" + record_to_xml(marc(), namespace=True) + b"</collection>",
}
WITHOUT_READING = {
    "western-marc": marc(romanised=True).as_marc(),
    "rss": "<rss><channel><title>新着</title><item><guid>b1</guid><title>排架の技法</title><description>&lt;p>本を並べる。&lt;/p></description><category>書架整理</category></item></channel></rss>",
    "j-stage": '<feed xmlns="http://www.w3.org/2005/Atom"><entry><article_title><en>Shelving</en><ja>排架の技法</ja></article_title><id>b1</id><summary>本を並べる。</summary><category term="書架整理"/></entry></feed>',
    "ris": "TY  - JOUR\nID  - b1\nAU  - 山田花子\nTI  - 排架の技法\nAB  - 本を並\nべる。\nKW  - 書架整理\nER  - \n",
    "bibtex": '@string{j = "紀要"}\n@article{b1, title = {{排架}の技法}, journal = j,\n abstract = "本を並\n  べる。", keywords = {書架整理}}',
}


@pytest.mark.parametrize("kind", [*WITH_READING, *WITHOUT_READING])
def test_one_record_in_every_format(read, kind):
    reading = read("unnamed", (WITH_READING | WITHOUT_READING)[kind])
    assert (reading.ids, reading.lines, reading.warnings) == (["b1"], ["排架の技法", "本を並べる。", "書架整理"], [])
    assert (reading.marked("title"), reading.marked("keyword")) == (["排架の技法"], ["書架整理"])
    assert reading.readings == ({"排架の技法": "ハイカ ノ ギホウ"} if kind in WITH_READING else {})


def test_a_title_loses_its_numbering_and_responsibility(read):
    record = "TY  - BOOK\nTI  - 排架の技法 : 書架整理入門 ; 第3巻 / 山田花子著\nER  - \n"
    assert read("a.ris", record).lines == ["排架の技法", "書架整理入門"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.mrc", marc("b0").as_marc()[:60] + b"\x1d" + marc().as_marc(), "record 1 is damaged"),
        ("a.bib", "@book{b0, title = {除籍\n@book{b1, title = {排架}}", "line 1: the BibTeX entry is malformed"),
        ("a.xml", SRU.format(f"&lt;a></recordData></record><record><recordData>{DC_NDL}"), "bad XML"),
        ("a.ris", b"TY  - BOOK\nTI  - \xff\nER  - \n" + WITHOUT_READING["ris"].encode(), "line 1: bytes that are not"),
        ("a.bib", b"@book{b0, title = {\xff}}\n" + WITHOUT_READING["bibtex"].encode(), "line 1: bytes that are not"),
    ],
    ids=["marc", "bibtex", "sru", "ris-byte", "bibtex-byte"],
)
def test_a_bad_record_is_reported_and_the_next_is_read(read, name, content, cause):
    reading = read(name, content)
    assert reading.ids == ["b1"]
    assert cause in reading.warnings[0]


def test_an_error_from_a_server_is_shown(read):
    assert read("a.xml", "<OAI-PMH><error>no records</error></OAI-PMH>").warnings == [
        "a.xml: the server answered: no records"
    ]


def test_other_xml_is_one_document(read):
    reading = read("a.xml", "<book><title>手引</title><para>機関<em>リポジトリ</em>を使う。</para></book>")
    assert reading.lines == ["手引", "機関リポジトリを使う。"]
    assert "no known record format" in reading.warnings[0]
