import gzip
import zipfile

import pytest
from openpyxl import Workbook

from assistant.documents.vocabularies import loading
from assistant.documents.vocabularies.loading import concepts_at
from assistant.model.errors import MichigoError
from assistant.references.headings import headings_of

# Both are written to the specification of NDLSH's downloads. The ids are made up.
NDLSH_TSV = (
    "電池\tデンチ\t00000001\t\t\t蓄電池<00000002>" + "\t" * 12 + "\r\n"
    "蓄電池\tチクデンチ\t00000002\t二次電池[ニジ デンチ];Storage batteries\t電池<00000001>\t\t\t充電できるもの"
    "\tPA151\t572.12\t572.12" + "\t" * 7 + "\r\n"
)
NDLSH_RDF = """<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"
  xmlns:skos="http://www.w3.org/2004/02/skos/core#" xmlns:xl="http://www.w3.org/2008/05/skos-xl#"
  xmlns:ndl="http://ndl.go.jp/dcndl/terms/">
<skos:Concept rdf:about="http://id.ndl.go.jp/auth/ndlsh/00000001">
  <xl:prefLabel><rdf:Description><xl:literalForm>電池</xl:literalForm>
    <ndl:transcription xml:lang="ja-Latn">Denchi</ndl:transcription>
    <ndl:transcription xml:lang="ja-Kana">デンチ</ndl:transcription></rdf:Description></xl:prefLabel>
  <skos:narrower rdf:resource="http://id.ndl.go.jp/auth/ndlsh/00000002" rdfs:label="蓄電池"/>
</skos:Concept>
<skos:Concept rdf:about="http://id.ndl.go.jp/auth/ndlsh/00000002">
  <xl:prefLabel rdf:parseType="Resource"><xl:literalForm>蓄電池</xl:literalForm>
    <ndl:transcription>チクデンチ</ndl:transcription></xl:prefLabel>
  <xl:altLabel rdf:parseType="Resource"><xl:literalForm>二次電池</xl:literalForm>
    <ndl:transcription xml:lang="ja-Kana">ニジ デンチ</ndl:transcription></xl:altLabel>
  <xl:altLabel rdf:parseType="Resource"><xl:literalForm>Storage batteries</xl:literalForm></xl:altLabel>
  <skos:scopeNote>充電できるもの</skos:scopeNote>
  <skos:relatedMatch rdf:resource="http://id.ndl.go.jp/class/ndlc/PA151"/>
  <skos:relatedMatch rdf:resource="http://id.ndl.go.jp/class/ndc9/572.12"/>
  <skos:relatedMatch rdf:resource="http://id.ndl.go.jp/class/ndc10/572.12"/>
</skos:Concept>
</rdf:RDF>
"""
OWL = """<!DOCTYPE rdf:RDF [<!ENTITY ex "http://example.org/">]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"
  xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns:skos="http://www.w3.org/2004/02/skos/core#">
<owl:Ontology rdf:about="&ex;"><rdfs:label>楽器の体系</rdfs:label></owl:Ontology>
<owl:Class rdf:about="&ex;1"><rdfs:label xml:lang="ja">楽器</rdfs:label></owl:Class>
<owl:Class rdf:about="&ex;2"><rdfs:label xml:lang="en">drum</rdfs:label><rdfs:label xml:lang="fr">tambour</rdfs:label>
  <rdfs:label xml:lang="ja">太鼓</rdfs:label><skos:prefLabel xml:lang="ja-Hira">たいこ</skos:prefLabel>
  <rdfs:comment xml:lang="en">Struck.</rdfs:comment><rdfs:comment xml:lang="ja">たたく楽器。</rdfs:comment>
  <rdfs:subClassOf rdf:resource="&ex;1"/><rdfs:subClassOf><owl:Restriction/></rdfs:subClassOf></owl:Class>
</rdf:RDF>"""


@pytest.fixture
def load(tmp_path):
    def headings(name, content=None):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return headings_of(concepts_at(str(tmp_path / name)), name)

    return headings


def test_both_forms_of_ndlsh_give_the_same_headings(load):
    headings = load("ndlsh.tsv", NDLSH_TSV)
    assert headings == load("ndlsh.rdf", NDLSH_RDF)
    battery = headings[1]
    assert (battery.id, battery.reading) == ("http://id.ndl.go.jp/auth/ndlsh/00000002", "チクデンチ")
    assert (battery.variants, battery.english) == ((("二次電池", "ニジ デンチ"),), ("Storage batteries",))
    assert (battery.broader_labels, battery.scope_note) == (("電池",), "充電できるもの")
    assert battery.notations == (("PA151", "NDLC"), ("572.12", "NDC9"), ("572.12", "NDC10"))


@pytest.mark.parametrize("text", [NDLSH_TSV, NDLSH_RDF])
@pytest.mark.parametrize("codec", ["cp932", "utf-16", "utf-8-sig"])
def test_encoding_packing_and_name_do_not_matter(load, tmp_path, text, codec):
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as archive:
        archive.writestr("README.txt", "-")
        archive.writestr("data/ndlsh.txt", text.encode(codec))
    assert load("download.zip") == load("packed", gzip.compress(text.encode(codec))) == load("plain.tsv", NDLSH_TSV)


def test_a_copy_of_ndlsh_that_a_spreadsheet_saved_is_still_ndlsh(load):
    _, battery = load(
        "copy.csv", '件名標目表\nID,件名標目,標目よみ,上位語\n1,電池,デンチ,\n2,蓄電池,チクデンチ,"電池<00000001>"\n'
    )
    assert (battery.id[-8:], battery.reading, battery.broader_labels) == ("00000002", "チクデンチ", ("電池",))


