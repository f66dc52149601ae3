import pytest

from assistant.documents.loading import read_documents

RECORDS = {
    "marc.xml": """<collection><record>
        <datafield tag="084"><subfield code="a">014.4</subfield><subfield code="2">njb/09</subfield></datafield>
        <datafield tag="084"><subfield code="a">77</subfield><subfield code="2">local</subfield></datafield>
        <datafield tag="245"><subfield code="a">主題分析の実際</subfield></datafield>
        <datafield tag="650"><subfield code="a">件名標目</subfield></datafield></record></collection>""",
    "feed.xml": """<rss xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xsi="urn:x"><channel><item>
        <title>主題分析の実際</title><dc:subject>件名標目</dc:subject>
        <dc:subject xsi:type="dcndl:NDC9">014.4</dc:subject></item></channel></rss>""",
    "linked.xml": """<rdf:RDF xmlns:rdf="urn:r" xmlns:d="http://purl.org/dc/terms/"><rdf:Description>
        <d:title>主題分析の実際</d:title><d:subject>件名標目</d:subject>
        <d:subject rdf:resource="http://id.ndl.go.jp/class/ndc9/014.4"/></rdf:Description></rdf:RDF>""",
    "books.csv": "書名,件名,NDC9\n主題分析の実際,件名標目,０１４.４\n",
}


@pytest.mark.parametrize("name", RECORDS)
def test_a_records_class_number_is_kept_beside_its_text(name, tmp_path, services, stores):
    (path := tmp_path / name).write_text(RECORDS[name], encoding="utf-8")
    (document,) = read_documents([str(path)])
    assert (document.text, document.notations) == ("主題分析の実際\n件名標目", (("014.4", "NDC9"),))
    services.scanning.scan([str(path)])
    assert stores.collection.catalogued_with("主題分析") == [(("件名標目",), document.notations)]
    assert stores.collection.catalogued_with("量子力学") == []
