"""Each export is loaded by the program that it is for."""

import csv
import io
import os
import shutil
from pathlib import Path

import pytest
from rdflib import RDF, SKOS, Graph, Literal
from translate.storage.tbx import tbxfile

from assistant.exchange.formats import FORMATS
from assistant.exchange.thesauri.skos import as_rdf_xml
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.morphology.user_dictionary import compiled
from tests.exchange.consumers import require, run

DEFINITION = '"引用" と <b>&amp;</b>\n  二行目 \\ ]]> """'
AWKWARD = [
    Entry("京都府", reading="キョウトフ", part_of_speech="proper", word_class="place"),
    Entry("NDLX9", reading="エヌディーエルエックスナイン", spellings=("ＮＤＬＸ９",)),
    Entry("Ⅲ型書庫", reading="サンガタショコ", broader="書庫"),
    Entry(
        "図書館書誌同定",
        reading="トショカンショシドウテイ",
        tree=("図書館", ("書誌", "同定")),
        synonyms=("a=>b", "逆\\斜線", "1,2-同定", "!!"),
        broader="ndlx9",
        definition=DEFINITION,
    ),
    Entry("ヌペ𠮷検索", reading="ヌペヨシケンサク", tree=("ヌペ𠮷", "検索")),
    Entry("合わない分割", tree=("合う", "分割")),
    Entry("サーバー監視盤", reading="サーバーカンシバン", spellings=("サーバ監視盤",), tree=("サーバー", "監視盤")),
    Entry("推定読字", reading="スイテイドクジ", reading_certain=False),
    Entry("C#入門", reading="シーシャープニュウモン"),
    Entry("#読書垢", synonyms=("読書アカウント",)),
    Entry("1,2-ジクロロ体", reading="イチニジクロロタイ"),
    Entry('5"盤棚', reading="ゴインチバンダナ"),
    Entry('"A,B"型'),
    Entry("Open Access誌", synonyms=("OA誌",)),
    Entry("A/B試験法", tree=("A/B", "試験法")),
    Entry("x\\u0041型"),
    Entry("a,b,c,d,e,f,g,h型"),
    Entry("=SUM(A1)"),
    Entry("二義語", reading="ニギゴ", definition="一つ目"),
    Entry("二義語", sense=2, reading="フタギゴ", definition="二つ目"),
]
SPELLINGS = {spelling: entry.term for entry in AWKWARD for spelling in (entry.term, *entry.spellings)}


def export(name):
    return FORMATS[name].write(AWKWARD)


def omitted(written):
    return {problem.term for problem in written.problems if problem.omitted}


def test_sudachi_compiles_the_export_and_finds_each_entry():
    written = export("sudachi")
    assert {len(row) for row in csv.reader(io.StringIO(written.content.decode()))} == {19}
    assert [problem.term for problem in written.problems] == ["推定読字", "二義語"]
    with compiled(written.content) as sudachi:

        def words(text, mode="C"):
            return [text[token.start : token.end] for token in sudachi.tokens(text, mode)]

        for spelling, term in SPELLINGS.items():
            tokens = sudachi.tokens(f"この{spelling}を見る")
            assert (tokens[1].end, tokens[1].normalized) == (2 + len(spelling), term)
        assert "京都府" not in words("東京都府中市")
        assert sudachi.tokens("Ⅲ型書庫")[0].reading == "サンガタショコ"
        assert sudachi.tokens("推定読字")[0].reading == ""
        assert words("図書館書誌同定", "B") == ["図書館", "書誌", "同定"]
        assert words("図書館書誌同定", "A") == [*words("図書館", "A"), "書誌", "同定"]
        assert words("ヌペ𠮷検索", "A") == [*words("ヌペ𠮷", "A"), "検索"]
        assert words("サーバ監視盤", "B") == ["サーバ", "監視盤"]
        assert words("合わない分割", "A") == ["合わない分割"]
        assert not any(token.is_users for token in sudachi.tokens("ヌペ𠮷の書誌"))


def test_an_empty_dictionary_never_reaches_sudachis_builder():
    with pytest.raises(MichigoError, match="no entries"), compiled(b""):
        pass


def test_mecab_compiles_the_export_and_finds_each_entry(write, tmp_path):
    require(shutil.which("mecab"), "mecab")
    indexer = require(shutil.which("mecab-dict-index", path="/usr/lib/mecab:/usr/libexec/mecab"), "mecab-utils")
    sources, system = Path("/usr/share/mecab/dic/ipadic"), Path("/var/lib/mecab/dic/ipadic-utf8")
    require((sources / "left-id.def").exists() and (system / "sys.dic").exists(), "mecab-ipadic-utf8")
    written, binary = export("mecab"), tmp_path / "user.dic"
    assert omitted(written) == set()
    run(indexer, "-d", sources, "-u", binary, "-f", "utf-8", "-t", "utf-8", write(written.content))

    def words(text):
        output = run("mecab", "-d", system, "-u", binary, "-F", r"%m\t%phl\t%H\n", "-U", r"%m\t\t\n", text=f"{text}\n")
        rows = (line.split("\t") for line in output.splitlines()[:-1])
        return [(surface, left, next(csv.reader([features]))) for surface, left, features in rows]

    for spelling, term in SPELLINGS.items():
        surface, _, features = words(f"この{spelling}を見る")[1]
        assert (surface, features[6]) == (spelling, term)
    assert [word[0] for word in words("東京都府中市")] == ["東京", "都", "府中", "市"]
    assert words("図書館書誌同定")[0][1] == "1283"
    assert words("Ⅲ型書庫")[0][2][7] == "サンガタショコ"
    assert words("推定読字")[0][2][7] == "*"