def test_owl_classes_are_headings(load):
    _, drum = load("music.owl", OWL)
    assert (drum.id, drum.labels, drum.reading) == ("http://example.org/2", ("太鼓", "drum"), "タイコ")
    assert (drum.broader_labels, drum.definition) == (("楽器",), "たたく楽器。")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.json", '{"A": "農業", "01": "耕種", "011": "米作", "B": "漁業"}'),
        ("e.csv", "名称,コード\n農業,A\n耕種,01\n米作,011\n漁業,B\n"),
        ("b.csv", "A,農業\n01,耕種\n011,米作\nB,漁業\n"),
        ("c.tsv", "架空の分類表\n分類コード\t項目名\nA\t農業\n01\t耕種\n011\t米作\nB\t漁業\n"),
        (
            "d.csv",
            "No,大分類コード,中分類コード,小分類コード,項目名\n1,A,00,000,農業\n2,A,01,000,耕種\n3,A,01,011,米作\n4,B,00,000,漁業\n",
        ),
    ],
)
def test_a_class_table_has_its_hierarchy_in_its_codes(load, name, content):
    found = [(each.id, each.label, each.broader_labels) for each in load(name, content)]
    assert found == [("A", "農業", ()), ("01", "耕種", ("農業",)), ("011", "米作", ("耕種",)), ("B", "漁業", ())]


def test_a_class_table_in_excel_names_its_scheme(load, tmp_path):
    book = Workbook()
    for row in (("NDC10", "項目名", "注記"), ("014", "資料の整理", None), ("014.3", "目録法", "記述を含む")):
        book.active.append(row)
    book.save(tmp_path / "table.xlsx")
    _, inner = load("table.xlsx")
    assert (inner.notations, inner.broader, inner.scope_note) == ((("014.3", "NDC10"),), (0,), "記述を含む")


def test_a_glossary_refers_to_broader_terms_by_label(load):
    _, inner = load(
        "terms.csv", "用語,読み,同義語,上位語\n目録,もくろく,なし,\n総合目録,そうごう もくろく,ユニオンカタログ,目録\n"
    )
    assert (inner.labels, inner.reading, inner.broader) == (("総合目録", "ユニオンカタログ"), "ソウゴウ モクロク", (0,))


@pytest.mark.parametrize("format", ["skos", "tbx", "csv", "marc", "marcxml"])
def test_an_export_of_a_colleagues_dictionary_is_a_reference(load, michigo, tmp_path, format):
    michigo("dict", "add", "目録")
    michigo("dict", "add", "総合目録", "--broader", "目録", "--synonym", "ユニオンカタログ")
    assert michigo("export", format, "-o", tmp_path / "exported").status == 0
    inner = next(each for each in load("exported") if each.label == "総合目録")
    assert (inner.synonyms, inner.broader_labels) == (("ユニオンカタログ",), ("目録",))


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("cut.rdf", NDLSH_RDF[: NDLSH_RDF.rindex("<skos:Concept")], "cut short"),
        ("bad.rdf", NDLSH_RDF.replace("</xl:altLabel>", "</xl:other>"), "bad RDF"),
        ("bomb.owl", OWL.replace("http://example.org/", "&a;&a;"), "entities are not resolved"),
        ("fetch.owl", OWL.replace('"http://example.org/"', 'SYSTEM "other.txt"'), "entities are not resolved"),
        ("bad.ttl", "@prefix : <urn:x:> .\n:a :b oops .", "line 2: bad RDF"),
        ("bad.tsv", NDLSH_TSV + "切れた行\tキレ", "line 3: not a row of NDLSH"),
        ("list.json", "[1]", "one object"),
        ("page.xml", '<html lang="ja"><p>目録</p></html>', "not a vocabulary"),
        ("notes.md", "# 目録", "not a vocabulary"),
        ("empty.ttl", "# none", "no headings"),
        ("cut.zip", b"PK\x03\x04abc", "damaged zip"),
    ],
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(load, name, content, cause):
    with pytest.raises(MichigoError, match=f"{name}.*{cause}"):
        load(name, content)


def test_a_file_over_the_limit_is_refused(load, monkeypatch):
    monkeypatch.setattr(loading, "LARGEST_VOCABULARY", 100)
    with pytest.raises(MichigoError, match="over the limit"):
        load("large.rdf", NDLSH_RDF)


def test_what_is_no_heading_or_no_part_of_one_is_left_out(load):
    headings = load("a.csv", "```\n用語,上位語,NDC\nPKI\0,暗号,００７\n\x1b[32m署名\x1b[0m,〃,\n暗号,,\n合計,3,\n```\n")
    assert [(each.label, each.broader_labels) for each in headings] == [
        ("PKI", ("暗号",)),
        ("署名", ("暗号",)),
        ("暗号", ()),
    ]
    assert headings[0].notations == (("007", "NDC"),)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", "", "empty"),
        ("ndc.csv", "分類記号,項目名\n7,情報科学\n7.1,情報理論\n", "7.1 has lost its leading zeros"),
        ("a.csv", "分類記号,項目名\n007,\n010,\n", "no heading row"),
        ("a.tsv", "件名標目\t標目よみ\tID\t同義語\t上位語\n電池\tデンチ\t1\t乾\t電池\t電源<2>\n", "more cells"),
    ],
)
def test_a_table_that_would_be_misread_is_refused(load, name, content, cause):
    with pytest.raises(MichigoError, match=cause):
        load(name, content)