def test_lucene_loads_the_user_dictionary_and_the_synonyms(write):
    require(shutil.which("javac") and shutil.which("java"), "default-jdk-headless")
    names = ("core", "analyzers-common", "analyzers-kuromoji")
    jars = [require(sorted(Path("/usr/share/java").glob(f"lucene-{name}-8*.jar")), "liblucene8-java") for name in names]
    words, synonyms = export("kuromoji"), export("solr-synonyms")
    assert omitted(words) == {"C#入門", "#読書垢", '"A,B"型', "Open Access誌"}
    assert "!!" in omitted(synonyms)
    texts = [*SPELLINGS, "a=>b"]
    output = run(
        *("java", "-XX:TieredStopAtLevel=1", "-cp", os.pathsep.join(str(found[-1]) for found in jars)),
        Path(__file__).with_name("LuceneConsumer.java"),
        *(write(words.content, "words"), write(synonyms.content, "synonyms"), write("\n".join(texts), "texts")),
    )
    lines = [line.split("\t") for line in output.split("\n")]
    tokens, readings, expansions = (dict(zip(texts, lines[at::3], strict=False)) for at in range(3))
    split = {
        "図書館書誌同定": ["図書館", "書誌", "同定"],
        "ヌペ𠮷検索": ["ヌペ𠮷", "検索"],
        "サーバー監視盤": ["サーバー", "監視盤"],
        "サーバ監視盤": ["サーバ", "監視盤"],
        "A/B試験法": ["A/B", "試験法"],
    }
    for spelling in SPELLINGS.keys() - omitted(words):
        assert tokens[spelling] == split.get(spelling, [spelling])
    assert readings["図書館書誌同定"] == ["トショカン", "ショシ", "ドウテイ"]
    assert readings["ヌペ𠮷検索"] == ["ヌペヨシ", "ケンサク"]
    assert readings["推定読字"] == ["推定読字"]
    assert set(expansions["a=>b"]) == {"図書館書誌同定", "a=>b", "逆\\斜線", "1,2-同定"}
    assert set(expansions["#読書垢"]) == {"#読書垢", "読書アカウント"}
    assert set(expansions["Open Access誌"]) == {"Open Access誌", "OA誌"}


@pytest.mark.parametrize("syntax", ["turtle", "xml"])
def test_rdflib_reads_labels_readings_definitions_and_broader_terms(syntax):
    turtle = export("skos").content
    graph = Graph().parse(data=turtle if syntax == "turtle" else as_rdf_xml(turtle), format=syntax)

    def concept(term):
        return graph.value(None, SKOS.prefLabel, Literal(term, "ja"))

    labels = sorted(
        str(graph.value(node, SKOS.prefLabel, any=False)) for node in graph.subjects(RDF.type, SKOS.Concept)
    )
    assert labels == sorted(["書庫", *(entry.term for entry in AWKWARD)])
    compound = concept("図書館書誌同定")
    assert str(graph.value(compound, SKOS.definition)) == DEFINITION
    assert graph.value(compound, SKOS.broader) == concept("NDLX9")
    assert graph.value(concept("Ⅲ型書庫"), SKOS.broader) == concept("書庫")
    assert {Literal("トショカンショシドウテイ", "ja-Kana"), Literal("逆\\斜線", "ja")} < set(
        graph[compound : SKOS.altLabel]
    )
    assert graph.value(concept("サーバー監視盤"), SKOS.hiddenLabel) == Literal("サーバ監視盤", "ja")
    assert graph.value(concept("推定読字"), SKOS.altLabel) is None


def test_translate_toolkit_reads_the_termbase():
    units = tbxfile.parsestring(export("tbx").content).units
    assert [unit.source for unit in units] == [entry.term for entry in AWKWARD]
    by_term = {unit.source: unit for unit in units}
    assert by_term["図書館書誌同定"].getnotes("definition") == DEFINITION
    assert by_term["京都府"].getnotes("pos").startswith("properNoun")
    assert "読み（推定）: スイテイドクジ" in by_term["推定読字"].getnotes()


def test_a_spreadsheet_sees_utf_8_and_no_formula_or_number():
    entries = [Entry(term, definition="@注") for term in ("=SUM(A1)", "+α", "007", "3月11日", "SEPT2", "'=既", "書誌")]
    content = FORMATS["csv"].write(entries).content
    assert content.startswith(b"\xef\xbb\xbfterm,") and content.endswith(b"\r\n")
    rows = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    assert [row["term"] for row in rows] == ["'=SUM(A1)", "'+α", "'007", "'3月11日", "'SEPT2", "''=既", "書誌"]
    assert rows[0]["definition"] == "'@注"


def test_sudachi_synonyms_have_eleven_columns_and_mark_spellings():
    rows = [row for row in csv.reader(io.StringIO(export("sudachi-synonyms").content.decode())) if row]
    assert {len(row) for row in rows} == {11}
    assert rows[1][1:] == ["1", "0", "1", "0", "0", "2", "()", "ＮＤＬＸ９", "", ""]
